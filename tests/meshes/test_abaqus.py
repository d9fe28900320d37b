"""The keywords of an Abaqus file, as Abaqus/CAE writes them."""

import numpy as np
import pytest

from meshes import ModelError, read_mesh
from meshes.solids import corner_volumes, shaped_cells
from meshes.surfaces import area_vectors

CUBE = """*Node
1, 0, 0, 0
2, 2, 0, 0
3, 2, 3, 0
4, 0, 3, 0
5, 0, 0, 5
6, 2, 0, 5
7, 2, 3, 5
8, 0, 3, 5
"""
BRICK = CUBE + "*Element, type=C3D8R, elset=brick\n1, 1, 2, 3, 4, 5, 6, 7, 8\n"
SET = "*Nset, nset=Set-1, generate\n1, 8, 1\n*Elset, elset=Set-1\n1,\n"
SET += "*Solid Section, elset=Set-1, material=M\n,\n"
PARTS = f"""*Part, name=Beam
{BRICK}{SET}*End Part
*Part, name="Pad, steel"
{BRICK}{SET}*End Part
*Assembly, name=Assembly
*Instance, name=Beam-1, part=Beam
*End Instance
*Instance, name="Pad 1", part="Pad, steel"
0., 3., 0.
*End Instance
*Instance, name=Pad-2, part="Pad, steel"
0., -3., 0.
*End Instance
*Node
1, 1., 9., 2.5
*Nset, nset=_PickedSet7, internal
1,
*Elset, elset=_Top_S5, internal, instance="Pad 1"
1,
*Surface, type=ELEMENT, name=_PickedSurf8, internal
_Top_S5, S5
*Coupling, constraint name=Jack, ref node=_PickedSet7, surface=_PickedSurf8
*Kinematic
2, 3
*Nset, nset=Both
"Pad 1".Set-1, Assembly.Pad-2.3
*End Assembly
"""


@pytest.fixture
def read(tmp_path):
    def of(text):
        (tmp_path / "a.inp").write_text(text)
        return read_mesh(tmp_path / "a.inp")

    return of


def volume(mesh, group):
    return sum(corner_volumes(mesh.points, cells).sum() for cells in shaped_cells(mesh, group))


def test_sets_keep_their_scope_and_a_shared_name_is_recorded(read):
    mesh = read(PARTS)
    names = ("Beam-1.Set-1", "Pad 1.Set-1", "Pad, steel.Set-1", "Set-1")
    assert [volume(mesh, name) for name in names] == pytest.approx([30, 30, 60, 90])
    assert mesh.definitions.merged["Set-1"] == ["Beam-1.Set-1", "Pad 1.Set-1", "Pad-2.Set-1"]
    assert [section.group for section in mesh.definitions.sections] == [names[0], names[2]]
    assert len(mesh.nodes("Both")) == 9
    own = read(PARTS.replace("nset=Both", "nset=Set-1"))
    assert (set(own.groups["Set-1"]), "Set-1" in own.definitions.merged) == ({"vertex"}, False)


def test_a_hidden_set_that_a_constraint_uses_is_a_group(read):
    mesh = read(PARTS)
    (coupling,) = mesh.definitions.couplings
    assert (coupling.kind, coupling.components) == ("rigid", ("y", "z"))
    assert mesh.points[mesh.nodes(coupling.point)].tolist() == [[1, 9, 2.5]]
    assert set(mesh.points[mesh.nodes(coupling.group), 1]) == {6}
    assert "_Top_S5" not in mesh.groups


def test_each_record_has_its_own_nodes(read):
    beams = "*Element, type=B31, elset=bars\n11, 1, 2, 7\n12, 3, 4, 7\n13, 5, 6, 7\n"
    beams += (
        "*Element, type=T3D3, elset=bars\n14, 1, 7, 5\n*Element, type=T3D2, elset=bars\n15, 1, 2\n"
    )
    lines = read(BRICK + beams).cells("bars", "line") + 1
    assert sorted(lines.tolist()) == [[1, 2], [1, 2], [1, 5], [3, 4], [5, 6]]
    with pytest.raises(ModelError, match="element 11 has 3 nodes, but needs 2"):
        read(BRICK + beams.replace("B31", "T3D2"))


