"""FRP and the concrete that it is bonded to, as the segment and the pull-out describe them."""

import math
from typing import Annotated, Literal, Self

from pydantic import model_validator

from fem.materials.bond.base import BondLaw
from sectional.inputs import (
    Area,
    ConcreteStrength,
    Count,
    Dimension,
    InputModel,
    Length,
    Modulus,
    Stress,
    plausible,
)
from sectional.inputs.model import ANY_SPELLING
from studies.beams.materials import FrpBond, frp_bond

_REFERENCE_STRIP_HEIGHT = 20.0
_ADHESIVE_THICKNESS = 2.0
_ONLY_FOR = {
    "frp_thickness": ("nsm-strip", "bonded"),
    "frp_height": ("nsm-strip",),
    "frp_width": ("bonded",),
    "groove_width": ("nsm-strip", "nsm-bar"),
    "groove_depth": ("nsm-strip", "nsm-bar"),
}


class FrpJoint(InputModel):
    """`frp_area` is that of all the pieces; the other sizes are those of one."""

    width: Dimension = 150.0
    concrete_strength: Annotated[ConcreteStrength, plausible(10, 120, "MPa", "4000 psi")] = 30.0
    concrete_modulus: Annotated[Stress, plausible(5000, 100_000, "MPa", "30 GPa")] | None = None

    frp_technique: Annotated[Literal["nsm-strip", "nsm-bar", "bonded"], ANY_SPELLING] = "nsm-strip"
    frp_area: Annotated[Area, plausible(1, 100_000, "mm2", "0.06 in2")] = 40.0
    frp_modulus: Modulus = 150_000.0
    frp_strength: Annotated[Stress, plausible(30, 10_000, "MPa", "300 ksi")] | None = None
    frp_count: Count = 1
    frp_thickness: Length | None = None
    frp_height: Length | None = None
    frp_width: Length | None = None
    groove_width: Length | None = None
    groove_depth: Length | None = None

    @property
    def piece(self) -> tuple[float, float]:
        """One strip, bar or plate: its size across the beam, and its size up the beam."""
        area = self.frp_area / self.frp_count
        if self.frp_technique == "nsm-bar":
            diameter = math.sqrt(4 * area / math.pi)
            return diameter, diameter
        broad_side = self.frp_thickness and area / self.frp_thickness
        if self.frp_technique == "bonded":
            width = self.frp_width or broad_side or self.width / self.frp_count
            return width, area / width
        height = self.frp_height or broad_side or _REFERENCE_STRIP_HEIGHT
        return area / height, height

    @property
    def groove(self) -> tuple[float, float]:
        """The width and the depth of one groove. A plate has its own width, and no depth."""
        (across, up), margin = self.piece, 2 * _ADHESIVE_THICKNESS
        if self.frp_technique == "bonded":
            return across, 0.0
        return self.groove_width or across + margin, self.groove_depth or up + margin

    @property
    def bonded_perimeter(self) -> float:
        """That on which the bond law acts, over all the pieces, mm."""
        return self._bond().perimeter

    def bond_law(self) -> BondLaw:
        """The bond stress, MPa, against slip, mm."""
        return self._bond().law

    def _bond(self) -> FrpBond:
        across, depth = self.piece if self.frp_technique == "nsm-bar" else self.groove
        strength, count = self.concrete_strength, self.frp_count
        return frp_bond(self.frp_technique, strength, count, across, depth, self.width)

    @model_validator(mode="after")
    def _check_frp(self) -> Self:
        for field, techniques in _ONLY_FOR.items():
            if getattr(self, field) and self.frp_technique not in techniques:
                raise ValueError(f"{field}: does not apply to {self.frp_technique} (frp_technique)")
        (across, up), (groove_width, groove_depth) = self.piece, self.groove
        is_plate, slack = self.frp_technique == "bonded", 1 + 1e-9
        thickness = up if is_plate else across
        if not math.isclose(self.frp_thickness or thickness, thickness, rel_tol=0.01):
            other = "frp_width" if is_plate else "frp_height"
            raise ValueError(f"frp_thickness: times {other} and frp_count it is not frp_area")
        if across > groove_width * slack:
            raise ValueError("groove_width: is narrower than the FRP")
        if up > groove_depth * slack and not is_plate:
            raise ValueError("groove_depth: is less than the FRP's height")
        if self.frp_count * groove_width > self.width * slack:
            raise ValueError(
                f"frp_area: takes {self.frp_count} times (frp_count) {groove_width:g} mm, more "
                f"than the width of {self.width:g} mm"
            )
        return self
