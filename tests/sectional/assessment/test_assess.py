"""ACI 440.2R-17's worked examples, and each clause on beams that can be checked by hand."""

import json
import math
from itertools import pairwise

import pytest

from sectional import InputError, ReinforcedSection, assess, read_beam
from sectional.assessment.symbols import symbol_of
from sectional.fitted_formula import parse

KIP, INCH, KSI = 4448.2216, 25.4, 6.894757
KIP_FT = 12 * KIP * INCH
LOADS = {"dead_moment": "72 kip ft", "live_moment": "130 kip ft"}
INTERIOR = LOADS | {"exposure": "interior", "fibre": "carbon"}
SHEET = {"thickness": "0.04 in", "modulus": "5360 ksi", "strength": "90 ksi"}
NSM_BARS = {"technique": "nsm-bar", "count": 3, "diameter": "0.357 in", "depth": "23.7 in"}
NSM_BARS |= {"groove_width": "0.75 in", "groove_depth": "0.75 in", "end_distance": "6 in"}
NSM_BARS |= {"modulus": "19230 ksi", "strength": "250 ksi", "moment_at_bonding": "72 kip ft"}


def close(expected, rel=0.005):
    return pytest.approx(expected, rel=rel)


def steps(clause):
    return {step.name: step.value for step in clause.steps}


@pytest.fixture
def bonded(examples):
    return read_beam(examples / "aci-bonded.toml")


@pytest.fixture
def web(examples):
    return lambda *overrides, **keys: assess(examples / "aci-shear.toml", overrides, **keys)


def test_example_16_3(examples):
    result = assess(examples / "aci-bonded.toml")
    flexure, limit = steps(result["flexure"]), result["strengthening-limit"]
    assert result.design_moment / KIP_FT == close(327)
    assert result.factored_moment / KIP_FT == close(294.4)
    assert result.strength.neutral_axis_depth / INCH == close(5.17)
    assert flexure["steel_moment"] / KIP_FT == close(292)
    # The guide prints 0.009, from an inch-pound constant 2 % above the SI one; β1 follows it.
    assert flexure["strain_limit"] == close(0.009, 0.03)
    assert flexure["initial_strain"] == close(0.00061, 0.01)
    block = flexure["block_depth_ratio"], flexure["block_stress_ratio"]
    assert block == close((0.786, 0.928), 0.01)
    assert (limit.demand / KIP_FT, limit.capacity / KIP_FT) == close((177, 266))
    assert result["steel-service"].demand / KSI == close(40.4)
    assert result["creep-rupture"].demand / KSI == pytest.approx(5.6, abs=0.1)
    assert result["creep-rupture"].capacity / KSI == close(0.55 * 0.95 * 90)
    assert result["concrete-service"].demand / (5 * KSI) == close(0.587)


def test_the_ends_of_example_16_3(bonded):
    result = assess(bonded, **INTERIOR)
    peeling = result["end-peeling"]
    assert (peeling.demand / KIP, peeling.capacity / KIP) == close((47.0, 24.4))
    assert result["termination"].capacity / KIP_FT == close(50.9)
    assert result["development"].demand / INCH == pytest.approx(4.4, abs=0.06)
    assert (result.failed, result.passed, result.complete) == (("end-peeling",), False, True)


def test_example_16_4(bonded):
    result = assess(bonded.replace(frp=NSM_BARS), **INTERIOR)
    flexure = steps(result["flexure"])
    assert result.design_moment / KIP_FT == close(331)
    assert result.strength.neutral_axis_depth / INCH == close(5.26)
    assert flexure["strain_limit"] == close(0.00865)
    assert (flexure["steel_moment"] / KIP_FT, flexure["frp_moment"] / KIP_FT) == close((291, 90))
    assert result["steel-service"].demand / KSI == close(40.3)
    assert result["creep-rupture"].demand / KSI == pytest.approx(19, abs=0.5)
    assert result["development"].demand == close(0.357 * INCH * 0.7 * 0.95 * 250 * KSI / 4 / 6.9)
    assert result.passed


