"""Ties, couplings, sheets and mixed shapes, against closed forms."""

import math

import meshio
import numpy as np
import pytest

import fem
from meshes import BrickGrid, Grid, Mesh, ModelError
from meshes.structured import quads_of
from meshes.topology import BRICK_FACES
from studies import Body

line = np.linspace
ELASTIC = {"material": "elastic", "modulus": 30_000, "poisson": 0.25}
CFRP = {"material": "frp", "modulus": 150e3, "transverse_modulus": 9e3, "shear_modulus": 4e3}
CFRP |= {"poisson": 0.3}
BOND = {"law": "bilinear", "peak_stress": 6, "peak_slip": 0.05, "final_slip": 0.3}
SIX_TETRAHEDRA = [[0, a, b, 6] for a, b in ((1, 2), (2, 3), (3, 7), (7, 4), (4, 5), (5, 1))]


def assembled(**parts):
    """Each part's `body` takes the part's name, and its other groups are `name.group`."""
    mesh = Mesh(np.empty((0, next(iter(parts.values())).dimension)))
    for name, part in parts.items():
        numbers = mesh.append_points(part.points)
        for group, kinds in part.groups.items():
            for kind, cells in kinds.items():
                mesh.add_cells(name if group == "body" else f"{name}.{group}", kind, numbers[cells])
    return mesh


def flat_sheet(x, level, z, triangles=False):
    mesh = Mesh([[a, level, b] for a in x for b in z])
    table = np.arange(len(mesh.points)).reshape(len(x), len(z))
    quads = quads_of(table).reshape(-1, 4)
    mesh.add_cells(
        "body", *(("triangle", quads[:, [0, 1, 2, 0, 2, 3]]) if triangles else ("quad", quads))
    )
    mesh.add_cells("left", "vertex", table[0])
    mesh.add_cells("right", "vertex", table[-1])
    return mesh


def solids(*groups, **changes):
    return [{"group": group} | ELASTIC | changes for group in groups]


def held(*pairs):
    return [{"group": group, "fix": fix} for group, fix in pairs]


def solved(mesh, loading, **keys):
    group, direction, kind, amount = loading
    return Body(
        mesh=mesh, loading={"group": group, "direction": direction, kind: amount}, **keys
    ).run()


def irregular(start, end, cells, random):
    grid = BrickGrid(line(start, end, 3), line(0, 40, cells[0] + 1), line(0, 30, cells[1] + 1))
    inner = grid.node_table[:, 1:-1, 1:-1]
    grid.points[inner, 1:] += random.uniform(-1.5, 1.5, (*inner.shape[1:], 2))
    return grid


@pytest.mark.parametrize("seed", range(4))
def test_a_uniform_stress_crosses_a_tie_between_any_meshes(seed):
    random = np.random.default_rng(seed)
    west, east = (irregular(a, a + 50, random.integers(1, 7, 2), random) for a in (0, 50))
    if seed % 2:
        east.groups["body"] = {"tetra": east.brick_table[..., SIX_TETRAHEDRA].reshape(-1, 4)}
        east.groups["right"] = {"vertex": east.nodes("right")[:, None]}
    result = solved(
        assembled(west=west, east=east),
        ("east.right", "x", "force", 3600),
        solids=solids("west", "east"),
        ties={"between": ["west", "east"] if seed < 2 else ["east", "west.right"]},
        groups={"floor": ["west.bottom", "east.bottom"], "wall": [[0, 0, 0], [100, 40, 0]]},
        supports=held(("west.left", "x"), ("floor", "y"), ("wall", "z")),
    )
    for part in ("west", "east"):
        assert np.abs(result.field(part, "stress") - [3, 0, 0, 0, 0, 0]).max() < 1e-4
    assert not result.warnings


def test_a_uniform_stress_crosses_a_tie_in_a_plane_and_a_chain_of_them():
    parts = {
        n: Grid(line(20 * i, 20 * i + 20, 3), line(0, 40, c))
        for i, (n, c) in enumerate(zip("abc", (4, 6, 3), strict=True))
    }
    result = solved(
        assembled(**parts),
        ("c.right", "x", "displacement", 0.006),
        solids=solids(*"abc", thickness=10),
        ties=[{"between": pair} for pair in (["a", "b"], ["c", "b"])],
        groups={"corner": [0, 0]},
        supports=held(("a.left", "x"), ("corner", "y")),
    )
    assert all(np.abs(result.field(part, "stress") - [3, 0, 0]).max() < 1e-6 for part in "abc")


