"""Minimise the potential energy at a fixed displacement or load, to find a stable equilibrium.

The directions are quasi-Newton (L-BFGS: Nocedal 1980, recalled) on a positive form of the tangent,
so each leads downhill however many cracks compete, and a snap-back is jumped, as in a test.
"""

import math
from dataclasses import dataclass

import numpy as np

from fem.arrays import Floats
from fem.assembly.system import System
from fem.linear.bordered import SingularMatrixError

_ITERATIONS_PER_MATRIX = 8
# A line search ends once the slope has fallen to this share of its first value.
_FLAT = 0.7
_SEARCHES = 6


@dataclass(frozen=True)
class Minimum:
    """Where the minimisation stopped. `unbalance` is the size of the residual, as a load."""

    position: Floats
    load: float
    unbalance: float
    released: float
    balanced: bool


class Minimiser:
    def __init__(self, system: System) -> None:
        self._system, self._matrix = system, system.stiffness.matrix
        self._total = float(np.abs(system.pattern * system.unknowns.force_scale).sum())
        self.iterations = 0
        #: The movement under a unit load, by the last matrix.
        self.unit = np.zeros_like(system.pattern)
        self._pairs: list[tuple[Floats, Floats, float]] = []

    def refresh(self) -> bool:
        self._pairs = []
        try:
            self.unit = self._system.stiffness.factorised().solve(self._system.pattern)
        except SingularMatrixError:
            return False
        return True

    def minimise(
        self, position: Floats, allowed: float, iterations: int, load: float | None = None
    ) -> Minimum | None:
        """Minimise at the displacement of `position`, or else under `load`, until the unbalance is
        `allowed`. The result is the system's trial state. None if a material found no answer.
        """
        system, pattern, released = self._system, self._system.pattern, 0.0
        forces = system.internal_forces(position)
        for iteration in range(iterations + 1):
            if not np.isfinite(forces).all():
                return None
            if iteration % _ITERATIONS_PER_MATRIX == 0 and not self.refresh():
                return None
            reaction = float(self.unit @ forces / (self.unit @ pattern)) if load is None else load
            residual = reaction * pattern - forces
            unbalance = float(np.linalg.norm(residual * system.unknowns.force_scale)) / self._total
            if unbalance <= allowed or iteration == iterations:
                break
            self.iterations += 1
            direction = self._direction(residual, load is None)
            share, ahead, drop = self._search(position, direction, residual, reaction)
            move, change = share * direction, ahead - forces
            if (curvature := float(move @ change)) > 0.05 * share * float(direction @ residual):
                self._pairs.append((move, change, curvature))
            position, forces, released = position + move, ahead, released + drop
        return Minimum(position, reaction, unbalance, released, unbalance <= allowed)

    def _direction(self, residual: Floats, held: bool) -> Floats:
        """L-BFGS's two loops. A `held` displacement stays as it is."""
        shares = []
        for move, change, curvature in reversed(self._pairs):
            shares.append(move @ residual / curvature)
            residual = residual - shares[-1] * change
        direction = self._matrix.solve(residual)
        if held:
            pattern = self._system.pattern
            direction -= (pattern @ direction) / (pattern @ self.unit) * self.unit
        for (move, change, curvature), share in zip(self._pairs, reversed(shares), strict=True):
            direction += (share - change @ direction / curvature) * move
        return direction

    def _search(
        self, position: Floats, direction: Floats, residual: Floats, load: float
    ) -> tuple[float, Floats, float]:
        """How far along `direction` the slope levels off, the forces there, and the energy lost."""
        first = float(direction @ residual)
        pushed = load * float(direction @ self._system.pattern)
        low, low_slope, high, high_slope = 0.0, first, math.inf, 0.0
        share, drop = 1.0, 0.0
        for search in range(_SEARCHES):
            forces = self._system.internal_forces(position + share * direction)
            slope = pushed - float(direction @ forces)
            if abs(slope) <= _FLAT * first or search == _SEARCHES - 1:
                break
            if slope > 0:
                drop += 0.5 * (low_slope + slope) * (share - low)
                low, low_slope = share, slope
            else:
                high, high_slope = share, slope if math.isfinite(slope) else -10 * first
            if high == math.inf:
                share *= 2.5
            else:
                share = low + (high - low) * min(
                    max(low_slope / (low_slope - high_slope), 0.1), 0.9
                )
        return share, forces, drop + 0.5 * (low_slope + slope) * (share - low)
