"""The clauses on the most loaded section: its concrete, its strength, and its service stresses."""

from collections.abc import Iterator

from sectional.analysis.elastic import elastic_section
from sectional.assessment import aci_440 as aci
from sectional.assessment.clause import Clause, Omission, Worksheet
from sectional.assessment.member import Member

NO_MOMENTS = "give dead_moment and live_moment in [design]"
_SERVICE = ("steel-service", "concrete-service", "creep-rupture")
_FAILURES = {
    "crushing": "The concrete crushes first, so the block is that of ACI 318.",
    "intermediate-crack": "The FRP reaches its limit before the concrete crushes.",
}


def concrete_strength(member: Member) -> Iterator[Clause]:
    """Only FRP that relies on its bond needs sound concrete."""
    section = member.section
    if section.frp or any(wraps.scheme != "full" for wraps in section.wraps):
        least, given = aci.LEAST_CONCRETE_STRENGTH, section.concrete.strength
        compares = "the least strength for bonded FRP, against the concrete's"
        yield Clause("concrete-strength", "1.2.1.4", "read", compares, least, given, "MPa")


def strengthening_limit(member: Member) -> Iterator[Clause | Omission]:
    work = Worksheet()
    if member.section.frp is None:
        return
    if not member.give_moments(work):
        yield Omission("strengthening-limit", NO_MOMENTS)
        return
    bare, bare_work = member.bare
    yield Clause(
        "strengthening-limit",
        "9.2",
        "recalled" if member.brief.sustained_live else "second-hand",
        "the moment to survive the loss of the FRP, against the bare section's φMn",
        work.find(aci.limit_moment),
        bare,
        "N mm",
        steps=(*work.steps, *bare_work.steps),
    )


def flexure(member: Member) -> Iterator[Clause]:
    strength, _, work = member.flexure
    loads = Worksheet()
    if not member.brief.model_fields_set & {"moment", "load", "envelope"}:
        member.give_moments(loads)
        loads.find(aci.factored_moment)
    yield Clause(
        "flexure",
        "10.2",
        "second-hand",
        "the factored moment, against φMn",
        member.factored_moment,
        strength.moment,
        "N mm",
        note=_FAILURES.get(strength.mode, ""),
        steps=(*loads.steps, *work.steps),
    )


def service(member: Member) -> Iterator[Clause | Omission]:
    """On the cracked elastic section. Of several layers, the most used one is reported."""
    section, brief, work = member.section, member.brief, Worksheet()
    if section.frp is None:
        return
    if not member.give_moments(work):
        yield from (Omission(id, NO_MOMENTS) for id in _SERVICE)
        return
    elastic = elastic_section(section)
    layers = [*zip(section.frp_layers.items(), member.flexure[1].layers.frp, strict=True)]
    work.give(
        axis=elastic.cracked_axis_depth,
        cracked_inertia=elastic.cracked_inertia,
        concrete_modulus=elastic.modulus,
        concrete_strength=section.concrete.strength,
    )
    work.find(aci.service_moment)
    locked = []
    for (name, frp), layer in layers:
        work.give(
            name if len(layers) > 1 else "",
            initial_strain=layer.initial_strain,
            frp_area=frp.area,
            frp_modulus=frp.modulus,
            frp_depth=layer.depth,
        )
        locked.append(work.find(aci.locked_moment))
    work.add_up("locked_moment", locked)
    work.find(aci.curvature)

    def steel(depth: float, modulus: float, strength: float) -> Clause:
        own = Worksheet(**work.known)
        own.give(bar_depth=depth, steel_modulus=modulus, yield_strength=strength)
        stress, limit = own.find(aci.steel_stress), own.find(aci.steel_stress_limit)
        compares = "the steel's stress in service, against 0.80 fy"
        steps = (*work.steps, *own.steps)
        return Clause(
            "steel-service", "10.2.8", "second-hand", compares, stress, limit, "MPa", steps=steps
        )

    yield most_used([steel(b.depth, b.modulus, b.yield_strength) for b in section.tension_bars])

    own = Worksheet(**work.known)
    yield Clause(
        "concrete-service",
        "10.2.8",
        "second-hand",
        "the concrete's stress in service, against 0.60 fc",
        own.find(aci.concrete_stress),
        own.find(aci.concrete_stress_limit),
        "MPa",
        note="One source gives 0.45 fc, which is the limit of the 2008 edition.",
        steps=own.steps,
    )

    creep = []
    for (_, frp), layer in layers:
        fibre, own = brief.fibre_of(frp.modulus), Worksheet(**work.known)
        own.give(
            frp_modulus=frp.modulus,
            frp_depth=layer.edge_depth,
            initial_strain=layer.edge_initial_strain,
            frp_strength=frp.strength,
            environmental_factor=brief.environmental_factor_of(frp.modulus),
            creep_factor=aci.CREEP_FACTORS[fibre],
        )
        stress = own.find(aci.frp_stress)
        own.find(aci.design_strength)
        creep.append(
            Clause(
                "creep-rupture",
                "10.2.9",
                "second-hand",
                f"the FRP's stress in service, against the limit for {fibre}",
                stress,
                own.find(aci.frp_stress_limit),
                "MPa",
                note="All of the live load is taken as sustained or cyclic.",
                steps=own.steps,
            )
        )
    yield most_used(creep)


def most_used(clauses: list[Clause]) -> Clause:
    """Of one clause at several layers or sections, the one that is nearest to failing."""
    return max(clauses, key=lambda clause: clause.demand / max(clause.capacity, 1e-12))
