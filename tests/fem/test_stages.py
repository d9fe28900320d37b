"""Load stages and the descent control, on bars whose answers are known."""

import numpy as np
import pytest

import fem
from fem.path.minimisation import Minimiser, Minimum
from meshes import Grid, Mesh

CONTROLS = ["auto", "descent"]
LENGTH, STEEL, FRP = 1000.0, 200_000.0 * 100, 150_000.0 * 50


def tie(yield_strength=None, strength=None):
    """A steel bar and an FRP bar side by side."""
    mesh = Mesh([[0, 0], [LENGTH / 2, 0], [LENGTH, 0]])
    mesh.add_line("tie", [0, 1, 2])
    for number, name in enumerate(["start", "middle", "end"]):
        mesh.add_cells(name, "vertex", [number])
    model = fem.Model(mesh)
    model.add(fem.Bars("tie", fem.Steel(200_000, yield_strength), 100), "steel")
    model.add(fem.Bars("tie", fem.Frp(150_000, strength), 50), "frp")
    model.fix("start")
    model.fix("tie", "y")
    model.load("end", x=1)
    return model


@pytest.mark.parametrize("control", CONTROLS)
def test_a_part_that_joins_later_shares_only_the_later_load(control):
    stages = [fem.Stage(max_load=10_000, without=["frp"])]
    run = fem.solve(tie(), control=control, stages=stages, max_load=30_000)
    later = 20_000 / (STEEL + FRP)
    assert run.status == "target"
    assert run.curves["load"][-1] == pytest.approx(30_000)
    assert run.field("frp", "axial_strain") == pytest.approx(later, rel=1e-4)
    assert run.field("steel", "axial_strain") == pytest.approx(10_000 / STEEL + later, rel=1e-4)
    assert run.curves["external_work"] == pytest.approx(run.curves["stored_energy"], rel=1e-4)


@pytest.mark.parametrize("control", CONTROLS)
def test_an_earlier_load_is_held(control):
    stages = [fem.Stage(max_load=20_000, loads={"middle": {"x": 1}})]
    run = fem.solve(tie(strength=1500), control=control, stages=stages)
    assert run.status == "rupture"
    assert run.peak_load == pytest.approx(0.01 * (STEEL + FRP) - 20_000, rel=3e-3)
    first = run.curves["stage"] == 1
    assert not run.curves["load"][first].any()
    assert run.curves["stage_load"][first][-1] == pytest.approx(20_000)


@pytest.mark.parametrize("control", CONTROLS)
def test_failure_in_an_earlier_stage_is_no_answer(control):
    stages = [fem.Stage(max_load=60_000, without=["frp"])]
    run = fem.solve(tie(500, 1500), control=control, stages=stages)
    assert (run.status, run.succeeded, run.peak_load) == ("stage-failed", False, None)


@pytest.mark.parametrize(
    ("stages", "cause"),
    [
        ([fem.Stage(1, without=["plate"])], "not a part"),
        ([fem.Stage(1), fem.Stage(1, without=["frp"])], "already joined"),
        ([fem.Stage(1, loads={"start": {"x": 1}})], "acts on supports"),
        ([fem.Stage(1, without=["frp", "steel"])], "cannot carry"),
    ],
)
def test_a_bad_stage_is_named(stages, cause):
    with pytest.raises(fem.ModelError, match=cause):
        fem.solve(tie(), stages=stages, max_load=10)


def test_descent_takes_back_a_step_that_gains_energy(monkeypatch):
    def run():
        return fem.solve(tie(yield_strength=500), control="descent", max_displacement=5.0)

    usual, minimise, thrown = run(), Minimiser.minimise, []

    def throw_the_middle(self, position, *limits):
        found = minimise(self, position, *limits)
        # Twice, since any fall from near the peak is tried again once.
        if len(thrown) == 2 or not 3 < position.max() < 100:
            return found
        thrown.append(found.position + 200 * (self._system.pattern == 0))
        self._system.internal_forces(thrown[-1])
        return Minimum(thrown[-1], found.load, found.load, 0.0, False)

    monkeypatch.setattr(Minimiser, "minimise", throw_the_middle)
    disturbed = run()
    assert len(thrown) == 2
    for curve in ("load", "dissipated_energy"):
        assert disturbed.curves[curve][-1] == pytest.approx(usual.curves[curve][-1], rel=0.02)


def test_descent_jumps_a_snap_back_and_reports_the_energy_released():
    length, area, ft, energy, modulus = 4000.0, 100.0, 3.0, 0.05, 30_000.0
    mesh = Grid([0, 10, length], [0, 10])
    mesh.add_cells("weak", "quad", mesh.quad_table[:1])
    mesh.add_cells("found", "quad", mesh.quad_table[1:])
    model = fem.Model(mesh)
    concrete = fem.Concrete(30, modulus, 0.0, ft, energy, softening="linear")
    model.add(fem.PlaneStress("weak", concrete, 10))
    model.add(fem.PlaneStress("found", fem.Elastic(modulus, 0.0), 10))
    model.fix("left", "x")
    model.fix("body", "y")
    model.drive("right", x=1)
    run = fem.solve(model, control="descent", step=0.002, tolerance=1e-4)
    assert run.peak_load == pytest.approx(ft * area, rel=3e-3)
    assert np.all(np.diff(run.curves["displacement"]) > 0)
    stored = ft**2 / (2 * modulus) * area * length
    assert run.curves["released_energy"][-1] == pytest.approx(stored - energy * area, rel=0.1)
