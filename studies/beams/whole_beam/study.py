"""Load a whole beam to failure."""

import time
from collections.abc import Iterable
from pathlib import Path

import fem
from meshes import Grid
from sectional import check, moment_curvature
from studies.beams.beam import BeamInputs, frp_part, read_study, steel_warnings
from studies.beams.failure import Outcome, beam_outcome
from studies.beams.loading import Progress, inertia_warnings, load_beam, released_share
from studies.beams.stopping import BeamStop
from studies.beams.whole_beam.failure import classify, load_at_loose_end
from studies.beams.whole_beam.mesh import element_size
from studies.beams.whole_beam.model import build_model, gauges
from studies.beams.whole_beam.result import WholeBeamResult

_NOTABLY_MORE = 1.1
_ARCH = (
    "with no stirrups, the load is that at which the diagonal crack opens; what the beam may then "
    "carry as a tied arch is not counted"
)
_UNTESTED = (
    "this shear failure is unlike those compared with tests, which were sudden ones in slender "
    "beams with no stirrups; it may be too high, so compare with debond check"
)


class WholeBeam(BeamInputs):
    """A whole beam in plane stress. It takes the tables of `sectional.Beam`, in N, mm and MPa.

    Args:
        beam: the choices of its model, such as `{"element_size": 10}`; see docs/whole-beam.md.
    """

    def run(self, progress: Progress | None = None) -> WholeBeamResult:
        """Load the beam to failure. `progress` is told the deflection, mm, and the load, N, of each
        step after bonding.
        """
        started, model = time.perf_counter(), build_model(self)
        assert isinstance(model.mesh, Grid)
        building = time.perf_counter() - started
        bonds = {part: f"{part}_bond" for part in map(frp_part, self.frp_layers)}
        run = load_beam(self, model, gauges(self, model.mesh), bonds, progress)
        return self.judge(run, building)

    def judge(self, run: fem.Result, building_seconds: float = 0.0) -> WholeBeamResult:
        """The result that a solution of this beam's model stands for, such as a saved one."""
        status, message, mode, _ = self._outcome(run)
        peak, warnings = run.step_number("peak"), self._assumptions() + inertia_warnings(run)
        at_peak = {name: float(curve[peak]) for name, curve in run.curves.items()}
        if mode == "shear":
            warnings.append(_ARCH if BeamStop(self).has_diagonal_crack(run.curves) else _UNTESTED)
        if mode and _NOTABLY_MORE * (loose := load_at_loose_end(self, run)) < at_peak["load"]:
            warnings.append(
                f"the end of the FRP comes loose at {loose / 1e3:.1f} kN; the rest of the peak "
                "relies on the cracked cover or on the bare beam, so may be too high"
            )
        states = moment_curvature(self).states
        capacity = max(state.moment for state in states) / self.loading.peak_moment_per_load
        if mode and at_peak["load"] > _NOTABLY_MORE * capacity:
            warnings.append(
                f"the peak is above the {capacity / 1e3:.1f} kN at which section analysis has the "
                "beam fail in flexure; rely on the lower load"
            )
        if mode and self.stirrups is None:
            warnings += self._shear_warnings(at_peak["load"])
        found = at_peak if mode else {}
        return WholeBeamResult(
            status=status,
            message=message,
            failure_mode=mode,
            peak_load=found.get("load"),
            peak_deflection=found.get("deflection"),
            frp_strain=found.get("frp_strain"),
            steel_yielded=found["bar_yield_ratio"] >= 1 if found else None,
            released_share=released_share(run),
            element_size=element_size(self),
            solve_seconds=building_seconds + run.effort["seconds"],
            warnings=tuple(warnings),
            inputs=self.model_dump(mode="json"),
            solution=run,
        )

    def _shear_warnings(self, peak: float) -> list[str]:
        """The model's shear strength scatters, most of all in deep beams of strong concrete."""
        closed = check(self)
        return [
            f"the peak is above the {found.load / 1e3:.1f} kN at which {found.id} has the beam "
            "fail in shear; rely on the lower load"
            for found in map(closed.__getitem__, closed.recommended)
            if found.mode == "shear" and peak > _NOTABLY_MORE * found.load
        ]

    def _outcome(self, run: fem.Result) -> Outcome:
        outcome = beam_outcome(self, run)
        if outcome.status not in ("peak", "plateau"):
            return outcome
        if failure := classify(self, run, fell=outcome.status == "peak"):
            return Outcome(outcome.status, *failure)
        return Outcome("unclassified", "the load passed a peak, but the fields show no known mode")

    def _assumptions(self) -> list[str]:
        warnings = steel_warnings(self)
        if self.frp:
            lowest = self.bar_bands[0]
            width = self.section.width_at(self.section.height - lowest.level)
            warnings += self.modelling.crowding_warnings(lowest.diameter_sum / width)
        for field, frp in self.frp_layers.items():
            if frp.face == "sides":
                warnings.append(
                    f"{field}: on the sides it is one line, and cannot peel off the web"
                )
        if self.section.flange_width or self.section.outline:
            warnings.append("the whole width of the section acts at every level, with no shear lag")
        return warnings


def read_whole_beam(path: str | Path, overrides: Iterable[str] | None = ()) -> WholeBeam:
    """Read a beam file for the whole-beam model.

    Args:
        path: a TOML file.
        overrides: such as "frp.end_distance=600". The keys of [beam] need no table's name.
    """
    return read_study(WholeBeam, path, overrides)
