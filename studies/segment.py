"""The released import path of these names, which live in `studies.beams`."""

from studies.beams.segment import (
    BeamSegment,
    BeamSegmentResult,
    Segment,
    SegmentResult,
    read_segment,
)

__all__ = ["BeamSegment", "BeamSegmentResult", "Segment", "SegmentResult", "read_segment"]
