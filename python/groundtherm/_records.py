"""The JSON of a result, with its names as attributes."""

import difflib
from collections.abc import Iterator, Sequence
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Columns = dict[str, NDArray[Any]]
"""A table by columns, which `pandas.DataFrame` takes."""
Item = TypeVar("Item", bound="Record")


class Record:
    """One object of the JSON."""

    def __init__(self, data: dict[str, Any]) -> None:
        self._data = data
        self.__dict__.update({key: _wrap(key, value) for key, value in data.items()})

    def __getattr__(self, name: str) -> Any:
        near = difflib.get_close_matches(name, self.__dict__.get("_data", ()), cutoff=0.5)
        mend = f"; did you mean `{near[0]}`?" if near else ""
        raise AttributeError(f"there is no `{name}` in this result{mend}")

    def to_dict(self) -> dict[str, Any]:
        """The plain JSON."""
        return self._data

    def __repr__(self) -> str:
        shown = (
            f"{key}={value!r}"
            for key, value in self._data.items()
            if key not in ("grids", "solution")
        )
        return f"{type(self).__name__}({', '.join(shown)})"


class Row(Record, dict[str, Any]):  # type: ignore[misc]
    """An item of a list. For pandas it is also a dict, by paths such as "pipes.0.temperature"."""

    __eq__ = object.__eq__
    __ne__ = object.__ne__
    __hash__ = object.__hash__  # type: ignore[assignment]

    def __init__(self, data: dict[str, Any]) -> None:
        super().__init__(data)
        self.update(_by_path(data))


class Items(Generic[Item]):
    """A list whose items can also be had by name. `pandas.DataFrame` makes a row of each."""

    def __init__(self, items: Sequence[Item]) -> None:
        self._items = items

    def __getitem__(self, key: int | str) -> Item:
        if not isinstance(key, str):
            return self._items[key]
        by_name = {_name(item.to_dict()): item for item in self._items}
        if key not in by_name:
            raise KeyError(f"{key}: choose from {', '.join(map(str, list(by_name)[:20]))}")
        return by_name[key]

    def __iter__(self) -> Iterator[Item]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return repr(self._items)


def _name(item: dict[str, Any]) -> Any:
    return item.get("name", item.get("path"))


def _is_list_of_objects(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], dict)


def _wrap(key: str, value: Any) -> Any:
    if isinstance(value, dict):
        return Record(value)
    if key.startswith("resistance_matrix"):
        return np.array(value, dtype=float)
    if _is_list_of_objects(value):
        return Items([Row(item) for item in value])
    return value


def _by_path(data: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    values = {}
    for key, value in data.items():
        if isinstance(value, dict):
            values.update(_by_path(value, f"{prefix}{key}."))
        elif _is_list_of_objects(value):
            for index, item in enumerate(value):
                rest = {key: part for key, part in item.items() if key not in ("name", "path")}
                values.update(_by_path(rest, f"{prefix}{key}.{_name(item) or index}."))
        else:
            values[prefix + key] = value
    return values


def columns_of(rows: list[dict[str, Any]] | None) -> Columns:
    """Objects with the same keys, with NaN for a number that is missing."""
    if not rows:
        return {}
    return {
        key: np.array([np.nan if row[key] is None else row[key] for row in rows]) for key in rows[0]
    }


def columns_of_variants(inputs: list[str], outputs: list[str], rows: list[Any]) -> Columns:
    """The points of a sweep, or the samples of an uncertainty."""
    columns: Columns = {}
    for k, path in enumerate(inputs):
        columns[path] = np.array([row["inputs"][k] for row in rows])
        try:
            columns[path] = columns[path].astype(float)
        except ValueError:
            pass
    for k, path in enumerate(outputs):
        columns[path] = np.array([row["outputs"][k] for row in rows], dtype=float)
    columns["warnings"] = np.array([" | ".join(row["warnings"]) for row in rows])
    columns["error"] = np.array([row["error"] or "" for row in rows])
    return columns
