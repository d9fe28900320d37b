"""`debond sweep` and `debond fit` on real finite-element segments."""

import json

import numpy as np
import pytest
from typer.testing import CliRunner

import studies
from studies.cli import build_app
from studies.segment import Segment
from studies.sweeps import read_runs
from studies.sweeps.fingerprint import Fingerprint


def debond(*arguments):
    result = CliRunner().invoke(build_app(), [*arguments, "--json"], catch_exceptions=False)
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


def test_segments_are_swept_reused_and_fitted(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    areas = [30, 45, 60]
    (tmp_path / "base.toml").write_text("[segment]\nelement_size = 10")
    (tmp_path / "areas.toml").write_text(f'base = "base.toml"\n[vary]\nfrp_area = {areas}')
    first, again = (debond("sweep", "areas.toml") for _ in range(2))
    assert (first["computed"], first["failed"], again["reused"]) == (3, 0, 3)

    runs, alone = read_runs("areas.h5"), Segment(element_size=10, frp_area=45).run()
    assert runs["debonding_strain"][1] == pytest.approx(alone.summary()["debonding_strain"])
    assert runs.curves(1).keys() == alone.curves().keys()

    fitted = debond("fit", "areas.h5", "--error", "log")
    slope, _ = np.polyfit(np.log(areas), np.log(runs["debonding_strain"]), 1)
    assert (fitted["form"], fitted["cases"]) == ("teng-2016", 3)
    assert fitted["coefficients"]["rigidity_exponent"] == pytest.approx(-slope, rel=1e-6)


def test_a_segments_results_are_keyed_on_the_solvers_source():
    sources = Fingerprint(Segment).sources
    assert any(f"{module}.".startswith("fem.") for module in sources)
    assert any(module.startswith("studies.beams.segment") for module in sources)


def test_three_spacings_are_enough_for_the_default_fit():
    """The strain levels off at the longest, which sends one of the form's coefficients away."""
    runs = studies.sweep(Segment(), crack_spacing=[50, 100, 150], frp_area=[20, 40, 80])
    fitted = studies.fit(runs)
    assert fitted.coefficients["rigidity_exponent"] == pytest.approx(0.9, abs=0.2)
    published = runs["equation_strain"] / runs["debonding_strain"]
    assert abs(fitted.mean - 1) < abs(published.mean() - 1)
    assert np.isfinite(fitted.cross_validated_cov)
