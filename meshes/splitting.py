"""Cut a mesh open along edges, or in 3-D along faces, to make room for interfaces."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import scipy

from meshes.arrays import Integers
from meshes.errors import ModelError
from meshes.mesh import Mesh
from meshes.surfaces import add_faces, area_vectors
from meshes.topology import Sides, anticlockwise, edge_keys, find_rows, identify, label_pieces
from meshes.volumes import cell_table, upright

#: Two groups of solid cells, or a group of their sides: lines in 2-D, and faces in 3-D.
Seam = str | tuple[str, str]


def split(mesh: Mesh, seams: Mapping[str, Seam]) -> None:
    """Give the cells of `mesh` on either side of each of the `seams` their own points.

    A seam is a group of lines, or a pair of groups of cells, under the name that it shall have.

    Each seam adds the matching lines `NAME.left` and `NAME.right`, named as seen along their
    cells; the first of two groups is on the left. Where a seam ends inside the body, its last
    point stays joined. A group of points or lines that lies on a seam gets both sides.

    In 3-D a seam is a group of faces, or two groups of solid cells. The two new groups are faces,
    whose points run anticlockwise as seen from the left.
    """
    others = [block for block in mesh.definitions.elements if block.role != "solid"]
    mesh.definitions = replace(mesh.definitions, elements=others)
    if mesh.dimension == 3:
        _split_solids(mesh, seams)
        return
    solids = [group for group in mesh.groups if mesh.has_faces(group)]
    edges = {name: seam_edges(mesh, name, seam) for name, seam in seams.items()}
    listed = mesh.faces(*solids)
    _, first, face_of_row = np.unique(identify(listed), return_index=True, return_inverse=True)
    faces = anticlockwise(mesh.points, listed[first])
    sides = Sides.of(faces)
    left = {name: _sides_along(mesh, name, sides, ends) for name, ends in edges.items()}
    cut = np.concatenate([np.append(found, sides.twin[found]) for found in left.values()])
    if (twice := np.bincount(cut) > 1).any():
        raise ModelError(
            f"two interfaces share the edge at {mesh.place(sides.ends[twice.argmax()])}"
        )
    parted = _part_cells(mesh, faces, sides, cut)

    def renumbered(face: Integers, nodes: Integers) -> Integers:
        return parted[face[:, None], _corners_of(faces[face], nodes)]

    new_ends, row = renumbered(sides.face, sides.ends), 0
    for kinds in mesh.groups.values():
        for kind in (kind for kind in ("quad", "triangle") if kind in kinds):
            kinds[kind] = renumbered(face_of_row[row : row + len(kinds[kind])], kinds[kind])
            row += len(kinds[kind])
        if "line" in kinds:
            kinds["line"] = _follow_sides(kinds["line"], sides, new_ends, cut)
        if "vertex" in kinds:
            kinds["vertex"] = np.union1d(kinds["vertex"], parted[np.isin(faces, kinds["vertex"])])[
                :, None
            ]
    for name, found in left.items():
        mesh.add_cells(f"{name}.left", "line", new_ends[found])
        mesh.add_cells(f"{name}.right", "line", new_ends[sides.twin[found], ::-1])


def seam_edges(mesh: Mesh, name: str, seam: Seam) -> Integers:
    if isinstance(seam, str):
        return mesh.cells(seam, "line")
    one, other = (Sides.of(anticlockwise(mesh.points, mesh.faces(g))).boundary for g in seam)
    shared = one[np.isin(_directed_keys(one), _directed_keys(other[:, ::-1]))]
    if not len(shared):
        raise ModelError(f"{name}: {seam[0]} and {seam[1]} share no edge; their meshes must match")
    return shared


def _directed_keys(ends: Integers) -> Integers:
    return 2 * edge_keys(ends) + (ends[:, 0] < ends[:, 1])


def _find(sides: Sides, ends: Integers) -> Integers:
    """The side that runs as each pair of ends does, or -1."""
    keys, wanted = _directed_keys(sides.ends), _directed_keys(ends)
    order = np.argsort(keys)
    found = order[np.searchsorted(keys, wanted, sorter=order) % len(keys)]
    return np.where(keys[found] == wanted, found, -1)


def _sides_along(mesh: Mesh, name: str, sides: Sides, ends: Integers) -> Integers:
    found = _find(sides, ends)
    if (stray := (found < 0) | (sides.twin[found] < 0)).any():
        raise ModelError(
            f"{name}: the line at {mesh.place(ends[stray.argmax()])} is no edge between two cells"
        )
    return found


def _follow_sides(lines: Integers, sides: Sides, new_ends: Integers, cut: Integers) -> Integers:
    ahead, back = _find(sides, lines), _find(sides, lines[:, ::-1])
    moved = np.where(back[:, None] >= 0, new_ends[back, ::-1], lines)
    moved = np.where(ahead[:, None] >= 0, new_ends[ahead], moved)
    return np.vstack([moved, new_ends[back[np.isin(back, cut)], ::-1]])


def _split_solids(mesh: Mesh, seams: Mapping[str, Seam]) -> None:
    listed = cell_table(mesh, *(group for group in mesh.groups if mesh.has_solids(group)))
    cells = upright(mesh.points, listed[np.unique(identify(listed), return_index=True)[1]])
    sides = Sides.of(cells)
    faces = {name: seam_faces(mesh, name, seam) for name, seam in seams.items()}
    right = {name: _sides_behind(mesh, name, sides, rows) for name, rows in faces.items()}
    cut = np.concatenate([np.append(found, sides.twin[found]) for found in right.values()])
    if (twice := np.bincount(cut) > 1).any():
        place = mesh.place(sides.ends[twice.argmax()])
        raise ModelError(f"two interfaces share the face at {place}")
    parted = _part_cells(mesh, cells, sides, cut)

    moved = np.unique(cells[cells != parted])
    beside = np.isin(cells, moved).any(axis=1)
    for kinds in mesh.groups.values():
        for kind, rows in kinds.items():
            kinds[kind] = _follow_cells(rows, moved, cells[beside], parted[beside])
    for name, rows in faces.items():
        for suffix, found in (("left", sides.twin[right[name]]), ("right", right[name])):
            owner = sides.face[found]
            add_faces(
                mesh, f"{name}.{suffix}", parted[owner[:, None], _corners_of(cells[owner], rows)]
            )


def seam_faces(mesh: Mesh, name: str, seam: Seam) -> Integers:
    """Between two groups, they run anticlockwise as seen from the first."""
    if isinstance(seam, str):
        return mesh.faces(seam)
    one, other = (Sides.of(upright(mesh.points, cell_table(mesh, g))).boundary for g in seam)
    found = find_rows(one, other)
    facing = area_vectors(mesh.points, one[found]) * area_vectors(mesh.points, other)
    shared = other[(found >= 0) & (facing.sum(axis=1) < 0)]
    if not len(shared):
        raise ModelError(f"{name}: {seam[0]} and {seam[1]} share no face; their meshes must match")
    return shared


def _sides_behind(mesh: Mesh, name: str, sides: Sides, faces: Integers) -> Integers:
    """The side of the cell from which each face points away."""
    found = find_rows(sides.ends, faces)
    if (stray := (found < 0) | (sides.twin[found] < 0)).any():
        place = mesh.place(faces[stray.argmax()])
        raise ModelError(f"{name}: the face at {place} does not lie between two cells")
    agree = area_vectors(mesh.points, sides.ends[found]) * area_vectors(mesh.points, faces)
    return np.where(agree.sum(axis=1) > 0, found, sides.twin[found])


def _follow_cells(rows: Integers, moved: Integers, cells: Integers, parted: Integers) -> Integers:
    """Each row on the new points of the cells that hold it: twice, if those have been parted."""
    touched = np.flatnonzero(np.isin(rows, moved).any(axis=1))
    if not len(touched):
        return rows
    count = max(rows.max(), cells.max()) + 1
    shared = (_incidence(rows[touched], count) @ _incidence(cells, count).sign().T).tocoo()
    whole = shared.data == rows.shape[1]
    row, cell = touched[shared.row[whole]], shared.col[whole]
    followed = np.column_stack([row, parted[cell[:, None], _corners_of(cells[cell], rows[row])]])
    kept = np.setdiff1d(np.arange(len(rows)), row)
    both = np.vstack([np.unique(followed, axis=0), np.column_stack([kept, rows[kept]])])
    return both[np.argsort(both[:, 0], kind="stable"), 1:]


def _incidence(rows: Integers, count: int) -> "scipy.sparse.csr_array":
    """[row, point]: how often the point stands in the row."""
    places = (np.repeat(np.arange(len(rows)), rows.shape[1]), rows.ravel())
    return scipy.sparse.csr_array((np.ones(rows.size), places), shape=(len(rows), count))


def _corners_of(cells: Integers, nodes: Integers) -> Integers:
    """Where in cells[i] each of nodes[i] first stands."""
    return (cells[:, None, :] == nodes[:, :, None]).argmax(axis=2)


def _part_cells(mesh: Mesh, cells: Integers, sides: Sides, cut: Integers) -> Integers:
    """Around a point on a cut, each fan of cells that is still joined gets a point of its own."""
    joined = np.setdiff1d(np.flatnonzero(sides.twin >= 0), cut)
    here, there = (
        (cells.shape[1] * cell[:, None] + _corners_of(cells[cell], sides.ends[joined])).ravel()
        for cell in (sides.face[joined], sides.face[sides.twin[joined]])
    )
    fans = label_pieces(cells.size, here, there).reshape(cells.shape)
    fans = np.take_along_axis(fans, _corners_of(cells, cells), axis=1)
    on_cut = np.isin(cells, sides.ends[cut])
    _, first, fan = np.unique(fans[on_cut], return_index=True, return_inverse=True)
    nodes = cells[on_cut][first]
    extra = np.setdiff1d(np.arange(len(nodes)), np.unique(nodes, return_index=True)[1])
    nodes[extra] = mesh.append_points(mesh.points[nodes[extra]])
    parted = cells.copy()
    parted[on_cut] = nodes[fan]
    return parted
