"""The network of appendix 3 of MU 34-70-080-84, added up section by section.

The equations and the norms are that book's. The demand is that of example 13 in Kopko 2002.
"""

from collections.abc import Iterator
from math import pi
from typing import Any

from CoolProp.CoolProp import PropsSI

from expected import Benchmark, read, recomputed

Table = dict[str, Any]

# By the diameter in mm, W/m at two differences of temperature: appendix 1 for both pipes
# underground, and appendix 2 for one pipe in air.
UNDERGROUND_AT, AIR_AT = (52.5, 65), (45, 70, 95)
UNDERGROUND = {
    57: (65, 75),
    76: (75, 86),
    108: (88, 102),
    159: (109, 124),
    219: (131, 151),
    273: (154, 174),
    325: (173, 195),
}
AIR = {108: (36, 50, 64), 426: (95, 122, 148)}
# The walls of the catalogue's steel pipes, mm.
WALLS = {57: 2.5, 76: 3.05, 108: 4, 159: 4.5, 219: 6, 273: 7, 325: 8, 426: 6.35}
LOCAL_LOSSES = {"buried": 1.15, "channel": 1.2, "air": 1.25}
GJ_PER_WATT_HOUR, GJ_PER_GCAL = 3.6e-6, 4.1868


def millimetres(section: Table) -> int:
    return round(1e3 * section["diameter"])


def between(xs: tuple[float, ...], ys: tuple[float, ...], x: float) -> float:
    k = next(k for k in range(len(xs) - 1) if xs[k] <= x <= xs[k + 1])
    return ys[k] + (ys[k + 1] - ys[k]) * (x - xs[k]) / (xs[k + 1] - xs[k])


def excesses(at: Table) -> dict[str, float]:
    """How much warmer the water is than its surroundings, for each part of a loss."""
    return {
        "underground": (at["supply"] + at["return"]) / 2 - at["ground"],
        "air_supply": at["supply"] - at["air"],
        "air_return": at["return"] - at["air"],
    }


def norm(section: Table, yearly: Table) -> dict[str, float]:
    """W/m, for the parts that the section has."""
    excess, size = excesses(yearly), millimetres(section)
    if section["laying"] != "air":
        return {"underground": between(UNDERGROUND_AT, UNDERGROUND[size], excess["underground"])}
    return {part: between(AIR_AT, AIR[size], excess[part]) for part in ("air_supply", "air_return")}


def yearly_losses(network: Table, tested: bool) -> dict[str, float]:
    """Eqs. 1 to 6, in W."""
    losses = dict.fromkeys(excesses(network["yearly"]), 0.0)
    for section in network["sections"]:
        metres = LOCAL_LOSSES[section["laying"]] * section["length"]
        for part, heat_flow in norm(section, network["yearly"]).items():
            factor = section["return_test_factor" if part == "air_return" else "test_factor"]
            losses[part] += (factor if tested else 1) * metres * heat_flow
    return losses


def energy(network: Table, month: Table, tested: bool) -> float:
    """Eqs. 10 to 13, in GJ."""
    now, mean = excesses(month), excesses(network["yearly"])
    losses = yearly_losses(network, tested)
    watts = sum(loss * now[part] / mean[part] for part, loss in losses.items())
    return float(watts * month["hours"] * GJ_PER_WATT_HOUR)


def volume(network: Table) -> float:
    def of_both_pipes(section: Table) -> float:
        bore = section["diameter"] - 2e-3 * WALLS[millimetres(section)]
        return float(2 * pi / 4 * bore**2 * section["length"])

    return sum(map(of_both_pipes, network["sections"]))


def leakage(network: Table, month: Table) -> float:
    """Eq. 14 in a heating month, in GJ."""
    water = (month["supply"] + month["return"]) / 2
    density = PropsSI("D", "T", water + 273.15, "Q", 0, "Water")
    mass = 0.0025 * volume(network) * density * month["hours"]
    return float(mass * 4187 * (water - 5) * 1e-9)


def loads(demand: Table, air: float) -> tuple[float, float]:
    """Of heating and of ventilation, W (Kopko's eqs. 85 and 86)."""
    share = (18 - air) / (18 - demand["design_air"])
    return share * demand["heating"], share * demand["ventilation"]


