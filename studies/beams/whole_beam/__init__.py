"""A whole beam in plane stress, which finds its own cracks and its own way to fail."""

from studies.beams.whole_beam.result import WholeBeamResult
from studies.beams.whole_beam.study import WholeBeam, read_whole_beam

__all__ = ["WholeBeam", "WholeBeamResult", "read_whole_beam"]
