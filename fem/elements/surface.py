"""Zero-thickness interfaces between two matching surfaces, for cracks, bond and contact."""

from dataclasses import dataclass, field

import numpy as np

from fem.arrays import Floats
from fem.elements.base import Discretisation, freedoms
from fem.materials.base import Material
from fem.materials.on_surface import on_surface
from meshes import Mesh, ModelError
from meshes.location import shape_gradients
from meshes.surfaces import corner_areas
from meshes.topology import is_triangle


@dataclass(frozen=True)
class SurfaceInterface:
    """Two slips and an opening: the movement of the faces of `group` relative to those of
    `against`. It opens towards the side from which their points run anticlockwise. `meshes.split`
    makes such a pair, as `NAME.left` and `NAME.right`.

    `material` is any that `Interface` takes. The points lie at the nodes, as they do there.

    With `layer`, the two surfaces may lie apart, as the faces of a layer of glue do: the slip is
    then the layer's shear strain times its thickness, so that turning it causes none.
    """

    group: str
    against: str
    material: Material
    layer: bool = field(default=False, kw_only=True)

    kinematics = "surface"

    def __post_init__(self) -> None:
        object.__setattr__(self, "material", on_surface(self.material))

    def discretise(self, mesh: Mesh) -> Discretisation:
        if mesh.dimension != 3:
            raise ModelError(f"{self.group}: a surface needs a 3-D mesh; in a plane, use Interface")
        cells, others = mesh.faces(self.group), mesh.faces(self.against)
        if not np.array_equal(is_triangle(cells), is_triangle(others)):
            raise ModelError(f"{self.against}: must match {self.group!r} cell for cell")
        corners, areas = mesh.points[cells], corner_areas(mesh.points, cells)
        if is_triangle(cells).all():
            cells, others, areas = cells[:, :3], others[:, :3], areas[:, [0, 0, 0]]
        weights = np.linalg.norm(areas, axis=2)
        if not weights.all():
            place = mesh.place(cells[weights.min(axis=1).argmin()])
            raise ModelError(f"{self.group}: the face at {place} has no area")
        normals = areas / weights[..., None]
        second = np.cross(normals, (corners[:, 2] - corners[:, 0])[:, None])
        second /= np.linalg.norm(second, axis=2, keepdims=True)
        axes = np.stack([np.cross(second, normals), second, normals], axis=2)

        count, width = cells.shape
        matrices = np.einsum("cpik,s,pn->cpisnk", axes, [1.0, -1.0], np.eye(width))
        if self.layer:
            gaps = ((mesh.points[cells] - mesh.points[others]) * normals).sum(axis=2)
            slopes = _slopes(mesh.points[cells], axes[:, :, :2])
            matrices[:, :, :2] += np.einsum("cp,cpin,cpk->cpink", gaps / 2, slopes, normals)[
                :, :, :, None
            ]
        return Discretisation(
            kind="quad" if width == 4 else "triangle",
            cells=cells,
            freedoms=freedoms(np.hstack([cells, others]), "x", "y", "z"),
            strain_matrices=matrices.reshape(count, width, 3, -1),
            weights=weights,
            extents=np.array([[-1, 1, 1, -1], [-1, -1, 1, 1]]) @ corners / 2,
        )


def _slopes(corners: Floats, axes: Floats) -> Floats:
    """[cell, point, axis, node]: the gradients at each face's centre, along axes[cell, point]."""
    natural = shape_gradients(np.zeros((1, 2)))[0]
    if corners.shape[1] == 3:
        natural = np.array([[-1.0, 1, 0], [-1, 0, 1]])
    return np.linalg.solve((natural @ corners)[:, None] @ axes.swapaxes(2, 3), natural)
