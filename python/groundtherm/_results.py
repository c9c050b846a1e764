"""The results that have a temperature field: those of `solve`, `compare` and `season`."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._native import Outcome
from ._records import Array, Columns, Items, Record, Row
from ._shown import Result


class Pipe(Row):
    name: str
    diameter: float
    heat_flow: float
    heat_flow_error: float
    temperature: float
    surface_temperature: float
    front_distance: float | None
    hours_to_first_ice: float | None
    hours_to_quarter_ice: float | None


class Probe(Row):
    name: str
    temperature: float


class Channel(Row):
    name: str
    air_temperature: float | None


class Method(Row):
    name: str
    applies: bool
    deviation: float | None
    pipes: Items[Row]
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


class Winter(Row):
    name: str
    complete: bool
    freezing_index: float
    snow_depth: float
    frost_depth: float | None
    thaw_depth: float | None
    pipes: Items[Row]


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


class WithField(Result[Outcome]):
    """A result that has a temperature field: in a seasonal run, that of the worst day."""

    _PICTURE = "field"

    def temperature_at(self, x: ArrayLike, depth: ArrayLike) -> Array:
        """The field at any points, broadcast as NumPy does; NaN outside the ground."""
        pairs = np.stack(np.broadcast_arrays(x, depth), axis=-1).astype(float)
        return np.frombuffer(self._native.sample(pairs.tobytes())).reshape(pairs.shape[:-1]).copy()

    def sample(self, columns: int = 300, rows: int = 200) -> tuple[Array, Array, Array]:
        """x, depth and temperature on a regular grid round the layout, as `contourf` takes them."""
        left, right, top, bottom = self._native.window()
        x, depth = np.linspace(left, right, columns), np.linspace(top, bottom, rows)
        return x, depth, self.temperature_at(x, depth[:, None])

    def mesh(self) -> tuple[Array, Array, NDArray[np.int64], Array]:
        """x, depth, triangles and temperature round the layout, as `tricontourf` takes them."""
        nodes, corners = (np.frombuffer(part).reshape(-1, 3) for part in self._native.mesh())
        return nodes[:, 0].copy(), nodes[:, 1].copy(), corners.astype(np.int64), nodes[:, 2].copy()

    def plot(self, axes: Any = None, **style: Any) -> Any:
        """Draws filled contours with Matplotlib, and returns them. `style` goes to `contourf`."""
        from matplotlib import pyplot

        axes = axes or pyplot.gca()
        contours = axes.contourf(*self.sample(), **{"levels": 20, "cmap": "plasma", **style})
        left, right, top, bottom = self._native.window()
        axes.set(
            xlim=(left, right), ylim=(bottom, top), aspect="equal", xlabel="x, m", ylabel="Depth, m"
        )
        axes.figure.colorbar(contours, ax=axes, label="Temperature, °C")
        return contours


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
    frost_date: str | None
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
    histories: Columns
    """The columns of the command line's CSV: day, date, air, probes.NAME, pipes.NAME, heating.NAME."""
    converged: bool
    warnings: list[str]

    def __init__(self, outcome: Outcome) -> None:
        super().__init__(outcome)
        columns = [(name, np.array(values)) for name, values in outcome.histories()]
        self.days = columns[0][1]
        self.histories = {"day": self.days, "date": _dates(outcome.dates()), **dict(columns)}
        items = [self.air, *self.probes, *self.pipes]
        for item, (_, history) in zip(items, columns[1:], strict=False):
            item.__dict__["history"] = history

    def plot_history(self, axes: Any = None, **style: Any) -> Any:
        """Draws the air, the probes and the pipes against time with Matplotlib; returns the axes."""
        from matplotlib import pyplot
        from matplotlib.dates import ConciseDateFormatter

        axes = axes or pyplot.gca()
        dates = self.histories["date"]
        if dates.dtype.kind == "M":
            # A step that ends at midnight has the date of the day that it ends.
            seconds = np.round(86400 * (self.days - (np.ceil(self.days[0]) - 1)))
            times, label = dates[0] + seconds.astype("timedelta64[s]"), "Date"
        else:
            times, label = self.days, "Day from 1 January"
        axes.plot(
            times, self.air.history, **{"color": "0.7", "linewidth": 0.8, "label": "air", **style}
        )
        for item in [*self.probes, *self.pipes]:
            axes.plot(times, item.history, **{"label": item.name, **style})
        axes.set(xlabel=label, ylabel="Temperature, °C")
        if label == "Date":
            axes.xaxis.set_major_formatter(ConciseDateFormatter(axes.xaxis.get_major_locator()))
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
        return axes


def _dates(dates: list[str]) -> NDArray[Any]:
    """Real dates as NumPy's own, and those of a year with no number as text."""
    try:
        return np.array(dates, dtype="datetime64[D]")
    except ValueError:
        return np.array(dates)
