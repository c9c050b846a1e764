"""A winter on a cleared road over a board, by the explicit enthalpy method (Voller and Cross 1981).

The nodes lie on a rectangular grid over the right half of the section. There is no linear system,
no iteration within a step and no treatment of the front.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from expected import BALANCE, Benchmark, Check, read

Array = NDArray[np.float64]
# Seconds, and the days of the case format's year.
DAY, YEAR = 86400.0, 365
# The case format's default, K.
FREEZING_RANGE = 0.1
# Node spacings round the road, m. The change between them is the uncertainty.
SPACINGS = (0.05, 0.025)
# The spacing is even up to this x and this depth, m, which takes in the frost and the probes.
EVEN_WIDTH, EVEN_DEPTH = 2.5, 2.0
# Beyond, each metre adds this many spacings to it.
GROWTH = 3.0
# The section ends here, m. In half a year the road is felt for about 5 m.
FLANK = 15.0
# What the solver may be off by, K.
WITHIN = 0.1


def coordinates(spacing: float, even: float, end: float) -> Array:
    nodes = list(np.linspace(0, even, round(even / spacing) + 1))
    while nodes[-1] < end:
        nodes.append(nodes[-1] + spacing * (1 + GROWTH * (nodes[-1] - even)))
    nodes[-1] = end
    if nodes[-1] - nodes[-2] < spacing:
        del nodes[-2]
    return np.array(nodes)


def to_nodes(of_cells: Array, axis: int) -> Array:
    """Gives half of each cell's value to the nodes on either side of it."""
    padding = [(1, 1) if k == axis else (0, 0) for k in range(of_cells.ndim)]
    padded = np.pad(of_cells, padding)
    return np.asarray(np.delete(padded, 0, axis) + np.delete(padded, -1, axis)) / 2


class Part:
    """The cells of one material. Arrays run by depth, and then by x."""

    def __init__(self, cells: Array, widths: Array, heights: Array) -> None:
        # Of each node, m².
        self.areas = to_nodes(to_nodes(cells * widths * heights, 0), 1)
        # The face over the length of each link.
        self.across = to_nodes(cells * heights, 0) / widths
        self.down = to_nodes(cells * widths, 1) / heights

    def couplings(self) -> Array:
        """The sum over each node's links."""
        return 2 * (to_nodes(self.across, 1) + to_nodes(self.down, 0))

    def conduct(self, potential: Array, gains: Array) -> None:
        """Adds the heat that flows down the differences of ∫λ dT, W/m."""
        flow = self.across * np.diff(potential, axis=1)
        gains[:, :-1] += flow
        gains[:, 1:] -= flow
        flow = self.down * np.diff(potential, axis=0)
        gains[:-1] += flow
        gains[1:] -= flow


class Section:
    """The grid and the laws of its nodes. Within the freezing range they take their mean slopes."""

    def __init__(self, case: dict[str, Any], spacing: float) -> None:
        self.soil, self.board = case["materials"]["soil"], case["materials"]["board"]
        self.x = coordinates(spacing, EVEN_WIDTH, FLANK)
        self.depths = coordinates(spacing, EVEN_DEPTH, case["bottom"]["depth"])
        widths, heights = np.diff(self.x), np.diff(self.depths)[:, None]
        x, depths = self.x[:-1] + widths / 2, self.depths[:-1, None] + heights / 2
        shape = case["regions"][0]["rectangle"]
        is_board = (x < shape["x"][1]) & (shape["depth"][0] < depths) & (depths < shape["depth"][1])
        self.of_soil = Part(1.0 - is_board, widths, heights)
        self.of_board = Part(1.0 * is_board, widths, heights)
        surface = case["surface"]
        snow = surface["snow"]["thickness"] / surface["snow"]["conductivity"]
        resistances = 1 / surface["heat_transfer"] + snow * (x > surface["patches"][0]["x"][1])
        # From the air to each node of the surface, W/(m·K).
        self.films = to_nodes(widths / resistances, 0)
        soil, board = self.of_soil.areas, self.of_board.areas * self.board["heat_capacity"]
        # Of each node, J/(m·K).
        self.thawed = soil * self.soil["heat_capacity"] + board
        self.frozen = soil * self.soil["frozen_heat_capacity"] + board
        # The heat that each gives up over the freezing range, J/m.
        sensible = FREEZING_RANGE * (self.thawed + self.frozen) / 2
        self.of_range = soil * self.soil["latent_heat"] + sensible

    def longest_step(self) -> float:
        """Beyond it a frozen node would overshoot its neighbours, s."""
        conductances = self.of_soil.couplings() * self.soil["frozen_conductivity"]
        conductances += self.of_board.couplings() * self.board["conductivity"]
        conductances[0] += self.films
        return float((self.frozen / conductances).min())

    def step(self, enthalpy: Array, air: float, seconds: float) -> Array:
        """Advances the enthalpy, which is 0 at 0 °C, and returns the temperatures before the step."""
        above = np.maximum(enthalpy, 0) / self.thawed
        within = np.clip(enthalpy / self.of_range, -1, 0) * FREEZING_RANGE
        below = np.minimum(enthalpy + self.of_range, 0) / self.frozen
        temperature = above + within + below
        thawed, frozen = self.soil["conductivity"], self.soil["frozen_conductivity"]
        gains = np.zeros_like(enthalpy)
        self.of_soil.conduct(
            thawed * above + (thawed + frozen) / 2 * within + frozen * below, gains
        )
        self.of_board.conduct(self.board["conductivity"] * temperature, gains)
        gains[0] += self.films * (air - temperature[0])
        # The bottom stays at the initial temperature, which is the one that it is held at.
        enthalpy[:-1] += seconds * gains[:-1]
        return np.asarray(temperature)


@dataclass(frozen=True)
class Winter:
    """Of each probe, °C."""

    lowest: Array
    last: Array


def winter(case: dict[str, Any], spacing: float) -> Winter:
    section, season = Section(case, spacing), case["season"]
    rows = [round(probe["depth"] / spacing) for probe in case["probes"]]
    columns = [round(abs(probe["x"]) / spacing) for probe in case["probes"]]
    steps = math.ceil(season["days"] * DAY / section.longest_step())
    seconds, air = season["days"] * DAY / steps, season["air"]
    enthalpy = section.thawed * season["initial_temperature"]
    lowest = np.full(len(rows), math.inf)
    for step in range(steps + 1):
        day = season["start"] + step * seconds / DAY
        wave = math.cos(2 * math.pi * (day - air["coldest_day"]) / YEAR)
        last = section.step(enthalpy, air["mean"] - air["amplitude"] * wave, seconds)[rows, columns]
        lowest = np.minimum(lowest, last)
    return Winter(lowest, last)


def benchmarks() -> Iterator[Benchmark]:
    coarse, fine = (winter(read("cleared-road"), spacing) for spacing in SPACINGS)
    kelvins = np.abs([fine.lowest - coarse.lowest, fine.last - coarse.last]).max()
    print(f"cleared-road: the last halving moves the probes by {kelvins:.1e} K")
    checks = []
    for k, (lowest, last) in enumerate(zip(fine.lowest, fine.last, strict=True)):
        checks.append(Check(f"probes.{k}.min_temperature", lowest, WITHIN))
        checks.append(Check(f"probes.{k}.temperature", last, WITHIN))
    origin = "An explicit enthalpy grid with nodes 2.5 cm apart; by validation/enthalpy_section.py"
    yield Benchmark("cleared-road", origin, [*checks, BALANCE], digits=4)
