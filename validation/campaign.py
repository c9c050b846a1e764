"""Solves many random layouts, and sets plain ones against an independent solver.

    python validation/campaign.py 2000
    python validation/campaign.py 260 REFERENCES.jsonl [TOLERANCE]

Line k of REFERENCES.jsonl answers line k of `cargo run --example random_layouts COUNT plain`:
`{"heat_flows": [...], "uncertainty": W/m}`, or `null` where that solver failed.
"""

import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parents[1]


def solve(tolerance: str, case: str) -> dict[str, Any] | None:
    command = [str(ROOT / "target/release/groundtherm"), "solve", "-", "--json"]
    command += ["--tolerance", tolerance]
    done = subprocess.run(command, input=case, capture_output=True, text=True)
    return dict(json.loads(done.stdout)) if done.returncode == 0 else None


def main(count: str, references: str | None = None, tolerance: str = "1e-4") -> None:
    subprocess.run("cargo build --release --bins --examples".split(), cwd=ROOT, check=True)
    command = [
        str(ROOT / "target/release/examples/random_layouts"),
        count,
        "plain" if references else "any",
    ]
    cases = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(partial(solve, tolerance), cases))
    solved = [result for result in results if result]
    nodes = sorted(result["nodes"] for result in solved)
    print(
        f"{len(solved)} of {len(cases)} meet the tolerance; failed seeds: {[k for k, r in enumerate(results) if not r]}"
    )
    print(
        f"nodes: median {nodes[len(nodes) // 2]}, most {nodes[-1]}; worst balance {max(r['balance'] for r in solved):.1e}"
    )
    if references is None:
        return
    shares = []
    for seed, (result, line) in enumerate(
        zip(results, Path(references).read_text().splitlines(), strict=True)
    ):
        if result and (reference := json.loads(line)):
            largest = max(abs(flow) for flow in reference["heat_flows"])
            pairs = [
                (abs(p["heat_flow"] - flow), p["heat_flow_error"])
                for p, flow in zip(result["pipes"], reference["heat_flows"], strict=True)
                if p["heat_flow_error"]
            ]
            shares.append(
                (
                    max(miss / (bound + reference["uncertainty"]) for miss, bound in pairs),
                    max(pairs)[0] / largest,
                    seed,
                )
            )
    print(f"{len(shares)} compared; {sum(share[0] > 1 for share in shares)} outside the bound")
    for share, _, seed in sorted(shares)[-5:]:
        print(f"seed {seed}: the error is {share:.2f} of the bound")
    print(f"largest error: {max(share[1] for share in shares):.1e} of the largest heat flow")


if __name__ == "__main__":
    main(*sys.argv[1:])
