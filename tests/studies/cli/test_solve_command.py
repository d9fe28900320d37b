"""`debond solve`."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from typer.testing import CliRunner

import fem
from studies.cli import build_app

NOTCHED = Path(__file__).parents[3] / "examples" / "notched-beam.toml"


def solve(*arguments):
    return CliRunner().invoke(build_app(), ["solve", *map(str, arguments)])


@pytest.mark.needs_gmsh
@pytest.mark.xfail(reason="cells with one point give 9 % more on irregular quadrilaterals")
def test_by_default_the_notched_beam_peaks_as_a_discrete_crack_does():
    done = solve(NOTCHED, "--json", "--set", "loading.displacement=-0.06")
    assert json.loads(done.stdout)["peak_load"] == pytest.approx(1175, rel=0.05)


@pytest.mark.needs_gmsh
def test_the_notched_beam_peaks_as_a_discrete_crack_does(tmp_path):
    out, full = tmp_path / "beam.h5", ["--set", "solids.0.integration=full"]
    done = solve(NOTCHED, "--json", "--out", out, "--set", "loading.displacement=-0.06", *full)
    result = json.loads(done.stdout)
    assert (done.exit_code, result["status"], result["warnings"]) == (0, "peak", [])
    assert result["peak_load"] == pytest.approx(1175, rel=0.05)
    curve = np.array(result["curve"])
    assert (curve >= 0).all()
    assert (curve[-1, 0], curve[:, 1].max()) == pytest.approx((0.06, result["peak_load"]))
    saved = fem.read_result(out)
    assert saved.peak_load == result["peak_load"]
    assert saved.curves["mouth_opening"].tolist() == result["gauges"]["mouth_opening"]


@pytest.mark.needs_gmsh
def test_a_run_that_does_not_end_gives_no_peak_load():
    done = solve(NOTCHED, "--set", "solver.max_steps=3")
    assert done.exit_code == 3
    assert done.stdout.startswith("No answer")
    assert "peak" not in done.stdout


@pytest.mark.needs_gmsh
def test_check_names_a_missing_support():
    assert solve(NOTCHED, "--check").stdout == "No fault was found.\n"
    done = solve(NOTCHED, "--check", "--set", "supports.0.fix=y")
    assert done.exit_code == 2
    assert "concrete can slide in x" in done.stderr


def test_the_mesh_is_sought_beside_the_file_and_never_overwritten(tmp_path):
    copy, mesh = shutil.copy(NOTCHED, tmp_path), tmp_path / "notched-beam.geo"
    assert f"{mesh}: there is no such file" in solve(copy).stderr
    mesh.write_text("// mine")
    assert solve(copy, "--out", mesh).exit_code == 2
    assert mesh.read_text() == "// mine"


@pytest.mark.needs_gmsh
def test_the_plated_beam_is_sound():
    done = solve(NOTCHED.with_name("plated-beam.toml"), "--check", "--json")
    assert json.loads(done.stdout) == {"warnings": []}
