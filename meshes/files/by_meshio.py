"""The formats that meshio reads."""

import contextlib
import io
import re
from pathlib import Path
from typing import Any

import numpy as np

from meshes.arrays import Integers
from meshes.errors import ModelError
from meshes.files.contents import Contents, physical_groups, unknown_cells
from meshes.mesh import NODES_PER_CELL, SOLID_KINDS


def read_other(path: Path) -> Contents:
    found, remarks = _read(path)
    contents = Contents(np.asarray(found.points, dtype=float), "gmsh:physical" in found.cell_data)
    contents.notes += [f"meshio says: {remark}" for remark in remarks]
    for number, block in enumerate(found.cells):
        kind = block.type.rstrip("0123456789")
        if kind == "polygon":
            kind = {3: "triangle", 4: "quad"}.get(block.data.shape[1], kind)
        if kind not in NODES_PER_CELL:
            raise unknown_cells(block.type)
        cells = np.asarray(block.data, dtype=np.int64)
        contents.add_elements(block.type, "solid" if kind in SOLID_KINDS else "marker", kind, cells)
        for name, members in _cell_groups(found, number, contents).items():
            contents.add(name, kind, cells[members])
    families = _families(getattr(found, "point_tags", {}), found.point_data.get("point_tags"))
    for name, members in (found.point_sets | families).items():
        has_cells = any(kind != "vertex" for kind, _ in contents.groups.get(name, ()))
        contents.add(f"{name}.nodes" if has_cells else name, "vertex", members)
    return contents


def _cell_groups(found: Any, block: int, contents: Contents) -> dict[str, Integers]:
    groups: dict[str, Integers] = {}
    for key, blocks in found.cell_data.items():
        values = np.asarray(blocks[block])
        if key == "gmsh:physical":
            groups |= physical_groups(values, found.cells[block].dim, found.field_data)
        elif key != "gmsh:geometrical":
            groups |= contents.number_groups(key, values)
        if key == "cell_tags":
            groups |= _families(getattr(found, "cell_tags", {}), values)
    for name, members in found.cell_sets.items():
        if not name.startswith("gmsh:") and members[block] is not None and len(members[block]):
            groups[name] = np.asarray(members[block], dtype=np.int64)
    return groups


def _families(names: dict[int, list[str]], tags: np.ndarray | None) -> dict[str, Integers]:
    """A MED file numbers each combination of groups, and lists the groups of each number."""
    numbers: dict[str, list[int]] = {}
    for number, own in names.items():
        for name in own:
            numbers.setdefault(name, []).append(number)
    if tags is None:
        return {}
    return {name: np.flatnonzero(np.isin(tags, own)) for name, own in numbers.items()}


def _read(path: Path) -> tuple[Any, list[str]]:
    """The mesh, and the warnings that meshio printed about what it skipped."""
    import meshio

    said = io.StringIO()
    try:
        with contextlib.redirect_stdout(said), contextlib.redirect_stderr(said):
            found = meshio.read(path)
    # On a damaged file meshio ends the process, or raises whatever its parser met.
    except (Exception, SystemExit) as error:
        cause = "damaged, or not of that format" if isinstance(error, SystemExit) else error
        raise ModelError(f"cannot be read as a {path.suffix} mesh ({cause})") from None
    text = re.sub(r"\x1b\[[\d;]*m", "", said.getvalue())
    return found, [" ".join(remark.split()) for remark in text.split("Warning:")[1:]]
