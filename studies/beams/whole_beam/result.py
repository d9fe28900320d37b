"""What a whole beam's analysis found."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

import fem
from sectional.display.blocks import Block, Grid, listing
from sectional.display.units import Units
from studies.beams.beam import BeamInputs, frp_part
from studies.beams.figures import saved
from studies.beams.loading import load_deflection
from studies.beams.whole_beam.fields import FrpProfile
from studies.result import StudyResult

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_ENERGIES = (
    "external_work",
    "radial_work",
    "stored_energy",
    "dissipated_energy",
    "released_energy",
)


@dataclass(frozen=True, eq=False)
class WholeBeamResult(StudyResult):
    """What a whole beam's analysis found, beyond what every `StudyResult` has.

    Attributes:
        peak_load: the highest total load, N; the same as `failure_load`.
        peak_deflection, frp_strain, steel_yielded: under it: midspan's deflection in mm, the
            largest strain of `frp`, and whether a tension bar had yielded.
        released_share: the share of the load's work that jumps released before the peak.
        element_size: mm.
        solution, curves: of the half that was analysed. `load` is the total on the whole beam.
    """

    status: str
    message: str
    failure_mode: str | None
    peak_load: float | None
    peak_deflection: float | None
    frp_strain: float | None
    steel_yielded: bool | None
    released_share: float
    element_size: float
    solve_seconds: float
    warnings: tuple[str, ...]
    inputs: dict[str, Any] = field(repr=False)
    solution: fem.Result = field(repr=False)

    study = "beam"

    @property
    def curve(self) -> np.ndarray:
        """A row for each step: the deflection at midspan, mm, and the total load, N."""
        return load_deflection(self.solution)

    def energy(self, step: int | str = "peak") -> dict[str, float]:
        """The whole beam's balance at a `step`, N mm. The released is part of the dissipated."""
        number = self.solution.step_number(step)
        return {name: 2 * float(self.solution.curves[name][number]) for name in _ENERGIES}

    def frp_profile(self, step: int | str = "peak", layer: str = "frp") -> FrpProfile:
        """Strain, bond stress and slip at a `step`, along a `layer`: `frp`, `extra_frp.0`, ..."""
        return FrpProfile.of(self.solution, frp_part(layer), step)

    def figure(self, path: str | Path | None = None) -> "Figure":
        """Load against deflection, the cracks, and the FRP's strain and bond stress. It is saved
        if a `path` is given: PNG, SVG or PDF.
        """
        from studies.beams.whole_beam.pictures import draw_overview

        peak = "peak" if self.succeeded else "highest load"
        return saved(draw_overview(self._beam(), self.solution, self._title(), peak), path, dpi=110)

    def animate(self, path: str | Path) -> None:
        """Write the same, step by step, to the GIF file `path`."""
        from studies.beams.whole_beam.pictures import write_animation

        write_animation(self._beam(), self.solution, self._title(), Path(path))

    def _beam(self) -> BeamInputs:
        return BeamInputs.model_validate(self.inputs)

    def _title(self) -> str:
        name, mode = self.inputs["name"] or "Beam", self.failure_mode or "no answer"
        return f"{name}: {mode} ({self.status})"

    def _blocks(self, units: Units) -> list[Block]:
        return [
            f"{self.failure_mode or 'No answer'}: {self.message}",
            self._loads(units),
            "These are mean values, with no safety factor. The load depends on where the cracks "
            "happen to fall, often by a tenth; --samples gives its range.",
            f"Elements of {units.size(self.element_size)}; {len(self.curve) - 1} steps, "
            f"solved in {self.solve_seconds:.1f} s.",
            listing("Warnings", self.warnings),
        ]

    def _loads(self, units: Units) -> Block:
        if self.peak_load is None or self.peak_deflection is None:
            return ""
        rows = [
            ["Peak load", units.force(self.peak_load)],
            ["Deflection there", units.size(self.peak_deflection)],
        ]
        if self.frp_strain is not None:
            rows.append(["FRP strain there", f"{self.frp_strain * 1e6:.0f} microstrain"])
        rows.append(["Bars there", "yielded" if self.steel_yielded else "elastic"])
        return Grid([], rows, "lr")
