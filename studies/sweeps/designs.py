"""Ways to choose cases. Each gives a list of `{input: value}`, so designs add up with `+`."""

import itertools
import math
import warnings
from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from typing import Any

import numpy as np

from sectional import InputError
from studies.sweeps.records import MAX_CASES

Design = list[dict[str, Any]]


def grid(**levels: Any) -> Design:
    """Every combination of `levels`, which list each input's values. A lone one is held fixed."""
    lists = {name: _levels(name, values) for name, values in levels.items()}
    check_count(math.prod(map(len, lists.values())))
    return [dict(zip(lists, row, strict=True)) for row in itertools.product(*lists.values())]


def one_at_a_time(**levels: Any) -> Design:
    """The base case, then each value in `levels`, with every other input at its base value."""
    changes = [{name: value} for name, values in levels.items() for value in _levels(name, values)]
    return [{}, *changes]


def latin_hypercube(samples: int, /, *, seed: int = 0, **ranges: Any) -> Design:
    """A sample with one case in each of `samples` equal slices of every range.

    Each of `ranges` is `(low, high)`, `{"low": ..., "high": ..., "log": True}` or
    `{"choices": [...]}`, in N, mm and MPa. The same `seed` gives the same sample.
    """
    return _sample("LatinHypercube", samples, seed, ranges)


def sobol(samples: int, /, *, seed: int = 0, **ranges: Any) -> Design:
    """A scrambled Sobol sequence, with `samples`, `seed` and `ranges` as for `latin_hypercube`.

    It is most even at a power of two. A longer sample starts with the shorter one, which is reused.
    """
    return _sample("Sobol", samples, seed, ranges)


def check_count(count: int) -> None:
    if count > MAX_CASES:
        raise InputError(f"{count:,} cases are more than the limit of {MAX_CASES:,}")


def spread(name: str, extent: Any, fractions: np.ndarray) -> list[Any]:
    """Map fractions in [0, 1) onto a range."""
    if isinstance(extent, Mapping) and set(extent) == {"choices"}:
        choices = _levels(name, extent["choices"])
        return [choices[int(fraction * len(choices))] for fraction in fractions]
    if isinstance(extent, Mapping) and set(extent) - {"log"} == {"low", "high"}:
        ends, log = [extent["low"], extent["high"]], bool(extent.get("log"))
    else:
        ends, log = [] if isinstance(extent, Mapping) else _levels(name, extent), False
    if len(ends) != 2 or not all(isinstance(end, Real) and math.isfinite(end) for end in ends):
        raise InputError(
            f"{name}: a range is two numbers [low, high], a table of low, high and log, "
            f"or a table of choices; got {extent!r}"
        )
    low, high = ends
    if low >= high:
        raise InputError(f"{name}: the low end {low} must be below the high end {high}")
    if log and low <= 0:
        raise InputError(f"{name}: a logarithmic range must be positive; it starts at {low}")
    return (low * (high / low) ** fractions if log else low + (high - low) * fractions).tolist()


def _levels(name: str, values: Any) -> list[Any]:
    if isinstance(values, Mapping):
        raise InputError(f"{name}: give a list of values; a range needs a sampled design")
    if isinstance(values, str) or not isinstance(values, Iterable):
        return [values]
    listed = list(itertools.islice(values, MAX_CASES + 1))
    if not listed:
        raise InputError(f"{name}: the list of values is empty")
    return listed


def _sample(engine: str, samples: int, seed: int, ranges: dict[str, Any]) -> Design:
    from scipy.stats import qmc

    for name, value, least in (("samples", samples, 1), ("seed", seed, 0)):
        if not isinstance(value, Integral) or value < least:
            raise InputError(f"{name}: must be a whole number, at least {least}; got {value!r}")
    if not ranges:
        raise InputError("give a range for at least one input")
    check_count(samples)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "The balance properties of Sobol")
        points = getattr(qmc, engine)(len(ranges), rng=seed).random(samples)
    # Sorted, so that the order in which ranges are written does not change the sample.
    columns = {
        name: spread(name, ranges[name], points[:, i]) for i, name in enumerate(sorted(ranges))
    }
    return [{name: columns[name][row] for name in ranges} for row in range(samples)]
