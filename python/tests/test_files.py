"""The files that groundtherm writes, read by other programs."""

import math
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import meshio
import numpy as np
import pytest

import groundtherm as gt

NAME = '<b>&"x"'
CASE = {
    "title": "</script><img src=x>",
    "materials": {NAME: {"conductivity": 2}},
    "ground": {"material": NAME},
    "surface": {"temperature": 0},
    "bottom": {"depth": 2, "temperature": 10},
    "left": {"x": 0},
    "right": {"x": 3},
    "probes": [{"name": NAME, "x": 1, "depth": 1}],
}
POINT = """<script>
addEventListener("load", () => {
  const field = document.getElementById("field"), box = field.getBoundingClientRect();
  const [left, top, right, bottom] = sample.area;
  field.dispatchEvent(new MouseEvent("mousemove", {
    clientX: box.left + box.width * (left + right) / 2,
    clientY: box.top + box.height * (top + 0.75 * (bottom - top)),
  }));
  document.title = `${field.naturalWidth > 0} ${document.images.length} ${document.querySelector("b")}`;
});
</script></body>"""


def test_meshio_reads_a_linear_field_back(tmp_path):
    gt.solve(CASE).save(tmp_path / "slab.vtu")
    mesh = meshio.read(tmp_path / "slab.vtu")
    np.testing.assert_allclose(mesh.point_data["temperature"], -5 * mesh.points[:, 1], atol=1e-9)
    np.testing.assert_allclose(mesh.cell_data["heat_flux"][0] - [0, 10, 0], 0, atol=1e-6)
    assert not mesh.cell_data["material"][0].any() and f"material {NAME}" in mesh.field_data


def test_the_report_shows_the_temperature_under_the_pointer(tmp_path):
    browser = shutil.which("chromium") or shutil.which("google-chrome")
    if browser is None and "CI" not in os.environ:
        pytest.skip("Chromium is not installed")
    page = tmp_path / "report.html"
    gt.solve(CASE).save(page)
    assert not re.search(r'(src|href)="(?!data:)', page.read_text())
    page.write_text(page.read_text().replace("</body>", POINT))
    flags = [
        "--headless",
        "--disable-gpu",
        "--disable-background-networking",
        "--window-size=1200,1200",
        f"--user-data-dir={tmp_path}/profile",
    ]
    flags += ["--no-sandbox"] if os.geteuid() == 0 else []
    shown = subprocess.run(
        [browser, *flags, "--dump-dom", page.as_uri()], capture_output=True, text=True, timeout=120
    ).stdout
    assert "<title>true 1 null</title>" in shown
    depth, temperature = map(
        float, re.search(r"depth ([\d.]+) m: ([\d.]+) °C</output>", shown).groups()
    )
    assert math.isclose(depth, 1.5, abs_tol=0.02) and math.isclose(temperature, 7.5, abs_tol=0.11)


def test_the_schema_accepts_every_case_and_refuses_a_misspelt_key():
    import json

    import jsonschema
    import tomllib

    root = Path(__file__).parents[2]
    command = (
        ["cargo", "run", "--quiet", "--", "schema"]
        if "GROUNDTHERM" not in os.environ
        else [os.environ["GROUNDTHERM"], "schema"]
    )
    schema = jsonschema.Draft7Validator(
        json.loads(subprocess.run(command, cwd=root, capture_output=True, check=True).stdout)
    )
    for path in root.glob("cases/*.toml"):
        schema.validate(tomllib.loads(path.read_text()))
    assert not schema.is_valid({"pipes": [{"diametre": 1}]})


def test_a_figure_for_print_takes_the_flags_as_keywords(tmp_path):
    path = tmp_path / "column.svg"
    gt.solve(CASE).save(path, "flux", width="85 mm", dpi=100, language="ru", colours="grey")
    text = path.read_text(encoding="utf-8")
    assert 'width="85mm"' in text and "Тепловой поток, Вт/м²" in text
    with pytest.raises(gt.InputError, match="viridis"):
        gt.solve(CASE).save(path, colours="jet")


def test_the_gallery_redraws_every_picture_that_it_shows(tmp_path):
    docs = Path(__file__).parents[2] / "docs"
    subprocess.run([sys.executable, docs / "tools/gallery.py", tmp_path], check=True)
    drawn = {path.name for path in tmp_path.iterdir()}
    assert len(drawn) > 20 and drawn <= {path.name for path in (docs / "figures").iterdir()}