def test_matching_meshes_that_are_tied_in_a_ring_are_one_body():
    x, y, z = line(0, 80, 5), line(0, 40, 5), [0, 10]
    quarters = {
        f"q{i}{j}": BrickGrid(x[i : i + 3], y[j : j + 3], z) for i in (0, 2) for j in (0, 2)
    }
    ring = ["q00", "q20", "q22", "q02", "q00"]
    ends = {"held": [[0, 0, 0], [0, 40, 10]], "tip": [80, 40, 10]}
    common = {"groups": ends, "supports": held(("held", "xyz"))}
    load, ties = ("tip", "y", "force", 100), [{"between": ring[n : n + 2]} for n in range(4)]
    tied = solved(assembled(**quarters), load, solids=solids(*quarters), ties=ties, **common)
    whole = solved(BrickGrid(x, y, z), load, solids=solids("body"), **common)
    assert tied.curve[-1] == pytest.approx(whole.curve[-1], rel=1e-9)


def test_a_tie_across_a_gap_turns_freely():
    """A pad on a body that is pinned and turned by a stiff lever stays free of stress."""
    beam, pad = (
        BrickGrid(line(0, 90, 4), [0, 30], [0, 30]),
        BrickGrid([20, 45, 70], [32, 40], [5, 25]),
    )
    model = fem.Model(assembled(beam=beam, pad=pad))
    model.mesh.add_point("pin", (0, 0, 0))
    model.mesh.add_line(
        "spring", [beam.node_table[-1, 0, 0], *model.mesh.append_points([[90, -9, 0]])]
    )
    model.mesh.add_cells("ground", "vertex", [len(model.mesh.points) - 1])
    for part in ("beam", "pad"):
        model.add(fem.Solid(part, fem.Elastic(30_000)))
    model.add(fem.Bars("spring", fem.Frp(1e-3), 1))
    model.tie("pad", "beam")
    model.attach("beam.left", "pin")
    model.fix("pin", "x", "y", "z", "rx", "ry")
    model.fix("ground")
    model.load("beam.right", y=1)
    result = fem.solve(model, max_displacement=0.09)
    x, y, _ = result.points[nodes := model.mesh.nodes("pad")].T
    assert result.displacements[-1, nodes, :2] == pytest.approx(1e-3 * np.c_[-y, x], abs=1e-6)


def test_parts_that_do_not_touch_cannot_be_tied():
    mesh = assembled(a=Grid([0, 10], [0, 10]), b=Grid([15, 25], [0, 10]))
    keys = {"solids": solids("a", "b", thickness=1), "supports": held(("a.left", "xy"))}
    with pytest.raises(ModelError, match=r"ties\.0: a does not lie on b; .*give a tolerance"):
        solved(mesh, ("b.right", "x", "force", 1), ties={"between": ["a", "b"]}, **keys)
    bridged = solved(
        mesh,
        ("b.right", "x", "force", 1),
        ties={"between": ["a.right", "b.left"], "tolerance": 5},
        **keys,
    )
    assert bridged.curve[-1, 0] == pytest.approx(20 / 300_000, rel=0.03)


@pytest.mark.parametrize("kind", ["rigid", "distributing"])
def test_reference_points_carry_an_eccentric_pull_and_its_reaction(kind):
    """Pinned at two points 15 mm off its axis, a bar stretches by P L / E A + P e^2 L / E I."""
    mesh = BrickGrid(line(0, 200, 9), line(0, 20, 3 if kind == "rigid" else 13), [0, 10, 20])
    ends = [("a", "left", -10), ("b", "right", 210)]
    result = solved(
        mesh,
        ("b", "x", "force", 1000),
        solids=solids("body", poisson=0),
        couplings=[{"name": n, "group": g, "point": [x, 25, 10], "kind": kind} for n, g, x in ends],
        supports=held(("a", "xyz rx"), ("b", "yz")),
    )
    exact = 1000 * 200 / 30_000 * (1 / 400 + 15**2 / (20**4 / 12))
    assert result.curve[-1, 0] == pytest.approx(exact, rel=1e-6 if kind == "rigid" else 0.005)


