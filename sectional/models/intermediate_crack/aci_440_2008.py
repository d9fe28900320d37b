"""The debonding strains and development lengths of ACI 440.2R-08."""

import numpy as np

from sectional.beam.frp import BondedFrp, NsmBar
from sectional.models.model import Case, Criterion, Model, Values

_NSM_BOND_STRENGTH = 6.9


def aci_440_2008_bonded_strain(
    *, concrete_strength: Values, frp_modulus: Values, thickness: Values, rupture_strain: Values
) -> Values:
    """`thickness` is that of all the plies. Plates side by side are not plies."""
    debonding = 0.41 * np.sqrt(concrete_strength / (frp_modulus * thickness))
    return np.minimum(debonding, 0.9 * rupture_strain)


def aci_440_2008_nsm_strain(*, rupture_strain: Values) -> Values:
    """The debonding strain of an NSM strip or bar."""
    return 0.7 * rupture_strain


def aci_440_2008_bonded_length(
    *, concrete_strength: Values, frp_modulus: Values, thickness: Values
) -> Values:
    """The development length of a plate or sheet."""
    return np.sqrt(frp_modulus * thickness / np.sqrt(concrete_strength))


def aci_440_2008_nsm_length(*, area: Values, perimeter: Values, stress: Values) -> Values:
    """The development length of one strip or bar, at a bond stress of 6.9 MPa."""
    return area * stress / (perimeter * _NSM_BOND_STRENGTH)


def development_length(case: Case) -> float:
    frp, joint = case.frp, case.joint
    if isinstance(frp, BondedFrp):
        return float(aci_440_2008_bonded_length(**_plate(case)))
    perimeter = (
        np.pi * frp.diameter if isinstance(frp, NsmBar) else 2 * (frp.thickness + frp.height)
    )
    stress = frp.modulus * aci_440_2008_nsm_strain(rupture_strain=frp.rupture_strain)
    return float(aci_440_2008_nsm_length(area=joint.area, perimeter=perimeter, stress=stress))


def _plate(case: Case) -> dict[str, float]:
    return {
        "concrete_strength": case.beam.concrete.strength,
        "frp_modulus": case.frp.modulus,
        "thickness": case.joint.thickness,
    }


def _criterion(case: Case) -> Criterion:
    values = {"rupture_strain": case.frp.rupture_strain}
    if isinstance(case.frp, BondedFrp):
        values |= _plate(case)
        strain = aci_440_2008_bonded_strain(**values)
        limit = (
            "min(0.41 * sqrt(concrete_strength / (frp_modulus * thickness)), 0.9 * rupture_strain)"
        )
    else:
        strain = aci_440_2008_nsm_strain(**values)
        limit = "0.7 * rupture_strain"
    needed, given = development_length(case), case.beam.anchorage_length
    short = f"the FRP runs {given:.0f} mm past the peak moment, and needs {needed:.0f} mm"
    return Criterion(
        float(strain),
        warnings=[short] if given < needed else [],
        values=values,
        working=["rupture_strain = frp_strength / frp_modulus", f"frp_strain = {limit}"],
    )


ACI_440_2008 = Model(
    id="aci-440-2008",
    mode="intermediate-crack",
    criterion=_criterion,
    citation="ACI 440.2R-08, from Alexy (2009), Eqs. 2-3 and 2-4",
    equation="bonded: ε = 0.41 √(fc / (n Ef tf)) ≤ 0.9 εfu; NSM: ε = 0.7 εfu",
    validity="FRP that runs a development length past the peak moment",
    forms=("design",),
)
