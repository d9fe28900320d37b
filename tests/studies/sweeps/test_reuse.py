import dataclasses
import functools
import shutil
import sys
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from studies import Segment, sweeps
from studies.sweeps import read_runs
from studies.sweeps.fingerprint import Fingerprint


@pytest.fixture
def sweep(tmp_path):
    return functools.partial(sweeps.sweep, out=tmp_path / "runs.h5", workers=0, progress=False)


@dataclasses.dataclass
class Solver:
    load: float = 1.0
    tolerance: float = 0.1

    def run(self):
        return SimpleNamespace(summary=lambda: {"answer": self.load + self.tolerance})


def test_only_missing_cases_are_computed_and_earlier_ones_are_kept(sweep):
    def ramp(n):
        return {"ramp": np.arange(n), "n_squared": n * n}

    sweep(ramp, n=[1, 2, 3])
    runs = sweep(ramp, n=[4, 3])
    assert (runs.computed, runs.reused, runs["n_squared"].tolist()) == (1, 1, [16, 9])
    assert read_runs(runs.path)["n"].tolist() == [4, 3]
    everything = read_runs(runs.path, earlier=True)
    assert everything["n"].tolist() == [4, 3, 1, 2]
    assert [len(everything.curves(case)["ramp"]) for case in range(4)] == [4, 3, 1, 2]
    assert sweep(ramp, n=[1, 2, 3, 4]).computed == 0


def test_another_solver_setting_is_another_case(sweep):
    sweep(Solver(), load=[1, 2])
    runs = sweep(Solver(tolerance=0.5), load=[1, 2])
    assert (runs.computed, runs["answer"].tolist()) == (2, [1.5, 2.5])


def test_failures_are_kept_until_asked_for_again(sweep):
    def inverse(x):
        return 1 / x

    choices = ("missing", "missing", "failed", "all")
    assert [sweep(inverse, x=[0, 1, 2], rerun=r).computed for r in choices] == [3, 0, 1, 3]


def test_a_fault_of_the_machine_is_tried_again(sweep, tmp_path):
    def read(name):
        with open(name) as file:  # noqa: PTH123
            return float(file.read())

    assert sweep(read, name=[tmp_path / "late.txt"])["outcome"][0] == "crashed"
    (tmp_path / "late.txt").write_text("4")
    assert sweep(read, name=[tmp_path / "late.txt"])["value"][0] == 4


NOTEBOOK = """
import functools, numpy as np
from pydantic import BaseModel
FACTOR, TABLE, NAMES = 2, np.array([1.0, 2.0]), {"a", "b"}
UNUSED = 1
class Law(BaseModel):
    slope: float = 3.0
    @property
    def twice(self): return 2 * self.slope
LAW = Law(slope=4.0)
@functools.cache
def helper(x): return x + 10 if x < 99 else helper(x - 1)
def scaled(x, by): return x * by
def close_over(shift):
    return lambda x, power=5: (
        sum(helper(x) * FACTOR for _ in NAMES) + TABLE[0] + shift + LAW.twice + half(x) ** power
    )
half = functools.partial(scaled, by=0.5)
study = close_over(7)
"""


def digest(source):
    namespace = {"__name__": "__main__"}
    exec(source, namespace)
    return Fingerprint(namespace["study"]).digest


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("NAMES = 2,", "NAMES = 3,"),
        ("[1.0, 2.0]", "[1.5, 2.0]"),
        ('"b"}', '"b", "c"}'),
        ("x + 10", "x - 10"),
        ("close_over(7)", "close_over(8)"),
        ("power=5", "power=6"),
        ("2 * self", "3 * self"),
        ("slope=4.0", "slope=5.0"),
        ("by=0.5", "by=0.25"),
        ("x * by", "x / by"),
    ],
)
def test_whatever_a_function_uses_is_part_of_its_fingerprint(old, new):
    assert digest(NOTEBOOK.replace(old, new)) != digest(NOTEBOOK)


def test_comments_and_unused_values_are_not():
    assert digest("# a note\n\n" + NOTEBOOK.replace("UNUSED = 1", "UNUSED = 2")) == digest(NOTEBOOK)


def test_a_script_needs_no_guard_and_is_reused_by_a_new_process(run_script):
    source = (
        f"{NOTEBOOK}\nfrom studies.sweeps import sweep\nprint(sweep(study, x=[1, 2], out='r.h5'))"
    )
    assert "2 computed, 0 reused; 0 failed" in run_script(source)
    assert "0 computed, 2 reused; 0 failed" in run_script(source)


def test_a_change_deep_in_imported_source_is_not_reused(sweep, tmp_path, monkeypatch):
    package = tmp_path / "my_solver"
    package.mkdir()
    (package / "__init__.py").touch()
    (package / "model.py").write_text("def f(x):\n    from .kernel import K\n    return K * x\n")
    (package / "kernel.py").write_text("K = 2\n")
    monkeypatch.syspath_prepend(tmp_path)
    from my_solver.model import f

    assert sweep(f, x=[3], workers=1)["value"][0] == 6
    (package / "plots.py").write_text("COLOUR = 'red'\n")
    assert sweep(f, x=[3], workers=1).computed == 0
    (package / "kernel.py").write_text("K = 200\n")
    assert sweep(f, x=[3], workers=1)["value"][0] == 600
    del sys.modules["my_solver"], sys.modules["my_solver.model"]


def test_a_segment_that_the_first_release_computed_is_kept_but_not_reused(sweep, tmp_path):
    path = shutil.copy(Path(__file__).with_name("segment-0.1.0.h5"), tmp_path / "runs.h5")
    (old,) = read_runs(path)["debonding_strain"]
    segment = Segment(element_size=12, step=0.1)
    runs = sweep(segment, crack_spacing=[60])
    new = segment.replace(crack_spacing=60).run().debonding_strain
    assert (runs.computed, runs.reused, runs["debonding_strain"].tolist()) == (1, 0, [new])
    assert old == pytest.approx(937e-6, rel=1e-3)
    assert read_runs(path, earlier=True)["debonding_strain"].tolist() == [new, old]
