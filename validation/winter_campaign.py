"""Runs seeded ordinary winters: does each get an answer, how fast, and does its estimate hold?

python validation/winter_campaign.py 500
python validation/winter_campaign.py 100 --first 200 --against-finer
"""

import argparse
import math
import os
import statistics
import sys
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

import cache
import programs

Json = dict[str, Any]
# The share of cases whose errors must all be within their estimates, and the worst ratio allowed.
WITHIN_SHARE, WORST_RATIO = 0.95, 2.0
KINDS = ("temperature", "heat_flow", "frost_depth", "pipe_frost_depth")


class Value(NamedTuple):
    # The key of `error` that covers it.
    kind: str
    name: str
    value: float


class Miss(NamedTuple):
    # Of the true error to the estimate.
    ratio: float
    name: str


def run(case: Path, program: Callable[[Path], Json]) -> Json:
    inputs = [program.__name__, *(file.read_text() for file in sorted(case.parent.iterdir()))]
    return cache.cached(cache.solver_name(), inputs, lambda: program(case))


def depths(kind: str, holder: Json) -> Iterator[Value]:
    for key in ("frost_depth", "thaw_depth"):
        yield Value(kind, key, math.inf if holder[key] is None else holder[key])


def values(result: Json) -> Iterator[Value]:
    """All that the estimates cover. A depth with no end is infinite."""
    yield from depths("frost_depth", result)
    for item in result["probes"] + result["pipes"]:
        for key in ("temperature", "min_temperature", "max_temperature"):
            yield Value("temperature", f"{item['name']}.{key}", item[key])
    for pipe in result["pipes"]:
        yield from depths("pipe_frost_depth", pipe)
        for month, flow in enumerate([pipe["mean_heat_flow"], *pipe["monthly_heat_flow"]]):
            yield Value("heat_flow", f"heat flow of month {month}" if month else "heat flow", flow)


def misses(result: Json, finer: Json) -> dict[str, Miss]:
    """The worst of each kind. A depth whose end the result calls ill-determined is left out."""
    is_open = any("ill-determined" in warning for warning in result["warnings"])
    worst = dict.fromkeys(KINDS, Miss(0.0, ""))
    for ours, true in zip(values(result), values(finer), strict=True):
        error = 0.0 if ours.value == true.value else abs(ours.value - true.value)
        estimate = result["error"][ours.kind]
        if error > 1e-9 and not (is_open and (math.isinf(error) or estimate is None)):
            ratio = error / estimate if estimate else math.inf
            worst[ours.kind] = max(worst[ours.kind], Miss(ratio, ours.name))
    return worst


def report_answers(results: dict[int, Json]) -> bool:
    unit = programs.steady_unit()
    costs = sorted((result["seconds"] / unit, seed) for seed, result in results.items())
    failed = [(seed, result) for seed, result in results.items() if "failure" in result]
    print(f"{len(results) - len(failed)} of {len(results)} meet the default tolerance")
    for seed, result in failed:
        print(f"  seed {seed}: {result['failure']}")
    print(
        f"processor time, in steady solves of {1000 * unit:.0f} ms: "
        f"median {statistics.median(cost for cost, _ in costs):.1f}, "
        f"worst {costs[-1][0]:.0f} (seed {costs[-1][1]})"
    )
    for words in ("edge of permafrost", "ill-determined"):
        count = sum(words in " ".join(result.get("warnings", [])) for result in results.values())
        print(f"{count} say `{words}`")
    unknown = sum(None in result.get("error", {}).values() for result in results.values())
    print(f"{unknown} give no estimate for a depth")
    return not failed


def report_estimates(results: dict[int, Json], finer: dict[int, Json]) -> bool:
    found = {seed: misses(result, finer[seed]) for seed, result in results.items()}
    for kind in KINDS:
        ratios = [(case[kind].ratio, seed) for seed, case in found.items()]
        largest, where = max(ratios)
        print(
            f"error.{kind}: holds in {sum(ratio <= 1 for ratio, _ in ratios)} of {len(ratios)}; "
            f"the worst error is {largest:.2f} of it (seed {where})"
        )
    worst = {seed: max(case.values()) for seed, case in found.items()}
    for seed, miss in worst.items():
        if miss.ratio > 1:
            print(f"  seed {seed}: {miss.name} is off by {miss.ratio:.2f} estimates")
    within = sum(miss.ratio <= 1 for miss in worst.values())
    print(f"all estimates hold in {within} of {len(worst)}")
    return within >= WITHIN_SHARE * len(worst) and max(worst.values()).ratio <= WORST_RATIO


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("count", type=int, help="of cases")
    parser.add_argument("--first", type=int, default=0, help="the seed of the first case")
    parser.add_argument("--against-finer", action="store_true", help="check the estimates")
    parser.add_argument("--ground", choices=["terrain", "groundwater"], help="adds that to each")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        cases = programs.random_winters(options.first + options.count, Path(folder), options.ground)
        seeds = range(options.first, len(cases))
        results = {seed: run(cases[seed], programs.season) for seed in seeds}
        passed = report_answers(results)
        if passed and options.against_finer:
            programs.finer_winter()
            with ThreadPoolExecutor(os.cpu_count()) as pool:
                finer = pool.map(lambda seed: run(cases[seed], programs.finer_season), seeds)
                passed = report_estimates(results, dict(zip(seeds, finer, strict=True)))
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
