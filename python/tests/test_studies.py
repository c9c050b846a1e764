"""The studies beyond a solve, against closed forms and against the command line."""

import json
import math
import os
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import groundtherm as gt

ROOT = Path(__file__).parents[2]
BINARY = os.environ.get("GROUNDTHERM", ROOT / "target/debug/groundtherm")
BARE = {
    "materials": {"soil": {"conductivity": 1.5}},
    "ground": {"material": "soil"},
    "surface": {"temperature": 5},
    "pipes": [{"name": "main", "x": 0, "depth": 1, "diameter": 0.2, "temperature": 70}],
}
FORCHHEIMER = math.acosh(10) / (2 * math.pi * 1.5)
WALL = {
    "materials": {"wool": {"conductivity": 0.05}},
    "air": {"temperature": 0, "heat_transfer": 10},
    "walls": [{"temperature": 100, "layers": [{"material": "wool", "thickness": 0.01}]}],
}
PAIR, STEAM, AIR, SLOW = (
    f"cases/{name}.toml" for name in ("preinsulated-pair", "steam-line", "pipe-in-air", "slow-flow")
)
DISTRICT, FMI = "networks/district/district.toml", "tests/faults/fmi.csv"
TESTED = {"length": "2 km", "flow": 8, "supply": (80, 77.5), "back": (77.5, 75.1)}
SAME_QUESTIONS = {
    f"solve {PAIR}": lambda: gt.solve(PAIR),
    f"compare {PAIR}": lambda: gt.compare(PAIR),
    f"size {PAIR} --pipe supply --loss 40": lambda: gt.size(PAIR, pipe="supply", loss="40 W/m"),
    f"size {AIR} --pipe heating --cheapest --heat-price 40 --insulation-price 300 --upkeep 5%": lambda: (
        gt.size(
            AIR, pipe="heating", cheapest=True, heat_price=40, insulation_price=300, upkeep=0.05
        )
    ),
    f"line {PAIR} --pipe return --length 900 --flow 50gpm --local-losses 1.2": lambda: gt.line(
        PAIR, pipe="return", length=900, flow="50 gpm", local_losses=1.2
    ),
    f"line {STEAM} --pressure 9bar --no-friction": lambda: gt.line(
        STEAM, pressure=9e5, no_friction=True
    ),
    f"line {SLOW} --season --flow 0.05": lambda: gt.seasonal_line(SLOW, flow=0.05),
    f"line {SLOW} --least-flow --margin 1": lambda: gt.least_flow(SLOW, margin=1),
    f"field-test {PAIR} --length 2000 --flow 8 --supply 80:77.5 --return 77.5:75.1 --make-up 0.1 "
    "--yearly 85:48:6": lambda: gt.field_test(PAIR, **TESTED, make_up=0.1, yearly=(85, 48, 6)),
    f"network {DISTRICT} --set leakage.rate=0.001": lambda: gt.network(
        DISTRICT, {"leakage.rate": 0.001}
    ),
    f"weather {FMI} --from 2022-10-01": lambda: gt.weather(FMI, from_="2022-10-01"),
}


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("line", SAME_QUESTIONS)
def test_a_study_gives_and_prints_what_its_command_does(line, monkeypatch):
    monkeypatch.chdir(ROOT)
    result = SAME_QUESTIONS[line]()
    printed = json.loads(subprocess.check_output([BINARY, *line.split(), "--json"]))
    # Warnings name flags there, and only the command sets a formula beside a solution.
    for key in printed.keys() - {"warnings", "formula"}:
        assert result.to_dict()[key] == printed[key], key
    assert f"{result}\n" == subprocess.check_output([BINARY, *line.split()], encoding="utf-8")


def test_a_wall_is_sized_by_its_resistances():
    assert gt.size(WALL, loss=40).thickness == pytest.approx(0.05 * (100 / 40 - 0.1), abs=1e-5)


def test_a_line_cools_exponentially():
    line = gt.line(BARE, length="1 km", flow="7.2 t/h")
    exact = 5 + 65 * math.exp(-1000 / (FORCHHEIMER * 2 * 4187))
    assert line.outlet_temperature == pytest.approx(exact, abs=0.01)


def test_the_loss_is_as_uncertain_as_the_conductivity():
    path, loss = "materials.soil.conductivity", 65 / FORCHHEIMER
    answer = gt.uncertainty(BARE, {path: (1, 2)}, "total_heat_flow", above=loss, samples=64)
    spread = answer.results["total_heat_flow"]
    assert spread.mean == pytest.approx(loss, abs=spread.error.mean)
    assert spread.probability_above == pytest.approx(0.5, abs=1 / 64)
    samples = pd.DataFrame(answer.rows)
    np.testing.assert_allclose(samples["total_heat_flow"], samples[path] * loss / 1.5, rtol=1e-4)


