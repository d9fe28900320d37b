"""Aggregate interlock, against the contact density model's integrals and central differences."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad

import fem
from fem.compilation import over_points
from fem.materials.interlock import InterlockingConcrete

ROUGH = fem.Concrete(27, poisson=0, interlock_law="contact-density")
LAWS = [ROUGH, fem.Concrete(27, poisson=0)]


def respond(material, strain, old, cell=10.0):
    """Stress, tangent and state for a row of points."""
    outputs = np.empty_like(strain), np.empty((*strain.shape, 3)), np.empty_like(old)
    over_points(type(material).kernel)(
        np.array([material.parameters()], dtype=float),
        np.ones(1, bool),
        np.array([[[cell, 0.0, 0.0, cell]]]),
        *(values[None] for values in (strain, old, *outputs)),
    )
    return outputs


def follow(material, path, cell=10.0):
    state, stresses = np.zeros((1, material.state_size)), []
    for strain in path:
        stress, _, state = respond(material, np.array([strain], dtype=float), state, cell)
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


@pytest.mark.parametrize("ratio", [0.4, 1.0, -2.0])
@pytest.mark.parametrize(
    ("width", "strength", "aggregate", "counted"),
    [(2, 27, 20, 20), (6, 27, 20, 20), (2, 27, 8, 8), (2, 65, 20, 10), (2, 80, 20, 0)],
)
def test_fading_interlock_follows_its_formula(width, strength, aggregate, counted, ratio):
    """In strong concrete the cracks run through the aggregate, so less of its size is `counted`."""
    concrete = fem.Concrete(strength, poisson=0, aggregate_size=aggregate)
    bearing = 2.1 * 3.83 * strength ** (1 / 3) * 0.31 / (0.31 + 24 * width / (16 + counted))
    b = max(abs(ratio) - np.tan(np.radians(22.5)), 0)
    pressure, shear = bearing * (np.arctan(b) - b / (1 + b**2)), bearing * b**2 / (1 + b**2)
    stress = follow(concrete, [(width, 0, 0), (width, 0, ratio * width)], cell=1.0)[-1]
    assert stress == pytest.approx([-pressure, 0, np.sign(ratio) * shear], rel=0.02, abs=0.005)


@pytest.mark.parametrize("rough", LAWS)
def test_a_crack_that_only_opens_is_that_of_plain_concrete(rough):
    path = np.outer(np.linspace(0, 0.03, 200), [0.75, 0.25, np.sqrt(0.75)])
    plain = follow(fem.Concrete(27, poisson=0, interlock=False), path)
    assert follow(rough, path) == pytest.approx(plain, abs=1e-9)


@pytest.mark.parametrize("rough", LAWS)
@pytest.mark.parametrize("degrees", [25, 45, 60])
def test_a_band_that_opens_askew_to_its_crack_comes_free(degrees, rough):
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    cracking = 2e-4 * np.array([cos**2, sin**2, 2 * cos * sin])
    rough = replace(rough, fixing_share=0)
    stress = follow(rough, [cracking, *np.outer(np.linspace(2e-4, 0.1, 200), [1, 0, 0])])
    assert np.abs(stress[-1]).max() < 0.01


@pytest.mark.parametrize("law", ["fading", "contact-density"])
def test_the_tangent_is_the_slope_of_the_stress(law):
    material, random = fem.Concrete(30, interlock_law=law), np.random.default_rng(0)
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


def test_rotating_cracks_never_slide_and_so_have_no_interlock():
    path = [(0.2, 0, 0), (0.2, 0, 0.2), (0.1, 0.1, -0.2)]
    rough, smooth = (fem.Concrete(30, crack_model="rotating", interlock=on) for on in (True, False))
    assert follow(rough, path) == pytest.approx(follow(smooth, path), abs=1e-12)


def test_the_released_class_keeps_the_contact_density_model():
    assert InterlockingConcrete(27, poisson=0).parameters() == ROUGH.parameters()
