"""The solid's point kernel along seeded random paths."""

from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import fem
from fem.materials.adhesive import Adhesive
from fem.materials.base import Points
from fem.materials.concrete.solid.state import BAND, HARDENING, HISTORY, NORMALS, OPENING

PLANE = {
    "mixed-mode": fem.Concrete(30, interlock=False),
    "linear": fem.Concrete(30, softening="linear", interlock=False),
    "secant": fem.Concrete(30, shear_law="secant", interlock=False),
    "power": fem.Concrete(30, shear_law="power", interlock=False),
    "interlock": fem.Concrete(30),
    "contact-density": fem.Concrete(30, interlock_law="contact-density"),
    "rotating": fem.Concrete(30, crack_model="rotating"),
}
# The material and the size of a step.
SOLIDS = {name: (concrete.in_solid(), 6e-4) for name, concrete in PLANE.items()} | {
    "willam-warnke": (replace(PLANE["mixed-mode"], yield_surface="willam-warnke").in_solid(), 6e-4),
    "adhesive": (Adhesive(2620, 0.3, 42.6, 4.0), 0.06),
}
ROWS, COLUMNS = [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]
EDGES = np.array([[6.0, 0.5, 0.3], [-1.0, 4.0, 0.2], [0.4, -0.6, 5.0]])
# A second set of edges makes a crack's band their whole shadow.
BANDS = {"mean": EDGES, "projected": np.vstack([EDGES, EDGES])}


def is_only_a_guide(old, new):
    """Interlock's tangent, where a point yields, a crack forms, or the second wears by sliding."""
    forming = ((old[:, HISTORY:OPENING] == 0) & (new[:, HISTORY:OPENING] > 0))[:, 1:].any(axis=1)
    sliding = (new[:, HISTORY + 1] > old[:, HISTORY + 1]) & (
        new[:, HISTORY + 1] > new[:, OPENING + 1]
    )
    return forming | sliding | (new[:, HARDENING] > old[:, HARDENING])


@pytest.mark.parametrize("band", BANDS)
@pytest.mark.parametrize("name", SOLIDS)
def test_the_tangent_is_the_slope_of_the_stress(name, band, respond, random_path):
    (material, size), respond = SOLIDS[name], partial(respond, extent=BANDS[band])
    state = np.zeros((200, material.state_size))
    for strain in random_path(200, 6, size):
        _, tangent, new = respond(material, strain, state)
        for j, nudge in enumerate(1e-6 * size * np.eye(6)):
            ahead, behind = (respond(material, strain + s * nudge, state)[0] for s in (1, -1))
            slope = (ahead - behind) / (2 * nudge[j])
            allowed = 2e-4 * material.parameters()[0]
            if name in ("interlock", "contact-density"):
                rough = is_only_a_guide(state, new)
                assert rough.mean() < 0.75
                slope[rough] = tangent[rough, :, j]
            np.testing.assert_allclose(tangent[:, :, j], slope, 1e-3, allowed, equal_nan=False)
        state = new
    first, second, third = (state[:, HISTORY : HISTORY + 3] > 0).mean(axis=0)
    assert min(first, second, 5 * third) > 0.2, "the paths must reach every crack"
    crushed = (state[:, HARDENING] > 0).mean()
    assert crushed == 0 if name == "adhesive" else crushed > 0.2


def turned(components, rotation, shear_scale):
    scales = np.array([1, 1, 1, *[shear_scale] * 3])
    tensors = np.zeros((len(components), 3, 3))
    tensors[:, ROWS, COLUMNS] = tensors[:, COLUMNS, ROWS] = components * scales
    return (rotation @ tensors @ rotation.T)[:, ROWS, COLUMNS] / scales


@pytest.mark.parametrize("name", SOLIDS)
def test_turning_the_cell_with_its_strain_turns_the_stress(name, respond, random_path):
    material, size = SOLIDS[name]
    rotation, edges = Rotation.from_rotvec([0.4, -1.1, 0.7]).as_matrix(), np.diag([6.0, 3, 4])
    state = other = np.zeros((200, material.state_size))
    for strain in random_path(200, 6, size):
        stress, _, state = respond(material, strain, state, edges)
        seen, _, other = respond(material, turned(strain, rotation, 0.5), other, edges @ rotation.T)
        np.testing.assert_allclose(seen, turned(stress, rotation, 1), atol=1e-6, equal_nan=False)


