"""The calculation of one model or one clause, ready for the page."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup

from sectional.analysis.equilibrium import SectionState
from sectional.assessment.clause import Clause
from sectional.checking.prediction import Prediction
from sectional.checking.working import work_out
from sectional.display.units import SI, Units, figures
from sectional.fitted_formula import parse
from sectional.models.model import Case, Model
from sectional.models.symbols import Symbol, symbol_of
from studies.report import typesetting

_POWERS = str.maketrans("234", "²³⁴")

# From a name, and the unit of the clause that uses it.
SymbolOf = Callable[[str, str], Symbol]


class Quantity(NamedTuple):
    symbol: Markup
    amount: Markup
    meaning: str


class Line(NamedTuple):
    result: Quantity
    in_symbols: Markup
    in_numbers: Markup


@dataclass(frozen=True)
class Calculation:
    model: Model
    found: Prediction
    given: list[Quantity]
    lines: list[Line]
    state: SectionState | None
    law: str


def calculation(model: Model, case: Case, found: Prediction, units: Units) -> Calculation:
    working = work_out(model, case, found)
    values = {**working.given, **{step.name: step.value for step in working.steps}}
    symbols = {name: symbol_of(name, model.mode) for name in values}
    given = [_quantity(symbols[name], value, units) for name, value in working.given.items()]
    lines = []
    for step in working.steps:
        result = _quantity(symbols[step.name], step.value, units)
        if not parse(step.formula).names:  # a fitted coefficient
            given.append(result)
            continue
        in_symbols = typesetting.in_symbols(step.formula, lambda name: symbols[name].text)
        lines.append(
            Line(result, in_symbols, typesetting.in_numbers(step.formula, values.__getitem__))
        )
    law = "ACI 318 stress block" if model.mode == "yield" else f"{case.law or model.law} law"
    return Calculation(model, found, given, lines, working.state, law)


def worked_clause(
    clause: Clause, symbols: SymbolOf, units: Units
) -> tuple[list[Quantity], list[Line]]:
    """The values that a clause's steps start from, and the steps."""

    def quantity(name: str, value: float, part: str) -> Quantity:
        shown = _quantity(symbols(name, clause.unit), value, units)
        return shown._replace(meaning=f"{shown.meaning} ({part})") if part else shown

    given, lines = [], []
    seen: set[tuple[str, str]] = set()
    for step in clause.steps:
        # The terms of a sum are the results of the lines above it.
        for name, value in step.inputs.items() if step.equation else ():
            if (name, figures(value)) not in seen:
                differs = any(other.inputs.get(name, value) != value for other in clause.steps)
                given.append(quantity(name, value, step.part if differs else ""))
                seen.add((name, figures(value)))
        seen.add((step.name, figures(step.value)))
        lines.append(
            Line(
                quantity(step.name, step.value, step.part),
                typesetting.in_symbols(step.formula, lambda n: symbols(n, clause.unit).text),
                typesetting.in_numbers(step.formula, step.inputs.__getitem__),
            )
        )
    return given, lines


def _quantity(symbol: Symbol, value: float, units: Units) -> Quantity:
    """The equations hold in N, mm and MPa only, so other units follow in brackets."""
    amount = typesetting.number(value) + f"\xa0{symbol.unit.translate(_POWERS)}".rstrip()
    if symbol.unit in ("N", "N mm") or (units is not SI and symbol.unit not in ("", "mm3")):
        unit = units.of(symbol.unit)
        amount += Markup(" ({}\xa0{})").format(typesetting.number(value / unit.size), unit.name)
    return Quantity(typesetting.symbol(symbol.text), amount, symbol.meaning)
