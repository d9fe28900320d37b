"""Solids, of bricks, wedges, pyramids and tetrahedra."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from fem.arrays import Flags, Floats, Integers
from fem.checks import require_choice
from fem.elements.base import (
    SHARE_OF_LARGEST_CELL,
    Discretisation,
    freedoms,
    widest_bands,
    with_shadows,
)
from fem.elements.hexahedron import enhance, hexahedron_geometry
from fem.elements.hourglass import at_one_point
from fem.elements.shapes import distinct_shapes
from fem.materials.base import Material
from fem.materials.response import initial_tangents
from fem.memory import require_memory
from fem.voigt import FIRST_AXIS, SECOND_AXIS
from meshes import Mesh, ModelError
from meshes.solids import BRICK_CORNERS, TETRA_GRADIENTS
from meshes.topology import solid_kinds
from meshes.volumes import cell_table

_WITHOUT_POISSON = np.diag([1, 1, 1, 0.5, 0.5, 0.5])
_BYTES_TO_BUILD_A_BRICK = 50_000


@dataclass(frozen=True)
class Solid:
    """The solid cells of `group`, of any mix of shapes, in `material`.

    Bricks do not lock in bending or as thin layers: for an elastic material they are those with
    incompatible modes. The other shapes have no such modes, and need a fine mesh in bending.

    Bricks of concrete have one point, as its quadrilaterals do, and a crack's band is their whole
    width across it. With `integration="full"`, and in any other material that cracks, they have
    eight, and a band that follows from their mean edges. They then shed false shear alone, since a
    Poisson contraction would follow the crack's opening too; one layer bends up to 11 % too
    stiffly, and n layers 1 / n^2 of that.

    A cell too large for the material's fracture energy is refused. With `allow_coarse` it counts
    as no larger than the limit in any direction, so a crack across its long side dissipates too
    much: check the cells that `coarse_cells` lists.
    """

    group: str
    material: Material
    allow_coarse: bool = field(default=False, kw_only=True)
    integration: Literal["reduced", "full"] = field(default="reduced", kw_only=True)

    kinematics = "solid"

    def __post_init__(self) -> None:
        require_choice(self, "integration", ("reduced", "full"))
        object.__setattr__(self, "material", self.material.in_solid())

    def coarse_cells(self, mesh: Mesh) -> Integers:
        """The cells that are too large for the material's fracture energy."""
        extents = mean_edges(mesh.points[solid_cells(mesh, self.group)[1]])
        return np.flatnonzero(widest_bands(extents) > self.material.largest_cell())

    def discretise(self, mesh: Mesh) -> Discretisation:
        kind, cells = solid_cells(mesh, self.group)
        first, shape_of = distinct_shapes(mesh.points[cells])
        corners = mesh.points[cells[first]]
        is_brick = kind == "hexahedron"
        require_memory(len(first) * is_brick * _BYTES_TO_BUILD_A_BRICK, self.group)
        jacobians, natural = hexahedron_geometry(corners) if is_brick else _tetra_geometry(corners)
        volumes = np.linalg.det(jacobians) / (1 if is_brick else 6)
        volumes *= np.sign(volumes.sum(axis=1, keepdims=True))
        if (twisted := volumes.min(axis=1) <= 1e-12 * np.ptp(corners, axis=1).max(1) ** 3).any():
            place = mesh.place(cells[first[twisted.argmax()]])
            cause = "it is twisted or has no volume"
            raise ModelError(f"{self.group}: the cell at {place} is inverted: {cause}")

        gradients, limit = np.linalg.inv(jacobians) @ natural, self.material.largest_cell()
        matrices, extents = _strain_matrices(gradients), mean_edges(corners)
        if self.allow_coarse and np.isfinite(limit):
            left, sizes, right = np.linalg.svd(extents)
            extents = left * np.minimum(sizes, SHARE_OF_LARGEST_CELL * limit)[:, None] @ right
        if is_brick:
            whole = solid_kinds(cells[first]) == 0
            if self.integration == "reduced" and self.material.resists_hourglass():
                matrices = at_one_point(matrices, gradients, volumes, corners, BRICK_CORNERS)
                volumes = volumes.sum(axis=1, keepdims=True)
                extents = with_shadows(extents, extents * whole[:, None, None], limit)
            else:
                matrices = self._unlocked(matrices, whole, jacobians, volumes, extents)
        return Discretisation(
            kind=kind,
            cells=cells,
            freedoms=freedoms(cells, "x", "y", "z"),
            strain_matrices=matrices,
            weights=volumes[shape_of],
            extents=extents[shape_of],
            shape_of=shape_of,
            hourglass=matrices.shape[2] - 6,
        )

    def _unlocked(
        self, matrices: Floats, whole: Flags, jacobians: Floats, volumes: Floats, extents: Floats
    ) -> Floats:
        """Only bricks that are `whole` get extra modes."""
        material = self.material
        cracks = bool(material.dissipating_components and not material.keeps_volume)
        stiffness = _WITHOUT_POISSON if cracks else initial_tangents(material, extents[:1], 6)[0]
        if whole.all():
            matrices = enhance(matrices, jacobians, stiffness, warping=cracks)
        elif whole.any():
            matrices[whole] = enhance(matrices[whole], jacobians[whole], stiffness, warping=cracks)
        if material.keeps_volume:
            # Eight points that each keep their volume would lock, so they share their mean.
            dilatation = matrices[:, :, :3].mean(axis=2)
            shares = volumes / volumes.sum(axis=1, keepdims=True)
            matrices[:, :, :3] -= (dilatation - shares[:, None] @ dilatation)[:, :, None]
        return matrices


