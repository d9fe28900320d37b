"""Zero-thickness interfaces between two matching lines, for bond and for contact."""

import math
from dataclasses import dataclass, field

import numpy as np

from fem.arrays import Floats
from fem.checks import require_positive
from fem.elements.base import Discretisation, freedoms, line_geometry, translations
from fem.materials.base import Material
from meshes import Mesh, ModelError


@dataclass(frozen=True)
class RadialPair:
    """Two lines, to the left and the right of a ribbed bar, that its slip pushes apart.

    The force on each, for each mm of bar, is the bond stress times `width`: the bars' diameters
    summed, times the ratio of radial stress to bond stress. In space they are pushed along the
    direction between them.
    """

    left: str
    right: str
    width: float

    def __post_init__(self) -> None:
        require_positive(self, "width")


@dataclass(frozen=True)
class Interface:
    """Slip and gap are the movement of `group` relative to `against`: along its cells, and to
    their left. Against several lines, such as the top and the bottom of a bar, it is relative to
    their mean. `width` is the bonded perimeter, or the thickness in contact, in mm.

    With `each_face` a bar's surface slips against each of those lines by itself, over an equal
    share of the width, so that the bar passes shear from one to the other.

    In space the gap is measured both ways across the line, each for half of the width, and
    several radial pairs can surround a bar.

    The points lie at the nodes, because Gauss points make stiff interfaces oscillate.
    `layer` is as in `SurfaceInterface`, for two lines in a plane.
    """

    group: str
    against: str | tuple[str, ...]
    material: Material
    width: float
    radial: RadialPair | tuple[RadialPair, ...] | None = None
    layer: bool = field(default=False, kw_only=True)
    each_face: bool = field(default=False, kw_only=True)

    kinematics = "interface"

    def __post_init__(self) -> None:
        require_positive(self, "width")

    def discretise(self, mesh: Mesh) -> Discretisation:
        cells, lengths, tangents, normals = line_geometry(mesh, self.group)
        others = (self.against,) if isinstance(self.against, str) else self.against
        pairs = (self.radial,) if isinstance(self.radial, RadialPair) else self.radial or ()
        names = [self.group, *others, *(name for pair in pairs for name in (pair.left, pair.right))]
        for name in names:
            if len(mesh.cells(name, "line")) != len(cells):
                raise ModelError(f"{name}: must match {self.group!r} cell for cell")

        # [cell, direction of the gap, slip or gap or spread, line, coordinate]
        across = [normals] if mesh.dimension == 2 else [normals, np.cross(tangents, normals)]
        shares = np.zeros((len(cells), len(across), 3, len(names), mesh.dimension))
        shares[:, :, 0, 0], shares[:, :, 1, 0] = tangents[:, None], np.stack(across, axis=1)
        shares[:, :, :, 1 : 1 + len(others)] = -shares[:, :, :, :1] / len(others)
        for number, pair in enumerate(pairs):
            apart = normals if mesh.dimension == 2 else _direction_between(mesh, pair, tangents)
            left, spread = 1 + len(others) + 2 * number, apart[:, None] * pair.width / self.width
            shares[:, :, 2, left], shares[:, :, 2, left + 1] = spread, -spread

        matrices = np.zeros((len(cells), 2, *shares.shape[1:4], 2, mesh.dimension))
        matrices[:, 0, ..., 0, :] = matrices[:, 1, ..., 1, :] = shares
        if self.layer:
            apart = mesh.points[cells] - mesh.points[mesh.cells(others[0], "line")]
            arms = (apart * normals[:, None]).sum(axis=2) / (2 * lengths[:, None])
            tilts = np.einsum("cp,n,ck->cpnk", arms, [-1, 1], normals)
            matrices[:, :, 0, 0, :2] += tilts[:, :, None]
        if self.each_face:
            faces = [mesh.cells(name, "line") for name in others]
            offsets = [(mesh.points[face] - mesh.points[cells]).mean(axis=1) for face in faces]
            matrices = _face_by_face(matrices, offsets, tangents, lengths)
        points = math.prod(matrices.shape[1:3])
        return Discretisation(
            kind="line",
            cells=cells,
            freedoms=freedoms(
                np.hstack([mesh.cells(name, "line") for name in names]), *translations(mesh)
            ),
            strain_matrices=matrices.reshape(len(cells), points, 3, -1),
            weights=np.outer(lengths, np.full(points, 1 / points)) * self.width,
            extents=(tangents * lengths[:, None])[:, None],
        )


def _face_by_face(
    matrices: Floats, offsets: list[Floats], tangents: Floats, lengths: Floats
) -> Floats:
    """A set of points for each face, whose `offsets` from the bar are given. The bar's surface
    turns with its axis; otherwise a rigid turn of the whole would count as slip.
    """
    sets = []
    for number, offset in enumerate(offsets, 1):
        own = matrices.copy()
        slip = own[:, :, :, 0]  # [cell, end, direction of the gap, line, node, coordinate]
        slip[:, :, :, 1:] = 0.0
        slip[:, :, :, number] = -slip[:, :, :, 0]
        lever = offset - (offset * tangents).sum(axis=1, keepdims=True) * tangents
        turn = (lever / lengths[:, None])[:, None, None]
        slip[:, :, :, 0, 0] += turn
        slip[:, :, :, 0, 1] -= turn
        sets.append(own)
    return np.concatenate(sets, axis=2)


def _direction_between(mesh: Mesh, pair: RadialPair, tangents: Floats) -> Floats:
    left, right = (mesh.points[mesh.cells(name, "line")] for name in (pair.left, pair.right))
    apart = (left - right).mean(axis=1)
    apart -= (apart * tangents).sum(axis=1, keepdims=True) * tangents
    distances = np.linalg.norm(apart, axis=1, keepdims=True)
    if not distances.all():
        raise ModelError(f"{pair.left}: must lie apart from {pair.right!r}, to be pushed from it")
    return apart / distances
