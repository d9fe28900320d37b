"""A row of like grooves, centred on the soffit of a rectangle of concrete."""

from typing import Annotated, Any, Self

from pydantic import model_validator

from sectional import Beam, InputError
from sectional.beam.frp import NsmBar
from sectional.inputs import Count, InputModel, Length, Number, Stress, plausible, quantity
from sectional.models.bond.groove_factors import (
    ADHESIVE_MODULUS,
    ADHESIVE_POISSON_RATIO,
    groove_section,
)
from sectional.models.model import Case

# Thinner than this share of the bar's diameter, a layer is too thin to mesh or to cast.
_THINNEST = 0.05

_Size = Annotated[Length, plausible(0.1, 20_000, "mm", "0.375 in")]
_PoissonRatio = Annotated[float, quantity("", "non-negative"), plausible(0, 0.45)]


class BarGrooveInputs(InputModel):
    """The inputs of `BarGroove`, which lists them, and their checks."""

    diameter: Annotated[Length, plausible(2, 100, "mm", "0.375 in")] = 9.5
    groove_width: _Size = 18.0
    groove_depth: _Size = 30.0
    cover: _Size = 0.0
    count: Annotated[Count, plausible(1, 20)] = 1
    clear_spacing: _Size = 50.0
    edge_distance: _Size = 66.0
    height: _Size = 300.0

    concrete_modulus: Annotated[Stress, plausible(5000, 100_000, "MPa", "30 GPa")] = 30_000.0
    concrete_poisson_ratio: _PoissonRatio = 0.2
    adhesive_modulus: Annotated[Stress, plausible(50, 50_000, "MPa", "2.6 GPa")] = ADHESIVE_MODULUS
    adhesive_poisson_ratio: _PoissonRatio = ADHESIVE_POISSON_RATIO

    averaging_length: _Size = 0.0
    refinement: Annotated[Number, plausible(0.5, 8)] = 1.0

    @classmethod
    def from_beam(cls, beam: Beam, **changes: Any) -> Self:
        """The grooves of a `beam`'s round bars, as `hassan-rizkalla-2004` sees them. `changes`
        replace any of the inputs.
        """
        if not isinstance(beam.frp, NsmBar):
            raise InputError("frp.technique: the groove's analysis is for nsm-bar")
        inputs = groove_section(Case(beam))
        inputs["count"] = inputs.pop("grooves")
        inputs["adhesive_poisson_ratio"] = inputs.pop("poisson_ratio")
        if inputs["count"] == 1:
            del inputs["clear_spacing"]
        return cls(**inputs | changes)

    @property
    def radius(self) -> float:
        """Of a bar, mm."""
        return self.diameter / 2

    @property
    def floor_gap(self) -> float:
        """The adhesive between the bar and the floor of the groove, mm."""
        return self.groove_depth - self.cover - self.diameter

    @model_validator(mode="after")
    def _check_fit(self) -> Self:
        self._derive(
            cover=self.cover or (self.groove_depth - self.diameter) / 2,
            averaging_length=self.averaging_length or self.radius,
        )
        layers = [
            ("groove_width", "beside the bar", (self.groove_width - self.diameter) / 2),
            ("groove_depth", "between the bar and the groove's floor", self.floor_gap),
            ("cover", "over the bar", self.cover),
            ("clear_spacing", "between the grooves", self.clear_spacing),
            ("edge_distance", "at the edge", self.edge_distance),
            ("height", "behind the groove", self.height - self.groove_depth),
        ]
        for name, where, thickness in layers:
            if thickness < (least := _THINNEST * self.diameter) * (1 - 1e-9):
                raise ValueError(
                    f"{name}: leaves {thickness:.3g} mm {where}; the least is {least:.3g} mm"
                )
        if self.averaging_length > self.groove_width + 2 * self.groove_depth:
            raise ValueError("averaging_length: is longer than the three sides of the groove")
        return self
