"""Run one solid segment to failure."""

import time
from dataclasses import replace

import fem
from studies.segment.analysis import conclude, load_to_failure
from studies.segment.outcome import Curves, Judge
from studies.segment.result import SegmentResult
from studies.solid_segment.gauges import gauges
from studies.solid_segment.inputs import SolidInputs
from studies.solid_segment.joints import HALF
from studies.solid_segment.mesh import SegmentMesh
from studies.solid_segment.model import build_model

# In the plane segment, descent at this tolerance finds the peak of the exact path within 0.1 %.
_TOLERANCE = 3e-4
# The curves that grow with the width modelled. The rotation does, as the forces total a half.
_OF_THE_HALF = ("displacement", "_work", "_energy")
_NOTABLE_GAIN = 0.1


class SolidJudge(Judge):
    def _is_off(self, curves: Curves) -> bool:
        slipped = curves["frp_end_slip"][-1] >= self._peak_slip
        return slipped or curves["separated_width"][-1] == 1

    def _mechanism(self, run: fem.Result) -> tuple[str, str]:
        mode, message = super()._mechanism(run)
        if mode == "cover-separation":
            share = run.curves["separated_width"][-1]
            partly = f"{100 * share:.0f} % of the width when the run ended"
            message += f", over {'the whole width' if share == 1 else partly}"
        return mode, message


def analyse(segment: SolidInputs) -> SegmentResult:
    started = time.perf_counter()
    mesh, judge = SegmentMesh(segment), SolidJudge(segment)
    model = build_model(segment, mesh)
    building = time.perf_counter() - started
    run = load_to_failure(
        segment, model, gauges(segment, mesh), judge, control="descent", tolerance=_TOLERANCE
    )
    whole = {name: c / HALF for name, c in run.curves.items() if name.endswith(_OF_THE_HALF)}
    found = conclude(segment, replace(run, curves=run.curves | whole), judge, building)
    return replace(found, warnings=found.warnings + early_peak_warning(found))


def early_peak_warning(found: SegmentResult) -> tuple[str, ...]:
    """Cracks near the critical one can unload the FRP well before its end comes loose."""
    if not (found.debonding_strain and found.failure_moment):
        return ()
    curves = found.curves
    gain = curves["moment"][curves["separated_width"] == 0].max() / found.failure_moment - 1
    if gain < _NOTABLE_GAIN:
        return ()
    return (
        f"the FRP strain peaked early: the moment rose by a further {100 * gain:.0f} % before the "
        "cover came loose at the FRP end",
    )
