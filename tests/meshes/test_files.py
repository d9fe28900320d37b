"""The same plate, as each program writes it."""

import subprocess
import sys

import meshio
import numpy as np
import pytest

from meshes import ModelError, read_mesh
from meshes.topology import signed_areas

GEO = """// Träger
Point(1) = {0, 0, 0, 5}; Point(2) = {20, 0, 0, 5}; Point(3) = {40, 0, 0, 5};
Point(4) = {40, 10, 0, 5}; Point(5) = {20, 10, 0, 5}; Point(6) = {0, 10, 0, 5};
Point(7) = {500, 500, 0};
For i In {1:5}
  Line(i) = {i, i + 1};
EndFor
Line(6) = {6, 1}; Line(7) = {2, 5};
Curve Loop(1) = {1, 7, 5, 6}; Plane Surface(1) = {1}; Recombine Surface{1};
Curve Loop(2) = {7, -4, -3, -2}; Plane Surface(2) = {2};
Physical Surface("west") = {1}; Physical Surface("both halves") = {1, 2};
Physical Curve("end") = {3}; Physical Point("pin") = {1}; Physical Curve(77) = {6};
"""

FLAT = """*Heading
A plate
*Node, nset=first
10, 0., 0.
20, 2.D1, 0.
** A comment inside the data
50, 20., 10.
60, 0., 10.
*NODE
30, 40., 0.
40, 40., 10.
*Element, type=CPE4R
1, 10, 20,
50, 60
*Element, type=CPS3,
 elset=East
2, 20, 30, 40
*Element, type=CPS4, elset=EAST
3, 20, 40, 50, 50
*Elset, elset=west
1,
*Elset, elset="both halves"
WEST, east
*Nset, nset=end, generate
30, 40, 10
*Elset, elset=end
2
*Nset, nset=pin
10
*Surface, name=face
2, S2
*Boundary
pin, 1, 2
"""

ASSEMBLY = """*Part, name=Block
*Node
1, 0, 0
2, 20, 0
3, 20, 10
4, 0, 10
*Element, type=CPS4
1, 1, 2, 3, 4
*Elset, elset=Solid, generate
1, 1, 1
*End Part
*Assembly, name=Assembly
*Instance, name=A, part=Block
*End Instance
*Instance, name=B, part=BLOCK
100, 0, 0
100, 0, 0, 100, 0, 1, 90
*End Instance
*Nset, nset=tip, instance=B
2,
*Nset, nset=_Picked, internal, instance=A
1,
*End Assembly
"""


def written(path, text, encoding="utf-8"):
    path.write_bytes(text.encode(encoding))
    return path


def area(mesh, group):
    return np.abs(signed_areas(mesh.points, mesh.faces(group))).sum()


def assert_is_the_plate(mesh):
    areas = [area(mesh, group) for group in ("west", "both halves", "all")]
    assert areas == pytest.approx([200, 400, 400])
    assert set(mesh.groups["both halves"]) == {"quad", "triangle"}
    assert set(mesh.points[mesh.nodes("end"), 0]) == {40}
    assert mesh.points[mesh.nodes("pin")].tolist() == [[0, 0]]
    assert mesh.points.max() == 40


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.needs_gmsh
def test_geo(tmp_path, encoding):
    mesh = read_mesh(written(tmp_path / "plate.GEO", GEO, encoding))
    assert_is_the_plate(mesh)
    assert set(mesh.points[mesh.nodes("curve 77"), 0]) == {0}


@pytest.mark.needs_gmsh
def test_a_geo_file_keeps_its_unended_last_line_and_its_includes(tmp_path):
    written(tmp_path / "shape.geo", GEO)
    mesh = read_mesh(
        written(tmp_path / "a.geo", 'Include "shape.geo";\nPhysical Point("p") = {4};')
    )
    assert mesh.points[mesh.nodes("p")].tolist() == [[40, 10]]
    assert len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize(
    "options", ["MshFileVersion = 2.2", "MshFileVersion = 4.1", "Binary = 1", "SaveAll = 1"]
)
@pytest.mark.needs_gmsh
def test_msh(tmp_path, options):
    read_mesh(written(tmp_path / "a.geo", f'{GEO}Mesh 2; Mesh.{options}; Save "a.msh";\n'))
    mesh = read_mesh(tmp_path / "a.msh")
    assert_is_the_plate(mesh)
    assert set(mesh.points[mesh.nodes("curve 77"), 0]) == {0}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_flat_inp(tmp_path, encoding):
    mesh = read_mesh(written(tmp_path / "a.inp", FLAT.replace("\n", "\r\n"), encoding))
    assert_is_the_plate(mesh)
    assert area(mesh, "East") == 200
    assert area(mesh, "end.elements") == 100
    assert mesh.points[mesh.cells("face", "line")].tolist() == [[[40, 0], [40, 10]]]


