"""The cross-section of grooves under the radial pressure of round NSM bars."""

from studies.beams.bar_groove.study import BarGroove, BarGrooveResult

__all__ = ["BarGroove", "BarGrooveResult"]
