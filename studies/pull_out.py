"""The released import path of these names, which live in `studies.beams`."""

from studies.beams.pull_out import PullOut, PullOutResult

__all__ = ["PullOut", "PullOutResult"]
