"""What the page of a bridge rating shows. Each rated element is set out as a clause."""

from dataclasses import replace
from typing import Any

from sectional import Beam, Rating, ReinforcedSection, rate
from sectional.assessment import symbols
from sectional.assessment.clause import Clause, Worksheet
from sectional.assessment.flexure import bare_strength
from sectional.assessment.shear import bare_web
from sectional.beam.beam import on_span, read_section, split_task
from sectional.beam.description import input_tables
from sectional.display.blocks import Grid
from sectional.display.units import Units
from sectional.models.symbols import Symbol
from sectional.rating.bridge import Bridge
from sectional.rating.result import Element, rating_blocks
from sectional.rating.sharing import Member, members
from sectional.sizing.factors import factors_for
from sectional.sizing.strength import DesignSection
from studies.report.clause_page import Source, clause_page, task_inputs
from studies.report.span_drawing import span_drawing

_NOT_CHECKED = [
    "service stresses, creep rupture, the strengthening limit, and the FRP's development and "
    "grooves: debond assess checks these",
    "shear away from the support, fatigue, deflection, the deck, the bearings and the substructure",
]
_SOURCES = (
    "The method is AASHTO's load-factor rating, as the Texas report on CFRP-strengthened bridges "
    "applies it; the specification itself was not at hand. The lane load is recalled."
)
_SYMBOLS = {
    "capacity": ("C", "", "factored capacity"),
    "dead": ("D", "", "effect of the dead load"),
    "live": ("L", "", "effect of the live load, with impact"),
    "per_truck": ("L_0", "", "largest effect of one truck, or of the lane load"),
    "required": ("R", "", "capacity for an inventory factor of 1"),
    "wheel_lines": ("n_w", "", "wheel lines on this member"),
    "impact": ("I", "", "impact fraction"),
    "shear_width_factor": ("k_w", "", "factor on the web's width"),
    "inventory": ("RF_inv", "", "inventory rating factor"),
    "operating": ("RF_op", "", "operating rating factor"),
}


# The rating's equations, as the page prints them. The tests hold them to the rating's own results.
def live(per_truck: float, wheel_lines: float, impact: float) -> float:
    return per_truck * wheel_lines / 2 * (1 + impact)


def required(dead: float, live: float) -> float:
    return 1.3 * dead + 2.17 * live


def inventory(capacity: float, dead: float, live: float) -> float:
    return (capacity - 1.3 * dead) / (2.17 * live)


def operating(capacity: float, dead: float, live: float) -> float:
    return (capacity - 1.3 * dead) / (1.3 * live)


def design_shear(shear_width_factor: float, concrete_shear: float, stirrup_shear: float) -> float:
    return 0.85 * (shear_width_factor * concrete_shear + min(stirrup_shear, 4 * concrete_shear))


def rating_page(
    source: Source, overrides: list[str], keys: dict[str, Any], units: Units
) -> dict[str, Any]:
    section, bridge, result = _rated(source, overrides, keys)
    level, parts = result.after or result.before, members(section, bridge)
    clauses = [
        _clause(element, next(p for p in parts if p.name == element.member), bridge, result)
        for element in level.elements
    ]
    remarks = [f"Operating rating: {_carried(result, level.operating, level.operating_tons)}."]
    if result.after:
        before = result.before
        remarks.append(
            f"Without FRP: inventory {_carried(result, before.inventory, before.inventory_tons)}, "
            f"operating {_carried(result, before.operating, before.operating_tons)}. "
            f"The FRP's strain is limited by {result.model}."
        )
    remarks.append(f"Each utilisation is for {result.vehicle} at the inventory level.")
    unused: tuple[str, ...] = ("wheel_lines", "shear_width_factor") if "slab" in bridge.kind else ()
    unused += ("overlay", "unit_weight") if bridge.dead_load else ()
    drawn = on_span(section, bridge.span) if _fits(section, bridge.span) else None
    return clause_page(section, clauses, units, _symbol_of) | {
        "result": result,
        "kind": "load rating of a simple-span concrete bridge",
        "headline": f"Inventory rating: {_carried(result, level.inventory, level.inventory_tons)}",
        "passed": level.inventory >= 1,
        "remarks": remarks,
        "warnings": result.warnings,
        "not_checked": _NOT_CHECKED,
        "notes": ["the peak dead and live moments are taken together"]
        + ["the FRP adds nothing in shear, nor do wraps"] * bool(section.frp or section.wraps),
        "grids": _tables(result, units),
        "span_drawing": span_drawing(drawn, units, loaded=False) if drawn else "",
        "inputs": input_tables(section, units) | {"rating": task_inputs(bridge, units, unused)},
        "sources": _SOURCES,
    }