def test_simpson_strong_tie_s_example(bonded):
    """Its 2020 example prints 387, 330, 46.1 and 8.6; 481.7 is worked by hand from its inputs."""
    plate = {"technique": "bonded", "thickness": "0.08 in", "width": "12 in", "depth": "27 in"}
    plate |= {"modulus": "14200 ksi", "strength": "128 ksi", "initial_strain": 0.0013}
    bars = {"area": "4 in2", "depth": "24 in", "yield_strength": "60 ksi", "modulus": "29000 ksi"}
    beam = bonded.replace(
        section={"width": "14 in", "height": "27 in"},
        concrete={"strength": "4000 psi"},
        bars=[bars],
        frp=plate | {"end_distance": 0},
        loading={"kind": "uniform", "span": "25 ft"},
    )
    result = assess(beam, dead_moment="215 kip ft", live_moment="125 kip ft", fibre="carbon")
    limit = result["strengthening-limit"]
    assert result.design_moment / KIP_FT == close(481.7)
    assert (limit.demand / KIP_FT, limit.capacity / KIP_FT) == close((330, 387))
    assert result["steel-service"].demand / KSI == close(46.1)
    assert result["creep-rupture"].demand / KSI == close(8.6)


def test_the_shear_example(web):
    result = web()
    shear, found = result["shear"], steps(result["shear"])
    assert (shear.demand / KIP, shear.capacity / KIP) == close((57, 59))
    assert (found["concrete_shear"] / KIP, found["stirrup_shear"] / KIP) == close((44.2, 19.2))
    assert (found["wrap_depth"] / INCH, found["bond_length"] / INCH) == close((16, 2.02))
    assert (found["concrete_factor"], found["scheme_factor"]) == close((0.825, 0.874))
    assert (found["bond_reduction"], found["wrap_shear"] / KIP) == close((0.193, 17.82))
    assert result["shear-strengthening-limit"].capacity / KIP == close(0.75 * (44.2 + 19.2))
    assert result.passed


@pytest.mark.parametrize(
    ("scheme", "wrap_shear", "reduction"),
    [("sides", 17.82 * (16 - 2 * 2.02) / (16 - 2.02), 0.85), ("full", 0.13 * 132 * 22 / 12, 0.95)],
)
def test_other_schemes(web, scheme, wrap_shear, reduction):
    shear = web(f"wraps.0.scheme={scheme}", "wraps.0.count=10")["shear"]
    assert shear.capacity / KIP == close(0.75 * (44.2 + 19.2 + reduction * wrap_shear))


def test_wraps_help_only_where_they_are(web):
    for override in ("wraps.0.count=2", "wraps.0.position=40 in"):
        shear = web(override)["shear"]
        assert shear.capacity / KIP == close(0.75 * (44.2 + 19.2))
        assert not shear.passed
    assert "wrap-spacing" in web("wraps.0.spacing=20 in", "wraps.0.plies=3").failed


def test_stirrups_and_wraps_share_one_cap(web):
    shear = web("wraps.0.scheme=full", "wraps.0.plies=20", "wraps.0.count=11")["shear"]
    cap = 8 * math.sqrt(3000) * 18.34 * 22 / 1000
    assert shear.capacity / KIP == close(0.75 * (44.2 + 19.2 + 0.95 * (cap - 19.2)), 0.01)


def test_two_groups_on_one_another_are_two_plies(examples):
    beam = read_beam(examples / "aci-shear.toml")
    two_plies = beam.wraps[0].replace(plies=2)
    stacked = beam.replace(wraps=beam.wraps * 2), beam.replace(wraps=[two_plies])
    one, other = (assess(layout, moment="376 kip ft")["shear"].capacity for layout in stacked)
    assert one == pytest.approx(other)


def test_a_given_shear_replaces_the_loading_s(web):
    assert web(shear="120 kip")["shear"].demand / KIP == close(120 * (1 - 22 / 132))


def test_a_deep_web_without_stirrups_is_warned_of(plated):
    bars = [{"area": 3000, "depth": 1400, "yield_strength": 500}]
    loading = {"kind": "three-point", "span": 9000}
    beam = plated(section={"width": 400, "height": 1500}, bars=bars, stirrups=None, loading=loading)
    result = assess(beam.unstrengthened(), load="700 kN")
    assert result.passed
    assert "ACI 318-19" in result.warnings[0]


def test_stirrups_that_are_too_far_apart_are_warned_of(examples):
    for spacing, warned in ((10, False), (13, True)):
        result = assess(examples / "aci-bonded.toml", [f"stirrups.spacing={spacing} in"])
        assert result["shear"].passed
        assert ("d / 2" in " ".join(result.warnings)) == warned


