"""Every study can be swept, keeps its curves, and is never reused after its physics changed."""

import functools
import json
import os
import shutil
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from typer.testing import CliRunner

import fem
import meshes
import sectional
import studies
from studies.cli import build_app
from studies.sweeps import read_runs
from studies.sweeps.fingerprint import Fingerprint
from studies.sweeps.planning import subject_of

ROOT = Path(__file__).parents[3]
BEAM = """section = {width = 100, height = 120}
concrete = {strength = 35}
bars = [{count = 2, diameter = 6, depth = 100, yield_strength = 400}]
loading = {kind = "four-point", span = 800, shear_span = 320}
[frp]
technique = "nsm-strip"
count = 1
thickness = 3
height = 10
groove_width = 10
groove_depth = 12
modulus = 150e3
strength = 2500
end_distance = 200
"""
NODES = "*Node\n1, 0, 0\n2, {0}, 0\n3, {0}, 10\n4, 0, 10\n"
MESH = """*Include, input=nodes.inp
*Element, type=CPS4, elset=bar
1, 1, 2, 3, 4
*Nset, nset=left
1, 4
*Nset, nset=right
2, 3
"""
BODY = """mesh = "bar.inp"
solids = [{group = "bar", material = "elastic", thickness = 10, modulus = 30000, poisson = 0}]
supports = [{group = "left", fix = "xy"}]
loading = {group = "right", direction = "x", displacement = 0.001}
"""

sweep = functools.partial(studies.sweep, out="runs.h5", workers=0, progress=False)


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in").mkdir()
    texts = {"beam.toml": BEAM, "body.toml": BODY, "bar.inp": MESH, "nodes.inp": NODES.format(10)}
    for name, text in texts.items():
        Path("in", name).write_text(text)


def debond(*words):
    done = CliRunner().invoke(build_app(), [*words, "--json"], catch_exceptions=False)
    return json.loads(done.stdout) if done.exit_code == 0 else (done.exit_code, done.stderr)


def sweep_file(study, base, vary, *options):
    Path("in/study.toml").write_text(f'study = "{study}"\nbase = "{base}"\n[vary]\n{vary}')
    return debond("sweep", "in/study.toml", "--workers=0", *options)


@pytest.mark.parametrize(
    ("command", "key", "value", "setting", "result"),
    [
        ("segment", "bars.0.depth", 98, "element_size=8", "failure_load"),
        ("beam", "element_size", 20, "interlock=false", "peak_load"),
        ("strip-end", "frp.end_distance", 220, "refinement=1", "transfer_length"),
        ("solve", "solids.0.modulus", 20000, "loading.displacement=0.002", "final_load"),
    ],
)
def test_a_swept_case_is_what_its_command_gives(command, key, value, setting, result):
    base = "body.toml" if command == "solve" else "beam.toml"
    counts = sweep_file(command, base, f"{key} = [{value}]", "--set", setting)
    assert (counts["computed"], counts["failed"]) == (1, 0)
    alone = debond(command, f"in/{base}", "--set", setting, "--set", f"{key}={value}")
    runs = read_runs("study.h5")
    assert runs[result][0] == pytest.approx(alone[result], rel=1e-9)
    assert {"status", "failure_mode", "failure_load"} <= set(runs.results)
    curves = runs.curves(0)
    assert len(curves["moment" if command == "segment" else "load"]) > 1
    if "curve" in alone:
        assert curves["load"] == pytest.approx(np.array(alone["curve"])[:, 1])
    assert sweep_file(command, base, f"{key} = [{value}]", "--set", setting)["reused"] == 1


def test_the_solid_segment_is_planned_from_a_sweep_file():
    """It is slow, so it is given an input that it refuses by a rule of its own."""
    Path("in/beam.toml").write_text(BEAM.replace("count = 2, diameter = 6", "area = 57"))
    status, message = sweep_file("segment-3d", "beam.toml", "concrete.strength = [30]")
    assert status == 2
    assert "bars" in message
    assert subject_of(studies.SolidSegment()).inputs({"width": 160})["width"] == 160


