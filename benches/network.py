"""What a network costs beyond its cases, and how that grows: `python benches/network.py`.

Each run is a whole process that reads a CSV file and writes the JSON. The runs take turns, and each
keeps its best time. It needs a Unix system. GROUNDTHERM names a binary to use in place of a fresh
release build.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
ROUNDS = 7
SIZES = (10, 10_000, 25_000, 50_000, 100_000, 200_000)
CASES = 10


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def binary() -> str:
    if "GROUNDTHERM" in os.environ:
        return os.environ["GROUNDTHERM"]
    subprocess.run(["cargo", "build", "--release"], cwd=ROOT, check=True)
    return str(ROOT / "target/release/groundtherm")


def write_cases(folder: Path) -> None:
    """Channels and pre-insulated pairs, each with insulation of its own thickness."""
    for index in range(CASES):
        name, old = ("channel", '"70 mm"') if index % 2 else ("preinsulated-pair", '"63.5 mm"')
        text = (ROOT / f"cases/{name}.toml").read_text(encoding="utf-8")
        text = text.replace(old, f'"{45 + 3 * index} mm"')
        (folder / f"case-{index}.toml").write_text(text, encoding="utf-8")


def write_network(folder: Path, sections: int, shared: bool) -> Path:
    """Its sections share the cases, or else have the norm alone."""
    name = f"{sections}-{shared}"
    with (folder / f"{name}.csv").open("w", encoding="utf-8") as sheet:
        sheet.write("name;length (m);laying;diameter (mm);case\n")
        for index in range(sections):
            pipes = "channel;219" if index % 2 else "buried;273"
            case = f"case-{index % CASES}.toml" if shared else ""
            sheet.write(f"Section {index};{20 + index % 300},5;{pipes};{case}\n")
    months = ROOT / "networks/district/months.csv"
    (folder / f"{name}.toml").write_text(
        "heating_curve = [[-25, 130, 70], [2, 70, 48]]\n"
        f"sections = {{ file = '{name}.csv' }}\nperiods = {{ file = '{months}' }}\n"
    )
    return folder / f"{name}.toml"


def run(program: str, network: Path) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen([program, "network", network, "--json"], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{network.name} failed")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024)


def main() -> None:
    program = binary()
    with tempfile.TemporaryDirectory() as scratch:
        write_cases(Path(scratch))
        kinds = [(size, shared) for shared in (True, False) for size in SIZES]
        networks = [write_network(Path(scratch), *kind) for kind in kinds]
        rounds = [[run(program, network) for network in networks] for _ in range(ROUNDS)]
    costs = dict(zip(kinds, map(min, zip(*rounds, strict=True)), strict=True))
    print("| Sections | With ten cases, ms | Over the ten alone | By the norm: µs a section | kB |")
    for size in SIZES:
        shared, plain = costs[size, True], costs[size, False]
        ratio = shared.seconds / costs[CASES, True].seconds
        each = f"{1e6 * plain.seconds / size:.1f} | {1024 * plain.megabytes / size:.1f}"
        print(f"| {size} | {1e3 * shared.seconds:.0f} | {ratio:.2f} | {each} |")


if __name__ == "__main__":
    main()
