"""A brittle adhesive, for solids."""

from dataclasses import dataclass

from fem.checks import require, require_positive
from fem.materials.concrete.laws import Law
from fem.materials.concrete.material import CrackingSolid


@dataclass(frozen=True)
class Adhesive(CrackingSolid):
    """Adhesive in a solid. `modulus` and `tensile_strength` are in MPa, `poisson` is a ratio, and
    `fracture_energy` is in N/mm.

    Elastic, with up to three rotating cracks that soften linearly. It does not crush.
    """

    modulus: float
    poisson: float
    tensile_strength: float
    fracture_energy: float

    def __post_init__(self) -> None:
        require_positive(self, "modulus", "tensile_strength", "fracture_energy")
        require(self, "poisson", 0 <= self.poisson <= 0.45, "must lie between 0 and 0.45")

    def final_crack_width(self) -> float:
        """The width at which a crack stops carrying stress."""
        return 2 * self.fracture_energy / self.tensile_strength

    def parameters(self) -> list[float]:
        width = self.final_crack_width()
        return list(Law(self.modulus, self.poisson, self.tensile_strength, width, hordijk=False))

    def strain_scale(self) -> float:
        return self.tensile_strength / self.modulus

    def largest_cell(self) -> float:
        # Two cracks at once soften against E / (1 + poisson).
        return self.final_crack_width() / (self.strain_scale() * (1 + self.poisson))
