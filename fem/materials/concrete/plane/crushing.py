"""Associated plasticity of the concrete between the cracks.

Buyukozturk's (1977, recalled) surface 3 J2 + 3 s0 I1 + I1^2 / 5 = s0^2 gives
s0 = 1.5 I1 + sqrt(3 J2 + 2.45 I1^2), which is scaled here to equal a uniaxial compression.
It would yield in tension before the concrete cracks, so where a principal stress is tensile the
surface continues along its tangent at uniaxial compression, and stays convex and smooth.
"""

import math

from fem.arrays import Floats
from fem.compilation import inlined
from fem.materials import small_algebra as alg
from fem.materials.concrete.laws import Law, yield_stress
from fem.materials.concrete.plane.cracking import Cracks, cracked_response
from fem.materials.small_algebra import Matrix, Vector

_ROOT = math.sqrt(3.45)
UNIAXIAL = _ROOT - 1.5
LATERAL = (1.5 - 1.95 / _ROOT) / UNIAXIAL  # slope against a lateral stress, at uniaxial
# Both branches read q = linear I1 + scale sqrt(stress . form . stress).
_COMPRESSION_FORM = ((3.45, 1.95, 0.0), (1.95, 3.45, 0.0), (0.0, 0.0, 3.0))
_MOHR_RADIUS_FORM = ((0.25, -0.25, 0.0), (-0.25, 0.25, 0.0), (0.0, 0.0, 1.0))
_ZERO = ((0.0, 0.0, 0.0), (0.0, 0.0, 0.0), (0.0, 0.0, 0.0))


@inlined
def is_surely_elastic(law: Law, stress: Vector) -> bool:
    """Of concrete that has neither cracked nor yielded before. Most points are spared the rest."""
    centre = 0.5 * (stress[0] + stress[1])
    radius = math.sqrt(0.25 * (stress[0] - stress[1]) ** 2 + stress[2] ** 2)
    major = max(centre + radius, 0.0)
    return (
        major < 0.99 * law.tensile_strength
        and LATERAL * major + radius - centre < 0.33 * law.strength
    )


@inlined
def _surface(stress: Vector) -> tuple[float, float, float, float, Matrix]:
    """The equivalent stress q, then the terms of its branch: linear, scale, root and form."""
    trace = stress[0] + stress[1]
    if trace < 0.0 and stress[0] * stress[1] > stress[2] * stress[2]:
        linear, scale, form = 1.5 / UNIAXIAL, 1.0 / UNIAXIAL, _COMPRESSION_FORM
    else:
        linear, scale, form = 0.5 * (LATERAL - 1.0), LATERAL + 1.0, _MOHR_RADIUS_FORM
    root = math.sqrt(max(alg.dot(stress, alg.applied(form, stress)), 1e-30))
    return linear * trace + scale * root, linear, scale, root, form


@inlined
def _flow(stress: Vector) -> tuple[float, Vector, Matrix]:
    """q, its gradient and its Hessian."""
    q, linear, scale, root, form = _surface(stress)
    unit = alg.scaled(1.0 / root, alg.applied(form, stress))
    curvature = alg.matrix_plus(form, -1.0, alg.outer(unit, unit))
    normal = alg.plus((linear, linear, 0.0), scale, unit)
    return q, normal, alg.matrix_plus(_ZERO, scale / root, curvature)


@inlined
def _cut_back_to_surface(
    law: Law, length: float, extent: Floats, strain: Vector, hardening: float, old: Cracks
) -> tuple[Vector, Matrix, Cracks, Vector, float]:
    """Cutting planes (Ortiz and Simo 1986, recalled), for the rare point where cracks that open
    and close in turn stall Newton's method. The steps are short, so as not to overshoot.
    """
    x, m = (0.0, 0.0, 0.0), 0.0
    for _ in range(2000):
        stress, stiffness, cracks = cracked_response(law, extent, alg.plus(strain, -1.0, x), old)
        limit, slope = yield_stress(law, length, hardening + m)
        q, normal, _hessian = _flow(stress)
        if q - limit <= 1e-4 * law.strength:
            return stress, stiffness, cracks, x, m
        resistance = alg.dot(normal, alg.applied(stiffness, normal)) + max(slope, 0.0)
        step = 0.5 * (q - limit) / max(resistance, 0.05 * law.modulus)
        x, m = alg.plus(x, step, normal), m + step
    return (math.nan, math.nan, math.nan), _ZERO, old, x, m


@inlined
def return_to_surface(
    law: Law, length: float, extent: Floats, strain: Vector, hardening: float, old: Cracks
) -> tuple[Vector, Matrix, Cracks, Vector, float]:
    """Stress, tangent, cracks, and the increments x of plastic strain and m of `hardening`.

    Newton's method on x = m n(stress) and q(stress) = yield stress(hardening + m), with the
    cracked concrete in the place of the elastic law.
    """
    x, m = (0.0, 0.0, 0.0), 0.0
    step, step_m, best = (0.0, 0.0, 0.0), 0.0, math.inf
    for iteration in range(80):
        stress, stiffness, cracks = cracked_response(law, extent, alg.plus(strain, -1.0, x), old)
        limit, slope = yield_stress(law, length, hardening + m)
        if iteration == 0 and _surface(stress)[0] <= limit:
            return stress, stiffness, cracks, x, m
        q, normal, hessian = _flow(stress)
        misfit = alg.plus(x, -m, normal)
        error = abs(q - limit) + law.modulus * math.sqrt(alg.dot(misfit, misfit))
        if not error < best or m < 0.0:
            step, step_m = alg.scaled(0.5, step), 0.5 * step_m
            x, m = alg.plus(x, -1.0, step), m - step_m
            continue
        # The first step may raise the error, since it starts with no misfit in x.
        best = error if iteration > 0 else math.inf
        relief = alg.inverse(alg.matrix_plus(alg.IDENTITY, m, alg.product(hessian, stiffness)))
        relieved = alg.product(stiffness, relief)
        along, against = (
            alg.applied(relieved, normal),
            alg.applied(alg.transposed(relieved), normal),
        )
        resistance = alg.dot(normal, along) + slope
        if error <= 1e-10 * law.strength:
            tangent = alg.matrix_plus(relieved, -1.0 / resistance, alg.outer(along, against))
            return stress, tangent, cracks, x, m
        step_m = (q - limit + alg.dot(against, misfit)) / resistance
        step = alg.applied(relief, alg.plus(alg.scaled(step_m, normal), -1.0, misfit))
        x, m = alg.plus(x, 1.0, step), m + step_m
    return _cut_back_to_surface(law, length, extent, strain, hardening, old)
