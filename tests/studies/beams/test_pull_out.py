"""The pull test against closed forms for the same bond laws."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import sectional
from studies import PullOut

LENGTHS = [25, 50, 100, 200, 400, 1200]


@pytest.mark.parametrize("length", LENGTHS[:-1])
def test_a_strip_reaches_the_strength_of_the_bond_equation(length):
    """Ef Af s'' = perimeter tau(s), integrated from the free end for a range of its slips."""
    a, b = 0.72 * 4**0.138 * 30**0.613, 0.37 * 4**0.284 * 30**0.006
    free_slips = np.geomspace(1e-4, 0.5, 200)

    def rates(_, state):
        slip, force = state.reshape(2, -1)
        u = np.clip(2 - slip / b, 0, 2)
        return np.append(force / (40 * 150_000), 54 * a * u**2 * np.sin(np.pi * u / 2))

    ends = solve_ivp(
        rates, (0, length), np.append(free_slips, 0 * free_slips), rtol=1e-7, atol=1e-9
    )
    assert PullOut(bond_length=length).run().peak_load == pytest.approx(
        ends.y[200:, -1].max(), rel=0.02
    )


@pytest.mark.parametrize("length", LENGTHS[2:])
def test_a_strip_reaches_the_strength_of_zhang_teng_and_yu(length):
    """Their length factor is a fit; for shorter joints it exceeds the peak bond times the area."""
    expected = sectional.equations.zhang_2014_force(
        concrete_strength=30, rigidity=40 * 150_000, groove_width=6, groove_depth=24, length=length
    )
    result = PullOut(bond_length=length).run()
    assert result.failure_mode == "plate-end"
    assert result.peak_load == pytest.approx(expected, rel=0.05)


@pytest.mark.parametrize("length", LENGTHS)
@pytest.mark.parametrize(
    "frp", [{"frp_technique": "bonded", "frp_width": 50}, {"frp_technique": "nsm-bar"}], ids=str
)
def test_plates_and_bars_reach_the_bilinear_laws_closed_form(frp, length):
    """Yuan, Teng, Seracino, Wu and Yao (2004, recalled), for rigid concrete."""
    joint = PullOut(bond_length=length, **frp)
    law = joint.bond_law()
    force, softening = law.peak_stress * joint.bonded_perimeter, law.final_slip - law.peak_slip
    rising, falling = (np.sqrt(force / (40 * 150_000 * s)) for s in (law.peak_slip, softening))
    softened = brentq(
        lambda a: np.tanh(rising * (length - a)) - falling / rising * np.tan(falling * a),
        0,
        min(length, 0.999 * np.pi / (2 * falling)),
    )
    expected = force / falling * law.final_slip / softening * np.sin(falling * softened)
    assert joint.run().peak_load == pytest.approx(expected, rel=0.02)


def test_a_weak_strip_ruptures_first():
    result = PullOut(frp_strength=500).run()
    assert (result.failure_mode, result.peak_load, result.debonding_strain) == (
        "rupture",
        20_000,
        None,
    )


@pytest.mark.parametrize(
    "bad",
    [{"frp_width": 50}, {"groove_depth": 10}, {"bond_length": -1}, {"frp_area": 4000}],
    ids=str,
)
def test_bad_input_is_named(bad):
    with pytest.raises(sectional.InputError, match=next(iter(bad))):
        PullOut(**bad)
