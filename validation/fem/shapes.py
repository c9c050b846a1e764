"""The shapes of a case, in the plane of x and depth, in the order in which they cover each other."""

from dataclasses import dataclass
from typing import Any

Case = dict[str, Any]
Point = tuple[float, float]

# The keys that the reference understands. It refuses any other, so that none is silently ignored.
CONDITION = {"temperature", "heat_transfer"}
KEYS = {
    "ground": {"material", "layers"},
    "surface": CONDITION,
    "bottom": CONDITION | {"depth"},
    "left": CONDITION | {"x"},
    "right": CONDITION | {"x"},
    "trenches": {"x", "depth", "bottom_width", "slope", "fill"},
    "regions": {"material", "rectangle", "polygon", "circle"},
    "channels": {"name", "x", "depth", "width", "height", "wall", "material", "heat_transfer"},
    "pipes": {"name", "x", "depth", "diameter", "layers", "temperature", "heat_flow"},
    "probes": {"name", "x", "depth"},
    "layers": {"material", "thickness"},
    "materials": {"conductivity", "conductivity_slope", "frozen_conductivity", "freezing_range"},
}
# Half the width of the ground over a bottom, in its depths. The pipes' field falls at least as
# exp(−π·x/2D), and a wall's effect on them as the square of that: 1e-11 here.
STRIP_WIDTH = 8
# In unbounded ground, layers end at this share of the way to the wall, as Netgen fails on longer
# slivers. The error falls as the cube of that distance, and is about 1e-7 at 400 m.
LAYER_REACH = 0.1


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


@dataclass(frozen=True)
class Domain:
    """The rectangle of ground that is meshed, m."""

    left: float
    right: float
    bottom: float


def check_keys(case: Case) -> None:
    """Raises a ValueError for a key that the reference does not understand."""
    tables = {key: value for key, value in case.items() if key != "title"}
    tables["materials"] = list(case["materials"].values())
    tables["layers"] = [layer for pipe in case.get("pipes", []) for layer in pipe.get("layers", [])]
    for name, table in tables.items():
        for item in table if isinstance(table, list) else [table]:
            if unknown := item.keys() - KEYS.get(name, set()):
                raise ValueError(f"the reference does not know {sorted(unknown)} in {name}")


def domain(case: Case, far: float) -> Domain:
    """A side that the case leaves out becomes an insulated wall, at most `far` metres away."""
    bottom = case.get("bottom", {}).get("depth", far)
    half = min(far, STRIP_WIDTH * bottom)
    return Domain(
        case.get("left", {}).get("x", -half), case.get("right", {}).get("x", half), bottom
    )


def rectangle(left: float, right: float, top: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def ground_shapes(case: Case, within: Domain) -> list[Shape]:
    left, right = within.left, within.right
    shapes, top = [Shape(rectangle(left, right, 0, within.bottom), case["ground"]["material"])], 0.0
    if case.keys().isdisjoint({"bottom", "left", "right"}):
        left, right = LAYER_REACH * left, LAYER_REACH * right
    for layer in case["ground"].get("layers", []):
        bottom = top + layer["thickness"]
        shapes.append(Shape(rectangle(left, right, top, bottom), layer["material"]))
        top = bottom
    return shapes


def trench_shapes(trench: Case) -> list[Shape]:
    shapes = []
    x, floor, foot = trench["x"], trench["depth"], trench["bottom_width"] / 2
    for layer in trench["fill"]:
        height = layer.get("thickness", floor)
        top, head = floor - height, foot + trench.get("slope", 0) * height
        corners = [(x - head, top), (x + head, top), (x + foot, floor), (x - foot, floor)]
        shapes.append(Shape(corners, layer["material"]))
        floor, foot = top, head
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
        shapes.append(Shape(Circle(pipe["x"], pipe["depth"], radius), layer["material"], boundary))
    return shapes[::-1]


def skin(index: int, pipe: Case) -> str:
    """The name of a pipe's outermost boundary."""
    return f"skin{index}" if pipe.get("layers") else f"bore{index}"


def all_shapes(case: Case, within: Domain) -> list[Shape]:
    shapes = ground_shapes(case, within)
    for trench in case.get("trenches", []):
        shapes += trench_shapes(trench)
    shapes += [region_shape(region) for region in case.get("regions", [])]
    for index, channel in enumerate(case.get("channels", [])):
        shapes += channel_shapes(index, channel)
    for index, pipe in enumerate(case.get("pipes", [])):
        shapes += pipe_shapes(index, pipe)
    return shapes
