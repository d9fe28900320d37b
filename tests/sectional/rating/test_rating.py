"""The ratings printed in the Texas report."""

import random

import numpy as np
import pytest

from sectional import InputError, rate
from sectional.rating.vehicles import Vehicle, impact_fraction, standard_truck

KIP, FOOT = 4448.2216, 304.8
KIP_FT = KIP * FOOT


@pytest.fixture
def texas(examples):
    return lambda name, *overrides, **keys: rate(
        examples / f"texas-{name}-rating.toml", overrides, **keys
    )


@pytest.mark.parametrize(
    ("truck", "span", "moment", "shear"),
    [
        ("H-20", 28, 226.8, 36.0),
        ("HS-20", 28, 252.0, 48.0),
        ("H-20", 24, 192.0, 35.33),
        ("HS20-44", 24, 192.67, 45.33),
        ("H-20", 100, 0.64 * 100**2 / 8 + 18 * 25, 0.64 * 50 + 26),  # the lane load
    ],
)
def test_truck_effects(truck, span, moment, shear):
    vehicle = standard_truck(truck)
    assert vehicle.peak_moment(span * FOOT) / KIP_FT == pytest.approx(moment, abs=0.05)
    assert vehicle.end_shear(span * FOOT) / KIP == pytest.approx(shear, abs=0.05)


def test_any_axles_against_rolling_them_across():
    draw = random.Random(7)
    for _ in range(25):
        span = draw.uniform(3000, 30_000)
        offsets = np.cumsum([draw.uniform(1000, 6000) for _ in range(draw.randint(1, 6))])
        loads = np.array([draw.uniform(2e4, 2e5) for _ in offsets])
        at = np.linspace(-offsets[-1], span, 20_001)[:, None] + offsets
        acting = np.where((at >= 0) & (at <= span), loads, 0)
        near, far = np.minimum(at[:, :, None], at[:, None]), np.maximum(at[:, :, None], at[:, None])
        moments = (acting[:, None] * near * (span - far) / span).sum(axis=2) * (acting > 0)
        right = (acting * at / span).sum(axis=1)
        vehicle = Vehicle("", list(zip(offsets, loads, strict=True)), loads.sum())
        assert vehicle.peak_moment(span) == pytest.approx(moments.max(), rel=1e-4)
        reactions = max(right.max(), (acting.sum(axis=1) - right).max())
        assert vehicle.end_shear(span) == pytest.approx(reactions, rel=2e-3)


def test_impact():
    assert [impact_fraction(feet * FOOT) for feet in (28, 125)] == pytest.approx([0.3, 0.2])


@pytest.mark.parametrize(
    ("truck", "live", "printed"),
    [
        ("H-10", (36.9, 5.9), (13.6, 22.6, 16.5, 27.5)),
        ("HS-10", (40.9, 7.8), (12.2, 20.4, 12.5, 20.8)),
    ],
)
def test_pan_joist(texas, truck, live, printed):
    flexure, shear = texas("joist", vehicle=truck).before.elements
    assert (flexure.capacity / KIP_FT, shear.capacity / KIP) == pytest.approx(
        (162.7, 28.9), abs=0.1
    )
    assert (flexure.live / KIP_FT, shear.live / KIP) == pytest.approx(live, abs=0.1)
    ratings = [10 * factor for e in (flexure, shear) for factor in (e.inventory, e.operating)]
    assert ratings[:2] == pytest.approx(printed[:2], abs=0.06)
    # The report rounds the shear forces to 0.1 kip before it divides them.
    assert ratings[2:] == pytest.approx(printed[2:], rel=0.01)


def test_capacity_required_for_the_target_truck(texas):
    assert texas("joist").before.elements[0].required / KIP_FT == pytest.approx(232, abs=0.5)
    assert texas("slab").before.elements[0].required / KIP_FT / 6 == pytest.approx(38.4, abs=0.1)


@pytest.mark.parametrize(("truck", "live"), [("H-20", 22.94), ("HS-20", 23.02)])
def test_slab_without_curbs(texas, truck, live):
    level = texas("slab", vehicle=truck).before
    (slab,) = level.elements
    per_foot = np.array([slab.capacity, slab.dead, slab.live]) / KIP_FT / 6
    assert per_foot == pytest.approx([28.39, 10.33, live], abs=0.01)
    assert (level.inventory_tons, level.operating_tons) == pytest.approx((6.0, 10.0), abs=0.05)


