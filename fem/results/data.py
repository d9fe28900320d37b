"""The converged steps of one analysis, as arrays."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from fem.arrays import Floats, Integers
from meshes import ModelError

Step = int | str


def in_space(vectors: Floats) -> Floats:
    """Rows of x and y gain a z of zero."""
    return np.pad(vectors, ((0, 0), (0, 3 - vectors.shape[1])))


@dataclass(frozen=True, eq=False)
class PartResult:
    """The cells of one part, all of one `kind`, and their fields at every step."""

    kind: str
    cells: Integers
    fields: dict[str, Floats]  # [step, cell] or [step, cell, component]


@dataclass(frozen=True, eq=False)
class ResultData:
    """The arrays of a `fem.Result`, which describes them."""

    status: str
    message: str
    peak_of: str
    curves: dict[str, Floats] = field(repr=False)
    points: Floats = field(repr=False)
    displacements: Floats = field(repr=False)  # [step, point, coordinate]
    parts: dict[str, PartResult] = field(repr=False)
    effort: dict[str, float]
    #: What a study keeps with the result, such as its inputs. Plain JSON values.
    notes: dict[str, Any] = field(default_factory=dict, repr=False)

    @property
    def dimension(self) -> int:
        """2 or 3."""
        return self.points.shape[1]

    @property
    def succeeded(self) -> bool:
        """Whether the run gave an answer."""
        return self.status in ("peak", "plateau", "rupture", "target")

    @property
    def peak_load(self) -> float | None:
        """The largest load (N), but only if the run showed it to be a limit."""
        load = self.curves["load"]
        fell = self.status == "peak" and load[-1] < load.max()
        return float(load.max()) if fell or self.status in ("plateau", "rupture") else None

    def step_number(self, step: Step) -> int:
        """The index of `step`: "peak", "last", or a number, which may count from the end."""
        count = len(self.displacements)
        if step == "peak":
            return int(np.argmax(self.curves[self.peak_of]))
        if step == "last":
            return count - 1
        if isinstance(step, str) or not -count <= step < count:
            raise ModelError(f"step: expected 'peak', 'last' or 0 to {count - 1}, got {step!r}")
        return step % count
