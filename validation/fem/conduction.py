"""Galerkin's method for ∇·(λ(T)∇T) = 0 on one mesh."""

from dataclasses import dataclass
from typing import Any

import ngsolve as ng
import numpy as np
from numpy.typing import NDArray
from scipy import optimize

from .meshing import SUBMERGED
from .shapes import Case, skin

SIDES = ("surface", "bottom", "left", "right")
# Defaults of the case format: the film in a channel, W/(m²·K), and the freezing range, K.
CHANNEL_FILM = 8.0
FREEZING_RANGE = 0.1
# The iteration cannot settle on a jump of λ, so it is spread evenly over this many kelvins. That
# leaves ∫λ dT as it is, outside them.
DRYING_WIDTH = 0.2
# The film that ties a bore to its contents' one temperature, W/(m²·K). It is 20 nm of soil.
CONTACT_FILM = 1e8
# The iteration of λ(T) takes 10 to 30 steps where it converges.
MOST_ITERATIONS = 80


@dataclass(frozen=True)
class Lump:
    """A body of one unknown temperature: a channel's air, or the contents of a pipe with a heat flow."""

    boundary: str
    # W/(m²·K)
    film: float
    # What it gives off, W/m² of its boundary.
    flux: float = 0.0


def conductivity(case: Case, mesh: Any, temperature: Any) -> Any:
    """λ as docs/reference/case-file.md defines it, with the freezing point at 0 °C."""
    laws = {}
    for name, material in case["materials"].items():
        law = ng.CF(material["conductivity"])
        if slope := material.get("conductivity_slope"):
            law = law + slope * temperature
        if frozen := material.get("frozen_conductivity"):
            share = -temperature / material.get("freezing_range", FREEZING_RANGE)
            law = ng.IfPos(share, ng.IfPos(share - 1, frozen, law + share * (frozen - law)), law)
        if dry := material.get("dry_conductivity"):
            share = 0.5 + (temperature - material["drying_temperature"]) / DRYING_WIDTH
            law = ng.IfPos(share, ng.IfPos(share - 1, dry, law + share * (dry - law)), law)
        laws[name] = laws[name + SUBMERGED] = law
    return mesh.MaterialCF(laws)


def held_temperatures(case: Case) -> dict[str, float]:
    bodies = {side: case[side] for side in SIDES if side in case}
    bodies |= {f"bore{index}": pipe for index, pipe in enumerate(case.get("pipes", []))}
    return {
        name: body["temperature"]
        for name, body in bodies.items()
        if "temperature" in body and "heat_transfer" not in body
    }


def lumps(case: Case) -> list[Lump]:
    """The channels in their order, then the pipes with a heat flow."""
    found, pipes = [], list(enumerate(case.get("pipes", [])))
    for number, channel in enumerate(case.get("channels", [])):
        wetted = [f"air{number}"]
        for index, pipe in pipes:
            across, down = abs(pipe["x"] - channel["x"]), abs(pipe["depth"] - channel["depth"])
            if across < channel["width"] / 2 and down < channel["height"] / 2:
                if not pipe.get("layers"):
                    raise ValueError("the reference needs a layer on each pipe in a channel")
                wetted.append(skin(index, pipe))
        found.append(Lump("|".join(wetted), channel.get("heat_transfer", CHANNEL_FILM)))
    for index, pipe in pipes:
        if "heat_flow" in pipe:
            flux = pipe["heat_flow"] / (np.pi * pipe["diameter"])
            found.append(Lump(f"bore{index}", CONTACT_FILM, flux))
    return found


