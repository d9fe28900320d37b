"""Strengths in compression, against the surfaces' own equations solved here."""

import numpy as np
import pytest
from scipy.optimize import brentq

import fem
from fem.materials.concrete.solid.state import HARDENING

STRENGTH = 30.0


def squeeze(respond, surface, share=(0.0, 0.0), pressure=0.0, to=4e-3, length=10):
    """Shorten a cell of 10 mm along x. The stresses in y and z are `share` of that in x, less the
    pressure. `length` is the crushing length.

    Returns the strains along x and the compressions.
    """
    material = fem.Concrete(STRENGTH, yield_surface=surface, crushing_length=length).in_solid()
    strain, state = np.zeros((1, 6)), np.zeros((1, material.state_size))
    rule = np.column_stack([-np.array(share), np.eye(2)])
    shortenings, compressions = np.geomspace(1e-5, to, 300), []
    before = strain
    for step, shortening in enumerate(shortenings):
        strain, before = 2 * strain - before, strain
        strain[0, 0] = -shortening
        for _ in range(30):
            stress, tangent, new = respond(material, strain, state, 10 * np.eye(3))
            misfit = rule @ stress[0, :3] + pressure * min(step / 20, 1)
            if np.abs(misfit).max() < 1e-7:
                break
            strain[0, 1:3] -= np.linalg.solve(rule @ tangent[0, :3, 1:3], misfit)
        assert np.abs(misfit).max() < 1e-7
        state = new
        compressions.append(-stress[0, 0])
    assert np.argmax(compressions) < len(compressions) - 1, "the path must pass the peak"
    return shortenings, np.array(compressions)


def buyukozturk(stresses):
    trace, size = stresses.sum(), STRENGTH * (np.sqrt(3.45) - 1.5)
    return 1.5 * np.sum((stresses - trace / 3) ** 2) + 3 * size * trace + trace**2 / 5 - size**2


def willam_warnke(stresses):
    """Their three-parameter form, with the tensile constant that gives Richart's 4.1."""
    biaxial, tensile = 1.16, 1 / (3.1 + 1 / 1.16)
    z = biaxial * tensile / (biaxial - tensile)
    rt = np.sqrt(1.2) * biaxial * tensile / (2 * biaxial + tensile)
    rc = np.sqrt(1.2) * biaxial * tensile / (3 * biaxial * tensile + biaxial - tensile)
    deviator = (stresses - stresses.mean()) / STRENGTH
    j2 = deviator @ deviator / 2
    cos, gap = deviator.max() * np.sqrt(0.75 / j2), rc**2 - rt**2
    root = np.sqrt(4 * gap * cos**2 + 5 * rt**2 - 4 * rt * rc)
    r = rc * (2 * gap * cos + (2 * rt - rc) * root) / (4 * gap * cos**2 + (rc - 2 * rt) ** 2)
    return stresses.mean() / STRENGTH / z + np.sqrt(0.4 * j2) / r - 1


EQUATIONS = {"buyukozturk": buyukozturk, "willam-warnke": willam_warnke}


@pytest.mark.parametrize("surface", EQUATIONS)
@pytest.mark.parametrize(("given", "crushed"), [(1, 10), (30, 30)])
def test_uniaxial_compression_peaks_at_hognestads_strain_and_spends_the_crushing_energy(
    respond, surface, given, crushed
):
    values = fem.Concrete(STRENGTH).resolved()
    strain, stress = squeeze(respond, surface)
    assert stress.max() == pytest.approx(STRENGTH, rel=1e-4)
    assert strain[stress.argmax()] == pytest.approx(2 * STRENGTH / values["modulus"], rel=0.01)
    # The same shortening after the peak, whatever the length.
    to = 0.223 * 10 / crushed + 0.002
    strain, stress = squeeze(respond, surface, to=to, length=given)
    after = slice(stress.argmax(), None)
    spent = crushed * np.trapezoid(stress[after], (strain - stress / values["modulus"])[after])
    assert spent == pytest.approx(values["crushing_energy"], rel=0.01)


@pytest.mark.parametrize("surface", EQUATIONS)
@pytest.mark.parametrize(
    ("share", "pressure"), [((1, 0), 0), ((0.5, 0), 0), ((0, 0), 3), ((0.4, 0), 6)], ids=str
)
def test_the_peak_lies_on_the_surface(respond, surface, share, pressure):
    def outside(compression):
        return EQUATIONS[surface](-compression * np.array([1, *share]) - [0, pressure, pressure])

    peak = squeeze(respond, surface, share, pressure, to=6e-3)[1].max()
    assert peak == pytest.approx(brentq(outside, 20, 120), rel=1e-3)


@pytest.mark.parametrize(
    ("share", "pressure", "strength"), [((1, 0), 0, 34.8), ((0, 0), 3, 42.3), ((0, 0), 15, 91.5)]
)
def test_willam_warnke_meets_kupfers_and_richarts_strengths(respond, share, pressure, strength):
    peak = squeeze(respond, "willam-warnke", share, pressure, to=6e-3)[1].max()
    assert peak == pytest.approx(strength, rel=1e-3)


@pytest.mark.parametrize("surface", EQUATIONS)
def test_pressure_alone_never_crushes_and_tension_cracks_before_it_yields(respond, surface):
    concrete = fem.Concrete(24, poisson=0, yield_surface=surface)  # the largest default ft / fc
    material, cracking = concrete.in_solid(), 1.001 * concrete.strain_scale()
    strain = np.zeros((4, 6))
    strain[:, :3] = [[-0.02] * 3, *(cracking * np.tri(3))]
    stress, _, state = respond(material, strain, np.zeros((4, material.state_size)))
    assert not state[:, HARDENING].any()
    assert stress[0, :3] == pytest.approx(-0.02 * concrete.resolved()["modulus"])
    assert stress[1:, :3] == pytest.approx(
        np.tri(3) * concrete.resolved()["tensile_strength"], 1e-3
    )


def test_willam_warnke_is_refused_in_a_plane():
    with pytest.raises(fem.ModelError, match="yield_surface: must be buyukozturk in a 2-D model"):
        fem.Concrete(30, yield_surface="willam-warnke").parameters()
    with pytest.raises(fem.ModelError, match="yield_surface: must be one of"):
        fem.Concrete(30, yield_surface="mises")


@pytest.mark.parametrize("surface", EQUATIONS)
@pytest.mark.parametrize("direction", [(1, 0, 0, 0, 0, 0), (1, 1, 0, 0, 0, 0), (0, 0, 0, 1, 0, 0)])
def test_tension_and_shear_stay_elastic_until_they_crack(respond, surface, direction):
    given = {"modulus": 30_000, "poisson": 0, "tensile_strength": 3.5, "yield_surface": surface}
    material = fem.Concrete(STRENGTH, **given).in_solid()
    target = 0.99 * given["tensile_strength"] * np.array([direction])
    strain = target * [1, 1, 1, 2, 2, 2] / 30_000
    stress, _, state = respond(material, strain, np.zeros((1, material.state_size)), 10 * np.eye(3))
    assert stress == pytest.approx(target)
    assert not state.any()
