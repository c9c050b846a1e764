"""The examples of sections VII to IX of the Thermit album."""

from math import exp, log, pi

from . import Figures
from .equations import thickness, thickness_for_skin

# The conductivity of the album's board.
BOARD = 0.03


def standstill() -> Figures:
    """Eq. IV.24, for water at 5 °C that stands 4 h in a 140 × 4.5 mm pipe, in air at −40 °C.

    Supports add a quarter to the loss. The film's resistance is 0.05, by the album's table 2.
    """
    water = pi / 4 * 0.131**2
    steel = pi / 4 * 0.14**2 - water
    cooling, freezing = 5 * (water + 0.9 * steel) / (5 + 2 * 40), 10 * water / 40
    resistance = 1.25 * 4 / (2326 * (cooling + freezing))
    return {
        "resistance, m·K/W": resistance,
        "thickness, mm": thickness(0.14, BOARD, resistance - 0.05),
    }


def buried() -> Figures:
    """Eqs. VI.35 and IV.32: a 219 mm pipe at 5 °C may lose 11 W/m, 1.4 m deep in ground at −17.6."""
    backfill = (0.4 + 1.0) / (0.4 / 2.03 + 1.0 / 2.33)
    resistance = (5 + 17.6) / 11
    numerator = 2 * pi * resistance + log(0.219) / BOARD - log(4 * 1.4) / backfill
    outer = exp(numerator / (1 / BOARD - 1 / backfill))
    return {"backfill, W/(m·K)": backfill, "thickness, mm": 1e3 * (outer - 0.219) / 2}


def dew() -> Figures:
    """Eq. V.13: a 529 mm pipe at −20 °C in air at 18 °C. Table 10 lets the skin be 5.4 K colder."""
    return {"thickness, mm": thickness_for_skin(0.529, BOARD, 7, (18 + 20) / 5.4 - 1)}


def examples() -> dict[str, Figures]:
    return {
        "Thermit VII, standstill": standstill(),
        "Thermit VIII, buried": buried(),
        "Thermit IX, dew": dew(),
    }
