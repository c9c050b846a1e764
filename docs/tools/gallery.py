"""Redraws the figures of the gallery and the tutorial by running those pages.

    python docs/tools/gallery.py [FOLDER]

The pictures go to docs/figures, or to the folder that is given. GROUNDTHERM names a binary to use
in place of the one that `cargo build` makes.
"""

import re
import sys
import tempfile
import zlib
from pathlib import Path

import pages

DOCS = Path(__file__).resolve().parents[1]


def packed(picture: bytes) -> bytes:
    """The same pixels. groundtherm packs a PNG for speed, and these are kept for good."""
    if not picture.startswith(b"\x89PNG"):
        return picture
    first = place = picture.index(b"IDAT") - 4
    stream = b""
    while picture[place + 4 : place + 8] == b"IDAT":
        length = int.from_bytes(picture[place : place + 4], "big")
        stream += picture[place + 8 : place + 8 + length]
        place += length + 12
    chunk = b"IDAT" + zlib.compress(zlib.decompress(stream), 9)
    size, check = (n.to_bytes(4, "big") for n in (len(chunk) - 4, zlib.crc32(chunk)))
    return picture[:first] + size + chunk + check + picture[place:]


def redraw(page: Path, figures: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        if faults := pages.check(page, Path(folder)):
            sys.exit("\n\n".join(faults))
        for name in re.findall(r"figures/(\S+?)\)", page.read_text(encoding="utf-8")):
            drawn = Path(folder, name)
            if drawn.exists():
                (figures / name).write_bytes(packed(drawn.read_bytes()))


def main() -> None:
    figures = Path(sys.argv[1]) if len(sys.argv) > 1 else DOCS / "figures"
    for page in ("reference/gallery.md", "tutorial.md"):
        redraw(DOCS / page, figures)


if __name__ == "__main__":
    main()
