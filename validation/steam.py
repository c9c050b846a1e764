"""The steam main of appendix 6 of MU 34-70-080-84, by SciPy's Runge–Kutta and CoolProp's IF97.

    dh/dx = −β·(T − t₀)/(R·G)        dp/dx = −(1 + α)·0.0106·G²/(ρ·d^5.25)

Run by itself, it sets `groundtherm line --steam` against this on random lines.
"""

import json
import math
import random
import subprocess
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from CoolProp.CoolProp import PropsSI
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import programs
from expected import Benchmark, Check, recomputed

KELVIN = 273.15
LOCAL_LOSSES, LOCAL_DROPS = 1.25, 0.25
# The difference allowed in a temperature, K.
TEMPERATURE = 0.02


def water(output: str, pressure: float, name: str, value: float) -> float:
    return float(PropsSI(output, "P", pressure, name, value, "IF97::Water"))


def state(pressure: float, enthalpy: float) -> tuple[float, float, float]:
    """The temperature in °C, the density and the dryness, from IF97's forward equations alone."""
    boiling = water("T", pressure, "Q", 0)
    liquid, vapour = (water("H", pressure, "Q", dryness) for dryness in (0, 1))
    if liquid <= enthalpy <= vapour + 1e-3:
        dryness = min((enthalpy - liquid) / (vapour - liquid), 1)
        volumes = [1 / water("D", pressure, "Q", end) for end in (0, 1)]
        return boiling - KELVIN, 1 / (volumes[0] + dryness * (volumes[1] - volumes[0])), dryness
    # A trial step of the integration may overshoot into ice.
    enthalpy = max(enthalpy, water("H", pressure, "T", KELVIN))
    is_vapour = enthalpy > vapour
    ends = (boiling + 1e-8, 1073.15) if is_vapour else (KELVIN, boiling - 1e-8)
    kelvin = brentq(lambda t: water("H", pressure, "T", t) - enthalpy, *ends, xtol=1e-10)
    return kelvin - KELVIN, water("D", pressure, "T", kelvin), float(is_vapour)


@dataclass(frozen=True)
class Line:
    length: float
    # In m·K/W.
    resistance: float
    ambient: float
    flow: float
    pressure: float
    # At the inlet; None for dry saturated steam.
    temperature: float | None
    friction: bool = True
    bore: float = 0.35

    def case(self) -> str:
        """A bare pipe in air, whose film has the line's resistance."""
        diameter = round(self.bore + 0.027, 6)
        film = 1 / (math.pi * diameter * self.resistance)
        steam = f"pressure = {self.pressure}\nbore = {self.bore}\n"
        steam += "dryness = 1\n" if self.temperature is None else ""
        steam += "" if self.friction else "friction = false\n"
        return (
            f"# The film stands for a resistance of {self.resistance} m·K/W.\n"
            f"air = {{ temperature = {self.ambient}, heat_transfer = {film:.10g} }}\n"
            f"pipes = [{{ diameter = {diameter}, temperature = {self.temperature or 180} }}]\n\n"
            f"[line]\nlength = {self.length}\nflow = {self.flow}\nlocal_losses = {LOCAL_LOSSES}\n\n"
            f"[line.steam]\n{steam}"
        )

    def slopes(self, _: float, now: Sequence[float]) -> list[float]:
        temperature, density, _ = state(*now)
        drop = (1 + LOCAL_DROPS) * 0.0106 * self.flow**2 / (density * self.bore**5.25)
        loss = LOCAL_LOSSES * (temperature - self.ambient) / self.resistance
        return [-drop if self.friction else 0, -loss / self.flow]

    def results(self) -> dict[str, float]:
        """By the keys of `line --steam --json`."""
        if self.temperature is None:
            inlet = water("H", self.pressure, "Q", 1)
        else:
            inlet = water("H", self.pressure, "T", self.temperature + KELVIN)
        run = solve_ivp(
            self.slopes,
            (0, self.length),
            [self.pressure, inlet],
            rtol=1e-10,
            max_step=self.length / 20,
            events=lambda _, now: now[1] - water("H", now[0], "Q", 1),
        )
        pressure, enthalpy = run.y[:, -1]
        temperature, _, dryness = state(pressure, enthalpy)
        return {
            "outlet_temperature": temperature,
            "outlet_pressure": pressure,
            "total_loss": self.flow * (inlet - enthalpy),
            "inlet_enthalpy": inlet,
            "outlet_enthalpy": enthalpy,
            "outlet_superheat": max(temperature + KELVIN - water("T", pressure, "Q", 1), 0),
            "outlet_dryness": dryness,
            "condensate": self.flow * (1 - dryness),
            "saturation_distance": next(iter(run.t_events[0]), math.nan),
        }


