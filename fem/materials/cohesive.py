"""An interface that softens as it opens and slips, and bears when it is closed.

Opening and slip are measured in units of their values at the peak, and one damage variable
follows the length r of that pair. The shear stiffness is chosen, after Turon and others (2010,
recalled), so that the same curve in r gives each mode its own strength and energy. Softening
starts where (sigma / ft)^2 + (tau / fs)^2 = 1, and ends where GI / GIc + GII / GIIc = 1.
"""

import math
from dataclasses import dataclass
from typing import Literal

from fem.arrays import Floats
from fem.checks import require, require_choice, require_positive
from fem.materials.base import Material, Points
from fem.materials.concrete.laws import softening_curve
from fem.materials.concrete.material import SOFTENING

# The opening at the peak over Gf / ft, unless a stiffness is given: rigid, for all purposes.
_ELASTIC_SHARE = 1e-3


def _update(
    parameters: Floats,
    extent: Floats,
    strain: Floats,
    old: Floats,
    stress: Floats,
    tangent: Floats,
    new: Floats,
) -> None:
    """State: the largest r so far, and the share of the stiffness that is lost."""
    p = parameters
    shear_stiffness, normal_stiffness, peak_slip, peak_opening = p[0], p[1], p[2], p[3]
    final, hordijk = p[4], p[5]
    slip, opening = strain[0], max(strain[1], 0.0)
    r = math.sqrt((slip / peak_slip) ** 2 + (opening / peak_opening) ** 2)
    new[0] = max(r, old[0], 1.0)
    share, slope = softening_curve(new[0] - 1.0, final, hordijk > 0.0)
    if new[0] - 1.0 > final:
        # The trace of stress that keeps a failed point solvable must level off: left to grow, it
        # would hold back a strip that peels far away.
        near = final / (new[0] - 1.0)
        share, slope = share * near * (2.0 - near), slope * near * near
    kept = share / new[0]
    new[1] = 1.0 - kept
    tangent[:] = 0.0
    tangent[0, 0] = kept * shear_stiffness
    tangent[1, 1] = kept * normal_stiffness if opening > 0.0 else normal_stiffness
    stress[0], stress[1], stress[2] = tangent[0, 0] * slip, tangent[1, 1] * strain[1], 0.0
    if r > max(old[0], 1.0):
        fade = (slope - kept) / (r * r)
        intact = (shear_stiffness * slip, normal_stiffness * opening)
        for i in range(2):
            tangent[i, 0] += fade * intact[i] * slip / peak_slip**2
            tangent[i, 1] += fade * intact[i] * opening / peak_opening**2


@dataclass(frozen=True)
class Cohesive(Material):
    """An interface that cracks, with its strengths in MPa and its fracture energies in N/mm.

    The shear strength and energy default to those in tension. `stiffness` (MPa/mm) is that
    across the interface before it softens, and whenever it is closed. There is no friction.
    """

    tensile_strength: float
    fracture_energy: float
    shear_strength: float | None = None
    shear_fracture_energy: float | None = None
    stiffness: float | None = None
    softening: Literal["hordijk", "linear"] = "hordijk"

    kernel = staticmethod(_update)
    kinematics = "interface"
    state_size = 2
    dissipating_components = 2

    def __post_init__(self) -> None:
        require_positive(self, "tensile_strength", "fracture_energy", "stiffness")
        require_positive(self, "shear_strength", "shear_fracture_energy")
        require_choice(self, "softening", SOFTENING)
        least = self.tensile_strength**2 / (2 * self.fracture_energy)
        rule = f"must exceed {least:.4g} MPa/mm, or the peak would store all the fracture energy"
        require(self, "stiffness", self.stiffness is None or self.stiffness > least, rule)

    def parameters(self) -> list[float]:
        ft, energy = self.tensile_strength, self.fracture_energy
        fs, shear_energy = self.shear_strength or ft, self.shear_fracture_energy or energy
        share = ft**2 / (energy * self.stiffness) if self.stiffness else _ELASTIC_SHARE
        opening, slip = share * energy / ft, share * shear_energy / fs
        softening_span = SOFTENING[self.softening][0] * (1 / share - 0.5)
        return [fs / slip, ft / opening, slip, opening, softening_span, self.softening == "hordijk"]

    def strain_scale(self) -> float:
        return min(self.parameters()[2:4])

    def fields(self, points: Points) -> dict[str, Floats]:
        return {
            "slip": points.cell_mean(points.strain[..., 0]),
            "opening": points.cell_mean(points.strain[..., 1]),
            "shear_stress": points.cell_mean(points.stress[..., 0]),
            "normal_stress": points.cell_mean(points.stress[..., 1]),
            "damage": points.cell_mean(points.state[..., 1]),
        }
