"""The stress factors G1 and G2 of a round bar's groove, from equations fitted to FE results."""

import functools
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from sectional.beam.frp import NsmBar
from sectional.beam.materials import Adhesive
from sectional.fitted import FittedEquation, read_equation
from sectional.fitted_formula import parse
from sectional.models.model import Case, outside

DATA = Path(__file__).with_name("data")
FACTORS = {"concrete_stress_factor": "G1", "adhesive_stress_factor": "G2"}

ADHESIVE_MODULUS = 2500.0  # the epoxy in the study of Vasquez (2008)
ADHESIVE_POISSON_RATIO = 0.35  # usual for an epoxy

RATIOS = {
    "groove_width_ratio": "groove_width / diameter",
    "cover_ratio": "cover / diameter",
    "floor_ratio": "(groove_depth - cover - diameter) / diameter",
    "spacing_ratio": "clear_spacing / diameter",
    "edge_ratio": "edge_distance / diameter",
    "modulus_ratio": "concrete_modulus / adhesive_modulus",
}
# Above their range these no longer change the factors.
_LEVELLED_OFF = ("spacing_ratio", "edge_ratio", "count")
# The fitted sections were deep. A groove up to this share of the depth acts as in those.
_DEEPEST = 0.2


def groove_ratios(sizes: Mapping[str, float]) -> dict[str, float]:
    return {name: float(parse(formula)(sizes)) for name, formula in RATIOS.items()}


@dataclass
class StressFactors:
    """`values` has the factors, and all that the `working` of a fitted one starts from."""

    values: dict[str, float] = field(default_factory=dict)
    working: list[str] = field(default_factory=list)
    assumed: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


@functools.cache
def fitted_equation(factor: str) -> FittedEquation:
    return read_equation(DATA / f"{factor.replace('_', '-')}.json")


def stress_factors(case: Case, names: Sequence[str]) -> StressFactors:
    """Each of the named `FACTORS`: the user's, or else the fitted one."""
    given = {name: getattr(case.frp_as(NsmBar), name) for name in names}
    found = StressFactors({name: value for name, value in given.items() if value is not None})
    if missing := [name for name in names if given[name] is None]:
        # The equations were fitted to the same cases, in the same groups.
        shared = fitted_equation(missing[0])
        _add_section(found, case)
        _add_ratios(found, shared.ranges)
        found.working += [f"fitted.{name} = {text}" for name, text in shared.groups.items()]
    for name in missing:
        equation = fitted_equation(name)
        value = found.values[name] = equation(**found.values)
        found.working.append(f"{name} = {_with_numbers(equation)}")
        found.assumed.append(f"{FACTORS[name]} = {value:.2f}, fitted to FE analyses of the groove")
    return found


def groove_section(case: Case) -> dict[str, float]:
    """The sizes and materials of a beam's grooves. `height` is that of the concrete they cut."""
    beam, bar = case.beam, case.frp_as(NsmBar)
    adhesive, on_soffit = beam.adhesive or Adhesive(), bar.face == "soffit"
    to_centre = beam.section.height - beam.frp_depth if on_soffit else bar.groove_depth / 2
    poisson = adhesive.poisson_ratio
    return {
        "diameter": bar.diameter,
        "groove_width": bar.groove_width,
        "groove_depth": bar.groove_depth,
        "cover": to_centre - bar.diameter / 2,
        "grooves": bar.count if on_soffit else 1,
        "clear_spacing": beam.frp_spacing - bar.groove_width,
        "edge_distance": beam.frp_edge_distance - bar.groove_width / 2,
        "height": beam.section.height if on_soffit else beam.section.width_at(beam.frp_depth),
        "concrete_modulus": case.elastic.modulus,
        "adhesive_modulus": adhesive.modulus or ADHESIVE_MODULUS,
        "poisson_ratio": ADHESIVE_POISSON_RATIO if poisson is None else poisson,
    }


def _add_section(found: StressFactors, case: Case) -> None:
    section, adhesive = groove_section(case), case.beam.adhesive or Adhesive()
    if section["groove_depth"] > _DEEPEST * section.pop("height"):
        found.warnings.append(
            f"the groove cuts through more than {_DEEPEST:.0%} of the section, which the fitted "
            "stress factors take to be deep"
        )
    found.values |= section
    if adhesive.modulus is None:
        found.assumed.append(f"adhesive modulus: {ADHESIVE_MODULUS:g} MPa")
    if adhesive.poisson_ratio is None:
        found.assumed.append(f"adhesive Poisson's ratio: {ADHESIVE_POISSON_RATIO}")
    if case.frp.face == "sides":
        found.assumed.append("a bar in a side is alone, and in the middle of its groove")


def _add_ratios(found: StressFactors, ranges: Mapping[str, tuple[float, float]]) -> None:
    """The equations are polynomials, so a ratio beyond their range is held at its limit."""
    formulas = RATIOS | {"adhesive_poisson_ratio": "poisson_ratio", "count": "grooves"}
    for name, formula in formulas.items():
        value, (low, high) = float(parse(formula)(found.values)), ranges[name]
        if name == "spacing_ratio" and found.values["grooves"] == 1:
            found.values[name] = high  # it has no effect
            continue
        held = found.values[name] = min(max(value, low), high)
        if held != value:
            formula = f"{'min' if value > high else 'max'}({formula}, {held:.7g})"
        if value < low or name not in _LEVELLED_OFF:
            found.warnings += [
                f"{warning}; the fitted stress factors are those at {held:g}"
                for warning in outside(name, value, low, high)
            ]
        found.working.append(f"{name} = {formula}")


def _with_numbers(equation: FittedEquation) -> str:
    words = {name: f"{value:.7g}" for name, value in equation.coefficients.items()}
    words |= {name: f"fitted.{name}" for name in equation.groups}
    text = re.sub(r"\w+", lambda word: words.get(word[0], word[0]), equation.formula)
    return text.replace("+ -", "- ")