def test_the_check_is_swept_and_fitted():
    vary = 'bars.0.depth = [90, 95, 100, 105]\n"concrete.strength" = ["40 MPa"]'
    assert sweep_file("check", "beam.toml", vary)["computed"] == 4
    runs = read_runs("study.h5")
    alone = sectional.check(sectional.read_beam("in/beam.toml", ["concrete.strength=40"]))
    assert runs.varied == ["bars.0.depth"]
    assert runs["failure_load"][2] == alone.governing.load
    assert runs["load.teng_2016"][2] == alone["teng-2016"].load
    fitted = debond("fit", "study.h5", "--failure-mode", "any")
    assert (fitted["target"], list(fitted["ranges"])) == ("failure_load", ["bars_0.depth"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('study = "beam"\n[vary]\nx = [1]', "base: missing; the study beam needs a beam file"),
        ('study = "bean"\n[vary]\nx = [1]', "study: must be 'segment', "),
        ('study = "check"\nbase = "beam.toml"\n[vary]\nfrp.modulos = [1]', "mean 'modulus'"),
        ('study = "check"\nbase = "beam.toml"\n[vary]\nfpr.modulus = [1]', "mean 'frp.modulus'"),
    ],
)
def test_a_bad_sweep_file_is_explained(text, message):
    Path("in/study.toml").write_text(text)
    status, said = debond("sweep", "in/study.toml")
    assert status == 2
    assert message in said


def test_a_body_is_computed_again_when_a_file_that_its_mesh_includes_changes():
    def loads():
        sweep_file("solve", "body.toml", 'mesh = ["bar.inp"]\nsolids.0.modulus = ["20 GPa"]')
        return read_runs("study.h5")["final_load"].tolist()

    assert loads() == pytest.approx([20000 * 100 * 0.001 / 10])
    Path("in/nodes.inp").write_text(NODES.format(20))
    assert loads() == pytest.approx([20000 * 100 * 0.001 / 20])


def test_a_body_made_in_python_is_keyed_on_its_mesh_and_its_material():
    def run(length, modulus, workers=0):
        body = studies.Body(
            mesh=meshes.Grid([0, length], [0, 10]),
            solids={"group": "body", "material": fem.Elastic(modulus, 0), "thickness": 10},
            supports={"group": "left", "fix": "xy"},
            loading={"group": "right", "direction": "x", "displacement": 0.001},
        )
        runs = sweep(body, workers=workers, **{"solids.0.thickness": [5]})
        assert runs.curves(0)["load"][-1] == pytest.approx(modulus * 50 * 0.001 / length)
        return runs.computed

    assert [run(10, 3e4, 1), run(10, 3e4), run(20, 3e4), run(20, 2e4)] == [1, 0, 1, 1]


@pytest.mark.parametrize("study", [studies.PullOut, studies.BarGroove])
def test_the_small_studies_are_swept_too(study):
    runs = sweep(study(), [{}])
    assert (runs.failed, len(runs.curves(0)["load"]) > 1) == (0, True)


def test_a_function_may_return_a_studys_result():
    runs = sweep(lambda path: studies.read_body(path).run(), path=["in/body.toml"])
    assert runs.curves(0)["load"][-1] == pytest.approx(runs["final_load"][0])


def test_every_study_is_keyed_on_the_laws_that_it_uses():
    def sources(study):
        return Fingerprint(subject_of(study).code).sources

    def covers(study, thing):
        return any(f"{thing.__module__}.".startswith(f"{name}.") for name in sources(study))

    beams = studies.read_segment, studies.read_whole_beam, studies.read_strip_end
    bases = [studies.read_body("in/body.toml"), studies.SolidSegment()]
    for base in [*bases, *(read("in/beam.toml") for read in beams)]:
        assert all(covers(base, thing) for thing in (fem.Concrete, fem.solve, type(base)))
    assert covers(sectional.read_beam("in/beam.toml"), sectional.teng_2016_strain)


def test_a_shipped_equation_is_part_of_the_code(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "sectional", tmp_path / "sectional")
    monkeypatch.syspath_prepend(tmp_path)
    before = Fingerprint(sectional.check).digest
    equation = next(tmp_path.rglob("debond-2026.json"))
    equation.write_text(equation.read_text().replace("1", "2"))
    assert Fingerprint(sectional.check).digest != before


def test_old_code_in_this_process_is_not_stored_under_the_new_codes_key(tmp_path, monkeypatch):
    source = tmp_path / "my_law.py"
    source.write_text("K = 2\ndef law(x):\n    return K * x\n")
    monkeypatch.syspath_prepend(tmp_path)
    from my_law import law

    source.write_text(source.read_text().replace("K = 2", "K = 30"))
    os.utime(source, (time.time() + 2,) * 2)
    with pytest.warns(UserWarning, match="my_law has changed since Python started"):
        assert sweep(law, x=[1])["value"][0] == 2
    assert sweep(law, x=[1], workers=1)["value"][0] == 30
    del sys.modules["my_law"]


@dataclass
class Interrupted:
    x: float = 1

    def run(self):
        return SimpleNamespace(summary=dict, status="interrupted", succeeded=False)


def test_an_analysis_that_caught_ctrl_c_is_not_kept_as_a_failure():
    with pytest.raises(KeyboardInterrupt):
        sweep(Interrupted(), x=[1])
    assert read_runs("runs.h5").pending == 1
