"""A model's equation with its numbers, step by step, as one would check it by hand."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from sectional.analysis.equilibrium import SectionState
from sectional.checking.prediction import Prediction, criterion_of, section_at_strain
from sectional.fitted_formula import parse
from sectional.models.cover_separation.segment import all_bar_diameters, frp_perimeter
from sectional.models.model import Case, Model

# What a working may use besides the model's own values.
_OF_CASE: dict[str, Callable[[Case], float]] = {
    "section_height": lambda case: case.beam.section.height,
    "width": lambda case: case.beam.section.width,
    "effective_depth": lambda case: case.beam.tension_bar_depth,
    "bar_area": lambda case: case.beam.tension_bar_area,
    "all_bar_diameters": lambda case: all_bar_diameters(case.beam),
    "tension_width": lambda case: case.beam.section.width_at(case.beam.tension_bar_depth),
    "concrete_strength": lambda case: case.beam.concrete.strength,
    "concrete_modulus": lambda case: case.elastic.modulus,
    "cracked_axis_depth": lambda case: case.elastic.cracked_axis_depth,
    "cracked_inertia": lambda case: case.elastic.cracked_inertia,
    "frp_area": lambda case: case.frp.area,
    "unit_area": lambda case: case.joint.area,
    "frp_modulus": lambda case: case.frp.modulus,
    "frp_strength": lambda case: case.frp.strength,
    "frp_depth": lambda case: case.beam.frp_depth,
    "frp_perimeter": lambda case: frp_perimeter(case.beam),
    "length": lambda case: case.joint.length,
    "anchorage_length": lambda case: case.beam.anchorage_length,
}


@dataclass(frozen=True)
class Step:
    """`value` is that of the formula itself, so that it can be held against the model's."""

    name: str
    formula: str
    value: float


@dataclass(frozen=True)
class Working:
    """`given` is what the steps start from. `state` is the section, if the load came from one."""

    given: Mapping[str, float]
    steps: tuple[Step, ...]
    state: SectionState | None


def work_out(model: Model, case: Case, found: Prediction) -> Working:
    criterion = criterion_of(model, case)
    state, lines = criterion.state, [*criterion.working]
    if criterion.load is None:
        state = section_at_strain(model, case, found.position, found.frp_strain or math.inf)
    known = _at_position(case, found) | dict(criterion.values)
    if state is not None:
        known["section_moment"] = state.moment
        lines.append("load = section_moment / moment_arm")
    given = {} if criterion.working or criterion.state else dict(criterion.values)
    solved: dict[str, float] = {}
    steps = []
    for name, _, text in (line.partition(" = ") for line in lines):
        formula = parse(text)
        for needed in (needed for needed in formula.names if needed not in solved):
            given[needed] = known[needed] if needed in known else _OF_CASE[needed](case)
        solved[name] = float(formula(given | solved))
        steps.append(Step(name, text, solved[name]))
    return Working(given, tuple(steps), state)


def _at_position(case: Case, found: Prediction) -> dict[str, float]:
    loading, stirrups = case.beam.loading, case.beam.stirrups
    arm = loading.moment_per_load(found.position)
    known = {
        "moment_arm": arm,
        "shear_share": loading.shear_per_load(found.position),
        "effective_inertia": case.elastic.effective_inertia(found.load * arm),
    }
    if found.frp_strain is not None:
        known["frp_strain"] = found.frp_strain
    if stirrups:
        known |= {"stirrup_area": stirrups.area, "stirrup_spacing": stirrups.spacing}
        known["stirrup_strength"] = stirrups.yield_strength
    return known
