"""What every study's result can do: print itself, draw itself, and pass on its warnings."""

import json
import os
import warnings
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from ._native import Answer, InputError, Outcome
from ._records import Record
from ._values import to_json

Native = TypeVar("Native", Outcome, Answer)
Warned = TypeVar("Warned", bound=Record)
# In pixels: about a notebook's cell.
NOTEBOOK_WIDTH = 900


def warned(result: Warned) -> Warned:
    """Its warnings point at the line that called the study."""
    for message in result.to_dict().get("field", result.to_dict())["warnings"]:
        warnings.warn(message, stacklevel=3)
    return result


@dataclass(frozen=True)
class Figure:
    """A picture that a notebook shows."""

    png: bytes = field(repr=False)

    def _repr_png_(self) -> bytes:
        return self.png


class _LeftBehind:
    """Holds what a pickle cannot. At the other end it has only the printed tables."""

    def __init__(self, native: Any, text: str = "") -> None:
        self.native, self._text = native, text

    def text(self) -> str:
        return self._text if self.native is None else str(self.native.text()).rstrip()

    def __reduce__(self) -> tuple[Any, ...]:
        return (_LeftBehind, (None, self.text()))

    def __deepcopy__(self, memo: object) -> "_LeftBehind":
        return self


class Result(Record, Generic[Native]):
    """`print` gives the command line's tables, and a notebook shows its picture if it has one."""

    _PICTURE: str | None = None

    def __init__(self, outcome: Native, data: dict[str, Any] | None = None) -> None:
        super().__init__(data or json.loads(outcome.json()))
        self._held = _LeftBehind(outcome)

    @property
    def _native(self) -> Native:
        if self._held.native is None:
            raise InputError(
                "a result that was pickled, as one from another process is, keeps only its "
                "numbers: sample and draw it where it is computed"
            )
        return self._held.native

    def save(self, path: str | os.PathLike[str], what: str | None = None, **look: Any) -> None:
        """Writes a file as `-o WHAT=FILE` does.

        `look` takes width (pixels, or text such as "85 mm"), dpi and language. For a field it also
        takes window (left, right, top, bottom), range, colours, isotherms, inset, grid, materials,
        flow_lines, through, winter, and profile (x, depth, x, depth).
        """
        name = os.fspath(path)
        if what is None and name.lower().endswith((".png", ".svg", ".pdf")):
            what = self._PICTURE
        self._native.save(f"{what}={name}" if what else name, to_json(look))

    def figure(self, what: str | None = None, **look: Any) -> Figure:
        """The picture that `save` would write, for a notebook to show."""
        what = what or self._PICTURE
        target = f"{what}=figure.png" if what else "figure.png"
        return Figure(self._native.render(target, to_json({"width": NOTEBOOK_WIDTH, **look})))

    def __str__(self) -> str:
        return self._held.text()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def _repr_png_(self) -> bytes | None:
        try:
            return self._native.render("figure.png", to_json({"width": NOTEBOOK_WIDTH}))
        except InputError:
            return None
