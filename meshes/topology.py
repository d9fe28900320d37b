"""How faces, as `Mesh.faces` gives them, meet at their edges, and solid cells at their faces."""

from dataclasses import dataclass

import numpy as np
import scipy

from meshes.arrays import Floats, Integers

#: Every solid cell as a brick with some of its corners repeated.
AS_BRICK = {
    "hexahedron": [0, 1, 2, 3, 4, 5, 6, 7],
    "wedge": [0, 1, 2, 2, 3, 4, 5, 5],
    "pyramid": [0, 1, 2, 3, 4, 4, 4, 4],
    "tetra": [0, 1, 2, 2, 3, 3, 3, 3],
}
#: Anticlockwise as seen from outside.
BRICK_FACES = [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]]
# The same for each kind of `AS_BRICK`. A triangle repeats its last corner.
_FACES = np.array(
    [
        BRICK_FACES,
        [[0, 2, 1, 1], [4, 5, 6, 6], [0, 1, 5, 4], [1, 2, 6, 5], [4] * 4, [2, 0, 4, 6]],
        [[0, 3, 2, 1], [4] * 4, [0, 1, 4, 4], [1, 2, 4, 4], [2, 3, 4, 4], [3, 0, 4, 4]],
        [[0, 2, 1, 1], [4] * 4, [0, 1, 4, 4], [1, 2, 4, 4], [4] * 4, [2, 0, 4, 4]],
    ]
)


def cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def is_triangle(faces: Integers) -> np.ndarray:
    return faces[:, 2] == faces[:, 3]


def solid_kinds(cells: Integers) -> Integers:
    """For each brick, the place in `AS_BRICK` of the kind that it is collapsed to."""
    return (cells[:, 2] == cells[:, 3]) + 2 * (cells[:, 4] == cells[:, 5])


def is_tetrahedron(cells: Integers) -> np.ndarray:
    return solid_kinds(cells) == 3


def signed_areas(points: Floats, faces: Integers) -> Floats:
    """Positive for a face whose points run anticlockwise."""
    corners = points[faces]
    return 0.5 * cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])


def reversed_faces(faces: Integers) -> Integers:
    return np.where(is_triangle(faces)[:, None], faces[:, [1, 0, 2, 3]], faces[:, ::-1])


def anticlockwise(points: Floats, faces: Integers) -> Integers:
    return np.where(signed_areas(points, faces)[:, None] < 0, reversed_faces(faces), faces)


def identify(cells: Integers) -> Integers:
    """One number for each cell, shared by those on the same points."""
    points = np.sort(cells)
    points = np.sort(np.where(np.diff(points, prepend=-1) == 0, -1, points))
    order = np.lexsort(points.T[::-1])
    numbers = np.empty(len(cells), np.int64)
    numbers[order] = np.diff(points[order], axis=0, prepend=-2).any(axis=1).cumsum() - 1
    return numbers


def find_rows(cells: Integers, wanted: Integers) -> Integers:
    """For each wanted cell, one of `cells` on the same points, or -1."""
    near = np.flatnonzero(np.isin(cells[:, 0], wanted))
    numbers = identify(np.vstack([cells[near], wanted]))
    rows = np.full(len(numbers), -1)
    rows[numbers[: len(near)]] = near
    return rows[numbers[len(near) :]]


def edge_keys(ends: Integers) -> Integers:
    """One number for each edge, whichever way it runs."""
    return (ends.min(axis=1) << 32) + ends.max(axis=1)


def label_pieces(count: int, first: Integers, second: Integers) -> Integers:
    """Number the connected sets of `count` things, of which first[i] and second[i] are joined."""
    graph = scipy.sparse.coo_array((np.ones(len(first)), (first, second)), shape=(count, count))
    return scipy.sparse.csgraph.connected_components(graph, directed=False)[1].astype(np.int64)


@dataclass(frozen=True)
class Sides:
    """Every side of every face. A side of an anticlockwise face has that face on its left.

    In 3-D the cells are those of `cell_table`, and their sides are faces.
    """

    face: Integers  # the cell that it belongs to
    ends: Integers
    keys: Integers
    twin: Integers  # the neighbour's side on the same edge, or -1 on the boundary

    @classmethod
    def of(cls, faces: Integers) -> "Sides":
        if faces.shape[1] == 4:
            each = np.stack([faces, np.roll(faces, -1, axis=1)], axis=-1)
        else:
            each = faces[np.arange(len(faces))[:, None, None], _FACES[solid_kinds(faces)]]
        ends = each.reshape(-1, each.shape[2])
        real = np.flatnonzero(ends[:, 0] != ends[:, 1])
        keys = edge_keys(ends[real]) if ends.shape[1] == 2 else identify(ends[real])
        order = np.argsort(keys, kind="stable")
        paired = np.flatnonzero(np.diff(keys[order]) == 0)
        twin = np.full(len(real), -1)
        twin[order[paired]], twin[order[paired + 1]] = order[paired + 1], order[paired]
        return cls(real // each.shape[1], ends[real], keys, twin)

    @property
    def boundary(self) -> Integers:
        return self.ends[self.twin < 0]
