"""A fitted equation for the cover separation strain, as a model."""

import functools
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from sectional.errors import InputError
from sectional.fitted import FittedEquation, read_equation
from sectional.models.cover_separation.segment import SEGMENT_VARIABLES, segment_criterion
from sectional.models.model import Case, Criterion, Model, NoAnswer

DATA = Path(__file__).with_name("data")

# No FRP stretches this far: an equation that says so predicts something other than a strain.
_LARGEST_STRAIN = 1.0


def fitted_model(source: FittedEquation | str | Path) -> Model:
    """The model of a user's equation, under the equation's own name."""
    equation = source if isinstance(source, FittedEquation) else read_equation(source)
    _check_variables(equation)
    ranges = ", ".join(f"{name} {low:g}-{high:g}" for name, (low, high) in equation.ranges.items())
    citation = f"Fitted to {equation.provenance.get('data', 'the cases of its author')}"
    return _model(equation.name, lambda: equation, citation, equation.formula, ranges)


def shipped_model(
    id: str, file: str, *, citation: str, equation: str, validity: str, assumed: Sequence[str] = ()
) -> Model:
    """The model of an equation saved in `DATA`, which is read on first use. Every prediction
    lists `assumed` among its assumptions.
    """
    read = functools.cache(lambda: _check_variables(read_equation(DATA / file)))
    return _model(id, read, citation, equation, validity, assumed)


def _check_variables(equation: FittedEquation) -> FittedEquation:
    if unknown := [name for name in equation.variables if name not in SEGMENT_VARIABLES]:
        raise InputError(
            f"equation: {equation.name} uses {', '.join(unknown)}, which a beam does not supply; "
            f"its variables must be among {', '.join(SEGMENT_VARIABLES)}"
        )
    return equation


def _model(
    id: str,
    read: Callable[[], FittedEquation],
    citation: str,
    formula: str,
    validity: str,
    assumed: Sequence[str] = (),
) -> Model:
    def criterion(case: Case) -> Criterion:
        equation = read()
        warnings = functools.partial(_range_warnings, equation)
        found = segment_criterion(case, equation, warnings, _working(equation))
        if (found.frp_strain or 0) >= _LARGEST_STRAIN:
            raise NoAnswer(f"its {equation.target}, {found.frp_strain:g}, is no absolute strain")
        return replace(found, assumed=[*found.assumed, *assumed])

    return Model(
        id=id,
        mode="cover-separation",
        criterion=criterion,
        citation=citation,
        equation=formula,
        validity=validity,
        techniques=("nsm-strip", "nsm-bar"),
        law="bs-8110",
    )


def _working(equation: FittedEquation) -> list[str]:
    """The equation's own names get a prefix, so that none is taken for a quantity of the beam."""
    own = {
        **{name: repr(value) for name, value in equation.coefficients.items()},
        **equation.groups,
    }

    def prefixed(text: str) -> str:
        return re.sub(
            r"[\w.]+", lambda word: f"fitted.{word[0]}" if word[0] in own else word[0], text
        )

    lines = [f"fitted.{name} = {prefixed(formula)}" for name, formula in own.items()]
    return [*lines, f"frp_strain = {prefixed(equation.formula)}"]


def _range_warnings(equation: FittedEquation, **values: float) -> list[str]:
    """An input that never varied in the fit is out of range at any other value."""
    return equation.range_warnings(**values) + [
        f"{name} = {values[name]:g}, but the equation was fitted at {fixed:g} only"
        for name, fixed in equation.conditions.items()
        if name in values
        and isinstance(fixed, int | float)
        and abs(values[name] - fixed) > 0.005 * abs(fixed)
    ]
