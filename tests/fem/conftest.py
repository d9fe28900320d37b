import numpy as np
import pytest

import fem
from meshes import Grid


@pytest.fixture
def tension_bar():
    """A bar of 10 x 10 mm whose middle cell is 2 % weaker, pulled by its right end."""

    def build(length, cells, **concrete):
        mesh = Grid(np.linspace(0, length, cells + 1), [0, 10])
        quads, middle = mesh.quad_table[:, 0], cells // 2
        mesh.add_cells("weak", "quad", quads[middle])
        mesh.add_cells("sound", "quad", np.delete(quads, middle, axis=0))
        mesh.add_cells("corner", "vertex", [0])
        given = {"strength": 30, "modulus": 30_000, "poisson": 0, "fracture_energy": 0.1}
        model = fem.Model(mesh)
        for group, strength in (("weak", 3.0), ("sound", 3.06)):
            material = fem.Concrete(tensile_strength=strength, **given | concrete)
            model.add(fem.PlaneStress(group, material, 10))
        # Held sideways throughout, so that the crack cannot open on one side only.
        model.fix("body", "y")
        model.fix("left", "x")
        model.drive("right", x=1)
        return model

    return build


@pytest.fixture
def pull_out():
    """A bar bonded to a rigid base along `length`, pulled by its right end."""

    def build(bond, length, bar, area=40.0, perimeter=50.0, cells=100):
        mesh = Grid(np.linspace(0, length, cells + 1), [0, 1])
        mesh.add_copy("bar", "bottom")
        mesh.add_cells("end", "vertex", mesh.nodes("bar")[-1])
        model = fem.Model(mesh)
        model.add(fem.Bars("bar", bar, area))
        model.add(fem.Interface("bar", "bottom", bond, perimeter), "bond")
        model.fix("bottom")
        model.load("end", x=1)
        return model

    return build