def test_a_rigid_pad_on_a_plane_of_symmetry_gives_half_the_load():
    def load(z, *symmetry):
        beam, pad = (
            BrickGrid(line(0, 100, 6), [0, 20], z),
            BrickGrid([80, 90, 100], [20, 30], z[::2]),
        )
        return solved(
            assembled(beam=beam, pad=pad),
            ("jack", "y", "displacement", -0.1),
            solids=solids("beam"),
            ties={"between": ["pad", "beam"]},
            couplings={"name": "jack", "group": "pad", "point": [90, 30, 0]},
            supports=held(("beam.left", "xyz"), *symmetry),
        ).curve[-1, 1]

    assert load(line(0, 20, 3), ("beam.back", "z"), ("pad.back", "z")) == pytest.approx(
        load(line(-20, 20, 5)) / 2
    )


@pytest.mark.parametrize(("angle", "triangles"), [(0, False), (30, True), (90, False)])
def test_a_sheet_has_the_stiffness_of_its_turned_lamina(angle, triangles):
    mesh = assembled(
        sheet=flat_sheet(line(0, 100, 4), 0, line(0, 40, 3), triangles),
    )
    model, lamina = fem.Model(mesh), fem.Orthotropic(150e3, 9e3, 4e3, 0.3, angle)
    mesh.add_cells("pin", "vertex", mesh.nodes("sheet.left")[0])
    mesh.add_line("edge", mesh.nodes("sheet.right"))
    model.add(fem.Sheet("sheet", lamina, 0.5))
    model.fix("sheet", "y")
    model.fix("sheet.left", "x")
    model.fix("pin", "z")
    model.load("edge", x=1)
    result = fem.solve(model, max_load=200)
    c, s = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    compliance = c**4 / 150e3 + s**4 / 9e3 + (1 / 4e3 - 0.6 / 150e3) * c**2 * s**2
    assert result.curves["displacement"][-1] == pytest.approx(10 * compliance * 100)
    assert result.field("sheet", "fibre_stress") == pytest.approx(10 * c**2, abs=1e-6)


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("gap", [0, 1.5])
def test_a_tied_sheet_stiffens_a_beam_as_its_transformed_section_says(dimension, gap):
    x, finer = line(0, 400, 41), line(0, 400, 58)
    keys = {"group": "sheet", "thickness": 1} | CFRP | {"poisson": 0}
    if dimension == 3:
        beam, sheet = BrickGrid(x, [0, 20, 40], [0, 20]), flat_sheet(finer, -gap, [0, 7, 20])
    else:
        beam, sheet = Grid(x, line(0, 40, 17)), Mesh(np.c_[finer, np.full(58, -gap)])
        sheet.add_line("body", range(58))
    plane = {"thickness": 20} if dimension == 2 else {}
    result = solved(
        assembled(beam=beam, sheet=sheet),
        ("beam.right", "y", "force", 100),
        solids=solids("beam", poisson=0, **plane),
        sheets=keys | ({"width": 20} if plane else {}),
        supports=held(("beam.left", "xyz"[:dimension])),
    )
    concrete, frp = 30_000 * 800, 150e3 * 20
    stiffness = 30_000 * 20 * 40**3 / 12 + concrete * frp / (concrete + frp) * (20 + gap) ** 2
    exact = 100 * 400**3 / (3 * stiffness) + 1.2 * 100 * 400 / (15_000 * 800)
    assert result.curve[-1, 0] == pytest.approx(exact, rel=0.01)
    assert not result.warnings


@pytest.mark.parametrize("joint", ["bond", "surfaces", "shared"])
def test_a_bonded_sheet_comes_off_at_the_fracture_mechanics_load(joint):
    block = BrickGrid(line(0, 300, 31 if joint == "shared" else 8), [-20, 0], [0, 10])
    sheet = {"group": "sheet", "thickness": 1} | CFRP
    keys = {"sheets": sheet | {"bond": BOND}}
    if joint == "shared":
        mesh = assembled(block=block)
        tab = mesh.append_points([[310, 0, 0], [310, 0, 10]])
        mesh.add_cells("sheet", "quad", quads_of(np.vstack([block.node_table[:, -1], tab])))
        mesh.add_cells("sheet.right", "vertex", tab)
    else:
        mesh = assembled(block=block, sheet=flat_sheet(line(0, 320, 33), 0.5, [0, 10]))
    if joint == "surfaces":
        keys = {"sheets": sheet, "interfaces": {"surfaces": ["block.top", "sheet"]} | BOND}
    result = solved(
        mesh,
        ("sheet.right", "x", "displacement", 0.8),
        solids=solids("block", modulus=3e6),
        supports=held(("block.bottom", "xyz")),
        **keys,
    )
    assert result.curves["load"].max() == pytest.approx(10 * math.sqrt(2 * 0.9 * 150e3), rel=0.01)
    (warning,) = result.warnings
    assert "lie on nothing" in warning


