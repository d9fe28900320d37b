"""Cracking solids against a cohesive crack's closed forms, and against plane stress."""

from itertools import permutations

import numpy as np
import pytest

import fem
from fem.materials.adhesive import Adhesive
from meshes import BrickGrid, Grid

AREA, STRENGTH, ENERGY = 100, 3.0, 0.1
MATERIALS = {
    "fixed": lambda ft: fem.Concrete(30, 30_000, 0, ft, ENERGY),
    "rotating": lambda ft: fem.Concrete(30, 30_000, 0, ft, ENERGY, crack_model="rotating"),
    "adhesive": lambda ft: Adhesive(30_000, 0, ft, ENERGY),
}


def tetrahedra(bricks):
    """Six to a brick, one for each way along its edges from one corner to the opposite."""
    corner = np.array([0, 1, 3, 2, 4, 5, 7, 6])
    ways = [corner[np.cumsum([0, *order])] for order in permutations((1, 2, 4))]
    return bricks.reshape(-1, 8)[:, ways].reshape(-1, 4)


def pulled_bar(material, cells, kind):
    """100 x 10 x 10 mm, with a middle slice that is 2 % weaker."""
    mesh = BrickGrid(np.linspace(0, 100, cells + 1), [0, 10], [0, 10])
    bricks, model = mesh.brick_table[:, 0, 0], fem.Model(mesh)
    for group, chosen, strength in (
        ("weak", bricks[[cells // 2]], STRENGTH),
        ("sound", np.delete(bricks, cells // 2, axis=0), 1.02 * STRENGTH),
    ):
        mesh.add_cells(group, kind, tetrahedra(chosen) if kind == "tetra" else chosen)
        model.add(fem.Solid(group, material(strength)))
    model.fix("body", "y", "z")
    model.fix("left", "x")
    model.drive("right", x=1)
    return model


@pytest.mark.parametrize("cells", [5, 11, 41])
@pytest.mark.parametrize("kind", ["hexahedron", "tetra"])
@pytest.mark.parametrize("name", MATERIALS)
def test_a_bar_dissipates_the_fracture_energy_on_any_mesh(name, kind, cells):
    result = fem.solve(pulled_bar(MATERIALS[name], cells, kind), max_displacement=0.2)
    work = np.trapezoid(result.curves["load"], result.curves["displacement"])
    assert result.peak_load == pytest.approx(STRENGTH * AREA, rel=0.01)
    # Two of a brick's six tetrahedra have an edge, not a face, on either side of the crack, and
    # so a band that is too wide by sqrt(4 / 3).
    widening = np.sqrt([1, 1, 1, 1, 4 / 3, 4 / 3] if kind == "tetra" else [1])
    energy = ENERGY * AREA * np.mean(1 / widening)
    assert work == pytest.approx(energy, rel=0.005)
    assert result.curves["dissipated_energy"][-1] == pytest.approx(energy, rel=0.005)
    assert np.sort(result.field("weak", "crack_width")) == pytest.approx(0.2 * widening, rel=1e-3)
    assert np.abs(result.field("weak", "crack_normal")[0]) == pytest.approx([1, 0, 0], abs=1e-3)
    assert not result.field("sound", "crack_normal").any()


def notched_beam(material, solid, integration):
    """240 x 60 x 10 mm in three-point bending, notched to a third, in cells of 10 mm or so."""
    x, y = np.linspace(0, 240, 26), np.linspace(0, 60, 7)
    mesh = BrickGrid(x, y, [0, 10]) if solid else Grid(x, y)
    cells, nodes = mesh.brick_table[:, :, 0] if solid else mesh.quad_table, mesh.node_table
    kept = np.ones((25, 6), dtype=bool)
    kept[12, :2] = False
    mesh.add_cells("beam", "hexahedron" if solid else "quad", cells[kept])
    places = {"pin": nodes[0, 0], "roller": nodes[-1, 0], "platen": nodes[12:14, -1]}
    for group, chosen in places.items():
        mesh.add_cells(group, "vertex", np.ravel(chosen))
    model = fem.Model(mesh)
    if solid:
        model.add(fem.Solid("beam", material, integration=integration))
        model.fix("back", "z")
    else:
        model.add(
            fem.PlaneStress("beam", material, 10, constant_shear=True, integration=integration)
        )
    model.fix("pin", "x", "y")
    model.fix("roller", "y")
    model.drive("platen", y=-1)
    return model


@pytest.mark.parametrize("crack_model", ["fixed", "rotating"])
@pytest.mark.parametrize(("integration", "poisson"), [("full", 0.2), ("reduced", 0)])
def test_one_layer_follows_plane_stress_through_the_peak(crack_model, integration, poisson):
    """Poisson's effect shifts the moment at which a cell with one point cracks, all at once."""
    concrete = fem.Concrete(30, poisson=poisson, crack_model=crack_model)
    plane, solid = (
        fem.solve(notched_beam(concrete, s, integration), drop=0.5) for s in (False, True)
    )
    assert plane.status == solid.status == "peak"
    (u, load), (u_solid, load_solid) = (
        (run.curves["displacement"], run.curves["load"]) for run in (plane, solid)
    )
    shared = u <= u_solid[-1]
    gap = np.interp(u, u_solid, load_solid)[shared] - load[shared]
    assert load_solid[1] / u_solid[1] == pytest.approx(load[1] / u[1], rel=0.01)
    assert solid.peak_load == pytest.approx(plane.peak_load, rel=0.01)
    assert np.abs(gap).max() < 0.02 * plane.peak_load


def test_a_cell_too_large_for_the_adhesive_and_bad_constants_are_reported():
    with pytest.raises(fem.ModelError, match="too large for the fracture energy"):
        fem.solve(pulled_bar(lambda _: Adhesive(2620, 0.3, 42.6, 0.5), 11, "hexahedron"))
    with pytest.raises(fem.ModelError, match=r"Adhesive\.fracture_energy: must be positive"):
        Adhesive(2620, 0.3, 42.6, 0)
