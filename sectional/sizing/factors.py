"""The model and the code factors behind a design strength."""

from dataclasses import dataclass

from sectional.assessment.aci_440 import FLEXURE_FRP_REDUCTION
from sectional.assessment.brief import LEAST_CARBON_MODULUS, FactorChoices
from sectional.beam.frp import Frp
from sectional.errors import InputError
from sectional.models.catalogue import find_model
from sectional.models.intermediate_crack.texas_2000 import TEXAS_2000
from sectional.models.model import Model


@dataclass(frozen=True)
class Factors:
    """A `strength_reduction` of None falls from 0.9 to 0.65 with the steel's strain."""

    model: Model
    strength_reduction: float | None
    frp_reduction: float
    environmental_factor: float
    usable_area_share: float | None
    peak_strain: float | None = None


def factors_for(choices: FactorChoices, frp: Frp, default_model: str, table: str) -> Factors:
    model = find_model(choices.model or default_model, f"{table}.model")
    if model.mode != "intermediate-crack":
        raise InputError(f"{table}.model: {model.id} is not an intermediate-crack model")
    if model is TEXAS_2000:
        return Factors(
            model,
            strength_reduction=choices.strength_reduction or 0.85,
            frp_reduction=choices.frp_reduction or 1.0,
            environmental_factor=choices.environmental_factor or 1.0,
            usable_area_share=0.9,
        )
    known = choices.fibre or choices.environmental_factor
    if not known and frp.modulus < LEAST_CARBON_MODULUS:
        raise InputError(
            f"{table}.fibre: missing; with a modulus of {frp.modulus / 1000:g} GPa it may be "
            "carbon, glass or aramid"
        )
    # A characteristic form already holds the margin that ACI's factor on the FRP stands for.
    characteristic = len(model.forms) == 2
    return Factors(
        model,
        strength_reduction=choices.strength_reduction,
        frp_reduction=choices.frp_reduction or (1.0 if characteristic else FLEXURE_FRP_REDUCTION),
        environmental_factor=choices.environmental_factor_of(frp.modulus),
        usable_area_share=None,
        peak_strain=choices.peak_strain,
    )
