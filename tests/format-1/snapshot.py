"""Stores what a release makes of the files in this folder. README.md says how it was run."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
SNAPSHOTS = HERE / "snapshots"
COMPARED = ("pair", "channel")


def output(*words: str | Path) -> str:
    return subprocess.check_output(words, cwd=HERE / "cases", encoding="utf-8")


def store(name: str, text: str) -> None:
    """Fails on a file that exists, because a snapshot is never replaced."""
    with (SNAPSHOTS / name).open("x", encoding="utf-8", newline="\n") as file:
        file.write(text)


def store_case(program: Path, case_json: Path, path: Path) -> None:
    case = output(case_json, path.name)
    store(f"{path.stem}.case.json", case)
    studies = ["season" if "season" in json.loads(case) else "solve"]
    if path.stem in COMPARED:
        studies.append("compare")
    for study in studies:
        store(f"{path.stem}.{study}.json", output(program, study, path.name, "--json"))


def flags(program: Path) -> dict[str, list[str]]:
    """Each command's flags, as its help lists them."""
    found = {}
    for command in re.findall(r"^  ([a-z-]+)  ", output(program, "--help"), re.MULTILINE):
        if command != "help":
            pattern = r"^(?:  (-\w), | {6})(--[a-z-]+)"
            pairs = re.findall(pattern, output(program, command, "--help"), re.MULTILINE)
            found[command] = [
                flag for pair in pairs if "--help" not in pair for flag in pair if flag
            ]
    return found


def outcome(program: Path, line: str, folder: Path) -> dict[str, object]:
    """The status, the JSON printed, and the files written, each CSV with its header."""
    for inputs in ("cases", "inputs"):
        shutil.copytree(HERE / inputs, folder, dirs_exist_ok=True)
    before = set(folder.iterdir())
    words = line.split()
    case = (folder / "pair.toml").read_bytes()
    ran = subprocess.run([program, *words], cwd=folder, input=case, capture_output=True)
    files = {}
    for path in sorted(set(folder.iterdir()) - before):
        files[path.name] = (
            path.read_text("utf-8").splitlines()[0] if path.suffix == ".csv" else None
        )
    printed = json.loads(ran.stdout) if "--json" in words else None
    return {"line": line, "status": ran.returncode, "files": files, "json": printed}


def main(program: Path, case_json: Path) -> None:
    SNAPSHOTS.mkdir()
    store("schema.json", output(program, "schema"))
    store("flags.json", json.dumps(flags(program), indent=1) + "\n")
    for path in sorted((HERE / "cases").iterdir()):
        if path.suffix in (".toml", ".json"):
            store_case(program, case_json, path)
    outcomes = []
    for line in (HERE / "command-lines.txt").read_text("utf-8").splitlines():
        with tempfile.TemporaryDirectory() as folder:
            outcomes.append(json.dumps(outcome(program, line, Path(folder)), ensure_ascii=False))
    store("command-lines.json", "[\n" + ",\n".join(outcomes) + "\n]\n")


if __name__ == "__main__":
    main(*(Path(argument).resolve() for argument in sys.argv[1:]))
