"""The reference answer of a case, and its uncertainty.

The case is solved on a fixed sequence of ever finer meshes, until two in a row agree. Nothing here
sees groundtherm's answer, so a reference cannot be refined because it disagrees.
"""

import multiprocessing
import resource
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass

import ngsolve as ng
from scipy.optimize import NoConvergence

from .conduction import Conduction
from .front import has_fronts, refine_front
from .groundwater import Convection
from .meshing import MeshError, check_areas, triangulate
from .shapes import Case, all_shapes, check_keys, domain

ng.ngsglobals.msg_level = 0

# Each ring of elements round a corner is this share of the one outside it. The optimum for a
# singular point is 0.17 (Gui and Babuška 1986), and a little more keeps the elements' shape.
CORNER_RATIO = 0.25
# The last correction of the iteration, K: under 1e-7 of the usual span of temperatures.
ITERATION_TOLERANCE = 2e-6
# Halvings along a front. Elements start at about half their distance from a pipe, and end at 1 %.
FRONT_PASSES = 6
# The relative uncertainty at which a sequence stops: a tenth of the finest tolerance that is checked
# against it.
SMOOTH_TARGET = 1e-6
FROZEN_TARGET = 1e-5
FLOWING_TARGET = 1e-5
# Processor time for one mesh, s. Most take under 5, and Netgen can loop for ever at a cusp.
TIME_LIMIT = 90


@dataclass(frozen=True)
class Resolution:
    order: int
    # Elements on a circle, in radii. They grow away from it by half this share of the distance.
    size: float
    # Rings of elements round each corner.
    corner_rings: int
    # Where unbounded ground ends, m. The error falls as the square of the pipes' depth over this.
    far: float
    # Elements on a freezing front, as a share of their distance from the nearest pipe.
    front_size: float = 0.0


# Every setting changes from one mesh to the next, so that the difference shows every error.
SMOOTH = [
    Resolution(5, 0.75, 5, 4000),
    Resolution(6, 0.6, 7, 6000),
    Resolution(7, 0.5, 9, 8000),
    Resolution(8, 0.4, 11, 10000),
    Resolution(9, 0.33, 13, 12000),
]
# A high order gains nothing at a kink, so frozen ground gets small elements instead.
FROZEN = [
    Resolution(3, 0.7, 3, 2000, 0.12),
    Resolution(4, 0.6, 4, 4000, 0.06),
    Resolution(4, 0.45, 6, 6000, 0.03),
    Resolution(5, 0.4, 8, 8000, 0.015),
]
# Flowing water sweeps away what a near wall would send back.
FLOWING = [
    Resolution(4, 0.75, 4, 200),
    Resolution(5, 0.6, 6, 300),
    Resolution(6, 0.5, 8, 400),
    Resolution(7, 0.4, 10, 500),
]


@dataclass(frozen=True)
class Answer:
    # Of each pipe, W/m.
    heat_flows: list[float]
    # In °C, by their paths in the result of `groundtherm solve`.
    temperatures: dict[str, float]


@dataclass(frozen=True)
class Reference:
    heat_flows: list[float]
    temperatures: dict[str, float]
    # The largest changes from the mesh before, W/m and K.
    heat_flow_uncertainty: float
    temperature_uncertainty: float
    # The place of the last mesh in its sequence, from 1.
    mesh: int

    def relative_uncertainty(self) -> float:
        """As a share of the largest heat flow or, with no pipe, of the largest temperature."""
        if self.heat_flows:
            return self.heat_flow_uncertainty / max(map(abs, self.heat_flows))
        return self.temperature_uncertainty / max(map(abs, self.temperatures.values()))


def solve(case: Case, resolution: Resolution) -> Answer:
    within = domain(case, resolution.far)
    table = case.get("groundwater", {}).get("table")
    mesh, areas = triangulate(all_shapes(case, within), within, resolution.size, table)
    if resolution.front_size:
        refine_front(case, mesh, resolution.front_size, FRONT_PASSES)
    mesh.RefineHP(resolution.corner_rings, CORNER_RATIO)
    mesh.Curve(resolution.order)
    check_areas(mesh, areas, resolution.order)
    physics = Conduction if table is None else Convection
    field = physics(case, mesh, resolution.order, 6 if resolution.front_size else 2)
    field.solve(ITERATION_TOLERANCE)
    return Answer(field.heat_flows(), field.temperatures())


def limit_time() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (TIME_LIMIT, TIME_LIMIT))


def solve_apart(case: Case, resolution: Resolution) -> Answer:
    """Solves in a process of its own, which Netgen may crash. Any failure is a MeshError."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork"), limit_time) as pool:
        try:
            return pool.submit(solve, case, resolution).result()
        except BrokenProcessPool as error:
            raise MeshError("NGSolve crashed or ran out of time") from error
        except NoConvergence as error:
            raise MeshError("the iteration did not converge") from error


def compare(coarse: Answer, fine: Answer, mesh: int) -> Reference:
    flows = [abs(a - b) for a, b in zip(coarse.heat_flows, fine.heat_flows, strict=True)]
    kelvins = [abs(value - coarse.temperatures[path]) for path, value in fine.temperatures.items()]
    return Reference(fine.heat_flows, fine.temperatures, max(flows, default=0), max(kelvins), mesh)


def reference(case: Case) -> Reference:
    """Refines until the relative uncertainty is within its target, or the sequence ends.

    A mesh that fails is skipped. With fewer than two left, this raises a MeshError.
    """
    check_keys(case)
    sequence, target = (FROZEN, FROZEN_TARGET) if has_fronts(case) else (SMOOTH, SMOOTH_TARGET)
    if "groundwater" in case:
        sequence, target = FLOWING, FLOWING_TARGET
    previous, found, failure = None, None, ""
    for mesh, resolution in enumerate(sequence, 1):
        try:
            answer = solve_apart(case, resolution)
        except MeshError as error:
            failure = str(error)
            continue
        if previous:
            found = compare(previous, answer, mesh)
            if found.relative_uncertainty() <= target:
                break
        previous = answer
    if found is None:
        raise MeshError(failure)
    return found
