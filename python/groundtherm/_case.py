"""A case, from a file or from a dict."""

import json
import os
from collections.abc import Mapping
from typing import Any

from ._native import Case as NativeCase
from ._native import InputError


def to_json(value: object) -> str:
    """JSON that also takes NumPy's numbers and arrays, and paths."""

    def plain(item: Any) -> object:
        if hasattr(item, "tolist"):
            return item.tolist()
        return os.fspath(item) if isinstance(item, os.PathLike) else dict(item)

    try:
        return json.dumps(value, default=plain, ensure_ascii=False, indent=1, allow_nan=False)
    except ValueError as error:
        raise InputError(f"a value is not a finite number, text, list or dict: {error}") from None


def to_setting(value: object) -> str:
    """A value as `--set` takes it."""
    if isinstance(value, str):
        return value

    def inline(item: object) -> str:
        if isinstance(item, dict):
            return (
                "{"
                + ", ".join(f"{inline(key)} = {inline(part)}" for key, part in item.items())
                + "}"
            )
        if isinstance(item, list):
            return "[" + ", ".join(map(inline, item)) + "]"
        return json.dumps(item, ensure_ascii=False)

    return inline(json.loads(to_json(value)))


class Case:
    """A checked cross-section: the path of a TOML or JSON file, or a dict with the same keys."""

    _native: NativeCase

    def __init__(self, source: "CaseLike") -> None:
        if isinstance(source, Case):
            self._native = source._native
        elif isinstance(source, Mapping):
            self._native = NativeCase.parse(to_json(source))
        else:
            self._native = NativeCase.read(source)

    def changed(self, changes: Mapping[str, object]) -> "Case":
        """A copy with other values at some paths, such as `{"pipes.*.depth": 1.5}`."""
        copy = Case(self)
        copy._native = self._native.changed(
            [(path, to_setting(value)) for path, value in changes.items()]
        )
        return copy

    def to_dict(self) -> dict[str, Any]:
        """The case in SI units."""
        return dict(json.loads(self._native.json()))


CaseLike = Case | Mapping[str, Any] | str | os.PathLike[str]
