"""Bond of a round NSM bar: the generic law of Seracino, Raizal Saifulnaz and Oehlers (2007).

The concrete fails on three planes 1 mm outside the square of the bar's area. With p their depth
over their width, the peak is (0.802 + 0.078 p) fc^0.6 (recalled). The area under the law,
(0.85 p^0.25 fc^0.33)^2 / 2, is that which gives their bond strength (Vasquez 2008, Eqs. 2.4-2.9).
"""

import math
from dataclasses import dataclass

from fem.checks import require_positive
from fem.materials.bond.derived import DerivedBilinearBond

_INTO_CONCRETE = 1.0  # mm
# The source's law starts rigid. A short rise stands in, and leaves the area as it is.
_RISING_SHARE = 0.1


@dataclass(frozen=True)
class NsmBarBond(DerivedBilinearBond):
    """The bond of a round NSM bar of `diameter` mm, in concrete of `concrete_strength` MPa.

    Acts on the bar's circumference. The adhesive is taken not to split.
    """

    concrete_strength: float
    diameter: float

    def __post_init__(self) -> None:
        require_positive(self, "concrete_strength", "diameter")
        fc, side = self.concrete_strength, self.diameter * math.sqrt(math.pi) / 2
        depth, width = side + _INTO_CONCRETE, side + 2 * _INTO_CONCRETE
        onto_bar = (2 * depth + width) / (math.pi * self.diameter)
        stress = onto_bar * (0.802 + 0.078 * depth / width) * fc**0.6
        energy = onto_bar * (0.85 * (depth / width) ** 0.25 * fc**0.33) ** 2 / 2
        self._derive(stress, _RISING_SHARE * 2 * energy / stress, energy)
