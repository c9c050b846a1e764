"""The Python module, against closed forms."""

import math
import signal
import threading
from pathlib import Path

import numpy as np
import pytest

import groundtherm as gt

CASES = Path(__file__).parents[2] / "cases"
BARE = {
    "materials": {"soil": {"conductivity": 1.5, "heat_capacity": 2.5e6}},
    "ground": {"material": "soil"},
    "surface": {"temperature": 5},
    "pipes": [
        {"name": "main", "x": 0, "depth": np.float32(1), "diameter": "200 mm", "temperature": 70}
    ],
}


def forchheimer(depth):
    return 2 * math.pi * 1.5 * 65 / np.arccosh(np.asarray(depth) / 0.1)


def test_a_dict_solves_to_forchheimer():
    pipe = gt.solve(BARE).pipes["main"]
    assert abs(pipe.heat_flow - forchheimer(1)) <= pipe.heat_flow_error < 1e-4 * pipe.heat_flow


def test_the_field_is_an_array_of_the_exact_solution():
    solution = gt.solve(BARE)
    x, depth = np.linspace(0.2, 2, 7), np.linspace(0, 3, 5)[:, None]
    focus = math.sqrt(0.99)
    exact = 5 + 65 * np.log(np.hypot(x, depth + focus) / np.hypot(x, depth - focus)) / math.acosh(
        10
    )
    np.testing.assert_allclose(solution.temperature_at(x, depth), exact, atol=0.05)
    assert np.isnan(solution.temperature_at(0, -1))
    x, _, triangles, values = solution.mesh()
    assert triangles.max() + 1 == len(x) and values.max() == pytest.approx(70)


def test_results_draw_themselves(tmp_path):
    from matplotlib.figure import Figure

    solution = gt.solve(CASES / "channel.toml")
    axes = Figure().subplots()
    assert solution.plot(axes).zmax == pytest.approx(90) and axes.yaxis_inverted()
    assert solution._repr_png_().startswith(b"\x89PNG")
    solution.save(tmp_path / "a.svg", flow_lines=True)
    assert "supply" in (tmp_path / "a.svg").read_text()


def test_the_studies_follow_the_exact_loss():
    assert gt.compare(BARE).resistance_matrix[0, 0] == pytest.approx(65 / forchheimer(1), rel=1e-4)
    found = gt.find(BARE, "pipes.0.depth", (0.3, 3), "total_heat_flow", forchheimer(2))
    assert found.value == pytest.approx(2, rel=1e-3)
    table = gt.sweep(BARE, {"pipes.0.depth": np.array([0.05, 1, 2])}, "total_heat_flow")
    np.testing.assert_allclose(table["total_heat_flow"], [np.nan, *forchheimer([1, 2])], rtol=1e-4)
    assert "out of the ground" in table["error"][0]


def test_winters_are_had_by_name():
    season = {"air": {"mean": 5, "freezing_index": 1000}, "design_winter": {"freezing_index": 1500}}
    with pytest.warns(UserWarning, match="latent_heat"):
        run = gt.season({**BARE, "pipes": [], "season": season})
    assert run.winters["design"].freezing_index == pytest.approx(1500)
    assert run.winters["after"].freezing_index == pytest.approx(1000, abs=0.01)


def test_a_season_and_a_safe_depth():
    wave = {
        **BARE,
        "pipes": [],
        "probes": [{"x": 0, "depth": 1}],
        "season": {"air": {"mean": 20, "amplitude": 10}},
    }
    year = gt.season(wave)
    swing = 10 * math.exp(-1 / math.sqrt(0.6e-6 * 365 * 86400 / math.pi))
    assert year.probes[0].history.min() == pytest.approx(20 - swing, abs=0.02)
    assert len(year.days) == len(year.air.history)
    cold = gt.Case(BARE).changed(
        {"surface.temperature": -10, "bottom": {"depth": 4, "temperature": 10}}
    )
    with pytest.warns(UserWarning, match="standing still"):
        assert gt.safe_depth(cold, "main").depth == pytest.approx(2, abs=0.002)


def test_formulas():
    f = gt.formulas
    assert f.ground_resistance(1, 0.2, 1.5) == pytest.approx(65 / forchheimer(1))
    pair = [f.Pipe(x, 1, 0.273, [(0.0635, 0.027)]) for x in (-0.325, 0.325)]
    # NGSolve's losses for this pair.
    np.testing.assert_allclose(
        f.heat_flows(f.multipole_resistances(pair, 1.2), [130, 70], 5),
        [47.266211, 22.370373],
        rtol=2e-6,
    )
    assert f.channel_resistances([f.Channel(0, 1, 1.2, 0.6, pair)], 1.2).shape == (2, 2)
    with pytest.raises(gt.InputError, match="domain"):
        f.ground_resistance(0.01, 0.2, 1.5)


def test_errors_are_those_of_the_command_line():
    with pytest.raises(gt.InputError, match="did you mean `surface`"):
        gt.solve({**BARE, "surfase": {}})
    with pytest.raises(gt.NoAnswerError, match="does not reach"):
        gt.find(BARE, "pipes.0.depth", (1, 2), "total_heat_flow", 5)


def test_ctrl_c_from_another_thread_stops_a_long_sweep():
    """The timer can only run while the GIL is free."""
    timer = threading.Timer(0.5, signal.raise_signal, [signal.SIGINT])
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        gt.sweep(BARE, {"pipes.0.depth": range(1, 20000)}, tolerance=1e-5)
