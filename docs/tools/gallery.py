"""Redraws the gallery by running the commands of docs/reference/gallery.md: `python docs/tools/gallery.py`.

The pictures go to docs/figures, or to the folder that is given. GROUNDTHERM names a binary to use
in place of a fresh release build.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGE = (ROOT / "docs/reference/gallery.md").read_text(encoding="utf-8")


def binary() -> Path:
    if "GROUNDTHERM" in os.environ:
        return Path(os.environ["GROUNDTHERM"]).resolve()
    subprocess.run(["cargo", "build", "--release"], cwd=ROOT, check=True)
    return ROOT / "target/release/groundtherm"


def commands() -> list[str]:
    blocks = re.findall(r"```sh\n(.*?)```", PAGE, flags=re.DOTALL)
    return "".join(blocks).replace("\\\n", "").splitlines()


def run(command: str, programs: dict[str, str], folder: Path) -> None:
    """A command may end in `> FILE`."""
    print(command, flush=True)
    line, _, target = command.partition(" > ")
    program, *arguments = shlex.split(line)
    ran = subprocess.run([programs[program], *arguments], cwd=folder, capture_output=True)
    if ran.returncode:
        sys.exit(ran.stderr.decode())
    if target:
        (folder / target).write_bytes(ran.stdout)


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


def main() -> None:
    figures = Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "docs/figures"
    programs = {"groundtherm": str(binary()), "python": sys.executable}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for inputs in ("cases", "docs", "networks"):
            shutil.copytree(ROOT / inputs, folder / inputs)
        for command in commands():
            run(command, programs, folder)
        for name in re.findall(r"\]\(figures/(.*?)\)", PAGE):
            (figures / name).write_bytes(packed((folder / name).read_bytes()))


if __name__ == "__main__":
    main()
