"""The results of the studies that have no field. Their names are those of the JSON."""

import json
from typing import Any

from ._native import Answer
from ._records import Columns, Items, Record, Row, columns_of, columns_of_variants
from ._shown import Result


class Found(Record):
    """The input's `value`, at which the target is `result`."""

    value: float
    result: float
    warnings: list[str]

    def __init__(
        self, data: dict[str, Any], vary: str = "the input", target: str = "the target"
    ) -> None:
        super().__init__(data)
        self._text = f"{vary} = {self.value:.5g} gives {target} = {self.result:.5g}"

    def __str__(self) -> str:
        return self._text


class SafeDepth(Result[Answer]):
    """The least depth of a pipe's axis, and its cover."""

    depth: float
    cover: float
    depth_error: float
    min_temperature: float
    seasonal: bool
    frost_depth: float | None
    winter: str | None
    curve: Columns
    """depth, cover and min_temperature round the answer, if `curve` asked for them."""
    warnings: list[str]

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        self.curve = columns_of(json.loads(answer.rows()))


class Cost(Row):
    thickness: float
    heat: float
    insulation: float
    total: float


class Sizing(Result[Answer]):
    """Thicknesses in metres. Only a wall has a `u_value`, and only the cheapest has `costs`."""

    criterion: str
    thickness: float
    handbook_thickness: float | None
    stock_thickness: float | None
    greatest_thickness: float | None
    heat_flow: float
    surface_temperatures: list[float]
    u_value: float
    u_value_limit: float | None
    costs: Items[Cost]
    warnings: list[str]


class LineResult(Result[Answer]):
    """A line in the steady field. From `total_loss_error` on, only steam has the results."""

    inlet_temperature: float
    outlet_temperature: float
    total_loss: float
    ambient_temperature: float
    resistance: float
    warnings: list[str]
    total_loss_error: float
    outlet_pressure: float
    outlet_enthalpy: float
    outlet_superheat: float
    outlet_dryness: float
    outlet_speed: float | None
    condensate: float
    saturation_distance: float | None
    profile: Columns
    """The steam against the distance from the inlet."""

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        self.profile = columns_of(json.loads(answer.rows()))


class SeasonalLine(Result[Answer]):
    """A line through the seasons. It has a `least_flow` if that was sought."""

    least_flow: float
    flow: float
    min_outlet_temperature: float
    min_date: str
    max_outlet_temperature: float
    heat_loss: float
    freezing_distance: float | None
    error: Record
    converged: bool
    histories: Columns
    """day, air, inlet and outlet."""
    warnings: list[str]

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        self.histories = columns_of(json.loads(answer.rows()))


class FieldTestResult(Result[Answer]):
    """The losses of a tested pair: `losses` in W, and heat flows in W/m."""

    ambient_temperature: float
    losses: list[float]
    heat_flows: list[float]
    yearly_loss: float | None
    yearly_heat_flow: float | None
    norm: str | None
    norm_heat_flow: float | None
    norm_ratio: float | None
    conductivity: float | None
    warnings: list[str]


class Balance(Row):
    hours: float
    norm_energy: float | None
    tested_energy: float | None
    insulation_energy: float
    leakage_energy: float
    total_energy: float
    loss_share: float | None


class Period(Balance):
    name: str


class Section(Row):
    name: str
    laying: str
    length: float
    norm_heat_flow: float | None
    field_heat_flow: float | None
    norm_ratio: float | None
    insulation_energy: float


class NetworkLosses(Result[Answer]):
    """A network's losses: energies in GJ, and heat flows in W/m."""

    total: Balance
    periods: Items[Period]
    sections: Items[Section]
    groups: Items[Row]
    material_characteristic: float
    volume: float
    converged: bool
    warnings: list[str]


class Share(Row):
    path: str
    share: float | None


class Spread(Row):
    path: str
    mean: float | None
    standard_deviation: float | None
    p05: float | None
    p50: float | None
    p95: float | None
    probability_below: float
    probability_above: float
    shares: Items[Share]
    error: Record


class Uncertainty(Result[Answer]):
    """The spread of each of the `results`, which can be had by their paths."""

    results: Items[Spread]
    inputs: Items[Row]
    samples: int
    failed: int
    rows: Columns
    """The samples, as a sweep gives its points."""
    warnings: list[str]

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        inputs, outputs = ([item.path for item in items] for items in (self.inputs, self.results))
        self.rows = columns_of_variants(inputs, outputs, json.loads(answer.rows()))


class WinterIndex(Row):
    name: str
    freezing_index: float
    min_temperature: float
    snow_depth: float | None
    complete: bool


class Climate(Result[Answer]):
    """What was read from a weather file."""

    format: str
    days: int
    days_filled: int
    mean: float
    min_temperature: float
    max_temperature: float
    freezing_index: float
    snow_depth: float | None
    precipitation: float | None
    gaps: Items[Row]
    winters: Items[WinterIndex]
    daily: Columns
    """date, air, snow_depth, precipitation, and whether the day was filled in."""
    warnings: list[str]

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        self.daily = columns_of(json.loads(answer.rows()))
        self.daily["date"] = self.daily["date"].astype("datetime64[D]")
