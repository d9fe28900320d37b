"""The solid segment's geometry against the sizes that it was given, and what it refuses."""

import math
from pathlib import Path

import numpy as np
import pytest

import sectional
from studies import SolidSegment, read_solid_segment
from studies.beams.segment.solid.mesh import SegmentMesh
from studies.beams.segment.solid.model import build_model

BEAM = Path(__file__).parents[4] / "examples" / "teng-b1200.toml"


def random_segment(seed):
    random = np.random.default_rng(seed)
    flange = {"flange_width": 700, "flange_thickness": 80} if seed % 3 == 0 else {}
    return SolidSegment(
        width=random.uniform(250, 300),
        bar_count=int(random.integers(1, 5)),
        bar_diameter=random.uniform(8, 25),
        frp_count=int(random.integers(1, 5)),
        frp_area=random.uniform(40, 150),
        frp_technique=("nsm-strip", "nsm-bar")[seed % 2],
        groove_spacing=random.uniform(25, 70),
        radial_stress=random.uniform(0.5, 2),
        crack_spacing=50,
        element_size=random.uniform(6, 12),
        **flange,
    )


@pytest.mark.parametrize("seed", range(12))
def test_half_of_everything_is_there(seed):
    segment = random_segment(seed)
    mesh = SegmentMesh(segment)
    parts = build_model(segment, mesh).parts
    # Volumes and surfaces for each mm of the whole segment. An inverted brick is refused here.
    whole = {name: 2 * part.discretise(mesh).weights.sum() / 50 for name, part in parts.items()}
    grooves = segment.frp_count * math.prod(segment.groove)
    assert whole["frp"] == pytest.approx(segment.frp_area)
    assert whole["adhesive"] == pytest.approx(grooves - segment.frp_area)
    assert whole["bars"] == pytest.approx(segment.steel_area)
    assert whole["bar_bond"] == pytest.approx(math.pi * segment.bar_diameter_sum)
    assert whole["frp_bond"] == pytest.approx(segment.bonded_perimeter)

    concrete = sum(whole.get(name, 0) for name in ("cover", "between_bars", "web", "flange"))
    outline = segment.width * 300 + (700 - segment.width) * (segment.flange_thickness or 0)
    # The holes lie between the inscribed octagon and the circle.
    assert 0.895 < (outline - grooves - concrete) / segment.steel_area < 1
    assert 50 * whole["left_contact"] == pytest.approx(concrete)


@pytest.mark.parametrize("seed", range(6))
def test_a_unit_bond_stress_presses_evenly_on_the_holes(seed):
    segment = random_segment(seed)
    mesh = SegmentMesh(segment)
    bond = build_model(segment, mesh).parts["bar_bond"].discretise(mesh)
    lift = bond.weights[:, 0] * bond.strain_matrices[:, 0, 2, 4]
    height = mesh.points[bond.cells[:, 0], 1] - segment.bar_level
    # By the divergence theorem, the lift's first moment is the pressure times the holes' volume.
    holes = segment.radial_stress * segment.steel_area * 50 / 2
    assert 0.895 < lift @ height / holes < 1
    assert lift.sum() == pytest.approx(0, abs=1e-9)


def test_a_beam_file_places_the_grooves_and_names_the_adhesive():
    changes = ["frp.count=2", "frp.spacing=50", "adhesive.modulus=4000", "bar_spacing=80"]
    segment = read_solid_segment(BEAM, changes).to_segment()
    mesh = SegmentMesh(segment)
    frp, bars = (mesh.points[mesh.nodes(group)] for group in ("frp", "bars"))
    assert frp.min(axis=0) == pytest.approx([0, 3, 23])
    assert frp.max(axis=0) == pytest.approx([segment.crack_spacing, 19, 27])
    assert np.unique(bars[:, 1:], axis=0).tolist() == [[44, 40]]
    assert build_model(segment, mesh).parts["adhesive"].material.modulus == 4000


def test_the_published_test_beams_can_be_meshed():
    for test in sectional.cover_separation_tests():
        if test.name == "V3R2":  # its bars are of two sizes
            continue
        segment = SolidSegment.from_beam(test.beam).to_segment()
        assert segment.plane().steel_area == pytest.approx(test.beam.tension_bar_area)
        assert len(SegmentMesh(segment).section.holes) == math.ceil(segment.bar_count / 2)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"frp_technique": "bonded"}, "frp_technique: .* only FRP in grooves"),
        ({"web": "cracking"}, "web: .* elastic web"),
        ({"constant_shear": True}, "constant_shear: "),
        ({"frp_inertia": 1000}, "frp_inertia: "),
        ({"groove_width": 2}, "groove_width: .* adhesive on both sides"),
        ({"groove_depth": 20}, "groove_depth: .* adhesive above"),
        ({"soffit_to_frp": 5}, "soffit_to_frp: .* inside its groove"),
        ({"steel_to_frp": 15}, "steel_to_frp: .* below the bars"),
        ({"bar_spacing": 12}, "bar_spacing: 12 mm leaves no concrete between"),
        ({"bar_spacing": 140}, "bar_spacing: leaves no concrete outside"),
        ({"frp_count": 2, "groove_spacing": 5}, "groove_spacing: 5 mm leaves no concrete"),
        ({"frp_count": 2, "groove_spacing": 150}, "groove_spacing: leaves no concrete outside"),
        ({"element_size": 1}, "element_size: .* more than 40000 bricks"),
        ({"element_size": 30}, "element_size: .* a quarter"),
    ],
    ids=str,
)
def test_what_cannot_be_meshed_is_refused_by_name(change, message):
    with pytest.raises(sectional.InputError, match=message):
        SolidSegment(**change).run()


def test_bars_in_two_layers_are_refused():
    beam = sectional.read_beam(BEAM)
    layers = (*beam.bars, beam.bars[0].replace(depth=230))
    with pytest.raises(sectional.InputError, match=r"bars: .* one layer"):
        SolidSegment.from_beam(beam.replace(bars=layers))
