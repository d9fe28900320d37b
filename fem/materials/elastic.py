"""Isotropic linear elasticity, in plane stress and in solids."""

from dataclasses import dataclass

import numpy as np

from fem.arrays import Floats
from fem.checks import require, require_positive
from fem.compilation import inlined
from fem.materials.base import Material
from fem.materials.small_algebra import Matrix, applied, store


@inlined
def plane_stress_stiffness(modulus: float, poisson: float) -> Matrix:
    a = modulus / (1.0 - poisson * poisson)
    return ((a, a * poisson, 0.0), (a * poisson, a, 0.0), (0.0, 0.0, 0.5 * a * (1.0 - poisson)))


def _update(
    parameters: Floats,
    extent: Floats,
    strain: Floats,
    old: Floats,
    stress: Floats,
    tangent: Floats,
    new: Floats,
) -> None:
    stiffness = plane_stress_stiffness(parameters[0], parameters[1])
    store(applied(stiffness, (strain[0], strain[1], strain[2])), stiffness, stress, tangent)
    new[0] = 0.0


def linear_kernel(
    parameters: Floats,
    extent: Floats,
    strain: Floats,
    old: Floats,
    stress: Floats,
    tangent: Floats,
    new: Floats,
) -> None:
    """Any linear material: the parameters start with its stiffness matrix, row by row."""
    size = len(strain)
    for i in range(size):
        total = 0.0
        for j in range(size):
            tangent[i, j] = parameters[size * i + j]
            total += parameters[size * i + j] * strain[j]
        stress[i] = total
    new[0] = 0.0


@dataclass(frozen=True)
class Elastic(Material):
    """An isotropic elastic material, of `modulus` MPa and the Poisson's ratio `poisson`."""

    modulus: float
    poisson: float = 0.2

    kernel = staticmethod(_update)
    kinematics = "plane-stress"
    linear = True

    def __post_init__(self) -> None:
        require_positive(self, "modulus")
        require(self, "poisson", -1 < self.poisson < 0.5, "must lie between -1 and 0.5")

    def parameters(self) -> list[float]:
        return [self.modulus, self.poisson]

    def in_solid(self) -> Material:
        return SolidElastic(self.modulus, self.poisson)


class SolidElastic(Elastic):
    kernel = staticmethod(linear_kernel)
    kinematics = "solid"

    def parameters(self) -> list[float]:
        shear = self.modulus / (2 * (1 + self.poisson))
        stiffness = shear * np.diag([2.0, 2, 2, 1, 1, 1])
        stiffness[:3, :3] += 2 * shear * self.poisson / (1 - 2 * self.poisson)
        return list(stiffness.ravel())
