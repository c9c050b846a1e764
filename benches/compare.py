"""Measures groundtherm against NGSolve, faer and itself, and prints the ratios.

    pip install ngsolve matplotlib
    python benches/compare.py [steady] [studies] [scaling] [season] [protection]

Both solvers run on one thread unless a row says otherwise. The two sides of a ratio are timed in
turns, and each keeps its best time. `steady` redraws docs/figures/speed.png.
"""

import datetime
import itertools
import json
import math
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import tomllib

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
import peer  # noqa: E402

ROOT = Path(__file__).parents[1]
NAMES = ("bare-shallow", "preinsulated-pair", "channel", "street-trench", "twin-pipe")
# groundtherm solves half of these, so NGSolve may too.
SYMMETRIC = ("bare-shallow", "twin-pipe")
TARGETS = (1e-4, 1e-6)
# NGSolve's order, cell size in metres, and steps, for a year with freezing.
PEER_YEARS = (
    (1, 0.2, 60),
    (2, 0.4, 60),
    (2, 0.4, 120),
    (3, 0.6, 90),
    (2, 0.25, 90),
    (3, 0.6, 60),
    (3, 0.9, 90),
)
# An error, the seconds that it took, and the settings.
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


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    start = time.perf_counter()
    result = work()
    return result, time.perf_counter() - start


def in_turns(rounds: int, *timers: Callable[[], float]) -> list[float]:
    """The best time of each. Taking turns lets a busy spell of the machine hit all alike."""
    times = [[timer() for timer in timers] for _ in range(rounds)]
    return [min(column) for column in zip(*times, strict=True)]


def our_time(job: str, case: peer.Case, threads: int = 1, **options: Any) -> Callable[[], float]:
    return lambda: ours(job, case, threads, **options)["seconds"]


def peer_time(case: peer.Case, settings: peer.Settings) -> Callable[[], float]:
    return lambda: min(timed(partial(peer.steady, case, settings))[1] for _ in range(3))


def command_time(arguments: str, runs: int = 1) -> Callable[[], float]:
    command = [programs()["groundtherm"], *arguments.split()]
    run = partial(subprocess.run, command, cwd=ROOT, capture_output=True, check=True)
    return lambda: min(timed(run)[1] for _ in range(runs))


@contextmanager
def silence() -> Iterator[None]:
    """Netgen prints a complaint for every setting that it cannot mesh."""
    kept = [os.dup(stream) for stream in (1, 2)]
    with open(os.devnull, "w") as sink:
        for stream in (1, 2):
            os.dup2(sink.fileno(), stream)
    try:
        yield
    finally:
        for stream, original in enumerate(kept, 1):
            os.dup2(original, stream)
            os.close(original)


def load(name: str) -> peer.Case:
    return tomllib.loads((ROOT / f"validation/fem-{name}.toml").read_text())


def row(measure: str, value: str) -> None:
    print(f"| {measure} | {value} |", flush=True)


def peer_settings(case: peer.Case, mirrored: bool) -> list[peer.Settings]:
    """A seeded sample of the settings that may reach either target."""
    has_corners = "channels" in case or "trenches" in case
    rough = itertools.product(
        (3, 4, 5),
        (0.6, 0.75, 0.9),
        (1.5, 2, 3, 4, 5),
        (30,) if "bottom" in case else (200,),
        (0, 0.05) if has_corners else (0,),
        (0, 1),
    )
    fine = itertools.product(
        (4, 5, 6),
        (0.5, 0.7, 0.9),
        (2, 3, 4.5, 6),
        (40,) if "bottom" in case else (1000, 3000),
        (1e-2, 3e-3, 1e-3) if has_corners else (0,),
        (0, 1),
    )
    samples = (random.Random(0).sample(list(grid), 90) for grid in (rough, fine))
    return [peer.Settings(*values, mirrored) for sample in samples for values in sample]


