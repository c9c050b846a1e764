"""Measures groundtherm against NGSolve, faer and itself, and prints the ratios.

    pip install ngsolve matplotlib
    python benches/compare.py [steady] [scaling] [season]

Both solvers run on one thread unless a row says otherwise. `steady` redraws docs/figures/speed.png.
"""

import itertools
import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import tomllib

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
import peer  # noqa: E402

ROOT = Path(__file__).parents[1]
NAMES = ("bare-shallow", "preinsulated-pair", "channel", "street-trench", "twin-pipe")
# An error, the seconds that it took, and how to take them again.
Trial = tuple[float, float, Any]


@cache
def programs() -> dict[str, str]:
    build = "cargo build --release --features bench --bins --bench speed --message-format json"
    lines = subprocess.run(
        build.split(), cwd=ROOT, stdout=subprocess.PIPE, check=True
    ).stdout.splitlines()
    return {
        item["target"]["name"]: item["executable"]
        for item in map(json.loads, lines)
        if item.get("executable")
    }


def ours(job: str, case: peer.Case, threads: int = 1, **options: float) -> dict[str, Any]:
    command = [programs()["speed"], json.dumps({"job": job, "case": case, **options})]
    done = subprocess.run(
        command,
        env={**os.environ, "RAYON_NUM_THREADS": str(threads)},
        stdout=subprocess.PIPE,
        check=True,
    )
    return dict(json.loads(done.stdout))


def timed(work: Callable[[], Any], runs: int) -> tuple[Any, float]:
    best = float("inf")
    for _ in range(runs):
        start = time.perf_counter()
        result = work()
        best = min(best, time.perf_counter() - start)
    return result, best


def command_time(arguments: list[str], runs: int) -> float:
    command = [programs()["groundtherm"], *arguments]
    return timed(lambda: subprocess.run(command, cwd=ROOT, capture_output=True, check=True), runs)[
        1
    ]


def load(name: str) -> peer.Case:
    return tomllib.loads((ROOT / f"validation/fem-{name}.toml").read_text())


def row(measure: str, value: str) -> None:
    print(f"| {measure} | {value} |", flush=True)


def steady_trials(name: str) -> tuple[list[Trial], list[Trial]]:
    case = load(name)
    # The stored references are good to 1e-6 only, so the peer makes a finer one.
    truth = peer.steady(case, peer.Settings(8, 0.3, 4, 20000, 1e-4))

    def error(flows: list[float]) -> float:
        return max(abs(a - b) for a, b in zip(flows, truth, strict=True)) / max(truth)

    mine: list[Trial] = []
    choices: list[dict[str, Any]] = [{"levels": n} for n in (1, 2, 3, 4)] + [
        {"tolerance": t} for t in (0.1, 1e-3, 3e-4, 1e-4, 3e-5, 1e-5, 3e-6)
    ]
    for options in choices:
        result = ours("solve", case, **options)
        mine.append(
            (error([pipe["heat_flow"] for pipe in result["pipes"]]), result["seconds"], options)
        )
    has_corners = name in ("channel", "street-trench")
    rough = itertools.product(
        (2, 3, 4, 5),
        (0.6, 0.9),
        (0.7, 1.5, 3),
        (30,) if "bottom" in case else (200,),
        (0, 0.03) if has_corners else (0,),
    )
    fine = itertools.product(
        (4, 5, 6, 7), (0.5, 0.9), (1, 2.5), (3000,), (3e-3, 5e-4) if has_corners else (0,)
    )
    theirs: list[Trial] = []
    for settings in itertools.starmap(peer.Settings, [*rough, *fine]):
        try:
            flows, seconds = timed(partial(peer.steady, case, settings), 1)
        except Exception:  # Netgen cannot mesh every setting.
            continue
        theirs.append((error(flows), seconds, settings))
    for target in (1e-4, 1e-6):
        for miss, _, settings in sorted((t for t in theirs if t[0] <= target), key=lambda t: t[1])[
            :3
        ]:
            theirs.append((miss, timed(partial(peer.steady, case, settings), 4)[1], settings))
    return mine, theirs


def steady() -> None:
    from matplotlib import pyplot

    figure, panels = pyplot.subplots(
        1, len(NAMES), figsize=(12, 3), sharex=True, sharey=True, layout="constrained"
    )
    ratios: dict[float, list[float]] = {1e-4: [], 1e-6: []}
    for name, panel in zip(NAMES, panels, strict=True):
        trials = steady_trials(name)
        for target, found in ratios.items():
            mine, theirs = (
                min((t for t in side if t[0] <= target), key=lambda t: t[1], default=None)
                for side in trials
            )
            if mine is None or theirs is None:
                row(
                    f"{name}, to {target:.0e}",
                    "not reached by " + ("NGSolve" if mine else "groundtherm"),
                )
                continue
            found.append(theirs[1] / mine[1])
            row(
                f"{name}, to {target:.0e}",
                f"{found[-1]:.1f}×: {1e3 * mine[1]:.1f} ms {mine[2]} against {1e3 * theirs[1]:.0f} ms {theirs[2]}",
            )
            if target == 1e-4:
                whole = command_time(["solve", f"validation/fem-{name}.toml"], 20)
                row(
                    f"{name}, default `solve`, whole process, all cores",
                    f"{theirs[1] / whole:.1f}×: {1e3 * whole:.1f} ms",
                )
        for side, label, marker in zip(trials, ("groundtherm", "NGSolve"), "ox", strict=True):
            panel.loglog(
                [1e3 * t[1] for t in side], [t[0] for t in side], marker, markersize=4, label=label
            )
        panel.set(title=name, xlabel="Time, ms", ylim=(1e-8, 1e-2))
        panel.grid(color="0.9")
    for target, found in ratios.items():
        row(f"geometric mean of {len(found)}, to {target:.0e}", f"{geometric_mean(found):.1f}×")
    panels[0].set_ylabel("Error in heat flow")
    panels[0].legend(loc="lower right")
    figure.savefig(ROOT / "docs/figures/speed.png", dpi=130)


