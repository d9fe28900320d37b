"""A tie whose load falls when it cracks: that is a peak only if its bar cannot carry more."""

from pathlib import Path

import pytest

from studies import read_body

TIE = Path(__file__).parent / "faults/false-peak-at-first-crack/body.toml"
FORCE = {"group": "pulled", "direction": "x", "force": 11_000}


def cracking_load(area):
    return 3 * (2500 + area * 200_000 / (4730 * 30**0.5))


@pytest.mark.parametrize("displacement", [0.02, 0.06])
def test_a_target_reached_while_the_bar_takes_over_gives_no_peak(displacement):
    result = read_body(TIE, [f"loading.displacement={displacement}"]).run()
    assert result.curves["load"].max() == pytest.approx(cracking_load(25), rel=0.02)
    assert result.curves["load"][-1] < 0.9 * cracking_load(25)
    assert (result.status, result.peak_load) == ("target", None)


def test_pulled_further_the_tie_carries_the_yield_force_of_its_bar():
    result = read_body(TIE, ["loading.displacement=0.3"]).run()
    assert result.curves["load"][-1] == pytest.approx(25 * 500, rel=0.01)


def test_with_no_displacement_to_reach_the_run_goes_on_past_the_first_fall():
    result = read_body(TIE).replace(loading=FORCE).run()
    load = result.curves["load"]
    assert load[(load > 0.98 * cracking_load(25)).argmax() :].min() < 6000
    assert (result.status, load[-1]) == ("target", pytest.approx(11_000))


def test_a_bar_too_weak_to_take_over_leaves_the_first_crack_as_the_peak():
    result = read_body(TIE, ["bars.0.area=5"]).replace(loading=FORCE).run()
    assert result.status == "peak"
    assert result.peak_load == pytest.approx(cracking_load(5), rel=0.02)
    assert result.curves["load"][-1] == pytest.approx(5 * 500, rel=0.1)
