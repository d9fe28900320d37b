"""A bar that slips against the concrete over it and under it, against rigid-body kinematics."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import fem
from meshes import Mesh

RADIUS = 6.0


def slips(dimension, move, each_face=True):
    """At every point of a bar that lies askew to the axes, with `move` given in its own frame."""
    frame = Rotation.from_rotvec([0, 0, 0.6] if dimension == 2 else [0.4, -1.1, 0.7]).as_matrix()
    own = np.array([[x, y, 0] for y in (0, RADIUS, -RADIUS) for x in (0.0, 10, 25)])
    mesh = Mesh((own @ frame.T)[:, :dimension])
    for name, nodes in zip(("bar", "over", "under"), np.arange(9).reshape(3, 3), strict=True):
        mesh.add_line(name, nodes)
    bond = fem.Interface("bar", ("over", "under"), fem.ModelCodeBond(30), 40, each_face=each_face)
    shape = bond.discretise(mesh)
    assert shape.weights.sum() == pytest.approx(40 * 25)
    moved = np.pad(move(own) @ frame.T, ((0, 0), (0, 3))).ravel()[shape.freedoms]
    return np.einsum("cpa,ca->cp", shape.strain_matrices[:, :, 0], moved)


@pytest.mark.parametrize(("dimension", "turn"), [(2, (0, 0, 1)), (3, (0.3, -0.5, 1))])
def test_a_rigid_turn_gives_no_slip(dimension, turn):
    found = slips(dimension, lambda places: np.cross(turn, places) + np.array([2, 3, 0]))
    assert found == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize("dimension", [2, 3])
def test_faces_that_slide_past_each_other_slip_although_their_mean_does_not(dimension):
    def shear(places):
        return np.outer(places[:, 1], [0.01, 0, 0])

    each = slips(dimension, shear)
    assert np.abs(each) == pytest.approx(0.01 * RADIUS)
    assert each.sum() == pytest.approx(0, abs=1e-12)
    assert slips(dimension, shear, each_face=False) == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize("dimension", [2, 3])
def test_a_pulled_bar_slips_alike_against_both_faces(dimension):
    found = slips(dimension, lambda places: np.outer(places[:, 1] == 0, [0.2, 0, 0]))
    assert found == pytest.approx(0.2)
