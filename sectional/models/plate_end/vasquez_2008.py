"""The stresses at the end of an NSM strip: Vasquez (2008), chapter 4."""

import functools

import numpy as np

from sectional.beam.frp import NsmStrip
from sectional.models.model import Case, Criterion, Model, NoAnswer, Values, outside
from sectional.models.plate_end.concrete import (
    MOHR_COULOMB_WORKING,
    mohr_coulomb_shear,
    tensile_strength,
)


def vasquez_2008_stresses(
    *, curvature: Values, lever_arm: Values, thickness: Values, height: Values, frp_modulus: Values
) -> tuple[Values, Values]:
    """The shear stresses from the strip's bending and from its tension, Eqs. 4.9 and 4.20.

    `lever_arm` runs from the centroid of the uncracked section to that of the strip.
    """
    bending = 8 * curvature * frp_modulus * (thickness * height**3 / 12) / (np.pi * height**3)
    resisting_area = 2 * height * 70 * np.log(2 * thickness)
    return bending, frp_modulus * thickness * height * lever_arm * curvature / resisting_area


def vasquez_2008_curvature(
    *,
    shear_strength: Values,
    tensile_strength: Values,
    lever_arm: Values,
    thickness: Values,
    height: Values,
    frp_modulus: Values,
) -> Values:
    """The curvature at which sqrt(fct²/4 + txy² + txz²) reaches the shear strength, Eq. 4.29."""
    per_curvature = vasquez_2008_stresses(
        curvature=1.0,
        lever_arm=lever_arm,
        thickness=thickness,
        height=height,
        frp_modulus=frp_modulus,
    )
    return np.sqrt(shear_strength**2 - tensile_strength**2 / 4) / np.hypot(*per_curvature)


def _criterion(case: Case, mattock_hawkins: bool = False) -> Criterion:
    beam, strip = case.beam, case.frp_as(NsmStrip)
    if strip.face != "soffit":
        raise NoAnswer("for FRP on the soffit only")
    if strip.thickness <= 0.5:
        raise NoAnswer("its resisting length vanishes for strips of 0.5 mm or less")
    tensile, assumed = tensile_strength(beam.concrete)
    shear = mohr_coulomb_shear(beam.concrete.strength, tensile)
    values = {
        "shear_strength": 1.06 * tensile if mattock_hawkins else float(shear),
        "tensile_strength": tensile,
        "lever_arm": beam.frp_depth - case.elastic.uncracked_axis_depth,
        "thickness": strip.thickness,
        "height": strip.height,
        "frp_modulus": strip.modulus,
    }
    curvature = float(vasquez_2008_curvature(**values))
    warnings = [
        *outside("frp.thickness", strip.thickness, 1.2, 10, "mm"),
        *outside("frp.height", strip.height, 10, 25, "mm"),
        *outside("frp.modulus", strip.modulus, 128_500, 170_000, "MPa"),
        *outside("concrete.strength", beam.concrete.strength, 35, 60, "MPa"),
    ]
    if mattock_hawkins:
        warnings.append("the criterion needs a normal stress of 0.66 fct, and has 0.5 fct")
    return Criterion(
        frp_strain=curvature * abs(values["lever_arm"]),
        load=case.elastic.moment_at_curvature(curvature) / case.end_lever,
        position=strip.end_distance,
        warnings=warnings,
        assumed=assumed,
        values=values,
        working=[
            "shear_strength = 1.06 * tensile_strength" if mattock_hawkins else MOHR_COULOMB_WORKING,
            "curvature = sqrt(shear_strength**2 - tensile_strength**2 / 4)"
            " / (frp_modulus * thickness"
            " * sqrt((2 / (3 * pi))**2 + (lever_arm / (140 * log(2 * thickness)))**2))",
            "load = curvature * concrete_modulus * effective_inertia / moment_arm",
        ],
    )


VASQUEZ_2008 = Model(
    id="vasquez-2008",
    mode="plate-end",
    criterion=_criterion,
    citation="Vasquez (2008), Eqs. 4.8-4.30",
    equation="√(fct²/4 + τxy² + τxz²) = fc fct / (fc + fct)",
    validity="NSM strips; thickness 1.2-10, height 10-25, Ef 128.5-170 GPa, fc 35-60",
    techniques=("nsm-strip",),
    blind_to_shear=True,
)
VASQUEZ_MATTOCK_HAWKINS_2008 = Model(
    id="vasquez-mattock-hawkins-2008",
    mode="plate-end",
    criterion=functools.partial(_criterion, mattock_hawkins=True),
    citation="Vasquez (2008), Eq. 4.40, after Mattock and Hawkins (1972)",
    equation="√(fct²/4 + τxy² + τxz²) = 1.06 fct",
    validity="never met: the criterion's condition on the normal stress fails at a strip end",
    techniques=("nsm-strip",),
    blind_to_shear=True,
)
