"""Results, with the names of the command line's JSON as attributes."""

import json
import os
from collections.abc import Iterator, Sequence
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._case import to_json
from ._native import InputError, Outcome

Array = NDArray[np.float64]
Item = TypeVar("Item", bound="Record")


class Record:
    """One object of the JSON."""

    def __init__(self, data: dict[str, Any]) -> None:
        self._data = data
        self.__dict__.update({key: _wrap(key, value) for key, value in data.items()})

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"there is no `{name}` in this result")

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


class Items(Generic[Item]):
    """A list whose items can also be had by name."""

    def __init__(self, items: Sequence[Item]) -> None:
        self._items = items

    def __getitem__(self, key: int | str) -> Item:
        if not isinstance(key, str):
            return self._items[key]
        return {item.name: item for item in self._items}[key]

    def __iter__(self) -> Iterator[Item]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return repr(self._items)


def _wrap(key: str, value: Any) -> Any:
    if isinstance(value, dict):
        return Record(value)
    if key.startswith("resistance_matrix"):
        return np.array(value, dtype=float)
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return Items([Record(item) for item in value])
    return value


class Pipe(Record):
    name: str
    diameter: float
    heat_flow: float
    heat_flow_error: float
    temperature: float
    surface_temperature: float
    front_distance: float | None
    hours_to_first_ice: float | None
    hours_to_quarter_ice: float | None


class Probe(Record):
    name: str
    temperature: float


class Channel(Record):
    name: str
    air_temperature: float | None


class Method(Record):
    name: str
    applies: bool
    deviation: float | None
    pipes: Items[Record]
    resistance_matrix: Array
    notes: list[str]


class SeasonProbe(Probe):
    min_temperature: float
    max_temperature: float
    history: Array


class MeasuredProbe(SeasonProbe):
    """A probe of a season. It has a `bias` and an `rmse` if the case has measured temperatures."""

    bias: float | None
    rmse: float | None


class Winter(Record):
    name: str
    complete: bool
    freezing_index: float
    snow_depth: float
    frost_depth: float | None
    thaw_depth: float | None
    pipes: Items[Record]


class SeasonPipe(SeasonProbe):
    mean_heat_flow: float
    days_below_freezing: float
    max_ice_share: float | None
    heating_energy: float | None
    peak_heating: float | None
    heating_hours: float | None
    hours_below_setpoint: float | None
    hours_to_first_ice: float | None
    hours_to_quarter_ice: float | None
    frost_depth: float | None


class SafeDepth(Record):
    """The least depth of a pipe's axis, and its cover."""

    depth: float
    cover: float
    depth_error: float
    min_temperature: float
    winter: str | None
    warnings: list[str]


class Found(Record):
    """The input's `value`, at which the target is `result`."""

    value: float
    result: float
    warnings: list[str]


class WithField(Record):
    """A result that has a temperature field: in a seasonal run, that of the worst day."""

    _PICTURE = "field"

    def __init__(self, outcome: Outcome, data: dict[str, Any] | None = None) -> None:
        super().__init__(data or json.loads(outcome.json()))
        self._outcome = outcome

    def temperature_at(self, x: ArrayLike, depth: ArrayLike) -> Array:
        """The field at any points, broadcast as NumPy does; NaN outside the ground."""
        pairs = np.stack(np.broadcast_arrays(x, depth), axis=-1).astype(float)
        return np.frombuffer(self._outcome.sample(pairs.tobytes())).reshape(pairs.shape[:-1]).copy()

    def sample(self, columns: int = 300, rows: int = 200) -> tuple[Array, Array, Array]:
        """x, depth and temperature on a regular grid round the layout, as `contourf` takes them."""
        left, right, top, bottom = self._outcome.window()
        x, depth = np.linspace(left, right, columns), np.linspace(top, bottom, rows)
        return x, depth, self.temperature_at(x, depth[:, None])

    def mesh(self) -> tuple[Array, Array, NDArray[np.int64], Array]:
        """x, depth, triangles and temperature round the layout, as `tricontourf` takes them."""
        nodes, corners = (np.frombuffer(part).reshape(-1, 3) for part in self._outcome.mesh())
        return nodes[:, 0].copy(), nodes[:, 1].copy(), corners.astype(np.int64), nodes[:, 2].copy()

    def plot(self, axes: Any = None, **style: Any) -> Any:
        """Draws filled contours with Matplotlib, and returns them. `style` goes to `contourf`."""
        from matplotlib import pyplot

        axes = axes or pyplot.gca()
        contours = axes.contourf(*self.sample(), **{"levels": 20, "cmap": "plasma", **style})
        left, right, top, bottom = self._outcome.window()
        axes.set(
            xlim=(left, right), ylim=(bottom, top), aspect="equal", xlabel="x, m", ylabel="Depth, m"
        )
        axes.figure.colorbar(contours, ax=axes, label="Temperature, °C")
        return contours

    def save(self, path: str | os.PathLike[str], what: str | None = None, **look: Any) -> None:
        """Writes a file as `-o WHAT=FILE` does.

        `look` takes window (left, right, top, bottom), width (pixels, or text such as "85 mm"),
        dpi, language, range, colours, isotherms, inset, grid, materials, flow_lines, through,
        winter, and profile (x, depth, x, depth).
        """
        name = os.fspath(path)
        if what is None and name.lower().endswith((".png", ".svg", ".pdf")):
            what = self._PICTURE
        self._outcome.save(f"{what}={name}" if what else name, to_json(look))

    def _repr_png_(self) -> bytes | None:
        try:
            return self._outcome.render("field.png", to_json({"width": 900}))
        except InputError:
            return None


class Solution(WithField):
    """The steady state."""

    pipes: Items[Pipe]
    channels: Items[Channel]
    probes: Items[Probe]
    sides: Record
    total_heat_flow: float
    frost_depth: float | None
    dry_zone: Record | None
    temperature_error: float
    converged: bool
    nodes: int
    warnings: list[str]


class Comparison(WithField):
    """The field beside the formulas. Its saved picture is their difference."""

    _PICTURE = "difference"
    field: Solution
    resistance_matrix: Array
    resistance_matrix_error: Array
    shape_factor: float | None
    equivalent_conductivity: float | None
    methods: Items[Method]

    def __init__(self, outcome: Outcome) -> None:
        super().__init__(outcome)
        self.field = Solution(outcome, self._data["field"])


class Season(WithField):
    """A run, or the year that repeats itself. Each `history` runs over `days`."""

    frost_depth: float | None
    thaw_depth: float | None
    air: Record
    thaw_zone: Record | None
    dry_zone: Record | None
    snow_depth: float
    winters: Items[Winter]
    probes: Items[MeasuredProbe]
    pipes: Items[SeasonPipe]
    error: Record
    days: Array
    converged: bool
    warnings: list[str]

    def __init__(self, outcome: Outcome) -> None:
        super().__init__(outcome)
        self.days, *histories = (np.array(values) for values in outcome.histories())
        for item, history in zip([self.air, *self.probes, *self.pipes], histories, strict=True):
            item.__dict__["history"] = history
