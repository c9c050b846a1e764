"""Examples 1 to 11 of Kopko 2002, with the conductivities as the book rounds them."""

from math import hypot, log, pi

from . import Figures
from .equations import (
    deep_ground,
    equivalent_diameter,
    film,
    ground,
    layer,
    mutual,
    pair_losses,
    thickness,
    thickness_for_skin,
)

SUPPLY, RETURN = "supply loss, W/m", "return loss, W/m"
# On pipes and walls in a channel, by the book's appendix 10.
CHANNEL_FILM = 8
# Of a channel's wall, by its appendix 3.
CONCRETE = 1.6


def in_air() -> Figures:
    """80 mm of wool under 0.8 mm of steel, in air at −2 °C."""
    outside = layer(0.586, 0.5876, 40) + film(0.5876, 30)
    supply = (86 + 2) / (layer(0.426, 0.586, 0.054) + outside)
    back = (46 + 2) / (layer(0.426, 0.586, 0.05) + outside)
    bare = (86 + 2) / film(0.426, 30)
    return {SUPPLY: supply, RETURN: back, "efficiency, share": 1 - supply / bare}


def channel() -> Figures:
    """The air's temperature is that of eq. 24, with the ground at 3 °C."""
    outside = layer(0.626, 0.642, 0.175) + film(0.642, CHANNEL_FILM)
    supply, back = (layer(0.426, 0.626, wool) + outside for wool in (0.06, 0.054))
    inner, outer = equivalent_diameter(2.1, 1.2), equivalent_diameter(2.38, 1.47)
    figures = {}
    for form, label in ((deep_ground, ""), (ground, " by the exact form")):
        away = film(inner, CHANNEL_FILM) + layer(inner, outer, CONCRETE) + form(1.2, outer, 0.62)
        air = (86 / supply + 46 / back + 3 / away) / (1 / supply + 1 / back + 1 / away)
        figures[f"supply loss{label}, W/m"] = (86 - air) / supply
        figures[f"return loss{label}, W/m"] = (46 - air) / back
        figures[f"air{label}, °C"] = air
    return figures


def thickness_for_norm(diameter: float, wool: float, excess: float, norm: float) -> float:
    """Eqs. 17 and 18, in mm, which take the film on a diameter 0.1 m over the pipe's."""
    return thickness(diameter, wool, excess / norm - film(diameter + 0.1, CHANNEL_FILM))


def thickness_in_a_channel() -> Figures:
    return {
        "supply thickness, mm": thickness_for_norm(0.426, 0.06, 86 - 3, 82),
        "return thickness, mm": thickness_for_norm(0.426, 0.054, 46 - 3, 33),
    }


def two_channels() -> Figures:
    """Each channel's air is its pipe's temperature less the fall across the insulation and film."""
    outside = layer(0.769, 0.773, 0.15) + film(0.773, CHANNEL_FILM)
    to_air = [layer(0.529, 0.769, wool) + outside for wool in (0.059, 0.054)]
    inner, outer = equivalent_diameter(1.2, 1.2), equivalent_diameter(1.4, 1.37)
    away = film(inner, CHANNEL_FILM) + layer(inner, outer, CONCRETE) + deep_ground(1.5, outer, 0.94)
    own = [resistance + away for resistance in to_air]
    supply, back = pair_losses(own, mutual(1.5, 1.2, 0.94), [90 - 5, 50 - 5])
    return {
        "supply thickness, mm": thickness_for_norm(0.529, 0.059, 90 - 5, 98),
        "return thickness, mm": thickness_for_norm(0.529, 0.054, 50 - 5, 38),
        SUPPLY: supply,
        RETURN: back,
        "supply air, °C": 90 - supply * to_air[0],
        "return air, °C": 50 - back * to_air[1],
    }


def phenolic_pair(supply: float, back: float) -> Figures:
    """The pipes of examples 5 and 9 at these temperatures, in ground at 5 °C."""
    own = layer(0.377, 0.677, 0.055) + layer(0.677, 0.689, 0.175) + deep_ground(1.6, 0.689, 1.24)
    losses = pair_losses([own, own], mutual(1.6, 0.88, 1.24), [supply - 5, back - 5])
    return {SUPPLY: losses[0], RETURN: losses[1]}


def buried_thickness() -> Figures:
    """The norm is 113 W/m, times the factor 0.8 of the book's appendix 15."""
    return {"thickness, mm": thickness(0.377, 0.055, (90 - 5) / (0.8 * 113))}


def preinsulated_pair() -> Figures:
    own = layer(0.273, 0.4, 0.027) + deep_ground(1.0, 0.4, 1.2)
    supply, back = pair_losses([own, own], mutual(1.0, 0.65, 1.2), [130 - 5, 70 - 5])
    return {SUPPLY: supply, RETURN: back}


def skin_temperature() -> Figures:
    """A pipe at 150 °C whose skin may be at 45 °C in a room at 25 °C, with the film of eq. 11."""
    coefficient = 10.3 + 0.052 * (45 - 25)
    return {"thickness, mm": thickness_for_skin(0.426, 0.06, coefficient, (150 - 45) / (45 - 25))}


def ground_point() -> Figures:
    """Eq. 42, at a depth of 0.5 m and 0.4 m from the supply pipe toward the return."""
    figures = phenolic_pair(110, 60)
    temperature = 5.0
    for loss, across in ((figures[SUPPLY], 0.4), (figures[RETURN], 0.4 - 0.88)):
        to_image, to_axis = hypot(across, 0.5 + 1.6), hypot(across, 0.5 - 1.6)
        temperature += loss / (2 * pi * 1.24) * log(to_image / to_axis)
    return figures | {"ground, °C": temperature}


def line() -> Figures:
    """Eq. 44: 54 W/m over 800 m with β = 1.2, from 20 kg/s of water at 4186 J/(kg·K)."""
    return {"outlet, °C": 100 - 54 * 800 * 1.2 / (20 * 4186)}


def yearly_cost(millimetres: int) -> float:
    """Eqs. 47 to 52: heat at 5 a MWh for 8400 h with β = 1.15, and insulation at 50 a m³.

    The insulation's price, with 8 % of upkeep, is paid back in 8 years.
    """
    outer = 0.377 + 2e-3 * millimetres
    resistance = layer(0.377, outer, 0.055) + deep_ground(1.6, outer, 1.24)
    megawatt_hours = 1e-6 * (90 - 5) * 1.15 * 8400 / resistance
    volume = pi / 4 * (outer**2 - 0.377**2)
    return 5 * megawatt_hours + 50 * volume * 1.08 / 8


def cheapest() -> Figures:
    best = min((80, 100, 120, 150, 200), key=yearly_cost)
    return {"best of five thicknesses, mm": best, "least cost, per m and year": yearly_cost(best)}


def examples() -> dict[str, Figures]:
    return {
        "Kopko 1, in air": in_air(),
        "Kopko 2, channel": channel(),
        "Kopko 3, thickness in a channel": thickness_in_a_channel(),
        "Kopko 4, two channels": two_channels(),
        "Kopko 5, buried pair": phenolic_pair(90, 50),
        "Kopko 6, buried thickness": buried_thickness(),
        "Kopko 7, pre-insulated pair": preinsulated_pair(),
        "Kopko 8, skin temperature": skin_temperature(),
        "Kopko 9, ground point": ground_point(),
        "Kopko 10, line": line(),
        "Kopko 11, cheapest thickness": cheapest(),
    }
