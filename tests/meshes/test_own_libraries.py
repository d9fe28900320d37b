"""What is read equals what gmsh would save, and what VTK reads."""

import numpy as np
import pytest
import pyvista
import pyvista.examples

from meshes import ModelError, read_mesh
from meshes.solids import corner_volumes, shaped_cells
from meshes.surfaces import area_vectors

PLATE = """SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 20, 10}; Rectangle(2) = {20, 0, 0, 10, 10};
Rectangle(3) = {30, 0, 0, 5, 10};
Coherence; Mesh.MeshSizeMax = 5; Recombine Surface{1};
"""
NAMED = """Physical Surface("west") = {1}; Physical Surface(5) = {1, 2}; Physical Surface(6) = {2};
Physical Curve("edge") = {-1, 2}; Physical Curve(9) = {1}; Physical Point("pin") = {1};
"""
EXTRUDED = """Extrude {0, 0, 6} { Surface{1, 2}; Layers{2}; Recombine; }
Physical Volume("west") = {1}; Physical Volume(4) = {1, 2}; Physical Surface("base") = {1, 2};
"""
PYRAMIDS = """SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 9, 9, 9}; Transfinite Curve{:} = 3;
Transfinite Surface{1}; Recombine Surface{1}; Physical Volume("box") = {1};
"""
CORNERS = {"Point": 1, "Line": 2, "Triangle": 3, "Quadrilateral": 4, "Tetrahedron": 4}
CORNERS |= {"Pyramid": 5, "Prism": 6, "Hexahedron": 8}


def as_sets(tables):
    """Cells as the coordinates of their corners, whatever their numbers."""
    return sorted(sorted(map(tuple, cell.round(6).tolist())) for table in tables for cell in table)


def ours(mesh):
    points = np.pad(mesh.points, ((0, 0), (0, 3 - mesh.dimension)))
    return {name: as_sets(points[c] for c in kinds.values()) for name, kinds in mesh.groups.items()}


def saved_by_gmsh(script, saved):
    import gmsh

    gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        gmsh.option.setNumber("General.Terminal", 0)
        gmsh.open(str(script))
        if not len(gmsh.model.mesh.getElementTypes(top := gmsh.model.getDimension())):
            gmsh.model.mesh.generate(top)
        gmsh.write(str(saved))
        gmsh.clear()
        gmsh.open(str(saved))
        tags, coordinates, _ = gmsh.model.mesh.getNodes()
        points = np.zeros((int(tags.max()) + 1, 3))
        points[tags] = coordinates.reshape(-1, 3)

        def cells(dimension, entity):
            for kind, _, nodes in zip(*gmsh.model.mesh.getElements(dimension, entity), strict=True):
                name, _, _, width, *_ = gmsh.model.mesh.getElementProperties(kind)
                yield points[nodes.reshape(-1, width)[:, : CORNERS[name.split()[0]]]]

        groups = {"all": as_sets(cells(top, -1))}
        for dimension, tag in gmsh.model.getPhysicalGroups():
            name = gmsh.model.getPhysicalName(dimension, tag)
            entities = gmsh.model.getEntitiesForPhysicalGroup(dimension, tag)
            own = as_sets(table for entity in entities for table in cells(dimension, abs(entity)))
            groups[name or f"{('point', 'curve', 'surface', 'volume')[dimension]} {tag}"] = own
        return groups
    finally:
        gmsh.finalize()


@pytest.mark.needs_gmsh
@pytest.mark.parametrize(
    ("script", "notes"),
    [
        (PLATE + NAMED + "Mesh.ScalingFactor = 1000;", ["by 1000", "in no Physical Surface"]),
        (PLATE + NAMED + "Mesh.SaveAll = 1; Mesh.Binary = 1; Mesh.SaveParametric = 1;", []),
        (PLATE + "Mesh.SubdivisionAlgorithm = 1; Mesh.MshFileVersion = 2.2;", []),
        (PLATE + EXTRUDED + "Mesh.ElementOrder = 2;", ["read by their corners"]),
        (PYRAMIDS + "Mesh.ElementOrder = 2; Mesh.SecondOrderIncomplete = 1;", ["their corners"]),
        (PYRAMIDS + "Mesh 3; RefineMesh;", []),
    ],
    ids=range(6),
)
def test_a_script_and_its_saved_mesh_are_read_as_gmsh_has_them(tmp_path, script, notes):
    (tmp_path / "a.geo").write_text(script + "\n")
    expected = saved_by_gmsh(tmp_path / "a.geo", tmp_path / "a.msh")
    mesh = read_mesh(tmp_path / "a.geo")
    assert ours(mesh) == ours(read_mesh(tmp_path / "a.msh")) == expected
    assert len(mesh.notes) == len(notes)
    assert all(words in note for words, note in zip(notes, mesh.notes, strict=True))


