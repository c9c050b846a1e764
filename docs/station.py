"""Prints thirty years of an invented station, for trying the guide to safe depths.

    python docs/station.py > station.csv

The air is a cosine with spells of about a week, and winters that differ. It is no real place.
"""

import math
import random
from datetime import date, timedelta

FIRST, LAST = date(1991, 7, 1), date(2021, 6, 30)
# The days on which the station was silent.
GAP = (date(2004, 1, 10), date(2004, 2, 20))


def main() -> None:
    draw = random.Random(1).random

    def noise() -> float:
        """Nearly normal. Python keeps the sequence of `random()` alone from version to version."""
        return sum(draw() for _ in range(12)) - 6

    spell = severity = wetness = 0.0
    print("date,air temperature (°C),precipitation (mm)")
    for passed in range((LAST - FIRST).days + 1):
        day = FIRST + timedelta(passed)
        if (day.month, day.day) == (7, 1):
            severity, wetness = 2 * noise(), math.exp(0.35 * noise())
        winter = (1 + math.cos(2 * math.pi * (day.timetuple().tm_yday - 20) / 365)) / 2
        spell = 0.8 * spell + (1.3 + 1.7 * winter) * noise()
        air = 19 - (29 + severity) * winter + spell
        fall = -3.5 * wetness * math.log(1 - draw()) if draw() < 0.35 else 0
        if not GAP[0] <= day <= GAP[1]:
            print(f"{day},{air:.1f},{fall:.1f}")


if __name__ == "__main__":
    main()
