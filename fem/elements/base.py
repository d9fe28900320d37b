"""What an element family hands to the assembly."""

import itertools
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from fem.arrays import Floats, Integers
from fem.materials.base import Material
from meshes import Mesh

#: A node's freedoms. Freedom c of node n has the number n * len(COMPONENTS) + c.
COMPONENTS = ("x", "y", "z", "rx", "ry", "rz")
# At the limit itself a crack would open at constant strain.
SHARE_OF_LARGEST_CELL = 0.99


def translations(mesh: Mesh) -> tuple[str, ...]:
    return COMPONENTS[: mesh.dimension]


def rotations(mesh: Mesh) -> tuple[str, ...]:
    return ("rz",) if mesh.dimension == 2 else COMPONENTS[3:]


def freedoms(nodes: Integers, *components: str) -> Integers:
    """Freedom numbers, node by node along the last axis."""
    offsets: Integers = np.array([COMPONENTS.index(c) for c in components])
    numbers = nodes[..., None] * len(COMPONENTS) + offsets
    return numbers.reshape(*nodes.shape[:-1], -1)


@dataclass(frozen=True)
class Discretisation:
    """strain[cell, point] = strain_matrices[cell, point] @ displacement[freedoms[cell]]

    With `shape_of`, cells of one shape share strain_matrices[shape_of[cell]].
    """

    kind: str
    cells: Integers
    freedoms: Integers
    strain_matrices: Floats
    weights: Floats  # the volume, or the area, that each point stands for
    extents: Floats  # [cell, edge, coordinate]: the mean edge vectors, then any half sides
    shape_of: Integers | None = None
    hourglass: int = 0  # how many of the last strains are those of `fem.elements.hourglass`


def widest_bands(extents: Floats) -> Floats:
    """No crack band in a cell is wider than this. Rows beyond the mean edges add their shadows."""
    dimension = extents.shape[2]
    mean, sides = extents[:, :dimension], extents[:, dimension:]
    signs = np.array(list(itertools.product((-1.0, 1.0), repeat=sides.shape[1])))
    shadows = np.linalg.norm(signs @ sides, axis=2).max(axis=1)
    return np.maximum(np.linalg.norm(mean, ord=2, axis=(1, 2)), shadows)


def with_shadows(mean_edges: Floats, sides: Floats, limit: float) -> Floats:
    """Extents whose band is the sum of the shadows of `sides`, but stays under `limit`."""
    widest = widest_bands(np.hstack([0 * mean_edges, sides]))
    room = np.minimum(SHARE_OF_LARGEST_CELL * limit / np.maximum(widest, 1e-30), 1.0)
    return np.hstack([mean_edges, sides * room[:, None, None]])


def cell_nodes(shape: Discretisation) -> Integers:
    """The points whose freedoms each cell uses. An interface has more than its own."""
    nodes = shape.freedoms // len(COMPONENTS)
    return nodes[:, np.append(True, (nodes[:, 1:] != nodes[:, :-1]).any(axis=0))]


class Elements(Protocol):
    @property
    def group(self) -> str: ...
    @property
    def material(self) -> Material: ...
    @property
    def kinematics(self) -> str: ...

    def discretise(self, mesh: Mesh) -> Discretisation: ...


def line_geometry(mesh: Mesh, group: str) -> tuple[Integers, Floats, Floats, Floats]:
    """Cells, lengths, unit tangents, and unit normals: in a plane, to the left of them. In
    space they are square to z, or along x where a line runs along z.
    """
    cells = mesh.cells(group, "line")
    chords = mesh.points[cells[:, 1]] - mesh.points[cells[:, 0]]
    lengths = np.linalg.norm(chords, axis=1)
    tangents = chords / np.where(lengths > 0, lengths, 1)[:, None]
    if mesh.dimension == 2:
        return cells, lengths, tangents, tangents[:, ::-1] * [-1, 1]
    normals = np.cross([0.0, 0, 1], tangents)
    sizes = np.linalg.norm(normals, axis=1, keepdims=True)
    return cells, lengths, tangents, np.where(sizes > 1e-6, normals / (sizes + 1e-300), [1, 0, 0])
