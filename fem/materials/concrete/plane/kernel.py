"""The point kernel in plane stress."""

import math

from fem.arrays import Floats
from fem.compilation import inlined
from fem.materials import small_algebra as alg
from fem.materials.concrete.hourglass import resist_hourglass
from fem.materials.concrete.laws import Law, cohesion_left, contact, is_fixed, read_law
from fem.materials.concrete.plane.cracking import Cracks, cracked_response
from fem.materials.concrete.plane.crushing import is_surely_elastic, return_to_surface
from fem.materials.elastic import plane_stress_stiffness
from fem.materials.small_algebra import Matrix, Vector

# The state starts with the three plastic strains. Then come the equivalent plastic strain and
# the fields of `Cracks`: the normal, and a band, a damage history and a strain for each crack.
# It ends with the largest stretch along each edge of the cell.
HARDENING, NORMAL, BAND, HISTORY, OPENING, STRETCH, SIZE = 3, 4, 6, 8, 10, 12, 14


def update(
    parameters: Floats,
    extent: Floats,
    strain: Floats,
    old: Floats,
    stress: Floats,
    tangent: Floats,
    new: Floats,
) -> None:
    law = read_law(parameters)
    _crack_and_crush(law, extent, strain, old, stress, tangent, new)
    sound = new[HARDENING] == 0.0 and new[BAND] == 0.0
    resist_hourglass(law, 2, sound, extent, strain, stress, tangent, old, new)


@inlined
def _crack_and_crush(
    law: Law,
    extent: Floats,
    strain: Floats,
    old: Floats,
    stress: Floats,
    tangent: Floats,
    new: Floats,
) -> None:
    net = (strain[0] - old[0], strain[1] - old[1], strain[2] - old[2])
    if old[HARDENING] == 0.0 and old[BAND] == 0.0:
        stiffness = plane_stress_stiffness(law.modulus, law.poisson)
        sigma = alg.applied(stiffness, net)
        if is_surely_elastic(law, sigma):
            alg.store(sigma, stiffness, stress, tangent)
            for i in range(SIZE):
                new[i] = 0.0
            return
    length = math.sqrt(abs(extent[0] * extent[3] - extent[1] * extent[2]))
    before = Cracks(old[4], old[5], old[6], old[7], old[8], old[9], 0.0, 0.0)
    sigma, stiffness, cracks, flow, hardening = return_to_surface(
        law, length, extent, net, old[HARDENING], before
    )
    new[0], new[1], new[2] = old[0] + flow[0], old[1] + flow[1], old[2] + flow[2]
    new[HARDENING] = old[HARDENING] + hardening
    new[4], new[5], new[6], new[7], new[8], new[9], new[10], new[11] = cracks
    if law.contact_strength > 0.0 and is_fixed(law, before.band_1 * before.history_1):
        net, net_rates = alg.plus(net, -1.0, flow), alg.IDENTITY
        if hardening > 0.0:
            unyielding = cracked_response(law, extent, net, before)[1]
            net_rates = alg.product(alg.inverse(unyielding), stiffness)
        sigma, stiffness = _with_interlock(law, net, net_rates, sigma, stiffness, before, cracks)
    alg.store(sigma, stiffness, stress, tangent)


@inlined
def _with_interlock(
    law: Law,
    net: Vector,
    net_rates: Matrix,
    stress: Vector,
    tangent: Matrix,
    before: Cracks,
    cracks: Cracks,
) -> tuple[Vector, Matrix]:
    """Add the contact of the first crack's faces. `net` is the strain less the plastic strain."""
    intact, fading = cohesion_left(law, cracks.band_2, cracks.history_2, before.history_2)
    direct, lateral = 1.0 / law.modulus, -law.poisson / law.modulus
    compliance = (
        (direct, lateral, 0.0),
        (lateral, direct, 0.0),
        (0.0, 0.0, 2 * (direct - lateral)),
    )
    cc, ss, cs = cracks.cos * cracks.cos, cracks.sin * cracks.sin, cracks.cos * cracks.sin
    rotation = ((cc, ss, cs), (ss, cc, -cs), (-2.0 * cs, 2.0 * cs, cc - ss))
    slip = alg.dot(rotation[2], alg.plus(net, -1.0, alg.applied(compliance, stress)))
    (pressure, shear, _), by = contact(law, cracks.band_1, cracks.strain_1, slip, 0.0)
    slopes = (
        (intact * by[0][0], fading * pressure, intact * by[0][1]),
        (0.0, 0.0, 0.0),
        (intact * by[1][0], fading * shear, intact * by[1][1]),
    )
    rates = alg.matrix_plus(net_rates, -1.0, alg.product(compliance, tangent))
    back = alg.transposed(rotation)
    added = alg.product(back, alg.product(slopes, alg.product(rotation, rates)))
    return (
        alg.plus(stress, intact, alg.applied(back, (pressure, 0.0, shear))),
        alg.matrix_plus(tangent, 1.0, added),
    )
