"""Half the cross-section of a beam with grooves, as a grid that is finest at them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from fem.arrays import Floats, Integers
from meshes.structured import quads_of
from studies.beams.grooved.grooves import Box, Groove, Span

# Lines closer than this are one line, mm.
SAME_LINE = 0.02
# A line that is only wanted is left out if it would make a cell this share of the size there.
_SLIVER = 0.4
VOID, CONCRETE, ADHESIVE, FRP = range(4)


@dataclass(frozen=True)
class Grading:
    """Cells are `finest` at the places of interest, and gain `growth` times their distance from
    them, up to `coarsest`. `refinement` then multiplies their number between any two breaks.
    """

    finest: float
    coarsest: float = np.inf
    growth: float = 0.6
    refinement: float = 1.0

    def lines(
        self, needed: Iterable[float], near: Sequence[Span], wanted: Iterable[float] = ()
    ) -> Floats:
        """From the least to the greatest of `needed`, through all of them."""
        breaks: list[float] = []
        for position in needed:
            if all(abs(position - other) > SAME_LINE for other in breaks):
                breaks.append(position)
        for position in wanted:
            room = np.abs(np.subtract(breaks, position)).min()
            size = self._size(np.array([position]), near)[0]
            if min(breaks) < position < max(breaks) and room >= _SLIVER * size:
                breaks.append(position)
        spans = [self._divide(*span, near)[1:] for span in pairwise(sorted(breaks))]
        return np.concatenate([[min(breaks)], *spans])

    def _size(self, positions: Floats, near: Sequence[Span]) -> Floats:
        gaps = [np.abs(positions - np.clip(positions, *span)) for span in near]
        return np.minimum(self.finest + self.growth * np.min(gaps, axis=0), self.coarsest)

    def _divide(self, start: float, end: float, near: Sequence[Span]) -> Floats:
        samples = np.linspace(start, end, 2001)
        sizes = self._size((samples[:-1] + samples[1:]) / 2, near)
        cells = np.concatenate([[0.0], np.cumsum(np.diff(samples) / sizes)])
        count = max(1, round(self.refinement * max(1, round(cells[-1]))))
        return np.interp(np.linspace(0, cells[-1], count + 1), cells, samples)


@dataclass(frozen=True, eq=False)
class CrossSection:
    """`filling[j, k]` is VOID, CONCRETE, ADHESIVE or FRP in the cell from (y[j], z[k]), and
    `groove_number[j, k]` is its place in `grooves`, or -1.

    `corners[j, k]` is the node's own (y, z), which is off the grid lines only in the groove of
    a round bar.
    """

    y: Floats
    z: Floats
    corners: Floats
    filling: Integers
    groove_number: Integers
    grooves: tuple[Groove, ...]

    @property
    def areas(self) -> Floats:
        """[j, k]"""
        return place_areas(self.corners)

    @property
    def has_node(self) -> np.ndarray:
        """[j, k]: whether a cell that is not void has this corner."""
        solid = np.pad(self.filling != VOID, 1)
        return solid[1:, 1:] | solid[:-1, 1:] | solid[1:, :-1] | solid[:-1, :-1]

    def overlap(self, box: Box) -> Floats:
        """[j, k]: the area that each cell of the grid shares with a box."""
        return np.outer(np.diff(np.clip(self.y, *box.y)), np.diff(np.clip(self.z, *box.z)))


def cross_section(
    concrete: Sequence[Box],
    grooves: Sequence[Groove],
    upwards: Grading,
    across: Grading,
    *,
    levels: Iterable[float] = (),
    offsets: Iterable[float] = (),
    wanted_levels: Iterable[float] = (),
    wanted_offsets: Iterable[float] = (),
) -> CrossSection:
    """`concrete` is the web and any flange. The grid is finest at the grooves, has lines at
    `levels` and `offsets`, and has the wanted ones too where they make no sliver.
    """
    boxes = [*concrete, *(g.frp for g in grooves), *(g.cut for g in grooves)]
    top, side = max(box.y[1] for box in concrete), max(box.z[1] for box in concrete)
    bars = [groove.frp.centre for groove in grooves if groove.is_round]
    ys = [*(y for box in boxes for y in box.y), *(y for y, _ in bars), *levels]
    zs = [*(z for box in boxes for z in box.z), *(z for _, z in bars), *offsets]
    near = [groove.cut for groove in grooves] or [Box((0.0, 0.0), (0.0, side))]
    y = upwards.lines(np.clip(ys, 0, top), [box.y for box in near], wanted_levels)
    z = across.lines(np.clip(zs, 0, side), [box.z for box in near], wanted_offsets)

    def inside(box: Box) -> np.ndarray:
        rows, columns = (y[:-1] + y[1:]) / 2, (z[:-1] + z[1:]) / 2
        return np.outer(
            (box.y[0] < rows) & (rows < box.y[1]), (box.z[0] < columns) & (columns < box.z[1])
        )

    filling = np.where(np.any([inside(box) for box in concrete], axis=0), CONCRETE, VOID)
    numbers = np.full(filling.shape, -1)
    corners = np.stack(np.meshgrid(y, z, indexing="ij"), axis=-1)
    for number, groove in enumerate(grooves):
        filling[inside(groove.cut)], numbers[inside(groove.cut)] = ADHESIVE, number
        filling[inside(groove.frp)] = FRP
        if groove.is_round:
            _round_off(corners, groove, inside(groove.frp))
    return CrossSection(y, z, corners, filling, numbers, tuple(grooves))


def place_areas(table: Floats) -> Floats:
    """Of the cells between a table of places, [j, k, coordinate]."""
    return areas(quads_of(table).swapaxes(-1, -2))


def areas(corners: Floats) -> Floats:
    """Of quadrilaterals, [..., corner, coordinate]."""
    one, other = corners[..., 2, :] - corners[..., 0, :], corners[..., 3, :] - corners[..., 1, :]
    return (one[..., 0] * other[..., 1] - one[..., 1] * other[..., 0]) / 2


def _round_off(corners: Floats, groove: Groove, bar_cells: np.ndarray) -> None:
    """Turn the square that stands for a round bar into a polygon of the same area, by moving the
    nodes in its groove along rays from its centre. The groove's walls stay.
    """
    half = (groove.frp.y[1] - groove.frp.y[0]) / 2
    rays = corners - groove.frp.centre
    walls = np.array([groove.cut.y, groove.cut.z]).T - groove.frp.centre
    # Each is 1 on its outline, and grows in proportion along a ray.
    of_groove = np.maximum(rays / walls[0], rays / walls[1]).max(axis=-1)
    moved = (of_groove > 1e-9) & (of_groove < 1 - 1e-9)
    rays, of_groove = rays[moved], of_groove[moved]
    of_square = np.abs(rays).max(axis=1) / half
    of_circle = np.linalg.norm(rays, axis=1) / half
    # Rings are squares at the centre and circles at the bar's surface.
    in_bar = 1 + np.minimum(of_square, 1) * (of_square / of_circle - 1)
    towards_wall = np.maximum(1 - 1 / of_square, 0) / (1 / of_groove - 1 / of_square)

    def place(swelling: float) -> float:
        in_adhesive = (1 - towards_wall) * swelling / of_circle + towards_wall / of_groove
        factors = np.where(of_square <= 1, swelling * in_bar, in_adhesive)
        corners[moved] = groove.frp.centre + factors[:, None] * rays
        return float(place_areas(corners)[bar_cells].sum())

    area = place_areas(corners)[bar_cells].sum()
    place(float(np.sqrt(area / place(1.0))))
