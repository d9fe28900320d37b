"""Quadrilaterals and bricks with one point, and with strains for the modes that it does not see.

The point has the cell's mean strain. The hourglass modes are those of Flanagan and Belytschko
(1981, recalled), scaled so that with the material's modulus a rectangle or a box has the energy of
pure bending and of twist.
"""

import math

import numpy as np

from fem.arrays import Floats

# The root of G / E, at a Poisson's ratio of 0.2.
_TWIST = math.sqrt(1 / 2.4)


def at_one_point(
    matrices: Floats, gradients: Floats, volumes: Floats, corners: Floats, natural: Floats
) -> Floats:
    """Strain matrices [cell, 1, strain, freedom], from those at the Gauss points.

    The further strains are each edge's bending: one way in a plane, and in space two ways and both
    at once. A brick's three twists follow. `gradients` are the shape functions' at the Gauss
    points, and `natural` holds the corners' natural coordinates.
    """
    count, nodes, dimension = corners.shape
    shares = volumes / volumes.sum(axis=1, keepdims=True)
    mean_gradients = np.einsum("cp,cpan->can", shares, gradients)
    edges = 2 * natural.T @ corners / nodes
    stretching = 2 * edges / (edges**2).sum(axis=2, keepdims=True)

    def mode(edge: int, *axes: int) -> Floats:
        """The strain from a movement along `edge` that varies as the product of these axes."""
        pattern = natural[:, axes].prod(axis=1)
        amount = (pattern - np.einsum("ca,can->cn", pattern @ corners, mean_gradients)) / nodes
        return amount[:, :, None] * stretching[:, None, edge] / math.sqrt(3) ** (len(axes) - 1)

    if dimension == 2:
        modes = [mode(0, 0, 1), mode(1, 0, 1)]
    else:
        turns = [(0, 1, 2), (1, 2, 0), (2, 0, 1)]
        modes = [mode(i, *axes) for i, j, k in turns for axes in ((i, j), (i, k), (i, j, k))]
        lengths = np.linalg.norm(edges, axis=2)[..., None, None]
        for i, j, k in turns:
            ratio = lengths[:, i] / lengths[:, j]
            modes.append(_TWIST * (mode(i, j, k) * ratio + mode(j, i, k) / ratio))
    further = np.stack(modes, axis=1).reshape(count, len(modes), -1)
    return np.hstack([np.einsum("cp,cpia->cia", shares, matrices), further])[:, None]
