"""The modelling choices of the studies. One set of defaults serves them all."""

from dataclasses import dataclass
from typing import Annotated, Literal, Self

import fem
from sectional.inputs import InputModel, Length, Number, plausible, quantity
from sectional.inputs.model import ANY_SPELLING

Ratio = Annotated[float, quantity("", "non-negative")]
Step = Annotated[Number, plausible(0.001, 0.2)]
_CROWDED = 0.3


@dataclass(frozen=True)
class Modelling:
    """What is neither a size nor a property of the beam. The kit reads its choices from here.

    Attributes:
        crack_model, softening, shear_law, shear_factor, shear_exponent, fixing_share, interlock,
            interlock_law, scatter, seed: those of `fem.Concrete`.
        integration: that of `fem.PlaneStress` and `fem.Solid`.
        bar_faces: whether a bar slips against "each" face of the concrete, over and under it, or
            against their "mean". The solid segment's bars lie in holes, so there it is each.
        radial_stress: the ribs' radial stress, over the bond stress.
        radial_relief: whether that stress fades as the concrete splits away.
        bar_rib_spacing: mm, clear. With it the bars' bond is that of confined concrete.
        tolerance, step: those of `fem.solve`.
    """

    crack_model: Literal["fixed", "rotating"] = fem.Concrete.crack_model
    softening: Literal["hordijk", "linear"] = fem.Concrete.softening
    shear_law: Literal["mixed-mode", "secant", "power"] = fem.Concrete.shear_law
    shear_factor: float | None = None
    shear_exponent: float = fem.Concrete.shear_exponent
    fixing_share: float = fem.Concrete.fixing_share
    interlock: bool = fem.Concrete.interlock
    interlock_law: Literal["fading", "contact-density"] = fem.Concrete.interlock_law
    scatter: float = fem.Concrete.scatter
    seed: int = fem.Concrete.seed
    integration: Literal["reduced", "full"] = fem.PlaneStress.integration
    bar_faces: Literal["each", "mean"] = "each"
    radial_stress: float = 1.0
    radial_relief: bool = True
    bar_rib_spacing: float | None = None
    # Those of a segment. A whole beam's table has coarser ones.
    tolerance: float = 3e-4
    step: float = 0.03

    @classmethod
    def chosen_in(cls, choices: InputModel) -> Self:
        """With the values of those fields that a study lets its user choose."""
        return cls(**{name: value for name, value in choices if name in cls.__dataclass_fields__})

    def crowding_warnings(self, bar_share: float) -> list[str]:
        """For a plane model with FRP, whose lowest bars take up this share of the width."""
        if self.bar_faces == "mean" or bar_share <= _CROWDED:
            return []
        return [
            f"the bars take up {bar_share:.0%} of the width, and in this model hold a split cover "
            'on, so it may carry twice too much; compare with bar_faces = "mean"'
        ]


class SharedChoices(InputModel):
    """The keys that the [segment] and [beam] tables share. `element_size` is in mm, and the
    others are those of `Modelling`.
    """

    element_size: Length | None = None
    crack_model: Annotated[Literal["fixed", "rotating"], ANY_SPELLING] = Modelling.crack_model
    softening: Annotated[Literal["hordijk", "linear"], ANY_SPELLING] = Modelling.softening
    shear_factor: Annotated[Number, plausible(0.01, 1000)] | None = None
    fixing_share: Annotated[Ratio, plausible(0, 1)] = Modelling.fixing_share
    interlock: bool = Modelling.interlock
    interlock_law: Annotated[Literal["fading", "contact-density"], ANY_SPELLING] = (
        Modelling.interlock_law
    )
    integration: Annotated[Literal["reduced", "full"], ANY_SPELLING] = Modelling.integration
    bar_faces: Annotated[Literal["each", "mean"], ANY_SPELLING] = Modelling.bar_faces
    radial_relief: bool = Modelling.radial_relief
    radial_stress: Annotated[Ratio, plausible(0, 5)] = Modelling.radial_stress
    bar_rib_spacing: Annotated[Length, plausible(3.1, 100, "mm", "0.3 in")] | None = None
