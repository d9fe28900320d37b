"""Piecewise-linear bond laws: a user's table, and the bilinear law."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from fem.arrays import Floats
from fem.checks import require, require_positive
from fem.materials.bond.base import BondLaw, follow_envelope, largest_slip


def _update(
    parameters: Floats,
    extent: Floats,
    strain: Floats,
    old: Floats,
    stress: Floats,
    tangent: Floats,
    new: Floats,
) -> None:
    slip = largest_slip(strain, old)
    start_slip = start_stress = slope = 0.0
    for i in range(1, len(parameters), 2):
        if slip <= parameters[i]:
            slope = (parameters[i + 1] - start_stress) / (parameters[i] - start_slip)
            break
        start_slip, start_stress = parameters[i], parameters[i + 1]
    envelope = start_stress + slope * (slip - start_slip)
    follow_envelope(envelope, slope, parameters, strain, old, stress, tangent, new)


@dataclass(frozen=True)
class TabulatedBond(BondLaw):
    """A bond law from a table, with slips in mm and stresses in MPa.

    Straight lines from the origin through (slip, stress) points; constant after the last.
    """

    table: Sequence[tuple[float, float]]

    kernel = staticmethod(_update)

    def __post_init__(self) -> None:
        super().__post_init__()
        rows = self._rows()
        rising = all(a < b < math.inf for a, b in pairwise([0.0, *(slip for slip, _ in rows)]))
        require(self, "table", bool(rows) and rising, "needs slips that rise from zero")
        sound = rows[0][1] > 0 and all(0 <= stress < math.inf for _, stress in rows)
        require(self, "table", sound, "needs a positive first stress, and none negative")

    def _rows(self) -> list[tuple[float, float]]:
        return [(slip, stress) for slip, stress in self.table if slip or stress]

    def peak(self) -> tuple[float, float]:
        return max(self._rows(), key=lambda row: row[1])

    def law_parameters(self) -> list[float]:
        return [value for row in self._rows() for value in row]


@dataclass(frozen=True)
class BilinearBond(BondLaw):
    """Bond that peaks at `peak_stress` MPa and `peak_slip` mm, and ends at `final_slip` mm."""

    peak_stress: float
    peak_slip: float
    final_slip: float

    kernel = staticmethod(_update)

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(self, "peak_stress", "peak_slip", "final_slip")
        require(self, "final_slip", self.final_slip > self.peak_slip, "must exceed peak_slip")

    def peak(self) -> tuple[float, float]:
        return self.peak_slip, self.peak_stress

    def law_parameters(self) -> list[float]:
        return [self.peak_slip, self.peak_stress, self.final_slip, 0.0]
