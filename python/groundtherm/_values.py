"""Python's values, as the native part takes them."""

import json
import os
from collections.abc import Iterable, Mapping
from typing import Any

from ._native import InputError

Quantity = float | str
"""A number in the default unit, or text with its own, such as "60 t/h"."""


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


def to_settings(changes: Mapping[str, object]) -> list[tuple[str, str]]:
    return [(path, to_setting(value)) for path, value in changes.items()]


def keywords(**given: object) -> dict[str, str]:
    """Those that are set, as text. `None` and `False` are not set."""
    return {
        name: to_setting(value)
        for name, value in given.items()
        if value is not None and value is not False
    }


def joined(values: object) -> str:
    """Several numbers as the command line writes them, with colons between."""
    if isinstance(values, Iterable) and not isinstance(values, str):
        return ":".join(map(to_setting, values))
    return to_setting(values)


def listed(items: str | Iterable[str]) -> list[str]:
    return [items] if isinstance(items, str) else list(items)
