"""Solves seeded random layouts, and sets the results against references.

    python validation/campaign.py 2000
    python validation/campaign.py 1500 --against finer
    python validation/campaign.py 260 --against ngsolve --tolerance 1e-2 1e-3 1e-4 1e-5

Each takes one of --round, --nonlinear, --drying, --terrain and --groundwater. Results are kept
in target/campaign/, so a run that is stopped goes on where it was.
The exit status is 1 if a solve fails or a bound is broken.
"""

import argparse
import sys
from collections.abc import Callable
from functools import partial

import cache
import programs
import scoring
from cache import Json

# The tolerance of the solutions that `--against finer` takes as references.
FINER = 1e-5
VARIANTS = {
    "round": "leave out what has corners, and lay probes among the pipes",
    "nonlinear": "let λ vary with temperature",
    "drying": "let soils dry",
    "terrain": "make the surface uneven",
    "groundwater": "let water flow through the ground",
}


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("count", type=int, help="how many seeds, from 0")
    laws = parser.add_mutually_exclusive_group()
    for name, effect in VARIANTS.items():
        laws.add_argument(f"--{name}", dest="laws", action="store_const", const=name, help=effect)
    parser.add_argument(
        "--against",
        choices=["ngsolve", "finer"],
        help=f"finite elements, on the plain layouts; or groundtherm itself at {FINER:g}",
    )
    parser.add_argument(
        "--tolerance", type=float, nargs="+", default=[None], help="in place of the default"
    )
    return parser.parse_args()


def finer_solution(case: Json) -> Json:
    return scoring.as_reference(cache.solution(case, FINER))


def run_all(solve: Callable[[Json], Json], cases: list[Json]) -> dict[int, Json]:
    """The results by seed, less the failures, which are printed."""
    results = {}
    for seed, case in enumerate(cases):
        if sys.stderr.isatty():
            print(f"  seed {seed}", end="\r", file=sys.stderr)
        results[seed] = solve(case)
    return scoring.successes(results)


def main() -> int:
    options = arguments()
    is_plain = options.against == "ngsolve"
    cases = programs.random_layouts(options.count, is_plain, options.laws)
    references, passed = {}, True
    if options.against:
        print(f"References: {options.against}")
        references = run_all(cache.finite_elements if is_plain else finer_solution, cases)
        scoring.report_references(references, len(cases))
        passed = bool(references)
    for tolerance in options.tolerance:
        print(f"Tolerance {tolerance:.0e}" if tolerance else "Default tolerance")
        solved = run_all(partial(cache.solution, tolerance=tolerance), cases)
        scoring.report_solutions(solved, len(cases))
        passed &= len(solved) == len(cases)
        if references:
            passed &= scoring.report_bounds(solved, references)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
