"""What terrain and groundwater cost: `python benches/ground.py [OTHER_BINARY]`.

Each run is a whole process, and counts by its processor time. The runs of a case take turns, and each
keeps its best. With another binary, such as that of an earlier release, the plain cases are also timed
against it. It needs a Unix system. GROUNDTHERM names a binary to use in place of a fresh release build.
"""

import os
import subprocess
import sys

from network import ROOT, binary

EMBANKMENT = ["surface.profile=[[-7, 2], [-4, 0], [4, 0], [7, 2]]"]
FLOW = ["groundwater={ table = 0.5, darcy_flux = '0.1 m/day' }"]
# The command, the case, and how often each of its runs is made.
JOBS = [
    ("solve", "preinsulated-pair", 30),
    ("solve", "channel", 30),
    ("solve", "street-trench", 30),
    ("solve", "twin-pipe", 30),
    ("season", "street-trench", 3),
    ("season", "water-main-under-board", 3),
]


def seconds(command: list[str]) -> float:
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{' '.join(command)} failed")
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    program, others = binary(), sys.argv[1:]
    print("| Run | Plain, ms | In an embankment | In groundwater | Over the other binary |")
    for name, case, rounds in JOBS:
        plain = [name, str(ROOT / f"cases/{case}.toml")]
        commands = [[program, *plain]]
        commands += [[program, *plain, "--set", *change] for change in (EMBANKMENT, FLOW)]
        commands += [[other, *plain] for other in others]
        times = [[seconds(command) for command in commands] for _ in range(rounds)]
        own, uneven, wet, *of_others = map(min, zip(*times, strict=True))
        ratios = [uneven / own, wet / own, *(own / other for other in of_others)]
        cells = " | ".join(f"{ratio:.2f}" for ratio in ratios)
        print(f"| `{name}` {case} | {1e3 * own:.0f} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
