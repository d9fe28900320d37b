"""A random field of strength that belongs to a body, and not to its mesh."""

import math

import numpy as np

from fem.arrays import Floats

#: The field is cut off at this many standard deviations.
LARGEST_DEVIATION = 3.0
_WAVES = 64


def random_field(places: Floats, length: float, seed: int) -> Floats:
    """A nearly Gaussian field of mean 0 and variance 1, as a sum of random plane waves.

    Its correlation at a distance r is exp(-r^2 / 2 length^2). It varies with x and y alone, so
    that a plane and a solid model of one body share it.
    """
    # The legacy generator is the one whose stream numpy promises never to change.
    random = np.random.RandomState(seed)
    numbers = random.standard_normal((_WAVES, 2)) / length
    phases = random.uniform(0, 2 * math.pi, _WAVES)
    field = np.cos(places[:, :2] @ numbers.T + phases).sum(axis=1) * math.sqrt(2 / _WAVES)
    return np.clip(field, -LARGEST_DEVIATION, LARGEST_DEVIATION)
