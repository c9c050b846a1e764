"""The studies of a length of pipe, and of a network of them."""

import os
from collections.abc import Mapping
from typing import Any

from . import _native
from ._answers import FieldTestResult, LineResult, NetworkLosses, SeasonalLine
from ._case import Case, CaseLike
from ._shown import warned
from ._values import Quantity, joined, keywords, to_json, to_settings


def line(
    case: CaseLike,
    *,
    pipe: str | None = None,
    length: Quantity | None = None,
    flow: Quantity | None = None,
    local_losses: float | None = None,
    specific_heat: Quantity | None = None,
    pressure: Quantity | None = None,
    dryness: Quantity | None = None,
    bore: Quantity | None = None,
    local_drops: Quantity | None = None,
    no_friction: bool = False,
    tolerance: float | None = None,
) -> LineResult:
    """The loss and the outlet of a line in the steady field. With a `pressure`, it carries steam.

    The keywords are the flags of `groundtherm line`. The case's `[line]` gives those left out.
    """
    given = keywords(
        pipe=pipe,
        length=length,
        flow=flow,
        local_losses=local_losses,
        specific_heat=specific_heat,
        pressure=pressure,
        dryness=dryness,
        bore=bore,
        local_drops=local_drops,
        no_friction=bool(no_friction),
    )
    return warned(LineResult(Case(case)._native.line((tolerance, None, None), given)))


def seasonal_line(
    case: CaseLike,
    *,
    pipe: str | None = None,
    length: Quantity | None = None,
    flow: Quantity | None = None,
    local_losses: float | None = None,
    specific_heat: Quantity | None = None,
    tolerance: float | None = None,
) -> SeasonalLine:
    """The water along a line through the case's season, as `groundtherm line --season` gives it."""
    given = keywords(
        pipe=pipe, length=length, flow=flow, local_losses=local_losses, specific_heat=specific_heat
    )
    answer = Case(case)._native.seasonal_line((tolerance, None, None), given, least_flow=False)
    return warned(SeasonalLine(answer))


def least_flow(
    case: CaseLike,
    *,
    pipe: str | None = None,
    length: Quantity | None = None,
    margin: Quantity | None = None,
    local_losses: float | None = None,
    specific_heat: Quantity | None = None,
    tolerance: float | None = None,
) -> SeasonalLine:
    """The least flow that keeps a line's water `margin` above freezing, all through the season."""
    given = keywords(
        pipe=pipe,
        length=length,
        margin=margin,
        local_losses=local_losses,
        specific_heat=specific_heat,
    )
    answer = Case(case)._native.seasonal_line((tolerance, None, None), given, least_flow=True)
    return warned(SeasonalLine(answer))


def field_test(
    case: CaseLike,
    *,
    length: Quantity,
    flow: Quantity,
    supply: tuple[float, float],
    back: tuple[float, float],
    make_up: Quantity | None = None,
    local_losses: float | None = None,
    yearly: tuple[float, float, float] | None = None,
    norm: str | None = None,
    pipes: tuple[str, str] | None = None,
    tolerance: float | None = None,
) -> FieldTestResult:
    """A pair's losses, from the water's temperatures where it enters and leaves each pipe.

    `back` is the return pipe. `yearly` has the yearly means of supply, return and surroundings.
    `pipes` names the supply and the return, unless they are the case's first two.
    """
    supply_pipe, return_pipe = pipes or (None, None)
    given = keywords(
        length=length,
        flow=flow,
        supply=joined(supply),
        back=joined(back),
        make_up=make_up,
        local_losses=local_losses,
        yearly=None if yearly is None else joined(yearly),
        norm=norm,
        supply_pipe=supply_pipe,
        return_pipe=return_pipe,
    )
    return warned(FieldTestResult(Case(case)._native.field_test((tolerance, None, None), given)))


def network(
    source: Mapping[str, Any] | str | os.PathLike[str],
    changes: Mapping[str, object] | None = None,
    *,
    tolerance: float | None = None,
) -> NetworkLosses:
    """A water network's losses by period and by section, from its file or a dict with its keys.

    `changes` has other values at some paths, such as `{"leakage.rate": 0.001}`.
    """
    file = (to_json(source),) if isinstance(source, Mapping) else os.fspath(source)
    answer = _native.network((tolerance, None, None), file, to_settings(changes or {}))
    return warned(NetworkLosses(answer))