class Conduction:
    """The field of a case on a mesh. Its unknowns are the temperature, then one for each lump."""

    is_symmetric = True

    def __init__(self, case: Case, mesh: Any, order: int, extra_quadrature: int) -> None:
        self.case, self.mesh, self.order, self.lumps = case, mesh, order, lumps(case)
        self.extra_quadrature = extra_quadrature
        held = self.held()
        spaces = [ng.H1(mesh, order=order, dirichlet="|".join(held))]
        spaces += [
            ng.NumberSpace(mesh, definedon=mesh.Boundaries(it.boundary)) for it in self.lumps
        ]
        self.space = ng.FESpace(spaces)
        self.state = ng.GridFunction(self.space)
        self.temperature = self.state.components[0]
        if held:
            self.temperature.Set(mesh.BoundaryCF(held), definedon=mesh.Boundaries("|".join(held)))
        self.balance = ng.BilinearForm(self.space, nonassemble=True)
        self.balance += self.weak_form(self.space.TrialFunction()[0], with_air=True)

    def held(self) -> dict[str, Any]:
        """The temperature of each boundary that has one."""
        return dict(held_temperatures(self.case))

    def weak_form(self, temperature_of_laws: Any, with_air: bool) -> Any:
        """The heat that leaves each unknown. Without the air and the sources it is bilinear."""
        (u, *lumped), (v, *lump_tests) = self.space.TnT()
        flux = conductivity(self.case, self.mesh, temperature_of_laws) * ng.grad(u)
        form = flux * ng.grad(v) * ng.dx(bonus_intorder=self.extra_quadrature)
        for side in SIDES:
            if film := self.case.get(side, {}).get("heat_transfer"):
                excess = u - self.case[side]["temperature"] if with_air else u
                form += film * excess * v * ng.ds(side)
        for lump, value, test in zip(self.lumps, lumped, lump_tests, strict=True):
            form += lump.film * (u - value) * (v - test) * ng.ds(lump.boundary, bonus_intorder=4)
            if lump.flux and with_air:
                form += -lump.flux * test * ng.ds(lump.boundary, bonus_intorder=4)
        return form

    def residual(self) -> Any:
        residual = self.state.vec.CreateVector()
        self.balance.Apply(self.state.vec, residual)
        return residual

    def inverse(self) -> Any:
        """Solves with λ as it now is. The unknowns inside elements are condensed out."""
        form = ng.BilinearForm(self.space, symmetric=self.is_symmetric, condense=True)
        form += self.weak_form(self.temperature, with_air=False)
        form.Assemble()
        method = "sparsecholesky" if self.is_symmetric else "umfpack"
        coupled = form.mat.Inverse(self.space.FreeDofs(coupling=True), inverse=method)
        identity = ng.IdentityMatrix()
        outward, inward = form.harmonic_extension_trans, form.harmonic_extension
        return (identity + inward) @ coupled @ (identity + outward) + form.inner_solve

    def solve(self, tolerance: float) -> None:
        """Corrects the defect with one factorisation, to `tolerance` kelvin (Anderson 1965)."""
        values = self.state.vec.FV().NumPy()
        inverse = self.inverse()
        self.state.vec.data -= inverse * self.residual()
        constants = {"conductivity", "hydraulic_conductivity"}
        if any(material.keys() - constants for material in self.case["materials"].values()):
            inverse = self.inverse()

        def correction(guess: NDArray[np.float64]) -> NDArray[np.float64]:
            values[:] = guess
            step = self.state.vec.CreateVector()
            step.data = inverse * self.residual()
            return -np.array(step.FV().NumPy())

        # SciPy's unused test of the step divides infinity by itself.
        with np.errstate(invalid="ignore"):
            values[:] = optimize.anderson(
                correction,
                values.copy(),
                alpha=1,
                f_tol=tolerance,
                maxiter=MOST_ITERATIONS,
                line_search=None,
            )

    def heat_flows(self) -> list[float]:
        """Each pipe's, W/m, from the residual on its bore: twice the order of the gradient there."""
        residual, marker, flows = self.residual(), ng.GridFunction(self.space), []
        for index, pipe in enumerate(self.case.get("pipes", [])):
            is_held = float("temperature" in pipe)
            marker.components[0].Set(is_held, definedon=self.mesh.Boundaries(f"bore{index}"))
            flows.append(float(ng.InnerProduct(residual, marker.vec)) + pipe.get("heat_flow", 0))
        return flows

    def mean_temperature(self, boundary: str) -> float:
        total, length = ng.Integrate(
            ng.CF((self.temperature, 1)),
            self.mesh,
            definedon=self.mesh.Boundaries(boundary),
            order=2 * self.order,
        )
        return float(total / length)

    def temperatures(self) -> dict[str, float]:
        """In °C, by their paths in the result of `groundtherm solve`."""
        found = {}
        for index, pipe in enumerate(self.case.get("pipes", [])):
            path = f"pipes.{pipe['name']}"
            found[f"{path}.temperature"] = self.mean_temperature(f"bore{index}")
            found[f"{path}.surface_temperature"] = self.mean_temperature(skin(index, pipe))
        for index, channel in enumerate(self.case.get("channels", [])):
            air = self.state.components[1 + index].vec[0]
            found[f"channels.{channel['name']}.air_temperature"] = float(air)
        for probe in self.case.get("probes", []):
            point = self.mesh(probe["x"], probe["depth"])
            found[f"probes.{probe['name']}.temperature"] = float(self.temperature(point))
        return found
