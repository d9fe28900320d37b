"""Which layers of tension bars lie side by side. The cover separates along the lowest row."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from sectional.beam.steel import Bars

# Bars given by their area alone are taken as few as is usual: at least two, one for each 100 mm
# of width, and none thicker than 32 mm.
_WIDTH_PER_BAR = 100.0
_LARGEST_BAR_AREA = math.pi * 32.0**2 / 4


class BarRow(NamedTuple):
    """`depth` and `diameter_sum` are in mm. The `number` of bars need not be whole."""

    depth: float
    number: float
    diameter_sum: float


def rows_of(layers: Sequence[Bars], width: float) -> list[BarRow]:
    """Each layer as a row, with a count assumed for one that has none. `width` is in mm."""
    counted = [_row(bars, _count(bars, bars.area, width)) for bars in layers]
    # Layers at one level share the assumed bars, so that splitting a layer changes nothing.
    level_areas = (
        sum(bars.area * _beside(row, other) for bars, other in zip(layers, counted, strict=True))
        for row in counted
    )
    return [
        _row(bars, _count(bars, area, width))
        for bars, area in zip(layers, level_areas, strict=True)
    ]


def lowest_row(rows: Sequence[BarRow]) -> BarRow:
    """The deepest row, together with those beside it."""
    deepest = max(rows)
    shares = [(_beside(row, deepest), row) for row in rows]
    areas = [(share * row.diameter_sum**2 / row.number, row.depth) for share, row in shares]
    rise = sum(area * (deepest.depth - at) for area, at in areas) / sum(area for area, _ in areas)
    return BarRow(
        depth=deepest.depth - rise,
        number=sum(share * row.number for share, row in shares),
        diameter_sum=sum(share * row.diameter_sum for share, row in shares),
    )


def _count(bars: Bars, level_area: float, width: float) -> float:
    if bars.is_counted:
        return bars.count
    usual = max(2.0, width / _WIDTH_PER_BAR, level_area / _LARGEST_BAR_AREA)
    return usual * bars.area / level_area


def _row(bars: Bars, count: float) -> BarRow:
    diameter = bars.diameter if bars.is_counted else math.sqrt(4 * bars.area / (math.pi * count))
    return BarRow(bars.depth, count, count * diameter)


def _beside(one: BarRow, other: BarRow) -> float:
    """1 for depths within half a diameter, falling to 0 at two, the closest that rows are laid."""
    diameter = (one.diameter_sum / one.number + other.diameter_sum / other.number) / 2
    return min(max((2 - abs(one.depth - other.depth) / diameter) / 1.5, 0.0), 1.0)
