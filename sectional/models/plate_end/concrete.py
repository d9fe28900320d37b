"""The strength of the concrete beside the end of the FRP."""

import math

from sectional.beam.materials import Concrete
from sectional.models.model import Values

MOHR_COULOMB_WORKING = (
    "shear_strength = concrete_strength * tensile_strength / (concrete_strength + tensile_strength)"
)


def tensile_strength(concrete: Concrete) -> tuple[float, list[str]]:
    """As given, else Eq. 4.21 of Vasquez (2008); and the assumption, if one was made."""
    if concrete.tensile_strength:
        return concrete.tensile_strength, []
    return 0.53 * math.sqrt(concrete.strength), ["tensile strength: 0.53 √fc"]


def mohr_coulomb_shear(concrete_strength: Values, tensile_strength: Values) -> Values:
    """The strength in pure shear."""
    return concrete_strength * tensile_strength / (concrete_strength + tensile_strength)