def test_inp_with_placed_instances_in_an_included_file(tmp_path):
    written(tmp_path / "parts.inc", ASSEMBLY)
    mesh = read_mesh(written(tmp_path / "a.inp", "*Include, input=parts.inc\n"))
    assert set(mesh.groups) == {"A", "B", "Solid", "A.Solid", "B.Solid", "tip", "all"}
    assert area(mesh, "Solid") == pytest.approx(400)
    assert np.allclose(mesh.points[mesh.nodes("tip")], [[100, 20]])


def test_whole_numbers_on_the_cells_of_a_vtu_file_are_groups(tmp_path):
    points = [[0, 0, 7], [3, 0, 7], [3, 2, 7], [0, 1, 7]]
    cells = [("triangle", [[0, 1, 2], [0, 2, 3]])]
    meshio.Mesh(np.array(points, float), cells, cell_data={"zone": [[4, 9]]}).write(
        tmp_path / "a.vtu"
    )
    mesh = read_mesh(tmp_path / "a.vtu")
    assert [area(mesh, group) for group in ("zone 4", "zone 9")] == [3, 1.5]


@pytest.mark.parametrize(("name", "form"), [("a.msh", "gmsh22"), ("a.vtu", "vtu")])
def test_cells_of_one_entity_keep_their_own_physical_groups(tmp_path, name, form):
    points = np.array([[0, 0, 0], [3, 0, 0], [3, 2, 0], [0, 1, 0]], float)
    tags = {"gmsh:physical": [[4, 9]], "gmsh:geometrical": [[1, 1]]}
    cells = [("triangle", [[0, 1, 2], [0, 2, 3]])]
    meshio.Mesh(points, cells, cell_data=tags).write(tmp_path / name, form)
    mesh = read_mesh(tmp_path / name)
    areas = {group: area(mesh, group) for group in mesh.groups}
    assert areas == {"surface 4": 3, "surface 9": 1.5, "all": 4.5}


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.geo", "Point(1) = {0, 0;\n", "gmsh says: .*line 1"),
        ("a.geo", GEO + "Exit;\n", "Exit command"),
        ("a.msh", "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n3 9", "cannot be read"),
        ("a.msh", "hello", "cannot be read"),
        ("a.docx", "hello", "cannot be read"),
        ("a.inp", "hello", "no triangles or quadrilaterals"),
        ("a.inp", FLAT.replace("CPE4R", "CAX4"), r"line 12 of a.inp: CAX4 is not read"),
        ("a.vtu", '<VTKFile type="UnstructuredGrid"><Unstr', "cannot be read"),
        ("a.inp", FLAT.replace("2, 20, 30, 40", "2, 20, 30, 41"), "there is no node 41"),
        ("a.inp", FLAT.replace("40., 10.", "40., ten"), "cannot be read"),
        ("a.inp", "*Include, input=a.inp\n", "includes itself"),
    ],
    ids=lambda value: value[:20],
)
@pytest.mark.needs_gmsh
def test_a_file_that_cannot_be_used_says_why(tmp_path, capsys, name, text, message):
    with pytest.raises(ModelError, match=f"{name}: .*{message}"):
        read_mesh(written(tmp_path / name, text))
    assert capsys.readouterr() == ("", "")


@pytest.mark.needs_gmsh
def test_without_gmsh_only_a_geo_file_fails(tmp_path, monkeypatch):
    read_mesh(written(tmp_path / "a.geo", f'{GEO}Mesh 2; Save "a.msh";\n'))
    written(tmp_path / "gmsh.py", "raise OSError('libGLU.so.1: cannot open shared object file')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with pytest.raises(ModelError, match="libglu1-mesa"):
        read_mesh(tmp_path / "a.geo")
    script = "import meshes, sys; meshes.read_mesh(sys.argv[1])"
    assert subprocess.run([sys.executable, "-c", script, tmp_path / "a.msh"]).returncode == 0
