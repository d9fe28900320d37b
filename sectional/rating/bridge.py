"""The `[rating]` table: the bridge that a section belongs to, and the truck."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from sectional.assessment.brief import FactorChoices
from sectional.beam.materials import Concrete
from sectional.beam.section import Section
from sectional.beam.steel import Bars
from sectional.inputs import Dimension, Distance, Force, InputModel, Number, plausible, quantity
from sectional.inputs.model import ANY_SPELLING
from sectional.rating.vehicles import Vehicle, standard_truck
from sectional.us_units import FOOT, KIP

_Fraction = Annotated[float, quantity("", "non-negative"), plausible(0, 1)]
_Wide = Annotated[Dimension, plausible(300, 200_000, "mm", "28 ft")]

# The keys that only some kinds of bridge use.
_OWN_KEYS = {
    "joist_spacing": ("joist",),
    "wheel_lines": ("joist", "girder"),
    "shear_width_factor": ("joist", "girder"),
    "curb": ("slab-with-curbs",),
    "roadway_width": ("slab-with-curbs",),
}


class Axle(InputModel):
    """`position` is from the front axle, and `load` is that of the whole axle."""

    position: Distance
    load: Annotated[Force, plausible(1000, 5e6, "N", "32 kip")]


class Curb(InputModel):
    """One curb with the slab beneath it, and the curb's own bars."""

    section: Section
    bars: tuple[Bars, ...]
    concrete: Concrete | None = None


class Bridge(FactorChoices):
    """The section is one girder, one joist, or a strip of a slab.

    `dead_load` is all that the section carries, per length. Without it, the section carries its
    own weight and the `overlay`, a pressure.
    """

    kind: Annotated[Literal["girder", "joist", "slab", "slab-with-curbs"], ANY_SPELLING]
    span: _Wide
    vehicle: str | None = None
    axles: Annotated[tuple[Axle, ...], Field(min_length=1, max_length=50)] | None = None
    impact: _Fraction | None = None
    dead_load: (
        Annotated[float, quantity("N/mm"), plausible(0.1, 2000, "N/mm", "0.4 klf")] | None
    ) = None
    overlay: Annotated[
        float, quantity("MPa", "non-negative"), plausible(0, 0.05, "MPa", "6 psf")
    ] = 0.0
    unit_weight: Annotated[float, quantity("N/mm3"), plausible(1e-5, 4e-5, "N/mm3", "150 pcf")] = (
        0.150 * KIP / FOOT**3
    )
    joist_spacing: _Wide | None = None
    wheel_lines: Annotated[Number, plausible(0.05, 20)] | None = None
    shear_width_factor: Annotated[Number, plausible(1, 2)] = 1.0
    roadway_width: _Wide | None = None
    curb: Curb | None = None

    @model_validator(mode="after")
    def _check_keys(self) -> Self:
        for key, kinds in _OWN_KEYS.items():
            if key in self.model_fields_set and self.kind not in kinds:
                raise ValueError(f"{key}: has no meaning for a {self.kind}")
        needs = {"girder": ["wheel_lines"], "slab-with-curbs": ["curb", "roadway_width"]}
        needs["joist"] = [] if self.wheel_lines else ["joist_spacing"]
        for key in needs.get(self.kind, []):
            if getattr(self, key) is None:
                raise ValueError(f"{key}: missing, and a {self.kind} needs it")
        if self.vehicle and self.axles:
            raise ValueError("vehicle: give either this or axles")
        if self.dead_load and self.overlay:
            raise ValueError("overlay: dead_load is the whole dead load; give one or the other")
        if self.axles and len(self.axles) > 1 and max(a.position for a in self.axles) < 500:
            raise ValueError('axles: all within 500 mm; give positions a unit, as in "14 ft"')
        return self

    @property
    def truck(self) -> Vehicle:
        if self.axles is None:
            return standard_truck(self.vehicle or "HS-20")
        axles = [(axle.position, axle.load) for axle in self.axles]
        return Vehicle("the axles given", axles, sum(load for _, load in axles))
