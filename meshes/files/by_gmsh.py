"""Let gmsh open a file. It runs in a child process, since a script can end or crash it."""

import contextlib
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from meshes.errors import ModelError
from meshes.files.by_meshio import read_other
from meshes.files.contents import ENTITIES, MAX_CELLS, Contents, require_few_enough, unknown_cells
from meshes.files.text import plain_form

_CHILD = Path(__file__).with_name("gmsh_child.py")
# The names of the groups stand within this much of a file's start.
_HEAD_BYTES = 100_000
_KINDS = {"Point": "vertex", "Line": "line", "Triangle": "triangle", "Quadrilateral": "quad"}
_KINDS |= {"Tetrahedron": "tetra", "Hexahedron": "hexahedron"}
_KINDS |= {"Prism": "wedge", "Pyramid": "pyramid"}
_NO_GMSH = (
    "gmsh is needed and does not load ({}). Run `pip install gmsh`, and on Debian or Ubuntu "
    "install libglu1-mesa, libgl1, libgomp1, libxcursor1, libxft2 and libxinerama1. "
    "A .msh or .inp file needs none of them"
)


class _NoGmshError(ModelError):
    pass


def read_geo(path: Path) -> Contents:
    with plain_form(path) as plain:
        return _open_in_gmsh(plain)


def read_msh(path: Path) -> Contents:
    """Format 2 gives each cell its own group, which gmsh would merge over each entity, so meshio
    reads it. In format 4 meshio keeps only the first unnamed group of an entity, so gmsh does.
    """
    with path.open("rb") as file:
        is_binary = re.match(rb"\$MeshFormat\s+\S+ 1 ", file.read(40))
    with contextlib.nullcontext(path) if is_binary else plain_form(path) as plain:
        with plain.open("rb") as file:
            head = file.read(_HEAD_BYTES)
        # Ansys has the same suffix, and gmsh would run any other text as a script.
        if not (version := re.match(rb"\$MeshFormat\s+(\d)", head)):
            return read_other(plain)
        names = re.findall(rb'^\d \d+ "(.+)"', head, re.MULTILINE)
        if version[1] == b"2" and len(set(names)) == len(names):
            with contextlib.suppress(ModelError):
                return read_other(plain)
        try:
            # Alone in a folder, since gmsh runs a script NAME.opt that lies beside a file.
            with tempfile.TemporaryDirectory() as folder:
                return _open_in_gmsh(Path(shutil.copyfile(plain, Path(folder, "mesh.msh"))))
        except _NoGmshError:
            contents = read_other(plain)
        except ModelError as error:
            raise ModelError(f"cannot be read as a .msh mesh; {error}") from None
    contents.notes.append(
        "gmsh does not load, so meshio read the file: a group that has no name, or the name of "
        "another, may lack cells"
    )
    return contents


def _open_in_gmsh(path: Path) -> Contents:
    with tempfile.TemporaryDirectory() as folder:
        reply = Path(folder, "reply.npz")
        command = [sys.executable, "-P", str(_CHILD), str(path.resolve()), str(reply)]
        command.append(str(MAX_CELLS))
        child = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
        if not reply.exists():
            raise ModelError(
                f"gmsh stopped with status {child.returncode} before it gave a mesh; if the script "
                "has an Exit command, remove it"
            )
        with np.load(reply) as stored:
            arrays = dict(stored)
    found = json.loads(str(arrays["found"]))
    if "missing" in found:
        raise _NoGmshError(_NO_GMSH.format(found["missing"]))
    if "error" in found:
        cause = found["error"].removeprefix(f"'{path.resolve()}', ")
        raise ModelError(f"gmsh says: {cause}")
    require_few_enough(found["cells"], "would have")
    return _contents(found, arrays)


def _contents(found: dict[str, Any], arrays: dict[str, np.ndarray]) -> Contents:
    contents = Contents(arrays["coordinates"].reshape(-1, 3) * found["scale"], repeats=True)
    if found["scale"] != 1:
        contents.notes.append(
            f"Mesh.ScalingFactor multiplies the coordinates by {found['scale']:g}"
        )
    order = np.argsort(arrays["tags"])
    nodes = order[np.searchsorted(arrays["tags"], arrays["nodes"], sorter=order)]
    top = max((dimension for dimension, *_ in found["blocks"]), default=0)
    # As gmsh saves it, unless that would leave no body at all.
    only_grouped = found["only_grouped"] and any(d == top and g for d, g, *_ in found["blocks"])
    start = unsaved = 0
    dimensions: dict[str, int] = {}
    for dimension, groups, element, count, width in found["blocks"]:
        cells = nodes[start : (start := start + count * width)].reshape(count, width)
        if only_grouped and not groups:
            unsaved += count * (dimension == top)
            continue
        if (kind := _KINDS.get(element.split()[0])) is None:
            raise unknown_cells(element.lower())
        contents.add_elements(element.lower(), "solid" if dimension == 3 else "marker", kind, cells)
        for tag, name in groups:
            contents.add(name or f"{ENTITIES[dimension]} {tag}", kind, cells)
            if name and dimensions.setdefault(name, dimension) != dimension:
                both = f"a {ENTITIES[dimensions[name]]} and a {ENTITIES[dimension]}"
                contents.notes.append(f"{name!r} names {both}, which become one group")
    if unsaved:
        contents.notes.append(
            f"{unsaved} cells are in no Physical {ENTITIES[top].title()}, and are left out, as "
            "when gmsh saves the mesh; Mesh.SaveAll = 1 keeps them"
        )
    return contents