def test_a_bonded_sheet_that_could_slip_at_midspan_or_lies_across_is_warned_of():
    mesh = assembled(
        beam=BrickGrid([0, 20], [0, 20], [0, 30, 60]), sheet=flat_sheet([0, 20], 0, [0, 60])
    )
    keys = {"group": "sheet", "thickness": 1, "bond": BOND} | CFRP
    body = Body(
        mesh=mesh,
        solids=solids("beam"),
        sheets=keys,
        supports=held(("beam.back", "xyz")),
        loading={"group": "beam.front", "direction": "y", "force": 1},
    )
    across, slipping = body.check()
    assert "fibres follow x" in across
    assert "plane of the support 'beam.back' but is free to slip" in slipping
    sound = body.replace(
        sheets=keys | {"fibre_direction": [0, 0, 1]},
        groups={"end": [[0, 0, 0], [20, 20, 0]]},
        supports=held(("end", "xyz")),
    )
    assert sound.check() == []


@pytest.fixture
def mixed():
    """Bricks, wedges, pyramids and tetrahedra of either hand, in one group."""
    mesh = BrickGrid(line(0, 80, 5), [0, 20], [0, 30])
    brick, wedged, *centred = mesh.brick_table[:, 0, 0]
    mesh.groups["body"] = {"hexahedron": brick[None]}
    mesh.add_cells("body", "wedge", wedged[[0, 1, 2, 4, 5, 6, 0, 3, 2, 4, 7, 6]])
    for cell in centred:
        (apex,) = mesh.append_points([mesh.points[cell].mean(axis=0) + np.array([2, 3, -4])])
        pyramids = np.c_[cell[BRICK_FACES], np.full(6, apex)]
        mesh.add_cells("body", "pyramid", pyramids[1:])
        mesh.add_cells("body", "tetra", pyramids[0, [0, 1, 2, 4, 0, 3, 2, 4]])
    return mesh


def test_mixed_shapes_carry_a_uniform_stress_and_a_bar_and_are_exported(mixed, tmp_path):
    result = solved(
        mixed,
        ("right", "x", "displacement", 0.008),
        solids=solids("body"),
        bars={"material": "steel", "area": 10, "points": [[0, 13, 7], [80, 13, 7]], "name": "bar"},
        supports=held(("left", "x"), ("bottom", "y"), ("back", "z")),
    )
    assert np.abs(result.field("body", "stress") - [3, 0, 0, 0, 0, 0]).max() < 1e-6
    assert result.field("bar", "axial_stress") == pytest.approx(20)
    assert result.curve[-1, 1] == pytest.approx(3 * 600 + 200)
    assert not result.warnings
    volumes = result.to_pyvista().compute_cell_sizes()["Volume"][:17]
    assert (volumes.min() > 0, volumes.sum()) == (True, pytest.approx(48_000))
    result.export_vtu(tmp_path / "a.vtu")
    kinds = {block.type: len(block) for block in meshio.read(tmp_path / "a.vtu").cells}
    assert kinds.items() >= {"hexahedron": 1, "wedge": 2, "pyramid": 10, "tetra": 4}.items()
    assert result.probe("stress_xx", [1, 9, 9], [79, 9, 9]).values == pytest.approx(3)


def test_a_crack_across_wedges_dissipates_its_fracture_energy():
    mesh = BrickGrid([0, 10], [0, 12], [0, 8])
    mesh.groups["body"] = {
        "wedge": mesh.brick_table[0, 0, 0, [0, 1, 2, 4, 5, 6, 0, 2, 3, 4, 6, 7]].reshape(2, 6)
    }
    concrete = {"material": "concrete", "strength": 30, "tensile_strength": 3, "poisson": 0}
    for moved, axis, area in (("right", "x", 96), ("front", "z", 120)):
        result = solved(
            mesh,
            (moved, axis, "displacement", 0.2),
            solids={"group": "body", "fracture_energy": 0.08, "softening": "linear"} | concrete,
            supports=held(("left", "x"), ("bottom", "y"), ("back", "z")),
        )
        assert result.curves["external_work"][-1] == pytest.approx(0.08 * area, rel=0.02)


