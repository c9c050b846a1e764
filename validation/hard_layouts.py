"""Prints NGSolve's values for the random layouts on which a bound is hardest to keep.

python validation/hard_layouts.py

tests/suite/bounds.rs quotes them. It takes about two minutes.
"""

import cache
import programs
from fem.reference import FROZEN, solve

# The seed, whether the layout is a plain one, its laws, and what makes it hard.
LAYOUTS = (
    (472, False, None, "the coarse grids' interpolation hides a probe's error"),
    (7, True, "nonlinear", "three grids agree on a wrong heat flow in frozen ground"),
    (37, True, "nonlinear", "a small heat flow changes its trend on the finest grids"),
    (70, True, "nonlinear", "three grids agree on a wrong heat flow in frozen ground"),
)

if __name__ == "__main__":
    for seed, is_plain, laws, reason in LAYOUTS:
        case = programs.random_layouts(seed + 1, is_plain, laws)[seed]
        print(f"seed {seed}: {reason}")
        for key, value in cache.finite_elements(case).items():
            print(f"  {key}: {value}")
    print("seed 77: the reference's own second and third meshes agree by chance")
    case = programs.random_layouts(78, True, "nonlinear")[77]
    for resolution in FROZEN:
        print(f"  {resolution}: {solve(case, resolution).heat_flows}")
