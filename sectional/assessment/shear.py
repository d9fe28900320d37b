"""The clauses on shear, along a span whose wraps may cover only part of it."""

from collections.abc import Iterator
from dataclasses import dataclass

from sectional.assessment import aci_440 as aci
from sectional.assessment.bending import NO_MOMENTS, most_used
from sectional.assessment.brief import Brief
from sectional.assessment.clause import Clause, Omission, Step, Worksheet
from sectional.assessment.member import Member
from sectional.beam.beam import Beam
from sectional.beam.reinforced_section import ReinforcedSection
from sectional.beam.wraps import Wraps

NO_SPAN = "it needs the span of [loading], and a moment or load in place of an envelope"


def web_sheet(section: ReinforcedSection) -> Worksheet:
    """A worksheet with the web's sizes and the concrete's shear on it."""
    work = Worksheet(
        concrete_strength=section.concrete.strength,
        width=section.section.width,
        effective_depth=section.tension_bar_depth,
        section_height=section.section.height,
    )
    work.find(aci.concrete_shear)
    return work


def wrap_sheet(brief: Brief, beam: Beam, index: int, as_anchor: bool = False) -> Worksheet:
    """A worksheet with one group's `wrap_depth`, `rupture_strain` and `bond_reduction` on it.

    A closed wrap needs no bond in shear. As an anchor it is taken to be a U-wrap.
    """
    wraps, work = beam.wraps[index], Worksheet(**web_sheet(beam).known)
    # Wraps that lie on one another share one bond to the concrete.
    stacked = [other for other in beam.wraps if other is wraps or _overlap(wraps, other)]
    work.give(
        f"wraps.{index}",
        stack_thickness=sum(w.total_thickness * w.modulus for w in stacked) / wraps.modulus,
        environmental_factor=brief.environmental_factor_of(wraps.modulus, wraps.fibre),
        frp_strength=wraps.strength,
        frp_modulus=wraps.modulus,
        thickness=wraps.total_thickness,
        wrap_height=wraps.height_on(beam.section),
        wrap_width=wraps.width,
        wrap_spacing=wraps.pitch,
        free_ends=2 if wraps.scheme == "sides" else 1,
        bond_reduction=0.0,
    )
    work.find(aci.design_strength)
    work.find(aci.rupture_strain)
    if work.find(aci.wrap_depth) and (as_anchor or wraps.scheme != "full"):
        for equation in (aci.bond_length, aci.concrete_factor, aci.scheme_factor):
            work.find(equation)
        work.find(aci.bond_reduction)
    return work


def _overlap(one: Wraps, other: Wraps) -> bool:
    others = other.edges
    return any(min(b, d) - max(a, c) > 1e-6 for a, b in one.edges for c, d in others)


@dataclass(frozen=True)
class WrapGroup:
    """Wraps as a smeared band from `start` to `end` (mm), which carries `shear` (N).

    A crack is taken to cross the band over `depth` (mm), half to either side of a section.
    """

    start: float
    end: float
    depth: float
    shear: float
    reduction: float
    steps: list[Step]

    @classmethod
    def of(cls, brief: Brief, beam: Beam, index: int) -> "WrapGroup":
        wraps, work = beam.wraps[index], wrap_sheet(brief, beam, index)
        full = wraps.scheme == "full"
        work.find(aci.full_wrap_strain if full else aci.bonded_wrap_strain, "wrap_strain")
        start = wraps.position - wraps.pitch / 2
        return cls(
            start=start,
            end=start + wraps.count * wraps.pitch,
            depth=work["wrap_depth"],
            shear=work.find(aci.wrap_shear),
            reduction=aci.WRAP_REDUCTIONS[wraps.scheme],
            steps=work.steps,
        )

    def share_at(self, position: float) -> float:
        if not self.depth:
            return 0.0
        half = self.depth / 2
        covered = min(self.end, position + half) - max(self.start, position - half)
        return max(covered, 0.0) / self.depth


