"""The released name of `Concrete(interlock=True)`."""

from dataclasses import dataclass, field

from fem.materials.concrete.material import Concrete


@dataclass(frozen=True)
class InterlockingConcrete(Concrete):
    """`Concrete` whose fixed cracks interlock."""

    interlock: bool = field(default=True, kw_only=True)
