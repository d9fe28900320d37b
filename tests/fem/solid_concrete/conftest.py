import numpy as np
import pytest

from fem.compilation import over_points

SKEWED_CELL = np.array([[6.0, 0.5, 0.3], [-1.0, 4.0, 0.2], [0.4, -0.6, 5.0]])


def _respond(material, strain, old, extent=SKEWED_CELL):
    parameters = np.array([material.parameters()], dtype=float)
    shapes = strain.shape, (*strain.shape, strain.shape[-1]), old.shape
    outputs = [np.full(shape, np.nan) for shape in shapes]
    arrays = (np.ascontiguousarray(values)[None] for values in (strain, old, *outputs))
    over_points(type(material).kernel)(
        parameters, np.ones(1, bool), extent.reshape(1, 1, -1), *arrays
    )
    return outputs


@pytest.fixture
def respond():
    """Stress, tangent and state, for a row of points."""
    return _respond


@pytest.fixture
def random_path():
    def walk(points, components, size, steps=12):
        random = np.random.default_rng(0)
        moves = random.uniform(-1, 1, (steps, points, components))
        return np.cumsum(size * moves * random.random((steps, points, 1)), axis=0)

    return walk
