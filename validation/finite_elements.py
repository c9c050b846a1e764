"""The validation cases whose expected values are those of finite elements."""

from collections.abc import Iterator

import nafems
from expected import Benchmark, Check, read
from fem.front import has_fronts
from fem.reference import (
    FLOWING,
    FLOWING_TARGET,
    FROZEN,
    FROZEN_TARGET,
    SMOOTH,
    SMOOTH_TARGET,
    Reference,
    Resolution,
    compare,
    solve,
)
from fem.shapes import Case, check_keys

# The allowed error of each case's heat flows, W/m: the solver's default tolerance of 1e-4 of the
# largest, rounded down. In frozen ground it is 1e-3, and in groundwater 2e-3.
HEAT_FLOW_WITHIN = {
    "fem-bare-shallow": 0.063,
    "fem-channel": 0.0059,
    "fem-channel-warm-wool": 0.00572,
    "fem-frozen-ground": 0.0087,
    "fem-groundwater": 0.1,
    "fem-groundwater-frost": 0.18,
    "fem-preinsulated-pair": 0.00472,
    "fem-street-trench": 0.00365,
    "fem-twin-pipe": 0.00161,
}
# K. The solver refines temperatures to 2e-4 of their span, which is about 100 K.
TEMPERATURE_WITHIN = 0.02
# ISO 10211, case 2, as public implementations quote it: °C, W/m, and the error that it allows.
ISO_TEMPERATURES = dict(A=7.1, B=0.8, C=7.9, D=6.3, E=0.8, F=16.4, G=16.3, H=16.8, I=18.3)
ISO_HEAT_FLOW = 9.5
ISO_WITHIN = 0.1
# The elements must meet the series of NAFEMS T4 this closely, K, or nothing else is trusted.
NAFEMS_WITHIN = 1e-5
PROGRAM = "by validation/finite_elements.py"
# Significant digits that are kept: one or two more than are certain.
DIGITS = 8
# The flow moves a front away from where the other sequences would refine it, so all elements are small.
FROZEN_IN_FLOW = [Resolution(4, 0.3, 0, 200), Resolution(5, 0.22, 0, 300)]


def meshes(case: Case) -> tuple[list[Resolution], float]:
    """The sequence for a case, and the share to which its last two must agree."""
    if "groundwater" not in case:
        return (FROZEN, FROZEN_TARGET) if has_fronts(case) else (SMOOTH, SMOOTH_TARGET)
    return (FROZEN_IN_FLOW, 2e-4) if has_fronts(case) else (FLOWING, FLOWING_TARGET)


def finest(name: str) -> Reference:
    """These few cases can afford the last two meshes of their sequence."""
    case = read(name)
    check_keys(case)
    sequence, target = meshes(case)
    found = compare(solve(case, sequence[-2]), solve(case, sequence[-1]), len(sequence))
    print(
        f"{name}: the last two meshes differ by {found.relative_uncertainty():.1e}, "
        f"and by {found.temperature_uncertainty:.1e} K"
    )
    if found.relative_uncertainty() > target:
        raise SystemExit(f"{name} is not good to {target:g}")
    return found


def checks_of(case: Case, found: Reference, within: float) -> list[Check]:
    """Every result that the case does not itself prescribe."""

    def temperature(path: str) -> Check:
        return Check(path, found.temperatures[path], TEMPERATURE_WITHIN)

    checks = []
    for pipe, flow in zip(case.get("pipes", []), found.heat_flows, strict=True):
        path = f"pipes.{pipe['name']}"
        if "temperature" in pipe:
            checks.append(Check(f"{path}.heat_flow", flow, within))
        else:
            checks.append(temperature(f"{path}.temperature"))
        if pipe.get("layers"):
            checks.append(temperature(f"{path}.surface_temperature"))
    checks += [temperature(path) for path in found.temperatures if not path.startswith("pipes.")]
    return checks


def iso_10211_case_2() -> Benchmark:
    name = "iso-10211-case-2"
    checks = checks_of(read(name), finest(name), within=0)
    for probe, value in ISO_TEMPERATURES.items():
        checks.append(Check(f"probes.{probe}.temperature", value, ISO_WITHIN))
    checks.append(Check("sides.bottom.heat_flow", ISO_HEAT_FLOW, ISO_WITHIN))
    origin = (
        f"Within {ISO_WITHIN}: ISO 10211, case 2, as public implementations quote it. "
        f"Within {TEMPERATURE_WITHIN}: finite elements (NGSolve); {PROGRAM}"
    )
    return Benchmark(name, origin, checks, digits=DIGITS)


def benchmarks() -> Iterator[Benchmark]:
    miss = abs(finest("nafems-t4").temperatures["probes.E.temperature"] - nafems.at_point_e())
    print(f"nafems-t4: the elements are {miss:.1e} K from the series")
    if miss > NAFEMS_WITHIN:
        raise SystemExit("the finite elements miss NAFEMS T4")
    for name, within in HEAT_FLOW_WITHIN.items():
        case = read(name)
        _, target = meshes(case)
        origin = f"Finite elements (NGSolve), good to {target:g}; {PROGRAM}"
        yield Benchmark(name, origin, checks_of(case, finest(name), within), digits=DIGITS)
    yield iso_10211_case_2()
