"""The laws for plates and round bars, against closed forms from other sources."""

import math

import numpy as np
import pytest

import fem
from fem.compilation import over_points
from fem.materials.bond.wedging import WedgingBond
from sectional.models.bond.seracino_generic_2007 import seracino_generic_2007_force


def long_bond_strength(law, perimeter, rigidity):
    return math.sqrt(law.peak_stress * law.final_slip * perimeter * rigidity)


@pytest.mark.parametrize("strength", [20, 35, 50])
@pytest.mark.parametrize("ratio", [0.25, 0.5, 1.0])
def test_a_plate_is_about_as_strong_as_chen_and_teng_found(strength, ratio):
    width, stiffness = 50, 165_000 * 1.2
    found = long_bond_strength(fem.PlateBond(strength, ratio), width, stiffness * width)
    width_factor = math.sqrt((2 - ratio) / (1 + ratio))
    chen_teng = 0.427 * width_factor * width * math.sqrt(stiffness * math.sqrt(strength))
    assert found == pytest.approx(chen_teng, rel=0.15)


def test_a_round_bar_has_the_strength_of_the_generic_model():
    area = math.pi * 9.5**2 / 4
    side, rigidity = math.sqrt(area), 120_000 * area
    expected = seracino_generic_2007_force(
        concrete_strength=35, rigidity=rigidity, plane_depth=side + 1, plane_width=side + 2
    )
    found = long_bond_strength(fem.NsmBarBond(35, 9.5), math.pi * 9.5, rigidity)
    assert found == pytest.approx(expected)


@pytest.mark.parametrize(
    ("arguments", "field"),
    [((30, 1.2), "width_ratio"), ((-1, 0.5), "concrete_strength"), ((30, 1, 9), "tensile")],
)
def test_a_plate_outside_the_law_is_refused_by_name(arguments, field):
    with pytest.raises(fem.ModelError, match=field):
        fem.PlateBond(*arguments)


def wedge(slip, spread):
    law, strain = WedgingBond(30), np.array([[[slip, 0.0, spread]]])
    stress, tangent = np.zeros((1, 1, 3)), np.zeros((1, 1, 3, 3))
    extent, old, new = np.zeros((3, 1, 1, 1))
    arrays = np.ones(1, bool), extent, strain, old, stress, tangent, new
    over_points(law.kernel)(np.array([law.parameters()], dtype=float), *arrays)
    return stress[0, 0], tangent[0, 0]


@pytest.mark.parametrize(("spread", "share"), [(-0.1, 1), (0, 1), (0.15, 0.75), (0.3, 0), (5, 0)])
def test_ribs_stop_pushing_once_the_split_has_opened(spread, share):
    bond = 2 * math.sqrt(30) * 0.5**0.4
    assert wedge(-0.3, spread)[0] == pytest.approx([-bond, 0, -share * bond], rel=1e-5)


def test_the_wedging_tangent_matches_finite_differences():
    for slip, spread in np.random.default_rng(0).uniform([-0.9, 0], [0.9, 0.4], (30, 2)):
        stress, tangent = wedge(slip, spread)
        for column, moved in ((0, (slip + 1e-8, spread)), (2, (slip, spread + 1e-8))):
            slope = (wedge(*moved)[0] - stress) / 1e-8
            assert tangent[:, column] == pytest.approx(slope, rel=1e-3, abs=1e-4)
