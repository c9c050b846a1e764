"""Gives the seeded winters a heating cable, a culvert or a slow flow: is each answered, at what cost?

python validation/protection_campaign.py 60
python validation/protection_campaign.py 30 --against-finer
"""

import argparse
import json
import math
import random
import statistics
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import programs

Json = dict[str, Any]
# The finer run aims at a fifth of the default error, and is taken as far as it gets.
FINER = ["--tolerance", "1e-3", "--max-nodes", "12000"]
# The seasonal run that a line is timed against. A limit on its nodes can only raise the ratio.
SECTION = ["season", "--max-nodes", "6000"]
# No error may be more than this many times its estimate.
WORST_RATIO = 2.0
# Each result that has an estimate, with its key in `error`.
ESTIMATED = {
    "min_temperature": "temperature",
    "max_ice_share": "ice_share",
    "heating_energy": "heating_energy",
    "peak_heating": "peak_heating",
    "heating_hours": "heating_hours",
    "min_outlet_temperature": "temperature",
    "max_outlet_temperature": "temperature",
    "heat_loss": "heat_loss",
    "freezing_distance": "freezing_distance",
    "least_flow": "least_flow",
}


class Question(NamedTuple):
    kind: str
    case: Json
    command: list[str]


def with_pipe(case: Json, **duty: Any) -> Json:
    old = ("temperature", "heat_flow", "off")
    pipe = {key: value for key, value in case["pipes"][0].items() if key not in old}
    return {**case, "pipes": [{**pipe, **duty}]}


def questions(case: Json, seed: int) -> Iterator[Question]:
    draw = random.Random(seed)
    cable = {"setpoint": draw.choice([0, 2, 4, 8])}
    if draw.random() < 0.4:
        cable["power"] = draw.choice([1, 3, 10])
    yield Question("cable", with_pipe(case, trace_heating=cable), ["season"])

    under = with_pipe(case, heat_flow=0, depth=draw.uniform(2.2, 3.5))
    culvert = {"x": 0, "cover": draw.uniform(0.3, 0.8), "diameter": 0.8, "wall": 0.08}
    culvert_keys = {**culvert, "material": "concrete", "air_temperature": "outdoors"}
    yield Question("culvert", {**under, "regions": [], "channels": [culvert_keys]}, ["season"])

    inlet = draw.choice([3, 8, 60, [3, 2, 2, 4, 8, 13, 17, 18, 15, 11, 7, 4]])
    line = {"length": 1000, "flow": 10 ** draw.uniform(-2, 0.7), "margin": draw.choice([0, 0.5])}
    flowing = {**with_pipe(case, temperature=inlet), "line": line}
    yield Question("line", flowing, ["line", "--season"])
    yield Question("least flow", flowing, ["line", "--least-flow"])


def run(file: Path, command: list[str]) -> Json:
    program = str(programs.groundtherm())
    done, seconds = programs.timed([program, command[0], str(file), *command[1:], "--json"])
    result = dict(json.loads(done.stdout or "{}"), seconds=seconds)
    if done.returncode != 0:
        result["failure"] = " ".join(done.stderr.splitlines()[-2:])
    return result


def ratios(result: Json, finer: Json) -> Iterator[tuple[float, str]]:
    """Of each result's change in the finer run to its estimate."""
    ours, true = (run["pipes"][0] if "pipes" in run else run for run in (result, finer))
    for key, kind in ESTIMATED.items():
        if ours.get(key) is not None and true.get(key) is not None and kind in result["error"]:
            change, estimate = abs(ours[key] - true[key]), result["error"][kind]
            if change > 1e-9 and estimate is not None:
                yield (change / estimate if estimate else math.inf), key


def report(kind: str, results: dict[int, Json]) -> bool:
    failed = {seed: result["failure"] for seed, result in results.items() if "failure" in result}
    print(f"{kind}: {len(results) - len(failed)} of {len(results)} meet the default tolerance")
    for seed, failure in failed.items():
        print(f"  seed {seed}: {failure}")
    costs = sorted((result["cost"], seed) for seed, result in results.items() if "cost" in result)
    if costs:
        median = statistics.median(cost for cost, _ in costs)
        over = sum(cost > 10 for cost, _ in costs)
        print(
            f"  in seasonal runs: median {median:.1f}, worst {costs[-1][0]:.1f} (seed {costs[-1][1]}), {over} over 10"
        )
    misses = {seed: result["miss"] for seed, result in results.items() if "miss" in result}
    if misses:
        print(
            f"  all estimates hold in {sum(miss[0] <= 1 for miss in misses.values())} of {len(misses)}"
        )
    for seed, (ratio, key) in misses.items():
        if ratio > 1:
            print(f"  seed {seed}: {key} is off by {ratio:.2f} estimates")
    return not failed and all(ratio <= WORST_RATIO for ratio, _ in misses.values())


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("count", type=int, help="of winters")
    parser.add_argument("--against-finer", action="store_true", help="check the estimates")
    parser.add_argument("--keep", type=Path, help="a folder to leave the cases in")
    options = parser.parse_args()
    results: dict[str, dict[int, Json]] = {}
    with tempfile.TemporaryDirectory() as folder:
        for seed, winter in enumerate(
            programs.random_winters(options.count, options.keep or Path(folder))
        ):
            for kind, case, command in questions(json.loads(winter.read_text()), seed):
                file = winter.with_name(f"{kind.replace(' ', '-')}.json")
                file.write_text(json.dumps(case))
                result = results.setdefault(kind, {})[seed] = run(file, command)
                print(f"seed {seed}, {kind}: {result['seconds']:.1f} s", file=sys.stderr)
                if kind == "line":
                    result["cost"] = result["seconds"] / run(file, SECTION)["seconds"]
                if options.against_finer and "failure" not in result:
                    result["miss"] = max(
                        ratios(result, run(file, command + FINER)), default=(0, "")
                    )
    passed = [report(kind, of_kind) for kind, of_kind in results.items()]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
