"""Displacement control that jumps through snap-backs, for bodies with many cracks."""

import math
from collections.abc import Callable

from fem.assembly.system import Checkpoint, System
from fem.path.first_step import stage_reach
from fem.path.minimisation import Minimiser, Minimum
from fem.path.settings import Settings
from fem.path.stepping import rupture_ratio

# A long jump is committed in passes of this many iterations, so that cracks keep their history.
_ITERATIONS_PER_PASS = 40
_MAX_PASSES = 50
_MAX_CUTS = 4
# Up to this multiple of the linear range the steps are even; beyond it they grow.
_EVEN_STEPS_TO = 4.0
_NEAR_PEAK, _SHORT_STEP = 0.92, 0.25
# An unbalance of this many times the largest load does not come back.
_RUNAWAY = 20.0


class Descent:
    """Each step adds `settings.step` of the displacement so far, and minimises the energy there.

    `watched` gives the curve whose peak is wanted, in the trial state under a load.
    """

    def __init__(
        self, system: System, settings: Settings, watched: Callable[[float], float]
    ) -> None:
        self.system, self.settings, self._watched = system, settings, watched
        self._last_watched = self._most_watched = 0.0
        reach = stage_reach(system, settings)
        self._reach = float(system.pattern @ reach.position)
        self._largest_load = reach.load
        self._minimiser = Minimiser(system)
        self._direction = reach.position / self._reach
        self._rupture_ratio = rupture_ratio(system)
        self._cut_backs = self._jumps = 0
        self._short_until = 0.0
        #: Of the last step: the energy that the minimisation released, and the force it left over.
        self.released = self.unbalance = 0.0

    @property
    def effort(self) -> dict[str, float]:
        return {
            "iterations": self._minimiser.iterations,
            "cut_backs": self._cut_backs,
            "relaxations": self._jumps,
        }

    def advance(self) -> bool:
        """Commit one more equilibrium. If none is found, the last one stays as it was."""
        system, settings, start = self.system, self.settings, self.system.converged
        reached = float(system.pattern @ start.position)
        advance = self._usual_advance(reached)
        for cut in range(_MAX_CUTS + 1):
            # A fall from near the peak is approached again in short steps, to find that peak.
            may_shorten = cut == 0 and reached >= self._short_until
            near_peak = may_shorten and start.load > _NEAR_PEAK * self._largest_load
            floor = _NEAR_PEAK * start.load if near_peak else -math.inf
            found = self._equilibrate(advance, floor)
            ratio = rupture_ratio(system)
            if found is None:
                advance /= 3
            elif found.load < floor or (may_shorten and self._monitor_has_fallen(found)):
                self._short_until = reached + advance * (1 - 1e-6)
                advance *= _SHORT_STEP
            elif ratio > 1.002 and self._rupture_ratio < 0.998 and cut < _MAX_CUTS:
                advance *= (1 - self._rupture_ratio) / (ratio - self._rupture_ratio)
            elif found.load > (settings.max_load or math.inf):
                return self._land(start, found)
            else:
                self._accept(found)
                return True
            system.restore(start)
            self._cut_backs += 1
        return False

    def _monitor_has_fallen(self, found: Minimum) -> bool:
        """A monitor can fall from its peak while the load hardly does."""
        if self.settings.peak_of == "load" or self._last_watched <= _NEAR_PEAK * self._most_watched:
            return False
        return self._watched(found.load) < _NEAR_PEAK * self._last_watched

    def _usual_advance(self, reached: float) -> float:
        left = (self.settings.max_displacement or math.inf) - reached
        if not reached and not self.system.origin.any():
            return min(self._reach, left)
        advance = self.settings.step * max(reached, _EVEN_STEPS_TO * self._reach)
        return min(advance * (_SHORT_STEP if reached < self._short_until else 1.0), left)

    def _allowed(self) -> float:
        return self.settings.tolerance * self._largest_load

    def _equilibrate(self, advance: float, floor: float) -> Minimum | None:
        """An equilibrium, or else the first state whose load is under `floor`."""
        start = self.system.converged
        position, self.released = start.position + advance * self._direction, 0.0
        supplied = start.external_work + self._largest_load * advance
        for number in range(_MAX_PASSES):
            found = self._minimiser.minimise(position, self._allowed(), _ITERATIONS_PER_PASS)
            if found is None or found.unbalance > _RUNAWAY * self._largest_load:
                return None
            self.released += found.released
            if found.balanced or found.load < floor:
                self._jumps += number > 0
                return found
            self.system.commit(found.load)
            # A pass that takes up more than all the work put in has gone uphill, and what it
            # broke on the way would pass for a failure.
            if self.system.converged.internal_work - start.internal_work > supplied:
                return None
            position = found.position
        return None

    def _land(self, start: Checkpoint, beyond: Minimum) -> bool:
        """Take a step that has passed `max_load` again, under that load."""
        load = self.settings.max_load or 0.0
        share = (load - start.load) / (beyond.load - start.load)
        self.system.restore(start)
        position = start.position + share * (beyond.position - start.position)
        found = self._minimiser.minimise(position, self._allowed(), 10 * _ITERATIONS_PER_PASS, load)
        if found is None or not found.balanced:
            return False
        self.released = found.released
        self._accept(found)
        return True

    def _accept(self, found: Minimum) -> None:
        self._rupture_ratio = rupture_ratio(self.system)
        self._largest_load = max(self._largest_load, found.load)
        self._last_watched = self._watched(found.load)
        self._most_watched = max(self._most_watched, self._last_watched)
        self.unbalance = found.unbalance
        unit = self._minimiser.unit
        self._direction = unit / float(self.system.pattern @ unit)
        self.system.commit(found.load)
