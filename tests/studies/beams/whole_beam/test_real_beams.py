"""Beams from laboratories, against their measured loads and modes.

Round-off moves a load by several per cent from one machine to another. B1800 and S3 are among the
tests that informed the fitted constants, so they guard against drift and do not measure accuracy.
"""

import pytest

import sectional
from studies import WholeBeam


@pytest.mark.parametrize("name", ["B0", "B1800", "S3"])
def test_a_beam_fails_at_its_measured_load_in_its_observed_mode(name):
    test = next(test for test in sectional.published_tests() if test.name == name)
    result = WholeBeam.from_beam(test.beam).run()
    assert result.peak_load == pytest.approx(test.load, rel=0.15)
    assert result.failure_mode == test.mode
