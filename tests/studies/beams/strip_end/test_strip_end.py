"""The elastic strip end, against beam theory, shear-lag theory and CalculiX."""

import json
import math
import runpy
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from typer.testing import CliRunner

import fem
import sectional
from studies.beams.strip_end import StripEnd, read_strip_end
from studies.cli import build_app
from studies.sweeps import sweep

ROOT = Path(__file__).parents[4]
EXAMPLE = ROOT / "examples" / "teng-b1200.toml"
B1200 = sectional.read_beam(EXAMPLE)
STRIP = B1200.frp.model_dump(exclude_none=True)
BAR = {k: v for k, v in STRIP.items() if k not in ("thickness", "height")}
BAR |= {"technique": "nsm-bar", "diameter": 9.5, "groove_width": 16}
TEE = {"width": 150, "height": 300, "flange_width": 400, "flange_thickness": 50}


def analyse(beam=B1200, **choices):
    return StripEnd.from_beam(beam, **{"refinement": 1} | choices).run()


def run_command(*arguments):
    return CliRunner().invoke(build_app(), ["strip-end", str(EXAMPLE), *map(str, arguments)])


@pytest.fixture(scope="module")
def result():
    return analyse()


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"frp": STRIP | {"count": 2}, "section": TEE, "loading": {"kind": "uniform", "span": 3000}},
        {"frp": BAR | {"count": 3}, "bars": [B1200.bars[0].replace(count=3)]},
        {
            "frp": STRIP | {"face": "sides", "count": 2, "depth": 275, "end_distance": 600},
            "extra_frp": [STRIP | {"end_distance": 300}],
            "loading": {"kind": "three-point", "span": 3600},
        },
    ],
    ids=["one strip", "tee", "round bars", "sides and soffit"],
)
def test_far_from_its_end_the_strip_has_the_force_of_beam_theory(changes):
    beam = B1200.replace(**changes)
    found, section, frp = analyse(beam), sectional.elastic_section(beam), beam.frp
    moment = found.load * beam.loading.moment_per_load(1400)
    lever = beam.frp_depth - section.uncracked_axis_depth
    strain = moment * lever / (section.modulus * section.uncracked_inertia)
    table = found.along_strip()
    force = np.interp(1400 - frp.end_distance, table.index, table.frp_force)
    # Beam theory here leaves the grooves full of concrete.
    grooves = sum(f.count * f.groove_width * f.groove_depth for f in beam.frp_layers.values())
    weakening = grooves * lever * 139 / section.uncracked_inertia
    expected = strain * frp.modulus * frp.area / frp.count * (1 + weakening)
    assert force == pytest.approx(expected, rel=0.025)


def test_the_default_load_is_below_cracking_and_bends_the_beam_as_theory_says(result):
    section = sectional.elastic_section(B1200)
    assert result.solution.field("concrete", "stress")[:, 0].max() < 2.73  # the tensile strength
    bending = (
        1200 * (3 * 3000**2 - 4 * 1200**2) / (48 * section.modulus * section.uncracked_inertia)
    )
    shear = 1200 / 2 / (5 / 6 * 150 * 300 * section.modulus / 2.4)
    assert result.curve[-1, 0] == pytest.approx(result.load * (bending + shear), rel=0.02)


def test_with_a_soft_adhesive_the_transfer_length_is_that_of_shear_lag():
    # Under a constant moment, with 1 mm of adhesive on three sides of the strip.
    frp = STRIP | {"height": 20, "depth": 290, "groove_width": 6, "groove_depth": 21}
    loading = {"kind": "four-point", "span": 6000, "shear_span": 300}
    beam = B1200.replace(frp=frp, loading=loading, adhesive={"modulus": 50})
    found = analyse(beam, groove_overrun=50)
    stiffness = 50 / 2.6 * (2 * 20.5 + 4.5) / 1.0
    decay = math.sqrt(151_000 * 80 / stiffness)
    assert found.transfer_length == pytest.approx(-math.log(0.05) * decay, rel=0.04)


def test_the_walls_shear_carries_the_force_that_the_strip_gains():
    found = analyse(gauge_thickness=0.2)
    table = found.along_strip().loc[22:200]
    flow = -(2 * 22 * table.side_xz + 8 * table.base_xy)
    gained = np.ptp(table.frp_force)
    assert np.sum(np.diff(table.index) * (flow.values[1:] + flow.values[:-1]) / 2) == (
        pytest.approx(gained, rel=0.06)
    )


