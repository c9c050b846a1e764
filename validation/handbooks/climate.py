"""The sun's radiation, Gumbel's fit and the cosine of a given index, each by another route."""

import numpy as np
from scipy import optimize, stats

from . import Figures

# Of ten invented winters, K·days.
INDICES = np.array([820, 1130, 960, 1410, 700, 1040, 1250, 890, 1580, 1010])
# Angles that go evenly round a day or a year.
TURN = 2 * np.pi * (np.arange(200_000) + 0.5) / 200_000


def radiation(latitude: float, day: float) -> float:
    """MJ/(m²·day): the sun's height summed through the day, with FAO-56's orbit."""
    north, season = np.radians(latitude), 2 * np.pi * day / 365
    declination = 0.409 * np.sin(season - 1.39)
    height = np.sin(north) * np.sin(declination)
    height += np.cos(north) * np.cos(declination) * np.cos(TURN)
    return float(0.0820 * 24 * 60 * (1 + 0.033 * np.cos(season)) * height.clip(0).mean())


def gumbel(years: int) -> float:
    variates = stats.gumbel_r.ppf(np.arange(1, INDICES.size + 1) / (INDICES.size + 1))
    scale = INDICES.std(ddof=1) / variates.std()
    return float(stats.gumbel_r.isf(1 / years, INDICES.mean() - scale * variates.mean(), scale))


def amplitude(mean: float, index: float) -> float:
    def excess(amplitude: float) -> float:
        return float(365 * (amplitude * np.cos(TURN) - mean).clip(0).mean() - index)

    return float(optimize.brentq(excess, 0, 100))


def examples() -> dict[str, Figures]:
    return {
        "FAO-56, radiation": {
            "20° S on day 246, MJ/(m²·day)": radiation(-20, 246),
            "60° N on day 172, MJ/(m²·day)": radiation(60, 172),
        },
        "Gumbel, ten winters": {
            f"index of {years} years, K·days": gumbel(years) for years in (10, 50, 100)
        },
        "Cosine of 1200 K·days": {"amplitude round 5 °C, K": amplitude(5, 1200)},
    }
