"""Steel as a solid: von Mises plasticity with linear kinematic hardening.

The radial return and its tangent are those of Simo and Hughes (1998, recalled). In plane stress
the strain through the thickness is found by Newton's method, and condensed out.
"""

import math
from dataclasses import asdict, dataclass

from fem.arrays import Floats
from fem.checks import require
from fem.materials.base import Material, Points
from fem.materials.steel import Steel


def _update(
    parameters: Floats,
    extent: Floats,
    strain: Floats,
    old: Floats,
    stress: Floats,
    tangent: Floats,
    new: Floats,
) -> None:
    """State: the strain left on unloading (3), plastic xx and yy, its length so far, stress zz."""
    modulus, poisson, plane_strain = parameters[0], parameters[3], parameters[4] > 0.0
    radius, hardening = math.sqrt(2.0 / 3.0) * parameters[1], 2.0 / 3.0 * parameters[2]
    bulk, double_shear = modulus / (3.0 * (1.0 - 2.0 * poisson)), modulus / (1.0 + poisson)
    px, py, pz, pxy = old[3], old[4], -old[3] - old[4], 0.5 * old[2]
    ez = 0.0 if plane_strain else pz - poisson / (1.0 - poisson) * (strain[0] + strain[1] + pz)
    stiff = double_shear + hardening
    for _ in range(50):
        mean = (strain[0] + strain[1] + ez) / 3.0
        # The trial deviator less the back stress, and then its direction.
        nx = double_shear * (strain[0] - mean) - stiff * px
        ny = double_shear * (strain[1] - mean) - stiff * py
        nxy = double_shear * 0.5 * strain[2] - stiff * pxy
        size = max(math.sqrt(nx * nx + ny * ny + (nx + ny) ** 2 + 2.0 * nxy * nxy), 1e-30)
        nx, ny, nz, nxy = nx / size, ny / size, -(nx + ny) / size, nxy / size
        flow = max(size - radius, 0.0) / stiff
        # tangent = bulk 1 1 + across (deviatoric identity) - along n n
        across = double_shear * (1.0 - double_shear * flow / size)
        along = across - double_shear * hardening / stiff if flow > 0.0 else 0.0
        stress_z = 3.0 * bulk * mean + double_shear * (ez - mean - pz - flow * nz)
        stiffness_z = bulk + 2.0 / 3.0 * across - along * nz * nz
        settled = plane_strain or abs(stress_z) <= 1e-12 * size + 1e-13
        if settled:
            break
        ez -= stress_z / stiffness_z

    px, py, pxy = px + flow * nx, py + flow * ny, pxy + flow * nxy
    stress[0] = 3.0 * bulk * mean + double_shear * (strain[0] - mean - px) if settled else math.nan
    stress[1] = 3.0 * bulk * mean + double_shear * (strain[1] - mean - py)
    stress[2] = double_shear * (0.5 * strain[2] - pxy)
    n, lame = (nx, ny, nxy), bulk - across / 3.0
    with_z = (lame - along * nx * nz, lame - along * ny * nz, -along * nxy * nz)
    for i in range(3):
        for j in range(3):
            tangent[i, j] = (lame if i < 2 and j < 2 else 0.0) - along * n[i] * n[j]
            if not plane_strain:
                tangent[i, j] -= with_z[i] * with_z[j] / stiffness_z
        tangent[i, i] += across if i < 2 else 0.5 * across
    held = poisson * (px + py) if plane_strain else 0.0
    new[0], new[1], new[2], new[3], new[4] = px - held, py - held, 2.0 * pxy, px, py
    new[5], new[6] = old[5] + math.sqrt(2.0 / 3.0) * flow, stress_z


def _update_solid(
    parameters: Floats,
    extent: Floats,
    strain: Floats,
    old: Floats,
    stress: Floats,
    tangent: Floats,
    new: Floats,
) -> None:
    """State: the plastic strain (6), and its length so far."""
    modulus, poisson = parameters[0], parameters[3]
    radius, hardening = math.sqrt(2.0 / 3.0) * parameters[1], 2.0 / 3.0 * parameters[2]
    bulk, double_shear = modulus / (3.0 * (1.0 - 2.0 * poisson)), modulus / (1.0 + poisson)
    mean, stiff, size = (strain[0] + strain[1] + strain[2]) / 3.0, double_shear + hardening, 0.0
    # Until the end, `stress` holds the trial deviator less the back stress.
    for i in range(3):
        stress[i] = double_shear * (strain[i] - mean) - stiff * old[i]
        stress[i + 3] = 0.5 * (double_shear * strain[i + 3] - stiff * old[i + 3])
        size += stress[i] ** 2 + 2.0 * stress[i + 3] ** 2
    size = max(math.sqrt(size), 1e-30)
    flow = max(size - radius, 0.0) / stiff
    across = double_shear * (1.0 - double_shear * flow / size)
    along = (across - double_shear * hardening / stiff) / size**2 if flow > 0.0 else 0.0
    for i in range(6):
        for j in range(6):
            lame = bulk - across / 3.0 if i < 3 and j < 3 else 0.0
            tangent[i, j] = lame - along * stress[i] * stress[j]
        tangent[i, i] += across if i < 3 else 0.5 * across
    for i in range(3):
        new[i] = old[i] + flow * stress[i] / size
        new[i + 3] = old[i + 3] + 2.0 * flow * stress[i + 3] / size
        stress[i] = 3.0 * bulk * mean + double_shear * (strain[i] - mean - new[i])
        stress[i + 3] = 0.5 * double_shear * (strain[i + 3] - new[i + 3])
    new[6] = old[6] + math.sqrt(2.0 / 3.0) * flow


@dataclass(frozen=True)
class VonMises(Steel):
    """Steel in a plane or a solid, with its moduli and `yield_strength` in MPa.

    In uniaxial stress it follows the same curve as `Steel`.
    """

    poisson: float = 0.3

    kernel = staticmethod(_update)
    kinematics = "plane-stress"
    state_size = 7
    dissipating_components = 3

    def __post_init__(self) -> None:
        super().__post_init__()
        require(self, "poisson", 0 <= self.poisson < 0.5, "must lie from 0 up to 0.5")

    def parameters(self) -> list[float]:
        return [*super().parameters(), self.poisson, self.kinematics == "plane-strain"]

    def in_solid(self) -> Material:
        return SolidVonMises(**asdict(self)) if type(self) is VonMises else self

    def fields(self, points: Points) -> dict[str, Floats]:
        length = points.state[..., 6 if self.kinematics == "solid" else 5]
        return super().fields(points) | {"plastic_strain": points.cell_mean(length)}


@dataclass(frozen=True)
class SolidVonMises(VonMises):
    kernel = staticmethod(_update_solid)
    kinematics = "solid"
    dissipating_components = 6
    keeps_volume = True
