"""Refines a mesh along the fronts of frost and of drying, where the field has a kink inside the elements."""

from typing import Any

import ngsolve as ng
import numpy as np

from .conduction import FREEZING_RANGE, Conduction
from .shapes import Case

# The front is only being located, so a quadratic field to 0.01 K will do.
LOCATING_ORDER = 2
LOCATING_TOLERANCE = 0.01
# Corners and middles of the edges of the unit triangle.
SAMPLES = [(0, 0), (1, 0), (0, 1), (0.5, 0), (0, 0.5), (0.5, 0.5)]


def kinks(material: Case) -> list[float]:
    """The temperatures at which its λ bends or jumps."""
    found = [material["drying_temperature"]] if "drying_temperature" in material else []
    if "frozen_conductivity" in material:
        found += [0.0, -material.get("freezing_range", FREEZING_RANGE)]
    return found


def has_fronts(case: Case) -> bool:
    return any(map(kinks, case["materials"].values()))


def elements_to_split(field: Conduction, size: float) -> list[bool]:
    """Those in which λ has a kink, and which are over `size` times their distance from a pipe."""
    mesh, case = field.mesh, field.case
    numbers = mesh.MaterialCF({name: k for k, name in enumerate(case["materials"])})
    points = mesh.MapToAllElements(ng.IntegrationRule(SAMPLES, [0] * len(SAMPLES)), ng.VOL)
    sampled = ng.CF((ng.x, ng.y, field.temperature, numbers))(points)
    x, depth, temperature, number = sampled.T.reshape(4, -1, len(SAMPLES))
    coldest, warmest = temperature.min(axis=1), temperature.max(axis=1)
    has_kink = np.zeros(mesh.ne, dtype=bool)
    for k, material in enumerate(case["materials"].values()):
        for kink in kinks(material):
            has_kink |= (number[:, 0] == k) & (coldest < kink) & (warmest > kink)
    distances = [np.hypot(x - pipe["x"], depth - pipe["depth"]) for pipe in case["pipes"]]
    extent = np.hypot(np.ptp(x, axis=1), np.ptp(depth, axis=1))
    is_large = extent > size * np.min(distances, axis=(0, 2))
    return list((has_kink & is_large).tolist())


def refine_front(case: Case, mesh: Any, size: float, passes: int) -> None:
    for _ in range(passes):
        mesh.Curve(LOCATING_ORDER)
        field = Conduction(case, mesh, LOCATING_ORDER, extra_quadrature=2)
        field.solve(LOCATING_TOLERANCE)
        flags = elements_to_split(field, size)
        if not any(flags):
            return
        mesh.SetRefinementFlags(flags)
        mesh.Refine()
