"""Everything that describes one segment: its sizes and materials, and the modelling choices."""

import math
from typing import Annotated, Literal, Self

from pydantic import model_validator

import fem
from sectional.inputs import (
    Area,
    Count,
    Dimension,
    FractureEnergy,
    Inertia,
    Length,
    Number,
    Stress,
    YieldStrength,
    plausible,
)
from sectional.inputs.model import ANY_SPELLING
from studies.beams.joint import FrpJoint
from studies.beams.materials import build_concrete
from studies.beams.modelling import Modelling, Ratio, SharedChoices, Step

CrackSpacing = Annotated[Length, plausible(10, 2000, "mm", "4 in")]
MomentRatio = Annotated[Ratio, plausible(0, 1)]


class Choices(SharedChoices):
    """The modelling choices of a segment; docs/segment.md explains each."""

    shear_law: Annotated[Literal["mixed-mode", "secant", "power"], ANY_SPELLING] = (
        Modelling.shear_law
    )
    shear_exponent: Annotated[Number, plausible(1, 100)] = Modelling.shear_exponent
    constant_shear: bool = False
    new_cracks: bool = True
    web: Annotated[Literal["elastic", "cracking"], ANY_SPELLING] = "elastic"
    penalty_factor: Annotated[Number, plausible(0.001, 1000)] = 1.0
    step: Step = Modelling.step

    @property
    def can_lock(self) -> bool:
        """Whether a crack can go on carrying shear however wide it is."""
        return self.crack_model == "fixed" and self.shear_law != "mixed-mode"


class SegmentInputs(Choices, FrpJoint):
    """The defaults are the reference case of Teng, Zhang and Chen (2016). A field left as None
    follows from the others; docs/segment.md says how.
    """

    height: Dimension = 300.0
    flange_width: Dimension | None = None
    flange_thickness: Length | None = None
    crack_spacing: CrackSpacing = 100.0
    steel_to_frp: Annotated[Length, plausible(2, 1000, "mm", "1.2 in")] = 30.0
    moment_ratio: MomentRatio = 0.5

    tensile_strength: Annotated[Stress, plausible(0.1, 20, "MPa", "400 psi")] | None = None
    fracture_energy: FractureEnergy | None = None
    aggregate_size: Annotated[Length, plausible(2, 150, "mm", "0.75 in")] = 20.0
    poisson_ratio: Annotated[Ratio, plausible(0, 0.3)] = 0.2

    bar_count: Count = 2
    bar_diameter: Annotated[Length, plausible(2, 100, "mm", "0.5 in")] = 12.0
    bar_area: Area | None = None
    steel_modulus: Annotated[Stress, plausible(100_000, 300_000, "MPa", "200 GPa")] = 200_000.0
    yield_strength: YieldStrength | None = None
    hardening_modulus: Annotated[Stress, plausible(50, 50_000, "MPa", "2 GPa")] | None = None

    frp_inertia: Inertia | None = None
    soffit_to_frp: Length | None = None

    @property
    def modelling(self) -> Modelling:
        """The defaults, and the choices that replace them."""
        return Modelling.chosen_in(self)

    @property
    def cracking_concrete(self) -> fem.Concrete:
        """The concrete of the cover."""
        return build_concrete(
            self.modelling,
            self.concrete_strength,
            modulus=self.concrete_modulus,
            poisson=self.poisson_ratio,
            tensile_strength=self.tensile_strength,
            fracture_energy=self.fracture_energy,
            aggregate_size=self.aggregate_size,
        )

    @property
    def bar_diameter_sum(self) -> float:
        """The width that the bars take up, mm."""
        return self.bar_count * self.bar_diameter

    @property
    def steel_area(self) -> float:
        """Of all the bars, mm2."""
        return self.bar_area or self.bar_count * math.pi * self.bar_diameter**2 / 4

    @property
    def frp_level(self) -> float:
        """Above the soffit, mm."""
        return self.soffit_to_frp or self.groove[1] / 2

    @property
    def bar_level(self) -> float:
        """Above the soffit, mm."""
        return self.frp_level + self.steel_to_frp

    @model_validator(mode="after")
    def _check_fit(self) -> Self:
        flange = self.flange_thickness or 0.0
        rules = {
            "bar_diameter": (
                self.bar_diameter_sum < self.width,
                f"{self.bar_count} bars of {self.bar_diameter:g} mm (bar_count) are too wide for "
                f"the width of {self.width:g} mm",
            ),
            "soffit_to_frp": (
                not (self.soffit_to_frp and self.frp_technique == "bonded"),
                "a bonded plate lies on the soffit",
            ),
            "flange_width": (
                self.width <= self.flange_width if self.flange_width else not flange,
                "a flange needs one, no less than the width",
            ),
            "flange_thickness": (
                0 < flange <= self.height / 2 if self.flange_width else True,
                "a flange needs one, of at most half the height",
            ),
            "steel_to_frp": (
                self.bar_level + self.bar_diameter / 2 < self.height / 2,
                f"puts the bars {self.bar_level:g} mm above the soffit, outside the lower half "
                f"of the height of {self.height:g} mm",
            ),
        }
        for field, (holds, cause) in rules.items():
            if not holds:
                raise ValueError(f"{field}: {cause}")
        if self.steel_to_frp < self.bar_diameter / 2 + 1:
            raise ValueError("steel_to_frp: the FRP must lie at least 1 mm below the bars")
        if (self.tensile_strength or 0) > self.concrete_strength / 4:
            raise ValueError("tensile_strength: more than a quarter of the concrete_strength")
        return self