@pytest.mark.parametrize(
    ("truck", "live", "printed"),
    [
        ("H-20", (15.97, 186.40), (12.5, 20.8, 21.7, 36.2, 12.5, 27.6)),
        ("HS-20", (16.03, 187.05), (12.4, 20.8, 21.6, 36.1, 12.4, 27.5)),
    ],
)
def test_slab_with_curbs(texas, truck, live, printed):
    level = texas("curbed-slab", vehicle=truck).before
    slab, curb = level.elements
    moments = np.array([slab.dead / 6, curb.dead, slab.live / 6, curb.live, curb.capacity])
    assert moments / KIP_FT == pytest.approx([5.18, 92.73, *live, 559.06], rel=0.002)
    ratings = [20 * f for part in (slab, curb, level) for f in (part.inventory, part.operating)]
    assert ratings == pytest.approx(printed, abs=0.07)


def test_strengthening_raises_flexure_and_leaves_shear(texas):
    assert texas("slab").after.elements[0].capacity / KIP_FT == pytest.approx(0.85 * 265, rel=0.015)
    joist = texas("joist")
    assert joist.after.elements[0].inventory > 1.4 * joist.before.elements[0].inventory
    assert joist.after.inventory == joist.before.elements[1].inventory


def test_short_frp_leaves_a_weak_section_at_its_end(texas):
    rating = texas("slab", "frp.end_distance=11 ft")
    assert rating.after.inventory == pytest.approx(rating.before.inventory, rel=0.02)


def warned(rating, words):
    return any(words in warning for warning in rating.warnings)


@pytest.mark.parametrize(
    ("override", "words"),
    [
        ("rating.dead_load=0.2 klf", "of the section's own weight"),
        ("stirrups.spacing=22 in", "count for nothing"),
        ("stirrups.spacing=22 in", "ACI 318-19 gives the concrete"),
    ],
)
def test_doubtful_joists_are_warned_of(texas, override, words):
    assert warned(texas("joist", override), words)
    assert not warned(texas("joist"), words)


def test_debonding_below_the_rating_is_warned_of(saved, texas):
    assert warned(rate(saved("plated"), kind="girder", wheel_lines=0.2), "(plate-end): anchor it")
    assert not warned(texas("slab"), "anchor")
    carbon = saved("gfrp-slab", "frp.modulus=150 GPa", "frp.strength=2500", "frp.count=1")
    assert warned(rate(carbon, kind="slab"), "the mean strength by seracino-generic-2007")
    assert warned(rate(carbon, kind="slab"), "shear is not rated")


def test_a_rating_takes_an_unsymmetric_girder_as_held(saved):
    assert warned(rate(saved("l-beam"), kind="girder", wheel_lines=0.2), "held sideways")


def test_own_axles_are_rated_on_their_whole_weight(texas):
    axles = [
        {"position": f"{14 * i} ft", "load": f"{kips} kip"} for i, kips in enumerate((8, 32, 32))
    ]
    own, standard = texas("joist", axles=axles).before, texas("joist").before
    assert own.inventory == pytest.approx(standard.inventory)
    assert own.inventory_tons == pytest.approx(36 * standard.inventory)


@pytest.mark.parametrize(
    ("name", "override", "message"),
    [
        ("joist", "rating.vehicle=HL-93", "rating.vehicle: 'HL-93' is not an H or HS truck"),
        ("joist", "rating.span=28", "rating.span: .* outside the plausible"),
        ("joist", "rating.kind=slab", "rating.joist_spacing: has no meaning for a slab"),
        ("joist", "rating.dead_load=5 klf", "rating.dead_load: more than the unstrengthened"),
        ("joist", "rating.dead_load=0.4255", "rating.dead_load: .* 9% of the section's own weight"),
        ("slab", "rating.kind=girder", "rating.wheel_lines: missing"),
        ("curbed-slab", "rating.curb.bars.0.depth=40 in", "rating.curb.bars.0.depth: .* outside"),
    ],
)
def test_bad_bridges(texas, name, override, message):
    with pytest.raises(InputError, match=message):
        texas(name, override)
