"""Arrays and pandas Series of weather, as the table that the reader of weather files takes."""

import datetime
import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._native import InputError

HEADINGS = {
    "air": "air temperature (°C)",
    "snow_depth": "snow depth (m)",
    "precipitation": "precipitation (mm)",
}
# In metres. Deeper snow than the first is rare, and than the second is no reading.
DOUBTFUL_SNOW, DEEPEST_SNOW = 3, 9
Times = NDArray[np.datetime64]


def weather_table(
    air: ArrayLike,
    snow_depth: ArrayLike | None,
    precipitation: ArrayLike | None,
    start: datetime.date | str | None,
) -> str:
    """CSV, with a line for each value of the air."""
    others = {"snow_depth": snow_depth, "precipitation": precipitation}
    series = {"air": air} | {name: values for name, values in others.items() if values is not None}
    numbers = {name: _numbers(name, values) for name, values in series.items()}
    count = len(numbers["air"])
    times = _times_of_air(air, count, start)
    if snow_depth is not None:
        _check_snow(numbers["snow_depth"])
    if start is not None:
        _check_days(numbers["air"])
    is_daily = (times == times.astype("datetime64[D]")).all()
    columns = [
        [text.replace("T", " ") for text in np.datetime_as_string(times, "D" if is_daily else "m")]
    ]
    for name, values in series.items():
        column, own_times = numbers[name], _own_times(name, values)
        if len(column) != count:
            raise InputError(
                f"`{name}` has {len(column)} values and `air` has {count}: give as many"
            )
        if own_times is not None and (own_times != times).any():
            raise InputError(f"`{name}` has other dates than `air`: reindex it to those of `air`")
        columns.append(["" if np.isnan(number) else f"{number:.6f}" for number in column])
    header = ["date", *(HEADINGS[name] for name in series)]
    return "".join(",".join(row) + "\n" for row in [header, *zip(*columns, strict=True)])


def _numbers(name: str, values: Any) -> NDArray[np.float64]:
    try:
        if hasattr(values, "iloc"):
            values = values.astype(float)
        numbers: NDArray[np.float64] = np.ma.filled(np.ma.asarray(values, dtype=float), np.nan)
    except (TypeError, ValueError) as error:
        raise InputError(f"`{name}` must hold numbers only: {error}") from None
    if numbers.ndim != 1 or not numbers.size or np.isinf(numbers).any():
        raise InputError(f"`{name}` must be one column of finite numbers, with NaN for a gap")
    return np.asarray(numbers)


def _check_snow(depths: NDArray[np.float64]) -> None:
    deepest = np.nan_to_num(depths).max()
    message = f"`snow_depth` reaches {deepest:g} m: if it is in centimetres, divide it by 100"
    if deepest > DEEPEST_SNOW:
        raise InputError(message)
    if deepest > DOUBTFUL_SNOW:
        warnings.warn(message, stacklevel=4)


def _check_days(air: NDArray[np.float64]) -> None:
    """Days a year apart are far more alike than days half a year apart. Hours are not."""
    if len(air) < 730:
        return
    year, half = (np.nansum(np.abs(air[lag:] - air[:-lag])[: len(air) - 365]) for lag in (365, 182))
    if year > 0.7 * half:
        message = "`air` has no yearly cycle as daily values: give hourly ones as a Series with their times"
        warnings.warn(message, stacklevel=4)


def _own_times(name: str, values: Any) -> Times | None:
    """The local times of a Series that has dates for its index."""
    index = values.index if hasattr(values, "iloc") else None
    if hasattr(index, "to_timestamp"):
        index = values.index.to_timestamp()
    if index is not None and index.inferred_type == "string":
        raise InputError(
            f"`{name}` has text for its index: make dates of it with pandas.to_datetime"
        )
    if index is None or index.inferred_type not in ("datetime64", "datetime", "date"):
        return None
    if getattr(index, "tz", None) is not None:
        index = index.tz_localize(None)
    return np.asarray(index, dtype="datetime64[m]")


def _times_of_air(air: Any, count: int, start: datetime.date | str | None) -> Times:
    times = _own_times("air", air)
    if times is not None and start is not None:
        raise InputError(
            "`air` has dates of its own: leave `start` out, and cut the Series instead"
        )
    if times is None:
        times = _first_day(start) + np.arange(count)
    if np.isnat(times).any():
        raise InputError("a date of `air` is missing: drop that row")
    return times


def _first_day(start: datetime.date | str | None) -> np.datetime64:
    try:
        return np.datetime64(datetime.date.fromisoformat(str(start)[:10]))
    except ValueError:
        raise InputError(
            '`air` has no dates: give its first day, as in start="2020-07-01", '
            "or a pandas Series with a DatetimeIndex"
        ) from None