@pytest.mark.parametrize(
    ("record", "kind", "size", "faces"),
    [
        ("C3D6\n1, 1, 2, 4, 5, 6, 8", "wedge", 15, 5),
        ("C3D5\n1, 1, 2, 3, 4, 5", "pyramid", 10, 5),
        ("C3D8\n1, 1, 2, 4, 4, 5, 6, 8, 8", "wedge", 15, 0),
        ("C3D8\n1, 1, 2, 3, 4, 5, 6, 6, 5", "wedge", 15, 0),
        ("C3D8\n1, 1, 2, 3, 4, 5, 5, 5, 5", "pyramid", 10, 0),
        ("SC8R\n1, 1, 2, 3, 4, 5, 6, 7, 8", "hexahedron", 30, 6),
    ],
)
def test_other_shapes_have_their_volume_and_outward_faces(read, record, kind, size, faces):
    sides = "".join(f"1, S{n + 1}\n" for n in range(faces)) or "1,\n"
    mesh = read(f"{CUBE}*Element, type={record}\n*Surface, name=skin\n{sides}")
    assert (list(mesh.groups["all"]), volume(mesh, "all")) == ([kind], pytest.approx(size))
    if faces:
        skin = mesh.faces("skin")
        flux = area_vectors(mesh.points, skin) * mesh.points[skin[:, 0]]
        assert flux.sum() / 3 == pytest.approx(size)


def test_a_second_order_brick_is_read_by_its_corners(read):
    middles = "".join(f"{n}, 1, 1, {n / 10}\n" for n in range(9, 21))
    record = ", ".join(map(str, range(1, 21))).replace(" 16,", "\n16,")
    sets = "*Nset, nset=end\n1, 2, 9\n*Nset, nset=middle\n9\n"
    mesh = read(f"{CUBE}{middles}*Element, type=C3D20R\n1, {record}\n{sets}")
    assert (len(mesh.points), mesh.nodes("end").tolist()) == (8, [0, 1])
    assert "1 C3D20R cells are of a higher order" in mesh.notes[0]
    assert "'middle' are no corners" in mesh.notes[1]


def test_a_local_system_places_the_nodes_that_follow_it(read):
    mesh = read("*System\n10, 0, 0, 10, 1, 0\n9, 0, 0\n" + BRICK)
    assert mesh.points[6] == pytest.approx([7, 2, 5])


@pytest.mark.parametrize(("stack", "normal"), [("", 2), (", stack direction=1", 0)])
def test_cohesive_elements_open_along_their_stack_direction(read, stack, normal):
    glue = "*Element, type=COH3D8, elset=glue\n2, 1, 2, 3, 4, 5, 6, 7, 8\n"
    mesh = read(f"{BRICK}{glue}*Cohesive Section, elset=glue, material=M{stack}\n")
    top, bottom = (mesh.faces(f"glue.{side}") for side in ("left", "right"))
    rise = mesh.points[top] - mesh.points[bottom]
    assert np.allclose(rise, np.eye(3)[normal] * [2, 3, 5])
    assert area_vectors(mesh.points, top)[0, normal] > 0


@pytest.mark.parametrize(
    ("more", "note"),
    [
        ("*Element, type=SPRINGA\n7, 1, 2\n8, 3, 4\n", "2 SPRINGA elements are not read"),
        ("*Element, type=C3D8\n2, 1, 2, 3, 4, 5, 6, 7, 8\n", "1 cells lie on the same points"),
        ("*Equation\n3\n1, 1, 1., 2, 1, -1., 3, 1, 1.\n", "not applied: 1 *Equation"),
        ("*Contact\n*Contact Inclusions, ALL EXTERIOR\n", "not applied: 1 *Contact"),
        ("*Surface, type=CYLINDER, name=Roller\nSTART, 0, 0\n", "'Roller' is left out"),
        ("*Node\n8, 0, 3, 6\n", "node 8 is defined twice"),
    ],
)
def test_what_is_left_out_is_noted(read, more, note):
    (found,) = read(BRICK + more).notes
    assert note in found


def test_a_stray_comma_does_not_swallow_the_next_keyword(read):
    assert volume(read("*Preprint, echo=NO,\n" + BRICK.replace("*Node", "*Node, nset=n,")), "brick")
