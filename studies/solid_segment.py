"""The released import path of these names, which live in `studies.beams`."""

from studies.beams.segment.solid import SolidBeamSegment, SolidSegment, read_solid_segment

__all__ = ["SolidBeamSegment", "SolidSegment", "read_solid_segment"]
