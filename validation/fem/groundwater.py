"""Darcy's flow under a level table, and the heat that it carries. Undisturbed ground must not freeze."""

from typing import Any

import ngsolve as ng
from scipy.optimize import NoConvergence

from .conduction import FREEZING_RANGE, Conduction
from .meshing import LAYOUT_REACH, SUBMERGED
from .shapes import Case

# Of water, J/(m³·K).
HEAT_CAPACITY = 4.19e6
# What is tight conducts this share of the greatest flux, so that it has a head too.
TIGHT = 1e-10
# Ties the head to 0 by this share of its stiffness over a square metre, as no side holds it.
ANCHOR = 1e-11
# The flow and the frost agree after about 15 turns.
MOST_TURNS = 60


def far_fluxes(case: Case) -> dict[str, float]:
    """The Darcy flux in each material where nothing disturbs it, m/s."""
    water, ground = case["groundwater"], case["ground"]["material"]
    materials = case["materials"].items()
    permeable = {name: it.get("hydraulic_conductivity", 0) for name, it in materials}
    if "gradient" in water:
        gradient = water["gradient"]
    else:
        permeable[ground] = permeable[ground] or 1
        gradient = water["darcy_flux"] / permeable[ground]
    return {name: gradient * conductivity for name, conductivity in permeable.items()}


class Darcy:
    """The `flux` in m/s. Each stratum's far flux passes through the two sides."""

    def __init__(self, case: Case, mesh: Any, order: int) -> None:
        fluxes = far_fluxes(case)
        greatest = max(fluxes.values(), key=abs)
        space = ng.H1(mesh, order=order)
        # The temperature that the frost is taken from. At 0 °C nothing is frozen.
        self.temperature, self.disturbance = ng.GridFunction(space), ng.GridFunction(space)
        shares = {}
        for name, flux in fluxes.items():
            thawed = 1 + self.temperature / case["materials"][name].get(
                "freezing_range", FREEZING_RANGE
            )
            open_share = ng.IfPos(thawed, ng.IfPos(thawed - 1, 1, thawed), 0)
            shares[name + SUBMERGED] = TIGHT + flux / greatest * open_share
        share = mesh.MaterialCF(shares, default=TIGHT)
        u, v = space.TnT()
        inside = ng.dx(bonus_intorder=order)
        self.stiffness = ng.BilinearForm(
            share * (ng.grad(u) * ng.grad(v) + ANCHOR * u * v) * inside
        )
        on_side = ng.BoundaryFromVolumeCF(share) * v
        self.load = ng.LinearForm(space)
        self.load += share * ng.grad(v)[0] * inside
        self.load += on_side * ng.ds("left") - on_side * ng.ds("right")
        self.flux = greatest * share * (ng.CF((1, 0)) - ng.grad(self.disturbance))
        self.solve()

    def solve(self) -> None:
        inverse = self.stiffness.Assemble().mat.Inverse(inverse="sparsecholesky")
        self.disturbance.vec.data = inverse * self.load.Assemble().vec


def undisturbed(case: Case) -> Any:
    """The temperature of level ground with nothing in it, by its resistances in series."""
    surface, materials = case["surface"], case["materials"]
    if "bottom" not in case:
        return surface["temperature"]
    bottom = case["bottom"]
    strata = [*case["ground"].get("layers", []), {**case["ground"], "thickness": bottom["depth"]}]
    above = whole = 1 / surface["heat_transfer"] if "heat_transfer" in surface else 0.0
    top = 0.0
    for stratum in strata:
        thickness = min(stratum["thickness"], bottom["depth"] - top)
        conductivity = materials[stratum["material"]]["conductivity"]
        passed = ng.IfPos(ng.y - top - thickness, thickness, ng.IfPos(ng.y - top, ng.y - top, 0))
        above, whole = above + passed / conductivity, whole + thickness / conductivity
        top += thickness
    return surface["temperature"] + (bottom["temperature"] - surface["temperature"]) * above / whole


class Convection(Conduction):
    """The water comes in at the temperature of undisturbed ground, through a wall far upstream."""

    is_symmetric = False

    def __init__(self, case: Case, mesh: Any, order: int, extra_quadrature: int) -> None:
        if case.keys() & {"left", "right"} or "profile" in case["surface"]:
            raise ValueError("the reference knows groundwater in level, endless ground only")
        self.darcy = Darcy(case, mesh, order)
        self.carried = HEAT_CAPACITY * self.darcy.flux
        super().__init__(case, mesh, order, extra_quadrature)

    def solve(self, tolerance: float) -> None:
        """Where anything is given a temperature below 0 °C, the flow and the heat are solved in turn."""
        super().solve(tolerance)
        bodies = [*self.case.get("pipes", []), self.case["surface"], self.case.get("bottom", {})]
        if all(body.get("temperature", 0) >= 0 for body in bodies):
            return
        assumed, found = self.darcy.temperature.vec.FV().NumPy(), self.temperature.vec.FV().NumPy()
        for _ in range(MOST_TURNS):
            assumed[:] = found
            self.darcy.solve()
            super().solve(tolerance)
            if abs(found - assumed).max() < 100 * tolerance:
                return
        raise NoConvergence

    def held(self) -> dict[str, Any]:
        upstream = "left" if max(far_fluxes(self.case).values()) > 0 else "right"
        return super().held() | {upstream: undisturbed(self.case)}

    def weak_form(self, temperature_of_laws: Any, with_air: bool) -> Any:
        """Beyond the layout the elements are too large for Galerkin's method, and get diffusion
        along the flow (Hughes and Brooks 1979). That leaves undisturbed ground as it is."""
        u, v = self.space.TrialFunction()[0], self.space.TestFunction()[0]
        speed = ng.Norm(self.carried) + 1e-30
        excess = speed * ng.specialcf.mesh_size / (2 * self.order) - 1
        is_far = ng.IfPos(ng.x**2 + ng.y**2 - 2 * LAYOUT_REACH**2, 1, 0)
        diffusion = is_far * ng.IfPos(excess, excess, 0) / speed**2
        test = v + diffusion * (self.carried * ng.grad(v))
        carried = (self.carried * ng.grad(u) * test).Compile() * ng.dx(bonus_intorder=self.order)
        return super().weak_form(temperature_of_laws, with_air) + carried
