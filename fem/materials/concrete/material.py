"""Concrete: its parameters and their defaults, and its results."""

import math
from dataclasses import asdict, dataclass, field, replace
from typing import Literal

import numpy as np

from fem.arrays import Floats
from fem.checks import require, require_choice, require_positive
from fem.materials.base import Material, Points
from fem.materials.concrete.laws import Law
from fem.materials.concrete.plane import kernel as plane
from fem.materials.concrete.scatter import LARGEST_DEVIATION, random_field
from fem.materials.concrete.solid import state
from fem.materials.concrete.solid.kernel import update as update_solid

# w0 in units of Gf / ft, and the initial slope in units of -ft / w0.
SOFTENING = {"hordijk": (5.136, 6.957), "linear": (2.0, 1.0)}
_SHEAR_LAWS = ("mixed-mode", "secant", "power")
_SECANT_SHEAR_FACTOR = 20.0  # the default of the ATENA program
# Of the strength. Yield starts at a third of it, and the surface's slope is at most 2.04.
_LINEAR_SHARE = 0.16
# The equivalent stress of Willam and Warnke's cone in pure shear, over that shear, rounded up.
_CONE_IN_SHEAR = 4.8
_LATEST_START = 0.95
_SHARE_OF_SNAP_BACK = 0.9

# The three fitted constants; docs/validation.md says on which tests.
#: The strength of a shut crack's interlock, over that of the contact density model.
INTERLOCK_GAIN = 2.1
#: The fracture energy, over that of Model Code 2010.
FRACTURE_ENERGY_SHARE = 0.72
#: The width up to which a fixed crack still rotates, over that at which it carries nothing.
FIXING_SHARE = 0.02
# A crack lies at most 22.5 degrees from a row or a diagonal of cells. Opening then looks like this
# much slip, which must not count as interlock.
_FREE_SLIP = math.tan(math.pi / 8)


