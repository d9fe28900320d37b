"""The released import path of these names, which live in `studies.beams`."""

from studies.beams.bar_groove import BarGroove, BarGrooveResult

__all__ = ["BarGroove", "BarGrooveResult"]