def steady_trials(case: peer.Case, is_symmetric: bool) -> tuple[list[Trial], list[Trial]]:
    # The stored references are good to 1e-6 only, so the peer makes a finer one.
    truth = peer.steady(case, peer.Settings(7, 0.3, 6, 5000, 1e-4))

    def error(flows: list[float]) -> float:
        return max(abs(a - b) for a, b in zip(flows, truth, strict=True)) / max(truth)

    mine: list[Trial] = []
    choices: list[dict[str, Any]] = [{"levels": n} for n in (1, 2, 3, 4)]
    choices += [{"tolerance": t} for t in (0.1, 1e-3, 3e-4, 1e-4, 3e-5, 1e-5, 3e-6, 1e-6)]
    for options in choices:
        result = ours("solve", case, **options)
        flows = [pipe["heat_flow"] for pipe in result["pipes"]]
        mine.append((error(flows), result["seconds"], options))
    theirs: list[Trial] = []
    for settings in peer_settings(case, False) + peer_settings(case, True) * is_symmetric:
        try:
            with silence():
                flows, seconds = timed(partial(peer.steady, case, settings))
        except Exception:  # Netgen cannot mesh every setting.
            continue
        theirs.append((error(flows), seconds, settings))
    return mine, theirs


def fastest(trials: list[Trial], target: float, count: int) -> list[Any]:
    return [t[2] for t in sorted(trials, key=lambda t: t[1]) if t[0] <= target][:count]


def race(name: str, trials: tuple[list[Trial], list[Trial]], target: float) -> dict[str, float]:
    """Times each side's fastest settings that reach the target again, and returns the ratios."""
    case, mine = load(name), fastest(trials[0], target, 2)
    whole = fastest([t for t in trials[1] if not t[2].mirrored], target, 5)
    theirs = whole + fastest([t for t in trials[1] if t[2].mirrored], target, 5)
    timers = [our_time("solve", case, **options) for options in mine]
    timers += [peer_time(case, settings) for settings in theirs]
    *times, default = in_turns(6, *timers, command_time(f"solve validation/fem-{name}.toml", 10))
    (our, options), (their, settings) = (
        min(zip(part, side, strict=True), key=lambda pair: pair[0])
        for part, side in ((times[: len(mine)], mine), (times[len(mine) :], theirs))
    )
    unhalved = min(times[len(mine) :][: len(whole)])
    row(
        f"{name}, to {target:.0e}", f"{1e3 * our:.1f} ms {options}, {1e3 * their:.1f} ms {settings}"
    )
    ours_by_measure = {f"to {target:.0e}": our}
    if target == TARGETS[0]:
        row(f"{name}, default `solve`, whole process, all cores", f"{1e3 * default:.1f} ms")
        ours_by_measure["default `solve`"] = default
    ratios = {}
    for measure, seconds in ours_by_measure.items():
        ratios[measure] = their / seconds
        ratios[f"{measure}, NGSolve on the whole section"] = unhalved / seconds
    return ratios


def steady() -> None:
    from matplotlib import pyplot

    figure, panels = pyplot.subplots(
        1, len(NAMES), figsize=(12, 3), sharex=True, sharey=True, layout="constrained"
    )
    ratios: dict[str, list[float]] = {}
    for name, panel in zip(NAMES, panels, strict=True):
        trials = steady_trials(load(name), name in SYMMETRIC)
        for target in TARGETS:
            for measure, ratio in race(name, trials, target).items():
                ratios.setdefault(measure, []).append(ratio)
        for side, label, marker in zip(trials, ("groundtherm", "NGSolve"), "ox", strict=True):
            panel.loglog(
                [1e3 * t[1] for t in side], [t[0] for t in side], marker, markersize=4, label=label
            )
        panel.set(title=name, xlabel="Time, ms", ylim=(1e-8, 1e-2))
        panel.xaxis.set_major_formatter("{x:g}")
        panel.grid(color="0.9")
    for measure, found in ratios.items():
        each = ", ".join(f"{ratio:.1f}" for ratio in found)
        row(measure, f"{each}; geometric mean {geometric_mean(found):.1f}×")
    panels[0].set_ylabel("Error in heat flow")
    figure.legend(
        *panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=2, frameon=False
    )
    figure.savefig(ROOT / "docs/figures/speed.png", dpi=130)


def scattered(count: int) -> peer.Case:
    case = load("preinsulated-pair")
    places = [(0.9 * k, 0.6 + 2 * (0.618 * k % 1)) for k in range(count)]
    pipes = [
        {**case["pipes"][k % 2], "name": f"p{k}", "x": x, "depth": depth}
        for k, (x, depth) in enumerate(places)
    ]
    return {**case, "pipes": pipes, "probes": []}


