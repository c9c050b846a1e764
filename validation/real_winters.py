"""The validation cases of unfrozen water, a warming trend and the sun, with their answers."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy import integrate, optimize, special

from exact import DAY, closed_form, loss, probes, soil
from expected import BALANCE, Benchmark, Check, readings
from handbooks.climate import radiation

CURVE = "moisture = 0.2, unfrozen_water = { a = 0.08, b = -0.4 }"
# The frost at which that curve leaves 1, K.
ONSET = (0.2 / 0.08) ** (1 / -0.4)


def liquid_share(temperature: float) -> float:
    return float(0.4 * (-temperature) ** -0.4) if temperature < -ONSET else 1.0


def conductivity(temperature: float) -> float:
    return 2.1 - 0.7 * liquid_share(temperature)


def capacity(temperature: float) -> float:
    """With the latent heat that a kelvin releases, J/(m³·K)."""
    share = liquid_share(temperature)
    latent = 1e8 * 0.4 * share / -temperature if temperature < -ONSET else 0.0
    return 2.0e6 + 0.8e6 * share + latent


def freezing_along_a_curve() -> Benchmark:
    """In η = depth/√time the problem is (λT′)′ = −C·η·T′/2, which is shot from the surface."""
    seconds = 60 * DAY

    def slopes(eta: float, state: list[float]) -> list[float]:
        temperature, flux = state
        gradient = flux / conductivity(temperature)
        return [gradient, -capacity(temperature) * eta * gradient / 2]

    def shot(flux: float) -> integrate.OdeSolution:
        span, start = (0, 0.01), [-10, flux]
        return integrate.solve_ivp(
            slopes, span, start, rtol=1e-11, atol=1e-11, dense_output=True
        ).sol

    profile = shot(optimize.brentq(lambda flux: shot(flux)(0.01)[0] - 2, 1e4, 1e5, xtol=1e-6))
    front = optimize.brentq(lambda eta: profile(eta)[0], 0, 0.01, xtol=1e-14) * seconds**0.5
    properties = "conductivity = 1.4, frozen_conductivity = 2.1, heat_capacity = 2.8e6, frozen_heat_capacity = 2.0e6"
    case = f"""{soil(f"{properties}, latent_heat = 1e8, {CURVE}")}
        surface.temperature = -10
        season = {{ days = 60, initial_temperature = 2 }}
        {probes([(0, 0.5), (0, 1.2)])}"""
    values = [profile(depth / seconds**0.5)[0] for depth in (0.5, 1.2)]
    checks = [Check("frost_depth", front, 0.01 * front), *readings(values, 0.05), BALANCE]
    title = "Freezing of a half-space that keeps unfrozen water"
    return closed_form("unfrozen-water", title, case, "The similarity solution", checks)


def steady_curve() -> Benchmark:
    case = f"""{soil(f"conductivity = 1.4, frozen_conductivity = 2.1, {CURVE}")}
        surface.temperature = -3
        pipes = [{{ x = 0, depth = 1, diameter = 0.3, temperature = 4 }}]"""
    potential = integrate.quad(conductivity, -3, 4, points=[-ONSET])[0]
    return closed_form(
        "unfrozen-water-steady",
        "Warm bare pipe in frozen ground that keeps unfrozen water",
        case,
        "Kirchhoff's transform of Forchheimer: 2π·∫λ dT / acosh(2h/d)",
        loss(2 * math.pi * potential / math.acosh(2 / 0.3), 2e-4),
    )


def warming_trend() -> Benchmark:
    """A surface that rises as k·t warms the ground by 4kt·i²erfc(z/2√(at))."""
    x = 10 / (2 * math.sqrt(6e-7 * 30 * 365 * DAY))
    shape = (1 + 2 * x**2) * special.erfc(x) - 2 * x * math.exp(-(x**2)) / math.sqrt(math.pi)
    case = f"""{soil("conductivity = 1.5, heat_capacity = 2.5e6")}
        surface.temperature = 5
        season = {{ days = "30 years", initial_temperature = 5, air_trend = 0.05 }}
        {probes([(0, 10)])}"""
    checks = [*readings([5 + 0.05 * 30 * shape], 0.01), BALANCE]
    origin = "A half-space under a rising surface (Carslaw and Jaeger 1959)"
    return closed_form("warming-trend", "Thirty years of warming", case, origin, checks)


def sun() -> Benchmark:
    """Each harmonic of the radiation goes into the ground as a damped wave."""
    depths, days = (0.0, 2.0), np.arange(365)
    # The formula's day 1 is the whole of 1 January.
    air = [8 + 0.04 * radiation(60, day + 0.5) for day in days]
    harmonics = np.fft.rfft(air)
    decay = np.sqrt(2j * np.pi * np.arange(harmonics.size) / (365 * DAY) / 6e-7)
    years = [np.fft.irfft(harmonics * np.exp(-decay * depth), 365) for depth in depths]
    case = f"""{soil("conductivity = 1.5, heat_capacity = 2.5e6")}
        surface.temperature = 8
        season.sun.latitude = 60
        {probes([(0, depth) for depth in depths])}"""
    checks = readings([year.min() for year in years], 0.02, "min_temperature")
    checks += readings([year.max() for year in years], 0.02, "max_temperature")
    origin = "The periodic solution for a half-space, harmonic by harmonic"
    return closed_form("sun", "The sun on a held surface", case, origin, checks)


def benchmarks() -> Iterator[Benchmark]:
    for make in (freezing_along_a_curve, steady_curve, warming_trend, sun):
        benchmark = make()
        yield replace(benchmark, origin=benchmark.origin.replace("exact", "real_winters"), digits=6)
