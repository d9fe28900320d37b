"""The `[design]` table: what the strengthened beam must carry."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from sectional.inputs import Distance, Force, InputModel, Length, Moment, plausible, quantity
from sectional.inputs.model import ANY_SPELLING
from sectional.sizing.factors import Factor, FactorChoices
from sectional.sizing.strength import SHEAR_REDUCTION

_PlausibleMoment = Annotated[Moment, plausible(1e5, 1e13, "N mm", "350 kN m")]


class EnvelopePoint(InputModel):
    """A factored `moment`, positive where it stretches the FRP's face.

    `capacity` is the existing design strength there, where that differs from the section's.
    """

    position: Distance
    moment: Annotated[float, quantity("N mm", "any")]
    capacity: _PlausibleMoment | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_list(cls, data: Any) -> Any:
        if isinstance(data, list | tuple):
            if len(data) not in (2, 3):
                raise ValueError("must be [position, moment] or [position, moment, capacity]")
            return dict(zip(("position", "moment", "capacity"), data, strict=False))
        return data


class Brief(FactorChoices):
    """One of a factored `moment`, a factored total `load` and an `envelope`.

    `dead_moment` and `live_moment` are unfactored. Alone, they give the factored moment.
    """

    moment: _PlausibleMoment | None = None
    dead_moment: _PlausibleMoment | None = None
    live_moment: _PlausibleMoment | None = None
    load: Annotated[Force, plausible(1000, 1e9, "N", "120 kN")] | None = None
    envelope: Annotated[tuple[EnvelopePoint, ...], Field(max_length=10_000)] | None = None
    end_at: Annotated[Literal["safe", "zero-moment"], ANY_SPELLING] = "safe"
    end_reduction: Factor = SHEAR_REDUCTION
    rounding: Annotated[Length, plausible(1, 5000, "mm", "0.5 ft")] = 10.0

    @model_validator(mode="after")
    def _check_demand(self) -> Self:
        given = [name for name in ("moment", "load", "envelope") if getattr(self, name) is not None]
        if self.dead_moment is None and self.live_moment is not None:
            raise ValueError("dead_moment: missing, though live_moment is given")
        if self.live_moment is None and self.dead_moment is not None:
            raise ValueError("live_moment: missing, though dead_moment is given")
        if not given:
            if self.dead_moment is None or self.live_moment is None:
                raise ValueError(
                    "moment: missing (or give dead_moment and live_moment, load, or envelope)"
                )
            dead, live = self.dead_moment, self.live_moment
            self._derive(moment=max(1.4 * dead, 1.2 * dead + 1.6 * live))
        if len(given) > 1:
            raise ValueError(f"{given[0]}: give either this or {given[1]}")
        if self.envelope is not None:
            if len(self.envelope) < 2:
                raise ValueError("envelope: needs at least two points")
            for index, (last, point) in enumerate(pairwise(self.envelope), start=1):
                if point.position <= last.position:
                    raise ValueError(f"envelope.{index}.position: must be beyond the one before")
            if max(point.moment for point in self.envelope) < 1e5:
                raise ValueError(
                    "envelope: no moment reaches 0.1 kN m; moments that stretch the FRP's face "
                    'are positive, and a bare number is in N mm, or give a unit, as in "350 kN m"'
                )
            if self.envelope[-1].position - self.envelope[0].position < 500:
                raise ValueError('envelope: shorter than 500 mm; give units, as in "12 m"')
        return self
