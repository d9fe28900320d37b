"""Run every clause on a layout."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from sectional.assessment import bending, cautions, detailing, shear
from sectional.assessment.brief import Brief, read_brief
from sectional.assessment.clause import Clause, Omission
from sectional.assessment.member import Member, bonded_under_dead_load
from sectional.assessment.result import Assessment
from sectional.beam.beam import read_section
from sectional.beam.reinforced_section import ReinforcedSection

_Clauses = Callable[[Member], Iterable[Clause | Omission]]

OF_THE_SECTION: tuple[_Clauses, ...] = (
    bending.concrete_strength,
    bending.strengthening_limit,
    bending.flexure,
    bending.service,
)
_ALL = (*OF_THE_SECTION, shear.shear, detailing.ends, detailing.grooves)


def assess(
    beam: ReinforcedSection | str | Path, overrides: Iterable[str] | None = (), **keys: Any
) -> Assessment:
    """A given layout of FRP and wraps against ACI 440.2R-17.

    `beam` is a beam or its file, to which `overrides` such as `frp.plies=3` apply. `keys` are
    those of the `[design]` table, and go before a file's. A moment is in N mm, or text with a
    unit: `assess(beam, dead_moment="98 kN m", live_moment="176 kN m", exposure="interior")`.
    """
    source, keys = read_brief(beam, overrides, keys)
    section = read_section(source) if isinstance(source, dict) else source
    return assess_layout(section, Brief.from_table("design", keys))


def assess_layout(
    section: ReinforcedSection, brief: Brief, clauses: Sequence[_Clauses] = _ALL
) -> Assessment:
    loaded = bonded_under_dead_load(section, brief)
    member = Member(detailing.with_grooves_spaced(loaded), brief)
    found = [item for group in clauses for item in group(member)]
    assumed = []
    if loaded is not section:
        assumed.append("all the dead load is taken to act when the FRP is bonded")
    if member.section is not loaded:
        assumed.append(
            "frp.spacing is not given: the grooves are set closer than equal shares of the face, "
            f"at {member.section.frp_spacing:.1f} mm, to keep them from the edges"
        )
    omissions = [item for item in found if isinstance(item, Omission)]
    return Assessment(
        name=section.name,
        factored_moment=member.factored_moment,
        existing_strength=member.bare[0],
        strength=member.flexure[0],
        checks=tuple(item for item in found if isinstance(item, Clause)),
        not_checked=(*omissions, *cautions.beyond_scope(member)),
        warnings=tuple(cautions.warnings(member)),
        notes=(*assumed, *cautions.notes(member)),
        beam=member.section,
        brief=brief,
    )
