"""Soil that dries above a temperature, by closed forms."""

import math
from collections.abc import Iterator

from scipy import optimize, special

from exact import DAY, closed_form, loss, probes, soil
from expected import BALANCE, Benchmark, Check, readings

PROGRAM = "drying.py"
# In K: what a seasonal run allows at its default tolerance, in moist ground.
ALLOWED = 0.2


def zone(top: float, depth: float, within: float) -> list[Check]:
    """The checks of a round dry zone."""
    sizes = {"top": top, "depth": depth, "width": depth - top}
    return [Check(f"dry_zone.{key}", size, within) for key, size in sizes.items()]


def bare_pipe() -> Iterator[Benchmark]:
    """Kirchhoff's potential is Forchheimer's field, whose isotherms are circles of Apollonius."""
    moist, dry, surface, drying, pipe = 1.0, 0.4, 15, 50, 80
    at_front = moist * (drying - surface)
    shape = math.acosh(1 / 0.05)
    flow = 2 * math.pi * (at_front + dry * (pipe - drying)) / shape
    source, front = math.sqrt(1 - 0.05**2), 2 * math.pi * at_front / flow

    def temperature(x: float, depth: float) -> float:
        ratio = math.hypot(x, depth + source) / math.hypot(x, depth - source)
        excess = flow * math.log(ratio) / (2 * math.pi) - at_front
        return drying + excess / (dry if excess > 0 else moist)

    points = [(0.08, 1.0), (0.0, 0.87), (0.5, 1.0)]
    common = [
        *zone(source * math.tanh(front / 2), source / math.tanh(front / 2), 2e-4),
        *readings([temperature(*point) for point in points], 0.01),
    ]
    laws = f"conductivity = {moist}, dry_conductivity = {dry}, drying_temperature = {drying}"
    for name, duty, checks in [
        ("held", f"temperature = {pipe}", loss(flow, 2e-4)),
        ("heated", f"heat_flow = {flow:.8f}", [Check("pipes.0.temperature", pipe, 0.01)]),
    ]:
        case = f"""{soil(laws)}
            surface.temperature = {surface}
            pipes = [{{ x = 0, depth = 1, diameter = 0.1, {duty} }}]
            {probes(points)}"""
        origin = "Kirchhoff's transform of Forchheimer, with two zones"
        title = f"A {name} bare pipe in soil that dries"
        yield closed_form(f"drying-{name}", title, case, origin, checks + common, program=PROGRAM)


def line_source() -> Iterator[Benchmark]:
    """The field depends on r²/4t alone, and is an exponential integral in each zone."""
    moist, dry, capacity, start, drying = 1.5, 0.5, 2e6, 10, 15
    flow, seconds, radii = 25, 60 * DAY, (0.1, 0.3, 0.9, 1.5)

    def integral(square: float, conductivity: float) -> float:
        return float(special.exp1(square * capacity / conductivity))

    def imbalance(square: float) -> float:
        leaving = moist * (drying - start) * math.exp(-square * capacity / moist)
        arriving = flow / (4 * math.pi) * math.exp(-square * capacity / dry)
        return arriving - leaving / integral(square, moist)

    front = float(optimize.brentq(imbalance, 1e-12, 1e-6, xtol=1e-22))

    def temperature(radius: float) -> float:
        square = radius**2 / (4 * seconds)
        if square > front:
            return start + (drying - start) * integral(square, moist) / integral(front, moist)
        return drying + flow / (4 * math.pi * dry) * (integral(square, dry) - integral(front, dry))

    laws = f"conductivity = {moist}, dry_conductivity = {dry}, drying_temperature = {drying}"
    case = f"""{soil(f"{laws}, heat_capacity = {capacity}")}
        surface.temperature = {start}
        season = {{ days = 60, initial_temperature = {start} }}
        pipes = [{{ x = 0, depth = 12, diameter = 0.01, heat_flow = {flow} }}]
        {probes([(radius, 12) for radius in radii])}"""
    reach = 2 * math.sqrt(front * seconds)
    checks = [
        *readings([temperature(radius) for radius in radii], ALLOWED),
        *zone(12 - reach, 12 + reach, 0.01),
        BALANCE,
    ]
    origin = "The similarity solution for two zones round a line source, in exponential integrals"
    title = "Soil drying round a thin hot pipe"
    yield closed_form("drying-line-source", title, case, origin, checks, program=PROGRAM)


def benchmarks() -> Iterator[Benchmark]:
    yield from bare_pipe()
    yield from line_source()
