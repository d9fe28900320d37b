"""Thin sheets in space, such as FRP on the faces of a beam."""

import functools
import math
from dataclasses import dataclass, field, replace

import numpy as np

from fem.arrays import Floats
from fem.checks import require, require_positive
from fem.elements.base import Discretisation, freedoms
from fem.materials.base import Material, Points
from fem.materials.orthotropic import Orthotropic
from meshes import Mesh, ModelError
from meshes.location import CORNERS, shape_gradients
from meshes.topology import Sides

# A direction within this angle of a face's normal, in radians, gives no axis on the face.
_ALONG_NORMAL = math.radians(0.1)


@dataclass(frozen=True)
class Sheet:
    """A membrane of `thickness` mm on the quadrilaterals and triangles of `group`, of any plane
    stress `material`. It does not bend, so it must lie on a solid: on the solid's own points, tied
    by `Model.tie`, or bonded by a `SurfaceInterface`.

    On each face the first axis is the projection of `axis`, or of an `Orthotropic` material's
    `fibre_direction`. With neither it is that of x, or of z where the face is square to x. The
    material's `angle` turns the fibres from there about the face's normal, so that 90 wraps them
    round a beam that runs along x.

    The fields `sheet_stress_11`, `_22` and `_12`, and `sheet_strain_11` and so on, are in its axes.
    """

    group: str
    material: Material
    thickness: float
    axis: tuple[float, float, float] | None = field(default=None, kw_only=True)

    kinematics = "membrane"

    def __post_init__(self) -> None:
        require_positive(self, "thickness")
        material, axis = self.material, self.axis
        if isinstance(material, Orthotropic) and material.fibre_direction is not None:
            require(self, "axis", axis is None, "cannot be given with fibre_direction")
            axis = material.fibre_direction
            material = replace(material, fibre_direction=None, transverse_direction=None)
        sound = axis is None or (len(axis) == 3 and 0 < math.hypot(*axis) < math.inf)
        require(self, "axis", sound, "must be three finite numbers, not all zero")
        object.__setattr__(self, "axis", axis)
        if material.kinematics == "plane-stress":
            object.__setattr__(self, "material", _form(type(material))(material))

    def discretise(self, mesh: Mesh) -> Discretisation:
        require(self, "group", mesh.dimension == 3, "needs a 3-D mesh; in a plane, use Bars")
        cells, natural = mesh.faces(self.group), shape_gradients(CORNERS / np.sqrt(3))
        tangents = natural @ mesh.points[cells][:, None]
        normals = np.cross(tangents[:, :, 0], tangents[:, :, 1])
        areas = np.linalg.norm(normals, axis=2)
        if (folded := (normals * normals.mean(axis=1, keepdims=True)).sum(axis=2) <= 0).any():
            place = mesh.place(cells[folded.any(axis=1).argmax()])
            raise ModelError(f"{self.group}: the face at {place} is twisted or has no area")
        self._require_one_side(mesh, cells)
        axes = self._axes(mesh, cells, normals / areas[..., None])
        edges = tangents @ axes.swapaxes(2, 3)
        # [cell, point, derivative along, displacement along, node, coordinate]
        slopes = np.einsum("cpin,cpjk->cpijnk", np.linalg.solve(edges, natural), axes)
        strains = [slopes[:, :, 0, 0], slopes[:, :, 1, 1], slopes[:, :, 0, 1] + slopes[:, :, 1, 0]]
        return Discretisation(
            kind="quad",
            cells=cells,
            freedoms=freedoms(cells, "x", "y", "z"),
            strain_matrices=np.stack(strains, axis=2).reshape(len(cells), 4, 3, 12),
            weights=areas * self.thickness,
            extents=2 * edges.mean(axis=1),
        )

    def _require_one_side(self, mesh: Mesh, cells: np.ndarray) -> None:
        """Otherwise an angle would turn some of the fibres the other way."""
        if getattr(getattr(self.material, "material", None), "angle", 0) % 90:
            sides = Sides.of(cells)
            if (same := (sides.twin >= 0) & (sides.ends[:, 0] == sides.ends[sides.twin, 0])).any():
                raise ModelError(
                    f"{self.group}: its faces at {mesh.place(sides.ends[same.argmax()])} point "
                    "opposite ways, so its angle is ambiguous; give a fibre_direction"
                )

    def _axes(self, mesh: Mesh, cells: np.ndarray, normals: Floats) -> Floats:
        first = np.array(self.axis or (1, 0, 0), float)
        second = np.cross(normals, first / np.linalg.norm(first))
        square = np.linalg.norm(second, axis=2) < _ALONG_NORMAL
        if self.axis and square.any():
            place = mesh.place(cells[square.any(axis=1).argmax()])
            raise ModelError(f"{self.group}: its direction is square to the face at {place}")
        second[square] = np.cross(normals[square], (0.0, 0.0, 1.0))
        second /= np.linalg.norm(second, axis=2, keepdims=True)
        return np.stack([np.cross(second, normals), second], axis=2)


@dataclass(frozen=True)
class InMembrane(Material):
    """A plane `material` in a sheet. Its stress and strain get names of their own, since they are
    not in the axes of the solids beside them.
    """

    material: Material

    kinematics = "membrane"

    def parameters(self) -> list[float]:
        return self.material.parameters()

    def strain_scale(self) -> float:
        return self.material.strain_scale()

    def largest_cell(self) -> float:
        return self.material.largest_cell()

    def rupture_ratio(self, points: Points) -> float:
        return self.material.rupture_ratio(points)

    def fields(self, points: Points) -> dict[str, Floats]:
        fields = self.material.fields(points)
        for name in ("stress", "strain"):
            for axes, values in zip(
                ("11", "22", "12"), fields.pop(name, np.empty(0)).T, strict=False
            ):
                fields[f"sheet_{name}_{axes}"] = values
        return fields


@functools.cache
def _form(plane: type[Material]) -> type[InMembrane]:
    """The solver reads a material's kernel and traits from its class."""
    traits = ("state_size", "plastic", "dissipating_components", "linear")
    members = {name: getattr(plane, name) for name in traits}
    return type(
        InMembrane.__name__, (InMembrane,), members | {"kernel": staticmethod(plane.kernel)}
    )
