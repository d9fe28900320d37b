"""Splitting around a round NSM bar: Hassan and Rizkalla (2004)."""

from sectional.beam.frp import NsmBar
from sectional.models.bond.groove_factors import stress_factors
from sectional.models.model import Case, Criterion, Model, NoAnswer, Values
from sectional.models.plate_end.concrete import tensile_strength

USABLE_STRENGTH = 0.4  # the paper's cautious share of the bar's strength


def hassan_rizkalla_2004_bond_stress(
    *, tensile_strength: Values, stress_factor: Values, friction: Values = 0.5
) -> Values:
    """The bond stress that splits the concrete (factor G1) or, recalled, the adhesive (G2)."""
    return friction * tensile_strength / stress_factor


def hassan_rizkalla_2004_length(*, diameter: Values, stress: Values, bond_stress: Values) -> Values:
    """The length that develops a stress in the bar."""
    return diameter * stress / (4 * bond_stress)


def splitting(case: Case) -> Criterion:
    """The strain that the anchorage can develop; `values` has the development length."""
    bar, adhesive = case.frp_as(NsmBar), case.beam.adhesive
    if not case.beam.anchorage_length:
        raise NoAnswer("no FRP lies in the shear span")
    tensile, assumed = tensile_strength(case.beam.concrete)
    values = {"tensile_strength": tensile}
    strength_for = {"concrete_stress_factor": "tensile_strength"}
    if adhesive and adhesive.tensile_strength:
        values["adhesive_strength"] = adhesive.tensile_strength
        strength_for["adhesive_stress_factor"] = "adhesive_strength"
    else:
        assumed.append("the adhesive does not split (no tensile strength)")
    factors = stress_factors(case, list(strength_for))
    values |= factors.values
    bond_stress = min(
        hassan_rizkalla_2004_bond_stress(
            tensile_strength=values[strength], stress_factor=values[factor]
        )
        for factor, strength in strength_for.items()
    )
    bond = {
        "diameter": bar.diameter,
        "stress": USABLE_STRENGTH * bar.strength,
        "bond_stress": float(bond_stress),
    }
    length = float(hassan_rizkalla_2004_length(**bond))
    pressures = ", ".join(f"{strength} / {factor}" for factor, strength in strength_for.items())
    return Criterion(
        frp_strain=bond["stress"] / bar.modulus * min(case.beam.anchorage_length / length, 1),
        warnings=factors.warnings,
        assumed=[*assumed, *factors.assumed, "friction between bar and adhesive: 0.5"],
        values=values | bond | {"development_length": length},
        working=[
            *factors.working,
            f"stress = {USABLE_STRENGTH} * frp_strength",
            f"bond_stress = 0.5 * {f'min({pressures})' if len(strength_for) > 1 else pressures}",
            "development_length = diameter * stress / (4 * bond_stress)",
            "frp_strain = stress / frp_modulus * min(anchorage_length / development_length, 1)",
        ],
    )


HASSAN_RIZKALLA_2004 = Model(
    id="hassan-rizkalla-2004",
    mode="intermediate-crack",
    criterion=splitting,
    citation="Hassan and Rizkalla (2004), Eq. 9; the adhesive's limit and the length recalled",
    equation="τ = μ min(fct/G1, fa/G2); stress = 4 τ L / d ≤ 0.4 ffu",
    validity="round NSM CFRP bars; G1 and G2 as given, else fitted to FE analyses of the groove",
    techniques=("nsm-bar",),
    forms=("design",),
)