@dataclass(frozen=True)
class Concrete(Material):
    """Concrete that cracks, interlocks and crushes, in a plane or in a solid.

    What is left as None follows from the strength, by the sources in docs/theory.md; `resolved()`
    shows the values.

    Args:
        strength: the mean cylinder strength, MPa.
        modulus, poisson, tensile_strength: MPa, a ratio and MPa.
        fracture_energy, crushing_energy: N/mm.
        aggregate_size: the largest, mm.
        crack_model: "fixed" cracks keep their direction once they have begun to soften, and
            "rotating" ones always follow the principal strain.
        softening: the shape of a crack's stress against its width.
        shear_law: a fixed crack's shear stiffness is `shear_factor` times its secant normal
            stiffness under "mixed-mode", where slip softens the crack too, and under "secant",
            where it does not. Under "power" the cell keeps the share (1 - w / w0) **
            `shear_exponent` of its shear modulus. The last two can lock.
        yield_surface: "willam-warnke", for solids only, gains more from confinement.
        fixing_share: the width at which a fixed crack stops rotating, over its final width w0.
        interlock: whether a fixed crack's rough faces bear on each other as it slides.
        interlock_law: "fading" weakens as the crack widens; "contact-density" does not.
        crushing_length: mm. The crushing energy is spent over this length, or over the cell if
            that is larger.
        scatter, seed: the coefficient of variation of the tensile strength from place to place,
            and the number that picks one such body.
    """

    strength: float
    modulus: float | None = None
    poisson: float = 0.2
    tensile_strength: float | None = None
    fracture_energy: float | None = None
    crushing_energy: float | None = None
    aggregate_size: float = 20.0
    crack_model: Literal["fixed", "rotating"] = "fixed"
    softening: Literal["hordijk", "linear"] = "hordijk"
    shear_law: Literal["mixed-mode", "secant", "power"] = "mixed-mode"
    shear_factor: float | None = None
    shear_exponent: float = 2.0
    yield_surface: Literal["buyukozturk", "willam-warnke"] = field(
        default="buyukozturk", kw_only=True
    )
    fixing_share: float = field(default=FIXING_SHARE, kw_only=True)
    interlock: bool = field(default=True, kw_only=True)
    interlock_law: Literal["fading", "contact-density"] = field(default="fading", kw_only=True)
    crushing_length: float | None = field(default=None, kw_only=True)
    scatter: float = field(default=0.0, kw_only=True)
    seed: int = field(default=0, kw_only=True)

    kernel = staticmethod(plane.update)
    kinematics = "plane-stress"
    state_size = plane.SIZE
    plastic = True
    dissipating_components = 3

    def __post_init__(self) -> None:
        require_positive(self, "strength", "modulus", "tensile_strength", "fracture_energy")
        require_positive(self, "crushing_energy", "aggregate_size", "shear_factor")
        require(self, "shear_exponent", 1 <= self.shear_exponent < math.inf, "must be 1 or more")
        require(self, "poisson", 0 <= self.poisson <= 0.3, "must lie between 0 and 0.3")
        require_choice(self, "crack_model", ("fixed", "rotating"))
        require_choice(self, "softening", SOFTENING)
        require_choice(self, "shear_law", _SHEAR_LAWS)
        require_choice(self, "yield_surface", ("buyukozturk", "willam-warnke"))
        require_choice(self, "interlock_law", ("fading", "contact-density"))
        require_positive(self, "crushing_length")
        require(self, "fixing_share", 0 <= self.fixing_share <= 1, "must lie between 0 and 1")
        require(self, "scatter", 0 <= self.scatter <= 0.2, "must lie between 0 and 0.2")
        is_seed = isinstance(self.seed, int) and 0 <= self.seed < 2**32
        require(self, "seed", is_seed, "must be a whole number from 0")
        if self.tensile_strength is None:
            require(self, "strength", self.strength > 8, "must exceed 8 MPa to give a default ft")
        else:
            weak = self.tensile_strength <= self.strength / 4
            require(self, "tensile_strength", weak, "must be at most a quarter of the strength")

    def resolved(self) -> dict[str, float]:
        """The constants in use, given or derived, in N, mm and MPa."""
        fc, da = self.strength, self.aggregate_size
        ft = self.tensile_strength or 2.12 * math.log(1 + fc / 10)
        energy = FRACTURE_ENERGY_SHARE * 0.073 * fc**0.18 * (da / 20) ** (1 / 3)
        # This makes a new crack's shear strength the Mohr-Coulomb cohesion, sqrt(fc ft) / 2.
        shear_factor = fc / (4 * ft) if self.shear_law == "mixed-mode" else _SECANT_SHEAR_FACTOR
        return {
            "modulus": self.modulus or 4730 * math.sqrt(fc),
            "tensile_strength": ft,
            "fracture_energy": self.fracture_energy or energy,
            "crushing_energy": self.crushing_energy or 8.8 * math.sqrt(fc),
            "crushing_length": self.crushing_length or 1300 / math.sqrt(fc),
            "shear_factor": self.shear_factor or shear_factor,
        }

    @property
    def contact_strength(self) -> float:
        """The stress with which a fixed crack's faces bear on each other, MPa."""
        gain = INTERLOCK_GAIN if self.interlock_law == "fading" else 1.0
        return gain * 3.83 * self.strength ** (1 / 3)

    def _half_interlock_width(self) -> float:
        """The width term of the modified compression field theory. From 60 to 70 MPa the cracks
        come to run through the aggregate, which then no longer counts (CSA A23.3; both recalled).
        """
        aggregate = self.aggregate_size * min(max((70 - self.strength) / 10, 0.0), 1.0)
        return 0.31 * (16 + aggregate) / 24

    def final_crack_width(self) -> float:
        """The width at which a crack stops carrying stress."""
        values = self.resolved()
        return SOFTENING[self.softening][0] * values["fracture_energy"] / values["tensile_strength"]

    def in_solid(self) -> Material:
        return SolidConcrete(**asdict(self))

    def parameters(self) -> list[float]:
        has_plane_form = self.yield_surface == "buyukozturk"
        require(self, "yield_surface", has_plane_form, "must be buyukozturk in a 2-D model")
        return list(self._law())

    def _law(self) -> Law:
        values, power = self.resolved(), self.shear_law == "power"
        fades = self.interlock_law == "fading"
        return Law(
            modulus=values["modulus"],
            poisson=self.poisson,
            tensile_strength=values["tensile_strength"],
            final_width=self.final_crack_width(),
            hordijk=self.softening == "hordijk",
            rotating=self.crack_model == "rotating",
            mixed_mode=self.shear_law == "mixed-mode",
            power_shear=power,
            shear_constant=self.shear_exponent if power else values["shear_factor"],
            fixing_width=self.fixing_share * self.final_crack_width(),
            contact_strength=self.interlock * self.contact_strength,
            contact_fading=fades / self._half_interlock_width(),
            free_slip=fades * _FREE_SLIP,
            strength=self.strength,
            peak_strain=self.strength / values["modulus"],  # the total is Hognestad's 2 fc / E
            crushing_travel=1.5 * values["crushing_energy"] / self.strength,
            crushing_length=values["crushing_length"],
        )

    def cell_parameters(self, centres: Floats, bands: Floats) -> Floats:
        law = Law(*self.parameters())
        strengths = np.full(len(centres), law.tensile_strength, dtype=float)
        if self.scatter:
            strengths *= 1 + self.scatter * random_field(
                centres, 2 * self.aggregate_size, self.seed
            )
        factors = np.full(len(centres), law.shear_constant)
        if law.mixed_mode:
            # Slip softens a crack `shear_factor` times as fast as opening does. A cell in which
            # that would snap back gets a lower factor, and still dissipates the fracture energy.
            room = self._largest_band() * law.tensile_strength / strengths / bands
            factors = np.minimum(factors, _SHARE_OF_SNAP_BACK * room / 2)
        rows = np.tile(np.array(law, dtype=float), (len(centres), 1))
        rows[:, Law._fields.index("tensile_strength")] = strengths
        rows[:, Law._fields.index("shear_constant")] = factors
        return rows[:1] if (rows == rows[0]).all() else rows

    def resists_hourglass(self) -> bool:
        return type(self).kernel in (plane.update, update_solid)

    def strain_scale(self) -> float:
        values = self.resolved()
        return values["tensile_strength"] / values["modulus"]

    def linear_range(self) -> tuple[float, ...]:
        """A ball of principal stress, inside the tensile strength and the first yield surface."""
        weakest = self.resolved()["tensile_strength"] * (1 - LARGEST_DEVIATION * self.scatter)
        radius = min(0.99 * weakest, _LINEAR_SHARE * self.strength)
        normal, shear = (3, 3) if self.kinematics == "solid" else (2, 1)
        return (radius,) * normal + (radius / math.sqrt(2),) * shear

    def largest_cell(self) -> float:
        values = self.resolved()
        compression = 0.75 * values["crushing_energy"] * values["modulus"] / self.strength**2
        return min(self._largest_band() / (1 + LARGEST_DEVIATION * self.scatter), compression)

    def _largest_band(self) -> float:
        """Two cracks at once soften against E / (1 + poisson)."""
        steepest = SOFTENING[self.softening][1] * self.strain_scale()
        return self.final_crack_width() / (steepest * (1 + self.poisson))

    def fields(self, points: Points) -> dict[str, Floats]:
        """A cell's crack is the wider of each point's two; its normal is that of the widest."""
        count = len(points.state)
        cells = np.flatnonzero(points.state[..., plane.BAND].any(axis=1))
        cracked = points.state[cells]
        both = (
            cracked[..., plane.BAND : plane.HISTORY] * cracked[..., plane.OPENING : plane.STRETCH]
        )
        first, second = np.moveaxis(both, -1, 0)
        widths = np.maximum(first, second)
        widest = np.arange(len(cells)), widths.argmax(axis=1)
        normals = cracked[widest][:, plane.NORMAL : plane.BAND]
        turned = (second > first)[widest]
        normals[turned] = normals[turned, ::-1] * [-1, 1]
        width, normal = np.zeros(count), np.zeros((count, 2))
        width[cells] = replace(points, weights=points.weights[cells]).cell_mean(widths)
        normal[cells] = normals * (widths[widest] > 0)[:, None]
        return super().fields(points) | {
            "crack_width": width,
            "crack_normal": normal,
            "plastic_strain": points.cell_mean(points.state[..., plane.HARDENING]),
        }