@pytest.mark.parametrize(
    ("name", "skewed"),
    [(name, False) for name in PLANE] + [(name, True) for name in PLANE if name != "rotating"],
)
def test_in_plane_stress_it_is_the_plane_material(name, skewed, respond, random_path):
    plane, solid = PLANE[name], PLANE[name].in_solid()
    # A second crack takes its band when it forms, which in 2-D is when the first does. So in a
    # skewed cell the two agree only if the cracks have not turned in between.
    face = np.array([[6.0, 0.5], [-1.0, 4.0]]) if skewed else 5 * np.eye(2)
    if skewed:
        plane, solid = (replace(each, fixing_share=0) for each in (plane, solid))
    edges = np.diag([0, 0, np.sqrt(np.linalg.det(face))])
    edges[:2, :2] = face
    flat, state = np.zeros((200, plane.state_size)), np.zeros((200, solid.state_size))
    strain, alike = np.zeros((200, 6)), np.ones(200, dtype=bool)
    for in_plane in random_path(200, 3, 6e-4):
        expected, _, flat = respond(plane, in_plane, flat, face)
        strain[:, [0, 1, 3]] = in_plane
        # Bisect for the thickness's strain, below that at which it would crack.
        low, high = np.full(200, -0.01), np.full(200, 0.02)
        for _ in range(45):
            strain[:, 2] = (low + high) / 2
            stress, _, new = respond(solid, strain, state, edges)
            pulled = stress[:, 2] > 0
            low, high = np.where(pulled, low, strain[:, 2]), np.where(pulled, strain[:, 2], high)
        state = new
        np.testing.assert_allclose(
            stress[alike][:, [0, 1, 3]], expected[alike], atol=1e-6, equal_nan=False
        )
        np.testing.assert_allclose(stress[:, [2, 4, 5]], 0, atol=1e-6)
        if name != "rotating" and not skewed:
            # A second crack that shuts while it still rotates can turn out of the plane.
            alike &= (state[:, HISTORY + 1] == 0) | (np.abs(state[:, NORMALS + 5]) < 0.5)
    assert alike.mean() > 0.8
    assert state[alike, HARDENING] == pytest.approx(flat[alike, 3], abs=1e-9)
    assert min((flat[:, i] > 0).mean() for i in (8, 9, 3)) > 0.2, "every branch must be reached"


def test_a_second_crack_chooses_its_direction_and_the_widest_is_reported_first(respond):
    material = fem.Concrete(30, poisson=0).in_solid()
    state = np.zeros((1, material.state_size))
    # A crack across x; a shear in its plane opens a wider one at 45 degrees; then comes a third.
    for row in ([5e-4, 0, 0, 0, 0, 0], [5e-4, 0, 0, 0, 4e-4, 0], [5e-4, 2e-3, 2e-3, 0, 4e-4, 0]):
        strain = np.array([row], dtype=float)
        stress, _, state = respond(material, strain, state, 10 * np.eye(3))
    fields = material.fields(Points(strain[None], stress[None], state[None], np.ones((1, 1))))
    widths = [fields[f"crack_width{rank}"][0] for rank in ("", "_2", "_3")]
    normals = np.array([fields[f"crack_normal{rank}"][0] for rank in ("", "_2", "_3")])
    assert widths == sorted(widths, reverse=True)
    assert min(widths) > 0
    expected = np.array([[0, 1, 1], [0, 1, -1], [np.sqrt(2), 0, 0]]) / np.sqrt(2)
    assert np.abs(normals @ expected.T) == pytest.approx(np.eye(3), abs=1e-9)


@pytest.mark.parametrize(("cracks", "shear"), [(1, (0.6, 0, 0.8)), (2, (0, 1, 0))])
def test_a_sliding_crack_dissipates_the_fracture_energy_in_any_direction(respond, cracks, shear):
    concrete = fem.Concrete(
        300, 30_000, 0, 3, 0.1, shear_factor=2.5, interlock=False, fixing_share=0
    ).in_solid()
    state, cell = np.zeros((1, concrete.state_size)), 6 * np.eye(3)
    for opening in 1.0001e-4 * np.eye(6)[:cracks]:
        state = respond(concrete, opening[None], state, cell)[2]
    slips = np.concatenate([np.linspace(0, 1e-3, 1000), np.linspace(1e-3, 0.03, 1000)])
    # The damage only grows along this path, so each slip can start from the same state.
    strain = np.outer(slips, [0, 0, 0, *shear])
    stress = respond(concrete, strain, state.repeat(len(slips), axis=0), cell)[0][:, 3:] @ shear
    assert stress.max() == pytest.approx(np.sqrt(2.5) * 3, rel=0.005)
    assert 6 * np.trapezoid(stress, slips) == pytest.approx(0.1, rel=0.02)


def test_a_projected_band_is_the_whole_width_of_the_cell_across_its_crack(respond):
    material, normal = fem.Concrete(30, poisson=0).in_solid(), np.array([2, -1, 2]) / 3
    strain = 1e-3 * np.outer(normal, normal)[ROWS, COLUMNS] * [1, 1, 1, 2, 2, 2]
    state = respond(material, strain[None], np.zeros((1, material.state_size)), BANDS["projected"])
    corners = np.array(list(np.ndindex(2, 2, 2))) @ EDGES
    assert state[2][0, BAND] == pytest.approx(np.ptp(corners @ normal))
