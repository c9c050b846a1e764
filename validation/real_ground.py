"""Uneven surfaces and flowing groundwater, by closed forms."""

import cmath
import math
from collections.abc import Iterator, Sequence

import numpy as np
from scipy import integrate

from exact import DAY, closed_form, loss, probes, soil
from expected import BALANCE, Benchmark, Check, readings

PROGRAM = "real_ground.py"
# Of water, J/(m³·K).
WATER = 4.19e6
# In K: what a seasonal run allows at its default tolerance, over a span of 20 K.
ALLOWED = 0.1


def benchmark(name: str, title: str, case: str, origin: str, checks: Sequence[Check]) -> Benchmark:
    return closed_form(name, title, case, origin, checks, program=PROGRAM)


def slope() -> Benchmark:
    """The slope is so long that its ends change the loss by under 1e-5."""
    distance = 1.5 * math.cos(math.atan(1 / 2))
    case = f"""{soil("conductivity = 1.5")}
        surface = {{ temperature = 5, profile = [[-500, -250], [500, 250]] }}
        pipes = [{{ x = 0, depth = 1.5, diameter = 0.3, temperature = 55 }}]"""
    exact = 2 * math.pi * 1.5 * 50 / math.acosh(distance / 0.15)
    origin = "Forchheimer, at right angles to the slope"
    return benchmark("terrain-slope", "A pipe in a hillside", case, origin, loss(exact, 2e-4))


def bank() -> Benchmark:
    """Multipoles at the pipe and at its three images, fitted to its skin."""
    centre, radius = complex(-1.5, 1), 0.1
    skin = centre + radius * np.exp(2j * np.pi * np.arange(64) / 64)
    images = [(skin, 1), (skin.conj(), -1), (-skin.conj(), -1), (-skin, 1)]
    columns = [-sum(sign * np.log(abs(z - centre)) for z, sign in images)]
    for order in range(1, 13):
        pole = sum(sign * (radius / (z - centre)) ** order for z, sign in images)
        columns += [np.real(pole), np.imag(pole)]
    strength = np.linalg.lstsq(np.array(columns).T, np.full(64, 50.0), rcond=None)[0][0]
    case = f"""{soil("conductivity = 1.5")}
        surface = {{ temperature = 5, profile = [[0, 0], [0, 500]] }}
        pipes = [{{ x = -1.5, depth = 1, diameter = 0.2, temperature = 55 }}]"""
    checks = loss(2 * math.pi * 1.5 * float(strength), 2e-4)
    origin = "Multipoles of order 12, with images in the top and the face"
    return benchmark("terrain-bank", "A pipe behind an upright bank", case, origin, checks)


def cooling_bank() -> Benchmark:
    """The field of a quarter plane is the product of those of its two faces."""
    reach = 2 * math.sqrt(1.5 / 2.5e6 * 30 * DAY)
    points = [(-0.5, -2.5), (-0.3, -1.0), (-2.0, -2.0), (-1.5, 0.0)]
    case = f"""{soil("conductivity = 1.5, heat_capacity = 2.5e6")}
        surface = {{ temperature = 2, profile = [[0, -3], [0, 10]] }}
        season = {{ days = 30, initial_temperature = 22 }}
        {probes(points)}"""
    exact = [2 + 20 * math.erf(-x / reach) * math.erf((depth + 3) / reach) for x, depth in points]
    checks = [*readings(exact, ALLOWED), BALANCE]
    origin = "The product of two error functions (Carslaw and Jaeger 1959)"
    return benchmark("terrain-cooling-bank", "The edge of a bank cools", case, origin, checks)


