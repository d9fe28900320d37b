"""Beams from laboratories, against their measured loads and modes.

Round-off moves a load by several per cent from one machine to another. B1800 and S3 are among the
tests that informed the fitted constants, so they guard against drift and do not measure accuracy.
"""

from statistics import median, mode

import pytest

import sectional
from studies import WholeBeam


# Round-off alone can add 15 % to one run of S3, so that beam is judged by a median.
@pytest.mark.parametrize(("name", "samples"), [("B0", 1), ("B1800", 1), ("S3", 5)])
def test_a_beam_fails_at_its_measured_load_in_its_observed_mode(name, samples):
    test = next(test for test in sectional.published_tests() if test.name == name)
    results = [WholeBeam.from_beam(test.beam, seed=seed).run() for seed in range(samples)]
    assert median(result.peak_load for result in results) == pytest.approx(test.load, rel=0.15)
    assert mode(result.failure_mode for result in results) == test.mode
