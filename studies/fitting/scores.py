"""How well predictions match observations."""

import math
from dataclasses import dataclass, field
from os import PathLike
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from scipy import stats

from studies.fitting.cases import Sample

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FRACTILE = 0.05


@dataclass(frozen=True, eq=False)
class Score:
    """Statistics of `ratio` = predicted / observed.

    `table` has, for each case, the variables, `observed`, `predicted`, `ratio` and `in_range`.
    `excluded` has the reason for each case that was left out.
    """

    target: str
    table: pd.DataFrame = field(repr=False)
    excluded: pd.Series = field(repr=False)

    @classmethod
    def of(cls, sample: Sample, predicted: np.ndarray, in_range: Any = True) -> "Score":
        with np.errstate(all="ignore"):
            ratio = predicted / sample.observed
        compared = {"observed": sample.observed, "predicted": predicted, "ratio": ratio}
        table = pd.DataFrame(sample.columns | compared | {"in_range": in_range}, sample.rows.index)
        return cls(sample.target, table, sample.excluded)

    @property
    def mean(self) -> float:
        """Of the ratios; NaN if a case has none."""
        ratio = self.table["ratio"]
        return float(ratio.mean()) if np.isfinite(ratio).all() else math.nan

    @property
    def cov(self) -> float:
        """The ratios' sample standard deviation over their mean."""
        defined = math.isfinite(self.mean) and self.mean != 0
        return float(self.table["ratio"].std(ddof=1)) / abs(self.mean) if defined else math.nan

    @property
    def characteristic_factor(self) -> float:
        """The factor on a prediction below which a new observation falls 5 % of the time.

        With observed / predicted lognormal, of unknown mean and variance, this is the prediction
        bound exp(m - t s sqrt(1 + 1/n)); m and s belong to the logarithms, and t is Student's.
        """
        ratio = self.table["ratio"].to_numpy()
        count = len(ratio)
        if count < 2 or not (np.isfinite(ratio) & (ratio > 0)).all():
            return math.nan
        logs = -np.log(ratio)
        margin = stats.t.ppf(_FRACTILE, count - 1) * logs.std(ddof=1) * math.sqrt(1 + 1 / count)
        return math.exp(logs.mean() + margin)

    def summary(self) -> dict[str, Any]:
        """The statistics as plain data. `rms_error` is in the target's unit."""
        difference = (self.table["predicted"] - self.table["observed"]).to_numpy()
        return {
            "cases": len(self.table),
            "excluded": len(self.excluded),
            "out_of_range": int((~self.table["in_range"]).sum()),
            "mean": self.mean,
            "cov": self.cov,
            "lowest_ratio": float(self.table["ratio"].min()),
            "highest_ratio": float(self.table["ratio"].max()),
            "rms_error": float(np.sqrt(np.mean(difference**2))),
            "characteristic_factor": self.characteristic_factor,
        }

    def plot(self, path: str | PathLike[str] | None = None) -> "Figure":
        """A parity plot, and the residuals against the prediction and each variable.

        The picture is saved to `path`, if one is given.
        """
        from studies.fitting.plots import draw

        return draw(self.table, f"{self.target}: {self!r}", path)

    def __repr__(self) -> str:
        return (
            "{cases} cases ({excluded} left out, {out_of_range} out of range): predicted/observed "
            "mean {mean:.3f}, CoV {cov:.3f}, from {lowest_ratio:.3f} to {highest_ratio:.3f}"
        ).format(**self.summary())
