"""Writes the expected values that `groundtherm validate` reads, or checks those that are there.

python validation/regenerate.py
python validation/regenerate.py --check exact lunardini nafems
"""

import argparse
import sys
from importlib import import_module

from expected import HERE

# Each is a module with `benchmarks()`. They are imported on demand, as the last needs NGSolve.
PROGRAMS = (
    "exact",
    "lunardini",
    "nafems",
    "real_winters",
    "protection",
    "networks",
    "steam",
    "tanks",
    "drying",
    "air_film",
    "real_ground",
    "enthalpy_column",
    "enthalpy_section",
    "finite_elements",
)


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("programs", nargs="*", help=f"of {', '.join(PROGRAMS)}; all by default")
    parser.add_argument(
        "--check", action="store_true", help="write nothing; exit with 1 on a difference"
    )
    options = parser.parse_args()
    if unknown := set(options.programs) - set(PROGRAMS):
        parser.error(f"there is no program {', '.join(sorted(unknown))}")
    return options


def main() -> int:
    options = arguments()
    made, faults = set(), []
    for program in options.programs or PROGRAMS:
        for benchmark in import_module(program).benchmarks():
            made.add(benchmark.name)
            if options.check:
                faults += [f"{benchmark.name}: {fault}" for fault in benchmark.differences()]
            else:
                benchmark.write()
    if not options.programs:
        kept = {path.name.removesuffix(".expected.toml") for path in HERE.glob("*.expected.toml")}
        faults += [f"{name}: no program makes it" for name in sorted(kept - made)]
    for fault in faults:
        print(fault)
    print(
        f"{len(made)} cases {'checked' if options.check else 'written'}; {len(faults)} differences"
    )
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
