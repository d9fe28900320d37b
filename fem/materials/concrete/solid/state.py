"""Where a point's state keeps what. It starts with the six plastic strains."""

from fem.arrays import Floats
from fem.compilation import inlined
from fem.materials.small_algebra import Matrix, Vector, cross

HARDENING = 6  # the equivalent plastic strain
NORMALS = 7  # of the first two cracks
# Then one number for each crack: its band; its damage history, which is its largest strain so
# far and zero until it forms; and its strain now.
BAND, HISTORY, OPENING = 13, 16, 19
STRETCH = 22  # the largest along each edge of the cell
SIZE = 25


@inlined
def crack_axes(state: Floats) -> Matrix:
    first = (state[NORMALS], state[NORMALS + 1], state[NORMALS + 2])
    second = (state[NORMALS + 3], state[NORMALS + 4], state[NORMALS + 5])
    return first, second, cross(first, second)


@inlined
def keep_normals(first: Vector, second: Vector, state: Floats) -> None:
    for k in range(3):
        state[NORMALS + k], state[NORMALS + 3 + k] = first[k], second[k]
