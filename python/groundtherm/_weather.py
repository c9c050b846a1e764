"""A weather file, read with no case."""

import datetime
import os

from . import _native
from ._answers import Climate
from ._shown import warned


def weather(
    path: str | os.PathLike[str],
    *,
    date_column: str | int | None = None,
    temperature_column: str | int | None = None,
    snow_column: str | int | None = None,
    precipitation_column: str | int | None = None,
    unit: str | None = None,
    date_order: str | None = None,
    from_: datetime.date | str | None = None,
    to: datetime.date | str | None = None,
) -> Climate:
    """Reads a weather service's file, or any table of dates and temperatures.

    The keywords settle what a file leaves open, as the flags of `groundtherm weather` do.
    """
    keys = {
        "date_column": date_column,
        "temperature_column": temperature_column,
        "snow_column": snow_column,
        "precipitation_column": precipitation_column,
        "unit": unit,
        "date_order": date_order,
        "from": from_,
        "to": to,
    }
    given = {key: str(value) for key, value in keys.items() if value is not None}
    return warned(Climate(_native.weather(path, given)))
