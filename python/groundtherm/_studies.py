"""The studies of a cross-section. Each releases the GIL, answers Ctrl-C, and warns as Python does."""

import json
import warnings
from collections.abc import Iterable, Mapping

from ._answers import Found, SafeDepth, Sizing, Uncertainty
from ._case import Case, CaseLike
from ._records import Columns, columns_of_variants
from ._results import Comparison, Season, Solution
from ._shown import warned
from ._values import Quantity, joined, keywords, listed, to_setting


def solve(
    case: CaseLike,
    *,
    tolerance: float | None = None,
    levels: int | None = None,
    max_nodes: int | None = None,
) -> Solution:
    """The steady heat losses and field, to `tolerance` (1e-4) of the largest loss."""
    return warned(Solution(Case(case)._native.solve((tolerance, levels, max_nodes))))


def compare(
    case: CaseLike,
    *,
    tolerance: float | None = None,
    levels: int | None = None,
    max_nodes: int | None = None,
) -> Comparison:
    """The steady field beside every closed-form method."""
    return warned(Comparison(Case(case)._native.compare((tolerance, levels, max_nodes))))


def season(
    case: CaseLike,
    *,
    tolerance: float | None = None,
    levels: int | None = None,
    max_nodes: int | None = None,
) -> Season:
    """The case's `season`, to `tolerance` (5e-3) of the span of its temperatures."""
    return warned(Season(Case(case)._native.season((tolerance, levels, max_nodes))))


def safe_depth(
    case: CaseLike,
    pipe: str,
    *,
    margin: float = 0.0,
    move: str | Iterable[str] = (),
    curve: bool = False,
    tolerance: float | None = None,
) -> SafeDepth:
    """The least depth at which a pipe stays `margin` above 0 °C.

    `move` names the parts that go with it, such as "regions.board". `curve` also gives the pipe's
    lowest temperature at a dozen depths, which its chart needs.
    """
    native, accuracy = Case(case)._native, (tolerance, None, None)
    return warned(SafeDepth(native.safe_depth(accuracy, pipe, margin, listed(move), bool(curve))))


def size(
    case: CaseLike,
    *,
    loss: Quantity | None = None,
    total_loss: Quantity | None = None,
    u_value: Quantity | None = None,
    cold_room: str | None = None,
    norm: str | None = None,
    skin: Quantity | None = None,
    no_dew: bool = False,
    standstill: Quantity | None = None,
    cheapest: bool = False,
    pipe: str | None = None,
    wall: str | None = None,
    layer: int = 0,
    tunnel: bool = False,
    humidity: Quantity | None = None,
    yearly_air: Quantity | None = None,
    norm_insulation: str | None = None,
    local_losses: float | None = None,
    heat_price: float | None = None,
    insulation_price: float | None = None,
    hours: Quantity | None = None,
    upkeep: Quantity | None = None,
    capital_charge: Quantity | None = None,
    tolerance: float | None = None,
) -> Sizing:
    """The least thickness of a layer that meets one of the criteria from `loss` to `cheapest`.

    The keywords are the flags of `groundtherm size`.
    """
    given = keywords(
        loss=loss,
        total_loss=total_loss,
        u_value=u_value,
        cold_room=cold_room,
        norm=norm,
        skin=skin,
        no_dew=bool(no_dew),
        standstill=standstill,
        cheapest=bool(cheapest),
        pipe=pipe,
        wall=wall,
        layer=layer,
        tunnel=bool(tunnel),
        humidity=humidity,
        yearly_air=yearly_air,
        norm_insulation=norm_insulation,
        local_losses=local_losses,
        heat_price=heat_price,
        insulation_price=insulation_price,
        hours=hours,
        upkeep=upkeep,
        capital_charge=capital_charge,
    )
    return warned(Sizing(Case(case)._native.size((tolerance, None, None), given)))


def find(
    case: CaseLike,
    vary: str,
    between: tuple[Quantity, Quantity],
    target: str,
    value: float,
    *,
    season: bool = False,
    move: str | Iterable[str] = (),
    tolerance: float | None = None,
) -> Found:
    """The input at the path `vary` for which the result at the path `target` equals `value`.

    The parts in `move` follow the one whose position is varied.
    """
    native = Case(case)._native
    ends = native.range(vary, joined(between))
    found = native.find(
        (tolerance, None, None), (vary, ends), (target, value), season, listed(move)
    )
    return warned(Found(json.loads(found), vary, target))


def sweep(
    case: CaseLike,
    vary: Mapping[str, Iterable[object]],
    results: str | Iterable[str] = (),
    *,
    season: bool = False,
    move: str | Iterable[str] = (),
    tolerance: float | None = None,
) -> Columns:
    """All combinations of the inputs, as columns by path that `pandas.DataFrame` takes.

    A point that fails has NaN for results, and its reason in the column "error".
    The parts in `move` follow the one whose position is varied.
    """
    axes = [(path, [to_setting(value) for value in values]) for path, values in vary.items()]
    native = Case(case)._native
    table = json.loads(
        native.sweep((tolerance, None, None), axes, listed(results), season, listed(move))
    )
    for message in table["warnings"]:
        warnings.warn(message, stacklevel=2)
    return columns_of_variants(table["inputs"], table["outputs"], table["rows"])


def uncertainty(
    case: CaseLike,
    vary: Mapping[str, str | tuple[Quantity, Quantity]],
    results: str | Iterable[str] = (),
    *,
    below: float | None = None,
    above: float | None = None,
    samples: int = 256,
    seed: int = 0,
    season: bool = False,
    move: str | Iterable[str] = (),
    tolerance: float | None = None,
) -> Uncertainty:
    """The spread of results whose inputs are known only roughly, and each input's share of it.

    In `vary`, `(low, high)` is uniform. "1.5±0.2" is normal, and so is "±20%" round the case's own
    value. `below` and `above` ask for the chance of passing a limit.
    """
    spreads = [(path, joined(spread)) for path, spread in vary.items()]
    given = keywords(below=below, above=above, samples=samples, seed=seed, season=bool(season))
    native, accuracy = Case(case)._native, (tolerance, None, None)
    answer = native.uncertainty(accuracy, spreads, listed(results), listed(move), given)
    return warned(Uncertainty(answer))
