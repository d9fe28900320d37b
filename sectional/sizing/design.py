"""Size the FRP for a required moment, end it safely, add wraps, and assess the layout."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from sectional.assessment.aci_440 import SHEAR_REDUCTION
from sectional.assessment.assess import OF_THE_SECTION, assess_layout
from sectional.assessment.brief import Brief, read_brief
from sectional.assessment.cautions import ends_at_risk
from sectional.assessment.demand import Demand
from sectional.assessment.detailing import anchorage, end_peeling
from sectional.assessment.flexure import bare_strength
from sectional.assessment.member import Member, bonded_under_dead_load, full_length
from sectional.assessment.result import Assessment
from sectional.beam.beam import Beam, read_section
from sectional.beam.frp import BondedFrp
from sectional.beam.reinforced_section import ReinforcedSection
from sectional.beam.slips import input_notes
from sectional.checking.detailing import detailing_rules, required_lengths
from sectional.checking.prediction import Prediction, predict
from sectional.inputs import normal_key
from sectional.models.diagonal_crack import OEHLERS_SERACINO_2004
from sectional.models.model import Case
from sectional.sizing.amount import amount_warnings, least_amount
from sectional.sizing.cut_off import frp_runs, stretches_to_cover
from sectional.sizing.end_limit import end_limits
from sectional.sizing.factors import factors_for
from sectional.sizing.result import Design, Status
from sectional.sizing.strength import DesignSection
from sectional.sizing.wraps import MAX_PLIES, can_be_wrapped, least_wraps, wrap_sheet_for

_END_CLAUSES = {"development", "unstrengthened-end", "termination", "ply-stagger", "end-peeling"}


def design(
    beam: ReinforcedSection | str | Path, overrides: Iterable[str] | None = (), **keys: Any
) -> Design:
    """The least amount of the beam's FRP that carries a factored moment, its ends, and its wraps.

    `beam` is a beam or its file, to which `overrides` such as `frp.width=150` apply. `keys` are
    those of the `[design]` table, such as `moment="350 kN m"`, and go before a file's; a bare
    number is in N and mm. The FRP's own count, plies and ends are not used. The layout that is
    found is assessed to ACI 440.2R-17.
    """
    source, keys = read_brief(beam, overrides, keys)
    given = read_section(_with_unknowns(source)) if isinstance(source, dict) else source
    brief = Brief.from_table("design", keys)
    factors = factors_for(brief, given.require_frp(), "aci-440-2008", "design")
    existing = bare_strength(given)
    demand = Demand.of(brief, given, existing)
    result = Design(
        name=given.name,
        status="not-needed",
        model=factors.model.id,
        technique=given.require_frp().technique,
        required_moment=float(demand.on_section.max()),
        existing_strength=existing,
        frp_reduction=factors.frp_reduction,
        environmental_factor=factors.environmental_factor,
        warnings=tuple(input_notes(given)),
    )
    if result.required_moment <= existing:
        return _completed(result, given.replace(frp=None, extra_frp=()), brief)
    loaded = bonded_under_dead_load(given, brief)
    if brief.envelope is None and isinstance(loaded, Beam):
        trial = loaded.replace(frp=loaded.require_frp().replace(end_distance=0))
    else:
        trial = full_length(loaded, demand.extent[1] - demand.extent[0])
    section, feasible = least_amount(trial, factors, brief, result.required_moment)
    frp = section.given.require_frp()
    amount = {"count": frp.count} | ({"plies": frp.plies} if isinstance(frp, BondedFrp) else {})
    result = replace(
        result,
        status="not-feasible",
        count=frp.count,
        plies=amount.get("plies", 1),
        area=frp.area,
        largest_useful_area=section.largest_useful_area(),
        strength=section.strength(),
        warnings=(*result.warnings, *amount_warnings(section)),
    )
    if feasible:
        result = _with_cut_offs(result, section, brief, demand)
    frp = given.require_frp().replace(end_distance=result.end_distance or 0, **amount)
    if not feasible:
        return replace(
            result, assessment=assess_layout(given.replace(frp=frp), brief, OF_THE_SECTION)
        )
    return _completed(result, given.replace(frp=frp), brief)


def _with_unknowns(tables: dict[str, Any]) -> dict[str, Any]:
    """A file need not give what the design is to find."""
    if not isinstance(tables.get("frp"), dict):
        return tables
    frp = {normal_key(key): value for key, value in tables["frp"].items()}
    unknowns = {"count": 1} | ({} if "length" in frp else {"end_distance": 0})
    return tables | {"frp": unknowns | frp}


def _with_cut_offs(result: Design, section: DesignSection, brief: Brief, demand: Demand) -> Design:
    beam, case = section.beam, Case(section.beam, design=True)
    development = max(required_lengths(case).values())
    needed = demand.above(demand.on_section, result.existing_strength)
    limits = end_limits(beam)
    covered = stretches_to_cover(case, demand, needed, development)
    runs = frp_runs(brief, demand, needed, covered, development, limits)
    warnings = [*result.warnings]
    if limits:
        warnings += [f"{limits[0].model}: {warning}" for warning in limits[0].warnings]
    else:
        warnings.append("no model covers the end of this FRP: it runs to zero moment, unchecked")
    simple_span = brief.envelope is None
    if simple_span:
        ended = beam.replace(frp=case.frp.replace(end_distance=runs[0].start))
        case = Case(ended, design=True)
        warnings += _diagonal_crack_warning(case, result.required_moment)
    else:
        warnings.append("an envelope of moments says nothing of shear: check it apart")
    rules = detailing_rules(case)
    return replace(
        result,
        status="designed" if all(run.safe for run in runs) else "needs-anchorage",
        required_area=section.area_for(result.required_moment),
        runs=runs,
        end_distance=runs[0].start if simple_span else None,
        end_model=limits[0].model if limits else None,
        detailing=tuple(rule for rule in rules if simple_span or rule.name != "development length"),
        warnings=tuple(warnings),
    )


def _diagonal_crack_warning(case: Case, moment: float) -> Iterator[str]:
    load = moment / case.beam.loading.peak_moment_per_load
    diagonal = predict(OEHLERS_SERACINO_2004, case)
    if isinstance(diagonal, Prediction) and load > SHEAR_REDUCTION * diagonal.load:
        yield (
            f"the factored load is {load / (SHEAR_REDUCTION * diagonal.load):.2f} times the design "
            f"load for debonding at a diagonal crack by {diagonal.id}, a lower bound that counts "
            "neither stirrups nor wraps and is no rule of ACI's"
        )


def _completed(result: Design, layout: ReinforcedSection, brief: Brief) -> Design:
    """With the wraps that the layout needs, and its assessment."""
    assessment, anchor = assess_layout(layout, brief), result.status == "needs-anchorage"
    member, warnings = Member(assessment.beam, brief), [*result.warnings]
    if (beam := member.beam) is not None:
        peels = isinstance(beam.frp, BondedFrp) and not end_peeling(member, beam).passed
        anchor = (
            anchor or peels or ends_at_risk(member) or bool(_END_CLAUSES & {*assessment.failed})
        )
        sheet, origin = wrap_sheet_for(member)
        if not (web := assessment["shear"]).passed:
            warnings.append(
                f"the factored shear is {max(web.demand / web.capacity, 1.01):.2f} times the "
                "design strength of the web as it is given"
            )
        wraps = least_wraps(member, beam, sheet, anchor) if can_be_wrapped(beam) else ()
        if wraps:
            result = replace(result, wraps=wraps)
            assessment = assess_layout(layout.replace(wraps=(*layout.wraps, *wraps)), brief)
            assessment = replace(assessment, notes=(*filter(None, [origin]), *assessment.notes))
        warnings += _unmet_needs(Member(assessment.beam, brief), assessment, anchor)
    warnings += [
        f"fails {clause.id} of ACI 440.2R-17" for clause in assessment.checks if not clause.passed
    ]
    return replace(
        result,
        status=_status(result, assessment, anchor),
        assessment=assessment,
        warnings=(*assessment.warnings, *warnings),
    )


def _unmet_needs(member: Member, assessment: Assessment, anchor: bool) -> Iterator[str]:
    beam = member.beam
    if beam is None:
        return
    unanchored = anchor and not anchorage(member, beam).passed
    needs = ["anchor the ends"] * unanchored + ["carry the shear"] * ("shear" in assessment.failed)
    if needs and can_be_wrapped(beam):
        yield f"no wraps of up to {MAX_PLIES} plies of this sheet {' and '.join(needs)}"
    elif needs:
        yield f"U-wraps do not suit this section: {' and '.join(needs)} in another way"
    if anchor and not unanchored and not isinstance(beam.frp, BondedFrp):
        yield "the end wraps are sized by ACI's rule for plates, since it has none for NSM FRP"


def _status(result: Design, assessment: Assessment, anchor: bool) -> Status:
    """Crowded grooves fail the assessment, but leave the status as it is."""
    if any(id not in _END_CLAUSES and not id.startswith("groove") for id in assessment.failed):
        return "fails-checks"
    if anchor:
        return "needs-anchorage"
    return "designed" if result.count or result.wraps else "not-needed"
