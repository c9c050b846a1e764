"""Freezing of a half-space with a partly frozen zone (Lunardini 1985), as in InterFrost's case T1.

The latent heat is spread evenly over the freezing range, so each of the three zones has a constant
diffusivity κ, and a temperature that is linear in erfc(η/√κ), with η = depth/(2√t). The two fronts
lie at the η where the heat flux is the same on both sides.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from scipy import optimize

from expected import Benchmark, read, readings

# Seconds.
DAY = 86400.0
# Brackets a front's η, m/√s. After a day these are depths of 0.6 mm and 1.2 m.
NEAREST, FARTHEST = 1e-6, 2e-3


@dataclass(frozen=True)
class Zone:
    conductivity: float
    # With any latent heat, J/(m³·K).
    heat_capacity: float
    # The temperature at its upper and its lower end, °C.
    upper: float
    lower: float

    def shape(self, eta: float) -> float:
        return math.erfc(eta * math.sqrt(self.heat_capacity / self.conductivity))

    def temperature(self, eta: float, start: float, end: float) -> float:
        share = (self.shape(start) - self.shape(eta)) / (self.shape(start) - self.shape(end))
        return self.upper + share * (self.lower - self.upper)

    def flux(self, eta: float, start: float, end: float) -> float:
        """The upward heat flux times √(π·t)."""
        rise = (self.lower - self.upper) / (self.shape(start) - self.shape(end))
        decay = math.exp(-(eta**2) * self.heat_capacity / self.conductivity)
        return rise * math.sqrt(self.conductivity * self.heat_capacity) * decay


def zones(case: dict[str, Any]) -> tuple[Zone, Zone, Zone]:
    """Frozen, partly frozen and thawed."""
    soil = case["materials"]["soil"]
    capacity, width = soil["heat_capacity"], soil["freezing_range"]
    return (
        Zone(soil["frozen_conductivity"], capacity, case["surface"]["temperature"], -width),
        Zone(soil["partly_frozen_conductivity"], capacity + soil["latent_heat"] / width, -width, 0),
        Zone(soil["conductivity"], capacity, 0, case["season"]["initial_temperature"]),
    )


def fronts(frozen: Zone, partly: Zone, thawed: Zone) -> tuple[float, float]:
    """The η of the upper and the lower end of the partly frozen zone."""

    def lower_front(upper: float) -> float:
        def excess(lower: float) -> float:
            return partly.flux(lower, upper, lower) - thawed.flux(lower, lower, math.inf)

        return float(optimize.brentq(excess, upper + NEAREST, upper + FARTHEST, xtol=1e-18))

    def excess(upper: float) -> float:
        return frozen.flux(upper, 0, upper) - partly.flux(upper, upper, lower_front(upper))

    upper = float(optimize.brentq(excess, NEAREST, FARTHEST, xtol=1e-18))
    return upper, lower_front(upper)


def temperature(case: dict[str, Any], depth: float) -> float:
    frozen, partly, thawed = zones(case)
    upper, lower = fronts(frozen, partly, thawed)
    eta = depth / (2 * math.sqrt(case["season"]["days"] * DAY))
    if eta < upper:
        return frozen.temperature(eta, 0, upper)
    if eta < lower:
        return partly.temperature(eta, upper, lower)
    return thawed.temperature(eta, lower, math.inf)


def benchmarks() -> Iterator[Benchmark]:
    case = read("lunardini")
    values = [temperature(case, probe["depth"]) for probe in case["probes"]]
    origin = "Lunardini's solution with a partly frozen zone; by validation/lunardini.py"
    yield Benchmark("lunardini", origin, readings(values, 0.05))
