"""Three-dimensional meshes, as each program writes them."""

import numpy as np
import pytest

from meshes import BrickGrid, Mesh, ModelError, cut_line, read_mesh, split
from meshes.files import contents
from meshes.solids import corner_volumes
from meshes.surfaces import area_vectors

GEO = """SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 20, 10, 5}; Box(2) = {20, 0, 0, 10, 10, 5}; Coherence;
Physical Volume("west") = {1}; Physical Volume(7) = {2};
Physical Surface("end") = Surface In BoundingBox{29, -1, -1, 31, 11, 6};
Mesh.MeshSizeMax = 5;
"""
BRICKS = "Transfinite Curve{:} = 3; Transfinite Surface{:}; Recombine Surface{:};\n"
BRICKS += "Transfinite Volume{:};\n"

INP = """*Node
1, 0, 0, 0
2, 2, 0, 0
3, 2, 3, 0
4, 0, 3, 0
5, 0, 0, 5
6, 2, 0, 5
7, 2, 3, 5
8, 0, 3, 5
*Element, type=C3D8R, elset=brick
1, 1, 2, 3, 4, 5, 6,
7, 8
*Surface, type=ELEMENT, name=skin
brick,
"""


def read(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    return read_mesh(tmp_path / name)


def volume(mesh, group):
    return sum(corner_volumes(mesh.points, cells).sum() for cells in mesh.solids(group).values())


@pytest.mark.needs_gmsh
@pytest.mark.parametrize(
    ("kind", "meshing", "version"), [("tetra", "", 4.1), ("hexahedron", BRICKS, 2.2)]
)
def test_geo_and_msh(tmp_path, kind, meshing, version):
    saving = f'Mesh 3; Mesh.MshFileVersion = {version}; Save "a.msh";\n'
    read(tmp_path, "a.geo", GEO + meshing + saving)
    for mesh in (read(tmp_path, "b.geo", GEO + meshing), read_mesh(tmp_path / "a.msh")):
        assert set(mesh.groups["all"]) == {kind}
        volumes = [volume(mesh, group) for group in ("west", "volume 7", "all")]
        assert volumes == pytest.approx([1000, 500, 1500])
        assert np.abs(area_vectors(mesh.points, mesh.faces("end"))).sum() == pytest.approx(50)


@pytest.mark.parametrize(
    ("element", "size", "outward"),
    [
        ("C3D8R", 30, [(0, 0, -6), (0, 0, 6), (0, -10, 0), (15, 0, 0), (0, 10, 0), (-15, 0, 0)]),
        ("C3D4", 5, [(0, 0, -3), (0, -5, 0), (7.5, 5, 3), (-7.5, 0, 0)]),
    ],
)
def test_inp_surfaces_are_numbered_as_in_abaqus(tmp_path, element, size, outward):
    text = INP.replace("C3D8R", element)
    if element == "C3D4":
        text = text.replace("1, 2, 3, 4, 5, 6,\n7, 8", "1, 2, 4, 5")
    text += "".join(f"*Surface, name=S{n + 1}\n1, S{n + 1}\n" for n in range(len(outward)))
    mesh = read(tmp_path, "a.inp", text)
    assert volume(mesh, "brick") == pytest.approx(size)
    found = [area_vectors(mesh.points, mesh.faces(f"S{n + 1}"))[0] for n in range(len(outward))]
    assert np.allclose(found, outward)
    assert len(mesh.faces("skin")) == len(outward)


def test_a_brick_collapsed_to_a_tetrahedron_is_one(tmp_path):
    text = INP.replace("3, 4, 5, 6,\n7, 8", "4, 4, 5, 5, 5, 5").partition("*Surface")[0]
    assert len(read(tmp_path, "a.inp", text).cells("brick", "tetra")) == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (INP.replace("C3D8R", "C3D6"), "element 7 has 1 nodes, but needs 6"),
        (INP.replace("C3D8R", "C3D10M"), "element 1 has 8 nodes, but needs 10"),
        (INP.replace("7, 8\n*S", "7, 7\n*S"), "collapsed, but into no wedge"),
        (INP.replace("C3D8R", "S4").replace("3, 4, 5, 6,\n7, 8", "6, 5"), "no bricks or tetra"),
    ],
    ids=range(4),
)
def test_other_cells_are_refused(tmp_path, text, message):
    with pytest.raises(ModelError, match=message):
        read(tmp_path, "a.inp", text)


@pytest.mark.needs_gmsh
def test_a_geo_file_of_too_many_cells_is_refused(tmp_path):
    with pytest.raises(ModelError, match=r"would have [0-9,]+ cells or more, and the limit is 2,0"):
        read(tmp_path, "a.geo", GEO + "Mesh.MeshSizeMax = 0.005;")


@pytest.mark.needs_gmsh
def test_a_slender_shape_is_not_judged_by_its_bounding_box(tmp_path):
    rod = """SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 200, 1, 1};
    Rotate {{0, 1, -1}, {0, 0, 0}, 1} { Volume{1}; } Mesh.MeshSizeMax = 1;"""
    assert volume(read(tmp_path, "a.geo", rod), "all") == pytest.approx(200)


def test_the_limit_holds_for_an_inp_file(tmp_path, monkeypatch):
    monkeypatch.setattr(contents, "MAX_CELLS", 0)
    with pytest.raises(ModelError, match=r"line 10 of .*the limit is 0"):
        read(tmp_path, "a.inp", INP)


def test_a_line_is_cut_at_every_grid_plane():
    mesh = BrickGrid([0, 1, 3, 6], [0, 2, 4], [0, 1, 5])
    mesh.add_line("line", mesh.append_points([[0, 0, 0], [6, 4, 5]]))
    cut_line(mesh, "cut", "line", ["body"])
    assert mesh.points[mesh.cells("cut", "line")[:, 1], 0] == pytest.approx([1, 1.2, 3, 6])


def test_a_split_leaves_its_front_joined_and_groups_follow_their_cells():
    grid = BrickGrid(range(4), range(3), range(2))
    grid.add_faces("crack", grid.node_table[:3, 1])
    grid.add_line("mouth", grid.node_table[0, 1])
    grid.add_cells("corner", "vertex", grid.node_table[0, 1, 0])
    mesh: Mesh = grid.copy()
    split(mesh, {"crack": "crack"})
    assert len(mesh.points) == len(grid.points) + 4
    left, right = mesh.nodes("crack.left"), mesh.nodes("crack.right")
    assert set(mesh.points[np.intersect1d(left, right), 0]) == {2}
    assert [len(mesh.nodes(group)) for group in ("left", "mouth", "corner")] == [8, 4, 2]
    assert len(mesh.faces("left")) == 2
    # The faces run anticlockwise as seen from the cells on their left.
    bricks, face = mesh.cells("body", "hexahedron"), mesh.faces("crack.left")[:1]
    (owner,) = bricks[np.isin(bricks, face).sum(axis=1) == 4]
    away = mesh.points[owner].mean(axis=0) - mesh.points[face[0]].mean(axis=0)
    assert area_vectors(mesh.points, face)[0] @ away > 0