def critical_stretch(beam: Beam) -> tuple[float, float]:
    """The sections to check: from d off the support to half of d short of the peak moment."""
    depth, reach = beam.tension_bar_depth, beam.loading.shear_span
    last = max(reach - depth / 2, reach / 2)
    return min(depth, last), last


def bare_web(
    section: ReinforcedSection, greatest_strength: float = aci.GREATEST_STIRRUP_STRENGTH
) -> Worksheet:
    """A worksheet with the shear of the concrete and of the stirrups, and last the cap."""
    work = web_sheet(section)
    work.give(stirrup_shear=0.0)
    if stirrups := section.stirrups:
        work.give(
            stirrup_area=stirrups.area,
            stirrup_spacing=stirrups.spacing,
            stirrup_strength=min(stirrups.yield_strength, greatest_strength),
        )
        work.find(aci.stirrups_crossed)
        work.find(aci.stirrup_shear)
    work.find(aci.shear_cap)
    return work


def shear_along(member: Member, beam: Beam) -> list[Clause]:
    """The clause at every section where the demand or the capacity changes its slope."""
    web, (first, last) = bare_web(beam), critical_stretch(beam)
    groups = [WrapGroup.of(member.brief, beam, index) for index in range(len(beam.wraps))]
    kinks = {
        edge + side * group.depth / 2
        for group in groups
        for edge in (group.start, group.end)
        for side in (-1, 1)
    }
    positions = sorted({first, last} | {kink for kink in kinks if first < kink < last})
    return [_shear_at(member, beam, web, groups, position) for position in positions]


def _shear_at(
    member: Member, beam: Beam, web: Worksheet, groups: list[WrapGroup], position: float
) -> Clause:
    work, shares = Worksheet(**web.known), []
    crossed = [group for group in groups if group.share_at(position) > 1e-9]
    for group in crossed:
        work.steps += group.steps
        work.give(
            group.steps[0].part, wrapped_share=group.share_at(position), wrap_shear=group.shear
        )
        shares.append(work.find(aci.wrapped_shear))
    work.add_up("wrapped_shear", shares)
    work.give(wrap_reduction=min((group.reduction for group in crossed), default=0.0))
    capacity = work.find(aci.design_shear if crossed else aci.bare_design_shear)
    unwrapped = "No wrap crosses this section, which governs." if groups and not crossed else ""
    return Clause(
        "shear",
        "11.3",
        "second-hand",
        "the factored shear, against φVn",
        member.shear_at(beam, position, work),
        capacity,
        "N",
        position,
        note=unwrapped,
        steps=(*web.steps, *work.steps),
    )


def shear(member: Member) -> Iterator[Clause | Omission]:
    """The clauses on wraps hold only where the web is too weak without them."""
    if (beam := member.beam) is None:
        yield Omission("shear", NO_SPAN)
        return
    yield most_used(shear_along(member, beam))
    work, position = bare_web(beam), critical_stretch(beam)[0]
    bare = work.find(aci.bare_design_shear)
    if not beam.wraps or member.shear_at(beam, position, work) <= bare:
        return
    if member.give_moments(work):
        work.give(factored_moment=member.factored_moment)
        work.find(aci.limit_moment)
        yield Clause(
            "shear-strengthening-limit",
            "9.2",
            "recalled" if member.brief.sustained_live else "second-hand",
            "the shear to survive the loss of the wraps, against the bare web's φVn",
            work.find(aci.limit_shear),
            bare,
            "N",
            position,
            steps=work.steps,
        )
    else:
        yield Omission("shear-strengthening-limit", NO_MOMENTS)
    if spaced := [_spacing(beam, wraps) for wraps in beam.wraps if wraps.count > 1]:
        yield most_used(spaced)


def _spacing(beam: Beam, wraps: Wraps) -> Clause:
    work = Worksheet(effective_depth=beam.tension_bar_depth, wrap_width=wraps.width)
    widest = work.find(aci.widest_wrap_spacing)
    compares = "the spacing of the wraps, against the widest"
    return Clause(
        "wrap-spacing", "11.4.2", "recalled", compares, wraps.pitch, widest, "mm", steps=work.steps
    )
