"""A polygon cut into horizontal bands, each a trapezoid."""

from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

Point = tuple[float, float]


class Band(NamedTuple):
    """Concrete between two depths, whose width varies linearly."""

    top: float
    bottom: float
    top_width: float
    bottom_width: float

    def width_at(self, depth: float) -> float:
        share = (depth - self.top) / (self.bottom - self.top)
        return self.top_width + share * (self.bottom_width - self.top_width)


def polygon_bands(corners: Sequence[Point]) -> tuple[Band, ...]:
    """Cut at the depth of every corner. Corners are (across, depth), in either direction."""
    edges = _edges(corners)

    def width(top: float, bottom: float, depth: float) -> float:
        # Edges running down bound the concrete on one side, edges running up on the other.
        return abs(
            sum(
                (x0 + (x1 - x0) * (depth - y0) / (y1 - y0)) * (1 if y1 > y0 else -1)
                for (x0, y0), (x1, y1) in edges
                if min(y0, y1) <= top and bottom <= max(y0, y1)
            )
        )

    return tuple(
        Band(top, bottom, width(top, bottom, top), width(top, bottom, bottom))
        for top, bottom in pairwise(sorted({depth for _, depth in corners}))
    )


def sideways_offset(corners: Sequence[Point]) -> float:
    """How far the centres of the horizontal slices stray from one vertical line, in mm."""
    edges, centres = _edges(corners), []
    for top, bottom in pairwise(sorted({depth for _, depth in corners})):
        for depth in (0.9 * top + 0.1 * bottom, 0.1 * top + 0.9 * bottom):
            sides = [
                (x0 + (x1 - x0) * (depth - y0) / (y1 - y0), 1 if y1 > y0 else -1)
                for (x0, y0), (x1, y1) in edges
                if min(y0, y1) <= top and bottom <= max(y0, y1)
            ]
            width = sum(sign * x for x, sign in sides)
            centres.append(sum(sign * x**2 / 2 for x, sign in sides) / width)
    return max(centres) - min(centres)


def crosses_itself(corners: Sequence[Point]) -> bool:
    def side(a: Point, b: Point, c: Point) -> float:
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    return any(
        side(a, b, c) * side(a, b, d) < 0 and side(c, d, a) * side(c, d, b) < 0
        for (a, b), (c, d) in combinations(_edges(corners), 2)
    )


def _edges(corners: Sequence[Point]) -> list[tuple[Point, Point]]:
    return list(pairwise([*corners, corners[0]]))
