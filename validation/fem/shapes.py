"""The shapes of a case, in the plane of x and depth, in the order in which they cover each other."""

from dataclasses import dataclass
from typing import Any

import numpy as np

Case = dict[str, Any]
Point = tuple[float, float]

# The keys that the reference understands. It refuses any other, so that none is silently ignored.
CONDITION = {"temperature", "heat_transfer"}
KEYS = {
    "ground": {"material", "layers"},
    "surface": CONDITION | {"profile"},
    "groundwater": {"table", "gradient", "darcy_flux"},
    "bottom": CONDITION | {"depth"},
    "left": CONDITION | {"x"},
    "right": CONDITION | {"x"},
    "trenches": {"x", "depth", "bottom_width", "slope", "fill"},
    "regions": {"material", "rectangle", "polygon", "circle"},
    "channels": {"name", "x", "depth", "width", "height", "wall", "material", "heat_transfer"},
    "pipes": {"name", "x", "depth", "diameter", "layers", "temperature", "heat_flow"},
    "probes": {"name", "x", "depth"},
    "layers": {"material", "thickness"},
    "materials": {
        "conductivity",
        "conductivity_slope",
        "frozen_conductivity",
        "freezing_range",
        "drying_temperature",
        "dry_conductivity",
        "hydraulic_conductivity",
    },
}
# Half the width of the ground over a bottom, in its depths. The pipes' field falls at least as
# exp(−π·x/2D), and a wall's effect on them as the square of that: 1e-11 here.
STRIP_WIDTH = 8
# In unbounded ground, layers end at this share of the way to the wall, as Netgen fails on longer
# slivers. The error falls as the cube of that distance, and is about 1e-7 at 400 m.
LAYER_REACH = 0.1
# The height of the air that is cut away over the surface's highest point, m.
SKY = 5.0
# The heights at which a trench's wall is tested for lying in the air: under a millimetre apart.
WALL_SAMPLES = 20_000


@dataclass(frozen=True)
class Circle:
    x: float
    depth: float
    radius: float


@dataclass(frozen=True)
class Shape:
    outline: Circle | list[Point]
    # None is a hole: a pipe's bore or a channel's air.
    material: str | None
    # The name of the outline's edges, where a condition or a result needs one.
    boundary: str | None = None
    # Water goes round a pipe, whatever its layers are made of.
    is_pipe: bool = False


@dataclass(frozen=True)
class Domain:
    """The ground that is meshed, m."""

    left: float
    right: float
    bottom: float
    # From the left side to the right one.
    surface: list[Point]


def check_keys(case: Case) -> None:
    """Raises a ValueError for a key that the reference does not understand."""
    tables = {key: value for key, value in case.items() if key != "title"}
    tables["materials"] = list(case["materials"].values())
    tables["layers"] = [layer for pipe in case.get("pipes", []) for layer in pipe.get("layers", [])]
    for name, table in tables.items():
        for item in table if isinstance(table, list) else [table]:
            if unknown := item.keys() - KEYS.get(name, set()):
                raise ValueError(f"the reference does not know {sorted(unknown)} in {name}")


def surface_line(case: Case, left: float, right: float) -> list[Point]:
    """The sides must lie beyond the ends of the profile."""
    profile = [(x, depth) for x, depth in case["surface"].get("profile", [])]
    if not profile:
        return [(left, 0), (right, 0)]
    if not left < profile[0][0] <= profile[-1][0] < right:
        raise ValueError("the reference knows no side that cuts the profile")
    return [(left, profile[0][1]), *profile, (right, profile[-1][1])]


def domain(case: Case, far: float) -> Domain:
    """A side that the case leaves out becomes an insulated wall, at most `far` metres away."""
    bottom = case.get("bottom", {}).get("depth", far)
    profile = case["surface"].get("profile", [[0, 0]])
    reach, top = max(abs(x) for x, _ in profile), min(depth for _, depth in profile)
    half = far if "groundwater" in case else min(far, reach + STRIP_WIDTH * (bottom - top))
    left, right = case.get("left", {}).get("x", -half), case.get("right", {}).get("x", half)
    return Domain(left, right, bottom, surface_line(case, left, right))


