"""Every study's result has the one interface."""

import json
from pathlib import Path

import pytest

import fem
import sectional
import studies
from studies.result import StudyResult

EXAMPLES = Path(__file__).parents[2] / "examples"
B1200 = sectional.read_beam(EXAMPLES / "teng-b1200.toml")
SMALL = {
    "section": {"width": 100, "height": 120},
    "concrete": {"strength": 35},
    "bars": [{"count": 2, "diameter": 6, "depth": 100, "yield_strength": 400}],
    "loading": {"kind": "three-point", "span": 600},
    "beam": {"element_size": 20, "step": 0.2},
}
# Each study, and the older name of its failure load.
STUDIES = {
    "segment": (studies.Segment(element_size=12, step=0.2), "failure_moment"),
    "beam's segment": (studies.Segment.from_beam(B1200, element_size=14), "debonding_load"),
    "solid": (studies.SolidSegment(width=60, element_size=25, step=0.2), "failure_moment"),
    "whole beam": (studies.WholeBeam(**SMALL), "peak_load"),
    "strip end": (studies.StripEnd.from_beam(B1200, refinement=1), None),
    "pull-out": (studies.PullOut(bond_length=50), "peak_load"),
    "bar groove": (studies.BarGroove(refinement=0.5), None),
}


@pytest.mark.parametrize("name", STUDIES)
def test_a_result_has_its_failure_load_curves_table_and_file(name, tmp_path):
    study, older_name = STUDIES[name]
    result = study.run()
    assert isinstance(result, StudyResult)
    assert result.succeeded
    if older_name:
        assert result.failure_load == getattr(result, older_name) > 0
    else:
        assert (result.status, result.failure_load, result.failure_mode) == ("elastic", None, None)
    summary = json.loads(json.dumps(result.summary()))
    for key in ("status", "message", "failure_mode", "failure_load"):
        assert summary.get(key) == getattr(result, key)
    assert summary["warnings"] == "\n".join(result.warnings)
    steps = len(result.solution.displacements)
    assert {curve.shape for curve in result.curves.values()} == {(steps,)}
    assert list(result.curves()) == list(result.curves)
    assert str(result.describe("us"))
    result.save(tmp_path / "run.h5")
    notes = fem.read_result(tmp_path / "run.h5").notes
    assert (notes["summary"], notes["inputs"]) == (summary, study.model_dump(mode="json"))
