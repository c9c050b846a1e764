"""Recomputes the handbooks' worked examples, and checks the two places that quote them.

    python validation/worked_examples.py

Those are the values that `groundtherm validate` expects, and the table in docs/reference/formulas.md. Each
must be the recomputed value, rounded to its last digit. The exit status is 1 if one is not.
"""

import json
import subprocess
import sys
from typing import NamedTuple

import programs
from handbooks import climate, kopko, network_test, thermit

# The example and the quantity.
Name = tuple[str, str]


class Quoted(NamedTuple):
    value: float
    # Half of the last digit.
    within: float


def recomputed() -> dict[Name, float]:
    examples = kopko.examples() | thermit.examples() | network_test.examples() | climate.examples()
    return {
        (example, quantity): value
        for example, figures in examples.items()
        for quantity, value in figures.items()
    }


def quoted_by_validate() -> dict[Name, Quoted]:
    command = [str(programs.groundtherm()), "validate", "worked-examples", "--json"]
    done = subprocess.run(command, stdout=subprocess.PIPE, check=False)
    return {
        (check["case"], check["quantity"]): Quoted(check["expected"], check["tolerance"])
        for check in json.loads(done.stdout)["checks"]
    }


def quoted_by_manual() -> dict[Name, Quoted]:
    page = (programs.ROOT / "docs/reference/formulas.md").read_text(encoding="utf-8")
    section = page.split("## Worked examples")[1].split("\n## ")[0]
    rows = [line for line in section.splitlines() if line.startswith("| ")][1:]
    quoted, example = {}, ""
    for row in rows:
        title, quantity, _, figure = (cell.strip() for cell in row.strip("|").split("|"))
        example = title or example
        decimals = len(figure.partition(".")[2])
        quoted[example, quantity] = Quoted(float(figure), 0.5 / 10**decimals)
    return quoted


def differences(values: dict[Name, float], quoted: dict[Name, Quoted]) -> list[str]:
    found = [f"{name} is not recomputed" for name in sorted(quoted.keys() - values.keys())]
    for name, value in values.items():
        if name not in quoted:
            found.append(f"{name} is missing")
        elif not abs(value - quoted[name].value) <= quoted[name].within:
            found.append(f"{name} is {quoted[name].value}, but recomputes to {value:.7g}")
    return found


def main() -> int:
    values = recomputed()
    for (example, quantity), value in values.items():
        print(f"{example:32} {quantity:36} {value:.7g}")
    faults = [f"validate: {fault}" for fault in differences(values, quoted_by_validate())]
    faults += [
        f"docs/reference/formulas.md: {fault}" for fault in differences(values, quoted_by_manual())
    ]
    for fault in faults:
        print(fault)
    print(f"{len(values)} figures checked; {len(faults)} differences")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
