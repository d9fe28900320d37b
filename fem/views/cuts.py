"""Planes that cut the undeformed body."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyvista
from numpy.typing import ArrayLike

from fem.arrays import Floats
from meshes import ModelError

CutOption = str | tuple[ArrayLike, ArrayLike]
# Of the body's size. A cut along a grid plane then shows the cells on one side of it only.
_NUDGE = 1e-6


@dataclass(frozen=True)
class Cut:
    """Keeps the points where normal . x < level, or with `thin` the plane alone."""

    normal: Floats
    level: float
    thin: bool = False

    def reach(self, points: Floats) -> tuple[float, float]:
        """The levels between which the plane passes through some points."""
        levels = points @ self.normal
        return float(levels.min()), float(levels.max())

    def apply(self, grid: pyvista.DataSet, body: Floats) -> pyvista.DataSet:
        """`body` holds the points of the whole body, of which `grid` is a part."""
        low, high = self.reach(body)
        inward = 1 if self.thin and self.level < (low + high) / 2 else -1
        origin = self.normal * (self.level + inward * _NUDGE * (high - low))
        if self.thin:
            return grid.slice(normal=tuple(self.normal), origin=origin)
        if self.reach(grid.points)[1] <= self.level + _NUDGE * (high - low):
            return grid  # as it is, with any bar or surface that lies in the plane
        return grid.clip(normal=tuple(self.normal), origin=origin)


def read_cuts(cuts: str | Sequence[CutOption], dimension: int) -> list[Cut]:
    return [_read(cut, dimension) for cut in ([cuts] if isinstance(cuts, str) else cuts)]


def _read(cut: CutOption, dimension: int) -> Cut:
    axes = "xyz"[:dimension]
    try:
        if not isinstance(cut, str):
            point, normal = np.array(cut, dtype=float).reshape(2, dimension)
            with np.errstate(invalid="ignore"):
                normal /= np.linalg.norm(normal)
            found = Cut(np.pad(normal, (0, 3 - dimension)), float(point @ normal))
        else:
            axis, relation, level = re.split("([<=>])", cut.lower())
            sign = -1 if relation == ">" else 1
            normal = sign * np.eye(3)[list(axes).index(axis.strip())]
            found = Cut(normal, sign * float(level), thin=relation == "=")
        if np.isfinite(found.level):
            return found
    except (TypeError, ValueError):
        pass
    raise ModelError(
        f"cut: expected such as 'x<100', 'y>20' or 'x=50' along {', '.join(axes)}, or a list of "
        f"those and of pairs (point, normal); got {cut!r}"
    )
