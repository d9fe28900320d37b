"""One model's answer for one beam."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from sectional.analysis.bonding import bonded_layers
from sectional.analysis.equilibrium import SectionState, at_failure
from sectional.models.model import (
    CannotOccur,
    Case,
    Criterion,
    Form,
    Mode,
    Model,
    NoAnswer,
    NoStrength,
)


@dataclass(frozen=True)
class Prediction:
    """`load` is the total on the beam, and `moment` the largest moment under it.

    `frp_strain` is the model's own limit, at `position` from the support; None if it has none.
    `preceded_by` is "rupture" or "crushing" if that comes first. Where it stops the section short
    of the strain, `load` is the load that it stops at.
    """

    id: str
    mode: Mode
    frp_strain: float | None
    moment: float
    load: float
    in_range: bool
    form: Form
    position: float
    preceded_by: str | None
    warnings: tuple[str, ...]
    assumed: tuple[str, ...]
    values: Mapping[str, float]

    @property
    def model(self) -> str:
        return self.id


@dataclass(frozen=True)
class Skipped:
    """A model that does not apply, or lacks an input.

    `meaning` is "cannot-occur" if its way of failing does not arise in this beam, "no-strength"
    if its limit has fallen to zero, and otherwise "unknown".
    """

    id: str
    mode: Mode
    reason: str
    meaning: Literal["unknown", "cannot-occur", "no-strength"] = "unknown"


def criterion_of(model: Model, case: Case) -> Criterion:
    """Raises `NoAnswer` if the model does not apply."""
    frp = case.beam.frp
    if model.needs_frp and frp is None:
        raise NoAnswer("the beam has no FRP")
    if frp is not None and frp.technique not in model.techniques:
        raise NoAnswer(f"for {' and '.join(model.techniques)} FRP only")
    return model.criterion(case)


def section_at_strain(model: Model, case: Case, position: float, strain: float) -> SectionState:
    """The section at a position when its FRP reaches a strain, or fails short of it."""
    loading = case.beam.loading
    share = loading.moment_per_load(position) / loading.peak_moment_per_load
    return at_failure(bonded_layers(case.beam, case.law or model.law, share), strain)


def predict(model: Model, case: Case) -> Prediction | Skipped:
    try:
        criterion = criterion_of(model, case)
    except CannotOccur as reason:
        return Skipped(model.id, model.mode, str(reason), "cannot-occur")
    except NoStrength as reason:
        return Skipped(model.id, model.mode, str(reason), "no-strength")
    except NoAnswer as reason:
        return Skipped(model.id, model.mode, str(reason))
    loading, flexure = case.beam.loading, case.flexure
    position = loading.shear_span if criterion.position is None else criterion.position
    peak_lever = loading.peak_moment_per_load
    strain, load = criterion.frp_strain or math.inf, criterion.load
    preceded_by: str | None = None
    if load is None:
        state = section_at_strain(model, case, position, strain)
        load = state.moment / loading.moment_per_load(position)
        preceded_by = None if state.limit == "frp-strain" else state.limit
    if model.mode in ("rupture", "crushing"):
        preceded_by = None if flexure.limit == model.mode else flexure.limit
    elif model.id != "unstrengthened" and load * peak_lever > flexure.moment and case.beam.frp:
        preceded_by = flexure.limit
    over_reinforced = model.mode == "yield" and not case.bare.steel_yielded
    return Prediction(
        id=model.id,
        mode="crushing" if over_reinforced else model.mode,
        frp_strain=strain if math.isfinite(strain) else None,
        moment=load * peak_lever,
        load=load,
        in_range=not criterion.warnings,
        form=model.form_for(case.design),
        position=position,
        preceded_by=preceded_by,
        warnings=tuple(criterion.warnings),
        assumed=tuple(criterion.assumed),
        values=dict(criterion.values),
    )
