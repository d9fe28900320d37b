"""Shear strength, against hand calculations."""

import pytest

from sectional import Beam, check
from sectional import equations as eq

INCH, POUND = 25.4, 4.4482216


def deep_beam(depth, stirrups=None):
    return Beam(
        section={"width": 300, "height": 1.1 * depth},
        concrete={"strength": 25},
        bars=[{"area": 0.008 * 300 * depth, "depth": depth, "yield_strength": 1000}],
        stirrups=stirrups,
        loading={"kind": "three-point", "span": 6 * depth},
    )


def test_bazant_yu_in_its_own_units():
    """With 8000 psi and 1 in aggregate, d0 is 3800 / 400 = 9.5 in; here d = 3 d0."""
    shear = eq.bazant_yu_2005_shear(
        width=10 * INCH,
        effective_depth=28.5 * INCH,
        bar_area=285 / 256 * INCH**2,
        concrete_strength=8000 * POUND / INCH**2,
        shear_span=114 * INCH,
        aggregate_size=INCH,
    )
    assert shear / POUND == pytest.approx(13.3 / 8 * 1.25 * 2000**0.5 * 285)


def test_aci_318_19_has_a_size_effect_below_the_least_stirrups():
    bare = check(deep_beam(1750))["aci-318-19-shear"]
    assert bare.load / 2 == pytest.approx(0.66 * 0.5 * 0.2 * 5 * 300 * 1750)
    stirrups = {"area": 100, "spacing": 350, "yield_strength": 400}
    tied = check(deep_beam(1750, stirrups))["aci-318-19-shear"]
    assert tied.load / 2 == pytest.approx(0.17 * 5 * 300 * 1750 + 5 * 40_000)


@pytest.mark.parametrize("form", ["mean", "design"])
def test_a_deep_section_with_no_stirrups_is_weaker_in_stress(form):
    small, large = (check(deep_beam(depth), form=form) for depth in (300, 1500))
    assert large.governing.mode == "shear"
    assert 0.45 < (large.governing.load / 1500) / (small.governing.load / 300) < 0.6
    assert not large["aci-318-shear"].in_range


@pytest.mark.parametrize(
    ("spacing", "crossed"), [(150, 4), (300, 2), (400, 1.5), (500, 2 / 3), (600, 0), (900, 0)]
)
def test_stirrups_wider_apart_than_the_depth_count_for_nothing(spacing, crossed):
    result = check(deep_beam(600, {"area": 100, "spacing": spacing, "yield_strength": 400}))
    for id in ("bazant-yu-2005", "aci-318-19-shear", "aci-318-shear"):
        assert result[id].values["stirrup_shear"] == pytest.approx(crossed * 40_000)
