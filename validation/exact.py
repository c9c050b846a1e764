"""The validation cases whose answers are closed forms, with those answers."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from scipy import integrate, optimize, special

from expected import BALANCE, Benchmark, Check, readings

# Seconds.
DAY = 86400.0
# x, depth, diameter, thickness of insulation, temperature
Pipe = tuple[float, float, float, float, float]


def closed_form(
    name: str,
    title: str,
    case: str,
    origin: str,
    checks: Sequence[Check],
    tolerance: float | None = None,
    program: str = "exact.py",
) -> Benchmark:
    lines = [line.strip() for line in case.strip().splitlines()]
    text = "\n".join([f'title = "{title}"', *lines, ""])
    return Benchmark(name, f"{origin}; by validation/{program}", checks, tolerance, text)


def probes(points: Sequence[tuple[float, float]]) -> str:
    return (
        "probes = [\n" + "".join(f"{{ x = {x}, depth = {depth} }},\n" for x, depth in points) + "]"
    )


def soil(properties: str) -> str:
    return f'materials.soil = {{ {properties} }}\nground.material = "soil"'


def loss(value: float, share: float) -> list[Check]:
    return [Check("pipes.0.heat_flow", value, share * abs(value))]


def forchheimer() -> Iterator[Benchmark]:
    for ratio in (0.55, 1, 3, 10, 100):
        case = f"""{soil("conductivity = 1.5")}
            surface.temperature = 5
            pipes = [{{ x = 0, depth = {0.2 * ratio:g}, diameter = 0.2, temperature = 70 }}]"""
        exact = 2 * math.pi * 1.5 * 65 / math.acosh(2 * ratio)
        yield closed_form(
            f"forchheimer-{ratio}",
            f"Bare pipe at h/d = {ratio}",
            case,
            "Forchheimer: 2πλ·ΔT / acosh(2h/d)",
            loss(exact, 1e-4),
        )


def cylinders() -> Iterator[Benchmark]:
    case = f"""{soil("conductivity = 1.5")}
        surface = {{}}
        pipes = [
        {{ x = -0.25, depth = 500, diameter = 0.3, temperature = 60 }},
        {{ x = 0.25, depth = 500, diameter = 0.1, temperature = 10 }},
        ]"""
    exact = 2 * math.pi * 1.5 * 50 / math.acosh((0.5**2 - 0.15**2 - 0.05**2) / (2 * 0.15 * 0.05))
    yield closed_form(
        "two-cylinders",
        "Two bare cylinders far below an insulated surface",
        case,
        "Bipolar coordinates: 2πλ·ΔT / acosh((b² − r₁² − r₂²)/(2r₁r₂))",
        loss(exact, 1e-4),
    )

    case = """materials.wool.conductivity = 0.05
        materials.metal.conductivity = 10000
        ground.material = "metal"
        surface.temperature = 0
        pipes = [{ x = 0, depth = 0.3, diameter = 0.2, temperature = 100, layers = [{ material = "wool", thickness = 0.1, sag = 0.07 }] }]"""
    exact = 2 * math.pi * 0.05 * 100 / math.acosh((0.1**2 + 0.2**2 - 0.07**2) / (2 * 0.1 * 0.2))
    yield closed_form(
        "eccentric-annulus",
        "Sagged insulation in a ground that holds its skin at 0 °C",
        case,
        "Bipolar coordinates: 2πλ·ΔT / acosh((r₁² + r₂² − e²)/(2r₁r₂)); the metal adds 1e-5",
        loss(exact, 1e-4),
    )


def steady_freezing() -> Iterator[Benchmark]:
    case = f"""{soil("conductivity = 1.6, frozen_conductivity = 2.4")}
        surface.temperature = -10
        pipes = [{{ x = 0, depth = 1, diameter = 0.3, temperature = 30 }}]"""
    potential = 1.6 * 30 + 2.0 * 0.1 + 2.4 * 9.9
    yield closed_form(
        "steady-freezing",
        "Warm bare pipe in frozen ground",
        case,
        "Kirchhoff's transform of Forchheimer: 2π·∫λ dT / acosh(2h/d)",
        loss(2 * math.pi * potential / math.acosh(2 / 0.3), 2e-4),
    )


def slabs() -> Iterator[Benchmark]:
    case = f"""materials = {{ a.conductivity = 0.8, b.conductivity = 0.04, c.conductivity = 2 }}
        ground = {{ material = "c", layers = [{{ material = "a", thickness = 0.2 }}, {{ material = "b", thickness = 0.1 }}] }}
        surface = {{ temperature = -20, heat_transfer = 10 }}
        bottom = {{ depth = 1, temperature = 10 }}
        left.x = 0
        right.x = 2
        {probes([(1, 0.25)])}"""
    flux = 30 / (1 / 10 + 0.2 / 0.8 + 0.1 / 0.04 + 0.7 / 2)
    checks = [
        Check("sides.bottom.heat_flow", 2 * flux, 1e-7),
        *readings([-20 + flux * (0.1 + 0.25 + 1.25)], 1e-7),
    ]
    yield closed_form(
        "layered-slab", "Three layers under a film", case, "Resistances in series", checks
    )

    points = [(x, depth) for x in (0.125, 0.25, 0.5) for depth in (0.125, 0.5, 0.875)]
    case = f"""{soil("conductivity = 1")}
        surface.temperature = 20
        bottom = {{ depth = 1, temperature = 0 }}
        left = {{ x = 0, temperature = 0 }}
        right.x = 0.5
        {probes(points)}"""
    waves = np.pi * np.arange(1, 200, 2)
    series = [
        float(
            np.sum(80 / waves * np.sin(waves * x) * np.sinh(waves * (1 - depth)) / np.sinh(waves))
        )
        for x, depth in points
    ]
    yield closed_form(
        "iso-10211-case-1",
        "ISO 10211 test case 1: half a square column",
        case,
        "Its Fourier series; the standard allows 0.1 K",
        readings(series, 0.02),
    )


def multipole_losses(
    pipes: Sequence[Pipe], ground: float, foam: float, order: int = 24
) -> list[float]:
    """Mirrored multipoles, fitted mode by mode to what each pipe's layer admits on its skin."""
    angles = np.exp(2j * np.pi * np.arange(256) / 256)
    modes = np.arange(1, order + 1)
    rows, right = [], []
    for x, depth, diameter, thickness, temperature in pipes:
        radius = diameter / 2 + thickness
        z = complex(x, depth) + radius * angles
        values, slopes = [], []
        for other in pipes:
            centre, size = complex(other[0], other[1]), other[2] / 2 + other[3]
            near, far = z - centre, z - centre.conjugate()
            values.append(np.log(abs(far) / abs(near)))
            slopes.append(((1 / far - 1 / near) * angles).real)
            for k in modes:
                for weight in (size**k, 1j * size**k):
                    values.append((weight / near**k - np.conj(weight) / far**k).real)
                    slopes.append(
                        (
                            -k
                            * (weight / near ** (k + 1) - np.conj(weight) / far ** (k + 1))
                            * angles
                        ).real
                    )
        value, slope = (np.fft.rfft(np.array(part), axis=1).T / 256 for part in (values, slopes))
        logarithm = math.log(2 * radius / diameter)
        lengths = radius * ground / foam * np.append(logarithm, np.tanh(modes * logarithm) / modes)
        condition = value[: order + 1] - lengths[:, None] * slope[: order + 1]
        rows += [condition.real, condition[1:].imag]
        right += [temperature] + [0.0] * (2 * order)
    strengths = np.linalg.solve(np.vstack(rows), right)[:: 2 * order + 1]
    return [float(2 * math.pi * ground * strength) for strength in strengths]


