"""The handbooks' closed-form methods, in SI units. docs/reference/formulas.md gives sources and limits."""

import json
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._records import Array
from ._values import to_json


class Pipe(NamedTuple):
    """A buried pipe. Its `layers` are pairs of thickness and conductivity, outward."""

    x: float
    depth: float
    diameter: float
    layers: Sequence[tuple[float, float]] = ()
    heat_transfer: float | None = None


class Channel(NamedTuple):
    """A channel by its clear section. Its `wall` is outer width, outer height and conductivity."""

    x: float
    depth: float
    width: float
    height: float
    pipes: Sequence[Pipe]
    wall: tuple[float, float, float] | None = None
    heat_transfer: float = 8.0


def _call(name: str, *arguments: object) -> Any:
    return json.loads(_native.formula(name, to_json(arguments)))


def layer_resistance(inner_diameter: float, outer_diameter: float, conductivity: float) -> float:
    """Of a cylindrical layer, m·K/W."""
    return float(_call("layer_resistance", inner_diameter, outer_diameter, conductivity))


def film_resistance(diameter: float, heat_transfer: float) -> float:
    """Of a film on a cylinder, m·K/W."""
    return float(_call("film_resistance", diameter, heat_transfer))


def ground_resistance(axis_depth: float, diameter: float, conductivity: float) -> float:
    """Forchheimer's formula, m·K/W."""
    return float(_call("ground_resistance", axis_depth, diameter, conductivity))


def deep_ground_resistance(axis_depth: float, diameter: float, conductivity: float) -> float:
    """Its deep form, for a depth of two diameters or more."""
    return float(_call("deep_ground_resistance", axis_depth, diameter, conductivity))


def equivalent_depth(depth: float, conductivity: float, heat_transfer: float) -> float:
    """The depth with the surface's film added as ground, m."""
    return float(_call("equivalent_depth", depth, conductivity, heat_transfer))


def mutual_resistance(
    offset: float, first_depth: float, second_depth: float, conductivity: float
) -> float:
    """Between two pipes that lie `offset` apart along x, m·K/W."""
    return float(_call("mutual_resistance", offset, first_depth, second_depth, conductivity))


def rectangular_channel_resistance(
    depth: float, width: float, height: float, conductivity: float
) -> float:
    """Of the wall and the ground round a rectangular channel, m·K/W."""
    return float(_call("rectangular_channel_resistance", depth, width, height, conductivity))


def stefan_frost_depth(
    frozen_conductivity: float, freezing_index: float, latent_heat: float
) -> float:
    """From an index in K·days and a latent heat in J/m³, m."""
    return float(_call("stefan_frost_depth", frozen_conductivity, freezing_index, latent_heat))


def dew_point(air: float, humidity: float) -> float:
    """At a relative humidity from 0 to 1, °C."""
    return float(_call("dew_point", air, humidity))


def outlet_temperature(
    length: float,
    mass_flow: float,
    inlet: float,
    ambient: float,
    resistance: float,
    local_losses: float = 1.0,
) -> float:
    """Of water that cools along a line, °C."""
    return float(
        _call("outlet_temperature", length, mass_flow, inlet, ambient, resistance, local_losses)
    )


def sp22_frost_depth(
    soil: Literal["clay", "fine-sand", "coarse-sand", "gravel"], monthly_means: ArrayLike
) -> float:
    """By SP 22.13330, from twelve monthly means of the air, m."""
    return float(_call("sp22_frost_depth", soil, monthly_means))


def backfill_conductivity(layers: Sequence[tuple[float, float]]) -> float:
    """The mean over layers given as thickness and conductivity."""
    return float(_call("backfill_conductivity", layers))


def pipe_in_air(
    diameter: float,
    layers: Sequence[tuple[float, float]],
    temperature: float,
    air: float,
    heat_transfer: float,
) -> tuple[float, float]:
    """The loss in W/m, and the skin's temperature."""
    loss, skin = _call("pipe_in_air", diameter, layers, temperature, air, heat_transfer)
    return loss, skin


def heat_flows(resistances: ArrayLike, temperatures: ArrayLike, ambient: float) -> Array:
    """The losses that a resistance matrix gives for the pipes' temperatures, W/m."""
    return np.array(_call("heat_flows", resistances, temperatures, ambient))


def buried_resistances(pipes: Sequence[Pipe], conductivity: float, deep: bool = False) -> Array:
    """The matrix by Forchheimer's formula and mutual influence."""
    return np.array(_call("buried_resistances", pipes, conductivity, deep))


def multipole_resistances(pipes: Sequence[Pipe], conductivity: float, order: int = 10) -> Array:
    """The matrix by multipoles: exact, as the order grows, in uniform ground under a held surface."""
    return np.array(_call("multipole_resistances", pipes, conductivity, order))


def ground_temperature(
    pipes: Sequence[Pipe],
    conductivity: float,
    flows: ArrayLike,
    ambient: float,
    x: float,
    depth: float,
) -> float:
    """At a point, from line sources and their images, °C."""
    return float(_call("ground_temperature", pipes, conductivity, flows, ambient, x, depth))


def wallenten_pair(
    first: Pipe, second: Pipe, conductivity: float, first_order: bool = True
) -> Array:
    """The matrix of two equal pipes side by side."""
    return np.array(_call("wallenten_pair", first, second, conductivity, first_order))


def en13941_pair(first: Pipe, second: Pipe, conductivity: float) -> Array:
    """The same in the form of EN 13941, from the true depths."""
    return np.array(_call("en13941_pair", first, second, conductivity))


def wallenten_twin(
    depth: float,
    carrier_diameter: float,
    spacing: float,
    insulation_diameter: float,
    insulation_conductivity: float,
    conductivity: float,
    first_order: bool = True,
) -> Array:
    """The matrix of two carriers, `spacing` apart, in one casing."""
    twin = [depth, carrier_diameter, spacing, insulation_diameter, insulation_conductivity]
    return np.array(_call("wallenten_twin", twin, conductivity, first_order))


def channel_resistances(
    channels: Sequence[Channel],
    conductivity: float,
    form: Literal["exact", "deep", "rectangular"] = "exact",
) -> Array:
    """The matrix of the pipes in one or more channels, channel by channel."""
    data = [(each[:4], each.wall, each.heat_transfer, each.pipes) for each in channels]
    return np.array(_call("channel_resistances", data, conductivity, form))
