"""Stress-strain laws of concrete, as pieces of parabolas. Compression is positive here."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from sectional.beam.materials import CYLINDER_TO_CUBE, Concrete
from sectional.errors import InputError
from sectional.inputs.model import suggestion
from sectional.us_units import PSI


class Piece(NamedTuple):
    """stress = constant + linear * strain + quadratic * strain², from `start` to `end`."""

    start: float
    end: float
    constant: float = 0.0
    linear: float = 0.0
    quadratic: float = 0.0


@dataclass(frozen=True)
class ConcreteLaw:
    """Outside its pieces the concrete carries nothing."""

    pieces: tuple[Piece, ...]
    crushing_strain: float

    def stress(self, strain: float) -> float:
        for start, end, constant, linear, quadratic in self.pieces:
            if start <= strain <= end:
                return constant + (linear + quadratic * strain) * strain
        return 0.0

    @property
    def cracking_strain(self) -> float:
        """The size of the tensile strain at cracking; zero for a law with no tension."""
        return max(0.0, -self.pieces[0].start)


def _parabola(peak_stress: float, peak_strain: float, end: float) -> Piece:
    return Piece(0.0, end, 0.0, 2 * peak_stress / peak_strain, -peak_stress / peak_strain**2)


def bs_8110(concrete: Concrete) -> ConcreteLaw:
    """BS 8110-1:1997, Figure 2.1 (recalled), with no material factor and no tension."""
    cube = concrete.cube_strength or concrete.strength / CYLINDER_TO_CUBE
    peak, crushing = 0.67 * cube, 0.0035
    peak_strain = 2 * peak / (5500 * math.sqrt(cube))
    end = min(peak_strain, crushing)
    return ConcreteLaw((_parabola(peak, peak_strain, end), Piece(end, crushing, peak)), crushing)


def aci_parabola(concrete: Concrete) -> ConcreteLaw:
    """The parabola behind the stress-block factors of ACI 440.2R-08, peaking at 0.002."""
    return ConcreteLaw((_parabola(concrete.strength, 0.002, 0.003),), 0.003)


def hognestad(
    concrete: Concrete,
    *,
    peak_ratio: float = 0.9,
    peak_strain: float = 0.002,
    crushing_strain: float = 0.004,
    tension: bool = True,
) -> ConcreteLaw:
    """Hognestad's law for a `concrete`, to pass to a section analysis as its `law`.

    A parabola rises to `peak_ratio` times the cylinder strength (MPa) at `peak_strain`, and a line
    then falls by 15 % to `crushing_strain`. With `tension`, the concrete is brittle at its tensile
    strength, or else at 0.1 fc.
    """
    if not (peak_ratio > 0 and 0 < peak_strain < crushing_strain):
        raise InputError("peak_strain: must lie between 0 and crushing_strain, with peak_ratio > 0")
    peak = peak_ratio * concrete.strength
    slope = -0.15 * peak / (crushing_strain - peak_strain)
    rising = _parabola(peak, peak_strain, peak_strain)
    pieces = [rising, Piece(peak_strain, crushing_strain, peak - slope * peak_strain, slope)]
    if tension:
        cracking = (concrete.tensile_strength or 0.1 * concrete.strength) / rising.linear
        pieces.insert(0, Piece(-cracking, 0.0, 0.0, rising.linear))
    return ConcreteLaw(tuple(pieces), crushing_strain)


def whitney_block(concrete: Concrete) -> ConcreteLaw:
    """The rectangular block of ACI 318. It holds at crushing only."""
    depth_ratio = min(max(0.85 - 0.05 * (concrete.strength / PSI - 4000) / 1000, 0.65), 0.85)
    return ConcreteLaw((Piece(0.003 * (1 - depth_ratio), 0.003, 0.85 * concrete.strength),), 0.003)


LAWS: dict[str, Callable[[Concrete], ConcreteLaw]] = {
    "bs-8110": bs_8110,
    "aci": aci_parabola,
    "hognestad": hognestad,
}


def concrete_law(law: str | ConcreteLaw, concrete: Concrete) -> ConcreteLaw:
    return law if isinstance(law, ConcreteLaw) else law_named(law)(concrete)


def law_named(name: str) -> Callable[[Concrete], ConcreteLaw]:
    if name not in LAWS:
        raise InputError(f"law: {name!r} is unknown; {suggestion(name, LAWS)}")
    return LAWS[name]
