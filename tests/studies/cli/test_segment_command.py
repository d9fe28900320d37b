"""`debond segment` and `debond view`."""

import json
from pathlib import Path

import pytest
import pyvista
from typer.testing import CliRunner

import fem
from studies.cli import build_app

EXAMPLES = Path(__file__).parents[3] / "examples"
BEAM, SEGMENT = EXAMPLES / "teng-b1200.toml", EXAMPLES / "segment-reference.toml"


def run(*arguments):
    return CliRunner().invoke(build_app(), list(map(str, arguments)), catch_exceptions=False)


def test_the_test_beam_fails_by_cover_separation_near_its_test_load():
    printed = run("segment", BEAM, "--json")
    found = json.loads(printed.stdout)
    assert (printed.exit_code, found["status"], found["failure_mode"]) == (
        0,
        "peak",
        "cover-separation",
    )
    assert found["failure_load"] == pytest.approx(63_100, rel=0.15)
    assert found["equation_load"] == pytest.approx(1.05 * 62_800, rel=0.01)
    assert "crack_spacing" in found["warnings"][0]


def test_a_saved_result_keeps_its_inputs_and_can_be_exported(tmp_path):
    printed = run("segment", SEGMENT, "--set", "width=20 cm", "--out", tmp_path / "run.h5")
    notes = fem.read_result(tmp_path / "run.h5").notes
    assert notes["inputs"]["width"] == pytest.approx(200)
    assert f"{notes['summary']['debonding_strain'] * 1e6:.0f} microstrain" in printed.stdout
    assert (
        run("view", tmp_path / "run.h5", "--step", "peak", "--vtu", tmp_path / "run.vtu").exit_code
        == 0
    )
    assert {"slip", "crack_width", "axial_strain"} <= set(
        pyvista.read(tmp_path / "run.vtu").cell_data
    )
    unknown = run(
        "view", tmp_path / "run.h5", "--field", "crack", "--screenshot", tmp_path / "a.png"
    )
    assert (unknown.exit_code, "crack_width" in unknown.stderr) == (2, True)


def test_no_answer_exits_with_3(monkeypatch):
    monkeypatch.setattr("fem.path.descent.Descent.advance", lambda self: False)
    printed = run("segment", SEGMENT, "--json")
    assert (printed.exit_code, json.loads(printed.stdout)["debonding_strain"]) == (3, None)


@pytest.mark.parametrize(
    ("file", "override", "field"),
    [
        (SEGMENT, "crack_spacng=100", "did you mean 'crack_spacing'"),
        (SEGMENT, "frp_area=-40", "frp_area"),
        (SEGMENT, "concrete_strength=nan", "concrete_strength"),
        (SEGMENT, "bar_count=13", "bar_count"),
        (SEGMENT, "steel_to_frp=300", "steel_to_frp"),
        (SEGMENT, "moment_ratio=1.5", "moment_ratio"),
        (SEGMENT, "frp_modulus=150", "frp_modulus"),
        (SEGMENT, "element_size=0.01", "element_size"),
        (SEGMENT, "element_size=80", "element_size"),
        (SEGMENT, "crack_model=smeared", "crack_model"),
        (BEAM, "bars.0.depth=400", "bars.0.depth"),
        (BEAM, "bars.0.count=20", "bars.0"),
        (BEAM, "frp.depth=350", "frp.depth"),
        (BEAM, "frp.end_distance=1450", "frp.end_distance"),
        (BEAM, "element_size=-1", "element_size"),
    ],
)
def test_bad_input_exits_with_2_and_names_the_field(file, override, field):
    printed = run("segment", file, "--set", override, "--json")
    assert (printed.exit_code, printed.stdout) == (2, "")
    assert field in printed.stderr


def test_a_missing_value_is_named(tmp_path):
    (tmp_path / "beam.toml").write_text(BEAM.read_text().replace("span = 3000\n", ""))
    printed = run("segment", tmp_path / "beam.toml")
    assert (printed.exit_code, "loading.span: missing" in printed.stderr) == (2, True)


def test_the_input_file_is_never_overwritten(tmp_path):
    copy = tmp_path / "segment.toml"
    copy.write_text(SEGMENT.read_text())
    assert run("segment", copy, "--out", copy).exit_code == 2
    assert copy.read_text() == SEGMENT.read_text()


def test_a_size_that_the_file_leaves_out_is_named(tmp_path):
    partial = tmp_path / "partial.toml"
    partial.write_text(SEGMENT.read_text().replace("frp_modulus", "# ").replace("width", "Width"))
    assert not json.loads(run("segment", SEGMENT, "--json").stdout)["warnings"]
    (warning,) = json.loads(run("segment", partial, "--json").stdout)["warnings"]
    assert warning.endswith("reference case, in mm and MPa: frp_modulus = 150000")
