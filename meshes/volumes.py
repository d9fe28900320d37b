"""Solid cells of all kinds in one table, and what lets code serve both two and three dimensions."""

from collections.abc import Sequence

import numpy as np

from meshes.arrays import Floats, Integers
from meshes.location import locate
from meshes.mesh import Mesh
from meshes.solids import brick_gradients, interpolate_in_solids
from meshes.topology import AS_BRICK, anticlockwise, find_rows

# By whether a brick's third and fourth corners are one point.
_MIRRORED = np.array([[0, 3, 2, 1, 4, 7, 6, 5], [1, 0, 2, 3, 5, 4, 6, 7]])


def fills_space(mesh: Mesh, group: str) -> bool:
    return mesh.has_faces(group) if mesh.dimension == 2 else mesh.has_solids(group)


def cell_table(mesh: Mesh, *groups: str) -> Integers:
    """In 2-D, `Mesh.faces`. In 3-D, rows of eight, where every cell is a collapsed brick."""
    if mesh.dimension == 2:
        return mesh.faces(*groups)
    blocks = [block for group in groups for block in mesh.solids(group).items()]
    return np.vstack([cells[:, AS_BRICK[kind]] for kind, cells in blocks])


def holders(mesh: Mesh, groups: Sequence[str], targets: Floats) -> Integers:
    """The row of the groups' `cell_table` that holds each target, or -1."""
    cells = cell_table(mesh, *groups)
    if mesh.dimension == 2:
        return locate(mesh.points, cells, targets)
    hosts, weights = interpolate_in_solids(mesh, tuple(groups), targets)
    return np.where(np.isnan(weights[:, 0]), -1, find_rows(cells, hosts))


def jacobians(points: Floats, cells: Integers, natural: Floats) -> Floats:
    """[cell, place]: the determinant at each row of `natural`."""
    corners = points[cells]
    edges = (gradients @ corners for gradients in brick_gradients(natural))
    return np.column_stack([(np.cross(e[:, 0], e[:, 1]) * e[:, 2]).sum(axis=1) for e in edges])


def upright(points: Floats, cells: Integers) -> Integers:
    """The same cells, each with a positive area or volume."""
    if cells.shape[1] == 4:
        return anticlockwise(points, cells)
    order = _MIRRORED[(cells[:, 2] == cells[:, 3]).astype(int)]
    negative = jacobians(points, cells, np.zeros((1, 3))) < 0
    return np.where(negative, np.take_along_axis(cells, order, axis=1), cells)
