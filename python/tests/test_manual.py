"""Every command of the README and the manual runs, and prints what its page shows."""

import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
sys.path.insert(0, str(ROOT / "docs/tools"))

import pages  # noqa: E402
import typeset  # noqa: E402


@pytest.mark.parametrize("page", pages.PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_a_page_is_true(page, tmp_path):
    faults = pages.check(page, tmp_path)
    assert not faults, "\n\n".join(faults)


def test_the_contents_list_every_page():
    contents = (ROOT / "docs/SUMMARY.md").read_text(encoding="utf-8")
    listed = {ROOT / "docs" / name for name, _ in pages.LINK.findall(contents)}
    assert listed == set((ROOT / "docs").rglob("*.md")) - {ROOT / "docs/SUMMARY.md"}


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("```sh\necho 12\n```\n\n```text\n1\n```\n", "but the output is"),
        ("```sh\ngroundtherm solve missing.toml\n```\n", "exits with 2"),
        ("```python\nprint(12)\n```\n\n```text\n…\n13\n```\n", "but the output is"),
        ("```text\nunchecked\n```\n", "nothing checks this block"),
        ("<!-- run by: .ci/run -->\n```sh\ncargo frobnicate\n```\n", "has no"),
        ("# Title\n\n[here](#other)\n", "is dead"),
    ],
)
def test_a_false_page_is_caught(text, fault, tmp_path):
    page = tmp_path / "page.md"
    page.write_text(text, encoding="utf-8")
    assert fault in "".join(pages.check(page, tmp_path))


def test_formulas_are_typeset_but_not_in_code():
    page = typeset.typeset("`$a$` and $x_1$")
    assert page.startswith("`$a$` and <math") and "<msub><mi>x</mi><mn>1</mn></msub>" in page
