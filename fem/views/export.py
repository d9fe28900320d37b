"""A result as PyVista grids, and as files for ParaView."""

import contextlib
import re
import secrets
from pathlib import Path
from urllib.parse import quote
from xml.etree import ElementTree

import numpy as np
import pyvista

from fem.arrays import Floats, Integers
from fem.results.data import PartResult, ResultData, Step, in_space
from meshes import ModelError
from meshes.atomic import replacing
from meshes.topology import AS_BRICK, is_triangle, solid_kinds
from meshes.volumes import upright

_CELL_TYPES = {
    "line": pyvista.CellType.LINE,
    "triangle": pyvista.CellType.TRIANGLE,
    "quad": pyvista.CellType.QUAD,
    "tetra": pyvista.CellType.TETRA,
    "pyramid": pyvista.CellType.PYRAMID,
    "wedge": pyvista.CellType.WEDGE,
    "hexahedron": pyvista.CellType.HEXAHEDRON,
}
_DIRECTIONS = ("crack_normal",)
_STEP_FILE = re.compile(r"step-[0-9a-f]{8}-\d+\.vtu")


def to_grid(result: ResultData, step: Step) -> pyvista.UnstructuredGrid:
    number, parts = result.step_number(step), list(result.parts.values())
    cells, types = zip(
        *(vtk_cells(part.kind, _right_handed(part, result.points)) for part in parts), strict=True
    )
    grid = pyvista.UnstructuredGrid(
        np.concatenate(cells), np.concatenate(types), in_space(result.points)
    )
    grid.point_data["displacement"] = in_space(result.displacements[number])
    grid.cell_data["part"] = np.repeat(np.arange(len(parts)), [len(part.cells) for part in parts])
    grid.field_data["part_names"] = [ascii(name)[1:-1] for name in result.parts]
    grid.field_data["load"] = [result.curves["load"][number]]
    for name in dict.fromkeys(name for part in parts for name in part.fields):
        values = _on_all_cells(parts, name, number)
        grid.cell_data[name] = in_space(values) if name in _DIRECTIONS else values
    return grid


def export_vtu(result: ResultData, path: Path, step: Step) -> None:
    """meshio cannot read an array of text, so each part's name labels an array of its number."""
    grid = to_grid(result, step)
    del grid.field_data["part_names"]
    for number, name in enumerate(result.parts):
        grid.field_data[f"part {quote(name, safe=' ()')}"] = [number]
    with replacing(path.with_suffix(".vtu")) as draft:
        grid.save(draft)


def vtk_cells(kind: str, cells: Integers) -> tuple[Integers, Integers]:
    """Each cell's size and points in one flat array, and the cells' types. A quadrilateral or a
    brick that repeats points becomes the shape that it is collapsed to.
    """
    types, distinct = np.full(len(cells), _CELL_TYPES[kind]), np.ones(cells.shape, bool)
    if kind == "quad":
        types[is_triangle(cells)], distinct[:, 3] = _CELL_TYPES["triangle"], ~is_triangle(cells)
    elif kind == "hexahedron":
        types = np.array([_CELL_TYPES[shape] for shape in AS_BRICK])[solid_kinds(cells)]
        distinct = np.diff(cells, prepend=-1) != 0
    rows = np.column_stack([distinct.sum(axis=1), cells])
    return rows[np.column_stack([np.ones(len(cells), bool), distinct])], types


def _right_handed(part: PartResult, points: Floats) -> Integers:
    """The solver takes solid cells of either hand; ParaView gives one a negative volume."""
    if part.kind not in AS_BRICK:
        return part.cells
    corners = AS_BRICK[part.kind]
    return upright(points, part.cells[:, corners])[:, np.unique(corners, return_index=True)[1]]


def _on_all_cells(parts: list[PartResult], name: str, step: int) -> Floats:
    """NaN where a part lacks the field, or has fewer of its components than another part."""
    blocks = [
        part.fields[name][step].reshape(len(part.cells), -1)
        if name in part.fields
        else np.empty((len(part.cells), 0), np.float32)
        for part in parts
    ]
    width = max(block.shape[1] for block in blocks)
    values = np.concatenate(
        [np.pad(b, ((0, 0), (0, width - b.shape[1])), constant_values=np.nan) for b in blocks]
    )
    return values[:, 0] if width == 1 else values


def export_series(result: ResultData, path: Path) -> None:
    """Each export names its steps afresh, and replaces the index last. So the index always lists
    the whole of one result, the earlier or the new.
    """
    if path.suffix.lower() != ".pvd":
        raise ModelError(f"{path}: the name of a time series must end in .pvd")
    folder, mark = path.with_name(f"{path.stem}-steps"), secrets.token_hex(4)
    files = [folder / f"step-{mark}-{step}.vtu" for step in range(len(result.displacements))]
    try:
        with replacing(path) as draft:
            folder.mkdir(exist_ok=True)
            for step, file in enumerate(files):
                export_vtu(result, file, step)
            _index(files).write(draft, encoding="utf-8", xml_declaration=True)
    except BaseException:
        with contextlib.suppress(OSError):
            for file in files:
                file.unlink(missing_ok=True)
            folder.rmdir()
        raise
    for file in set(folder.iterdir()) - set(files):
        if _STEP_FILE.fullmatch(file.name):
            file.unlink()


def _index(files: list[Path]) -> ElementTree.ElementTree:
    """The time is the step's number, since the load may fall."""
    root = ElementTree.Element("VTKFile", type="Collection", version="0.1")
    collection = ElementTree.SubElement(root, "Collection")
    for step, file in enumerate(files):
        name = f"{file.parent.name}/{file.name}"
        ElementTree.SubElement(collection, "DataSet", timestep=str(step), part="0", file=name)
    ElementTree.indent(root)
    return ElementTree.ElementTree(root)
