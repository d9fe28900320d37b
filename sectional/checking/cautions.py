"""What qualifies the governing load: modes that may come earlier, and notes on the models."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from sectional.analysis.capacity import least_stirrup_share
from sectional.checking.prediction import Prediction, predict
from sectional.models.catalogue import LOW_FOR_BEAMS
from sectional.models.model import END_MODES, Case, Mode, Model

# No model tells apart loads that are this close.
_CLOSE = 1.1


@dataclass(frozen=True)
class Caution:
    """A way of failing that may come before the governing load.

    `kind` says why. It is "not-checked" if no model speaks for the mode, "unsafe-model" if the
    only one is known to be too high there, "out-of-range" if that one is outside its range,
    "assumed" if it rests on a guess at an input, and "lower-bound" if a conservative model gives
    less. `load` is the least total load (N) at which the mode may come, where one is known.
    `models` are the ids behind it.
    """

    mode: Mode
    kind: Literal["not-checked", "unsafe-model", "out-of-range", "assumed", "lower-bound"]
    message: str
    load: float | None = None
    models: tuple[str, ...] = ()


def not_checked(mode: Mode, why: str, models: Sequence[str] = ()) -> Caution:
    return Caution(mode, "not-checked", f"{mode} is not checked ({why})", None, tuple(models))


@dataclass(frozen=True)
class Findings:
    """Every model's answer for a case. `first` is the least of those `chosen` to govern."""

    case: Case
    models: Mapping[str, Model]
    found: Mapping[str, Prediction]
    chosen: Sequence[Prediction]
    first: Prediction
    governing: Prediction

    def cautions(self) -> Iterator[Caution]:
        yield from self._lower_bounds()
        for answer in self.chosen:
            if answer.mode in END_MODES:
                yield from self._of_the_end(answer)
            # A deep beam is outside the shear models' range, but on the safe side.
            safe = answer.mode == "shear" and all("deep beam" in w for w in answer.warnings)
            if not answer.in_range and not safe:
                message = f"{answer.mode} is checked only by {answer.id}, outside its range"
                yield Caution(answer.mode, "out-of-range", message, None, (answer.id,))
        if self.case.beam.extra_frp:
            why = "for extra_frp: debonding limits come from [frp], and every layer is taken to "
            yield not_checked("plate-end", why + "run as far as it")

    def notes(self) -> Iterator[str]:
        beam, first = self.case.beam, self.first
        if self.case.design and first.form == "mean":
            yield f"{first.id} has no design form: its load is a mean value"
        for rival in self.chosen:
            if rival is not first and not rival.preceded_by and rival.load < _CLOSE * first.load:
                yield (
                    f"{rival.mode} ({rival.id}) is only {rival.load / first.load - 1:.1%} above "
                    f"{first.mode}: either may come first"
                )
        if first.id in LOW_FOR_BEAMS:
            gain = self.case.flexure.moment / first.moment - 1
            yield (
                f"{first.id} comes from pull tests and tends to be low for beams: with perfect "
                f"bond this one carries {gain:.0%} more"
            )
        stepped = any(answer.id == "aci-318-19-shear" for answer in self.chosen)
        if stepped and 0 < (share := least_stirrup_share(beam)) < _CLOSE:
            yield (
                f"the stirrups are {share:.0%} of ACI 318-19's least, which grows with the "
                "concrete's strength: below it, that code's shear strength falls in one step"
            )
        if beam.wraps:
            yield (
                "the wraps are credited with nothing here, neither shear nor anchorage of the "
                "FRP: debond assess checks them for both"
            )

    def _lower_bounds(self) -> Iterator[Caution]:
        lower = [
            bound
            for bound in sorted(self.found.values(), key=lambda bound: bound.load)
            if bound not in self.chosen and not bound.preceded_by and bound.load < self.first.load
        ]
        ends = [bound for bound in lower if self.models[bound.id].lower_bound]
        if ends:
            shares = dict.fromkeys(f"{ends[i].load / self.governing.load:.0%}" for i in (0, -1))
            by = ends[0].id if len(ends) == 1 else f"{len(ends)} models"
            advice = (
                "check that the wraps anchor the FRP's ends"
                if self.case.beam.wraps
                else "anchor the FRP's ends, as with U-wraps"
            )
            yield Caution(
                "plate-end",
                "lower-bound",
                f"plate-end debonding may come first, at {' to '.join(shares)} of this load by "
                f"{by}, on the safe side: {advice}",
                ends[0].load,
                tuple(bound.id for bound in ends),
            )
        for bound in [bound for bound in lower if bound.mode == "diagonal-crack"][:1]:
            message = (
                f"{bound.id}, a lower bound, has the FRP debond at a diagonal crack at "
                f"{bound.load / self.governing.load:.0%} of this load"
            )
            yield Caution(bound.mode, "lower-bound", message, bound.load, (bound.id,))

    def _of_the_end(self, answer: Prediction) -> Iterator[Caution]:
        beam, model = self.case.beam, self.models[answer.id]
        if model.blind_to_shear and "teng-yao-2007" not in self.found:
            message = (
                f"{answer.mode} is checked only by {answer.id}, which sees no shear and is far "
                "too high for FRP that ends near a support"
            )
            yield Caution(answer.mode, "unsafe-model", message, None, (answer.id,))
        if answer.mode == "cover-separation" and not all(b.is_counted for b in beam.tension_bars):
            message = (
                f"{answer.mode} rests on a guess at the number of bars, and comes earlier with "
                "more of them: give their count and diameter"
            )
            doubled = predict(model, self._with_twice_the_bars())
            load = doubled.load if isinstance(doubled, Prediction) else math.inf
            earlier = load if load < self.first.load else None
            yield Caution(answer.mode, "assumed", message, earlier, (answer.id,))

    def _with_twice_the_bars(self) -> Case:
        beam = self.case.beam
        layers = [bars for bars in beam.bars if bars not in beam.tension_bars]
        for bars, row in zip(beam.tension_bars, beam.tension_rows, strict=True):
            count = math.ceil(2 * row.number)
            sized = {"count": count, "diameter": math.sqrt(4 * bars.area / (math.pi * count))}
            layers.append(bars if bars.is_counted else bars.model_copy(update=sized))
        return replace(self.case, beam=beam.model_copy(update={"bars": tuple(layers)}))