def test_u_wraps_of_the_guide_s_area_anchor_the_end(bonded):
    """1.89 in² of the same sheet is one ply, 23.6 in wide, on both sides of the web."""

    def peeling(start, width, **keys):
        wrap = SHEET | {"position": f"{start + width / 2} in", "width": f"{width} in"} | keys
        return assess(bonded.replace(wraps=[wrap]), **INTERIOR)["end-peeling"]

    assert peeling(6, 23.6).utilisation == close(1, 0.025)
    found = steps(peeling(6, 23.6))
    assert found["bond_reduction"] * found["rupture_strain"] == close(0.319 * 0.95 * 0.015)
    assert peeling(6, 24).passed
    assert not peeling(6, 20).passed
    assert not peeling(6, 40, scheme="sides").passed
    assert not peeling(20, 40).passed  # it leaves the end bare


@pytest.mark.parametrize(
    ("overrides", "failed"),
    [
        (["design.live_moment=260 kip ft"], {"strengthening-limit", "flexure", "steel-service"}),
        (["design.live_moment=195 kip ft", "design.sustained_live=true"], {"strengthening-limit"}),
        (["concrete.strength=16"], {"concrete-strength", "concrete-service"}),
        (["design.fibre=glass", "frp.strength=25 ksi"], {"creep-rupture"}),
        (["frp.length=20 ft"], {"termination"}),
        (["frp.length=6 ft"], {"unstrengthened-end"}),
        (["frp.length=6 in"], {"development"}),
        (["frp.plies=3"], {"ply-stagger"}),
        (["stirrups.spacing=22 in"], {"shear"}),
    ],
)
def test_each_clause_can_fail(examples, overrides, failed):
    result = assess(examples / "aci-bonded.toml", overrides)
    assert failed <= set(result.failed)
    assert all(id in result.verdict for id in failed)


@pytest.mark.parametrize(
    ("change", "failed"),
    [
        ({"groove_width": "0.5 in"}, "groove-width"),
        ({"groove_depth": "0.5 in"}, "groove-depth"),
        ({"spacing": "2.2 in"}, "groove-spacing"),
        ({"spacing": "2.7 in"}, "groove-edge"),
    ],
)
def test_grooves(bonded, change, failed):
    assert assess(bonded.replace(frp=NSM_BARS | change), **INTERIOR).failed == (failed,)


def test_weak_concrete_crushes_with_the_block_of_aci_318(bonded):
    beam = bonded.replace(concrete={"strength": "2500 psi"}, frp=bonded.frp.replace(plies=1))
    result = assess(beam, **INTERIOR)
    assert result.strength.mode == "crushing"
    assert result.design_moment / KIP_FT == close(237.5, 0.002)
    assert result.existing_strength / KIP_FT == close(237.2, 0.002)


def test_a_t_whose_block_enters_the_web():
    """By hand: 0.85 x 25 x (600 x 60 + 250 (a - 60)) = 3000 x 420 gives a = 153.2 mm."""
    section = ReinforcedSection(
        section={"width": 250, "height": 700, "flange_width": 600, "flange_thickness": 60},
        concrete={"strength": 25},
        bars=[{"area": 3000, "depth": 640, "yield_strength": 420, "hardening_modulus": 5000}],
    )
    result = assess(section, moment="600 kN m")
    moment = 21.25 * (350 * 60 * (640 - 30) + 250 * 153.2 * (640 - 76.6))
    assert result.design_moment == close(0.9 * moment, 0.001)
    assert not result.complete


def test_what_is_not_checked_is_named(bonded):
    result = assess(bonded, moment="294.4 kip ft")
    lacking = [omission.id for omission in result.not_checked if omission.needs_input]
    assert lacking == ["strengthening-limit", "steel-service", "concrete-service", "creep-rupture"]
    assert "4 more could not be made" in str(result.describe()).splitlines()[0]
    assert any("taken as glass" in note for note in result.notes)
    with pytest.raises(KeyError, match="dead_moment"):
        result["creep-rupture"]


def test_the_dead_load_acts_at_bonding(bonded):
    unsaid = bonded.replace(frp=bonded.frp.replace(moment_at_bonding=None))
    assert assess(unsaid, **INTERIOR).checks == assess(bonded, **INTERIOR).checks
    with pytest.raises(InputError, match=r"design\.dead_moment: more than"):
        assess(unsaid, dead_moment="400 kip ft", live_moment="1 kip ft")


