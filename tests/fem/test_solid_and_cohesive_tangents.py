"""Tangents against finite differences, along seeded random paths."""

import numpy as np
import pytest

import fem
from fem.compilation import over_points
from fem.materials.on_surface import on_surface
from meshes import Mesh

STEEL = fem.VonMises(yield_strength=300, hardening_modulus=5000)
CONCRETE = fem.Concrete(30, crack_model="rotating")


def extents():
    mesh = Mesh([[0, 0], [9, 1], [11, 8], [1, 6]])
    mesh.add_cells("cell", "quad", [0, 1, 2, 3])
    part = fem.PlaneStress("cell", CONCRETE, 1, crack_band="projected")
    return part.discretise(mesh).extents.reshape(1, 1, -1)


def respond(material, strains, old):
    """Each row of `strains` is a point of one cell, and all start from the state `old`."""
    strain, states = np.array([strains]), np.tile(old, (1, len(strains), 1))
    stress, tangent, new = (
        np.zeros_like(strain),
        np.zeros((*strain.shape, strain.shape[2])),
        0 * states,
    )
    parameters = np.array([material.parameters()], dtype=float)
    arrays = np.ones(1, bool), extents(), strain, states, stress, tangent, new
    over_points(type(material).kernel)(parameters, *arrays)
    return stress[0], tangent[0], new[0]


@pytest.mark.parametrize(
    ("material", "scale"),
    [
        (STEEL, 2e-3),
        (fem.PlaneStrain("", STEEL).material, 2e-3),
        (CONCRETE, 2e-4),
        (fem.PlaneStrain("", CONCRETE).material, 2e-4),
        (fem.Cohesive(3, 0.1, 5, 0.8), 0.02),
        (fem.Cohesive(3, 0.1, stiffness=500, softening="linear"), 0.01),
        (STEEL.in_solid(), 2e-3),
        (on_surface(fem.Cohesive(3, 0.1, 5, 0.8)), 0.02),
        (on_surface(fem.BilinearBond(5, 0.05, 0.4)), 0.04),
    ],
)
@pytest.mark.parametrize("seed", range(4))
def test_tangent(material, scale, seed):
    random, size = np.random.default_rng(seed), 6 if material.kinematics == "solid" else 3
    strain, state = np.zeros(size), np.zeros(material.state_size)
    for _ in range(5):
        strain = strain + scale * random.normal(0.3, 1, size)
        shifts = 1e-5 * scale * np.vstack([np.eye(size), -np.eye(size), np.zeros(size)])
        stress, (*_, tangent), (*_, new) = respond(material, strain + shifts, state)
        expected = (stress[:size] - stress[size:-1]).T / (2e-5 * scale)
        assert np.allclose(tangent, expected, atol=1e-4 * np.abs(expected).max())
        state = new


@pytest.mark.parametrize("angle", [20, 45, 70])
def test_mixed_mode_follows_the_quadratic_and_linear_criteria(angle):
    material, state = fem.Cohesive(3, 0.1, 5, 0.8, stiffness=500, softening="linear"), np.zeros(2)
    direction = np.array([np.sin(np.radians(angle)), np.cos(np.radians(angle)), 0])
    path = np.geomspace(1e-4, 0.5, 4000)[:, None] * direction
    stress = respond(material, path, state)[0]
    assert ((stress[:, :2] / [5, 3]) ** 2).sum(axis=1).max() == pytest.approx(1, abs=0.005)
    energies = (np.diff(path, axis=0) * (stress[1:] + stress[:-1]) / 2).sum(axis=0)
    assert energies[0] / 0.8 + energies[1] / 0.1 == pytest.approx(1, abs=0.005)
