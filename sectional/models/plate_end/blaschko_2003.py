"""The anchorage of an NSM strip, failing in the adhesive: Blaschko (2003)."""

from dataclasses import replace

import numpy as np

from sectional.models.joint import Joint
from sectional.models.model import Case, Criterion, Model, NoAnswer, Values, outside


def blaschko_2003_force(
    *, height: Values, adhesive_shear_strength: Values, edge_distance: Values, length: Values
) -> Values:
    """The characteristic force in one strip. The branch beyond 115 mm is recalled."""
    edge = np.minimum(edge_distance, 150)
    short = length * (0.4 - 0.0015 * length)
    long = 26.2 + 0.065 * np.tanh(edge / 70) * (length - 115)
    return height * adhesive_shear_strength * edge**0.25 * np.where(length <= 115, short, long)


def _bond_strength(joint: Joint, design: bool) -> Criterion:
    if joint.adhesive_shear_strength is None:
        raise NoAnswer("needs adhesive.shear_strength")
    if joint.edge_distance is None:
        raise NoAnswer("needs the edge distance")
    values = {
        "height": joint.width,
        "adhesive_shear_strength": joint.adhesive_shear_strength,
        "edge_distance": joint.edge_distance,
        "length": joint.length,
    }
    by_length = "(26.2 + 0.065 * tanh(min(edge_distance, 150) / 70) * (length - 115))"
    if joint.length <= 115:
        by_length = "length * (0.4 - 0.0015 * length)"
    return Criterion(
        frp_strain=float(blaschko_2003_force(**values)) / joint.rigidity,
        warnings=outside("adhesive.shear_strength", joint.adhesive_shear_strength, 20, 25, "MPa"),
        values=values,
        working=[
            f"force = height * adhesive_shear_strength * min(edge_distance, 150)**0.25"
            f" * {by_length}",
            "frp_strain = force / (frp_modulus * unit_area)",
        ],
    )


def _criterion(case: Case) -> Criterion:
    if not case.beam.anchorage_length:
        raise NoAnswer("no FRP lies in the shear span")
    return _bond_strength(replace(case.joint, length=case.beam.anchorage_length), True)


BLASCHKO_2003 = Model(
    id="blaschko-2003",
    mode="plate-end",
    criterion=_criterion,
    citation="Blaschko (2003), from Alexy (2009), Eq. 2-26; Eq. 2-27 recalled",
    equation="F = h τk ar^0.25 L (0.4 - 0.0015 L) up to L = 115, "
    "then h τk ar^0.25 (26.2 + 0.065 tanh(ar/70) (L - 115))",
    validity="NSM strips; τk 20-25; an edge distance beyond 150 does not count",
    techniques=("nsm-strip",),
    forms=("design",),
    bond_strength=_bond_strength,
)
