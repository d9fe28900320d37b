"""The 3-D segment beside the 2-D one. Each case takes about ten seconds, on one core.

python benchmarks/solid_segment.py reference  the paper's reference case
python benchmarks/solid_segment.py bars       the clear width: bars of other sizes and numbers
python benchmarks/solid_segment.py radial     the ribs' radial stress
python benchmarks/solid_segment.py grooves    the same FRP in other grooves
python benchmarks/solid_segment.py choices    mesh, step and the grooves' bond (a few minutes)
python benchmarks/solid_segment.py beams      the three test beams of Teng et al. (2006)
"""

import functools
import sys
import time
from typing import Any

import sectional
from studies import Segment, SegmentResult, SolidSegment

CHANGES: dict[str, list[dict[str, Any]]] = {
    "reference": [{}],
    "bars": [
        {"bar_diameter": 8},
        {},
        {"bar_diameter": 20},
        {"bar_count": 4},
        {"bar_spacing": 110},
    ],
    "radial": [
        {"radial_stress": 0},
        {},
        {"radial_stress": 2},
    ],
    "grooves": [
        {},
        *({"frp_count": 2, "groove_spacing": spacing} for spacing in (15, 40)),
        {"frp_count": 2},
        {"frp_count": 2, "groove_spacing": 130},
        {"frp_count": 3},
    ],
    "choices": [
        {},
        {"step": 0.015},
        {"groove_bond": "rigid"},
        {"element_size": 10},
        {"element_size": 4},
    ],
}


@functools.cache
def compare(segment: SolidSegment) -> str:
    plane, started = segment.plane().run(), time.process_time()
    solid = segment.run()
    seconds, effort = time.process_time() - started, solid.solution.effort
    if not (solid.frp_strain and plane.frp_strain):
        return f"no answer: {solid.message} in 3-D, {plane.message} in 2-D"
    return (
        f"3-D {_failure(solid)}; 2-D {_failure(plane)}; "
        f"ratio {solid.frp_strain / plane.frp_strain:.3f}; "
        f"equation {(solid.equation_strain or 0) * 1e6:.0f}\n"
        f"    {solid.status}: {solid.message}{'; a new crack' * bool(solid.new_crack)}; "
        f"{effort['unknowns']} unknowns, {effort['iterations']} iterations, {seconds:.0f} s of CPU"
    )


def _failure(result: SegmentResult) -> str:
    strain, moment = result.frp_strain or 0, result.failure_moment or 0
    return f"{strain * 1e6:.0f} microstrain, {moment / 1e6:.1f} kN m"


def beams() -> None:
    for test in sectional.cover_separation_tests():
        if test.name not in ("B500", "B1200", "B1800"):
            continue
        for study in (SolidSegment, Segment):
            found = study.from_beam(test.beam).run()
            load, beam = found.failure_load or 0, test.beam
            lever = beam.loading.moment_per_load(beam.frp.end_distance + found.crack_spacing)
            carried = found.curves["moment"].max() / (test.load * lever)
            print(
                f"{test.name} {study.__name__}: {_failure(found)}, {load / 1000:.1f} kN, "
                f"{load / test.load:.2f} of the test's; largest moment {carried:.2f} of the "
                f"test's; {found.status}: {found.message}",
                flush=True,
            )


if __name__ == "__main__":
    if not sys.argv[1:] or set(sys.argv[1:]) - {*CHANGES, "beams"}:
        sys.exit(__doc__)
    SolidSegment.prepare()
    for name in sys.argv[1:]:
        for change in CHANGES.get(name, ()):
            print(f"{name} {change}\n    {compare(SolidSegment(**change))}", flush=True)
        if name == "beams":
            beams()
