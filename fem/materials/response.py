"""A material's tangent before anything has happened to it."""

import numpy as np

from fem.arrays import Floats
from fem.compilation import over_points
from fem.materials.base import Material


@np.errstate(all="ignore")
def initial_tangents(material: Material, extents: Floats, components: int) -> Floats:
    """One matrix for each cell's extents."""
    count = len(extents)
    strain, state = np.zeros((count, 1, components)), np.zeros((count, 1, material.state_size))
    tangent = np.zeros((count, 1, components, components))
    over_points(type(material).kernel)(
        np.array([material.parameters()], dtype=float),
        np.ones(count, dtype=bool),
        np.ascontiguousarray(extents).reshape(count, 1, -1),
        strain,
        state,
        strain.copy(),
        tangent,
        state.copy(),
    )
    return tangent[:, 0]
