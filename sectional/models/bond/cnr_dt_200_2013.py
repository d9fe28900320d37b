"""The debonding stresses of CNR-DT 200 R1 (2013), as the program SezioniCA.Az has them.

That its equations are those of R1 is recalled, as are the short bond and kq = 1 for point loads.
"""

import numpy as np

from sectional.beam.frp import BondedFrp
from sectional.models.model import Case, Criterion, Model, NoAnswer, Values

# The factors on the fracture energy, in mm.
PRECURED, WET_LAY_UP, AT_A_CRACK = 0.023, 0.037, 0.10

_NO_FACTORS = "no partial factor; the guide divides the stress by 1.2 to 1.5"
_ENERGY = (
    "width_factor = max(sqrt((2 - max(width_ratio, 0.25)) / (1 + max(width_ratio, 0.25))), 1)",
    "fracture_energy = width_factor * coefficient * sqrt(concrete_strength * tensile_strength)",
)


def cnr_dt_200_2013_energy(
    *,
    concrete_strength: Values,
    tensile_strength: Values,
    width_ratio: Values,
    coefficient: float = PRECURED,
) -> Values:
    """The fracture energy (N/mm). `width_ratio` is the plate's width over the concrete's.

    `coefficient` is kG: 0.023 for the end of a precured plate, 0.037 for that of a wet lay-up
    sheet, and 0.10 at an intermediate crack.
    """
    ratio = np.maximum(width_ratio, 0.25)
    width_factor = np.maximum(np.sqrt((2 - ratio) / (1 + ratio)), 1)
    return width_factor * coefficient * np.sqrt(concrete_strength * tensile_strength)


def cnr_dt_200_2013_stress(
    *, fracture_energy: Values, frp_modulus: Values, thickness: Values, partial_factor: float = 1.0
) -> Values:
    """The FRP stress (MPa) that a long bond anchors."""
    return np.sqrt(2 * frp_modulus * fracture_energy / thickness) / partial_factor


def cnr_dt_200_2013_length(
    *, fracture_energy: Values, frp_modulus: Values, thickness: Values
) -> Values:
    """The bond length (mm) that anchors the whole stress."""
    bond_strength = 2 * fracture_energy / 0.25
    length = np.pi * np.sqrt(frp_modulus * thickness * fracture_energy / 2) / (1.25 * bond_strength)
    return np.maximum(length, 200)


def _bond(case: Case, coefficient: float) -> tuple[dict[str, float], dict[str, float], list[str]]:
    """The inputs of the stress and the length, those of the energy, and what was assumed."""
    plate, concrete = case.frp_as(BondedFrp), case.beam.concrete
    if not concrete.tensile_strength and concrete.strength <= 8:
        raise NoAnswer("needs concrete.tensile_strength for a strength of 8 MPa or less")
    inputs = {
        "concrete_strength": concrete.strength,
        "tensile_strength": concrete.tensile_strength or 0.3 * (concrete.strength - 8) ** (2 / 3),
        "width_ratio": plate.width / (case.joint.concrete_width or plate.width),
        "coefficient": coefficient,
    }
    bond = {
        "fracture_energy": float(cnr_dt_200_2013_energy(**inputs)),
        "frp_modulus": plate.modulus,
        "thickness": plate.total_thickness,
    }
    assumed = [] if concrete.tensile_strength else ["tensile strength: 0.30 (fc - 8)^(2/3)"]
    return bond, inputs, [*assumed, _NO_FACTORS]


def _at_a_crack(case: Case) -> Criterion:
    bond, inputs, assumed = _bond(case, AT_A_CRACK)
    factor = 1.25 if case.beam.loading.kind == "uniform" else 1.0
    return Criterion(
        frp_strain=factor * float(cnr_dt_200_2013_stress(**bond)) / case.frp.modulus,
        assumed=assumed,
        values=inputs | bond,
        working=[
            *_ENERGY,
            f"stress = {factor:g} * sqrt(2 * frp_modulus * fracture_energy / thickness)",
            "frp_strain = stress / frp_modulus",
        ],
    )


def _at_the_end(case: Case) -> Criterion:
    bond, inputs, assumed = _bond(case, PRECURED)
    needed = float(cnr_dt_200_2013_length(**bond))
    length = min(needed, case.beam.frp_half_length)
    share = length / needed
    return Criterion(
        frp_strain=float(cnr_dt_200_2013_stress(**bond)) * share * (2 - share) / case.frp.modulus,
        position=case.frp.end_distance + length,
        assumed=[*assumed, "a precured plate; a wet lay-up sheet anchors 27 % more"],
        values=inputs | bond | {"critical_length": needed},
        working=[
            *_ENERGY,
            "bond_stress = 2 * fracture_energy / 0.25",
            "critical_length = max(pi * sqrt(frp_modulus * thickness * fracture_energy / 2)"
            " / (1.25 * bond_stress), 200)",
            "length_ratio = min(length / critical_length, 1)",
            "stress = sqrt(2 * frp_modulus * fracture_energy / thickness)"
            " * length_ratio * (2 - length_ratio)",
            "frp_strain = stress / frp_modulus",
        ],
    )


_CITATION = "CNR-DT 200 R1 (2013), as a public program gives it; partly recalled"

CNR_DT_200_2013 = Model(
    id="cnr-dt-200-2013",
    mode="intermediate-crack",
    criterion=_at_a_crack,
    citation=_CITATION,
    equation="stress = kq √(2 Ef kb 0.10 √(fc fct) / tf), kq = 1.25 under uniform load, else 1",
    validity="bonded FRP",
    techniques=("bonded",),
    forms=("design",),
)
CNR_DT_200_END_2013 = Model(
    id="cnr-dt-200-end-2013",
    mode="plate-end",
    criterion=_at_the_end,
    citation=_CITATION,
    equation="stress = √(2 Ef kb 0.023 √(fc fct) / tf), one bond length from the end",
    validity="bonded FRP; it takes the section there as cracked",
    techniques=("bonded",),
    forms=("design",),
    lower_bound=True,
)
