"""Pipes in air whose film is computed, by the libraries ht and CoolProp.

Run by itself, it prints the values that the tests quote.
"""

import math
from collections.abc import Iterator

import ht
from CoolProp.CoolProp import PropsSI
from scipy import constants, integrate, optimize

from exact import closed_form
from expected import Benchmark, Check

# Of a loss. groundtherm's air is a dilute gas, which conducts 0.1 to 0.2 % less than CoolProp's.
WITHIN = 3e-3
# Diameter in m, temperature in °C, emissivity, and thickness in m of a layer of 0.05 W/(m·K).
PIPES = [(0.219, 300, 0.8, 0), (0.022, 5, 0.9, 0), (1.02, 90, 0.1, 0), (0.108, -40, 0.3, 0.02)]


def loss(diameter: float, skin: float, air: float, wind: float, emissivity: float = 0.8) -> float:
    """W/m, by Churchill's two correlations and radiation."""
    skin, air = skin + 273.15, air + 273.15
    film = (skin + air) / 2
    conductivity, viscosity, density, prandtl = (
        PropsSI(name, "T", film, "P", 101325, "Air") for name in ("L", "V", "D", "Prandtl")
    )
    kinematic = viscosity / density
    grashof = 9.81 * abs(skin - air) / film * diameter**3 / kinematic**2
    free = ht.Nu_horizontal_cylinder_Churchill_Chu(prandtl, grashof)
    forced = ht.Nu_cylinder_Churchill_Bernstein(wind * diameter / kinematic, prandtl)
    convection = (free**3 + forced**3) ** (1 / 3) * conductivity / diameter * (skin - air)
    radiation = emissivity * constants.Stefan_Boltzmann * (skin**4 - air**4)
    return float(math.pi * diameter * (convection + radiation))


def pipe_loss(pipe: tuple[float, float, float, float], air: float, wind: float) -> float:
    diameter, temperature, emissivity, thickness = pipe
    outer = diameter + 2 * thickness
    resistance = math.log(outer / diameter) / (2 * math.pi * 0.05)

    def through_film(skin: float) -> float:
        return loss(outer, skin, air, wind, emissivity)

    def misfit(skin: float) -> float:
        return skin + resistance * through_film(skin) - temperature

    return through_film(optimize.brentq(misfit, air, temperature))


def outlet(inlet: float, length: float, flow: float) -> float:
    """Of water in a bare pipe of 57 mm, in calm air at 0 °C."""
    cooling = integrate.solve_ivp(
        lambda _, water: [-loss(0.057, water[0], 0, 0) / (flow * 4187)],
        (0, length),
        [inlet],
        rtol=1e-8,
    )
    return float(cooling.y[0, -1])


def benchmarks() -> Iterator[Benchmark]:
    rows = [
        f"{{ diameter = {diameter}, temperature = {temperature}, emissivity = {emissivity}"
        + (
            f', layers = [{{ material = "wool", thickness = {thickness} }}] }},'
            if thickness
            else " },"
        )
        for diameter, temperature, emissivity, thickness in PIPES
    ]
    for name, air, wind in [("calm", 20, 0), ("wind", -20, 5)]:
        lines = [
            "materials.wool.conductivity = 0.05",
            f"air = {{ temperature = {air}, wind_speed = {wind} }}",
        ]
        case = "\n".join([*lines, "pipes = [", *rows, "]"])
        losses = [pipe_loss(pipe, air, wind) for pipe in PIPES]
        checks = [Check(f"pipes.{k}.heat_flow", q, WITHIN * abs(q)) for k, q in enumerate(losses)]
        origin = "Churchill's correlations from ht, with the air of CoolProp, and grey radiation"
        title = f"Pipes with an emissivity, in {wind} m/s"
        yield closed_form(f"air-film-{name}", title, case, origin, checks, program="air_film.py")


if __name__ == "__main__":
    print(f"hot, calm: {loss(0.219, 300, -20, 0):.0f} W/m")
    print(f"thin, 10 m/s: {loss(0.022, 5, -20, 10):.0f} W/m")
    print(f"0.1 kg/s from 140 °C, after 300 m: {outlet(140, 300, 0.1):.2f} °C")
    for celsius in (4, 80, 150):
        density = PropsSI("D", "T", celsius + 273.15, "Q", 0, "Water")
        print(f"water at {celsius} °C: {density:.2f} kg/m³")
