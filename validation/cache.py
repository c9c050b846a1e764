"""Keeps a campaign's results in target/campaign/, so that a run that is stopped can go on.

An entry is named by its inputs and by the program that made it, so none is ever out of date.
"""

import ast
import hashlib
import json
from collections.abc import Callable
from dataclasses import asdict
from functools import cache
from importlib.metadata import version
from typing import Any

import programs

Json = dict[str, Any]
FOLDER = programs.ROOT / "target/campaign"


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def cached(maker: str, inputs: Any, compute: Callable[[], Json]) -> Json:
    path = FOLDER / maker / f"{digest(json.dumps(inputs).encode())}.json"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(".part")
        draft.write_text(json.dumps(compute()))
        draft.replace(path)
    return dict(json.loads(path.read_text()))


@cache
def solver_name() -> str:
    return f"groundtherm-{digest(programs.groundtherm().read_bytes())}"


@cache
def reference_name() -> str:
    """Changes with the code of fem/, but not with its comments or layout."""
    files = sorted((programs.ROOT / "validation/fem").glob("*.py"))
    code = "".join(ast.dump(ast.parse(file.read_bytes())) for file in files)
    return f"ngsolve-{version('ngsolve')}-{digest(code.encode())}"


def solution(case: Json, tolerance: float | None) -> Json:
    """groundtherm's result, or its `failure`."""
    return cached(solver_name(), [case, tolerance], lambda: programs.solve(case, tolerance))


def finite_elements(case: Json) -> Json:
    """The fields of a `fem.reference.Reference`, or its `failure`."""
    # Imported here, so that the other campaigns need no NGSolve.
    from fem.meshing import MeshError
    from fem.reference import reference

    def compute() -> Json:
        try:
            return asdict(reference(case))
        except MeshError as error:
            return {"failure": str(error)}

    return cached(reference_name(), case, compute)
