"""Shapes to curved triangles, with Netgen (Schöberl 1997). The mesh's y is the depth."""

import math
from collections import defaultdict
from itertools import pairwise
from typing import Any

import ngsolve as ng
import numpy as np
from netgen import occ
from netgen.meshing import MeshingParameters
from numpy.typing import NDArray

from .shapes import Circle, Domain, Shape, rectangle

# Lengths under this are zero, m. It is the tolerance of Open CASCADE, which cuts the shapes.
TOUCHING = 1e-7
# A narrower gap is meshed as if it were this wide, m. Without a floor, a crossing has no size.
LEAST_GAP = 2e-4
# Points on a circle at which its gaps are measured: 3 mm apart on the largest pipe.
CIRCLE_SAMPLES = 1500
# Elements along the whole section at a size of 1, so that a plain plate has enough of them.
LEAST_DIVISIONS = 8
# The share of a material's area by which its elements may miss it. A lost or folded element is
# far over this, and the error of curved edges far under.
AREA_TOLERANCE = 1e-3
# Ends the name of a material where it lies under the water table, and outside the pipes.
SUBMERGED = "_submerged"
# In groundwater, elements are at most this many metres at a size of 1, as far as layouts reach.
WAKE_SIZE = 0.6
LAYOUT_REACH = 4.0


class MeshError(Exception):
    """Netgen gave no mesh, or one that is not the case's."""


def face_of(shape: Shape) -> Any:
    outline = shape.outline
    if isinstance(outline, Circle):
        face = occ.Circle((outline.x, outline.depth), outline.radius).Face()
    else:
        x, depth = np.array(outline).T
        is_anticlockwise = x @ np.roll(depth, -1) > depth @ np.roll(x, -1)
        first, *others = outline if is_anticlockwise else outline[::-1]
        pen = occ.WorkPlane().MoveTo(*first)
        for corner in others:
            pen.LineTo(*corner)
        face = pen.Close().Face()
    if shape.boundary:
        face.edges.name = shape.boundary
    return face


def boxes_overlap(one: Any, other: Any) -> bool:
    (low, high), (start, end) = one.bounding_box, other.bounding_box
    return bool(start.x < high.x and low.x < end.x and start.y < high.y and low.y < end.y)


def visible_parts(shapes: list[Shape], flooded: Shape | None) -> list[Any]:
    """What later shapes leave of each solid one, named by its material."""
    faces, parts = [face_of(shape) for shape in shapes], []
    for index, shape in enumerate(shapes):
        if shape.material is None:
            continue
        part = faces[index]
        for cover in faces[index + 1 :]:
            if len(part.faces) and boxes_overlap(part, cover):
                part = part - cover
        named = {shape.material: part}
        if flooded and not shape.is_pipe and len(part.faces):
            water = face_of(flooded)
            named = {shape.material: part - water, shape.material + SUBMERGED: part * water}
        for name, piece in named.items():
            for face in piece.faces:
                face.name = name
                parts.append(face)
    return parts


def name_sides(section: Any, within: Domain) -> None:
    faces = set(pairwise(complex(*point) for point in within.surface))
    for edge in section.edges:
        x, depth = edge.center.x, edge.center.y
        distances = {
            "surface": gaps(np.array([complex(x, depth)]), set(), faces)[0],
            "bottom": within.bottom - depth,
            "left": x - within.left,
            "right": within.right - x,
        }
        for side, distance in distances.items():
            if abs(distance) < TOUCHING:
                edge.name = side


def straight_edges(section: Any) -> set[tuple[complex, complex]]:
    """The ends of each, as x + i·depth."""
    found = set()
    for edge in section.edges:
        start, end = complex(edge.start.x, edge.start.y), complex(edge.end.x, edge.end.y)
        if edge.mass - abs(end - start) < TOUCHING:
            found.add((start, end))
    return found