class CrackingSolid(Material):
    """A material that cracks in three dimensions."""

    kernel = staticmethod(update_solid)
    kinematics = "solid"
    state_size = state.SIZE
    plastic = True
    dissipating_components = 6

    def fields(self, points: Points) -> dict[str, Floats]:
        """Each point's cracks are ranked by width. A cell's crack of each rank has the mean of
        those widths, and the normal of the widest.
        """
        fields = Material.fields(self, points)
        count = len(points.state)
        cells = np.flatnonzero(points.state[..., state.HISTORY].any(axis=1))
        cracked, rows = points.state[cells], np.arange(len(cells))
        widths = (
            cracked[..., state.BAND : state.HISTORY] * cracked[..., state.OPENING : state.STRETCH]
        )
        order = np.argsort(-widths, axis=2, kind="stable")
        ranked = np.take_along_axis(widths, order, axis=2)
        means = replace(points, weights=points.weights[cells]).cell_mean(ranked)
        for rank, suffix in enumerate(("", "_2", "_3")):
            widest = ranked[..., rank].argmax(axis=1)
            first, second = np.hsplit(cracked[rows, widest, state.NORMALS : state.BAND], 2)
            axes = np.stack([first, second, np.cross(first, second)])
            width, normal = np.zeros(count), np.zeros((count, 3))
            width[cells] = means[:, rank]
            normal[cells] = axes[order[rows, widest, rank], rows] * (means[:, rank, None] > 0)
            fields |= {f"crack_width{suffix}": width, f"crack_normal{suffix}": normal}
        return fields


@dataclass(frozen=True)
class SolidConcrete(CrackingSolid, Concrete):
    """What `Concrete.in_solid` returns."""

    linear_range = Concrete.linear_range

    def parameters(self) -> list[float]:
        law = self._law()
        if self.yield_surface != "willam-warnke":
            return list(law)
        # From fc / 3 the cone would yield in tension and shear, before any crack. So it starts
        # further along the same parabola, stretched to keep the strain at the peak.
        start = _CONE_IN_SHEAR * law.tensile_strength / self.strength
        stretched = law.peak_strain / math.sqrt(1.5 * (1 - min(max(start, 1 / 3), _LATEST_START)))
        first = max(stretched - law.peak_strain, 0.0)
        return list(law._replace(peak_strain=stretched, willam_warnke=1.0, first_hardening=first))

    def fields(self, points: Points) -> dict[str, Floats]:
        hardening = points.cell_mean(points.state[..., state.HARDENING])
        return super().fields(points) | {"plastic_strain": hardening}
