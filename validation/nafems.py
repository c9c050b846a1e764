"""NAFEMS T4: a plate held on one edge, insulated on the next and cooled on the other two."""

import math
from collections.abc import Iterator
from typing import Any

from scipy import optimize

from expected import Benchmark, Check, read

# At the probe, the terms fall by e⁻¹ each, so this many reach rounding.
TERMS = 40


def temperature(case: dict[str, Any], x: float, depth: float) -> float:
    """Separation of variables, in the modes cos(k·x) with k·tan(k·width) = α/λ. The air is at 0."""
    width, height = case["right"]["x"], case["bottom"]["depth"]
    conductivity = case["materials"]["steel"]["conductivity"]
    side, top = (case[name]["heat_transfer"] / conductivity for name in ("right", "surface"))

    def mismatch(k: float) -> float:
        return float(k * math.sin(k * width) - side * math.cos(k * width))

    def profile(k: float, at: float) -> float:
        return float(k * math.cosh(k * at) + top * math.sinh(k * at))

    total = 0.0
    for n in range(TERMS):
        k = optimize.brentq(mismatch, n * math.pi / width, (n + 0.5) * math.pi / width)
        weight = 4 * math.sin(k * width) / (2 * k * width + math.sin(2 * k * width))
        total += weight * math.cos(k * x) * profile(k, depth) / profile(k, height)
    return float(case["bottom"]["temperature"] * total)


def at_point_e() -> float:
    case = read("nafems-t4")
    return temperature(case, case["probes"][0]["x"], case["probes"][0]["depth"])


def benchmarks() -> Iterator[Benchmark]:
    origin = "The series of NAFEMS T4, whose published value is 18.25; by validation/nafems.py"
    checks = [Check("probes.E.temperature", at_point_e(), 0.002)]
    yield Benchmark("nafems-t4", origin, checks, digits=8)
