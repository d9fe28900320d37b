"""Two-node bars and beams."""

from dataclasses import dataclass

import numpy as np

from fem.arrays import Floats
from fem.checks import require_positive
from fem.elements.base import Discretisation, freedoms, line_geometry, rotations, translations
from fem.materials.base import Material
from meshes import Mesh

_MODULUS_OVER_SHEAR_MODULUS = 2.6


@dataclass(frozen=True)
class Bars:
    """Bars on the lines of `group`, of `area` mm2 and an axial `material`. They do not bend."""

    group: str
    material: Material
    area: float

    kinematics = "axial"

    def __post_init__(self) -> None:
        require_positive(self, "area")

    def discretise(self, mesh: Mesh) -> Discretisation:
        cells, lengths, tangents, _ = line_geometry(mesh, self.group)
        rows = np.hstack([-tangents, tangents]) / lengths[:, None]
        return Discretisation(
            kind="line",
            cells=cells,
            freedoms=freedoms(cells, *translations(mesh)),
            strain_matrices=rows[:, None, None],
            weights=self.area * lengths[:, None],
            extents=(tangents * lengths[:, None])[:, None],
        )


@dataclass(frozen=True)
class Beams:
    """Euler-Bernoulli beams on the lines of `group`: two stations along each, and `fibres` Gauss
    points of an axial `material` through a rectangle of `area` mm2 and `inertia` mm4.
    A fibre's strain is u' - y v''.

    In space the section bends alike both ways, and twists as a round bar of a metal would. Hold
    a straight bar's turn about its own axis at one point.
    """

    group: str
    material: Material
    area: float
    inertia: float
    fibres: int = 3

    kinematics = "axial"

    def __post_init__(self) -> None:
        require_positive(self, "area", "inertia", "fibres")

    def discretise(self, mesh: Mesh) -> Discretisation:
        cells, lengths, tangents, normals = line_geometry(mesh, self.group)
        levels, shares = np.polynomial.legendre.leggauss(max(self.fibres, 2))
        heights = (levels * np.sqrt(3 * self.area**-1 * self.inertia))[:, None]
        if mesh.dimension == 2:
            turns = np.ones((len(cells), 1))
            stretch = _difference(lengths, tangents, 0 * turns)
            rows = stretch - heights * _curvature(lengths, normals, turns)
        else:
            third, nothing = np.cross(tangents, normals), 0 * tangents
            y, z = np.repeat(heights, len(levels), axis=0), np.tile(heights, (len(levels), 1))
            # Fibres have no shear, so y z, which is square to bending, stands in for the twist.
            twist = np.sqrt(2 * self.area / (_MODULUS_OVER_SHEAR_MODULUS * self.inertia)) * y * z
            rows = _difference(lengths, tangents, nothing) - y * _curvature(lengths, normals, third)
            rows -= z * _curvature(lengths, third, -normals)
            rows += twist * _difference(lengths, nothing, tangents)
            shares = np.outer(shares, shares).ravel() / 2
        return Discretisation(
            kind="line",
            cells=cells,
            freedoms=freedoms(cells, *translations(mesh), *rotations(mesh)),
            strain_matrices=rows.reshape(len(cells), -1, 1, rows.shape[-1]),
            weights=self.area * lengths[:, None] * np.tile(shares, 2) / 4,
            extents=(tangents * lengths[:, None])[:, None],
        )


def _difference(lengths: Floats, along: Floats, about: Floats) -> Floats:
    """[cell, 1, 1, freedom]: the gradient of a movement along, and a turn about, given axes."""
    return (np.hstack([-along, -about, along, about]) / lengths[:, None])[:, None, None]


def _curvature(lengths: Floats, along: Floats, about: Floats) -> Floats:
    """[cell, station, 1, freedom], of a cubic deflection `along`, whose slope is a turn `about`."""
    length, stations = lengths[:, None, None], np.array([-1, 1])[:, None] / np.sqrt(3)
    sway = 6 * stations / length**2 * along[:, None]
    first, second = ((3 * stations + end) / length * about[:, None] for end in (-1, 1))
    return np.concatenate([sway, first, -sway, second], axis=2)[:, :, None]
