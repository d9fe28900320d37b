"""Global sensitivity: how much of an equation's variance each input accounts for."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from sectional import InputError
from studies.fitting.forms import call_on_arrays
from studies.sweeps.designs import spread


def sensitivity(
    function: Callable[..., Any], /, *, samples: int = 8192, seed: int = 0, **ranges: Any
) -> pd.DataFrame:
    """Sobol indices of a quick function, for inputs spread independently over their ranges.

    `ranges` and `seed` are as for `latin_hypercube`, and `samples` is a power of two. `function` is
    evaluated samples x (inputs + 2) times. The table has each input's `first_order` index (its
    effect alone) and `total` index (with its interactions).
    """
    if not ranges:
        raise InputError("give a range for at least one input")
    if not isinstance(samples, int) or samples < 2 or samples & (samples - 1):
        raise InputError(f"samples: must be a power of two; got {samples!r}")
    count = len(ranges)
    points = stats.qmc.Sobol(2 * count, rng=seed).random(samples).T
    first, second = (
        {name: np.array(spread(name, ranges[name], half[i])) for i, name in enumerate(ranges)}
        for half in (points[:count], points[count:])
    )
    designs = [first, second, *(first | {name: second[name]} for name in ranges)]
    values = np.array([np.broadcast_to(call_on_arrays(function, d), samples) for d in designs])
    if not np.isfinite(values).all():
        share = 1 - np.isfinite(values).mean()
        raise InputError(f"the equation has no value over {share:.1%} of these ranges; narrow them")
    if np.ptp(values) == 0:
        raise InputError("the equation does not vary over these ranges")
    values = (values - values[:2].mean()) / values[:2].std()
    at_first, at_second, mixed = values[0], values[1], values[2:]
    # Saltelli's estimator of the first-order index, and Jansen's of the total.
    indices = {
        "first_order": np.mean(at_second * (mixed - at_first), axis=1),
        "total": np.mean((at_first - mixed) ** 2, axis=1) / 2,
    }
    return pd.DataFrame(indices, pd.Index(ranges, name="input")).sort_values(
        "total", ascending=False
    )
