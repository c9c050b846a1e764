"""Scores a seasonal case against measured ground temperatures, as docs/guides/measured.md quotes them.

    python validation/measured.py site.toml site.csv 2015-07-01 2022-06-30 [--thaw] [--set PATH=VALUE]

The table has a column `date` with a row a day, and a column for each sensor under its probe's name.
A depth of frost is read from daily means in the same way for both: between the lowest frozen probe
and the one below it. The computed one may use deeper probes than were measured.
"""

import argparse
import csv
import json
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import tomllib

import programs

# Pairs of depth and temperature, from the top.
Profile = list[tuple[float, float]]


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("case", type=Path)
    parser.add_argument("table", type=Path)
    parser.add_argument("first", help="the first day that is scored")
    parser.add_argument("last", help="the last")
    parser.add_argument(
        "--thaw", action="store_true", help="score each summer's thaw, in permafrost"
    )
    parser.add_argument("--set", action="append", default=[], metavar="PATH=VALUE")
    return parser.parse_args()


def reach(profile: Profile) -> float:
    """The depth down to which a profile is below 0, held within its probes."""
    depths, values = np.array(profile).T
    lowest = np.flatnonzero(values < 0)[-1:]
    if lowest.size == 0:
        return float(depths[0])
    pair = slice(lowest[0], lowest[0] + 2)
    return float(np.interp(0, values[pair], depths[pair]))


def reaches(table: Path, depths: dict[str, float], options: argparse.Namespace) -> dict[int, float]:
    """The greatest of each winter by the year of its autumn, or of each summer."""
    days: dict[str, list[dict[str, str]]] = {}
    with table.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            if options.first <= row["date"] <= options.last:
                days.setdefault(row["date"], []).append(row)
    sign, greatest = -1 if options.thaw else 1, dict[int, float]()
    for date, rows in days.items():
        profile = [
            (depth, sign * float(np.mean([float(row[column]) for row in rows])))
            for column, depth in depths.items()
            if all(row.get(column) for row in rows)
        ]
        year = int(date[:4]) - (date[5:] < "07" and not options.thaw)
        if profile:
            greatest[year] = max(greatest.get(year, 0.0), reach(sorted(profile)))
    return greatest


def main() -> None:
    options = arguments()
    probes = tomllib.loads(options.case.read_text(encoding="utf-8"))["probes"]
    depths = {probe["name"]: probe["depth"] for probe in probes}
    span = [f'season.measured.from="{options.first}"', f'season.measured.to="{options.last}"']
    with tempfile.TemporaryDirectory() as folder:
        history = Path(folder) / "history.csv"
        command = [str(programs.groundtherm()), "season", options.case, "--measured", options.table]
        command += [f"--set={change}" for change in span + options.set]
        done = subprocess.run(
            [*command, "--json", "-o", str(history)], stdout=subprocess.PIPE, check=True
        )
        columns = {f"probes.{name}": depth for name, depth in depths.items()}
        computed = reaches(history, columns, options)
    measured = reaches(options.table, depths, options)
    for year, depth in measured.items():
        print(f"{year}: measured {depth:.2f} m, computed {computed[year]:.2f} m")
    errors = np.array([computed[year] - depth for year, depth in measured.items()])
    agreement = json.loads(done.stdout)["measured"]
    print(
        f"depth: mean error {np.abs(errors).mean():.2f} m, bias {errors.mean():+.2f}, "
        f"worst {max(errors, key=abs):+.2f}; "
        f"temperature: RMSE {agreement['rmse']:.2f} K, bias {agreement['bias']:+.2f}"
    )


if __name__ == "__main__":
    main()
