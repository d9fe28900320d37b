"""The table of defaults is what the studies use, and each of its switches does what it says."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import fem
import sectional
import studies
from fem.materials.bond.wedging import WedgingBond
from studies.beams.modelling import DEFAULTS
from studies.beams.segment.model import build_model
from studies.beams.whole_beam.model import build_model as build_beam

EXAMPLES = Path(__file__).parents[3] / "examples"
B1200 = sectional.read_beam(EXAMPLES / "teng-b1200.toml")


def change_default(monkeypatch, study, **changes):
    monkeypatch.setitem(DEFAULTS, study, replace(DEFAULTS[study], **changes))


def test_a_study_with_no_choices_has_its_row_of_the_table():
    assert studies.Segment().modelling == DEFAULTS["segment"]
    assert studies.SolidSegment().modelling == DEFAULTS["segment-3d"]
    assert studies.WholeBeam.from_beam(B1200).modelling == DEFAULTS["beam"]
    assert studies.StripEnd.from_beam(B1200).modelling == DEFAULTS["strip-end"]
    (solid,) = studies.read_body(EXAMPLES / "notched-beam.toml").solids
    assert solid.material.crack_model == DEFAULTS["solve"].crack_model


def test_with_the_same_choices_every_study_has_the_same_concrete():
    choices = {"softening": "linear", "shear_factor": 3}
    segment = studies.Segment.from_beam(B1200, **choices).to_segment()
    expected = fem.Concrete(35.2, 28_100, **choices)
    assert segment.cracking_concrete == expected
    for study in (studies.WholeBeam, studies.StripEnd):
        assert study.from_beam(B1200, interlock=False, **choices).cracking_concrete == expected


def test_the_table_chooses_the_bars_bond_and_whether_a_plate_bends(monkeypatch):
    change_default(monkeypatch, "segment", radial_relief=True, plate_bends=False)
    parts = build_model(studies.Segment(frp_technique="bonded")).parts
    assert isinstance(parts["bar_bond"].material, WedgingBond)
    assert isinstance(parts["frp"], fem.Bars)

    change_default(monkeypatch, "beam", plate_bends=True)
    plate = {"technique": "bonded", "thickness": 2, "width": 90, "end_distance": 100}
    beam = B1200.replace(frp=plate | {"modulus": 150e3, "strength": 2000})
    assert build_beam(studies.WholeBeam.from_beam(beam)).parts["frp"].inertia == pytest.approx(60)


def test_bars_that_slip_against_each_face_share_their_bond_between_the_two(monkeypatch):
    def bond_and_rotation():
        model = build_model(studies.Segment(element_size=12))
        bonds = [part for name, part in model.parts.items() if name.startswith("bar_bond")]
        widths = [(bond.width, bond.radial[0].width) for bond in bonds]
        return widths, fem.solve(model, max_load=1e6).curves["displacement"][-1]

    mean, loose = bond_and_rotation()
    change_default(monkeypatch, "segment", bar_faces="each")
    each, stiff = bond_and_rotation()
    assert np.array(mean) == pytest.approx(np.array([(24 * np.pi, 24)]))
    assert np.array(each) == pytest.approx(np.array([(12 * np.pi, 12)] * 2))
    # The two faces can no longer slide against each other for nothing.
    assert 0.9 * loose < stiff < loose
