"""Cross-sections with grooves, against areas worked out by hand."""

import math
import random
from pathlib import Path

import numpy as np
import pytest

import fem
import sectional
from studies import grooved

B1200 = sectional.read_beam(Path(__file__).parents[4] / "examples" / "teng-b1200.toml")
STRIP = B1200.frp.model_dump(exclude_none=True)
BAR = {k: v for k, v in STRIP.items() if k not in ("thickness", "height")} | {
    "technique": "nsm-bar",
    "diameter": 9.5,
    "groove_width": 18,
    "groove_depth": 24,
}


def section_of(beam, refinement=1.0):
    grooves = [groove for layer in grooved.beam_grooves(beam).values() for groove in layer]
    grading = grooved.Grading(6, refinement=refinement)
    return grooved.cross_section(grooved.concrete_boxes(beam.section), grooves, grading, grading)


@pytest.mark.parametrize("seed", range(24))
def test_every_material_has_its_area_and_the_frp_its_level(seed):
    draw = random.Random(seed)
    frp = draw.choice([STRIP, BAR]) | {"count": draw.randint(1, 5)}
    if draw.random() < 0.3:
        frp |= {"face": "sides", "count": draw.choice([2, 4, 6]), "depth": 210, "spacing": 25}
    elif draw.random() < 0.5:
        frp |= {"depth": 290}
    flange = draw.choice([{}, {"flange_width": 400, "flange_thickness": 50}])
    flange |= {"flange_side": draw.choice(["compression", "tension"])}
    beam = B1200.replace(frp=frp, section={"width": 150, "height": 300} | flange)
    section = section_of(beam, draw.choice([1, 1.5, 2]))
    areas = 2 * section.areas
    grooves = frp["count"] * frp["groove_width"] * frp["groove_depth"]
    gross = 150 * 300 + ("flange_width" in flange) * 250 * 50
    assert areas.min() > 0
    assert areas[section.filling == grooved.FRP].sum() == pytest.approx(beam.frp_area)
    assert areas[section.filling >= grooved.ADHESIVE].sum() == pytest.approx(grooves)
    assert areas[section.filling != grooved.VOID].sum() == pytest.approx(gross)
    levels = (section.corners[1:, 1:, 0] + section.corners[:-1, :-1, 0]) / 2
    levels += (section.corners[1:, :-1, 0] + section.corners[:-1, 1:, 0]) / 2
    level = np.average(levels / 2, weights=areas * (section.filling == grooved.FRP))
    assert level == pytest.approx(300 - beam.frp_depth, abs=0.05)


def test_a_round_bar_is_round():
    section = section_of(B1200.replace(frp=BAR), 3)
    mesh = grooved.GroovedMesh(section, [0, 1])
    surface = np.intersect1d(mesh.nodes("frp"), mesh.nodes("adhesive"))
    radii = np.hypot(mesh.points[surface, 1] - 12, mesh.points[surface, 2])
    assert radii == pytest.approx(9.5 / 2, rel=0.01)


def test_the_skewed_cells_of_a_round_bar_keep_a_uniform_stress():
    mesh = grooved.GroovedMesh(section_of(B1200.replace(frp=BAR), 1.5), [0, 10, 30])
    model, table = fem.Model(mesh), mesh.node_table
    for part in mesh.holds:
        model.add(fem.Solid(part, fem.Elastic(1000, 0.3)))
    for name, nodes in {"x": table[0], "y": table[:, 0], "z": table[..., 0]}.items():
        mesh.add_nodes(name, nodes)
        model.fix(name, name)
    mesh.add_nodes("top", table[:, -1])
    model.drive("top", y=30 * 75)
    run = fem.solve(model, max_load=1)
    for part in mesh.holds:
        assert np.abs(run.field(part, "stress") - [0, 1, 0, 0, 0, 0]).max() < 1e-8


def test_a_bar_that_fills_its_groove_stays_square():
    beam = B1200.replace(frp=BAR | {"groove_width": 9.5})
    (groove,) = grooved.beam_grooves(beam)["frp"]
    assert not groove.is_round
    assert np.ptp(groove.frp.z) ** 2 == pytest.approx(math.pi * 9.5**2 / 4)


def test_the_groove_and_the_strip_start_where_they_are_told():
    mesh = grooved.GroovedMesh(section_of(B1200), [0, 10, 30, 100], {"adhesive": 10, "frp": 30})
    volumes = {group: 2 * mesh.volumes[held].sum() for group, held in mesh.holds.items()}
    expected = {"frp": 64 * 70, "adhesive": 176 * 90 - 64 * 70, "concrete": 4.5e6 - 176 * 90}
    assert volumes == pytest.approx(expected)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"frp": STRIP | {"depth": 299}}, "frp.depth"),
        ({"frp": STRIP | {"face": "sides", "depth": 250}}, "frp.count"),
        ({"frp": STRIP | {"face": "sides", "depth": 250, "count": 4}}, "frp.spacing"),
        ({"frp": STRIP | {"face": "sides", "depth": 290, "count": 4, "spacing": 30}}, "frp.depth"),
        ({"frp": STRIP | {"groove_width": 4}}, "frp.groove_width"),
        ({"extra_frp": [STRIP]}, "extra_frp.0"),
    ],
)
def test_what_cannot_be_meshed_is_refused(changes, field):
    with pytest.raises(sectional.InputError, match=f"^{field}: "):
        grooved.beam_grooves(B1200.replace(**changes))