@pytest.mark.needs_gmsh
@pytest.mark.parametrize("saving", ["Mesh.MshFileVersion = 2.2;", "PartitionMesh 3;"])
def test_repeated_or_partitioned_cells_count_once(tmp_path, saving):
    (tmp_path / "a.geo").write_text(f'{PLATE}{NAMED}Mesh 2; {saving} Save "a.msh";\n')
    read_mesh(tmp_path / "a.geo")
    mesh = read_mesh(tmp_path / "a.msh")
    areas = [size(mesh, group) for group in ("west", "surface 5", "surface 6", "all")]
    assert areas == pytest.approx([200, 300, 100, 300])
    assert set(mesh.groups["west"]) <= {"quad", "triangle"}


def size(mesh, group):
    if mesh.dimension == 3:
        return sum(corner_volumes(mesh.points, c).sum() for c in shaped_cells(mesh, group))
    return np.abs(area_vectors(np.pad(mesh.points, ((0, 0), (0, 1))), mesh.faces(group))).sum()


def of_each(*names):
    """One cell of each type, side by side."""
    grids = [getattr(pyvista.examples.cells, name)() for name in names]
    for number, grid in enumerate(grids):
        grid.points = grid.points + np.array([5.0 * number, 0, 0])
    return pyvista.merge(grids, merge_points=False)


def box(*counts):
    return pyvista.ImageData(dimensions=counts, spacing=(2, 3, 5), origin=(1, 1, 0))


GRIDS = {
    "solids.vtu": lambda: of_each("Voxel", "Hexahedron", "Wedge", "Pyramid", "Tetrahedron"),
    "legacy.vtk": lambda: of_each("Voxel", "Wedge", "QuadraticTetrahedron"),
    "second.vtu": lambda: of_each(
        "QuadraticHexahedron", "TriQuadraticHexahedron", "QuadraticWedge"
    ),
    "faces.vtu": lambda: of_each("Pixel", "TriangleStrip", "Quadrilateral", "QuadraticTriangle"),
    "strips.vtp": lambda: pyvista.Plane().triangulate().strip(),
    "image.vti": lambda: box(3, 4, 2),
    "image.vtk": lambda: box(3, 4, 1),
    "lines.vtr": lambda: box(3, 2, 2).cast_to_rectilinear_grid(),
}


@pytest.mark.parametrize("binary", [True, False])
@pytest.mark.parametrize("name", GRIDS)
def test_a_vtk_file_has_the_sizes_that_vtk_finds(tmp_path, name, binary):
    grid = GRIDS[name]()
    grid.clear_data()
    grid.cell_data["zone"] = np.arange(grid.n_cells) % 2
    grid.point_data["held"] = (grid.points[:, 1] == grid.points[:, 1].min()).astype(np.uint8)
    grid.save(tmp_path / name, binary=binary)
    mesh, theirs = read_mesh(tmp_path / name), pyvista.read(tmp_path / name)
    sizes = np.abs(theirs.compute_cell_sizes()["Volume" if mesh.dimension == 3 else "Area"])
    for zone in (0, 1):
        assert size(mesh, f"zone {zone}") == pytest.approx(sizes[zone::2].sum(), rel=1e-5)
    assert size(mesh, "all") == pytest.approx(sizes.sum(), rel=1e-5)
    assert mesh.points[mesh.nodes("held 1"), 1] == pytest.approx(theirs.bounds[2])
    assert bool(mesh.notes) == name.startswith(("legacy", "second", "faces"))


def test_every_piece_of_a_vtu_file_is_read(tmp_path):
    box(2, 2, 2).cast_to_unstructured_grid().save(tmp_path / "a.vtu", binary=False)
    head, piece = (tmp_path / "a.vtu").read_text().split("<Piece")
    piece, tail = piece.split("</Piece>")
    moved = box(2, 2, 2).translate((9, 0, 0)).cast_to_unstructured_grid()
    moved.save(tmp_path / "b.vtu", binary=False)
    other = (tmp_path / "b.vtu").read_text().split("<Piece")[1].split("</Piece>")[0]
    (tmp_path / "a.vtu").write_text(f"{head}<Piece{piece}</Piece><Piece{other}</Piece>{tail}")
    assert size(read_mesh(tmp_path / "a.vtu"), "all") == pytest.approx(60)


def test_a_cell_that_has_no_element_is_refused(tmp_path):
    of_each("Hexahedron", "PentagonalPrism").save(tmp_path / "a.vtu")
    with pytest.raises(ModelError, match="has 10-point pentagonal prism cells, which are not read"):
        read_mesh(tmp_path / "a.vtu")
