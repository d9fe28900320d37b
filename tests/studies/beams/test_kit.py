"""Every study has the same laws, and each modelling choice does what it says."""

import math
from dataclasses import replace
from pathlib import Path

import pytest

import fem
import sectional
import studies
from fem.materials.bond.wedging import WedgingBond
from studies.beams.modelling import Modelling
from studies.beams.segment.model import build_model
from studies.beams.whole_beam.model import build_model as build_beam

EXAMPLES = Path(__file__).parents[3] / "examples"
B1200 = sectional.read_beam(EXAMPLES / "teng-b1200.toml")
LAWS = ("crack_model", "softening", "shear_law", "shear_factor", "interlock", "interlock_law")


def test_with_no_choices_every_study_has_the_same_laws():
    assert studies.Segment().modelling == studies.SolidSegment().modelling == Modelling()
    whole = studies.WholeBeam.from_beam(B1200).modelling
    assert studies.StripEnd.from_beam(B1200).modelling == whole
    usual = {name: getattr(Modelling, name) for name in ("scatter", "step", "tolerance")}
    assert replace(whole, **usual) == Modelling()
    (solid,) = studies.read_body(EXAMPLES / "notched-beam.toml").solids
    for material in (solid.material, fem.Concrete(30)):
        assert all(getattr(material, law) == getattr(whole, law) for law in LAWS)
    assert solid.integration == whole.integration


def test_with_the_same_choices_every_study_has_the_same_concrete():
    choices = {"softening": "linear", "shear_factor": 3, "interlock_law": "contact-density"}
    segment = studies.Segment.from_beam(B1200, **choices).to_segment()
    expected = fem.Concrete(35.2, 28_100, **choices)
    assert segment.cracking_concrete == expected
    depth = sectional.moment_curvature(B1200).states[-1].neutral_axis_depth
    for study in (studies.WholeBeam, studies.StripEnd):
        concrete = study.from_beam(B1200, scatter=0, **choices).cracking_concrete
        assert concrete == replace(expected, crushing_length=2.5 * depth)


@pytest.mark.parametrize("relief", [False, True])
def test_the_ribs_stress_fades_only_with_radial_relief(relief):
    parts = build_model(studies.Segment(radial_relief=relief)).parts
    assert isinstance(parts["bar_bond"].material, WedgingBond) == relief


def test_a_plate_bends_in_every_study():
    assert isinstance(build_model(studies.Segment(frp_technique="bonded")).parts["frp"], fem.Beams)
    plate = {"technique": "bonded", "thickness": 2, "width": 90, "end_distance": 100}
    beam = B1200.replace(frp=plate | {"modulus": 150e3, "strength": 2000})
    assert build_beam(studies.WholeBeam.from_beam(beam)).parts["frp"].inertia == pytest.approx(60)


def test_the_integration_reaches_the_concrete_of_each_model():
    segment = build_model(studies.Segment(integration="full"))
    beam = build_beam(studies.WholeBeam.from_beam(B1200, integration="full"))
    assert segment.parts["cover"].integration == beam.parts["concrete_0"].integration == "full"


def test_bars_that_slip_against_each_face_keep_their_bond_and_stiffen_the_segment():
    def rotation(faces):
        model = build_model(studies.Segment(element_size=12, bar_faces=faces))
        bond = model.parts["bar_bond"]
        assert (bond.width, bond.radial[0].width) == pytest.approx((24 * math.pi, 24))
        return fem.solve(model, max_load=1e6).curves["displacement"][-1]

    # The two faces can no longer slide against each other for nothing.
    loose = rotation("mean")
    assert 0.9 * loose < rotation("each") < loose


@pytest.mark.parametrize(
    ("changes", "warned"),
    [({}, False), ({"bar_count": 4}, True), ({"bar_count": 4, "bar_faces": "mean"}, False)],
    ids=str,
)
def test_crowded_bars_that_hold_a_split_cover_on_are_warned_of(changes, warned):
    warnings = studies.Segment(element_size=12, step=0.1, **changes).run().warnings
    assert any("the bars take up 32% of the width" in line for line in warnings) == warned
