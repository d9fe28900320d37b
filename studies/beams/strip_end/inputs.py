"""A beam with the choices of its 3-D model, the [strip_end] table, and what follows from them."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import model_validator

import fem
from sectional import NsmBar, NsmStrip, elastic_section
from sectional.inputs import Distance, InputModel, Length, Number, Stress, plausible, quantity
from sectional.inputs.model import ANY_SPELLING
from studies.beams.beam import BarLayer, BeamInputs
from studies.beams.grooved.grooves import Box, Groove, beam_grooves
from studies.beams.materials import FrpConstants
from studies.beams.modelling import Ratio

_Load = Annotated[float, quantity("N", "positive"), plausible(100, 1e9, "N", "60 kN")]
_MatrixModulus = Annotated[Stress, plausible(500, 100_000, "MPa", "6.6 GPa")]
# The default load of an elastic analysis, over the load at first cracking.
_BELOW_CRACKING = 0.8


class StripEndChoices(InputModel):
    """docs/strip-end.md gives the meaning of each, and what None stands for."""

    analysis: Annotated[Literal["elastic", "cracking"], ANY_SPELLING] = "elastic"
    load: _Load | None = None
    refinement: Annotated[Number, plausible(1, 6)] = 2.0
    element_size: Annotated[Length, plausible(2, 500, "mm", "0.8 in")] | None = None
    gauge_length: Annotated[Length, plausible(1, 1000, "mm", "0.8 in")] = 20.0
    gauge_thickness: Annotated[Length, plausible(0.2, 50, "mm", "0.2 in")] = 5.0
    transferred_share: Annotated[Number, plausible(0.5, 0.98)] = 0.95
    groove_overrun: Distance | None = None
    frp_constants: Annotated[FrpConstants, ANY_SPELLING] = "carbon-epoxy"
    frp_transverse_modulus: _MatrixModulus | None = None
    frp_shear_modulus: _MatrixModulus | None = None
    concrete_poisson_ratio: Annotated[Ratio, plausible(0, 0.3)] = 0.2
    bar_bond: Annotated[Literal["slip", "perfect"], ANY_SPELLING] = "slip"

    @model_validator(mode="after")
    def _check_size(self) -> Self:
        if self.element_size and not self.cracks:
            raise ValueError("element_size: is for a cracking analysis; use refinement")
        return self

    @property
    def cracks(self) -> bool:
        """Whether the analysis is a cracking one."""
        return self.analysis == "cracking"


class StripEndInputs(BeamInputs):
    """The table `beam` gives the bearings, the crack model and the steps, as it does in 2-D."""

    strip_end: StripEndChoices = StripEndChoices()

    _tables: ClassVar[tuple[str, ...]] = ("strip_end", "beam")

    @property
    def strip(self) -> NsmStrip | NsmBar:
        """The layer `frp`, whose end is gauged."""
        frp = self.require_frp()
        assert isinstance(frp, NsmStrip | NsmBar)
        return frp

    @property
    def bar_layers(self) -> list[BarLayer]:
        """Those in tension and those in compression."""
        return [self._layer(number, bars) for number, bars in enumerate(self.bars)]

    @property
    def gauged_groove(self) -> Groove:
        """The one of `frp` that is nearest to the soffit's edge."""
        return beam_grooves(self)["frp"][-1]

    @property
    def cracking_concrete(self) -> fem.Concrete:
        """With the `concrete_poisson_ratio` of [strip_end]."""
        return self._concrete(self.strip_end.concrete_poisson_ratio)

    @property
    def cracking_load(self) -> float:
        """At which beam theory brings the soffit at midspan to the tensile strength."""
        section = elastic_section(self)
        modulus = section.uncracked_inertia / (self.section.height - section.uncracked_axis_depth)
        strength = self.cracking_concrete.resolved()["tensile_strength"]
        return strength * modulus / self.loading.peak_moment_per_load

    @property
    def elastic_load(self) -> float:
        """The total load of an elastic analysis, N."""
        return self.strip_end.load or _BELOW_CRACKING * self.cracking_load

    @property
    def transfer_start(self) -> float:
        """Where the strip ends when its transfer length is measured. By the support it has next
        to no force to transfer, and the bearing's stresses swamp that, so the end is moved.
        """
        end = self.strip.end_distance
        is_clear = end >= (self.bearing_length + self.section.height) / 2
        return end if is_clear else max(end, self.loading.span / 4)

    def for_transfer(self) -> Self:
        """The elastic beam on which the transfer length is measured."""
        choices = self.strip_end.replace(analysis="elastic", element_size=None)
        frp = self.strip.replace(end_distance=self.transfer_start)
        return self.model_copy(update={"strip_end": choices, "frp": frp})


def gauge_zones(beam: StripEndInputs) -> dict[str, Box]:
    """`side` lines the wall that is farther from the mid-plane, or the upper wall of a groove in
    the beam's side. `base` lines the groove's bottom.
    """
    cut, layer = beam.gauged_groove.cut, beam.strip_end.gauge_thickness
    (low, high), (near, far) = cut.y, cut.z
    above, inwards = Box((high, high + layer), cut.z), Box(cut.y, (near - layer, near))
    if beam.strip.face == "sides":
        return {"side": above, "other_side": Box((low - layer, low), cut.z), "base": inwards}
    return {"side": Box(cut.y, (far, far + layer)), "other_side": inwards, "base": above}
