"""Weather from arrays and Series, and results as tables."""

import math
import pickle
import subprocess
import sys
import warnings

import numpy as np
import pandas as pd
import pytest

import groundtherm as gt

pytestmark = pytest.mark.filterwarnings("ignore:.*the repeating year is")

DRY = gt.Case(
    {
        "materials": {"soil": {"conductivity": 1.5, "heat_capacity": 2.5e6}},
        "ground": {"material": "soil"},
        "surface": {"temperature": 5},
        "probes": [{"name": "deep", "x": 0, "depth": 1}],
    }
)
MOIST = DRY.changed({"ground.material": "loam"})
DAYS = pd.date_range("2020-07-01", "2022-06-30")
WAVE = pd.Series(np.cos(2 * np.pi * np.arange(len(DAYS)) / 365), DAYS)
AIR = (3 + 15 * WAVE).round(2)
SNOW = (-0.3 * WAVE).clip(lower=0).round(3)
RAIN = pd.Series(1.5, DAYS)


def depths(case):
    return [winter.frost_depth for winter in gt.season(case, levels=1).winters]


def test_an_array_drives_the_damped_wave():
    year = gt.season(DRY.with_weather(20 + 10 * WAVE.to_numpy(), start="2020-07-01"))
    swing = 10 * math.exp(-1 / math.sqrt(0.6e-6 * 365 * 86400 / math.pi))
    assert year.probes["deep"].min_temperature == pytest.approx(20 - swing, abs=0.02)


@pytest.mark.parametrize(
    ("given", "thickness"),
    [({"snow_depth": SNOW}, "file"), ({"precipitation": RAIN}, "precipitation")],
)
def test_series_act_as_the_same_file_does(tmp_path, given, thickness):
    table = {"Air temperature, °C": AIR, "Snow depth, cm": 100 * SNOW, "Precipitation, mm": RAIN}
    pd.DataFrame(table).to_csv(tmp_path / "station.csv", index_label="Date")
    season = {
        "air": {"file": tmp_path / "station.csv"},
        "snow": {"thickness": thickness},
        "days": "all",
    }
    from_series = depths(MOIST.with_weather(AIR, **given, days="all"))
    assert from_series == pytest.approx(depths(MOIST.changed({"season": season})), rel=1e-6)
    assert from_series[0] < 0.9 * depths(MOIST.with_weather(AIR, days="all"))[0]


@pytest.mark.parametrize(
    "air",
    [
        AIR.tz_localize("Europe/Oslo"),
        AIR.to_period(),
        AIR.set_axis(DAYS.date),
        AIR.astype("Float64"),
        AIR[::-1],
        AIR.reindex(pd.date_range(DAYS[0], periods=4 * len(DAYS), freq="6h"), method="ffill"),
    ],
    ids=["zoned", "periods", "dates", "nullable", "reversed", "six-hourly"],
)
def test_any_dated_index_serves(air):
    read = gt.season(MOIST.with_weather(air), levels=1).air.weather
    assert (getattr(read, "from"), read.to) == ("2020-07-01", "2022-06-30")
    assert read.mean == pytest.approx(AIR.mean())


@pytest.mark.parametrize("gap", [np.nan, pd.NA])
def test_a_gap_is_filled_with_a_warning(gap):
    air = AIR.astype("Float64" if gap is pd.NA else float)
    air.iloc[200:203] = gap
    with pytest.warns(UserWarning, match="filled"):
        assert gt.season(MOIST.with_weather(air), levels=1).air.weather.days_filled == 3


def test_a_second_record_replaces_the_first_and_outlives_changes():
    case = MOIST.with_weather(AIR).with_weather(AIR + 1).changed({"probes.0.depth": 2})
    copy = pickle.loads(pickle.dumps(case))
    assert gt.season(copy, levels=1).air.weather.mean == pytest.approx(AIR.mean() + 1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: DRY.with_weather(AIR.to_numpy()), "no dates"),
        (lambda: DRY.with_weather(AIR, start="2020-01-01"), "dates of its own"),
        (lambda: DRY.with_weather(AIR, snow_depth=SNOW[1:]), "729 values"),
        (lambda: DRY.with_weather(AIR, snow_depth=SNOW.shift(freq="D")), "other dates"),
        (lambda: DRY.with_weather(AIR, snow_depth=100 * SNOW), "centimetres"),
        (lambda: DRY.with_weather(AIR.set_axis(DAYS.astype(str))), "text for its index"),
        (lambda: DRY.with_weather(AIR, snow=SNOW), "as `snow_depth`"),
        (lambda: DRY.with_weather(AIR.to_frame()), "one column"),
        (lambda: DRY.with_weather(["cold"], start="2020-01-01"), "numbers only"),
        (lambda: DRY.with_weather(AIR + 273.15), "in °C"),
        (lambda: DRY.changed({"season.air": AIR}), "with_weather"),
        (lambda: gt.Case({**DRY.to_dict(), "season": {"air": AIR}}), "with_weather"),
    ],
)
def test_a_doubtful_record_is_refused(call, message):
    with pytest.raises(gt.InputError, match=message):
        call()


def test_a_likely_slip_draws_a_warning():
    with pytest.warns(UserWarning, match="centimetres"):
        DRY.with_weather(AIR, snow_depth=20 * SNOW)
    with pytest.warns(UserWarning, match="hourly"):
        DRY.with_weather(np.repeat(AIR.to_numpy()[:365], 24), start="2020-07-01")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        DRY.with_weather(AIR.to_numpy(), snow_depth=SNOW.to_numpy(), start="2020-07-01")


def test_a_run_gives_tables_and_pictures():
    from matplotlib.figure import Figure

    pipe = {"name": "water", "x": 3, "depth": 2.5, "diameter": 0.1, "heat_flow": 0}
    run = gt.season(MOIST.changed({"pipes": [pipe]}).with_weather(AIR, days="all"), levels=1)
    winters = pd.DataFrame(run.winters).set_index("name")
    assert list(winters.index) == ["2020/21", "2021/22"]
    first = AIR[:"2021-06-30"]
    assert winters.freezing_index["2020/21"] == pytest.approx(-first[first < 0].sum())
    assert winters["pipes.water.min_temperature"].min() == run.pipes["water"].min_temperature

    histories = pd.DataFrame(run.histories)
    assert list(histories) == ["day", "date", "air", "probes.deep", "pipes.water"]
    assert histories.date.iloc[-1] == DAYS[-1]

    axes = run.plot_history(Figure().subplots())
    assert [line.get_label() for line in axes.lines] == ["air", "deep", "water"]
    pictures = {run._repr_png_(), run.figure("depth")._repr_png_(), run.figure("winters").png}
    assert len(pictures) == 3 and all(png.startswith(b"\x89PNG") for png in pictures)


def test_pandas_is_never_needed():
    program = f"""
import sys
import groundtherm as gt
case = gt.Case({MOIST.to_dict()}).with_weather({AIR.tolist()}, start="2020-07-01")
assert len(gt.season(case, levels=1).histories["air"]) > 12
assert "pandas" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", program], check=True)
