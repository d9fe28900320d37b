"""VTK's formats, read by VTK itself: meshio passes over voxels, strips and further pieces."""

import warnings
from pathlib import Path
from typing import Any

import numpy as np

from meshes.arrays import Integers
from meshes.definitions import Role
from meshes.errors import ModelError
from meshes.files.contents import Contents, physical_groups, require_few_enough, unknown_cells
from meshes.mesh import NODES_PER_CELL

SUFFIXES = (".vtu", ".vtk", ".vtp", ".vts", ".vtr", ".vti", ".pvtu")
# By the last word in the name of VTK's cell type, so that every order of a shape is found.
_KINDS = {"VERTEX": "vertex", "LINE": "line", "EDGE": "line", "CURVE": "line", "TETRA": "tetra"}
_KINDS |= {"TRIANGLE": "triangle", "QUAD": "quad", "QUADRILATERAL": "quad", "WEDGE": "wedge"}
_KINDS |= {"TETRAHEDRON": "tetra", "HEXAHEDRON": "hexahedron", "PYRAMID": "pyramid"}
_DIMENSIONS = {"vertex": 0, "line": 1, "triangle": 2, "quad": 2}
_ROLES: tuple[Role, ...] = ("marker", "unstated", "unstated", "solid")


def read_vtk(path: Path) -> Contents:
    import pyvista

    grid = _read(path)
    require_few_enough(grid.n_cells)
    contents = Contents(np.array(grid.points, dtype=float), "gmsh:physical" in grid.cell_data)
    arrays = {key: np.asarray(values) for key, values in grid.cell_data.items()}
    groups: dict[str, Integers] = {}
    for key, values in arrays.items():
        groups |= {} if key.startswith("gmsh:") else contents.number_groups(key, values)
    if not grid.n_cells:
        return contents
    points = np.asarray(grid.cell_connectivity)
    offsets = np.asarray(pyvista.convert_array(grid.GetCells().GetOffsetsArray()))
    shapes = np.diff(offsets).astype(np.int64) * 256 + grid.celltypes
    for shape in np.unique(shapes):
        chosen, label = np.flatnonzero(shapes == shape), pyvista.CellType(shape % 256).name
        if label == "EMPTY_CELL":
            contents.notes.append(f"{len(chosen)} empty cells are left out")
            continue
        kind, pieces = _pieces(label, int(shape // 256))
        cells = points[offsets[chosen, None, None] + pieces].astype(np.int64)
        label, width = label.lower().replace("_", " "), pieces.shape[1]
        dimension = _DIMENSIONS.get(kind, 3)
        contents.add_elements(label, _ROLES[dimension], kind, cells.reshape(-1, width))
        for name, members in groups.items():
            own = np.searchsorted(chosen, members[shapes[members] == shape])
            contents.add(name, kind, cells[own].reshape(-1, width))
        if "gmsh:physical" in arrays:
            tags = arrays["gmsh:physical"][chosen]
            for name, own in physical_groups(
                tags, dimension, dict(grid.field_data.items())
            ).items():
                contents.add(name, kind, cells[own].reshape(-1, width))
    for key, values in grid.point_data.items():
        label = f"{key} points" if key in arrays else key
        for name, members in contents.number_groups(label, np.asarray(values)).items():
            contents.add(name, "vertex", members)
    return contents


def _read(path: Path) -> Any:
    """VTK only logs what is wrong with a file, and returns what it had read by then."""
    import pyvista

    try:
        with (
            warnings.catch_warnings(action="ignore"),
            pyvista.vtk_verbosity("off"),
            pyvista.VtkErrorCatcher(send_to_logging=False) as log,
        ):
            grid = pyvista.read(path).cast_to_unstructured_grid()
    except Exception as error:  # whatever its parser met
        raise ModelError(f"cannot be read as a {path.suffix} mesh ({error})") from None
    if log.events:
        raise ModelError(f"cannot be read as a {path.suffix} mesh ({log.events[0].alert})")
    return grid


def _pieces(label: str, size: int) -> tuple[str, Integers]:
    """The kind of cell that one of VTK's is made of, and the places of each piece's points."""
    places = np.arange(size)
    if label in ("PIXEL", "VOXEL"):
        around = np.array([[0, 1, 3, 2, 4, 5, 7, 6]])[:, :size]
        return "quad" if label == "PIXEL" else "hexahedron", around
    if label == "POLYGON" and size in (3, 4):
        return "triangle" if size == 3 else "quad", places[None]
    chains = {"POLY_VERTEX": "vertex", "POLY_LINE": "line", "TRIANGLE_STRIP": "triangle"}
    kind = chains.get(label) or _KINDS.get(label.rpartition("_")[2])
    if kind is None or size < NODES_PER_CELL[kind]:
        raise unknown_cells(f"{size}-point {label.lower().replace('_', ' ')}")
    if label in chains:
        return kind, np.lib.stride_tricks.sliding_window_view(places, NODES_PER_CELL[kind])
    return kind, places[None]
