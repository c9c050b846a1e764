"""Runs `solve` and `season` of an installed groundtherm in an empty folder, against closed forms.

python .ci/smoke.py PROGRAM    tests that program
python .ci/smoke.py            tests the module of this Python
"""

import json
import math
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

# Only `steel` needs the built-in catalogue, and only the picture needs the built-in font.
GROUND = """
materials.soil = { conductivity = 1.5, heat_capacity = 2.5e6 }
materials.tube.base = "steel"
ground.material = "soil"
surface.temperature = 5
"""
CASES = {
    "solve": GROUND + "pipes = [{ x = 0, depth = 1, diameter = 0.2, temperature = 70 }]",
    "season": GROUND
    + "probes = [{ x = 0, depth = 1 }]\nseason.air = { mean = 20, amplitude = 10 }",
}
FORCHHEIMER = 2 * math.pi * 1.5 * 65 / math.acosh(10)
DAMPED_WAVE = 20 - 10 * math.exp(-1 / math.sqrt(0.6e-6 * 365 * 86400 / math.pi))


def run(study: str, program: Path | None) -> Any:
    Path("case.toml").write_text(CASES[study], encoding="utf-8")
    picture = Path(f"{study}.png")
    if program:
        command = [str(program), study, "case.toml", "--json", "-o", str(picture)]
        answer = json.loads(subprocess.check_output(command))
    else:
        import groundtherm

        result = getattr(groundtherm, study)("case.toml")
        result.save(picture)
        answer = result.to_dict()
    if not picture.read_bytes().startswith(b"\x89PNG"):
        sys.exit(f"`{study}` wrote no picture")
    return answer


def main() -> None:
    program = Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else None
    start = Path.cwd()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        try:
            loss = run("solve", program)["total_heat_flow"]
            lowest = run("season", program)["probes"][0]["min_temperature"]
        finally:
            os.chdir(start)
    report = f"{loss:.3f} W/m for {FORCHHEIMER:.3f}; {lowest:.2f} C for {DAMPED_WAVE:.2f}"
    if abs(loss / FORCHHEIMER - 1) > 1e-4 or abs(lowest - DAMPED_WAVE) > 0.02:
        sys.exit(f"wrong: {report}")
    print(f"{program or 'the module'}: {report}")


if __name__ == "__main__":
    main()
