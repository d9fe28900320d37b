"""The bond strength of an NSM strip: Zhang, Teng and Yu (2014). The equations are recalled."""

import numpy as np

from sectional.models.joint import Joint
from sectional.models.model import Criterion, Model, NoAnswer, Values


def zhang_2014_force(
    *,
    concrete_strength: Values,
    rigidity: Values,
    groove_width: Values,
    groove_depth: Values,
    length: Values = np.inf,
) -> Values:
    """The force in one strip, whose bond acts on the groove's three sides. `rigidity` is Ef Af."""
    shape, perimeter = groove_depth / groove_width, groove_width + 2 * groove_depth
    fracture_energy = 0.40 * shape**0.422 * concrete_strength**0.619
    peak_stress = 1.15 * shape**0.138 * concrete_strength**0.613
    force = np.sqrt(2 * fracture_energy * rigidity * perimeter)
    share = np.minimum(length / (1.66 * force / (peak_stress * perimeter)), 1)
    return force * share * (2.08 - 1.08 * share)


_WORKING = (
    "perimeter = groove_width + 2 * groove_depth",
    "fracture_energy = 0.40 * (groove_depth / groove_width)**0.422 * concrete_strength**0.619",
    "bond_stress = 1.15 * (groove_depth / groove_width)**0.138 * concrete_strength**0.613",
    "full_force = sqrt(2 * fracture_energy * rigidity * perimeter)",
    "critical_length = 1.66 * full_force / (bond_stress * perimeter)",
    "length_ratio = min(length / critical_length, 1)",
    "force = full_force * length_ratio * (2.08 - 1.08 * length_ratio)",
    "frp_strain = force / rigidity",
)


def _bond_strength(joint: Joint, design: bool) -> Criterion:
    if joint.groove_width is None or joint.groove_depth is None:
        raise NoAnswer("needs the groove's width and depth")
    values = {
        "concrete_strength": joint.concrete_strength,
        "rigidity": joint.rigidity,
        "groove_width": joint.groove_width,
        "groove_depth": joint.groove_depth,
        "length": joint.length,
    }
    force = float(zhang_2014_force(**values))
    stocky = joint.width < 5 * joint.thickness
    return Criterion(
        frp_strain=force / joint.rigidity,
        warnings=["the strip is under five times as high as thick"] if stocky else [],
        values=values | {"force": force},
        working=_WORKING,
    )


ZHANG_2014 = Model(
    id="zhang-2014",
    mode="intermediate-crack",
    criterion=lambda case: _bond_strength(case.joint, case.design),
    citation="Zhang, Teng and Yu (2014), recalled",
    equation="F = βL √(2 Gf Ef Af C), Gf = 0.40 (groove depth/width)^0.422 fc^0.619",
    validity="NSM strips at least five times as high as thick; made for pull tests",
    techniques=("nsm-strip",),
    bond_strength=_bond_strength,
)
