"""The modelling choices of the studies, and the one table of the defaults in which they differ."""

from dataclasses import dataclass, replace
from typing import Annotated, Literal, Self

from sectional.inputs import InputModel, Length, Number, plausible, quantity
from sectional.inputs.model import ANY_SPELLING

Ratio = Annotated[float, quantity("", "non-negative")]
Step = Annotated[Number, plausible(0.001, 0.2)]


@dataclass(frozen=True)
class Modelling:
    """What is neither a size nor a property of the beam. The kit reads its choices from here.

    Attributes:
        interlock: whether fixed cracks are rough, and so carry shear after they have opened.
        radial_relief: whether the ribs' radial stress fades as the concrete splits away.
        bar_faces: whether a bar slips against the "mean" of the concrete over and under it, or
            against "each". The solid segment's bars lie in holes, so there it is always each.
        bar_fibres: Gauss points through a bar's depth.
        plate_bends: whether a bonded plate has bending stiffness.
        control, tolerance, step: those of `fem.solve`.
        step_budget: the most steps, times `step`.
        crack_model, softening, shear_law, shear_factor, shear_exponent: those of `fem.Concrete`.
        radial_stress: the ribs' radial stress, over the bond stress.
        bar_rib_spacing: mm, clear. With it the bars' bond is that of confined concrete.
    """

    interlock: bool
    radial_relief: bool
    bar_faces: Literal["mean", "each"]
    bar_fibres: int
    plate_bends: bool
    control: Literal["auto", "descent"]
    tolerance: float
    step: float
    step_budget: float
    crack_model: Literal["fixed", "rotating"] = "fixed"
    softening: Literal["hordijk", "linear"] = "hordijk"
    shear_law: Literal["mixed-mode", "secant", "power"] = "mixed-mode"
    shear_factor: float | None = None
    shear_exponent: float = 2.0
    radial_stress: float = 1.0
    bar_rib_spacing: float | None = None

    def overridden_by(self, choices: InputModel) -> Self:
        """With the values of those fields that a study lets its user choose."""
        return replace(self, **{name: value for name, value in choices if name in vars(self)})


# The plane segment's descent finds the peak of the exact path within 0.1 % at a tolerance of 3e-4.
# `solve` takes its bars from its own file: they have no ribs and do not bend. Its cracks rotate
# because fixed ones lock where they do not follow the mesh; docs/any-mesh.md has the figures.
# fmt: off
DEFAULTS = {
    #                       inter- radial bar     bar     plate  control    toler- step  step
    #                       lock   relief faces   fibres  bends             ance         budget
    "segment":    Modelling(False, False, "mean", 3,      True,  "auto",    1e-5,  0.03, 60),
    "segment-3d": Modelling(False, True,  "each", 3,      True,  "descent", 3e-4,  0.03, 60),
    "beam":       Modelling(True,  True,  "mean", 3,      False, "descent", 3e-3,  0.04, 20),
    "strip-end":  Modelling(True,  True,  "mean", 2,      False, "descent", 3e-3,  0.04, 20),
    "solve":      Modelling(False, False, "mean", 1,      False, "auto",    1e-5,  0.03, 60,
                            crack_model="rotating", radial_stress=0.0),
}
# fmt: on


class SharedChoices(InputModel):
    """The keys that the [segment] and [beam] tables share. `element_size` is in mm, and the
    others are those of `Modelling`.
    """

    element_size: Length | None = None
    crack_model: Annotated[Literal["fixed", "rotating"], ANY_SPELLING] = Modelling.crack_model
    softening: Annotated[Literal["hordijk", "linear"], ANY_SPELLING] = Modelling.softening
    shear_factor: Annotated[Number, plausible(0.01, 1000)] | None = None
    radial_stress: Annotated[Ratio, plausible(0, 5)] = Modelling.radial_stress
    bar_rib_spacing: Annotated[Length, plausible(3.1, 100, "mm", "0.3 in")] | None = None
