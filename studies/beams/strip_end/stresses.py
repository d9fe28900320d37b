"""The stresses round the gauged groove, and the length over which the strip takes up its force.

Both are averages, which converge, unlike the stress at a corner.
"""

from dataclasses import dataclass

import numpy as np

import fem
from fem.arrays import Floats
from studies.beams.grooved.mesh import GroovedMesh
from studies.beams.grooved.section import CONCRETE, FRP
from studies.beams.strip_end.inputs import StripEndInputs, gauge_zones
from studies.beams.strip_end.mesh import build_section, part_starts
from studies.beams.strip_end.model import solve_elastic

COMPONENTS = ("xx", "yy", "zz", "xy", "yz", "xz")
# The force of a strip with no end is smooth, and a finer cross-section does not change it.
_FINEST_ENDLESS = 2.0


@dataclass(frozen=True, eq=False)
class GrooveStresses:
    """`position` is that of each slice's middle, from the strip's end towards midspan.

    By zone, `along` is [step, slice, component], and `at_end` is [step, component]: the mean over
    the gauge length. `frp_force` is [step, slice], in the one strip.
    """

    position: Floats
    along: dict[str, Floats]
    at_end: dict[str, Floats]
    frp_force: Floats

    @classmethod
    def of(cls, beam: StripEndInputs, mesh: GroovedMesh, run: fem.Result) -> "GrooveStresses":
        """At every step of a run, in mm, MPa and N."""
        section, edges = mesh.section, mesh.x - beam.strip.end_distance
        along = {}
        for zone, box in gauge_zones(beam).items():
            areas = section.overlap(box) * (section.filling == CONCRETE)
            # A groove on the mid-plane has one wall in the mesh, and one at an edge may have too.
            if areas.sum() > 1e-6:
                along[zone] = _integrals(mesh, run, "concrete", areas / areas.sum())
        gauged = np.diff(np.clip(edges, 0.0, beam.strip_end.gauge_length))
        at_end = {zone: np.average(v, axis=1, weights=gauged) for zone, v in along.items()}
        return cls((edges[:-1] + edges[1:]) / 2, along, at_end, frp_force(beam, mesh, run))


def frp_force(beam: StripEndInputs, mesh: GroovedMesh, run: fem.Result) -> Floats:
    """[step, slice]"""
    section = mesh.section
    own = section.groove_number == section.grooves.index(beam.gauged_groove)
    areas = section.areas * (own & (section.filling == FRP))
    whole = beam.strip.area / beam.strip.count
    return _integrals(mesh, run, "frp", areas * whole / areas.sum())[..., 0]


def _integrals(mesh: GroovedMesh, run: fem.Result, part: str, weights: Floats) -> Floats:
    """[step, slice, component]: the part's stresses times weights[j, k], summed in each slice."""
    slices, j, k = np.nonzero(mesh.holds[part])
    counted = np.flatnonzero(weights[j, k])
    terms = run.parts[part].fields["stress"][:, counted] * weights[j, k][counted, None]
    sums = np.zeros((len(terms), len(mesh.x) - 1, len(COMPONENTS)))
    np.add.at(sums.swapaxes(0, 1), slices[counted], terms.swapaxes(0, 1))
    return sums


@dataclass(frozen=True, eq=False)
class Transfer:
    """The strip's force at each `position` from its end, for a unit load on the beam; and the
    `endless_force` that it would have there if it ran on to the end of the beam.
    """

    position: Floats
    force: Floats
    endless_force: Floats

    @classmethod
    def of(cls, beam: StripEndInputs, mesh: GroovedMesh, run: fem.Result) -> "Transfer":
        """From the elastic run of a beam."""
        # A second solution, and not beam theory, so that the plates' local stresses cancel.
        choices = beam.strip_end.replace(refinement=min(beam.strip_end.refinement, _FINEST_ENDLESS))
        section = build_section(beam.model_copy(update={"strip_end": choices}))
        others = {k: x for k, x in part_starts(beam).items() if k not in ("frp", "adhesive")}
        endless = GroovedMesh(section, mesh.x, others)
        position = (mesh.x[:-1] + mesh.x[1:]) / 2 - beam.strip.end_distance
        force, endless_force = (
            frp_force(beam, bricks, solution)[-1, position > 0] / solution.curves["load"][-1]
            for bricks, solution in ((mesh, run), (endless, solve_elastic(beam, endless)))
        )
        return cls(position[position > 0], force, endless_force)

    def length(self, share: float = 0.95) -> float | None:
        """To where the force first is `share` of the endless one. None if it never is, or if
        the mesh is too coarse to tell.
        """
        lacking = np.abs(1 - self.force / self.endless_force)
        after = int(np.argmax(lacking <= 1 - share))
        if not after:
            return None
        # What is lacking dies away about exponentially.
        pair = [after, after - 1]
        logs = np.log(np.maximum(lacking[pair], 1e-12))
        return float(np.interp(np.log(1 - share), logs, self.position[pair]))