def test_the_typed_names_exist():
    """A name that a class declares is one that its results have."""
    network = gt.network(ROOT / DISTRICT)
    answer = gt.uncertainty(
        BARE, {"pipes.0.depth": "±10%"}, "total_heat_flow", below=1, above=2, samples=16
    )
    climate = gt.weather(ROOT / FMI)
    items = {
        "Period": network.periods[0],
        "Balance": network.total,
        "Section": network.sections[0],
        "Spread": answer.results[0],
        "Share": answer.results[0].shares[0],
        "WinterIndex": climate.winters[0],
    }
    pairs = [(getattr(gt._answers, name), item) for name, item in items.items()]
    results = [
        network,
        answer,
        climate,
        gt.line(ROOT / STEAM),
        gt.field_test(ROOT / PAIR, **TESTED),
    ]
    for kind, result in pairs + [(type(result), result) for result in results]:
        assert [name for name in kind.__annotations__ if not hasattr(result, name)] == []


def test_lists_are_tables_and_charts_are_saved(tmp_path):
    losses = gt.network(ROOT / DISTRICT)
    periods = pd.DataFrame(losses.periods)
    assert periods["total_energy"].sum() == pytest.approx(losses.total.total_energy)
    losses.save(tmp_path / "months.csv", "periods")
    assert len(pd.read_csv(tmp_path / "months.csv")) >= len(periods)
    steam = gt.line(ROOT / STEAM)
    assert pd.DataFrame(steam.profile)["pressure"].iloc[-1] == steam.outlet_pressure
    for result in (losses, steam, gt.weather(ROOT / FMI)):
        assert result._repr_png_().startswith(b"\x89PNG")
    assert gt.size(WALL, loss=40)._repr_png_() is None


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gt.size(WALL), "exactly one of"),
        (lambda: gt.size(WALL, loss=40, skin=30), "exactly one of"),
        (lambda: gt.size(WALL, loss="40 kg"), "`loss`: "),
        (lambda: gt.size(WALL, loss=math.nan), "finite"),
        (lambda: gt.size(WALL, loss=40, layer=-1), "`layer`: "),
        (lambda: gt.size(WALL, loss=40, hours=5000), "without `cheapest=True`"),
        (lambda: gt.size(WALL, cheapest=True), "`heat_price` is missing"),
        (lambda: gt.line(BARE, flow=1), "no length"),
        (lambda: gt.line(BARE, length="1,200 m", flow=1), "ambiguous"),
        (lambda: gt.size(ROOT / AIR, pipe="water", standstill=-5), "positive hours"),
        (lambda: gt.field_test(ROOT / PAIR, **{**TESTED, "supply": (80,)}), "`supply`: "),
        (lambda: gt.uncertainty(BARE, {"pipes.0.depth": 1}), "`vary`"),
        (lambda: gt.network({"sektions": []}), "did you mean `sections`"),
        (lambda: gt.weather(ROOT / FMI, to="yesterday"), "`to` is not a date"),
    ],
)
def test_a_bad_request_names_its_keyword(call, message):
    with pytest.raises(gt.InputError, match=message):
        call()


@pytest.mark.parametrize(
    ("call", "keyword"),
    [
        (lambda: gt.line(BARE, length=1000, flow=1, specific_heat=4.187), "specific_heat"),
        (lambda: gt.line(BARE, length=1000, flow=1, local_losses=15), "local_losses"),
        (
            lambda: gt.size(
                ROOT / AIR,
                pipe="heating",
                cheapest=True,
                heat_price=30,
                insulation_price=200,
                upkeep=8,
            ),
            "upkeep",
        ),
        (lambda: gt.field_test(ROOT / PAIR, **{**TESTED, "supply": (353, 350.5)}), "supply"),
    ],
)
def test_a_number_in_another_unit_draws_a_warning(call, keyword):
    with pytest.warns(UserWarning) as caught:
        call()
    assert any(str(warning.message).startswith(f"`{keyword}`: a bare") for warning in caught)


@pytest.mark.parametrize("off", [np.False_, 0])
def test_any_false_flag_is_off(off):
    steam = gt.line(ROOT / STEAM, no_friction=off)
    assert steam.outlet_pressure < steam.inlet_pressure


def test_a_search_takes_its_range_with_units():
    found = gt.find(BARE, "pipes.0.depth", ("30 cm", "3 m"), "total_heat_flow", 65 / FORCHHEIMER)
    assert found.value == pytest.approx(1, rel=1e-3)
    assert str(found).startswith("pipes.0.depth = ")


def test_a_misspelt_name_gets_a_hint():
    solution = gt.solve(BARE)
    with pytest.raises(KeyError, match="choose from main"):
        solution.pipes["Main"]
    with pytest.raises(AttributeError, match="did you mean `total_heat_flow`"):
        _ = solution.total_flow