def rectangle(left: float, right: float, top: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def over(line: list[Point], lowered: float = 0.0) -> list[Point]:
    """All that lies over a line, once that is `lowered`."""
    sky = min(depth for _, depth in line) - SKY
    return [(line[0][0], sky), *((x, depth + lowered) for x, depth in line), (line[-1][0], sky)]


def ground_shapes(case: Case, within: Domain) -> list[Shape]:
    """The ground, and then its layers from the lowest up. They rise into the air, which covers them."""
    left, right = within.left, within.right
    ground = [*within.surface, (right, within.bottom), (left, within.bottom)]
    if case.keys().isdisjoint({"bottom", "left", "right", "groundwater"}):
        left, right = LAYER_REACH * left, LAYER_REACH * right
    layers, bottom = [], 0.0
    for layer in case["ground"].get("layers", []):
        bottom += layer["thickness"]
        layers.append(Shape(over(surface_line(case, left, right), bottom), layer["material"]))
    return [Shape(ground, case["ground"]["material"]), *layers[::-1]]


def trench_shapes(trench: Case, surface: list[Point]) -> list[Shape]:
    """A wall goes straight up from where it first comes out of the ground."""
    x, floor, slope = trench["x"], trench["depth"], trench.get("slope", 0)
    xs, depths = np.array(surface).T
    whole = floor - depths.min() + SKY / 2
    heights = np.linspace(0, whole, WALL_SAMPLES)

    def wall(side: int, low: float, high: float) -> list[Point]:
        foot = x + side * trench["bottom_width"] / 2
        is_out = floor - heights < np.interp(foot + side * slope * heights, xs, depths)
        out = float(heights[min(is_out.argmax() + 1, WALL_SAMPLES - 1)])
        bends = [low, out, high] if slope and low < out < high else [low, high]
        return [(foot + side * slope * min(height, out), floor - height) for height in bends]

    shapes, low, room = [], 0.0, floor - np.interp(x, xs, depths)
    for layer in trench["fill"]:
        high = low + layer.get("thickness", np.inf)
        high = whole if high > room - 1e-9 else high
        if low < high:
            shapes.append(Shape(wall(1, low, high) + wall(-1, low, high)[::-1], layer["material"]))
        low = high
    return shapes


def region_shape(region: Case) -> Shape:
    if circle := region.get("circle"):
        outline = Circle(circle["x"], circle["depth"], circle["diameter"] / 2)
        return Shape(outline, region["material"])
    if box := region.get("rectangle"):
        return Shape(rectangle(*box["x"], *box["depth"]), region["material"])
    return Shape([(x, depth) for x, depth in region["polygon"]], region["material"])


def channel_shapes(index: int, channel: Case) -> list[Shape]:
    def box(margin: float) -> list[Point]:
        x, depth = channel["x"], channel["depth"]
        across, down = channel["width"] / 2 + margin, channel["height"] / 2 + margin
        return rectangle(x - across, x + across, depth - down, depth + down)

    return [Shape(box(channel["wall"]), channel["material"]), Shape(box(0), None, f"air{index}")]


def pipe_shapes(index: int, pipe: Case) -> list[Shape]:
    radius, layers = pipe["diameter"] / 2, pipe.get("layers", [])
    shapes = [Shape(Circle(pipe["x"], pipe["depth"], radius), None, f"bore{index}")]
    for count, layer in enumerate(layers, 1):
        radius += layer["thickness"]
        boundary = skin(index, pipe) if count == len(layers) else None
        outline = Circle(pipe["x"], pipe["depth"], radius)
        shapes.append(Shape(outline, layer["material"], boundary, is_pipe=True))
    return shapes[::-1]


def skin(index: int, pipe: Case) -> str:
    """The name of a pipe's outermost boundary."""
    return f"skin{index}" if pipe.get("layers") else f"bore{index}"


def all_shapes(case: Case, within: Domain) -> list[Shape]:
    shapes = ground_shapes(case, within)
    for trench in case.get("trenches", []):
        shapes += trench_shapes(trench, within.surface)
    shapes += [region_shape(region) for region in case.get("regions", [])]
    for index, channel in enumerate(case.get("channels", [])):
        shapes += channel_shapes(index, channel)
    for index, pipe in enumerate(case.get("pipes", [])):
        shapes += pipe_shapes(index, pipe)
    return [*shapes, Shape(over(within.surface), None)]
