"""From a weather record to the least safe depth of a water pipe, with two figures.

    python examples/safe_depth.py STATION.csv

The record needs ten winters. `python docs/station.py > station.csv` invents one to try it with.
"""

import argparse

import groundtherm as gt

RETURN_PERIOD = 50  # years
MARGIN = 0.5  # K above freezing


def main() -> None:
    parser = argparse.ArgumentParser(description="The least safe depth of a water pipe")
    parser.add_argument("record", help="a weather file with ten winters or more")
    record = parser.parse_args().record

    climate = gt.weather(record)
    worst = max(climate.winters, key=lambda winter: winter.freezing_index)
    print(f"{len(climate.winters)} winters; {worst.name} had {worst.freezing_index:.0f} K·days")

    case = gt.Case(
        {
            "title": f"A water pipe in the winter of {RETURN_PERIOD} years",
            "ground": {"material": "loam"},
            "surface": {"heat_transfer": 20},
            "pipes": [{"name": "water", "x": 0, "depth": 2, "diameter": "63 mm", "heat_flow": 0}],
            "season": {"air": {"file": record}, "design_winter": {"return_period": RETURN_PERIOD}},
        }
    )
    safe = gt.safe_depth(case, "water", margin=MARGIN, curve=True)
    print(safe)
    safe.save("safe-depth.png")

    winter = gt.season(case.changed({"pipes.water.depth": safe.depth}))
    winter.save("frost.png", "depth")


if __name__ == "__main__":
    main()
