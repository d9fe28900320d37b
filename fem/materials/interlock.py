"""The released name of `Concrete(interlock_law="contact-density")`."""

from dataclasses import dataclass, field
from typing import Literal

from fem.materials.concrete.material import Concrete


@dataclass(frozen=True)
class InterlockingConcrete(Concrete):
    """`Concrete` whose interlock does not fade with the width of a crack."""

    interlock_law: Literal["fading", "contact-density"] = field(
        default="contact-density", kw_only=True
    )
