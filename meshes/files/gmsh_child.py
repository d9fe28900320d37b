"""The script that `by_gmsh` runs: gmsh_child.py FILE REPLY.npz MOST_CELLS."""

import contextlib
import json
import math
import sys
from typing import Any

import numpy as np

# About how many cells a trial mesh has, and how many tetrahedra at least fill a cube of their size.
_TRIAL_CELLS = 5000
_TETRAHEDRA_A_CUBE = 4
_HEXAHEDRON = 5


def mesh_file(path: str, most_cells: int, arrays: dict[str, Any]) -> dict[str, Any]:
    """What was found, as plain values. The points and cells go into `arrays`."""
    try:
        import gmsh

        gmsh.initialize(readConfigFiles=False, interruptible=False)
    except (ImportError, OSError, AttributeError) as error:
        return {"missing": str(error)}
    model, is_script = gmsh.model, path.lower().endswith(".geo")
    try:
        gmsh.open(path)
        # A script may have made its own mesh, and refined it.
        top = model.getDimension()
        if is_script and top >= 2 and not len(model.mesh.getElementTypes(top)):
            is_bare = top == 3 and not len(model.mesh.getElementTypes())
            if is_bare and (cells := _least_cells(gmsh, most_cells)) > most_cells:
                return {"cells": cells}
            model.mesh.generate(top)
    except UnicodeDecodeError as error:  # its message quotes half of a letter
        return {"error": error.object.decode(errors="replace")}
    except Exception as error:  # gmsh raises nothing narrower
        return {"error": str(error)}
    if (cells := sum(map(len, model.mesh.getElements(top)[1]))) > most_cells:
        return {"cells": cells}
    blocks, nodes = [], [np.empty(0, np.uint64)]
    for dimension, entity in model.getEntities():
        groups = _groups_of(model, dimension, entity)
        for kind, elements, tags in zip(*model.mesh.getElements(dimension, entity), strict=True):
            name, count = model.mesh.getElementProperties(kind)[0], len(elements)
            blocks.append((dimension, groups, name, count, len(tags) // count))
            nodes.append(tags)
    arrays["tags"], arrays["coordinates"], _ = model.mesh.getNodes()
    arrays["nodes"] = np.concatenate(nodes)
    # gmsh applies these two only as it saves a mesh.
    scale, save_all = (gmsh.option.getNumber(f"Mesh.{n}") for n in ("ScalingFactor", "SaveAll"))
    only_grouped = is_script and not save_all
    return {"cells": cells, "blocks": blocks, "scale": scale, "only_grouped": only_grouped}


def _groups_of(model: Any, dimension: int, entity: int) -> list[tuple[int, str]]:
    """The seams between a mesh's partitions inherit groups that are not theirs."""
    if model.getParent(dimension, entity)[0] > dimension:
        return []
    tags = dict.fromkeys(map(abs, model.getPhysicalGroupsForEntity(dimension, entity).tolist()))
    return [(tag, model.getPhysicalName(dimension, tag)) for tag in tags]


def _least_cells(gmsh: Any, most_cells: int) -> float:
    """A low estimate of the solid cells, before hours are spent on making them.

    Each volume is filled with cells as large as the longest segment on its curves. Its bounding
    box serves as its volume, unless that gives too many; then a coarse mesh measures it.
    """
    model, mesh, option = gmsh.model, gmsh.model.mesh, gmsh.option
    names = ("Mesh.MeshSizeMin", "Mesh.MeshSizeFactor", "Mesh.FlexibleTransfinite")
    least, factor, _ = before = [option.getNumber(name) for name in names]

    def sides(tag: int) -> Any:
        return np.ptp(np.reshape(model.getBoundingBox(3, tag), (2, 3)), axis=0)

    def measures(dimension: int, tag: int, measure: str) -> Any:
        found = [mesh.getElementQualities(t, measure) for t in mesh.getElements(dimension, tag)[1]]
        return np.abs(np.concatenate([[0.0], *found]))

    def size(tag: int) -> float:
        surfaces = model.getBoundary([(3, tag)], oriented=False)
        curves = model.getBoundary(surfaces, combined=False, oriented=False)
        return max((measures(1, abs(c), "maxEdge").max() for _, c in curves), default=0) or math.inf

    volumes = [tag for _, tag in model.getEntities(3)]
    option.setNumber(names[0], max(least, max(sides(v).max() for v in volumes) / 2000 / factor))
    mesh.generate(1)
    cubes = {tag: size(tag) ** 3 for tag in volumes}
    cells = sum(_TETRAHEDRA_A_CUBE * sides(tag).prod() / cubes[tag] for tag in volumes)
    if cells > most_cells:
        mesh.clear()
        option.setNumber(names[1], factor * (cells / _TRIAL_CELLS) ** (1 / 3))
        option.setNumber(names[2], 1)
        # If that is too coarse for the shape, the volumes that fail count for nothing.
        with contextlib.suppress(Exception):
            mesh.generate(3)
        cells = 0.0
        for tag in volumes:
            each = 1 if _HEXAHEDRON in mesh.getElementTypes(3, tag) else _TETRAHEDRA_A_CUBE
            cells += each * measures(3, tag, "volume").sum() / cubes[tag]
    mesh.clear()
    for name, value in zip(names, before, strict=True):
        option.setNumber(name, value)
    return float(f"{cells:.2g}")


if __name__ == "__main__":
    arrays: dict[str, Any] = {}
    found = mesh_file(sys.argv[1], int(sys.argv[3]), arrays)
    np.savez(sys.argv[2], found=json.dumps(found), **arrays)
