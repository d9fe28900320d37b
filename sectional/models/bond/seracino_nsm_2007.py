"""The regression of Seracino et al. (2007) on 36 pull tests of NSM strips."""

import numpy as np

from sectional.models.joint import Joint
from sectional.models.model import Criterion, Model, Values, outside


def seracino_nsm_2007_force(
    *,
    concrete_strength: Values,
    height: Values,
    thickness: Values,
    length: Values = np.inf,
    design: bool = False,
) -> Values:
    """The force in one strip. The factor for a bond under 200 mm is recalled."""
    factor = (0.16 if design else 0.19) * np.minimum(length / 200, 1)
    return 1000 * factor * np.sqrt(concrete_strength) * height**1.36 * thickness**0.21


def _bond_strength(joint: Joint, design: bool) -> Criterion:
    values = {
        "concrete_strength": joint.concrete_strength,
        "height": joint.width,
        "thickness": joint.thickness,
        "length": joint.length,
    }
    force = float(seracino_nsm_2007_force(**values, design=design))
    warnings = [
        *outside("concrete.strength", joint.concrete_strength, 30, 65, "MPa"),
        *outside("frp.height", joint.width, 10, 20, "mm"),
        *outside("frp.thickness", joint.thickness, 1.2, 2.4, "mm"),
    ]
    if joint.length < 200:
        warnings.append(f"a bond of {joint.length:.0f} mm is short of the 200 mm advised")
    working = [
        f"force = 1000 * {0.16 if design else 0.19} * min(length / 200, 1)"
        " * sqrt(concrete_strength) * height**1.36 * thickness**0.21",
        "frp_strain = force / (frp_modulus * unit_area)",
    ]
    values["force"] = force
    return Criterion(force / joint.rigidity, warnings=warnings, values=values, working=working)


SERACINO_NSM_2007 = Model(
    id="seracino-nsm-2007",
    mode="intermediate-crack",
    criterion=lambda case: _bond_strength(case.joint, case.design),
    citation="Seracino et al. (2007), from Alexy (2009), Eq. 2-47; Eq. 2-48 recalled",
    equation="F = 1000 k β √fc h^1.36 t^0.21, k = 0.19 or 0.16, β = min(L/200, 1)",
    validity="NSM strips; fc 30-65, height 10-20, thickness 1.2-2.4, L from 200",
    techniques=("nsm-strip", "nsm-bar"),
    forms=("mean", "design"),
    bond_strength=_bond_strength,
)