def multipoles() -> Iterator[Benchmark]:
    for count in (2, 3, 5, 8):
        pipes = [
            (
                round(0.42 * (k % 4) + 0.1 * (k // 4), 2),
                round(0.6 + 0.45 * (k // 4) + 0.06 * (k % 2), 2),
                (0.2, 0.1, 0.15)[k % 3],
                (0.06, 0.04, 0.0)[k % 3],
                100.0 - 11 * k,
            )
            for k in range(count)
        ]
        rows = [
            f"{{ x = {x}, depth = {depth}, diameter = {diameter}, temperature = {temperature:g}"
            + (
                f', layers = [{{ material = "foam", thickness = {thickness} }}] }},'
                if thickness
                else " },"
            )
            for x, depth, diameter, thickness, temperature in pipes
        ]
        case = "\n".join(
            [
                soil("conductivity = 1.5"),
                "materials.foam.conductivity = 0.04",
                "surface.temperature = 0",
                "pipes = [",
                *rows,
                "]",
            ]
        )
        losses = multipole_losses(pipes, 1.5, 0.04)
        checks = [
            Check(f"pipes.{k}.heat_flow", value, 1e-5 * max(losses))
            for k, value in enumerate(losses)
        ]
        yield closed_form(
            f"multipoles-{count}",
            f"{count} pipes, insulated and bare",
            case,
            "Multipoles of order 24",
            checks,
            1e-5,
        )


FREEZING = "conductivity = 1.860, frozen_conductivity = 2.324, heat_capacity = 2.862e6, frozen_heat_capacity = 1.966e6, latent_heat = 110451363, freezing_range = 0.01"
# The diffusivities of that soil, m²/s, and its latent heat, J/m³.
FROZEN, THAWED, LATENT = 2.324 / 1.966e6, 1.860 / 2.862e6, 110451363.0


def neumann() -> Iterator[Benchmark]:
    def excess(rate: float) -> float:
        cold = (
            2.324
            * 10
            * math.exp(-(rate**2) / FROZEN)
            / math.erf(rate / FROZEN**0.5)
            / (math.pi * FROZEN) ** 0.5
        )
        warm = (
            1.860
            * 2
            * math.exp(-(rate**2) / THAWED)
            / math.erfc(rate / THAWED**0.5)
            / (math.pi * THAWED) ** 0.5
        )
        return float(cold - warm - LATENT * rate)

    rate, seconds, depths = (
        optimize.brentq(excess, 1e-6, 1e-3, xtol=1e-15),
        60 * DAY,
        (0.25, 0.55, 0.85),
    )
    front = 2 * rate * seconds**0.5
    values = [
        -10 + 10 * math.erf(depth / (4 * FROZEN * seconds) ** 0.5) / math.erf(rate / FROZEN**0.5)
        for depth in depths
    ]
    case = f"""{soil(FREEZING)}
        surface.temperature = -10
        season = {{ days = 60, initial_temperature = 2 }}
        {probes([(0, depth) for depth in depths])}"""
    yield closed_form(
        "neumann",
        "Freezing of a half-space",
        case,
        "Neumann's two-phase solution",
        [Check("frost_depth", front, 0.01 * front), *readings(values, 0.05), BALANCE],
    )


def line_sink() -> Iterator[Benchmark]:
    sink, seconds, radii = 100.0, 60 * DAY, (0.1, 0.3, 0.9, 1.5)

    def excess(square: float) -> float:
        warm = 1.860 * 2 * math.exp(-square / THAWED) / special.exp1(square / THAWED)
        return float(sink / (4 * math.pi) * math.exp(-square / FROZEN) - warm - LATENT * square)

    front = optimize.brentq(excess, 1e-10, 1e-6, xtol=1e-20)

    def temperature(radius: float) -> float:
        square = radius**2 / (4 * seconds)
        if square < front:
            return float(
                -sink
                / (4 * math.pi * 2.324)
                * (special.exp1(square / FROZEN) - special.exp1(front / FROZEN))
            )
        return float(2 - 2 * special.exp1(square / THAWED) / special.exp1(front / THAWED))

    case = f"""{soil(FREEZING)}
        surface.temperature = 2
        season = {{ days = 60, initial_temperature = 2 }}
        pipes = [{{ x = 0, depth = 12, diameter = 0.01, heat_flow = -100 }}]
        {probes([(radius, 12) for radius in radii])}"""
    origin = "The exact solution for freezing round a line sink, in exponential integrals"
    yield closed_form(
        "line-sink",
        "Freezing round a thin cold pipe",
        case,
        origin,
        [*readings([temperature(r) for r in radii], 0.05), BALANCE],
        2e-3,
    )


def yearly_wave() -> Iterator[Benchmark]:
    depths, damping = (0.0, 1.0, 3.0), math.sqrt(1.5 / 2.5e6 * 365 * DAY / math.pi)
    swings = [
        8 * math.exp(-depth / damping) / abs(1 + 1.5 / 15 * (1 + 1j) / damping) for depth in depths
    ]
    case = f"""{soil("conductivity = 1.5, heat_capacity = 2.5e6")}
        surface.heat_transfer = 15
        season.air = {{ mean = 10, amplitude = 8, coldest_day = 20 }}
        {probes([(0, depth) for depth in depths])}"""
    checks = readings([10 - swing for swing in swings], 0.02, "min_temperature") + readings(
        [10 + swing for swing in swings], 0.02, "max_temperature"
    )
    yield closed_form(
        "yearly-wave",
        "The damped yearly wave, with no freezing",
        case,
        "The periodic solution for a half-space under a film",
        checks,
    )


def long_run() -> Iterator[Benchmark]:
    """A bare pipe between two held planes has an endless row of images."""
    case = f"""{soil("conductivity = 1.6, frozen_conductivity = 2.4, heat_capacity = 2.5e6, latent_heat = 8e7")}
        surface.temperature = -5
        bottom = {{ depth = 3, temperature = -5 }}
        season = {{ days = 3650, initial_temperature = 3 }}
        pipes = [{{ x = 0, depth = 1.5, diameter = 0.02, heat_flow = 60 }}]
        {probes([(0.1, 1.5), (1.0, 1.5)])}"""

    def conductivity(temperature: float) -> float:
        return 1.6 + 0.8 * min(max(-temperature / 0.1, 0), 1)

    def temperature(x: float) -> float:
        potential = -60 / (2 * math.pi) * math.log(math.tanh(math.pi * x / 6))
        return float(
            optimize.brentq(
                lambda t: integrate.quad(conductivity, -5, t, points=[-0.1, 0])[0] - potential,
                -5,
                50,
            )
        )

    origin = "The steady line source between two held planes, by images and Kirchhoff's transform"
    yield closed_form(
        "long-run",
        "Ten years of constant conditions",
        case,
        origin,
        [*readings([temperature(0.1), temperature(1.0)], 0.05), BALANCE],
        2e-3,
    )


def benchmarks() -> Iterator[Benchmark]:
    steady = (forchheimer, cylinders, steady_freezing, slabs, multipoles)
    for family in (*steady, neumann, line_sink, yearly_wave, long_run):
        yield from family()
