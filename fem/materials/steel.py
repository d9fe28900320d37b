"""Elastic-plastic steel for bars and beams, with linear kinematic hardening."""

import math
from dataclasses import dataclass

from fem.arrays import Floats
from fem.checks import require, require_positive
from fem.materials.base import Material, Points

# A bar that has yielded right through would otherwise make the stiffness matrix singular.
_LEAST_HARDENING = 1e-6


def _update(
    parameters: Floats,
    extent: Floats,
    strain: Floats,
    old: Floats,
    stress: Floats,
    tangent: Floats,
    new: Floats,
) -> None:
    modulus, yield_strength, plastic_modulus = parameters[0], parameters[1], parameters[2]
    relative = modulus * (strain[0] - old[0]) - plastic_modulus * old[0]
    new[0] = old[0]
    tangent[0, 0] = modulus
    if abs(relative) > yield_strength:
        flow = (abs(relative) - yield_strength) / (modulus + plastic_modulus)
        new[0] += math.copysign(flow, relative)
        tangent[0, 0] = modulus * plastic_modulus / (modulus + plastic_modulus)
    stress[0] = modulus * (strain[0] - new[0])


@dataclass(frozen=True)
class Steel(Material):
    """Bilinear steel for bars and beams, with its moduli and `yield_strength` in MPa.

    `hardening_modulus` is the slope after yield. With no `yield_strength` it stays elastic.
    """

    modulus: float = 200_000.0
    yield_strength: float | None = None
    hardening_modulus: float = 0.0

    kernel = staticmethod(_update)
    kinematics = "axial"
    plastic = True
    dissipating_components = 1

    def __post_init__(self) -> None:
        require_positive(self, "modulus", "yield_strength")
        below_modulus = 0 <= self.hardening_modulus < self.modulus
        require(self, "hardening_modulus", below_modulus, "must lie from 0 up to the modulus")

    def parameters(self) -> list[float]:
        slope = max(self.hardening_modulus, _LEAST_HARDENING * self.modulus)
        plastic_modulus = self.modulus * slope / (self.modulus - slope)
        return [self.modulus, self.yield_strength or math.inf, plastic_modulus]

    def strain_scale(self) -> float:
        return (self.yield_strength or math.inf) / self.modulus

    def fields(self, points: Points) -> dict[str, Floats]:
        return super().fields(points) | {"plastic_strain": points.cell_mean(points.state[..., 0])}
