"""Runs the crate's programs, which is all that the validation knows of the crate.

GROUNDTHERM, RANDOM_LAYOUTS, RANDOM_WINTERS and FINER_WINTER may name programs that are already
built. Otherwise cargo builds them.
"""

import json
import os
import shutil
import subprocess
from functools import cache
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parents[1]


def find_or_build(variable: str, kind: str, name: str) -> Path:
    if given := os.environ.get(variable):
        if found := shutil.which(given):
            return Path(found)
        raise SystemExit(f"{variable} names {given}, which is not a program")
    command = [
        "cargo",
        "build",
        "--release",
        "--features=bench",
        "--message-format=json-render-diagnostics",
        kind,
        name,
    ]
    done = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, text=True, check=True)
    built = [json.loads(line).get("executable") for line in done.stdout.splitlines()]
    return next(Path(path) for path in built if path and Path(path).stem == name)


@cache
def groundtherm() -> Path:
    return find_or_build("GROUNDTHERM", "--bin", "groundtherm")


def random_layouts(count: int, plain: bool, laws: str | None) -> list[dict[str, Any]]:
    """The layouts of the seeds from 0 up. `laws` is one of the campaign's variants, or none."""
    command = [str(find_or_build("RANDOM_LAYOUTS", "--example", "random_layouts")), str(count)]
    command += ["plain"] * plain + ([laws] if laws else [])
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True)
    return [json.loads(line) for line in done.stdout.splitlines()]


def solve(case: dict[str, Any], tolerance: float | None) -> dict[str, Any]:
    """The result of `groundtherm solve`, or its message as `failure` if the status is not 0."""
    command = [str(groundtherm()), "solve", "-", "--json"]
    command += ["--tolerance", str(tolerance)] if tolerance else []
    done = subprocess.run(command, input=json.dumps(case), capture_output=True, encoding="utf-8")
    if done.returncode != 0:
        message = " ".join(done.stderr.strip().splitlines()[-1:])
        return {"failure": f"status {done.returncode}: {message}"}
    return dict(json.loads(done.stdout))


def random_winters(count: int, folder: Path, ground: str | None = None) -> list[Path]:
    """Writes the seasonal cases of the seeds from 0 up. `ground` is "terrain" or "groundwater"."""
    program = find_or_build("RANDOM_WINTERS", "--example", "random_winters")
    subprocess.run([str(program), str(count), str(folder), *filter(None, [ground])], check=True)
    return [folder / str(seed) / "case.json" for seed in range(count)]


def timed(command: list[str]) -> tuple[subprocess.CompletedProcess[str], float]:
    """A command's outcome, and its processor time in seconds."""
    before = os.times()
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    after = os.times()
    spent = after.children_user - before.children_user
    return done, spent + after.children_system - before.children_system


def season(case: Path) -> dict[str, Any]:
    """The result of `groundtherm season` with its `seconds`, and a `failure` if the status is not 0."""
    done, seconds = timed([str(groundtherm()), "season", str(case), "--json"])
    result = dict(json.loads(done.stdout or "{}"), seconds=seconds)
    if done.returncode != 0:
        result["failure"] = f"status {done.returncode}: {' '.join(done.stderr.splitlines())}"
    return result


@cache
def finer_winter() -> Path:
    return find_or_build("FINER_WINTER", "--example", "finer_winter")


def finer_season(case: Path) -> dict[str, Any]:
    """The result with nine times the nodes and four times the steps of the default run."""
    done = subprocess.run([str(finer_winter()), str(case)], stdout=subprocess.PIPE, check=True)
    return dict(json.loads(done.stdout))


def steady_unit() -> float:
    """The processor time of a default solve of the street trench, in seconds."""
    runs = 30
    command = [str(groundtherm()), "solve", str(ROOT / "cases/street-trench.toml")]
    return sum(timed(command)[1] for _ in range(runs)) / runs