def test_a_dead_load_alone_takes_its_own_factor(bonded):
    assert assess(bonded, dead_moment=2e8, live_moment=0).factored_moment == pytest.approx(2.8e8)


def test_a_factored_moment_below_its_loads_is_warned_of(bonded):
    assert "68% of 1.2 dead" in " ".join(assess(bonded, moment="200 kip ft", **INTERIOR).warnings)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({}, "design.moment: missing"),
        ({"dead_moment": 1e8}, "design.live_moment: missing"),
        ({"dead_moment": 72, "live_moment": 1e8}, "design.dead_moment: .* outside the plausible"),
        ({"dead_moment": 1e8, "live_moment": 130}, "design.live_moment: .* outside the plausible"),
        ({"envelope": [[0, 0], [900, 4e7]], "shear": 1e5}, "design.shear: it needs the span"),
    ],
)
def test_bad_briefs(bonded, keys, message):
    with pytest.raises(InputError, match=message):
        assess(bonded, **keys)


def loaded(beam):
    bare = assess(beam.unstrengthened(), moment=1e6).existing_strength
    return {"dead_moment": 0.3 * bare, "live_moment": 0.45 * bare, "fibre": "carbon"}


def test_any_beam_s_working_is_in_equilibrium_and_can_be_printed(random_beams):
    balanced = 0
    for beam in random_beams[:60]:
        wrap = SHEET | {"position": 60, "width": 80, "count": 2, "spacing": 100}
        result = assess(beam.replace(wraps=[wrap]), **loaded(beam))
        json.dumps(result.summary(), allow_nan=False)
        for step in (step for clause in result.checks for step in clause.steps):
            assert parse(step.formula)(step.inputs) == pytest.approx(step.value)
            assert all(symbol_of(name).text for name in (step.name, *step.inputs))
        forces = [(step.name, step.value) for step in result["flexure"].steps]
        if compression := dict(forces).get("concrete_force"):
            balanced += 1
            tension = sum(value for name, value in forces if name in ("steel_force", "frp_force"))
            assert tension == close(compression, 1e-4)
    assert balanced > 40


@pytest.mark.parametrize(("plies", "strength"), [(2, "90 ksi"), (1, "45 ksi"), (2, "38 ksi")])
def test_the_design_moment_has_no_jump_from_crushing_to_debonding(bonded, plies, strength):
    section = {name: getattr(bonded, name) for name in ("section", "bars")}
    section["frp"] = bonded.frp.replace(plies=plies, strength=strength, end_distance=0)
    results = [
        assess(ReinforcedSection(**section, concrete={"strength": 15 * 1.015**n}), **INTERIOR)
        for n in range(55)
    ]
    assert {result.strength.mode for result in results} == {"crushing", "intermediate-crack"}
    for weaker, stronger in pairwise(results):
        assert 0.98 < stronger.design_moment / weaker.design_moment < 1.05


def test_a_beam_described_another_way_gets_the_same_verdicts(random_beams):
    for beam in random_beams[60:85]:
        first, *others = beam.bars
        half = {"area": first.area / 2, "yield_strength": first.yield_strength}
        split = [half | {"depth": first.depth + offset} for offset in (-0.5, 0.5)]
        keys = loaded(beam)
        one, other = assess(beam, **keys), assess(beam.replace(bars=[*split, *others]), **keys)
        for clause, same in zip(one.checks, other.checks, strict=True):
            assert (same.demand, same.capacity) == close((clause.demand, clause.capacity), 0.02)


def test_one_per_cent_more_of_an_input_moves_no_strength_by_five(random_beams):
    def strengths(beam):
        result = assess(beam, moment=1e8, fibre="carbon")
        return result.design_moment, result["shear"].capacity

    for beam in random_beams[85:125]:
        before, frp, (first, *others) = strengths(beam), beam.frp, beam.bars
        bars = first.replace(yield_strength=1.01 * first.yield_strength)
        for change in (
            {"concrete": {"strength": 1.01 * beam.concrete.strength}},
            {"frp": frp.replace(modulus=1.01 * frp.modulus)},
            {"frp": frp.replace(strength=1.01 * frp.strength)},
            {"bars": [bars, *others]},
        ):
            assert strengths(beam.replace(**change)) == close(before, 0.05)
