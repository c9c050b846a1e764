"""The tanks and the cold room of sections X and XI of the Thermit album, by its closed forms."""

import math
from collections.abc import Iterator

from expected import Benchmark, read, recomputed

ORIGIN = "Thermit album, section {}, recomputed by validation/tanks.py"
# The conductivity of the album's board.
BOARD = 0.03


def dew_point(air: float, humidity: float) -> float:
    """The Magnus form of Alduchov and Eskridge (1996). The album's table 10 is 2 % off it."""
    power = math.log(humidity) + 17.625 * air / (243.04 + air)
    return 243.04 * power / (17.625 - power)


def tank_outdoors() -> Benchmark:
    """Eq. VI.22. Table 7 gives Krasnoyarsk −40 °C, and table 12 allows 12 W/m² at 5 °C."""
    case = read("thermit-tank")
    resistance = (case["walls"][0]["temperature"] + 40) / 12 - 1 / case["air"]["heat_transfer"]
    checks = [recomputed("thickness", BOARD * resistance, 0.113), recomputed("heat_flow", 12, 12)]
    size = '{ layer = 0, criterion = { norm = "tank" } }'
    return Benchmark("thermit-tank", ORIGIN.format("X"), checks, size=size, digits=7)


def tank_with_no_dew() -> Benchmark:
    """Eq. VI.21."""
    case = read("thermit-tank-dew")
    air, water = case["air"], case["walls"][0]["temperature"]
    allowed = air["temperature"] - dew_point(air["temperature"], air["humidity"])
    thickness = BOARD / air["heat_transfer"] * ((air["temperature"] - water) / allowed - 1)
    checks = [recomputed("thickness", thickness, 0.0094)]
    size = '{ layer = 0, criterion = "no-dew" }'
    return Benchmark("thermit-tank-dew", ORIGIN.format("X"), checks, size=size, digits=7)


def partition() -> Benchmark:
    """Eqs. VII.11 and VII.12. Table 15 allows 0.26 W/(m²·K) between these rooms."""
    case, u_value = read("thermit-partition"), 0.26
    air, wall = case["air"], case["walls"][0]
    others = 1 / air["heat_transfer"] + 1 / wall["heat_transfer"]
    for layer in wall["layers"]:
        if layer["material"] != "board":
            others += layer["thickness"] / case["materials"][layer["material"]]["conductivity"]
    allowed = air["temperature"] - dew_point(air["temperature"], air["humidity"])
    limit = 0.95 * air["heat_transfer"] * allowed / (air["temperature"] - wall["temperature"])
    checks = [
        recomputed("thickness", BOARD * (1 / u_value - others), 0.103),
        recomputed("u_value", u_value, 0.26),
        recomputed("u_value_limit", limit, 0.98),
    ]
    size = '{ layer = 1, criterion = "partition" }'
    return Benchmark("thermit-partition", ORIGIN.format("XI"), checks, size=size, digits=7)


def benchmarks() -> Iterator[Benchmark]:
    yield tank_outdoors()
    yield tank_with_no_dew()
    yield partition()
