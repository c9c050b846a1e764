"""The validation cases of heating cables, slow flows, culverts and standing water, with their answers.

The ground does not freeze in them, so each harmonic of the year has a closed form in Bessel functions
(Carslaw and Jaeger 1959). The surface is the pipe's image, which is exact to (radius/depth)².
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, special

from exact import DAY, closed_form, probes, soil
from expected import BALANCE, Benchmark, Check, readings

Array = NDArray[np.float64]
Spectrum = NDArray[np.complex128]

CONDUCTIVITY, CAPACITY = 1.5, 2.5e6
GROUND = soil(f"conductivity = {CONDUCTIVITY}, heat_capacity = {CAPACITY:g}")
# Of water as the catalogue has it, J/(m³·K) and J/m³; and the default specific heat of a line.
WATER, LATENT, SPECIFIC_HEAT = 4.19e6, 3.335e8, 4187.0
HOURS = 8760
# The middle of each hour of the year, in days, and the frequencies of that year's harmonics.
DAYS = (np.arange(HOURS) + 0.5) / 24
FREQUENCIES = 2 * np.pi * np.arange(HOURS // 2 + 1) / (365 * DAY)
WAVE_NUMBERS = np.sqrt(1j * FREQUENCIES * CAPACITY / CONDUCTIVITY)
ORIGIN = "The periodic solution round a buried cylinder, in Bessel functions"


def cosine(mean: float, amplitude: float) -> Array:
    return np.asarray(mean - amplitude * np.cos(2 * np.pi * (DAYS - 15) / 365))


@dataclass(frozen=True)
class Pipe:
    diameter: float
    depth: float
    # Of a layer of 0.035 W/(m·K) that stores no heat.
    insulation: float = 0.0

    def text(self, duty: str) -> str:
        shape = f"x = 0, depth = {self.depth}, diameter = {self.diameter}"
        if not self.insulation:
            return f"pipes = [{{ {shape}, {duty} }}]"
        layer = f'layers = [{{ material = "foam", thickness = {self.insulation} }}]'
        return f"materials.foam.conductivity = 0.035\npipes = [{{ {shape}, {layer}, {duty} }}]"

    def admittance(self) -> Spectrum:
        """From the water to the undisturbed ground for each harmonic, W/(m·K)."""
        skin, k = self.diameter / 2 + self.insulation, WAVE_NUMBERS[1:]
        own = special.kve(0, k * skin) / (k * skin * special.kve(1, k * skin))
        ground = np.append(math.acosh(self.depth / skin), own - special.kv(0, 2 * k * self.depth))
        layer = math.log(2 * skin / self.diameter) / 0.035
        return np.asarray(2 * np.pi / (layer + ground / CONDUCTIVITY))

    def undisturbed(self, surface: Array) -> Spectrum:
        return np.asarray(np.fft.rfft(surface) * np.exp(-WAVE_NUMBERS * self.depth))

    def loss(self, held: float, surface: Array) -> Array:
        excess = np.fft.rfft(np.full(HOURS, held)) - self.undisturbed(surface)
        return np.fft.irfft(self.admittance() * excess)

    def outlet(self, inlet: Array, surface: Array, length: float, flow: float) -> Array:
        """Each harmonic tends exponentially to that of standing water."""
        storage = 1j * FREQUENCIES * WATER * np.pi * self.diameter**2 / 4
        total = self.admittance() + storage
        standing = self.undisturbed(surface) * self.admittance() / total
        left = np.exp(-total * length / (flow * SPECIFIC_HEAT))
        return np.fft.irfft(standing + (np.fft.rfft(inlet) - standing) * left)


def season(mean: float, amplitude: float) -> str:
    return f"{GROUND}\nseason.air = {{ mean = {mean}, amplitude = {amplitude} }}"


def share(path: str, value: float, within: float) -> Check:
    return Check(path, value, within * abs(value))


def cable() -> Benchmark:
    pipe = Pipe(0.1, 1.0, 0.05)
    power = pipe.loss(5, cosine(-10, 10))
    case = f"{season(-10, 10)}\n{pipe.text('trace_heating.setpoint = 5')}"
    checks = [
        share("pipes.0.heating_energy", power.sum() / 1000, 0.01),
        share("pipes.0.peak_heating", power.max(), 0.01),
        Check("pipes.0.heating_hours", HOURS, 1),
        BALANCE,
    ]
    return closed_form("heating-cable", "A cable that is always on", case, ORIGIN, checks)


def switching_cable() -> Benchmark:
    """The water is stepped hour by hour, with the ground's answer to its whole year of losses."""
    pipe, surface, setpoint = Pipe(0.05, 0.8, 0.03), cosine(6, 12), 4.0
    inertia = WATER * np.pi * pipe.diameter**2 / 4 / 3600
    mean_admittance, water = pipe.admittance()[0].real, np.full(HOURS, setpoint)
    power = np.zeros(HOURS)
    for _ in range(30):
        loss = np.fft.irfft(pipe.admittance() * (np.fft.rfft(water) - pipe.undisturbed(surface)))
        felt = water - loss / mean_admittance
        for hour in range(HOURS):
            free = (inertia * water[hour - 1] + mean_admittance * felt[hour]) / (
                inertia + mean_admittance
            )
            water[hour] = max(free, setpoint)
            power[hour] = (water[hour] - free) * (inertia + mean_admittance)
    case = f"{season(6, 12)}\n{pipe.text(f'trace_heating.setpoint = {setpoint}')}"
    checks = [
        share("pipes.0.heating_energy", power.sum() / 1000, 0.01),
        share("pipes.0.peak_heating", power.max(), 0.01),
        share("pipes.0.heating_hours", float(np.count_nonzero(power)), 0.01),
        Check("pipes.0.max_temperature", water.max(), 0.1),
    ]
    origin = f"{ORIGIN}, with a thermostat stepped hour by hour"
    return closed_form("heating-cable-switching", "A cable for the winter", case, origin, checks)