def appendix_3() -> Benchmark:
    network = read("mu-network")
    (month,), sections, demand = network["periods"], network["sections"], network["demand"]
    norms = {section["name"]: norm(section, network["yearly"]) for section in sections}
    yearly, tested = yearly_losses(network, True), energy(network, month, True)
    lost = tested + leakage(network, month)
    heating, ventilation = loads(demand, month["air"])
    drawn = heating + ventilation * 16 / 24 + demand["hot_water"]
    delivered = drawn * month["hours"] * GJ_PER_WATT_HOUR
    material = sum(section["diameter"] * section["length"] for section in sections)
    checks = [
        recomputed("material_characteristic", material, 5817),
        recomputed("sections.I-325.norm_heat_flow", norms["I-325"]["underground"], 182),
        recomputed("sections.air-426.norm_heat_flows.0", norms["air-426"]["air_supply"], 130),
        recomputed("sections.air-426.norm_heat_flows.1", norms["air-426"]["air_return"], 96),
        recomputed("yearly_losses.underground", yearly["underground"], 3.325e6),
        recomputed("yearly_losses.air_supply", yearly["air_supply"], 0.501e6),
        recomputed("yearly_losses.air_return", yearly["air_return"], 0.324e6),
        recomputed("total.tested_energy", tested, 12755),
        recomputed("kcal.total.tested_energy", tested / GJ_PER_GCAL, 3053),
        recomputed("total.norm_energy", energy(network, month, False)),
        recomputed("volume", volume(network)),
        recomputed("total.leakage_energy", leakage(network, month)),
        recomputed("total.heat_delivered", delivered),
        recomputed("total.loss_share", lost / (delivered + lost)),
    ]
    origin = "MU 34-70-080-84, appendix 3, recomputed by validation/networks.py"
    return Benchmark("mu-network", origin, checks, digits=7)


def by_the_field() -> Benchmark:
    """In a symmetric pair, the sum of the losses follows the sum of the excess temperatures."""
    network, pair = read("mu-network-field"), read("fem-preinsulated-pair")
    flows = [
        check["expected"]
        for check in read("fem-preinsulated-pair.expected")["checks"]
        if check["path"].endswith("heat_flow")
    ]
    excess = sum(pipe["temperature"] - pair["surface"]["temperature"] for pipe in pair["pipes"])
    per_kelvin = 2 * sum(flows) / excess
    (section,), (month,) = network["sections"], network["periods"]
    field = per_kelvin * excesses(network["yearly"])["underground"]
    allowed = norm({"diameter": 0.273, "laying": "buried"}, network["yearly"])["underground"]
    watts = LOCAL_LOSSES["buried"] * section["length"] * per_kelvin * excesses(month)["underground"]
    checks = [
        recomputed("sections.0.field_heat_flow", field),
        recomputed("sections.0.norm_heat_flow", allowed),
        recomputed("sections.0.norm_ratio", field / allowed),
        recomputed("total.insulation_energy", watts * month["hours"] * GJ_PER_WATT_HOUR),
    ]
    origin = "The finite elements of fem-preinsulated-pair, scaled by validation/networks.py"
    return Benchmark("mu-network-field", origin, checks, digits=7)


def example_13() -> Benchmark:
    network = read("kopko-demand")
    heating, ventilation = loads(network["demand"], network["periods"][0]["air"])
    # Eq. 59.
    in_summer = network["demand"]["hot_water"] * 0.8 * (55 - 15) / (55 - 5)
    checks = [
        recomputed("periods.autumn.loads.heating", heating, 46.5e6),
        recomputed("periods.autumn.loads.ventilation", ventilation, 4.65e6),
        recomputed("periods.summer.loads.hot_water", in_summer, 32e6),
    ]
    origin = "Kopko 2002, example 13, recomputed by validation/networks.py"
    return Benchmark("kopko-demand", origin, checks, digits=7)


def benchmarks() -> Iterator[Benchmark]:
    yield appendix_3()
    yield by_the_field()
    yield example_13()