def scattered(count: int) -> peer.Case:
    case = load("preinsulated-pair")
    places = [(0.9 * k, 0.6 + 2 * (0.618 * k % 1)) for k in range(count)]
    pipes = [
        {**case["pipes"][k % 2], "name": f"p{k}", "x": x, "depth": depth}
        for k, (x, depth) in enumerate(places)
    ]
    return {**case, "pipes": pipes, "probes": []}


def scaling() -> None:
    pair = load("preinsulated-pair")
    runs = {n: ours("multigrid", pair, divisions=n) for n in (24, 64, 224)}
    for run in runs.values():
        row(
            f"{run['nodes']} nodes",
            f"{1e9 * run['seconds'] / run['nodes']:.0f} ns and {run['memory'] / run['nodes']:.0f} bytes a node, {run['cycles']} cycles",
        )
    direct = ours("cholesky", pair, divisions=64)["seconds"]
    row(
        f"{runs[64]['nodes']} nodes against faer",
        f"{direct / runs[64]['seconds']:.1f}×: {runs[64]['seconds']:.2f} s against {direct:.2f} s",
    )
    few, many = (ours("solve", scattered(count)) for count in (4, 40))
    row(
        "40 pipes against 4",
        f"{many['seconds'] / few['seconds']:.1f}× the time, {many['memory'] / few['memory']:.1f}× the memory",
    )
    sweep = "sweep validation/fem-street-trench.toml --vary pipes.water.depth=1:1.6:120 --threads".split()
    one, two = (command_time([*sweep, count], 3) for count in "12")
    row("a sweep on two threads against one", f"{one / two:.2f}×")
    picture, solve = (
        ours(job, load("street-trench"), threads=2)["seconds"] for job in ("picture", "solve")
    )
    row("a 1600-pixel PNG, two threads", f"{picture / solve:.1f} solves: {1e3 * picture:.0f} ms")


def season() -> None:
    street = tomllib.loads((ROOT / "cases/street-trench.toml").read_text())
    year, solve = (ours(job, street, threads=2) for job in ("season", "solve"))
    row(
        "the repeating year of cases/street-trench, two threads",
        f"{year['seconds'] / solve['seconds']:.0f} steady solves: {year['seconds']:.2f} s",
    )
    for years in (1, 2, 8):
        run = ours(
            "season",
            {
                **street,
                "season": {**street["season"], "days": 365 * years, "initial_temperature": 7},
            },
        )
        row(
            f"a run of {years} years",
            f"{run['seconds'] / years:.2f} s, {run['steps'] // years} steps and {run['factorisations'] // years} factorisations a year",
        )

    case = load("preinsulated-pair")
    case["materials"]["soil"] |= {
        "frozen_conductivity": 1.8,
        "heat_capacity": 2.5e6,
        "latent_heat": 1e8,
        "freezing_range": 0.5,
    }
    case["materials"]["foam"]["heat_capacity"] = 1e5
    case["surface"]["heat_transfer"] = 15
    case["bottom"] = {"depth": 8, "temperature": 4}
    case["season"] = {
        "air": {"mean": 2, "amplitude": 18, "coldest_day": 345},
        "days": 365,
        "initial_temperature": 4,
    }
    case["probes"] = [{"x": x, "depth": depth} for x in (0, 1, 2.5) for depth in (0.3, 0.7, 1.6)]
    runs = [
        ours("season", case, **options)
        for options in list[dict[str, Any]](
            [{"levels": 3}, {"levels": 1}, {"tolerance": 0.5}, {"levels": 2}]
        )
    ]
    truth, *values = ([probe["temperature"] for probe in run["probes"]] for run in runs)

    def error(found: list[float]) -> float:
        return max(abs(a - b) for a, b in zip(found, truth, strict=True))

    mine = [(error(found), run["seconds"]) for found, run in zip(values, runs[1:], strict=True)]
    theirs = []
    for settings in [
        (1, 0.2, 60),
        (2, 0.4, 60),
        (2, 0.4, 120),
        (3, 0.6, 90),
        (2, 0.25, 90),
        (1, 0.1, 90),
    ]:
        found, seconds = timed(partial(peer.year, case, *settings), 1)
        theirs.append((error(found), seconds))
    for label, side in (("groundtherm", mine), ("NGSolve", theirs)):
        row(
            f"a year with freezing, {label}",
            ", ".join(f"{miss:.3f} K in {seconds:.2f} s" for miss, seconds in side),
        )
    best = [
        min((seconds for miss, seconds in side if miss <= 0.1), default=float("nan"))
        for side in (mine, theirs)
    ]
    row("a year with freezing, to 0.1 K", f"{best[1] / best[0]:.1f}×")


if __name__ == "__main__":
    for part in (steady, scaling, season):
        if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            part()
