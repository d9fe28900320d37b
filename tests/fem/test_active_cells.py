"""Cells that skip the material's kernel give what the kernel would have given."""

from dataclasses import dataclass

import numpy as np
import pytest

import fem
from fem.assembly import part
from fem.assembly.active_cells import linear_limits
from fem.compilation import over_points
from fem.materials.plane_strain import in_plane_strain
from fem.materials.response import initial_tangents
from meshes import Grid

FORMS = {
    "plane stress": lambda **given: fem.Concrete(**given),
    "plane strain": lambda **given: in_plane_strain(fem.Concrete(**given)),
    "smooth": lambda **given: fem.Concrete(**given, interlock=False),
    "solid": lambda **given: fem.Concrete(**given).in_solid(),
    "cone": lambda **given: fem.Concrete(**given, yield_surface="willam-warnke").in_solid(),
    "smooth solid": lambda **given: fem.Concrete(**given, interlock=False).in_solid(),
}


@pytest.mark.parametrize("tensile_strength", [1.0, 4.8, 7.5])
@pytest.mark.parametrize("form", FORMS)
def test_concrete_is_linear_out_to_the_edge_of_its_stated_range(form, tensile_strength):
    material = FORMS[form](strength=30, tensile_strength=tensile_strength)
    limits = np.array(linear_limits(material))
    size, count = len(limits), 20_000
    extent = 5 * np.eye(3 if size == 6 else 2)[None]
    initial = initial_tangents(material, extent, size)[0]
    directions = np.random.default_rng(0).standard_normal((1, count, size))
    edge = limits * directions / np.linalg.norm(directions, axis=-1, keepdims=True)
    old = np.zeros((1, count, material.state_size))
    stress, tangent, state = np.ones_like(edge), np.ones((1, count, size, size)), old + 1
    over_points(type(material).kernel)(
        np.array([material.parameters()], dtype=float),
        np.ones(1, bool),
        extent.reshape(1, 1, -1),
        edge @ np.linalg.inv(initial),
        *(old, stress, tangent, state),
    )
    assert not state.any()
    np.testing.assert_allclose(stress, edge, atol=1e-10)
    assert np.abs(tangent - initial).max() < 1e-7


def test_a_subclass_with_its_own_kernel_does_not_inherit_the_range():
    @dataclass(frozen=True)
    class Creeping(fem.Concrete):
        kernel = staticmethod(lambda *arrays: None)

    assert linear_limits(Creeping(30)) == ()


def patched_beam():
    """Concrete in bending, with a bar, and a layer that joins once it has cracked."""
    mesh = Grid(np.linspace(0, 400, 41), np.linspace(0, 80, 9))
    mesh.add_cells("layer", "quad", mesh.quad_table[:, -1])
    mesh.add_cells("rest", "quad", mesh.quad_table[:, :-1])
    mesh.add_cells("tip", "vertex", mesh.nodes("right"))
    model = fem.Model(mesh)
    for group in ("rest", "layer"):
        model.add(fem.PlaneStress(group, fem.Concrete(30), 50))
    model.add(fem.Bars("bottom", fem.Steel(200_000, 500), 60))
    model.fix("left")
    model.drive("tip", y=1)
    return model


@pytest.mark.parametrize("control", ["auto", "descent"])
def test_a_run_is_the_same_with_every_cell_active(control, monkeypatch):
    def run():
        stages = [fem.Stage(max_load=450, without=["layer"])]
        return fem.solve(patched_beam(), control=control, stages=stages, max_load=700)

    spared = run()
    monkeypatch.setattr(part, "linear_limits", lambda material: ())
    full = run()
    widths = full.field("rest", "crack_width")
    assert full.succeeded
    assert 0.02 < (widths > 0).mean() < 0.5
    assert spared.field("rest", "crack_width") == pytest.approx(widths, abs=1e-8)
    for name in ("load", "displacement", "stored_energy", "external_work"):
        assert spared.curves[name] == pytest.approx(full.curves[name], rel=1e-6)
