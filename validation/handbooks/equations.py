"""The equations of Kopko 2002 that several examples share."""

from math import acosh, exp, hypot, log, pi

from scipy.special import lambertw


def layer(inner: float, outer: float, conductivity: float) -> float:
    """Eq. 4, between two diameters."""
    return log(outer / inner) / (2 * pi * conductivity)


def film(diameter: float, coefficient: float) -> float:
    """Eq. 7."""
    return 1 / (pi * diameter * coefficient)


def equivalent_diameter(width: float, height: float) -> float:
    """Eq. 6: four times the area over the perimeter."""
    return 4 * width * height / (2 * (width + height))


def ground(depth: float, diameter: float, conductivity: float) -> float:
    """Eq. 13, Forchheimer's."""
    return acosh(2 * depth / diameter) / (2 * pi * conductivity)


def deep_ground(depth: float, diameter: float, conductivity: float) -> float:
    """Eq. 14."""
    return log(4 * depth / diameter) / (2 * pi * conductivity)


def mutual(depth: float, spacing: float, conductivity: float) -> float:
    """Eq. 30, Shubin's."""
    return log(hypot(1, 2 * depth / spacing)) / (2 * pi * conductivity)


def pair_losses(own: list[float], shared: float, excess: list[float]) -> tuple[float, float]:
    """Eqs. 31 and 32, in W/m, from each pipe's resistance and its excess over the ground."""
    determinant = own[0] * own[1] - shared**2
    supply = (excess[0] * own[1] - excess[1] * shared) / determinant
    back = (excess[1] * own[0] - excess[0] * shared) / determinant
    return supply, back


def thickness(diameter: float, conductivity: float, resistance: float) -> float:
    """Eq. 20, in mm: the layer that has this resistance."""
    return 1e3 * diameter / 2 * (exp(2 * pi * conductivity * resistance) - 1)


def thickness_for_skin(diameter: float, conductivity: float, film: float, drops: float) -> float:
    """Eq. 40, in mm. `drops` is the fall of temperature in the layer over that in the film.

    The books read the root of B·ln B = c from a table; it is exp(W(c)), with Lambert's W.
    """
    ratio = exp(lambertw(2 * conductivity * drops / (film * diameter)).real)
    return 1e3 * diameter / 2 * (ratio - 1)
