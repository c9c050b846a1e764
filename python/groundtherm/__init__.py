"""Temperature field and heat losses of buried pipes, with a bound on the error.

Lengths are in metres, with depth downward; temperatures are in °C and heat flows in W/m.
Results have the same names as the command line's JSON.
"""

from . import formulas
from ._answers import (
    Climate,
    FieldTestResult,
    Found,
    LineResult,
    NetworkLosses,
    SafeDepth,
    SeasonalLine,
    Sizing,
    Uncertainty,
)
from ._case import Case
from ._lines import field_test, least_flow, line, network, seasonal_line
from ._native import VERSION as __version__
from ._native import InputError, NoAnswerError
from ._results import Comparison, Season, Solution
from ._studies import compare, find, safe_depth, season, size, solve, sweep, uncertainty
from ._weather import weather

__all__ = [
    "Case",
    "Climate",
    "Comparison",
    "FieldTestResult",
    "Found",
    "InputError",
    "LineResult",
    "NetworkLosses",
    "NoAnswerError",
    "SafeDepth",
    "Season",
    "SeasonalLine",
    "Sizing",
    "Solution",
    "Uncertainty",
    "__version__",
    "compare",
    "field_test",
    "find",
    "formulas",
    "least_flow",
    "line",
    "network",
    "safe_depth",
    "season",
    "seasonal_line",
    "size",
    "solve",
    "sweep",
    "uncertainty",
    "weather",
]
