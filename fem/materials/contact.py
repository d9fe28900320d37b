"""Frictionless contact that bears in compression and lifts off freely."""

from dataclasses import dataclass

from fem.arrays import Floats
from fem.checks import require_positive
from fem.materials.base import Material, Points


def _update(
    parameters: Floats,
    extent: Floats,
    strain: Floats,
    old: Floats,
    stress: Floats,
    tangent: Floats,
    new: Floats,
) -> None:
    stress[:] = 0.0
    tangent[:] = 0.0
    if strain[1] <= 0.0:
        stress[1] = parameters[0] * strain[1]
        tangent[1, 1] = parameters[0]
    new[0] = 0.0


@dataclass(frozen=True)
class Contact(Material):
    """Frictionless contact that takes no tension.

    `stiffness` is the penalty: pressure for each mm of overlap, MPa/mm.
    """

    stiffness: float

    kernel = staticmethod(_update)
    kinematics = "interface"

    def __post_init__(self) -> None:
        require_positive(self, "stiffness")

    def parameters(self) -> list[float]:
        return [self.stiffness]

    def fields(self, points: Points) -> dict[str, Floats]:
        return {
            "gap": points.cell_mean(points.strain[..., 1]),
            "contact_pressure": -points.cell_mean(points.stress[..., 1]),
        }
