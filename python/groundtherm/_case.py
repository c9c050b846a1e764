"""A case, from a file or from a dict."""

import datetime
import json
import os
from collections.abc import Mapping
from typing import Any

from numpy.typing import ArrayLike

from ._native import Case as NativeCase
from ._native import InputError
from ._series import weather_table
from ._values import to_json, to_settings


def _refuse_record(air: Any) -> None:
    """A case's own `air` may be twelve monthly means, but has no place for dates."""
    if getattr(air, "ndim", 0) == 1 and len(air) > 12:
        raise InputError("`season.air` takes no daily record: give it to `Case.with_weather`")


class Case:
    """A checked cross-section: the path of a TOML or JSON file, or a dict with the same keys."""

    _native: NativeCase

    def __init__(self, source: "CaseLike") -> None:
        if isinstance(source, Case):
            self._native = source._native
        elif isinstance(source, Mapping):
            if isinstance(source.get("season"), Mapping):
                _refuse_record(source["season"].get("air"))
            self._native = NativeCase.parse(to_json(source))
        else:
            self._native = NativeCase.read(source)

    def changed(self, changes: Mapping[str, object]) -> "Case":
        """A copy with other values at some paths, such as `{"pipes.*.depth": 1.5}`."""
        _refuse_record(changes.get("season.air"))
        copy = Case(self)
        copy._native = self._native.changed(to_settings(changes))
        return copy

    def with_weather(
        self,
        air: ArrayLike,
        *,
        snow_depth: ArrayLike | None = None,
        precipitation: ArrayLike | None = None,
        start: datetime.date | str | None = None,
        **season: object,
    ) -> "Case":
        """A copy whose season has this record in place of a weather file.

        `air` is in °C, `snow_depth` in metres and `precipitation` in mm of water. They are pandas
        Series over the same dates or times, or arrays with a value for each day from `start`.
        NaN is a missing value. The snow is the given depths, or else is built from the
        precipitation. Other keywords set keys of `[season]`, such as `days="all"`.
        """
        table = weather_table(air, snow_depth, precipitation, start)
        changes = {f"season.{key}": value for key, value in season.items()}
        snow = season.get("snow")
        if snow is not None and not isinstance(snow, Mapping | str):
            raise InputError("`snow` is the table of `[season]`: give a record as `snow_depth`")
        if not (isinstance(snow, Mapping) and "thickness" in snow):
            if snow_depth is not None:
                changes["season.snow.thickness"] = "file"
            elif precipitation is not None:
                changes["season.snow.thickness"] = "precipitation"
        copy = Case(self)
        copy._native = self._native.with_weather(table, to_settings(changes))
        return copy

    def to_dict(self) -> dict[str, Any]:
        """The case in SI units."""
        return dict(json.loads(self._native.json()))

    def __repr__(self) -> str:
        return f"Case({self.to_dict()})"

    def __copy__(self) -> "Case":
        return Case(self)

    def __getstate__(self) -> Any:
        return self._native.store()

    def __setstate__(self, stored: Any) -> None:
        self._native = NativeCase.restore(stored)


CaseLike = Case | Mapping[str, Any] | str | os.PathLike[str]
