"""A symmetric, positive stand-in for a material's tangent."""

import math

import numpy as np

from fem.arrays import Floats, Integers
from fem.compilation import compiled, inlined

# What a point that has lost all its stiffness keeps of it.
_LEAST_SHARE = 1e-6


@inlined
def _is_positive(a: Floats, work: Floats) -> bool:
    """By the pivots of L D L', which is far cheaper than the eigenvalues."""
    for i in range(len(a)):
        for j in range(i + 1):
            total = a[i, j]
            for k in range(j):
                total -= work[i, k] * work[k, j]
            work[j, i] = total
            if j < i:
                work[i, j] = total / work[j, j]
        if not work[i, i] > 0.0:
            return False
    return True


@inlined
def _diagonalise(a: Floats, vectors: Floats) -> None:
    """Three sweeps of Jacobi rotations, which leave the eigenvalues on the diagonal of `a`."""
    size = len(a)
    for i in range(size):
        for j in range(size):
            vectors[i, j] = 1.0 if i == j else 0.0
    for _ in range(3):
        for i in range(size):
            for j in range(i):
                if abs(a[i, j]) <= 1e-7 * (abs(a[i, i]) + abs(a[j, j])):
                    continue
                ratio = (a[j, j] - a[i, i]) / (2.0 * a[i, j])
                tan = math.copysign(1.0, ratio) / (abs(ratio) + math.sqrt(ratio * ratio + 1.0))
                cos = 1.0 / math.sqrt(tan * tan + 1.0)
                sin = tan * cos
                for k in range(size):
                    a[k, i], a[k, j] = cos * a[k, i] - sin * a[k, j], sin * a[k, i] + cos * a[k, j]
                    u, v = vectors[k, i], vectors[k, j]
                    vectors[k, i], vectors[k, j] = cos * u - sin * v, sin * u + cos * v
                for k in range(size):
                    a[i, k], a[j, k] = cos * a[i, k] - sin * a[j, k], sin * a[i, k] + cos * a[j, k]


@compiled
def make_positive(tangent: Floats, initial: Floats, shape_of: Integers, size: int) -> None:
    """Replace each tangent that has changed by its symmetric part, with softening reversed.
    Only its first `size` rows and columns count.
    """
    cells, points, _, _ = tangent.shape
    a, vectors = np.empty((size, size)), np.empty((size, size))
    for c in range(cells):
        s = shape_of[c]
        for p in range(points):
            changed = False
            for i in range(size):
                for j in range(size):
                    changed |= tangent[c, p, i, j] != initial[s, i, j]
            if not changed:
                continue
            for i in range(size):
                for j in range(size):
                    a[i, j] = 0.5 * (tangent[c, p, i, j] + tangent[c, p, j, i])
            softens = not _is_positive(a, vectors)
            if softens:
                _diagonalise(a, vectors)
            for i in range(size):
                for j in range(size):
                    total = 0.0 if softens else a[i, j]
                    for k in range(size if softens else 0):
                        total += vectors[i, k] * abs(a[k, k]) * vectors[j, k]
                    tangent[c, p, i, j] = total + _LEAST_SHARE * initial[s, i, j]
