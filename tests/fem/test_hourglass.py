"""Concrete cells with one point, against elasticity's closed forms and central differences."""

import numpy as np
import pytest

import fem
from fem.compilation import over_points
from fem.materials.response import initial_tangents
from meshes import BrickGrid, Grid

E, NU = 30_000.0, 0.2
CONCRETE = fem.Concrete(30, E, NU)
# The halves of a quadrilateral, as triangles, and of a brick, as wedges.
HALVES = {2: [[0, 1, 2], [0, 2, 3]], 3: [[0, 1, 2, 4, 5, 6], [0, 2, 3, 4, 6, 7]]}
KINDS = {2: ("quad", "triangle"), 3: ("hexahedron", "wedge")}


def grid(*lines):
    return (Grid if len(lines) == 2 else BrickGrid)(*lines)


def cells_of(group, dimension, material=CONCRETE):
    return fem.PlaneStress(group, material, 30) if dimension == 2 else fem.Solid(group, material)


def distorted_block(dimension, mixed):
    """A square or a cube of 30 mm. If `mixed`, every other column of its `cells` is halved."""
    mesh = grid(*[np.linspace(0, 30, 4)] * dimension)
    inner = mesh.node_table[(slice(1, -1),) * dimension].ravel()
    mesh.points[inner] += np.random.default_rng(0).uniform(-2, 2, (len(inner), dimension))
    table, (whole, half) = mesh.quad_table if dimension == 2 else mesh.brick_table, KINDS[dimension]
    for i, j in np.ndindex(3, 3):
        cells = table[i, j].reshape(-1, 2**dimension)
        if mixed and (i + j) % 2:
            mesh.add_cells("cells", half, cells[:, HALVES[dimension]].reshape(2 * len(cells), -1))
        else:
            mesh.add_cells("cells", whole, cells)
    return mesh


def stiffness(mesh, dimension):
    """Of the unsupported mesh, with each node's translations in turn."""
    part = cells_of("cells", dimension)
    shape, size = part.discretise(mesh), 6 * len(mesh.points)
    assert (shape.weights.shape[1], shape.hourglass) == (1, {2: 2, 3: 12}[dimension])
    matrices = shape.strain_matrices[shape.shape_of, 0]
    moduli = initial_tangents(part.material, shape.extents, matrices.shape[1])
    local = shape.weights[..., None] * matrices.transpose(0, 2, 1) @ moduli @ matrices
    whole = np.zeros((size, size))
    np.add.at(whole, (shape.freedoms[:, :, None], shape.freedoms[:, None]), local)
    kept = np.arange(size) % 6 < dimension
    return whole[np.ix_(kept, kept)]


@pytest.mark.parametrize("mixed", [False, True])
@pytest.mark.parametrize("dimension", [2, 3])
def test_distorted_cells_pass_the_patch_test(dimension, mixed):
    """With any linear movement of the boundary, the inner nodes follow it, at Hooke's energy."""
    mesh = distorted_block(dimension, mixed)
    gradient = np.random.default_rng(1).uniform(-1e-5, 1e-5, (dimension, dimension))
    exact, matrix = (mesh.points @ gradient.T).ravel(), stiffness(mesh, dimension)
    inner = np.repeat(((mesh.points > 0) & (mesh.points < 30)).all(axis=1), dimension)
    found = np.linalg.solve(matrix[inner][:, inner], -matrix[inner][:, ~inner] @ exact[~inner])
    assert found == pytest.approx(exact[inner], abs=1e-14)
    strain, lame = (gradient + gradient.T) / 2, E * NU / (1 + NU) / (1 - (dimension - 1) * NU)
    density = lame * np.trace(strain) ** 2 + E / (1 + NU) * (strain**2).sum()
    assert exact @ matrix @ exact == pytest.approx(density * 30**3, rel=1e-9)


@pytest.mark.parametrize("mixed", [False, True])
@pytest.mark.parametrize(("dimension", "rigid"), [(2, 3), (3, 6)])
def test_only_rigid_movements_cost_no_energy(dimension, rigid, mixed):
    values = np.linalg.eigvalsh(stiffness(distorted_block(dimension, mixed), dimension))
    assert np.abs(values[:rigid]).max() < 1e-12 * values[-1]
    assert values[rigid] > 1e-2 * values[-1]


