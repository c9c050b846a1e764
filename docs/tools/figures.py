"""Redraws the charts of errors: `pip install ".[plot]" && python docs/tools/figures.py`."""

import math
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import pyplot, ticker

import groundtherm as gt

ROOT = Path(__file__).parents[2]
FIGURES = ROOT / "docs/figures"
METHODS = {"forchheimer": "-", "forchheimer-deep": "--", "wallenten": "-."}


def pair(depth: float, spacing: float, thickness: float) -> dict[str, Any]:
    """Two pipes of 0.2 m at 90 and 50 °C. Depth and spacing are in outer diameters."""
    outer = 0.2 + 2 * thickness
    layers = [{"material": "foam", "thickness": thickness}] if thickness else []
    pipes = [
        {
            "x": x * outer,
            "depth": depth * outer,
            "diameter": 0.2,
            "temperature": t,
            "layers": layers,
        }
        for x, t in ((0, 90), (spacing, 50))
    ]
    materials = {"soil": {"conductivity": 1.5}, "foam": {"conductivity": 0.04}}
    return {
        "materials": materials,
        "ground": {"material": "soil"},
        "surface": {"temperature": 5},
        "pipes": pipes,
    }


def convergence() -> None:
    case = pair(1, 2, 0)
    case["pipes"].pop()
    exact = 2 * math.pi * 1.5 * 85 / math.acosh(2)
    grids = gt.solve(case, levels=5).grids
    nodes, errors = np.array(
        [(grid.nodes, abs(grid.heat_flows[0] / exact - 1)) for grid in grids]
    ).T
    order = -np.polyfit(np.log([grid.divisions for grid in grids]), np.log(errors), 1)[0]
    assert abs(order - 2) < 0.05, order
    solutions = [gt.solve(case, levels=levels) for levels in (2, 3, 4, 5)]
    figure, axes = pyplot.subplots(figsize=(5, 3.6), layout="constrained")
    axes.loglog(nodes, errors, "o-", label=f"one grid: order {order:.2f}")
    axes.loglog(
        nodes[2:],
        [s.pipes[0].heat_flow_error / exact for s in solutions],
        "s--",
        label="reported bound",
    )
    axes.loglog(
        nodes[2:],
        [abs(s.pipes[0].heat_flow / exact - 1) for s in solutions],
        "^-",
        label="extrapolated",
    )
    axes.set(
        xlabel="Nodes",
        ylabel="Relative error in heat flow",
        title="Bare pipe at h/d = 1, against Forchheimer",
    )
    axes.legend()
    figure.savefig(FIGURES / "convergence.png", dpi=150)


def formula_errors() -> None:
    figure, panels = pyplot.subplots(1, 3, figsize=(11, 3.8), sharey=True, layout="constrained")
    depths, spacings, thicknesses = (
        np.geomspace(0.55, 10, 30),
        np.geomspace(1.03, 10, 30),
        np.geomspace(1, 150, 30),
    )
    sweeps = [
        (
            "Depth of axis, in outer diameters",
            "spacing 1.5 d",
            depths,
            lambda v, t: pair(v, 1.5, t),
            (0, 0.05),
        ),
        (
            "Spacing of axes, in outer diameters",
            "depth 3 d",
            spacings,
            lambda v, t: pair(3, v, t),
            (0, 0.05),
        ),
        (
            "Insulation, mm",
            "depth 1.5 d, spacing 1.2 d",
            thicknesses,
            lambda v, _: pair(1.5, 1.2, v / 1e3),
            (0.05,),
        ),
    ]
    for panel, (label, title, values, layout, kinds) in zip(panels, sweeps, strict=True):
        for thickness in kinds:
            results = [
                gt.compare(layout(value, thickness), tolerance=1e-5).methods for value in values
            ]
            for method, style in METHODS.items():
                errors = [100 * abs(result[method].deviation or 0) for result in results]
                panel.loglog(
                    values,
                    errors,
                    style,
                    color="C0" if thickness else "C1",
                    label=f"{method}, {'insulated' if thickness else 'bare'}",
                )
        for level in (1, 5):
            panel.axhline(level, color="0.6", linewidth=0.8, zorder=0)
        panel.set(xlabel=label, title=title, ylim=(0.005, 60))
        panel.xaxis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
        panel.xaxis.set_major_formatter("{x:g}")
        panel.xaxis.set_minor_formatter("")
    panels[0].set_yticks([0.01, 0.1, 1, 5, 50], ["0.01", "0.1", "1", "5", "50"])
    panels[0].set_ylabel("Largest error in a pipe's loss, %")
    figure.legend(
        *panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=2, frameon=False
    )
    figure.savefig(FIGURES / "formula-errors.png", dpi=130)


if __name__ == "__main__":
    convergence()
    formula_errors()
