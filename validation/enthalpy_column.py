"""The repeating year and the design winter of undisturbed ground.

They are found by the explicit enthalpy method (Voller and Cross 1981).

The nodes are evenly spaced, and years simply follow each other until they repeat. There is no
linear system, no iteration within a step and no treatment of the front.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import cumulative_trapezoid
from scipy.optimize import brentq

from expected import BALANCE, Benchmark, Check, read, readings

Array = NDArray[np.float64]
# Seconds, and the days of the case format's year.
DAY, YEAR = 86400.0, 365
# The case format's default, K.
FREEZING_RANGE = 0.1
# Node spacings, m. Each starts from the end of the one before, as the finest takes 700 000 steps
# a year. The change between the last two is the uncertainty.
SPACINGS = (0.1, 0.04, 0.02, 0.01)
# The year repeats once no node ends it further than this from where it began, K. That is 1/200
# of what the checks allow.
SETTLED = 5e-4
# The extremes are read this often. The yearly wave loses under 1e-4 K of its crest by that.
READINGS_A_DAY = 4
# The start of 1 July, in days.
WINTER_START = 181


@dataclass(frozen=True)
class Laws:
    """Tables against temperature, between whose rows the laws are linear."""

    temperature: Array
    # J/m³
    enthalpy: Array
    # ∫λ dT, W/m: its difference over the spacing is the heat flux between two nodes.
    potential: Array


@dataclass(frozen=True)
class Year:
    frost_depth: float
    # Of each probe, °C.
    lowest: Array
    highest: Array
    # The nodes, and their temperatures as the winter's year starts.
    depths: Array
    summer: Array


def tabulate(soil: dict[str, float]) -> Laws:
    # Within the range the laws are quadratic, and ten pieces follow them to 1e-4 K.
    temperature = np.concatenate([[-100], np.linspace(-FREEZING_RANGE, 0, 11), [100]])
    frozen = np.clip(-temperature / FREEZING_RANGE, 0, 1)

    def integral(key: str) -> Array:
        law = soil[key] + frozen * (soil[f"frozen_{key}"] - soil[key])
        return np.asarray(cumulative_trapezoid(law, temperature, initial=0))

    enthalpy = integral("heat_capacity") - soil["latent_heat"] * frozen
    return Laws(temperature, enthalpy, integral("conductivity"))


def frost_depth(depths: Array, temperature: Array) -> float:
    """The deepest place at 0 °C."""
    frozen = np.flatnonzero(temperature < 0)
    if frozen.size == 0:
        return 0.0
    pair = slice(frozen[-1], frozen[-1] + 2)
    return float(np.interp(0, temperature[pair], depths[pair]))


def air_temperatures(case: dict[str, Any], days: Array, shift: float) -> Array:
    """On these days from 1 July, lowered by `shift` half a year after it."""
    air = case["season"]["air"]
    waves = np.cos(2 * math.pi * (WINTER_START + days - air["coldest_day"]) / YEAR)
    lowering = shift * np.sin(math.pi * days / YEAR) ** 2
    return np.asarray(air["mean"] - air["amplitude"] * waves - lowering)


def run_year(case: dict[str, Any], depths: Array, start: Array, shift: float = 0.0) -> Array:
    """The temperatures at each reading of a year from 1 July.

    The first node has half a cell; the last is held.
    """
    soil = case["materials"]["soil"]
    laws, film, spacing = tabulate(soil), case["surface"]["heat_transfer"], float(depths[1])
    # The surface node, frozen, sets the longest stable step.
    stable = soil["frozen_heat_capacity"] * spacing / 2
    stable /= soil["frozen_conductivity"] / spacing + film
    steps = math.ceil(DAY / READINGS_A_DAY / stable)
    step = DAY / READINGS_A_DAY / steps
    second_difference = step / spacing**2 * np.array([1.0, -2.0, 1.0])
    enthalpy = np.interp(start, laws.temperature, laws.enthalpy)
    history = []
    for reading in range(YEAR * READINGS_A_DAY):
        days = (reading + np.arange(steps) / steps) / READINGS_A_DAY
        for air_temperature in air_temperatures(case, days, shift):
            potential = np.interp(enthalpy, laws.enthalpy, laws.potential)
            surface = np.interp(enthalpy[0], laws.enthalpy, laws.temperature)
            gain = film * (air_temperature - surface) + (potential[1] - potential[0]) / spacing
            enthalpy[0] += 2 * step / spacing * gain
            enthalpy[1:-1] += np.correlate(potential, second_difference)
        history.append(np.interp(enthalpy, laws.enthalpy, laws.temperature))
    return np.array(history)


def repeating_years(case: dict[str, Any]) -> Iterator[Year]:
    """The year that repeats itself, at each spacing."""
    bottom = case["bottom"]
    depths = np.array([0.0, bottom["depth"]])
    state = np.array([case["season"]["air"]["mean"], bottom["temperature"]], dtype=float)
    for spacing in SPACINGS:
        finer = np.linspace(0, bottom["depth"], round(bottom["depth"] / spacing) + 1)
        depths, state = finer, np.interp(finer, depths, state)
        history = run_year(case, depths, state)
        while np.abs(history[-1] - state).max() > SETTLED:
            state = history[-1]
            history = run_year(case, depths, state)
        state = history[-1]
        yield summary(case, depths, history)


def summary(case: dict[str, Any], depths: Array, history: Array) -> Year:
    probes = history[:, [round(probe["depth"] / depths[1]) for probe in case["probes"]]]
    deepest = max(frost_depth(depths, temperature) for temperature in history)
    return Year(deepest, probes.min(axis=0), probes.max(axis=0), depths, history[-1])


def design_winter(normal: Year) -> list[Check]:
    """One lowered year after the `normal` ones, and one more of those."""
    case = read("design-winter")
    index, days = case["season"]["design_winter"]["freezing_index"], np.arange(0.005, YEAR, 0.01)
    shift = brentq(
        lambda s: YEAR * air_temperatures(case, days, s).clip(max=0).mean() + index, 0, 20
    )
    winter = run_year(case, normal.depths, normal.summer, shift)
    both = np.concatenate([winter, run_year(case, normal.depths, winter[-1])])
    worst = summary(case, normal.depths, both)
    return [
        Check("design_winter.shift", shift, 0.001),
        Check("design_winter.normal_frost_depth", normal.frost_depth, 0.01 * normal.frost_depth),
        Check("frost_depth", worst.frost_depth, 0.01 * worst.frost_depth),
        *readings(list(worst.lowest), 0.1, "min_temperature"),
        BALANCE,
    ]


def benchmarks() -> Iterator[Benchmark]:
    *_, coarse, fine = repeating_years(read("repeating-year"))
    metres = abs(fine.frost_depth - coarse.frost_depth)
    kelvins = np.abs([fine.lowest - coarse.lowest, fine.highest - coarse.highest]).max()
    print(
        f"repeating-year: the last halving moves the frost by {metres:.1e} m, probes by {kelvins:.1e} K"
    )
    checks = [Check("frost_depth", fine.frost_depth, 0.019)]
    for k, (lowest, highest) in enumerate(zip(fine.lowest, fine.highest, strict=True)):
        checks.append(Check(f"probes.{k}.min_temperature", lowest, 0.1))
        checks.append(Check(f"probes.{k}.max_temperature", highest, 0.1))
    checks.append(BALANCE)
    origin = "An explicit enthalpy column with nodes 1 cm apart; by validation/enthalpy_column.py"
    yield Benchmark("repeating-year", origin, checks, digits=5)
    # The same ground with a thin idle pipe, which changes nothing at the probes.
    yield Benchmark("repeating-year-section", origin, checks, tolerance=2e-3, digits=5)
    yield Benchmark("design-winter", origin, design_winter(fine), digits=5)
