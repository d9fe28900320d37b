"""Beams and bonded joints that were tested to failure."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from sectional.beam.beam import Beam
from sectional.models.joint import Joint


@dataclass(frozen=True)
class BeamTest:
    """A `beam` that failed at a total `load` (N), in a `mode` if that is known.

    `source` credits the test. `assumed` says, by field, which inputs the source does not give.
    `printed_loads` holds the predictions (N) that the source prints, by model. Where the source
    says nothing of stirrups, `stirrups_known` is false, and no model that rests on them is judged.
    """

    beam: Beam
    load: float
    mode: str | None = None
    source: str = ""
    assumed: Mapping[str, str] = field(default_factory=dict)
    printed_loads: Mapping[str, float] = field(default_factory=dict)
    stirrups_known: bool = True

    @property
    def name(self) -> str:
        return self.beam.name


@dataclass(frozen=True)
class BondTest:
    """A pull test of one plate or strip. `load` is the force in it at debonding."""

    name: str
    joint: Joint
    load: float
    source: str = ""
    assumed: Mapping[str, str] = field(default_factory=dict)
