"""The released import path of these names, which live in `studies.beams`."""

from studies.beams.whole_beam import WholeBeam, WholeBeamResult, read_whole_beam

__all__ = ["WholeBeam", "WholeBeamResult", "read_whole_beam"]
