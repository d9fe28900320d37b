"""Whether the FRP has come loose, and whether it took the cover with it."""

import numpy as np

import fem
from studies.beams.failure import Debonding, Failure
from studies.beams.grooved.mesh import GroovedMesh
from studies.beams.strip_end.inputs import StripEndInputs

# Of the soffit's width. Over less, the strip has pulled out a wedge and left the cover.
_MOST_OF_THE_WIDTH = 0.75


class Cover(Debonding):
    """Concrete has parted where it has lifted or slid by the width at which a crack is open."""

    def __init__(self, beam: StripEndInputs, mesh: GroovedMesh, run: fem.Result) -> None:
        self._beam, self._mesh = beam, mesh
        self._along = (mesh.x[:-1] + mesh.x[1:]) / 2 > beam.strip.end_distance
        super().__init__(beam, run, np.diff(mesh.x)[self._along], by_length=True)

    def _parted(self, step: int) -> tuple[np.ndarray, np.ndarray]:
        """For each slice along the strip: whether the strip is loose, and whether the cover is."""
        beam, mesh, section = self._beam, self._mesh, self._mesh.section
        strains = {part: self.run.field(part, "strain", step) for part in mesh.holds}
        strain, groove = mesh.tabulate(strains)[self._along], beam.gauged_groove
        wide = beam.cracking_concrete.final_crack_width()
        if beam.strip.face == "sides":
            depths = np.diff(np.maximum(section.z, groove.cut.z[0] - beam.strip.groove_depth))
            row = strain[:, np.searchsorted(section.y, groove.frp.centre[0]) - 1]
            loose = np.hypot(row[..., 2] @ depths, row[..., 5] @ depths) > wide
            return loose, np.zeros_like(loose)
        heights = np.diff(section.y) * (section.y[:-1] < beam.bar_bands[0].top)
        parted = np.hypot(heights @ strain[..., 1], heights @ strain[..., 3]) > wide
        widths = np.diff(np.minimum(section.z, beam.section.soffit_width / 2))
        column = np.searchsorted(section.z, groove.frp.centre[1], side="right") - 1
        return parted[:, column], parted @ widths >= _MOST_OF_THE_WIDTH * widths.sum()

    def loose(self, step: int) -> np.ndarray:
        return self._parted(step)[0]

    def end_failure(self) -> Failure:
        if self.covers_end(self._parted(-1)[1]):
            message = "the cover came off across the beam, from the end of the FRP"
            return Failure(message, "cover-separation")
        return Failure("the end of the FRP tore out, and left the cover beside it", "plate-end")

    def separated_length(self) -> float:
        """The longest stretch of cover that is off at the last step, mm."""
        return self.longest(self._parted(-1)[1])
