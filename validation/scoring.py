"""Sets solutions against references, and prints how the bounds held."""

import statistics
from dataclasses import dataclass
from typing import Any

Json = dict[str, Any]
TEMPERATURES = {
    "pipes": ("temperature", "surface_temperature"),
    "channels": ("air_temperature",),
    "probes": ("temperature",),
}
# Added to every bound, W/m or K, as an idle pipe's flow is 0 with a bound of 0.
ROUNDING = 1e-9


@dataclass(frozen=True)
class Miss:
    """How far one value is from its reference, in its own unit."""

    seed: int
    quantity: str
    error: float
    bound: float
    # Of the reference.
    uncertainty: float
    # What the error is quoted against: the largest heat flow of the layout, or 1 K.
    scale: float

    def share(self) -> float:
        """Over 1, the value is outside its bound by more than the reference can account for."""
        return self.error / (self.bound + self.uncertainty + ROUNDING)


def temperatures(solution: Json) -> dict[str, float]:
    return {
        f"{table}.{item['name']}.{key}": item[key]
        for table, keys in TEMPERATURES.items()
        for item in solution[table]
        for key in keys
        if item[key] is not None
    }


def as_reference(solution: Json) -> Json:
    """A solution at a finer tolerance, with its bounds as its uncertainty."""
    if "failure" in solution:
        return solution
    return {
        "heat_flows": [pipe["heat_flow"] for pipe in solution["pipes"]],
        "heat_flow_uncertainty": max(pipe["heat_flow_error"] for pipe in solution["pipes"]),
        "temperatures": temperatures(solution),
        "temperature_uncertainty": solution["temperature_error"],
    }


def largest_flow(reference: Json) -> float:
    return float(max(abs(flow) for flow in reference["heat_flows"]))


def heat_flow_misses(seed: int, solution: Json, reference: Json) -> list[Miss]:
    uncertainty, scale = reference["heat_flow_uncertainty"], largest_flow(reference)
    misses = []
    for pipe, flow in zip(solution["pipes"], reference["heat_flows"], strict=True):
        path, error = f"pipes.{pipe['name']}.heat_flow", abs(pipe["heat_flow"] - flow)
        misses.append(Miss(seed, path, error, pipe["heat_flow_error"], uncertainty, scale))
    return misses


def temperature_misses(seed: int, solution: Json, reference: Json) -> list[Miss]:
    bound, uncertainty = solution["temperature_error"], reference["temperature_uncertainty"]
    return [
        Miss(seed, path, abs(value - reference["temperatures"][path]), bound, uncertainty, 1)
        for path, value in temperatures(solution).items()
    ]


def successes(results: dict[int, Json]) -> dict[int, Json]:
    """Prints the failures, and returns the rest."""
    for seed, result in results.items():
        if "failure" in result:
            print(f"  seed {seed} failed: {result['failure']}")
    return {seed: result for seed, result in results.items() if "failure" not in result}


def report_solutions(solved: dict[int, Json], count: int) -> None:
    print(f"  {len(solved)} of {count} meet the tolerance")
    if solved:
        nodes = [solution["nodes"] for solution in solved.values()]
        balance = max(solution["balance"] for solution in solved.values())
        print(f"  nodes: median {statistics.median_low(nodes)}, most {max(nodes)}")
        print(f"  worst balance: {balance:.1e}")


def report_references(references: dict[int, Json], count: int) -> None:
    print(f"  {len(references)} of {count} have a reference")
    shares = {
        seed: reference["heat_flow_uncertainty"] / largest_flow(reference)
        for seed, reference in references.items()
    }
    if shares:
        worst = max(shares, key=shares.__getitem__)
        median = statistics.median(shares.values())
        print(f"  its uncertainty: median {median:.1e}, most {shares[worst]:.1e} (seed {worst})")


def report_misses(title: str, misses: list[Miss], unit: str) -> bool:
    """Returns whether all are within their bounds."""
    outside = [miss for miss in misses if miss.share() > 1]
    layouts, failing = {miss.seed for miss in misses}, {miss.seed for miss in outside}
    print(f"  {title}: outside the bound in {len(failing)} of {len(layouts)} layouts")
    for miss in outside:
        print(
            f"    seed {miss.seed}, {miss.quantity}: off by {miss.error:.2g}, with a bound of "
            f"{miss.bound:.2g} and a reference good to {miss.uncertainty:.2g}"
        )
    if misses:
        worst = max(misses, key=Miss.share)
        largest = max(misses, key=lambda miss: miss.error / miss.scale)
        print(f"    worst error, of its bound: {worst.share():.2f} (seed {worst.seed})")
        print(
            f"    largest error: {largest.error / largest.scale:.1e} {unit} (seed {largest.seed})"
        )
    return not outside


def report_bounds(solved: dict[int, Json], references: dict[int, Json]) -> bool:
    """Returns whether every heat flow and temperature is within its bound."""
    flows, kelvins = [], []
    for seed in sorted(solved.keys() & references.keys()):
        flows += heat_flow_misses(seed, solved[seed], references[seed])
        kelvins += temperature_misses(seed, solved[seed], references[seed])
    flows_hold = report_misses("heat flows", flows, "of the largest flow")
    temperatures_hold = report_misses("temperatures", kelvins, "K")
    return flows_hold and temperatures_hold
