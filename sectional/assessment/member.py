"""A member under its design loads, with the analyses that its clauses share."""

from dataclasses import dataclass
from functools import cached_property

from sectional.analysis.capacity import bare_capacity
from sectional.assessment import aci_440 as aci
from sectional.assessment.brief import Brief
from sectional.assessment.clause import Worksheet
from sectional.assessment.demand import Demand
from sectional.assessment.flexure import (
    FlexuralSection,
    Strength,
    bare_strength,
    show_initial_strain,
    strain_limit,
)
from sectional.beam.beam import Beam, on_span
from sectional.beam.reinforced_section import ReinforcedSection
from sectional.checking.check import Check, check
from sectional.errors import InputError


@dataclass(frozen=True)
class Member:
    """Units are N, mm and MPa. Positions are from a support."""

    section: ReinforcedSection
    brief: Brief

    @cached_property
    def beam(self) -> Beam | None:
        """The section on its span; None if there is none, or an envelope takes its place."""
        section = self.section
        return section if isinstance(section, Beam) and self.brief.envelope is None else None

    @cached_property
    def prediction(self) -> Check:
        """The mean strength by `check`. With no span, only its models of a section count."""
        return check(self.beam or full_length(self.section, 30 * self.section.section.height))

    @cached_property
    def bare(self) -> tuple[float, Worksheet]:
        """φMn without FRP, and its calculation."""
        work = Worksheet()
        return bare_strength(self.section, work), work

    @cached_property
    def factored_moment(self) -> float:
        if self.brief.moment is not None:
            return self.brief.moment
        return float(Demand.of(self.brief, self.section, self.bare[0]).on_section.max())

    @cached_property
    def flexure(self) -> tuple[Strength, FlexuralSection, Worksheet]:
        """The strength with FRP, the section that gave it, and its calculation."""
        section, work = self.section, Worksheet()
        layers = section.frp_layers
        limits = [
            strain_limit(
                work,
                frp,
                section.concrete.strength,
                self.brief.environmental_factor_of(frp.modulus),
                name if len(layers) > 1 else "",
            )
            for name, frp in layers.items()
        ]
        if layers:
            show_initial_strain(work, section)
        flexural = FlexuralSection(section, limits, peak_strain=self.brief.peak_strain)
        return flexural.strength(work=work), flexural, work

    def moment_at(self, beam: Beam, position: float, work: Worksheet) -> float:
        """The factored moment at a position, with its steps on the worksheet."""
        self._find_load(beam, work)
        work.give(moment_arm=beam.loading.moment_per_load(position))
        return work.find(aci.moment_there)

    def shear_at(self, beam: Beam, position: float, work: Worksheet) -> float:
        """The factored shear at a position, with its steps. It has the shape of the loading's."""
        if self.brief.shear is None:
            self._find_load(beam, work)
            work.find(aci.support_shear)
        else:
            work.give(support_shear=self.brief.shear)
        work.give(shear_share=2 * beam.loading.shear_per_load(position))
        return work.find(aci.factored_shear)

    def _find_load(self, beam: Beam, work: Worksheet) -> None:
        work.give(factored_moment=self.factored_moment, peak_arm=beam.loading.peak_moment_per_load)
        work.find(aci.factored_load)

    def give_moments(self, work: Worksheet) -> bool:
        """Put the unfactored moments on a worksheet, if there are any."""
        dead, live = self.brief.dead_moment, self.brief.live_moment
        if dead is None or live is None:
            return False
        factor = 1.0 if self.brief.sustained_live else 0.75
        work.give(dead_moment=dead, live_moment=live, live_factor=factor)
        return True


def full_length(section: ReinforcedSection, span: float) -> Beam:
    """A section on a uniformly loaded span (mm), with its FRP running to the supports."""
    if section.frp:
        frp, *extra = (layer.replace(end_distance=0) for layer in section.frp_layers.values())
        section = section.model_copy(update={"frp": frp, "extra_frp": tuple(extra)})
    return on_span(section, min(max(span, 2 * section.section.height), 200_000))


def bonded_under_dead_load(section: ReinforcedSection, brief: Brief) -> ReinforcedSection:
    """With the dead load on the section at bonding, unless the FRP says what was on it."""
    frp, dead = section.frp, brief.dead_moment
    if frp is None or dead is None or (frp.initial_strain, frp.moment_at_bonding) != (None, None):
        return section
    if dead > bare_capacity(section).moment:
        raise InputError(
            "design.dead_moment: more than the unstrengthened section can carry; "
            "give frp.moment_at_bonding, the part that acts when the FRP is bonded"
        )
    return section.replace(frp=frp.replace(moment_at_bonding=dead))
