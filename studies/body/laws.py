"""The materials, bond laws and interface laws that an input can name, and the keys of each.

A key that is left out takes the default of the `fem` class, so that there is one set of
constants.
"""

from collections.abc import Callable, Mapping
from typing import Annotated, ClassVar, Literal, Self

from pydantic import model_validator

import fem
from sectional.beam.materials import Concrete
from sectional.inputs import (
    ConcreteStrength,
    Distance,
    InputModel,
    Length,
    Modulus,
    Number,
    Stress,
    YieldStrength,
    plausible,
    quantity,
)
from sectional.inputs.model import ANY_SPELLING

Signed = Annotated[float, quantity("", "any")]
StressOrZero = Annotated[float, quantity("MPa", "non-negative")]
Energy = Annotated[float, quantity("N/mm"), plausible(1e-4, 20, "N/mm", "70 N/m")]
BondStrength = Annotated[Stress, plausible(0.01, 200, "MPa", "400 psi")]
Softening = Annotated[Literal["hordijk", "linear"], ANY_SPELLING]
_SteelModulus = Annotated[Stress, plausible(50_000, 250_000, "MPa", "200 GPa")]
_MatrixModulus = Annotated[Stress, plausible(100, 1_000_000, "MPa", "5 GPa")]
_FibreStrength = Annotated[Stress, plausible(50, 10_000, "MPa", "300 ksi")]
_Direction = tuple[Signed, Signed, Signed]
_Stiffness = Annotated[float, quantity("MPa/mm")]


class Keys(InputModel):
    makes: ClassVar[Callable[..., fem.Material]]

    def build(self) -> fem.Material:
        given = {key: value for key, value in self if value is not None and key != "cube_strength"}
        try:
            return type(self).makes(**given)
        except fem.ModelError as error:
            raise ValueError(str(error).partition(".")[2]) from None


Catalogue = Mapping[str, type[Keys]]


class _Concrete(Keys, Concrete):
    makes = fem.Concrete
    poisson: Signed | None = None
    crushing_energy: Annotated[float, quantity("N/mm"), plausible(1, 1000, "N/mm")] | None = None
    crack_model: Annotated[Literal["fixed", "rotating"], ANY_SPELLING] | None = None
    softening: Softening | None = None
    shear_law: Annotated[Literal["mixed-mode", "secant", "power"], ANY_SPELLING] | None = None
    shear_factor: Number | None = None
    shear_exponent: Number | None = None
    fixing_share: Signed | None = None
    interlock: bool | None = None
    interlock_law: Annotated[Literal["fading", "contact-density"], ANY_SPELLING] | None = None
    crushing_length: Length | None = None
    yield_surface: Annotated[Literal["buyukozturk", "willam-warnke"], ANY_SPELLING] | None = None

    @model_validator(mode="after")
    def _refuse_idle_keys(self) -> Self:
        for key in ("shear_law", "shear_factor", "shear_exponent", "interlock", "interlock_law"):
            if self.crack_model == "rotating" and getattr(self, key) is not None:
                raise ValueError(f'{key}: applies only with crack_model = "fixed"')
        return self


class _Elastic(Keys):
    makes = fem.Elastic
    modulus: Stress
    poisson: Signed | None = None


class _Adhesive(Keys):
    makes = fem.Adhesive
    modulus: _MatrixModulus
    poisson: Signed
    tensile_strength: BondStrength
    fracture_energy: Energy


class _Steel(Keys):
    makes = fem.Steel
    modulus: _SteelModulus | None = None
    yield_strength: YieldStrength | None = None
    hardening_modulus: StressOrZero | None = None


class _SolidSteel(_Steel):
    makes = fem.VonMises
    poisson: Signed | None = None


class _ElasticBar(Keys):
    makes = fem.Frp
    modulus: Modulus


class _Frp(_ElasticBar):
    strength: _FibreStrength | None = None


class _FibreAxes(Keys):
    strength: _FibreStrength | None = None
    angle: Signed | None = None
    fibre_direction: _Direction | None = None
    transverse_direction: _Direction | None = None
    transverse_poisson: Signed | None = None


class _SolidFrp(_FibreAxes):
    makes = fem.Orthotropic
    modulus: Modulus
    transverse_modulus: _MatrixModulus
    shear_modulus: _MatrixModulus
    poisson: Signed
    transverse_shear_modulus: _MatrixModulus | None = None
    normal_modulus: _MatrixModulus | None = None
    normal_shear_modulus: _MatrixModulus | None = None
    normal_poisson: Signed | None = None


class _Lamina(_FibreAxes):
    makes = fem.lamina
    fibre_modulus: Modulus
    matrix_modulus: _MatrixModulus
    fibre_fraction: Number | None = None
    modulus: Modulus | None = None
    rule: Annotated[Literal["halpin-tsai", "mixtures", "vasquez"], ANY_SPELLING] | None = None
    fibre_poisson: Signed | None = None
    matrix_poisson: Signed | None = None
    fibre_transverse_modulus: _MatrixModulus | None = None
    fibre_shear_modulus: _MatrixModulus | None = None


SOLIDS: Catalogue = {
    "concrete": _Concrete,
    "elastic": _Elastic,
    "steel": _SolidSteel,
    "frp": _SolidFrp,
    "lamina": _Lamina,
    "adhesive": _Adhesive,
}
BARS: Catalogue = {"steel": _Steel, "frp": _Frp, "elastic": _ElasticBar}
SHEETS: Catalogue = {name: SOLIDS[name] for name in ("frp", "lamina", "steel", "elastic")}


class _Bond(Keys):
    transverse_stiffness: _Stiffness | None = None


class _Bilinear(_Bond):
    makes = fem.BilinearBond
    peak_stress: BondStrength
    peak_slip: Length
    final_slip: Length


class _Table(_Bond):
    makes = fem.TabulatedBond
    table: tuple[tuple[Distance, StressOrZero], ...]


class _ModelCode(_Bond):
    makes = fem.ModelCodeBond
    concrete_strength: ConcreteStrength
    rib_spacing: Length | None = None


class _NsmStrip(_Bond):
    makes = fem.NsmStripBond
    concrete_strength: ConcreteStrength
    groove_width: Length
    groove_depth: Length


class _NsmBar(_Bond):
    makes = fem.NsmBarBond
    concrete_strength: ConcreteStrength
    diameter: Length


class _Plate(_Bond):
    makes = fem.PlateBond
    concrete_strength: ConcreteStrength
    width_ratio: Number
    tensile_strength: Annotated[Stress, plausible(0.1, 20, "MPa", "400 psi")] | None = None


class _Cohesive(Keys):
    makes = fem.Cohesive
    tensile_strength: BondStrength
    fracture_energy: Energy
    shear_strength: BondStrength | None = None
    shear_fracture_energy: Energy | None = None
    stiffness: _Stiffness | None = None
    softening: Softening | None = None


class _Contact(Keys):
    makes = fem.Contact
    stiffness: _Stiffness


BONDS: Catalogue = {
    "model-code": _ModelCode,
    "nsm-strip": _NsmStrip,
    "nsm-bar": _NsmBar,
    "plate": _Plate,
    "bilinear": _Bilinear,
    "table": _Table,
}
INTERFACES: Catalogue = {"cohesive": _Cohesive, "contact": _Contact, **BONDS}
