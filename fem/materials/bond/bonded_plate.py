"""Bond of a plate or sheet: the bilinear law of Lu, Teng, Ye and Jiang (2005, recalled).

With w = sqrt((2.25 - r) / (1.25 + r)), where r is the FRP's width over the concrete's, the peak is
1.5 w ft at a slip of 0.0195 w ft, and the area under the law is 0.308 w^2 sqrt(ft).
"""

import math
from dataclasses import dataclass

from fem.checks import require, require_positive
from fem.materials.bond.derived import DerivedBilinearBond

_CYLINDER_TO_CUBE = 0.8


@dataclass(frozen=True)
class PlateBond(DerivedBilinearBond):
    """The bond of a plate or sheet, on concrete whose strengths are given in MPa.

    Acts on the plate's width. `width_ratio` is that width over the concrete's.

    The law was fitted with ft = 0.395 fcu^0.55, which stands in for a missing `tensile_strength`.
    """

    concrete_strength: float
    width_ratio: float
    tensile_strength: float | None = None

    def __post_init__(self) -> None:
        require_positive(self, "concrete_strength", "tensile_strength")
        require(self, "width_ratio", 0 < self.width_ratio <= 1, "must lie above 0, up to 1")
        ft = self.tensile_strength or 0.395 * (self.concrete_strength / _CYLINDER_TO_CUBE) ** 0.55
        w = math.sqrt((2.25 - self.width_ratio) / (1.25 + self.width_ratio))
        stress, slip, energy = 1.5 * w * ft, 0.0195 * w * ft, 0.308 * w**2 * math.sqrt(ft)
        softens = 2 * energy / stress > slip
        cause = "tensile_strength" if self.tensile_strength else "concrete_strength"
        require(self, cause, softens, "is too high for this law, which would end before its peak")
        self._derive(stress, slip, energy)