def _rated(
    source: Source, overrides: list[str], keys: dict[str, Any]
) -> tuple[ReinforcedSection, Bridge, Rating]:
    if not isinstance(source, ReinforcedSection):
        tables, from_file = split_task(source, overrides, "rating")
        if keys.keys() & {"vehicle", "axles"}:
            from_file = {k: v for k, v in from_file.items() if k not in ("vehicle", "axles")}
        source, keys = read_section(tables), from_file | keys
    span = {"span": source.loading.span} if isinstance(source, Beam) else {}
    return source, Bridge.from_table("rating", span | keys), rate(source, **keys)


def _fits(section: ReinforcedSection, span: float) -> bool:
    ends = (frp.end_distance for frp in section.frp_layers.values())
    return span > section.section.height and all(end < span / 2 for end in ends)


def _carried(result: Rating, factor: float, tons: float) -> str:
    series = result.vehicle.partition("-")[0] if "-" in result.vehicle else None
    carried = f"{series}-{tons:.1f}" if series else f"{tons:.1f} short tons"
    return (
        f"{carried if tons > 0 else 'no live load'}, a factor of {factor:.2f} on {result.vehicle}"
    )


def _tables(result: Rating, units: Units) -> list[Grid]:
    """The terminal's tables, each headed by its level."""
    grids = [block for block in rating_blocks(result, units) if isinstance(block, Grid)]
    return [
        replace(grid, headers=[name, *grid.headers[1:]])
        for name, grid in zip(("Without FRP", "With FRP"), grids, strict=False)
    ]


def _clause(element: Element, member: Member, bridge: Bridge, result: Rating) -> Clause:
    work = _capacity_sheet(element, member, bridge, result)
    unit = "N" if element.action == "shear" else "N mm"
    per_truck = element.live / live(1.0, member.wheel_lines, result.impact)
    rating = Worksheet(capacity=element.capacity, dead=element.dead, per_truck=per_truck)
    rating.give(wheel_lines=member.wheel_lines, impact=result.impact)
    for equation in (live, required, inventory, operating):
        rating.find(equation)
    return Clause(
        f"{element.member} {element.action}",
        "AASHTO",
        "second-hand",
        "the factored dead and live load, against the factored capacity",
        element.required,
        element.capacity,
        unit,
        steps=(*work.steps, *rating.steps),
    )


def _capacity_sheet(element: Element, member: Member, bridge: Bridge, result: Rating) -> Worksheet:
    section, work = member.section, Worksheet()
    if element.action == "shear":
        work = bare_web(section, section.stirrups.yield_strength if section.stirrups else 0.0)
        work.steps.pop()  # AASHTO's cap is in the next line
        work.give(shear_width_factor=bridge.shear_width_factor)
        work.find(design_shear)
    elif section.frp is None or element.capacity <= bare_strength(section):
        bare_strength(section, work)
    else:
        frp = section.frp
        if frp.initial_strain is None and frp.moment_at_bonding is None:
            section = section.replace(frp=frp.replace(moment_at_bonding=element.dead))
        factors = factors_for(bridge, frp, result.model or "", "rating")
        DesignSection(on_span(section, bridge.span), factors).strength(work=work)
    return work


def _symbol_of(name: str, unit: str) -> Symbol:
    """An effect is a force or a moment, as its clause is."""
    if name not in _SYMBOLS:
        return symbols.symbol_of(name)
    effect = name in ("capacity", "dead", "live", "per_truck", "required")
    return Symbol(*_SYMBOLS[name])._replace(unit=unit if effect else "")
