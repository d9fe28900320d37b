"""Size the FRP for a required moment, and end it safely."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from sectional.analysis.capacity import concrete_shear, stirrup_shear
from sectional.beam.beam import Beam, on_span, read_section, split_task
from sectional.beam.frp import BondedFrp
from sectional.beam.reinforced_section import ReinforcedSection
from sectional.beam.slips import likely_slips
from sectional.checking.detailing import detailing_rules, required_lengths
from sectional.checking.prediction import Prediction, predict
from sectional.errors import InputError
from sectional.inputs import normal_key
from sectional.models.diagonal_crack import OEHLERS_SERACINO_2004
from sectional.models.model import Case
from sectional.sizing.amount import amount_warnings, least_amount
from sectional.sizing.brief import Brief
from sectional.sizing.cut_off import frp_runs, stretches_to_cover
from sectional.sizing.demand import Demand
from sectional.sizing.end_limit import end_limits
from sectional.sizing.factors import factors_for
from sectional.sizing.result import Design
from sectional.sizing.strength import SHEAR_REDUCTION, DesignSection, bare_strength


def design(
    beam: ReinforcedSection | str | Path, overrides: Iterable[str] | None = (), **keys: Any
) -> Design:
    """The least amount of the beam's FRP that carries a factored moment, and its cut-off points.

    `keys` are those of the `[design]` table, such as `moment="350 kN m"`, and go before a file's.
    The FRP's own count, plies and end distance are not used.
    """
    if isinstance(beam, ReinforcedSection):
        if overrides:
            raise InputError("overrides: they apply to a file, not to a beam")
    else:
        beam, from_file = _read(beam, overrides)
        if keys.keys() & {"moment", "load", "envelope"}:
            from_file = {
                k: v for k, v in from_file.items() if k not in ("moment", "load", "envelope")
            }
        keys = from_file | keys
    brief = Brief.from_table("design", keys)
    factors = factors_for(brief, beam.require_frp(), "aci-440-2008", "design")
    existing = bare_strength(beam)
    demand = Demand.of(brief, beam, existing)
    required = float(demand.on_section.max())
    result = Design(
        name=beam.name,
        status="not-needed",
        model=factors.model.id,
        technique=beam.require_frp().technique,
        required_moment=required,
        existing_strength=existing,
        frp_reduction=factors.frp_reduction,
        environmental_factor=factors.environmental_factor,
        warnings=tuple(likely_slips(beam)),
    )
    if required <= existing:
        return result
    section, feasible = least_amount(_full_length(beam, brief, demand), factors, required)
    frp = section.beam.require_frp()
    result = replace(
        result,
        status="not-feasible",
        count=frp.count,
        plies=frp.plies if isinstance(frp, BondedFrp) else 1,
        area=frp.area,
        largest_useful_area=section.largest_useful_area(),
        strength=section.strength(),
        warnings=(*result.warnings, *amount_warnings(section)),
    )
    return _with_cut_offs(result, section, brief, demand) if feasible else result


def _read(path: str | Path, overrides: Iterable[str] | None) -> tuple[ReinforcedSection, Any]:
    tables, keys = split_task(path, overrides, "design")
    if isinstance(tables.get("frp"), dict):
        # The file need not give what the design is to find.
        frp = {normal_key(key): value for key, value in tables["frp"].items()}
        tables["frp"] = ({"count": 1} if "length" in frp else {"count": 1, "end_distance": 0}) | frp
    return read_section(tables), keys


def _full_length(section: ReinforcedSection, brief: Brief, demand: Demand) -> Beam:
    section = section.replace(frp=section.require_frp().replace(end_distance=0))
    if brief.envelope is None and isinstance(section, Beam):
        return section
    first, last = demand.extent
    return on_span(section, min(max(last - first, 2 * section.section.height), 200_000))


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
        ended = beam.replace(frp=case.frp.model_copy(update={"end_distance": runs[0].start}))
        case = Case(ended, design=True)
        warnings += _shear_warnings(case, result.required_moment)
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


def _shear_warnings(case: Case, moment: float) -> Iterator[str]:
    beam, loading = case.beam, case.beam.loading
    load = moment / loading.peak_moment_per_load
    shear = load * loading.shear_per_load(min(beam.tension_bar_depth, loading.shear_span))
    strength = SHEAR_REDUCTION * (concrete_shear(beam) + stirrup_shear(beam))
    if shear > strength:
        stirrups = "" if beam.stirrups else " (no stirrups are given)"
        yield f"the factored shear is {shear / strength:.2f} times the design strength{stirrups}"
    diagonal = predict(OEHLERS_SERACINO_2004, case)
    if isinstance(diagonal, Prediction) and load > SHEAR_REDUCTION * diagonal.load:
        ratio = load / (SHEAR_REDUCTION * diagonal.load)
        yield (
            f"the factored load is {ratio:.2f} times the design load for debonding at a diagonal "
            "crack: wrap or strap the shear span"
        )
