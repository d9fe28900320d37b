"""The materials and bond laws of every beam model. Each is built in one place. N, mm, MPa."""

import math
from typing import Any, Literal, NamedTuple

import numpy as np

import fem
from fem.materials.adhesive import Adhesive as BrittleAdhesive
from fem.materials.bond.base import BondLaw
from fem.materials.bond.wedging import WedgingBond
from meshes import Grid
from sectional import InputError
from sectional.beam.materials import Adhesive
from sectional.beam.steel import Bars
from studies.beams.modelling import Modelling

FrpConstants = Literal["carbon-epoxy", "vasquez-teng", "vasquez-hassan"]

# E2, G12, nu12, nu23, and G23 where it is not the E2 / 2 (1 + nu23) of transverse isotropy.
_ACROSS_THE_FIBRES = {
    # AS4/3501-6 of Soden, Hinton and Kaddour (1998, recalled).
    "carbon-epoxy": (11_000.0, 6600.0, 0.28, 0.4, None),
    # Vasquez (2008), Table 3.1. Its 0.018 is nu21. No laminate has such a G23.
    "vasquez-teng": (9165.9, 4501.9, 0.3, 0.3, 58_076.9),
    "vasquez-hassan": (9433.6, 4633.4, 0.3, 0.3, 61_538.5),
}
# The epoxy of Teng et al. (2006), as in the same table.
USUAL_ADHESIVE = {"modulus": 2620.0, "poisson_ratio": 0.3, "tensile_strength": 42.6}
# N/mm, assumed. It only matters in cells under 0.5 mm: larger ones lose their stress at once.
_ADHESIVE_FRACTURE_ENERGY = 0.2
# Whole numbers of cells make some of them up to half as large again as was asked.
_ROUNDING = 1.5


def build_concrete(modelling: Modelling, strength: float, **constants: Any) -> fem.Concrete:
    """Concrete of a mean cylinder `strength`, MPa. `constants` are those of `fem.Concrete`, such
    as `modulus`; one that is None takes its default.
    """
    return fem.Concrete(
        strength,
        fixing_share=modelling.fixing_share,
        interlock=modelling.interlock,
        interlock_law=modelling.interlock_law,
        scatter=modelling.scatter,
        seed=modelling.seed,
        crack_model=modelling.crack_model,
        softening=modelling.softening,
        shear_law=modelling.shear_law,
        shear_factor=modelling.shear_factor,
        shear_exponent=modelling.shear_exponent,
        **{name: value for name, value in constants.items() if value is not None},
    )


def uncracked(concrete: fem.Concrete) -> fem.Elastic:
    """The same concrete, where it is to stay elastic."""
    return fem.Elastic(concrete.resolved()["modulus"], concrete.poisson)


def largest_element(concrete: Any) -> float:
    """The largest size to ask of a mesh, mm, if its cells are to dissipate the fracture energy."""
    return float(concrete.largest_cell() / _ROUNDING)


def require_small_cells(key: str, mesh: Grid, top: float, concrete: fem.Concrete) -> None:
    """Refuse cells up to the level `top`, mm, that are too large for the fracture energy."""
    largest = max(np.diff(mesh.x).max(), np.diff(mesh.y[mesh.y <= top + 1e-6]).max())
    if largest > concrete.largest_cell():
        raise InputError(
            f"{key}: gives cells of {largest:.3g} mm, too large for the fracture energy; "
            f"{math.floor(10 * largest_element(concrete)) / 10:g} mm is small enough"
        )


def build_steel(bars: Bars) -> fem.Steel:
    """The bilinear steel of a layer of bars."""
    return fem.Steel(bars.modulus, bars.yield_strength, bars.hardening_modulus or 0.0)


def bar_bond(modelling: Modelling, concrete_strength: float, diameter: float) -> fem.ModelCodeBond:
    """The bond of a ribbed bar of a `diameter`, mm, in concrete of a strength, MPa."""
    law = WedgingBond if modelling.radial_relief else fem.ModelCodeBond
    bearing = dowel_stiffness(concrete_strength, diameter)
    return law(concrete_strength, modelling.bar_rib_spacing, transverse_stiffness=bearing)


def dowel_stiffness(concrete_strength: float, diameter: float) -> float:
    """How stiffly a bar bears across its axis, in MPa/mm on its perimeter. Soroushian and others
    (1987, recalled) give it on the diameter, as 127 sqrt(fc) / d^(2/3).
    """
    return 127 * math.sqrt(concrete_strength) / diameter ** (2 / 3) / math.pi


class FrpBond(NamedTuple):
    """A bond law, and the perimeter of all the pieces on which it acts, mm."""

    law: BondLaw
    perimeter: float


def frp_bond(
    technique: str,
    concrete_strength: float,
    count: int,
    across: float,
    groove_depth: float = 0.0,
    concrete_width: float | None = None,
) -> FrpBond:
    """The bond of `count` like pieces of FRP.

    Args:
        technique: "nsm-strip", "nsm-bar" or "bonded".
        concrete_strength: MPa.
        across: the width of one groove or plate, or a bar's diameter, mm.
        groove_depth: of a strip's groove, mm.
        concrete_width: of the face that plates are on, mm. None counts no concrete beside them.
    """
    if technique == "nsm-bar":
        return FrpBond(fem.NsmBarBond(concrete_strength, across), count * math.pi * across)
    perimeter = count * (across + 2 * groove_depth)
    if technique == "bonded":
        width_ratio = min(perimeter / (concrete_width or perimeter), 1.0)
        return FrpBond(fem.PlateBond(concrete_strength, width_ratio), perimeter)
    return FrpBond(fem.NsmStripBond(concrete_strength, across, groove_depth), perimeter)


def frp_solid(
    modulus: float,
    strength: float | None = None,
    constants: FrpConstants = "carbon-epoxy",
    transverse_modulus: float | None = None,
    shear_modulus: float | None = None,
) -> fem.Orthotropic:
    """With its fibres along x. The last two replace those of the named set."""
    across, shear, poisson, poisson_across, shear_across = _ACROSS_THE_FIBRES[constants]
    return fem.Orthotropic(
        modulus,
        transverse_modulus or across,
        shear_modulus or shear,
        poisson,
        strength=strength,
        transverse_poisson=poisson_across,
        transverse_shear_modulus=shear_across,
    )


def adhesive_solid(given: Adhesive | None = None, cracking: bool = False) -> fem.Material:
    """One that cracks needs `fem.Solid(allow_coarse=True)`."""
    values = USUAL_ADHESIVE | (given.model_dump(exclude_none=True) if given else {})
    elastic = values["modulus"], values["poisson_ratio"]
    if not cracking:
        return fem.Elastic(*elastic)
    return BrittleAdhesive(*elastic, values["tensile_strength"], _ADHESIVE_FRACTURE_ENERGY)
