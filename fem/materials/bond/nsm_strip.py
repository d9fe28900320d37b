"""Bond of an NSM strip: Zhang, Teng and Yu (2013), Engineering Structures 56 (recalled).

tau = A u^2 sin(pi u / 2), with u = (2B - s) / B, up to s = 2B.
"""

import math
from dataclasses import dataclass

from fem.arrays import Floats
from fem.checks import require_positive
from fem.materials.bond.base import BondLaw, follow_envelope, largest_slip

_U_AT_PEAK = 1.4572  # the root of tan(pi u / 2) = -pi u / 4


def _update(
    parameters: Floats,
    extent: Floats,
    strain: Floats,
    old: Floats,
    stress: Floats,
    tangent: Floats,
    new: Floats,
) -> None:
    a, b = parameters[1], parameters[2]
    ratio = min(largest_slip(strain, old) / b, 2.0)
    u = 2.0 - ratio
    # sin(pi u / 2) written from the other end, which keeps its precision at small slip.
    sine, cosine = math.sin(0.5 * math.pi * ratio), math.cos(0.5 * math.pi * ratio)
    slope = a / b * u * (0.5 * math.pi * u * cosine - 2.0 * sine)
    follow_envelope(a * u * u * sine, slope, parameters, strain, old, stress, tangent, new)


@dataclass(frozen=True)
class NsmStripBond(BondLaw):
    """The bond of an NSM strip in concrete of `concrete_strength` MPa. Groove sizes are in mm.

    Acts on the three sides of the groove.
    """

    concrete_strength: float
    groove_width: float
    groove_depth: float

    kernel = staticmethod(_update)

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(self, "concrete_strength", "groove_width", "groove_depth")

    def law_parameters(self) -> list[float]:
        g, fc = self.groove_depth / self.groove_width, self.concrete_strength
        return [0.72 * g**0.138 * fc**0.613, 0.37 * g**0.284 * fc**0.006]

    def peak(self) -> tuple[float, float]:
        a, b = self.law_parameters()
        return b * (2 - _U_AT_PEAK), a * _U_AT_PEAK**2 * math.sin(0.5 * math.pi * _U_AT_PEAK)
