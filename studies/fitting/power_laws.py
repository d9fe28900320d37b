"""Power laws, with optional curvature and interactions in the logarithms."""

import itertools
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from sectional import InputError
from sectional.fitted_formula import with_groups
from studies.fitting.forms import Columns, Form

Pairs = Iterable[tuple[str, str]] | Literal["all"]


def power_law(
    *variables: str, prefactor: str | None = None, second_order: Pairs = (), **groups: str
) -> Form:
    """`scale * prefactor * x**x_exponent * ...`, over `variables`, which are columns, and
    `groups`, which are named formulas in the columns.

    With dimensionless groups, and a prefactor that has the target's dimension, the equation holds
    in any consistent units. It never changes sign.

    Each pair in `second_order` multiplies it by `exp(x_by_y * log(x) * log(y))`. A name paired with
    itself gives `exp(x_curvature * log(x)**2)`, and `"all"` takes every pair.
    """
    factors = list(dict.fromkeys([*variables, *groups]))
    if not factors:
        raise InputError("a power law needs at least one variable or group")
    words = {name: name.replace(".", "_") for name in factors}
    if unusable := [name for name in factors if not words[name].isidentifier()]:
        raise InputError(f"{unusable[0]!r}: a name in an equation has letters, digits and _ only")
    terms: dict[str, tuple[str, ...]] = {f"{words[name]}_exponent": (name,) for name in factors}
    parts = ["scale", *([f"({prefactor})"] if prefactor else [])]
    parts += [f"{name}**{exponent}" for exponent, (name,) in terms.items()]
    products = []
    for x, y in _pairs(second_order, factors):
        coefficient = f"{words[x]}_curvature" if x == y else f"{words[x]}_by_{words[y]}"
        terms[coefficient] = x, y
        products.append(f"{coefficient} * log({x})" + ("**2" if x == y else f" * log({y})"))
    if products:
        parts.append(f"exp({' + '.join(products)})")
    start = {"scale": 1.0} | dict.fromkeys(terms, 0.0)
    return _PowerLaw(" * ".join(parts), start, groups, "power-law", tuple(terms.items()))


def _pairs(pairs: Pairs, factors: list[str]) -> list[tuple[str, ...]]:
    if pairs == "all":
        return list(itertools.combinations_with_replacement(factors, 2))
    listed = [tuple(pair) for pair in pairs]
    for pair in listed:
        if len(pair) != 2 or not set(pair) <= set(factors):
            raise InputError(
                f'second_order: give "all", or pairs out of {", ".join(factors)}; got {pair!r}'
            )
    return list(dict.fromkeys(tuple(sorted(pair, key=factors.index)) for pair in listed))


@dataclass(frozen=True)
class _PowerLaw(Form):
    # Each coefficient but the scale, with the factors whose logarithms it multiplies.
    terms: tuple[tuple[str, tuple[str, ...]], ...] = ()

    def first_guess(
        self, columns: Columns, observed: np.ndarray, given: Mapping[str, float]
    ) -> dict[str, float]:
        """Linear least squares on the logarithms."""
        values, ones = with_groups(self.groups, columns), np.ones(len(observed))
        logs = {"scale": ones}
        for coefficient, factors in self.terms:
            for name in factors:
                if not np.all(np.isfinite(values[name]) & (values[name] > 0)):
                    raise InputError(
                        f"{name}: a power law needs it positive in every case; "
                        f"use a group such as 1 + {name} in its place"
                    )
            term = ones * np.prod([np.log(ones * values[name]) for name in factors], axis=0)
            is_new = np.linalg.matrix_rank(np.column_stack([*logs.values(), term])) > len(logs)
            if is_new and coefficient not in given:
                logs[coefficient] = term
        guess = {**self.start, **given, "scale": 1.0}
        with np.errstate(all="ignore"):
            rest = observed / self.predict(columns, guess)
        if not (np.isfinite(rest) & (np.sign(rest) * np.sign(rest[0]) > 0)).all():
            raise InputError("a power law needs a target that is never zero and keeps one sign")
        line, *_ = np.linalg.lstsq(np.column_stack([*logs.values()]), np.log(abs(rest)), rcond=None)
        guess |= dict(zip(logs, line.tolist(), strict=True))
        return guess | {"scale": float(np.sign(rest[0]) * np.exp(line[0])), **given}