def stretch(name: str, line: Line, **printed: float | None) -> Benchmark:
    """It checks the results that are named, each beside what the book prints for it."""
    results = line.results()
    checks = [
        Check(key, results[key], TEMPERATURE, book)
        if key in ("outlet_temperature", "outlet_superheat")
        else recomputed(key, results[key], book)
        for key, book in printed.items()
    ]
    origin = "MU 34-70-080-84, appendix 6, integrated with CoolProp by validation/steam.py"
    return Benchmark(f"mu-steam-{name}", origin, checks, case=line.case(), digits=7)


def benchmarks() -> Iterator[Benchmark]:
    yield stretch(
        "1-2",
        Line(1550, 0.891, 0, 6.9, 1.1e6, 263.2),
        outlet_temperature=229,
        outlet_pressure=1.04e6,
        total_loss=534.8e3,
        inlet_enthalpy=None,
        outlet_enthalpy=None,
        outlet_superheat=None,
    )
    to_saturation = Line(3240, 0.842, 3.5, 5.7, 1.1e6, 263)
    yield stretch(
        "1-7",
        to_saturation,
        outlet_temperature=181,
        outlet_pressure=1.02e6,
        total_loss=None,
        outlet_superheat=0,
    )
    yield stretch(
        "1-7-longer",
        replace(to_saturation, length=3890),
        saturation_distance=None,
        outlet_temperature=None,
        outlet_pressure=None,
        total_loss=None,
        condensate=None,
    )
    yield stretch(
        "7-11",
        Line(650, 0.832, 5, 5.7, 1.02e6, None, friction=False),
        outlet_temperature=None,
        total_loss=172e3,
        outlet_dryness=None,
        condensate=0.086,
    )


def random_line(rng: random.Random) -> Line:
    """From 0.05 to 15 MPa, entering at 0.3 to 40 m/s. The slow ones condense wholly."""

    def spread(low: float, high: float) -> float:
        return float(f"{low * (high / low) ** rng.random():.4g}")

    pressure, bore = spread(5e4, 1.5e7), spread(0.08, 0.8)
    superheated = round(water("T", pressure, "Q", 1) - KELVIN + spread(1, 300), 2)
    flow = spread(0.3, 40) * water("D", pressure, "Q", 1) * math.pi / 4 * bore**2
    temperature = rng.choice([None, superheated, superheated])
    return Line(
        spread(50, 3000), spread(0.3, 3), rng.randint(1, 30), flow, pressure, temperature, bore=bore
    )


def main(count: int = 200) -> int:
    rng, losses, temperatures, refused = random.Random(1), [], [], 0
    for _ in range(count):
        line = random_line(rng)
        command = [str(programs.groundtherm()), "line", "-", "--json"]
        done = subprocess.run(command, input=line.case(), capture_output=True, encoding="utf-8")
        if done.returncode == 1:
            refused += 1
            continue
        ours, theirs = json.loads(done.stdout), line.results()
        losses.append(abs(ours["total_loss"] / theirs["total_loss"] - 1))
        temperatures.append(abs(ours["outlet_temperature"] - theirs["outlet_temperature"]))
    print(f"{len(losses)} lines compared; {refused} have no answer")
    print(f"worst loss {max(losses):.1e} of itself; worst outlet {max(temperatures):.1e} K")
    return int(max(losses) > 5e-4)


if __name__ == "__main__":
    sys.exit(main())
