"""The released import path of these names, which live in `studies.beams`."""

from studies.beams.strip_end import StripEnd, StripEndResult, read_strip_end

__all__ = ["StripEnd", "StripEndResult", "read_strip_end"]