def gaps(
    points: NDArray[np.complexfloating], circles: set[Circle], lines: set[tuple[complex, complex]]
) -> NDArray[np.float64]:
    """The distance from each point to the nearest of these boundaries."""
    nearest = np.full(len(points), np.inf)
    for circle in circles:
        to_centre = abs(points - complex(circle.x, circle.depth))
        nearest = np.minimum(nearest, abs(to_centre - circle.radius))
    for start, end in lines:
        along = np.clip(((points - start) / (end - start)).real, 0, 1)
        nearest = np.minimum(nearest, abs(points - start - along * (end - start)))
    return nearest


def element_sizes(section: Any, shapes: list[Shape], size: float) -> Any:
    """On a circle of radius r, a gap g widens over a length of √(r·g): elements are `size` of that."""
    low, high = section.bounding_box
    sizes = MeshingParameters(
        maxh=size * max(high.x - low.x, high.y - low.y) / LEAST_DIVISIONS,
        grading=size / 2,
        curvaturesafety=1 / size,
        optsteps2d=2,
        parallel_meshing=False,
    )
    circles = {shape.outline for shape in shapes if isinstance(shape.outline, Circle)}
    lines = straight_edges(section)
    turn = np.exp(2j * math.pi * np.arange(CIRCLE_SAMPLES) / CIRCLE_SAMPLES)
    for circle in sorted(circles, key=repr):
        points = complex(circle.x, circle.depth) + circle.radius * turn
        widths = np.clip(gaps(points, circles - {circle}, lines), LEAST_GAP, circle.radius)
        for point, width in zip(points, widths, strict=True):
            sizes.RestrictH(point.real, point.imag, 0, size * math.sqrt(circle.radius * width))
    # The field at a corner is as small as the shortest edge that ends there.
    for start, end in sorted(lines, key=repr):
        for point in (start, end):
            sizes.RestrictH(point.real, point.imag, 0, size * abs(end - start) / 2)
    return sizes


def mark_corners(section: Any) -> None:
    """Marks the ends of all edges for geometric refinement, but for the seam of a whole circle."""
    for edge in section.edges:
        if math.hypot(edge.end.x - edge.start.x, edge.end.y - edge.start.y) > TOUCHING:
            edge.vertices.hpref = 1


def resolve_wakes(sizes: Any, size: float) -> None:
    for x in np.arange(-LAYOUT_REACH, LAYOUT_REACH, WAKE_SIZE * size):
        for depth in np.arange(0, LAYOUT_REACH, WAKE_SIZE * size):
            sizes.RestrictH(x, depth, 0, WAKE_SIZE * size)


def triangulate(
    shapes: list[Shape], within: Domain, size: float, table: float | None = None
) -> tuple[Any, dict[str, float]]:
    """The mesh, still with straight edges, and the true area of each material."""
    flooded = None
    if table is not None:
        flooded = Shape(rectangle(within.left, within.right, table, within.bottom), None)
    parts = visible_parts(shapes, flooded)
    areas: dict[str, float] = defaultdict(float)
    for part in parts:
        areas[part.name] += part.mass
    section = occ.Glue(parts)
    name_sides(section, within)
    mark_corners(section)
    geometry = occ.OCCGeometry(section, dim=2)
    sizes = element_sizes(section, shapes, size)
    if flooded:
        resolve_wakes(sizes, size)
    try:
        return ng.Mesh(geometry.GenerateMesh(sizes)), areas
    except Exception as error:
        raise MeshError(f"Netgen failed: {error}") from error


def check_areas(mesh: Any, areas: dict[str, float], order: int) -> None:
    for material, area in areas.items():
        meshed = ng.Integrate(1, mesh, definedon=mesh.Materials(material), order=2 * order)
        # The ground is vast, so its miss is set against one square metre.
        if abs(meshed - area) > AREA_TOLERANCE * min(area, 1):
            raise MeshError(f"the elements of {material} cover {meshed} m², not {area}")