def test_a_strip_in_its_groove_matches_calculix():
    benchmark = runpy.run_path(str(ROOT / "benchmarks" / "strip_end_calculix.py"))
    ours = benchmark["by_debond"](benchmark["small_mesh"](), "vasquez-teng")
    ours |= {"displacement": ours["displacement"][::7], "concrete": ours["concrete"][::3]}
    for name, rows in json.loads(Path(__file__).with_name("calculix.json").read_text()).items():
        assert (np.abs(ours[name] - rows) <= 1e-3 * np.abs(rows).max(axis=0)).all(), name


def test_a_strip_too_short_to_take_its_force_has_no_transfer_length():
    found = analyse(B1200.replace(frp=STRIP | {"end_distance": 1475}))
    assert found.transfer_length is None
    assert "no transfer length" in found.warnings[-1]


def test_an_end_by_the_support_is_moved_to_measure_the_transfer_length(result):
    found = analyse(B1200.replace(frp=STRIP | {"end_distance": 0}))
    assert found.transfer_length == pytest.approx(result.transfer_length, rel=0.03)
    assert "ends 750 mm from it" in found.warnings[0]
    assert abs(found.summary()["side_xz"]) < 0.1 * abs(result.summary()["side_xz"])


def test_it_can_be_swept_saved_and_shown(result, tmp_path):
    study = StripEnd.from_beam(B1200, refinement=1)
    table = sweep(study, [{"frp.modulus": 50_000}], workers=0, progress=False).table
    assert table.transfer_length[0] < 0.7 * result.transfer_length
    result.save(tmp_path / "end.h5")
    saved = fem.read_result(tmp_path / "end.h5")
    assert saved.notes["summary"]["side_xz"] == result.summary()["side_xz"] < 0
    assert "Transfer length" in result._repr_html_()


def test_the_command_prints_json_and_writes_its_files(result, tmp_path):
    files = {"--csv": "along.csv", "--load-csv": "load.csv", "--plot": "end.png"}
    flags = [word for flag, name in files.items() for word in (flag, tmp_path / name)]
    ran = run_command("--set", "refinement=1", "--load", "20 kN", "--json", *flags)
    answer = json.loads(ran.stdout)
    assert answer["transfer_length"] == pytest.approx(result.transfer_length)
    assert answer["side_xz"] == pytest.approx(result.summary()["side_xz"] * 20e3 / result.load)
    assert answer["solve_seconds"] > 0
    assert "the beam cracks at" in answer["warnings"][0]
    along = pd.read_csv(tmp_path / "along.csv")
    assert list(along.side_yz) == pytest.approx(answer["along_strip"]["side_yz"])
    assert pd.read_csv(tmp_path / "load.csv").load.iloc[-1] == pytest.approx(20e3)
    assert (tmp_path / "end.png").stat().st_size


@pytest.mark.parametrize(
    ("arguments", "field"),
    [
        (["--load", "-5"], "strip_end.load"),
        (["--set", "element_size=20"], "strip_end.element_size"),
        (["--cracking", "--set", "element_size=80"], "strip_end.element_size"),
        (["--cracking", "--set", "element_size=2"], "strip_end.element_size"),
        (["--set", "section.outline=[[0,0],[150,0],[150,300],[0,300]]"], "section.outline"),
        (["--set", "frp.depth=299"], "frp.depth"),
        (["--set", "frp.end_distance=1499.99"], "frp.end_distance"),
    ],
)
def test_bad_input_is_refused_by_name(arguments, field):
    ran = run_command(*arguments)
    assert ran.exit_code == 2
    assert f"{field}: " in ran.stderr


def test_only_frp_in_grooves_is_taken():
    plate = {k: STRIP[k] for k in ("modulus", "strength", "end_distance")}
    plate |= {"technique": "bonded", "thickness": 1.2, "width": 80}
    for frp, message in ((None, "frp: missing"), (plate, "frp.technique: ")):
        with pytest.raises(sectional.InputError, match=message):
            StripEnd.from_beam(B1200.replace(frp=frp))


def test_both_tables_of_choices_are_read(tmp_path):
    path = tmp_path / "beam.toml"
    path.write_text(EXAMPLE.read_text() + "[beam]\noverhang = 150\n[strip_end]\nload = 5000\n")
    study = read_strip_end(path, ["bearing_length=80", "gauge-length=10"])
    assert (study.overhang, study.bearing_length) == (150, 80)
    assert (study.strip_end.load, study.strip_end.gauge_length) == (5000, 10)
