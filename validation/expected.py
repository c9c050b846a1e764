"""The files NAME.toml and NAME.expected.toml that `groundtherm validate` reads."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import tomllib

HERE = Path(__file__).parent
# A value counts as reproduced within this share of its check's tolerance. That leaves room for
# another machine's rounding and meshes, and for nothing that a check could feel.
REPRODUCED = 0.01


class Check(NamedTuple):
    # In the JSON of the command that has such a result.
    path: str
    expected: float
    within: float
    # In the book that the example is from.
    printed: float | None = None


@dataclass(frozen=True)
class Benchmark:
    name: str
    origin: str
    checks: Sequence[Check]
    # For the solver, where it is not the default.
    tolerance: float | None = None
    # The text of NAME.toml, where a program writes that too.
    case: str | None = None
    # Significant digits of the expected values.
    digits: int = 10
    # What is asked of `size`, as an inline table.
    size: str | None = None

    def text(self) -> str:
        lines = [f'origin = "{self.origin}"']
        if self.tolerance:
            lines.append(f"tolerance = {self.tolerance:g}")
        if self.size:
            lines.append(f"size = {self.size}")
        lines.append("checks = [")
        for path, expected, within, printed in self.checks:
            expected, within = float(f"{expected:.{self.digits}g}"), float(f"{within:.3g}")
            values = f"expected = {expected}, within = {within}"
            if printed is not None:
                values += f", printed = {float(printed)}"
            lines.append(f'  {{ path = "{path}", {values} }},')
        return "\n".join([*lines, "]", ""])

    def write(self) -> None:
        (HERE / f"{self.name}.expected.toml").write_text(self.text(), encoding="utf-8")
        if self.case:
            (HERE / f"{self.name}.toml").write_text(self.case, encoding="utf-8")

    def differences(self) -> list[str]:
        """How the files on disk differ from this."""
        if not (HERE / f"{self.name}.expected.toml").exists():
            return ["it has no file of expected values"]
        found = []
        if self.case and tomllib.loads(self.case) != read(self.name):
            found.append("the case differs")
        made, kept = tomllib.loads(self.text()), read(f"{self.name}.expected")
        for new, old in zip(made["checks"], kept["checks"], strict=False):
            ours, theirs = new.pop("expected"), old.pop("expected")
            if not abs(ours - theirs) <= REPRODUCED * new["within"]:
                found.append(f"{new['path']} is {theirs} in the file, and {ours} by the program")
        if made != kept:
            found.append("the origin, a path or a tolerance differs")
        return found


def read(name: str) -> dict[str, Any]:
    return tomllib.loads((HERE / f"{name}.toml").read_text(encoding="utf-8"))


def readings(values: Sequence[float], within: float, key: str = "temperature") -> list[Check]:
    """A check on each probe, in their order."""
    return [Check(f"probes.{k}.{key}", value, within) for k, value in enumerate(values)]


def recomputed(path: str, value: float, printed: float | None = None) -> Check:
    """A check of a book's example, to 0.05 %: what a steam line promises of its loss."""
    return Check(path, value, 5e-4 * abs(value), printed)


# A seasonal run must conserve heat, whatever it is set against.
BALANCE = Check("balance", 0, 1e-6)
