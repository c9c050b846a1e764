"""A program written against the first release keeps working. These lists only ever grow."""

import inspect
import json
from operator import attrgetter
from pathlib import Path

import numpy as np
import pytest

import groundtherm as gt

FORMAT_1 = Path(__file__).parents[2] / "tests" / "format-1"
NAMES = """
    Case Comparison Found InputError NoAnswerError SafeDepth Season Solution __version__
    compare find formulas safe_depth season solve sweep
""".split()

# Each lambda has the parameters that the released function had.
SIGNATURES = {
    "solve": lambda case, *, tolerance=None, levels=None, max_nodes=None: None,
    "compare": lambda case, *, tolerance=None, levels=None, max_nodes=None: None,
    "season": lambda case, *, tolerance=None, levels=None, max_nodes=None: None,
    "safe_depth": lambda case, pipe, *, margin=0.0, move=(), tolerance=None: None,
    "find": lambda case, vary, between, target, value, *, season=False, tolerance=None: None,
    "sweep": lambda case, vary, results=(), *, season=False, tolerance=None: None,
    "formulas.layer_resistance": lambda inner_diameter, outer_diameter, conductivity: None,
    "formulas.film_resistance": lambda diameter, heat_transfer: None,
    "formulas.ground_resistance": lambda axis_depth, diameter, conductivity: None,
    "formulas.deep_ground_resistance": lambda axis_depth, diameter, conductivity: None,
    "formulas.equivalent_depth": lambda depth, conductivity, heat_transfer: None,
    "formulas.mutual_resistance": lambda offset, first_depth, second_depth, conductivity: None,
    "formulas.rectangular_channel_resistance": lambda depth, width, height, conductivity: None,
    "formulas.stefan_frost_depth": lambda frozen_conductivity, freezing_index, latent_heat: None,
    "formulas.dew_point": lambda air, humidity: None,
    "formulas.outlet_temperature": lambda length, mass_flow, inlet, ambient, resistance, local_losses=1.0: (
        None
    ),
    "formulas.sp22_frost_depth": lambda soil, monthly_means: None,
    "formulas.backfill_conductivity": lambda layers: None,
    "formulas.pipe_in_air": lambda diameter, layers, temperature, air, heat_transfer: None,
    "formulas.heat_flows": lambda resistances, temperatures, ambient: None,
    "formulas.buried_resistances": lambda pipes, conductivity, deep=False: None,
    "formulas.multipole_resistances": lambda pipes, conductivity, order=10: None,
    "formulas.ground_temperature": lambda pipes, conductivity, flows, ambient, x, depth: None,
    "formulas.wallenten_pair": lambda first, second, conductivity, first_order=True: None,
    "formulas.en13941_pair": lambda first, second, conductivity: None,
    "formulas.wallenten_twin": lambda depth, carrier_diameter, spacing, insulation_diameter, insulation_conductivity, conductivity, first_order=True: (
        None
    ),
    "formulas.channel_resistances": lambda channels, conductivity, form="exact": None,
    "formulas.Pipe": lambda x, depth, diameter, layers=(), heat_transfer=None: None,
    "formulas.Channel": lambda x, depth, width, height, pipes, wall=None, heat_transfer=8.0: None,
    "Case": lambda source: None,
    "Case.changed": lambda self, changes: None,
    "Case.to_dict": lambda self: None,
    "Found.to_dict": lambda self: None,
    "SafeDepth.to_dict": lambda self: None,
}
FIELD_METHODS = {
    "to_dict": lambda self: None,
    "temperature_at": lambda self, x, depth: None,
    "sample": lambda self, columns=300, rows=200: None,
    "mesh": lambda self: None,
    "plot": lambda self, axes=None, **style: None,
    "save": lambda self, path, what=None, **look: None,
}
for result in ("Solution", "Comparison", "Season"):
    for method, released in FIELD_METHODS.items():
        SIGNATURES[f"{result}.{method}"] = released


def test_every_name_is_still_exported():
    assert set(NAMES) <= set(gt.__all__)
    assert [name for name in NAMES if not hasattr(gt, name)] == []


def test_errors_and_tuples_keep_their_bases():
    assert issubclass(gt.InputError, ValueError)
    assert issubclass(gt.NoAnswerError, RuntimeError)
    assert issubclass(gt.formulas.Pipe, tuple)
    assert issubclass(gt.formulas.Channel, tuple)


@pytest.mark.parametrize("name", SIGNATURES)
def test_parameters_keep_their_names_order_and_defaults(name):
    released = inspect.signature(SIGNATURES[name]).parameters
    present = inspect.signature(attrgetter(name)(gt)).parameters
    for position, old in enumerate(released.values()):
        new = present[old.name]
        assert (new.kind, new.default) == (old.kind, old.default)
        if old.kind == old.POSITIONAL_OR_KEYWORD:
            assert list(present).index(old.name) == position
    for new in present.values():
        if new.name not in released and new.kind not in (new.VAR_POSITIONAL, new.VAR_KEYWORD):
            assert new.default is not new.empty


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    ("name", "study"),
    [("channel-cells", "solve"), ("pair", "compare"), ("run-constant", "season")],
)
def test_results_keep_their_attributes(name, study):
    stored = json.loads((FORMAT_1 / "snapshots" / f"{name}.{study}.json").read_bytes())
    # Only the command line sets the customary formula beside a solution.
    stored.pop("formula", None)
    result = getattr(gt, study)(FORMAT_1 / "cases" / f"{name}.toml")
    assert [key for key in stored if not hasattr(result, key)] == []


@pytest.mark.filterwarnings("ignore")
def test_the_items_of_a_list_are_single_objects():
    pipes = list(gt.solve(FORMAT_1 / "cases" / "pair.toml").pipes)
    assert np.array(pipes).shape == (len(pipes),)
    assert len(set(pipes)) == len(pipes)
