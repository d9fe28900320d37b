"""Aggregate interlock, against the contact density model's integrals and central differences."""

import numpy as np
import pytest
from scipy.integrate import quad

import fem
from fem.compilation import over_points

ROUGH = fem.Concrete(27, poisson=0, interlock=True)
CELL = 10.0


def respond(material, strain, old):
    """Stress, tangent and state for a row of points."""
    outputs = np.empty_like(strain), np.empty((*strain.shape, 3)), np.empty_like(old)
    over_points(type(material).kernel)(
        np.array([material.parameters()], dtype=float),
        np.ones(1, bool),
        np.array([[[CELL, 0.0, 0.0, CELL]]]),
        *(values[None] for values in (strain, old, *outputs)),
    )
    return outputs


def follow(material, path):
    state, stresses = np.zeros((1, material.state_size)), []
    for strain in path:
        stress, _, state = respond(material, np.array([strain], dtype=float), state)
        stresses.append(stress[0])
    return np.array(stresses)


@pytest.mark.parametrize("ratio", [0.3, 1.0, -2.0])
def test_a_wide_crack_carries_the_sum_of_its_contacts(ratio):
    """Facets of density cos / 2 bear with one stress wherever the slip closes them."""
    opening, first_closed = 0.2, np.arctan(1 / abs(ratio))
    pressure, shear = (
        2 * 3.83 * 3 * quad(lambda a, part=part: np.cos(a) * part(a), first_closed, np.pi / 2)[0]
        for part in (np.cos, np.sin)
    )
    stress = follow(ROUGH, [(opening, 0, 0), (opening, 0, ratio * opening)])[-1]
    assert stress == pytest.approx([-pressure, 0, np.sign(ratio) * shear], rel=0.02, abs=0.005)


def test_a_crack_that_only_opens_is_that_of_plain_concrete():
    path = np.outer(np.linspace(0, 0.03, 200), [0.75, 0.25, np.sqrt(0.75)])
    plain = follow(fem.Concrete(27, poisson=0), path)
    assert follow(ROUGH, path) == pytest.approx(plain, abs=1e-9)


@pytest.mark.parametrize("degrees", [25, 45, 60])
def test_a_band_that_opens_askew_to_its_crack_comes_free(degrees):
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    cracking = 2e-4 * np.array([cos**2, sin**2, 2 * cos * sin])
    stress = follow(ROUGH, [cracking, *np.outer(np.linspace(2e-4, 0.1, 200), [1, 0, 0])])
    assert np.abs(stress[-1]).max() < 0.01


def test_the_tangent_is_the_slope_of_the_stress():
    material, random = fem.Concrete(30, interlock=True), np.random.default_rng(0)
    strain, state = np.zeros((200, 3)), np.zeros((200, material.state_size))
    for _ in range(12):
        strain = strain + 6e-4 * random.uniform(-1, 1, strain.shape) * random.random((200, 1))
        _, tangent, new = respond(material, strain, state)
        for j, nudge in enumerate(1e-9 * np.eye(3)):
            ahead, behind = (respond(material, strain + s * nudge, state)[0] for s in (1, -1))
            assert tangent[:, :, j] == pytest.approx((ahead - behind) / 2e-9, abs=5, rel=1e-3)
        state = new
    cracked, both, crushed = ((state[:, i] > 0).mean() for i in (8, 9, 3))
    assert min(cracked, both, crushed) > 0.2, "the paths must reach every branch"


def test_rotating_cracks_are_refused():
    with pytest.raises(ValueError, match="crack_model"):
        fem.Concrete(30, crack_model="rotating", interlock=True)
