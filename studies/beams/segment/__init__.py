"""The cracked-segment model of cover separation. Its 3-D form is in `solid`."""

from studies.beams.segment.result import BeamSegmentResult, SegmentResult
from studies.beams.segment.study import BeamSegment, Segment, read_segment

__all__ = ["BeamSegment", "BeamSegmentResult", "Segment", "SegmentResult", "read_segment"]
