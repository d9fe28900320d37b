"""Structured meshes, which need no mesher."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from meshes.errors import ModelError
from meshes.mesh import Mesh


def divide(breaks: Sequence[float], size: float) -> NDArray[np.float64]:
    """Grid lines through the rising `breaks`, evenly spaced between them near to `size`; in mm."""
    spans = [
        np.linspace(start, end, max(1, round((end - start) / size)) + 1)[1:]
        for start, end in pairwise(breaks)
    ]
    return np.concatenate([[breaks[0]], *spans])


def grade(start: float, end: float, first: float, last: float) -> NDArray[np.float64]:
    """Grid lines from `start` to `end`, whose spacing changes geometrically from about `first` to
    about `last`; all in mm.
    """
    mean = first if np.isclose(first, last) else (last - first) / np.log(last / first)
    sizes = np.geomspace(first, last, max(1, round((end - start) / mean)))
    return start + (end - start) * np.concatenate([[0], np.cumsum(sizes)]) / sizes.sum()


class Grid(Mesh):
    """Quadrilaterals between the rising grid lines `x` and `y`, in mm. Its groups are `body`,
    `left`, `right`, `bottom` and `top`.

    `node_table[i, j]` is the point at (x[i], y[j]); `quad_table[i, j]` is the cell that has it
    as its lower left corner. Slice them to name more groups.
    """

    def __init__(self, x: ArrayLike, y: ArrayLike) -> None:
        self.x, self.y = _grid_lines("x", x), _grid_lines("y", y)
        super().__init__(np.stack(np.meshgrid(self.x, self.y, indexing="ij"), -1).reshape(-1, 2))
        table = self.node_table = np.arange(len(self.points)).reshape(len(self.x), len(self.y))
        self.quad_table = quads_of(table)
        self.add_cells("body", "quad", self.quad_table)
        self.add_line("left", table[0])
        self.add_line("right", table[-1])
        self.add_line("bottom", table[:, 0])
        self.add_line("top", table[:, -1])

    def row_at(self, y: float) -> int:
        """The number of the horizontal grid line nearest to `y`."""
        return int(np.argmin(np.abs(self.y - y)))


class BrickGrid(Mesh):
    """Bricks between the rising grid planes `x`, `y` and `z`, in mm, in the group `body`. Its
    faces are `left` and `right` in x, `bottom` and `top` in y, and `back` and `front` in z.

    `node_table[i, j, k]` and `brick_table[i, j, k]` are as the tables of `Grid`. Points that no
    part uses cost nothing, so leave bricks out to make a hole or a flange.
    """

    def __init__(self, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> None:
        self.x, self.y, self.z = _grid_lines("x", x), _grid_lines("y", y), _grid_lines("z", z)
        points = np.stack(np.meshgrid(self.x, self.y, self.z, indexing="ij"), -1)
        super().__init__(points.reshape(-1, 3))
        table = self.node_table = np.arange(len(self.points)).reshape(points.shape[:3])
        layers = quads_of(table)
        self.brick_table = np.concatenate([layers[:, :, :-1], layers[:, :, 1:]], axis=-1)
        self.add_cells("body", "hexahedron", self.brick_table)
        for axis, names in enumerate((("left", "right"), ("bottom", "top"), ("back", "front"))):
            for name, end in zip(names, (0, -1), strict=True):
                self.add_faces(name, np.moveaxis(table, axis, 0)[end])

    def add_faces(self, group: str, nodes: NDArray[np.int64]) -> None:
        """Name a plane slice of `node_table`."""
        self.add_cells(group, "quad", quads_of(nodes))


def quads_of(table: np.ndarray) -> np.ndarray:
    """The cells between the points of a table's first two axes."""
    return np.stack([table[:-1, :-1], table[1:, :-1], table[1:, 1:], table[:-1, 1:]], axis=-1)


def _grid_lines(name: str, values: ArrayLike) -> NDArray[np.float64]:
    lines = np.array(values, dtype=float)
    if lines.ndim != 1 or len(lines) < 2 or not (np.diff(lines) > 0).all():
        raise ModelError(f"{name}: expected two or more grid lines, in rising order")
    return lines
