"""Unidirectional FRP as a solid: in a plane, or in space with axes of its own."""

import math
from dataclasses import KW_ONLY, asdict, dataclass

import numpy as np

from fem.arrays import Floats
from fem.checks import require, require_positive
from fem.materials.base import Material, Points
from fem.materials.elastic import linear_kernel
from fem.voigt import strain_transformation

Direction = tuple[float, float, float]

_GIVES_ENERGY = "is too large for the moduli: the material would give out energy"


@dataclass(frozen=True)
class Orthotropic(Material):
    """FRP in a plane or a solid, with its moduli and `strength` in MPa, and `angle` in degrees.

    Elastic, and by default alike in all directions across the fibres.

    Axis 1 is that of the fibres, 2 is transverse and 3 is normal to both. nu_ij is the contraction
    along j under a pull along i.

        modulus E1              shear_modulus G12              poisson nu12
        transverse_modulus E2   transverse_shear_modulus G23   transverse_poisson nu23
        normal_modulus E3       normal_shear_modulus G13       normal_poisson nu13

    Plane stress uses E1, E2, G12 and nu12 alone. E3, G13 and nu13 default to E2, G12 and nu12, and
    either of G23 and nu23 gives the other. With neither, a solid takes the estimate of Christensen
    (1988, recalled): nu23 = nu12 (1 - nu21) / (1 - nu12).

    The fibres lie in the x-y plane, `angle` degrees anticlockwise from x, and axis 3 is z. In a
    solid, `fibre_direction` and `transverse_direction` may turn them any way instead.
    `strength` is along the fibres. Rupture ends the run, as for `Frp`.
    """

    modulus: float
    transverse_modulus: float
    shear_modulus: float
    poisson: float
    angle: float = 0.0
    strength: float | None = None
    transverse_poisson: float | None = None
    _: KW_ONLY
    transverse_shear_modulus: float | None = None
    normal_modulus: float | None = None
    normal_shear_modulus: float | None = None
    normal_poisson: float | None = None
    fibre_direction: Direction | None = None
    transverse_direction: Direction | None = None

    kernel = staticmethod(linear_kernel)
    kinematics = "plane-stress"
    linear = True

    def __post_init__(self) -> None:
        require_positive(self, "modulus", "transverse_modulus", "shear_modulus", "strength")
        require_positive(self, "normal_modulus", "normal_shear_modulus", "transverse_shear_modulus")
        require(self, "angle", math.isfinite(self.angle), "must be finite")
        if self.normal_modulus not in (None, self.transverse_modulus):
            rule = "is needed when normal_modulus differs from transverse_modulus"
            for name in ("transverse_poisson", "transverse_shear_modulus"):
                require(self, name, getattr(self, name) is not None, rule)
        self._require_admissible()
        self.axes()

    def _require_admissible(self) -> None:
        """The compliance must be positive definite (Lempriere 1968, recalled)."""
        normal = self.solid_compliance(shear=False)
        for name, axis in (("poisson", 1), ("normal_poisson", 2)):
            holds = normal[0, axis] ** 2 < normal[0, 0] * normal[axis, axis]
            require(self, name, holds, _GIVES_ENERGY)
        holds = bool(np.isfinite(normal).all() and np.linalg.det(normal * self.modulus) > 0)
        if self.transverse_poisson is not None:
            require(self, "transverse_poisson", holds, _GIVES_ENERGY)
        elif self.transverse_shear_modulus:
            rule = "is too small for transverse_modulus, unless transverse_poisson is given too"
            require(self, "transverse_shear_modulus", holds, rule)
        elif self.kinematics == "solid":
            require(self, "transverse_poisson", holds, "is needed with so large a poisson")

    def solid_compliance(self, shear: bool = True) -> Floats:
        """6 x 6 in the material's axes, in the order 11, 22, 33, 12, 23, 13; or the first 3 x 3."""
        e1, e2, nu12 = self.modulus, self.transverse_modulus, self.poisson
        nu13 = nu12 if self.normal_poisson is None else self.normal_poisson
        if self.transverse_poisson is not None:
            nu23 = self.transverse_poisson
        elif self.transverse_shear_modulus:
            nu23 = e2 / (2 * self.transverse_shear_modulus) - 1
        else:
            nu23 = nu12 * (1 - nu12 * e2 / e1) / (1 - nu12) if nu12 < 1 else math.inf
        matrix = np.diag([1 / e1, 1 / e2, 1 / (self.normal_modulus or e2), 0, 0, 0])
        matrix[[0, 0, 1], [1, 2, 2]] = matrix[[1, 2, 2], [0, 0, 1]] = (
            -nu12 / e1,
            -nu13 / e1,
            -nu23 / e2,
        )
        g23 = self.transverse_shear_modulus
        matrix[3, 3] = 1 / self.shear_modulus
        matrix[4, 4] = 1 / g23 if g23 else 2 * (1 + nu23) / e2
        matrix[5, 5] = 1 / (self.normal_shear_modulus or self.shear_modulus)
        return matrix if shear else matrix[:3, :3]

    def compliance(self) -> Floats:
        """In the axes of the fibres."""
        return self.solid_compliance()[np.ix_([0, 1, 3], [0, 1, 3])]

    def axes(self) -> Floats:
        """The unit vectors of axes 1, 2 and 3, as rows."""
        c, s = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        along, across = np.array([c, s, 0]), np.array([-s, c, 0])
        if self.fibre_direction is not None:
            require(self, "angle", self.angle == 0, "cannot be given with fibre_direction")
            along = self._unit("fibre_direction")
            across = np.cross([0, 0, 1], along) if along[:2].any() else np.array([1.0, 0, 0])
        if self.transverse_direction is not None:
            across = self._unit("transverse_direction")
            across -= (across @ along) * along
            apart = bool(np.linalg.norm(across) > 1e-3)
            require(self, "transverse_direction", apart, "must not run along the fibres")
        across /= np.linalg.norm(across)
        return np.array([along, across, np.cross(along, across)])

    def _unit(self, name: str) -> Floats:
        vector = np.array(getattr(self, name), float)
        size = np.linalg.norm(vector) if vector.shape == (3,) else 0
        require(self, name, bool(0 < size < math.inf), "must be three finite numbers, not all zero")
        return vector / size

    def in_solid(self) -> Material:
        return SolidOrthotropic(**asdict(self)) if type(self) is Orthotropic else self

    def parameters(self) -> list[float]:
        turn = self._turn()
        return list((turn.T @ np.linalg.solve(self.compliance(), turn)).ravel())

    def strain_scale(self) -> float:
        return (self.strength or math.inf) / self.modulus

    def fields(self, points: Points) -> dict[str, Floats]:
        return super().fields(points) | {"fibre_stress": self._fibre_stress(points)}

    def rupture_ratio(self, points: Points) -> float:
        return float(self._fibre_stress(points).max()) / self.strength if self.strength else 0.0

    def _turn(self) -> Floats:
        """Strains in the material's axes, from those in x, y and z."""
        for name in ("fibre_direction", "transverse_direction"):
            require(self, name, getattr(self, name) is None, "is for solids; in a plane, use angle")
        return strain_transformation(self.axes())[np.ix_([0, 1, 3], [0, 1, 3])]

    def _fibre_stress(self, points: Points) -> Floats:
        # Stresses turn with the inverse transpose of what turns the strains.
        return points.cell_mean(points.stress) @ np.linalg.inv(self._turn())[:, 0]


@dataclass(frozen=True)
class SolidOrthotropic(Orthotropic):
    kinematics = "solid"

    def compliance(self) -> Floats:
        return self.solid_compliance()

    def _turn(self) -> Floats:
        return strain_transformation(self.axes())
