"""Bond of ribbed bars in good conditions: CEB-FIP Model Code 1990, 3.1.1 (recalled)."""

import math
from dataclasses import dataclass

from fem.arrays import Floats
from fem.checks import require, require_positive
from fem.materials.bond.base import BondLaw, follow_envelope, largest_slip

_EXPONENT = 0.4
# The code's curve starts infinitely steep; up to this share of s1 its chord stands in.
_LINEAR_SHARE = 0.01


def _update(
    parameters: Floats,
    extent: Floats,
    strain: Floats,
    old: Floats,
    stress: Floats,
    tangent: Floats,
    new: Floats,
) -> None:
    s1, s2, s3 = parameters[1], parameters[2], parameters[3]
    peak, residual = parameters[4], parameters[5]
    slip = largest_slip(strain, old)
    if slip <= _LINEAR_SHARE * s1:
        slope = peak * _LINEAR_SHARE ** (_EXPONENT - 1.0) / s1
        envelope = slope * slip
    elif slip <= s1:
        envelope = peak * (slip / s1) ** _EXPONENT
        slope = _EXPONENT * envelope / slip
    elif slip <= s2:
        envelope, slope = peak, 0.0
    elif slip <= s3:
        slope = (residual - peak) / (s3 - s2)
        envelope = peak + slope * (slip - s2)
    else:
        envelope, slope = residual, 0.0
    follow_envelope(envelope, slope, parameters, strain, old, stress, tangent, new)


@dataclass(frozen=True)
class ModelCodeBond(BondLaw):
    """The bond of a ribbed bar, in concrete of the cylinder strength `concrete_strength`, MPa.

    Unconfined concrete (splitting), or confined (pull-out) if a clear `rib_spacing`, mm, is given.
    """

    concrete_strength: float
    rib_spacing: float | None = None

    kernel = staticmethod(_update)

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(self, "concrete_strength", "rib_spacing")
        past_plateau = self.rib_spacing is None or self.rib_spacing > 3
        require(self, "rib_spacing", past_plateau, "must exceed 3 mm, where the plateau ends")

    def law_parameters(self) -> list[float]:
        root = math.sqrt(self.concrete_strength)
        if self.rib_spacing is None:
            return [0.6, 0.6, 1.0, 2.0 * root, 0.15 * 2.0 * root]
        return [1.0, 3.0, self.rib_spacing, 2.5 * root, 0.40 * 2.5 * root]

    def peak(self) -> tuple[float, float]:
        slip, _, _, stress, _ = self.law_parameters()
        return slip, stress