def solid_cells(mesh: Mesh, group: str) -> tuple[str, Integers]:
    """Tetrahedra by themselves have one point each; any other mix is one of collapsed bricks."""
    if set(kinds := mesh.solids(group)) == {"tetra"}:
        return "tetra", kinds["tetra"]
    return "hexahedron", cell_table(mesh, group)


def mean_edges(corners: Floats) -> Floats:
    """[cell, edge, coordinate]. A tetrahedron's E satisfy E'E = sum of edge edge' / 3, so that a
    crack along one face has the height as its band. A wedge's triangle is treated likewise.
    """
    if corners.shape[1] == 4:
        start, end = np.triu_indices(4, 1)
        return np.linalg.qr((corners[:, end] - corners[:, start]) / np.sqrt(3)).R
    extents = 2 * hexahedron_geometry(corners)[0].mean(axis=1)
    three_sided, pointed = ((corners[:, n] == corners[:, n + 1]).all(axis=1) for n in (2, 4))
    extents[pointed, :2] *= 2  # a pyramid's base
    if (tetrahedra := three_sided & pointed).any():
        extents[tetrahedra] = mean_edges(corners[tetrahedra][:, [0, 1, 2, 4]])
    if (wedges := three_sided & ~pointed).any():
        middle = (corners[wedges, :3] + corners[wedges, 4:7]) / 2
        edges = (middle - np.roll(middle, 1, axis=1)) / np.sqrt(2)
        extents[wedges] = np.linalg.qr(np.hstack([edges, extents[wedges, 2:]])).R
    return extents


def _tetra_geometry(corners: Floats) -> tuple[Floats, Floats]:
    return TETRA_GRADIENTS @ corners[:, None], TETRA_GRADIENTS[None]


def _strain_matrices(gradients: Floats) -> Floats:
    """From shape gradients [cell, point, axis, node]."""
    matrices = np.zeros((*gradients.shape[:2], 6, gradients.shape[-1], 3))
    for component, (i, j) in enumerate(zip(FIRST_AXIS, SECOND_AXIS, strict=True)):
        matrices[:, :, component, :, i] = gradients[:, :, j]
        matrices[:, :, component, :, j] = gradients[:, :, i]
    return matrices.reshape(*matrices.shape[:3], -1)