def test_a_wrap_round_three_faces_has_its_fibres_round_the_section():
    """Its legs stretch with the core. Its corners follow two faces, so are not quite exact."""
    mesh = assembled(core=BrickGrid([0, 30], [0, 20, 40], [0, 20]))
    rim = [(40, 0), (25, 0), (0, 0), (0, 9), (0, 20), (12, 20), (40, 20)]
    table = mesh.append_points([[x, *yz] for x in (0, 11, 30) for yz in rim]).reshape(3, -1)
    mesh.add_cells("wrap", "quad", quads_of(table))
    result = solved(
        mesh,
        ("core.top", "y", "displacement", 0.04),
        solids=solids("core", poisson=0),
        sheets={"group": "wrap", "thickness": 0.2, "angle": 90} | CFRP | {"poisson": 0},
        supports=held(("core.bottom", "y"), ("core.left", "x"), ("core.back", "z")),
    )
    assert result.curve[-1, 1] == pytest.approx(1e-3 * 30 * (30_000 * 20 + 150e3 * 0.4), rel=1e-4)
    assert sorted(result.field("wrap", "fibre_stress")) == pytest.approx([0] * 4 + [150] * 8, abs=3)


def test_a_pad_bears_through_a_sheet_that_is_tied_on_both_sides():
    beam, pad = (
        BrickGrid(line(0, 90, 4), [0, 30], [0, 30]),
        BrickGrid(line(0, 90, 3), [-10, 0], [0, 30]),
    )
    result = solved(
        assembled(beam=beam, pad=pad, sheet=flat_sheet(line(0, 90, 8), 0, [0, 12, 30])),
        ("beam.top", "y", "force", -2700),
        solids=solids("beam", "pad", poisson=0),
        sheets={"group": "sheet", "thickness": 1} | CFRP,
        ties=[{"between": ["sheet", "beam"]}, {"between": ["pad", "sheet"]}],
        supports=held(("pad.bottom", "xyz")),
    )
    assert result.curve[-1, 0] == pytest.approx(40 / 30_000)
    assert not result.warnings


def test_loose_points_follow_the_nearest_place_on_a_face():
    mesh = BrickGrid([0, 50, 100], [0, 20], [0, 20])
    mesh.add_cells("studs", "vertex", mesh.append_points([[30, 21, 7], [80, 20, 20], [50, 90, 0]]))
    model = fem.Model(mesh)
    model.add(fem.Solid("body", fem.Elastic(1000, 0)))
    model.tie("studs", "top")
    model.fix("left")
    model.drive("right", x=1)
    moved = fem.solve(model, max_displacement=1).displacements[-1, mesh.nodes("studs"), 0]
    assert moved == pytest.approx([0.3, 0.8, 0])


def test_a_layer_of_glue_turns_without_slipping():
    mesh = BrickGrid([0, 10, 25], [0, 2], [0, 8])
    layer = fem.SurfaceInterface("top", "bottom", fem.Cohesive(3, 0.1), layer=True).discretise(mesh)
    turned = np.pad(np.cross([0.3, -0.2, 0.5], mesh.points), ((0, 0), (0, 3))).ravel()
    strains = np.einsum("cpia,ca->cpi", layer.strain_matrices, turned[layer.freedoms])
    assert np.abs(strains).max() < 1e-12


def test_contact_across_a_gap_is_warned_of():
    mesh = assembled(a=Grid([0, 10], [0, 10]), b=Grid([10.5, 20], [0, 10]))
    result = solved(
        mesh,
        ("b.right", "x", "force", -1),
        solids=solids("a", "b", thickness=1),
        interfaces={"surfaces": ["a", "b"], "law": "contact", "stiffness": 1000},
        supports=held(("a.left", "xy"), ("b.right", "y")),
    )
    assert result.warnings == (
        "a-b: its surfaces lie up to 0.5 mm apart, but bear as if they touched",
    )


def test_a_sheet_on_coarse_concrete_is_warned_of_once_that_cracks():
    mesh = BrickGrid([0, 20], [0, 20], [0, 20])
    body = Body(
        mesh=mesh,
        solids={"group": "body", "material": "concrete", "strength": 30},
        sheets={"group": "bottom", "thickness": 1} | CFRP,
        supports=held(("left", "xyz")),
        loading={"group": "right", "direction": "x", "displacement": 0.01},
    )
    (warning,) = body.run().warnings
    assert warning.startswith("bottom: the concrete's cells of 20 mm smear the cracks")
    assert (
        not body.replace(loading={"group": "right", "direction": "x", "force": 10}).run().warnings
    )