def in_rows(count: int) -> peer.Case:
    pipes = [
        {"x": 0.5 * (k % 20), "depth": 1 + 0.5 * (k // 20), "dn": 100, "temperature": 60 + k % 20}
        for k in range(count)
    ]
    return {"ground": {"material": "loam"}, "surface": {"temperature": 5}, "pipes": pipes}


def sweeps() -> None:
    for name in NAMES:
        case = f"validation/fem-{name}.toml"
        sweep = f"sweep {case} --vary pipes.0.temperature=50:130:200"
        timers = (command_time(f"solve {case}", 5), command_time(sweep))
        solve, swept, alone = in_turns(6, *timers, command_time(f"{sweep} --threads 1"))
        row(
            f"200 temperatures of {name}",
            f"{swept / solve:.1f} solves, or {alone / solve:.1f} on one thread",
        )
    sweep = "sweep validation/fem-street-trench.toml --vary pipes.water.depth=1:1.6:120 --threads"
    shards = [command_time(f"{sweep} 1 --shard {k}/2") for k in (1, 2)]

    def side_by_side() -> float:
        with ThreadPoolExecutor() as pool:
            return max(pool.map(lambda shard: shard(), shards))

    one, two, apart = in_turns(15, *(command_time(f"{sweep} {n}") for n in "12"), side_by_side)
    row(
        "120 depths on two threads against one",
        f"{one / two:.2f}×; two processes that share nothing reach {one / apart:.2f}×",
    )


def studies() -> None:
    """Whole processes on the clock, against a default `solve` of the same case."""
    sweeps()
    for layout, count in itertools.product((scattered, in_rows), (40, 400)):
        with tempfile.TemporaryDirectory() as folder:
            case = Path(folder, "case.json")
            case.write_text(json.dumps(layout(count)))
            questions = (f"solve {case}", f"compare {case}", f"solve {case} -o {folder}/a.html")
            solve, compared, reported = in_turns(3, *map(command_time, questions))
        result = ours("solve", layout(count), 2)
        row(
            f"{count} pipes, {layout.__name__}",
            f"{solve:.2f} s and {result['memory'] / 1e6:.0f} MB, converged: {result['converged']}; "
            f"`compare` {compared / solve:.1f} solves, a report {reported / solve:.1f}",
        )


def scaling() -> None:
    pair, street, sizes = load("preinsulated-pair"), load("street-trench"), (24, 72, 224)
    timers = [our_time("multigrid", pair, divisions=n) for n in sizes]
    timers += [our_time(job, pair, divisions=sizes[1]) for job in ("assemble", "cholesky")]
    *times, assembly, direct = in_turns(3, *timers)
    for divisions, seconds in zip(sizes, times, strict=True):
        run = ours("multigrid", pair, divisions=divisions)
        row(
            f"{run['nodes']} nodes",
            f"{1e9 * seconds / run['nodes']:.0f} ns and {run['memory'] / run['nodes']:.0f} bytes a node, {run['cycles']} cycles",
        )
    solving = times[1] - assembly
    row(
        "the second against faer, less its assembly",
        f"{direct / solving:.1f}×: {solving:.2f} s against {direct:.2f} s",
    )
    cases = [scattered(count) for count in (4, 40)]
    few, many = in_turns(8, *(our_time("solve", case) for case in cases))
    small, large = (ours("solve", case)["memory"] for case in cases)
    row("40 pipes against 4", f"{many / few:.1f}× the time, {large / small:.1f}× the memory")
    freezing = tomllib.loads((ROOT / "cases/street-trench.toml").read_text())
    for name, case in (("the street trench", freezing), ("the same with no freezing", street)):
        picture, solve = in_turns(8, *(our_time(job, case, 2) for job in ("picture", "solve")))
        row(f"a PNG of {name}, 2 threads", f"{picture / solve:.1f} solves: {1e3 * picture:.0f} ms")


def winter_answers() -> None:
    """Whole processes on the clock, in default steady solves of the street trench."""
    questions = (
        "season cases/street-trench.toml",
        "season cases/water-main-under-board.toml",
        "safe-depth cases/water-main-under-board.toml --pipe water --with regions.board",
    )
    unit = command_time("solve cases/street-trench.toml", 10)
    solve, *times = in_turns(3, unit, *map(command_time, questions))
    for question, seconds in zip(questions, times, strict=True):
        row(question, f"{seconds / solve:.0f} steady solves: {seconds:.2f} s")


def daily_weather(years: int) -> str:
    """A yearly wave with seeded spells of about 4 K."""
    draw, spell, rows = random.Random(1), 0.0, ["date,temperature (°C)"]
    for day in range(366 * years):
        spell = 0.85 * spell + draw.uniform(-3.6, 3.6)
        air = 5 - 14 * math.cos(2 * math.pi * (day - 20) / 365.25) + spell
        rows.append(f"{datetime.date(1991, 1, 1) + datetime.timedelta(day)},{air:.1f}")
    return "\n".join(rows)


def long_runs() -> None:
    street = tomllib.loads((ROOT / "cases/street-trench.toml").read_text())
    with tempfile.TemporaryDirectory() as folder:
        weather = Path(folder) / "weather.csv"
        weather.write_text(daily_weather(30), encoding="utf-8")
        for years in (3, 10, 30):
            season = {"air": {"file": str(weather)}, "days": 365 * years, "initial_temperature": 7}
            run = ours("season", {**street, "season": season})
            row(
                f"{years} years of daily weather on the street trench",
                f"{run['seconds'] / years:.2f} s and {run['steps'] // years} steps a year, "
                f"{run['nodes']} nodes, {run['memory'] / 1e6:.0f} MB",
            )


def freezing_pair() -> peer.Case:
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
    return case


def year_against_peer() -> None:
    case = freezing_pair()

    def probes(result: dict[str, Any]) -> list[float]:
        return [probe["temperature"] for probe in result["probes"]]

    def error(found: list[float]) -> float:
        return max(abs(a - b) for a, b in zip(found, truth, strict=True))

    truth = probes(ours("season", case, levels=3))
    mine: list[Trial] = []
    tried: list[dict[str, Any]] = [{"levels": 0}, {"levels": 1}, {"levels": 2}, {}]
    for options in tried:
        result = ours("season", case, **options)
        mine.append((error(probes(result)), result["seconds"], options))
    theirs: list[Trial] = []
    for settings in PEER_YEARS:
        found, seconds = timed(partial(peer.year, case, *settings))
        theirs.append((error(found), seconds, settings))
    for label, side in (("groundtherm", mine), ("NGSolve", theirs)):
        trials = (f"{miss:.3f} K in {seconds:.2f} s {settings}" for miss, seconds, settings in side)
        row(f"a year with freezing, {label}", ", ".join(trials))
    options, settings = (
        min((t for t in side if t[0] <= 0.1), key=lambda t: t[1])[2] for side in (mine, theirs)
    )
    our, their = in_turns(
        5,
        our_time("season", case, **options),
        lambda: timed(partial(peer.year, case, *settings))[1],
    )
    row("a year with freezing, to 0.1 K", f"{their / our:.1f}×: {our:.2f} s against {their:.1f} s")


def protection() -> None:
    """Whole processes on the clock."""
    trench = "cases/street-trench.toml"
    inputs = "--vary materials.clay.conductivity=+-20% --vary pipes.0.layers.0.thickness=+-10%"
    samples = command_time(f"uncertainty {trench} {inputs} --result total_heat_flow")
    solve, seconds = in_turns(3, command_time(f"solve {trench}", 10), samples)
    row("256 samples of the street trench", f"{seconds / solve:.0f} solves: {seconds:.1f} s")
    for case in ("validation/line-slow-flow.toml", "cases/slow-flow.toml"):
        flags = ("--season", "--season --flow 0.1", "--least-flow")
        lines = [command_time(f"line {case} {flag}") for flag in flags]
        year, *times = in_turns(3, command_time(f"season {case}"), *lines)
        for flag, seconds in zip(flags, times, strict=True):
            row(f"line {case} {flag}", f"{seconds / year:.1f} seasonal runs: {seconds:.2f} s")


def season() -> None:
    winter_answers()
    year_against_peer()
    long_runs()


if __name__ == "__main__":
    for part in (steady, studies, scaling, season, protection):
        if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            part()
