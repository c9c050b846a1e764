"""The same cases in NGSolve, with curved high-order elements and nothing that a heat flow does not need."""

import math
from dataclasses import dataclass
from typing import Any

import ngsolve as ng
from netgen import occ
from netgen.meshing import MeshingParameters

Case = dict[str, Any]
DAY = 86400.0
ng.ngsglobals.msg_level = 0


@dataclass(frozen=True)
class Settings:
    order: int
    grading: float
    # Elements per radian on a circle.
    curvature: float
    # Where unbounded ground ends, m.
    far: float
    # The element size at the corners of boards and channels, m; 0 leaves them alone.
    corners: float = 0.0
    # Passes of mesh smoothing.
    smoothing: int = 1
    # Whether to solve only the right half of a case that is symmetric about x = 0.
    mirrored: bool = False


def outline(corners: list[tuple[float, float]]) -> Any:
    plane = occ.WorkPlane().MoveTo(*corners[0])
    for corner in corners[1:]:
        plane.LineTo(*corner)
    return plane.Close().Face()


def rectangle(left: float, right: float, top: float, bottom: float) -> Any:
    return outline([(left, top), (right, top), (right, bottom), (left, bottom)])


def named(face: Any, name: str) -> Any:
    face.edges.name = name
    return face


def parts(case: Case, left: float, right: float, deep: float) -> list[tuple[Any, str | None]]:
    """Faces from the lowest to the uppermost, in the plane of x and depth."""
    stack: list[tuple[Any, str | None]] = [
        (rectangle(left, right, 0, deep), case["ground"]["material"])
    ]
    top = 0.0
    for layer in case["ground"].get("layers", []):
        stack.append((rectangle(left, right, top, top + layer["thickness"]), layer["material"]))
        top += layer["thickness"]
    for trench in case.get("trenches", []):
        x, low, foot = trench["x"], trench["depth"], trench["bottom_width"] / 2
        for layer in trench["fill"]:
            high, head = low - layer["thickness"], foot + trench["slope"] * layer["thickness"]
            stack.append(
                (
                    outline([(x - head, high), (x + head, high), (x + foot, low), (x - foot, low)]),
                    layer["material"],
                )
            )
            low, foot = high, head
    for region in case.get("regions", []):
        if circle := region.get("circle"):
            face = occ.Circle((circle["x"], circle["depth"]), circle["diameter"] / 2).Face()
        else:
            face = rectangle(*region["rectangle"]["x"], *region["rectangle"]["depth"])
        stack.append((face, region["material"]))
    for channel in case.get("channels", []):
        for wall, material in ((channel["wall"], channel["material"]), (0, None)):
            across, down = channel["width"] / 2 + wall, channel["height"] / 2 + wall
            face = rectangle(
                channel["x"] - across,
                channel["x"] + across,
                channel["depth"] - down,
                channel["depth"] + down,
            )
            stack.append((face if material else named(face, "air"), material))
    return stack


def build_mesh(case: Case, settings: Settings, surface_size: float = 0.0) -> Any:
    deep = case["bottom"]["depth"] if "bottom" in case else settings.far
    half = min(settings.far, 5 * deep)
    stack = parts(case, 0 if settings.mirrored else -half, half, deep)
    for k, pipe in enumerate(case["pipes"]):
        layers = pipe.get("layers", [])
        for count in range(len(layers), -1, -1):
            radius = pipe["diameter"] / 2 + sum(layer["thickness"] for layer in layers[:count])
            face = occ.Circle((pipe["x"], pipe["depth"]), radius).Face()
            if count == 0 or (count == len(layers) and "channels" in case):
                named(face, "air" if count else f"pipe{k}")
            stack.append((face, layers[count - 1]["material"] if count else None))
    faces = []
    for k, (face, material) in enumerate(stack):
        if material:
            if settings.mirrored and k > 0:
                face = face * stack[0][0]
            for cover, _ in stack[k + 1 :]:
                (low, high), (start, end) = face.bounding_box, cover.bounding_box
                if (
                    start.x < high.x
                    and low.x < end.x
                    and start.y < high.y - 1e-6
                    and low.y + 1e-6 < end.y
                ):
                    face = face - cover
            face.faces.name = material
            faces.append(face)
    shape = occ.Glue(faces)
    for edge in shape.edges:
        if min(abs(edge.center.y), abs(edge.center.y - deep)) < 1e-9:
            edge.name = "bottom" if edge.center.y > 1e-9 else "surface"
    sizes = MeshingParameters(
        grading=settings.grading,
        curvaturesafety=settings.curvature,
        optsteps2d=settings.smoothing,
        parallel_meshing=False,
    )
    for vertex in shape.vertices if settings.corners else []:
        if abs(vertex.p.x) < 0.9 * half:
            sizes.RestrictH(vertex.p.x, vertex.p.y, 0, settings.corners)
    for k in range(-int(3 / surface_size), int(3 / surface_size) + 1) if surface_size else []:
        for row in range(int(2 / surface_size) + 1):
            sizes.RestrictH(k * surface_size, row * surface_size, 0, surface_size)
    mesh = ng.Mesh(occ.OCCGeometry(shape, dim=2).GenerateMesh(sizes))
    mesh.Curve(settings.order)
    return mesh


def held_edges(case: Case) -> dict[str, float]:
    sides = {name: case[name] for name in ("surface", "bottom") if name in case}
    bodies = sides | {f"pipe{k}": pipe for k, pipe in enumerate(case["pipes"])}
    return {
        name: body["temperature"]
        for name, body in bodies.items()
        if "temperature" in body and "heat_transfer" not in body
    }


