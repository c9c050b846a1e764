"""The module in other processes: forked ones, and ones that get their cases by pickle."""

import copy
import math
import multiprocessing
import pickle
from pathlib import Path

import pytest

import groundtherm as gt

# Only a hang takes this many seconds.
PATIENCE = 120
BARE = gt.Case(
    {
        "materials": {"soil": {"conductivity": 1.5}},
        "ground": {"material": "soil"},
        "surface": {"temperature": 5},
        "pipes": [{"x": 0, "depth": 1, "diameter": 0.2, "temperature": 70}],
    }
)


def forchheimer(depth):
    return 2 * math.pi * 1.5 * 65 / math.acosh(depth / 0.1)


def use_every_thread(depth):
    """A solve, its picture, its mesh and a sweep each run in parallel."""
    solution = gt.solve(BARE.changed({"pipes.0.depth": depth}))
    solution.figure(), solution.mesh(), solution.sample()
    return gt.sweep(BARE, {"pipes.0.depth": [depth, 1]}, "total_heat_flow")["total_heat_flow"][0]


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="no fork here")
def test_a_fork_solves_after_its_parent_has():
    use_every_thread(1)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        losses = pool.map_async(use_every_thread, [2, 3]).get(PATIENCE)
    assert losses == pytest.approx([forchheimer(2), forchheimer(3)], rel=1e-4)
    assert use_every_thread(4) == pytest.approx(forchheimer(4), rel=1e-4)


def test_cases_go_to_a_pool_and_results_come_back():
    cases = [BARE.changed({"pipes.0.depth": depth}) for depth in (2, 3)]
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        solutions = pool.map_async(gt.solve, cases).get(PATIENCE)
        with pytest.raises(gt.InputError, match="missing.toml"):
            pool.apply_async(gt.solve, ["missing.toml"]).get(PATIENCE)
    losses = [solution.pipes[0].heat_flow for solution in solutions]
    assert losses == pytest.approx([forchheimer(2), forchheimer(3)], rel=1e-4)
    assert str(solutions[0]) == str(gt.solve(cases[0]))
    with pytest.raises(gt.InputError, match="keeps only its numbers"):
        solutions[0].temperature_at(0, 1)


def test_a_copy_keeps_its_field():
    solution = gt.solve(BARE)
    for same in (copy.copy(solution), copy.deepcopy(solution)):
        assert same.temperature_at(1, 0) == pytest.approx(5)


@pytest.mark.parametrize(
    "path", sorted((Path(__file__).parents[2] / "cases").glob("*.toml")), ids=lambda path: path.stem
)
def test_a_pickled_case_is_the_same_case(path):
    case = gt.Case(path)
    assert pickle.loads(pickle.dumps(case)).to_dict() == case.to_dict()