def line_checks(inlet: Array, outlet: Array, flow: float) -> list[Check]:
    loss = flow * SPECIFIC_HEAT * (inlet - outlet).sum() / 1000
    return [
        Check("min_outlet_temperature", outlet.min(), 0.1),
        Check("max_outlet_temperature", outlet.max(), 0.1),
        share("heat_loss", loss, 0.01),
    ]


def slow_flow() -> Benchmark:
    pipe, inlet = Pipe(0.11, 1.5), np.full(HOURS, 8.0)
    case = (
        f"{season(12, 10)}\n{pipe.text('temperature = 8')}\nline = {{ length = 500, flow = 0.3 }}"
    )
    checks = line_checks(inlet, pipe.outlet(inlet, cosine(12, 10), 500, 0.3), 0.3)
    return closed_form("line-slow-flow", "A slow flow through the year", case, ORIGIN, checks)


def monthly_inlet() -> Benchmark:
    pipe, months = Pipe(0.2, 1.2, 0.04), [4, 3, 3, 5, 9, 14, 18, 19, 16, 12, 8, 5]
    inlet = np.repeat(months, 24 * np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]))
    case = f"{season(9, 12)}\n{pipe.text(f'temperature = {months}')}\nline = {{ length = 4000, flow = 0.6 }}"
    outlet = pipe.outlet(inlet, cosine(9, 12), 4000, 0.6)
    # The jumps ring in a finite series. Means of five hours take that out, and little else.
    checks = line_checks(
        inlet, np.convolve(np.tile(outlet, 3), np.hanning(7) / 3, "same")[HOURS:-HOURS], 0.6
    )
    return closed_form("line-monthly-inlet", "River water in a long main", case, ORIGIN, checks[:2])


def freezing_line() -> Iterator[Benchmark]:
    pipe, inlet, surface = Pipe(0.063, 0.9), np.full(HOURS, 6.0), cosine(4, 14)

    def length_to(level: float) -> float:
        """At 0.2 kg/s. No ice upstream of it, so the linear solution holds that far."""
        return float(
            optimize.brentq(lambda x: pipe.outlet(inlet, surface, x, 0.2).min() - level, 1, 1e3)
        )

    start = f"{season(4, 14)}\n{pipe.text('temperature = 6')}"
    yield closed_form(
        "line-freezing-distance",
        "Where a slow flow starts to freeze",
        f"{start}\nline = {{ length = 800, flow = 0.2 }}",
        ORIGIN,
        [share("freezing_distance", length_to(0), 0.01)],
    )
    yield closed_form(
        "line-least-flow",
        "The least flow that stays at 1 °C",
        f"{start}\nline = {{ length = 800, margin = 1 }}",
        ORIGIN,
        [share("least_flow", 0.2 * 800 / length_to(1), 0.01)],
    )


def culvert() -> Benchmark:
    """So deep that the surface's wave is gone, and the mean is the same everywhere."""
    radius, film, k = 0.5, 8.0, WAVE_NUMBERS[1]
    wall = special.kv(0, k * radius) + CONDUCTIVITY * k / film * special.kv(1, k * radius)
    below = (0.8, 1.5, 3.0)
    lowest = [12 - 10 * abs(special.kv(0, k * distance) / wall) for distance in below]
    shape = 'x = 0, depth = 25, diameter = 1, wall = 0.1, material = "soil"'
    case = f"""{season(12, 10)}
        channels = [{{ {shape}, air_temperature = "outdoors" }}]
        {probes([(0, 25 + distance) for distance in below])}"""
    checks = [*readings(lowest, 0.1, "min_temperature"), BALANCE]
    return closed_form(
        "open-culvert", "The yearly wave round an open culvert", case, ORIGIN, checks
    )


def standing_water() -> Iterator[Benchmark]:
    area = math.pi * 0.03**2
    resistance = math.log(0.06 / 0.03) / (2 * math.pi * 0.035) + 1 / (20 * 2 * math.pi * 0.06)
    first = WATER * area * resistance * math.log((8 + 15) / 15) / 3600
    quarter = first + 0.25 * LATENT * area * resistance / 15 / 3600
    layer = 'layers = [{ material = "foam", thickness = 0.03 }]'
    yield closed_form(
        "standing-in-air",
        "Water that stands in a pipe in air",
        f"""materials.foam.conductivity = 0.035
            air = {{ temperature = -15, heat_transfer = 20 }}
            pipes = [{{ diameter = 0.06, {layer}, temperature = 8 }}]""",
        "Newton's cooling, and then the latent heat at a steady loss",
        [
            share("pipes.0.hours_to_first_ice", first, 1e-4),
            share("pipes.0.hours_to_quarter_ice", quarter, 1e-4),
        ],
    )
    yield closed_form(
        "standing-ice-share",
        "Water at 0 °C that gives up 1 W/m for four days",
        f"""{GROUND}
            surface.temperature = 0
            season = {{ days = 4, initial_temperature = 0 }}
            {Pipe(0.06, 1.0, 0.03).text("heat_flow = -1")}""",
        "The latent heat of the water",
        [share("pipes.0.max_ice_share", 4 * DAY / (LATENT * area), 0.01)],
    )


def benchmarks() -> Iterator[Benchmark]:
    single = [make() for make in (cable, switching_cable, slow_flow, monthly_inlet, culvert)]
    for benchmark in [*single, *freezing_line(), *standing_water()]:
        yield replace(benchmark, origin=benchmark.origin.replace("exact", "protection"), digits=6)
