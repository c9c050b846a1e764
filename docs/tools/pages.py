"""Runs the commands of the manual's pages, and checks the output that they show and their links.

    python docs/tools/pages.py [PAGE ...]

Each page runs from top to bottom in a scratch copy of the examples. GROUNDTHERM names the binary.

- An `sh` block runs in bash, and the `python` blocks of a page run in one interpreter.
  For `cargo run`, the programs that `cargo test` has built stand in.
- A `text` block right after one of them is its output, with the warnings first. A line `…` stands
  for any lines, and a `…` within a line for any text.
- A comment on the line over a block says more of it:
  `<!-- file: NAME -->` saves it under that name, and `<!-- append: NAME -->` adds it to that file.
  `<!-- from: NAME -->` says that it quotes that file.
  `<!-- status: 2 -->` is the exit status, if that is not 0.
  `<!-- run by: SCRIPT -->` names the script that has these very commands, and runs them in CI.
  `<!-- not run: WHY -->` is for campaigns and benchmarks, of which only the script is looked for.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", ROOT / "ARCHITECTURE.md", *sorted((ROOT / "docs").rglob("*.md"))]
EXAMPLES = ("cases", "docs", "examples", "networks", "tests/faults")
BLOCK = re.compile(
    r"^(?:<!-- (?P<note>[a-z ]+): (?P<value>[^\n]*) -->\n)?"
    r"```(?P<language>[^\n]*)\n(?P<body>.*?)^```\n"
    r"(?:\n```text\n(?P<output>.*?)^```\n)?",
    re.DOTALL | re.MULTILINE,
)
NOTES = (None, "file", "append", "from", "status", "run by", "not run")
END_OF_BLOCK = "\f"
CARGO_RUN = re.compile(r"^cargo run --release --locked (?:--example (\w+)|--)", re.MULTILINE)
LINK = re.compile(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)")


@dataclass
class Block:
    place: str
    language: str
    body: str
    output: str | None
    note: str | None
    value: str


def blocks(page: Path) -> list[Block]:
    text = page.read_text(encoding="utf-8")
    found = []
    for match in BLOCK.finditer(text):
        line = text.count("\n", 0, match.start()) + 1
        parts = match.group("language", "body", "output", "note", "value")
        found.append(Block(f"{page.name}:{line}", *parts))
    return found


def matches(shown: str, printed: str) -> bool:
    pattern = ""
    for line in shown.strip("\n").splitlines():
        if line == "…":
            pattern += r"(?:.*\n)*?"
        else:
            pattern += ".*".join(map(re.escape, line.rstrip().split("…"))) + r"\n"
    lines = "".join(line.rstrip() + "\n" for line in printed.strip("\n").splitlines())
    return re.fullmatch(pattern, lines) is not None


def check_output(block: Block, printed: str) -> list[str]:
    if block.output is None or matches(block.output, printed):
        return []
    return [f"{block.place} shows\n{block.output}\nbut the output is\n{printed}"]


def run(command: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    binary = Path(os.environ.get("GROUNDTHERM", ROOT / "target/debug/groundtherm")).resolve()
    folders = [binary.parent, binary.parent / "examples", Path(sys.executable).parent]
    path = os.pathsep.join([*map(str, folders), os.environ["PATH"]])
    return subprocess.run(
        command,
        cwd=folder,
        env={**os.environ, "PATH": path, "MPLBACKEND": "agg", "COLUMNS": "100"},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
    )


def run_shell(block: Block, folder: Path) -> list[str]:
    script = CARGO_RUN.sub(lambda match: match[1] or "groundtherm", block.body)
    ran = run(["bash", "-euo", "pipefail", "-c", script], folder)
    if ran.returncode != (int(block.value) if block.note == "status" else 0):
        return [f"{block.place} exits with {ran.returncode}:\n{ran.stderr}"]
    return check_output(block, ran.stderr + ran.stdout)


def run_python(scripts: list[Block], folder: Path) -> list[str]:
    program = "".join(f"{block.body}print(end={END_OF_BLOCK!r})\n" for block in scripts)
    (folder / "page.py").write_text(program, encoding="utf-8")
    ran = run([sys.executable, "page.py"], folder)
    outputs = ran.stdout.split(END_OF_BLOCK)
    if ran.returncode:
        return [f"{scripts[min(len(outputs), len(scripts)) - 1].place} fails:\n{ran.stderr}"]
    pairs = zip(scripts, outputs[:-1], strict=True)
    return [fault for block, printed in pairs for fault in check_output(block, printed)]


def check_quote(block: Block, source: Path) -> list[str]:
    text = source.read_text(encoding="utf-8")
    lines = (line.partition("  #")[0].strip() for line in block.body.splitlines())
    return [
        f"{block.place}: {source.name} has no {line!r}"
        for line in lines
        if line != "…" and line not in text
    ]


def check_scripts_exist(block: Block) -> list[str]:
    scripts = re.findall(r"\S+\.py\b", block.body)
    return [f"{block.place}: there is no {name}" for name in scripts if not (ROOT / name).exists()]


def check_block(block: Block, folder: Path) -> list[str]:
    if block.note not in NOTES:
        return [f"{block.place}: `{block.note}` is no note"]
    if block.note in ("file", "append"):
        mode = "w" if block.note == "file" else "a"
        with (folder / block.value).open(mode, encoding="utf-8") as file:
            file.write(block.body)
        return []
    if block.note == "from":
        return check_quote(block, folder / block.value)
    if block.note == "run by":
        return check_quote(block, ROOT / block.value)
    if block.note == "not run":
        return check_scripts_exist(block)
    if block.language == "sh":
        return run_shell(block, folder)
    if block.language in ("text", "bash", "console", "shell", ""):
        return [
            f"{block.place}: nothing checks this block; make it `sh`, or put it right after one"
        ]
    return []


def anchors(page: Path) -> set[str]:
    """As GitHub and mdBook make them from the headings."""
    headings = re.findall(
        r"^#+ (.*)", BLOCK.sub("", page.read_text(encoding="utf-8")), re.MULTILINE
    )
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def check_links(page: Path) -> list[str]:
    """The book holds docs/ alone, so its pages link to nothing outside that."""
    book, faults = ROOT / "docs", []
    for name, anchor in LINK.findall(BLOCK.sub("", page.read_text(encoding="utf-8"))):
        target = (page.parent / name).resolve() if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            faults.append(f"{page.name}: the link to {name}#{anchor} is dead")
        elif book in page.resolve().parents and book not in target.resolve().parents:
            faults.append(f"{page.name}: the link to {name} leaves the book")
    return faults


def copy_examples(folder: Path) -> None:
    for name in EXAMPLES:
        shutil.copytree(ROOT / name, folder / name)


def check(page: Path, folder: Path) -> list[str]:
    """What is wrong with a page. The files that its commands write stay in the `folder`."""
    copy_examples(folder)
    found = blocks(page)
    faults = check_links(page) + [fault for block in found for fault in check_block(block, folder)]
    scripts = [block for block in found if block.language == "python" and block.note is None]
    return faults + (run_python(scripts, folder) if scripts else [])


def main() -> None:
    faults = []
    for page in [Path(name) for name in sys.argv[1:]] or PAGES:
        with tempfile.TemporaryDirectory() as folder:
            faults += check(page, Path(folder))
    sys.exit("\n\n".join(faults) or None)


if __name__ == "__main__":
    main()