@pytest.mark.parametrize("cells", [1, 7])
@pytest.mark.parametrize(("dimension", "across"), [(2, 1), (3, 1), (3, 2)])
def test_one_layer_bends_exactly(dimension, across, cells):
    """A cantilever of 100 mm, 10 mm high and 30 mm wide, under a couple at its end."""
    mesh = grid(*[np.linspace(0, 100, cells + 1), [0, 10], [0, 30]][:dimension])
    model, (depth, width) = fem.Model(mesh), (10, 30) if across == 1 else (30, 10)
    model.add(cells_of("body", dimension))
    model.fix("left")
    end = mesh.nodes("right")
    for group, level, pull in (("pulled", 0, 1), ("pushed", depth, -1)):
        mesh.add_cells(group, "vertex", end[mesh.points[end, across] == level])
        model.load(group, x=pull)
    result = fem.solve(model, max_load=50)
    curvature = 50 * depth / (E * width * depth**3 / 12)
    assert result.displacements[-1, end, across] == pytest.approx(curvature * 100**2 / 2, rel=1e-9)
    assert result.field("body", "stress").shape == (cells, 3 * (dimension - 1))


def responder(material, dimension):
    """Stress, tangent and state for a row of points, in one distorted cell with projected bands."""
    part = cells_of("cells", dimension, material)
    extents = part.discretise(distorted_block(dimension, False)).extents[4].reshape(1, 1, -1)
    parameters = np.array([part.material.parameters()], dtype=float)

    def respond(strain, old):
        outputs = [np.full(shape, np.nan) for shape in (strain.shape, (*strain.shape, size))]
        outputs.append(np.full(old.shape, np.nan))
        arrays = (values[None] for values in (strain, old, *outputs))
        over_points(type(part.material).kernel)(parameters, np.ones(1, bool), extents, *arrays)
        return outputs

    size = {2: 5, 3: 18}[dimension]
    return respond, np.zeros((200, size)), np.zeros((200, part.material.state_size))


@pytest.mark.parametrize(
    ("dimension", "options"),
    [
        (2, {}),
        (2, {"crack_model": "rotating"}),
        (3, {"interlock": False}),  # a solid's interlock has an exact tangent on some branches only
        (3, {"crack_model": "rotating"}),
    ],
    ids=str,
)
def test_the_tangent_is_the_slope_of_the_stress_with_the_further_strains(dimension, options):
    respond, strain, state = responder(fem.Concrete(30, E, NU, **options), dimension)
    random = np.random.default_rng(0)
    for _ in range(12):
        strain = strain + 6e-4 * random.uniform(-1, 1, strain.shape) * random.random((200, 1))
        _, tangent, new = respond(strain, state)
        for j, nudge in enumerate(1e-10 * np.eye(strain.shape[1])):
            ahead, behind = (respond(strain + s * nudge, state)[0] for s in (1, -1))
            slope = (ahead - behind) / 2e-10
            np.testing.assert_allclose(tangent[:, :, j], slope, 1e-3, 2e-4 * E, equal_nan=False)
        state = new
    assert (tangent[:, -1, -1] < E / 2).mean() > 0.5, "the paths must soften the further strains"


@pytest.mark.parametrize("dimension", [2, 3])
def test_a_cell_that_has_cracked_through_is_a_hinge_that_still_bends_along_its_crack(dimension):
    part, size = cells_of("body", dimension), {2: 5, 3: 18}[dimension]
    extents = part.discretise(grid(*[[0, 10]] * dimension)).extents.reshape(1, 1, -1)
    strain, old = np.zeros((1, 1, size)), np.zeros((1, 1, part.material.state_size))
    strain[..., 0], tangent = 0.05, np.zeros((1, 1, size, size))
    parameters = np.array([part.material.parameters()], dtype=float)
    arrays = np.ones(1, bool), extents, strain, old, 0 * strain, tangent, 0 * old
    over_points(type(part.material).kernel)(parameters, *arrays)
    across, along = tangent[0, 0].diagonal()[[3, 4] if dimension == 2 else [6, 9]]
    assert 0 < across < 1e-4 * E
    assert along == pytest.approx(E)


@pytest.mark.parametrize(("dimension", "points"), [(2, 4), (3, 8)])
def test_full_integration_and_other_materials_keep_their_gauss_points(dimension, points):
    mesh, thickness = grid(*[[0, 10]] * dimension), [1] * (dimension == 2)
    family = fem.PlaneStress if dimension == 2 else fem.Solid
    for material, integration in ((CONCRETE, "full"), (fem.Elastic(E), "reduced")):
        shape = family("body", material, *thickness, integration=integration).discretise(mesh)
        assert (shape.weights.shape[1], shape.hourglass) == (points, 0)
    with pytest.raises(fem.ModelError, match="integration: must be one of"):
        family("body", CONCRETE, *thickness, integration="one")