def steady(case: Case, settings: Settings) -> list[float]:
    """The heat flow of each pipe. Idle pipes and a channel's air are one unknown each."""
    mesh, held = build_mesh(case, settings), held_edges(case)
    lumps = {f"pipe{k}": 1e8 for k, pipe in enumerate(case["pipes"]) if "heat_flow" in pipe}
    if "channels" in case:
        lumps["air"] = case["channels"][0]["heat_transfer"]
    numbers = [ng.NumberSpace(mesh, definedon=mesh.Boundaries(name)) for name in lumps]
    space = ng.FESpace([ng.H1(mesh, order=settings.order, dirichlet="|".join(held)), *numbers])
    (u, *lumped), (v, *tests) = space.TnT()
    form, load = ng.BilinearForm(space, symmetric=True, condense=True), ng.LinearForm(space)
    conductivity = mesh.MaterialCF(
        {name: m["conductivity"] for name, m in case["materials"].items()}
    )
    form += conductivity * ng.grad(u) * ng.grad(v) * ng.dx
    for (name, film), lump, test in zip(lumps.items(), lumped, tests, strict=True):
        form += film * (u - lump) * (v - test) * ng.ds(name)
    if film := case["surface"].get("heat_transfer"):
        form += film * u * v * ng.ds("surface")
        load += film * case["surface"]["temperature"] * v * ng.ds("surface")
    state, marker = ng.GridFunction(space), ng.GridFunction(space)
    state.components[0].Set(mesh.BoundaryCF(held), definedon=mesh.Boundaries("|".join(held)))
    form.Assemble()
    load.Assemble()
    inverse = form.mat.Inverse(space.FreeDofs(coupling=True), inverse="sparsecholesky")
    state.vec.data += inverse * (load.vec - form.mat * state.vec).Evaluate()
    residual = (form.mat * state.vec - load.vec).Evaluate()
    flows = []
    for name in (f"pipe{k}" for k in range(len(case["pipes"]))):
        marker.components[0].Set(float(name in held), definedon=mesh.Boundaries(name))
        flows.append(float(ng.InnerProduct(residual, marker.vec)))
    return [2 * flow for flow in flows] if settings.mirrored else flows


def year(case: Case, order: int, size: float, steps: int) -> list[float]:
    """The probes at the end of a run: enthalpy by backward differences, and damped Newton steps."""
    mesh = build_mesh(case, Settings(order, 0.4, 1.5, 15), size)
    held, season, soil = held_edges(case), case["season"], case["materials"]["soil"]
    space = ng.H1(mesh, order=order, dirichlet="|".join(held))
    u, v = space.TnT()
    now, before, earlier, frozen_at = (ng.GridFunction(space) for _ in range(4))
    now.Set(season["initial_temperature"])
    before.vec.data = earlier.vec.data = now.vec
    frozen_at.Set(mesh.BoundaryCF(held), definedon=mesh.Boundaries("|".join(held)))
    now.vec.data = ng.Projector(space.FreeDofs(), True) * now.vec + frozen_at.vec

    def share(t: Any) -> Any:
        return ng.IfPos(t, 0, ng.IfPos(t + soil["freezing_range"], -t / soil["freezing_range"], 1))

    def by_material(key: str, change: Any = 0) -> Any:
        return mesh.MaterialCF(
            {
                name: m[key] + (change if name == "soil" else 0)
                for name, m in case["materials"].items()
            }
        )

    latent = mesh.MaterialCF({"soil": soil["latent_heat"]}, default=0)

    def heat(t: Any) -> Any:
        return by_material("heat_capacity") * t - latent * share(t)

    air, carried, seconds = ng.Parameter(0), ng.Parameter(0), season["days"] * DAY / steps
    conductivity = by_material(
        "conductivity", (soil["frozen_conductivity"] - soil["conductivity"]) * share(frozen_at)
    )
    rate = (
        (1 + carried) * (heat(u) - heat(before)) - carried * (heat(before) - heat(earlier))
    ) / seconds
    form = ng.BilinearForm(space, symmetric=True)
    form += (rate * v + conductivity * ng.grad(u) * ng.grad(v)).Compile() * ng.dx(bonus_intorder=1)
    form += case["surface"]["heat_transfer"] * (u - air) * v * ng.ds("surface")
    residual, change, free, inverse = (
        now.vec.CreateVector(),
        now.vec.CreateVector(),
        ng.Projector(space.FreeDofs(), True),
        None,
    )

    def unbalanced() -> float:
        form.Apply(now.vec, residual)
        residual.data = free * residual
        return float(residual.Norm())

    for step in range(1, steps + 1):
        wave, day = season["air"], step * seconds / DAY
        air.Set(
            wave["mean"]
            - wave["amplitude"] * math.cos(2 * math.pi * (day - wave["coldest_day"]) / 365)
        )
        carried.Set(0.5 if step > 1 else 0)
        frozen_at.vec.data = 2 * before.vec - earlier.vec if step > 2 else now.vec
        now.vec.data = frozen_at.vec
        size = unbalanced()
        for _ in range(30):
            form.AssembleLinearization(now.vec)
            if inverse is None:
                inverse = form.mat.Inverse(space.FreeDofs(), inverse="sparsecholesky")
            else:
                inverse.Update()
            change.data = inverse * residual
            now.vec.data -= change
            for _ in range(8):
                if (left := unbalanced()) < size:
                    break
                change *= 0.5
                now.vec.data += change
            size = left
            if abs(change.FV().NumPy()).max() < 0.02:
                break
        earlier.vec.data = before.vec
        before.vec.data = now.vec
    return [float(now(mesh(probe["x"], probe["depth"]))) for probe in case["probes"]]
