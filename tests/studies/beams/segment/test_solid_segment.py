"""The solid segment, on a coarse mesh, against statics and the plane segment."""

import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from typer.testing import CliRunner

import fem
from studies import SolidSegment
from studies.beams.segment.model import build_model as build_plane_model
from studies.beams.segment.model import gauges as plane_gauges
from studies.beams.segment.solid.mesh import SegmentMesh
from studies.beams.segment.solid.model import build_model, gauges
from studies.beams.segment.solid.study import early_peak_warning
from studies.cli import build_app

BEAM = Path(__file__).parents[4] / "examples" / "teng-b1200.toml"
COARSE = SolidSegment(element_size=12.5, step=0.1)


@pytest.fixture(scope="module")
def solid():
    return COARSE.run()


@pytest.fixture(scope="module")
def plane():
    return COARSE.plane().run()


def test_the_cover_comes_off_at_the_bars_over_the_whole_width(solid):
    assert (solid.status, solid.failure_mode) == ("peak", "cover-separation")
    assert solid.message.endswith("over the whole width")
    assert solid.curves["frp_strain"][-1] < 0.75 * solid.debonding_strain
    assert solid.curves["separated_width"][solid.solution.step_number("peak")] == 0
    run = solid.solution
    widths = {part: run.field(part, "crack_width") for part in ("cover", "between_bars")}
    widest = widths["between_bars"].max()
    assert widths["cover"].max() < 0.5 * widest
    x, _, z = run.points[run.parts["between_bars"].cells[widths["between_bars"] > 0.3 * widest]].T
    assert (z.min(), z.max(), x.max()) == (0, 75, 100)
    assert x.min() < 60


def test_the_critical_crack_balances_the_moment(solid):
    run = solid.solution
    mesh = SegmentMesh(COARSE)
    face = build_model(COARSE, mesh).parts["left_contact"].discretise(mesh)
    thrust = 2 * face.weights[:, 0] * run.field("left_contact", "contact_pressure", "peak")
    frp = solid.debonding_strain * 150_000 * 40
    bars = run.field("bars", "axial_stress", "peak")[0] * 2 * np.pi * 36
    assert thrust.sum() == pytest.approx(frp + bars, rel=0.03)
    moment = thrust @ run.points[face.cells[:, 0], 1] - 12 * frp - 42 * bars
    assert moment == pytest.approx(run.curves["load"][run.step_number("peak")], rel=0.03)


@pytest.mark.parametrize("curve", ["rotation", "bar_strain", "stored_energy"])
def test_before_it_cracks_it_agrees_with_the_plane_segment(solid, plane, curve):
    """Spreading the bond across the width makes it a little softer."""
    power = 2 if curve == "stored_energy" else 1
    first = [run.curves[curve][1] / run.curves["moment"][1] ** power for run in (solid, plane)]
    assert first[0] == pytest.approx(first[1], rel=0.1)


def test_under_a_small_moment_the_frp_takes_its_share_as_in_the_plane():
    models = build_model(COARSE, SegmentMesh(COARSE)), build_plane_model(COARSE)
    strains = []
    for model, measure in zip(models, (gauges, plane_gauges), strict=True):
        monitors = measure(COARSE, model.mesh)
        run = fem.solve(model, monitors=monitors, max_load=1e6, control="descent", tolerance=1e-4)
        strains.append(run.curves["frp_strain"][-1])
    assert 0.9 * strains[1] < strains[0] < strains[1]


def test_a_strain_that_peaks_long_before_the_cover_comes_loose_is_flagged(solid):
    assert not solid.warnings
    early = replace(solid, failure_moment=solid.failure_moment / 1.3)
    assert "peaked early" in early_peak_warning(early)[0]


def test_a_bar_on_the_mid_plane_is_half_of_one_beside_it():
    """Between two planes of symmetry, three bars and grooves are one of each, three times."""
    stiffness = []
    for count in (1, 2, 3):
        sizes = {"width": 60 * count, "frp_area": 20 * count, "bar_spacing": 60}
        segment = COARSE.replace(bar_count=count, frp_count=count, **sizes)
        model = build_model(segment, SegmentMesh(segment))
        run = fem.solve(model, max_load=1e5, control="descent", tolerance=1e-4)
        stiffness.append(1 / run.curves["displacement"][-1] / count)
    assert stiffness == pytest.approx([stiffness[0]] * 3, rel=0.01)


def test_a_rigid_groove_does_not_slip():
    slips = []
    for bond in ("bond-law", "rigid"):
        segment = COARSE.replace(groove_bond=bond, element_size=25)
        model = build_model(segment, SegmentMesh(segment))
        run = fem.solve(model, max_load=1e5, control="descent", tolerance=1e-4)
        slips.append(np.abs(run.field("frp_bond", "slip")).max())
    assert 0 < slips[1] < 0.01 * slips[0]


def test_the_command_prints_the_keys_of_the_plane_segment(tmp_path):
    def printed(*flags):
        coarse = ["--set", "element_size=16", "--set", "step=0.15"]
        done = CliRunner().invoke(build_app(), ["segment", str(BEAM), *coarse, "--json", *flags])
        assert done.exit_code == 0
        return json.loads(done.stdout)

    found = printed("--3d", "--out", str(tmp_path / "run.h5"))
    assert list(found) == list(printed())
    assert found["failure_mode"] == "cover-separation"
    assert found["failure_load"] == pytest.approx(63_100, rel=0.4)
    assert "section analysis" in found["warnings"][-1]
    assert fem.read_result(tmp_path / "run.h5").parts["frp"].kind == "hexahedron"


def test_the_plane_segment_does_not_load_the_solid_one():
    script = "import sys, studies.beams.segment, studies.cli.commands.segment; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "studies.beams.segment.model" in loaded
    assert "studies.beams.segment.solid" not in loaded
