"""Temperature field and heat losses of buried pipes, with a bound on the error.

Lengths are in metres, with depth downward; temperatures are in °C and heat flows in W/m.
Results have the same names as the command line's JSON.
"""

from . import formulas
from ._case import Case
from ._native import VERSION as __version__
from ._native import InputError, NoAnswerError
from ._results import Comparison, Found, SafeDepth, Season, Solution
from ._studies import compare, find, safe_depth, season, solve, sweep

__all__ = [
    "Case",
    "Comparison",
    "Found",
    "InputError",
    "NoAnswerError",
    "SafeDepth",
    "Season",
    "Solution",
    "__version__",
    "compare",
    "find",
    "formulas",
    "safe_depth",
    "season",
    "solve",
    "sweep",
]