def wave_in_slope() -> Benchmark:
    """The film acts on the true length, and the layer is thinner at right angles than straight down."""
    cosine, film, thickness, omega = 0.8, 4, 0.5, 2 * math.pi / (365 * DAY)
    top, deep = (cmath.sqrt(1j * omega * 2e6 / conductivity) for conductivity in (0.5, 2))
    # At the surface, for an amplitude of 1 at the layer's bottom.
    ratio, phase = 2 * deep / (0.5 * top), top * thickness * cosine
    surface = cmath.cosh(phase) + ratio * cmath.sinh(phase)
    air = surface + 0.5 * top * (cmath.sinh(phase) + ratio * cmath.cosh(phase)) / film
    covers = (0.5, 1.0, 2.5)
    swings = [10 * abs(cmath.exp(-deep * (cover - thickness) * cosine) / air) for cover in covers]
    case = f"""materials.peat = {{ conductivity = 0.5, heat_capacity = 2e6 }}
        materials.soil = {{ conductivity = 2, heat_capacity = 2e6 }}
        ground = {{ material = "soil", layers = [{{ material = "peat", thickness = {thickness} }}] }}
        surface = {{ heat_transfer = {film}, profile = [[-40, 30], [40, -30]] }}
        season.air = {{ mean = 12, amplitude = 10 }}
        {probes([(4, cover - 3) for cover in covers])}"""
    checks = [*readings([12 - swing for swing in swings], ALLOWED, "min_temperature"), BALANCE]
    origin = "The periodic solution for a layer behind a film, at right angles to the slope"
    return benchmark("terrain-yearly-wave", "The year in a layered hillside", case, origin, checks)


def fast_flow() -> Benchmark:
    """The pipe lies so deep that the surface and the table have no part."""
    peclet = WATER * 1.2e-5 * 0.2 / 2
    nusselt = 8 * math.sqrt(peclet / math.pi) * (1 + 1 / (16 * peclet))
    case = f"""{soil("conductivity = 2")}
        surface.temperature = 10
        groundwater = {{ table = 0, darcy_flux = 1.2e-5 }}
        pipes = [{{ x = 0, depth = 20, diameter = 0.4, temperature = 60 }}]"""
    origin = "Boussinesq's cylinder in potential flow, with the next term of Choi and others (2005)"
    checks = loss(2 * 50 * nusselt, 2e-3)
    return benchmark("groundwater-fast", "A bare pipe in fast groundwater", case, origin, checks)


def moving_source() -> Benchmark:
    """The heat of each moment spreads, and drifts with the water."""
    conductivity, capacity, flux, flow, seconds = 2, 2.8e6, -1e-6, 50, 40 * DAY
    diffusivity, drift = conductivity / capacity, WATER * flux / capacity
    points = [(1.0, 1.5), (-1.0, 1.5), (-3.0, 1.5), (-0.5, 0.7)]

    def rise(x: float, depth: float) -> float:
        def of_age(age: float) -> float:
            squares = [(x - drift * age) ** 2 + (depth - source) ** 2 for source in (1.5, -1.5)]
            own, image = (math.exp(-square / (4 * diffusivity * age)) for square in squares)
            return (own - image) / age

        return flow / (4 * math.pi * conductivity) * float(integrate.quad(of_age, 0, seconds)[0])

    case = f"""{soil(f"conductivity = {conductivity}, heat_capacity = {capacity}")}
        surface.temperature = 10
        groundwater = {{ table = 0, darcy_flux = {flux} }}
        season = {{ days = 40, initial_temperature = 10 }}
        pipes = [{{ x = 0, depth = 1.5, diameter = 0.02, heat_flow = {flow} }}]
        {probes(points)}"""
    checks = [*readings([10 + rise(*point) for point in points], 0.05), BALANCE]
    origin = "The moving line source with its image (Carslaw and Jaeger 1959)"
    title = "A plume of heat grows"
    return closed_form("groundwater-plume", title, case, origin, checks, 2e-3, PROGRAM)


def benchmarks() -> Iterator[Benchmark]:
    for make in (slope, bank, cooling_bank, wave_in_slope, fast_flow, moving_source):
        yield make()
