"""The cracked segment in 3-D, with its bars and grooves at their places across the width."""

from studies.beams.segment.solid.study import SolidBeamSegment, SolidSegment, read_solid_segment

__all__ = ["SolidBeamSegment", "SolidSegment", "read_solid_segment"]
