"""A quarter of an NSM beam in bricks: the stresses where the strip ends, and what they lead to."""

from studies.beams.strip_end.result import StripEndResult
from studies.beams.strip_end.study import StripEnd, read_strip_end

__all__ = ["StripEnd", "StripEndResult", "read_strip_end"]
