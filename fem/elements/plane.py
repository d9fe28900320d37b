"""Plane stress and plane strain, on quadrilaterals, triangles or both."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from fem.arrays import Floats, Integers
from fem.checks import require_choice, require_positive
from fem.elements.base import (
    SHARE_OF_LARGEST_CELL,
    Discretisation,
    freedoms,
    widest_bands,
    with_shadows,
)
from fem.elements.hourglass import at_one_point
from fem.elements.quadrilateral import bending_shear, quadrilateral_geometry
from fem.elements.shapes import distinct_shapes
from fem.elements.triangle import triangle_geometry
from fem.materials.base import Material
from fem.materials.plane_strain import in_plane_strain
from meshes import Mesh
from meshes.inspection import require_sound_faces
from meshes.location import CORNERS
from meshes.topology import is_triangle


@dataclass(frozen=True)
class PlaneStress:
    """The quadrilaterals and triangles of `group`, in `material`, with a `thickness` in mm.

    Quadrilaterals of concrete have one point, so that a crack that crosses them askew does not
    lock, and they bend exactly. With `integration="full"`, and in any other material, they have
    four. Then `constant_shear` lets a rectangle take its shear strain from its centre, and so bend
    freely.

    `crack_band` is the width over which a crack is smeared. "projected" takes the cell's whole
    width across the crack. "mean" takes it from the cell's mean edges, which is the same for a
    crack that follows the rows of a grid, and less for any other.

    A cell too large for the material's fracture energy is refused. With `allow_coarse` it softens
    as the largest sound cell would, which is exact until it does soften, and then dissipates too
    much: check the cells that `coarse_cells` lists.
    """

    group: str
    material: Material
    thickness: float
    crack_band: Literal["mean", "projected"] = field(default="projected", kw_only=True)
    integration: Literal["reduced", "full"] = field(default="reduced", kw_only=True)
    constant_shear: bool = field(default=False, kw_only=True)
    allow_coarse: bool = field(default=False, kw_only=True)

    kinematics = "plane-stress"

    def __post_init__(self) -> None:
        require_positive(self, "thickness")
        require_choice(self, "crack_band", ("mean", "projected"))
        require_choice(self, "integration", ("reduced", "full"))

    def coarse_cells(self, mesh: Mesh) -> Integers:
        cells = _sound_cells(mesh, self.group)
        sizes = widest_bands(_geometry(mesh.points, cells)[2])
        return np.flatnonzero(sizes > self.material.largest_cell())

    def discretise(self, mesh: Mesh) -> Discretisation:
        cells = _sound_cells(mesh, self.group)
        first, shape_of = distinct_shapes(mesh.points[cells])
        gradients, areas, mean_edges = _geometry(mesh.points, cells[first])
        corners, cells = mesh.points[cells[first]], cells[:, : gradients.shape[-1]]
        extents, limit = mean_edges, self.material.largest_cell()
        if self.allow_coarse:
            room = limit / widest_bands(extents)
            extents *= np.where(room < 1, SHARE_OF_LARGEST_CELL * room, 1)[:, None, None]
        if self.crack_band == "projected":
            extents = with_shadows(extents, (np.roll(corners, -1, axis=1) - corners) / 2, limit)
        matrices, is_quad = self._strain_matrices(corners, gradients, areas), cells.shape[1] == 4
        if is_quad and self.integration == "reduced" and self.material.resists_hourglass():
            matrices = at_one_point(matrices, gradients, areas, corners, CORNERS)
            areas = areas.sum(axis=1, keepdims=True)
        return Discretisation(
            kind="quad" if is_quad else "triangle",
            cells=cells,
            freedoms=freedoms(cells, "x", "y"),
            strain_matrices=matrices,
            weights=areas[shape_of] * self.thickness,
            extents=extents[shape_of],
            shape_of=shape_of,
            hourglass=matrices.shape[2] - 3,
        )

    def _strain_matrices(self, corners: Floats, gradients: Floats, areas: Floats) -> Floats:
        matrices = np.zeros((*areas.shape, 3, 2 * gradients.shape[-1]))
        matrices[..., 0, 0::2] = matrices[..., 2, 1::2] = gradients[..., 0, :]
        matrices[..., 1, 1::2] = matrices[..., 2, 0::2] = gradients[..., 1, :]
        shares = areas / areas.sum(axis=1, keepdims=True)
        variation = matrices - np.einsum("cp,cpia->cia", shares, matrices)[:, None]
        if self.material.keeps_volume:
            # Four points that each keep their volume would lock, so they share their mean
            # dilatation (Nagtegaal, Parks and Rice 1974, recalled).
            matrices[..., :2, :] -= variation[..., :2, :].mean(axis=2, keepdims=True)
        elif self.constant_shear:
            matrices -= bending_shear(corners, variation)
        return matrices


@dataclass(frozen=True)
class PlaneStrain(PlaneStress):
    """A slice of a long body. Forces are those on its `thickness`."""

    thickness: float = 1.0

    kinematics = "plane-strain"

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "material", in_plane_strain(self.material))


def _sound_cells(mesh: Mesh, group: str) -> Integers:
    require_sound_faces(mesh, group)
    return mesh.faces(group)


def _geometry(points: Floats, cells: Integers) -> tuple[Floats, Floats, Floats]:
    """Among quadrilaterals a triangle takes their form: four equal points, and an idle node."""
    triangle, corners = is_triangle(cells), points[cells]
    if triangle.all():
        return triangle_geometry(corners[:, :3])
    count = len(cells)
    gradients, areas = np.zeros((count, 4, 2, 4)), np.zeros((count, 4))
    extents, quad = np.zeros((count, 2, 2)), ~triangle
    gradients[quad], areas[quad], extents[quad] = quadrilateral_geometry(corners[quad])
    gradients[triangle, :, :, :3], areas[triangle], extents[triangle] = triangle_geometry(
        corners[triangle, :3]
    )
    areas[triangle] /= 4
    return gradients, areas, extents
