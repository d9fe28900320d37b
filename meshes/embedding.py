"""Lines laid through solid cells, with no regard to their sides."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from meshes.arrays import Floats, Integers
from meshes.errors import ModelError
from meshes.mesh import Mesh
from meshes.surfaces import shortest_edges
from meshes.topology import Sides, cross, is_triangle
from meshes.volumes import cell_table, holders

# Of the side crossed. A shorter piece would be far stiffer than its neighbours.
_SLIVER = 0.02

#: From a start and a chord: where along it each side is crossed, and that side's size, in chords.
Crossings = Callable[[Floats, Floats], tuple[Floats, Floats]]


def cut_line(mesh: Mesh, group: str, line: str, hosts: Sequence[str]) -> None:
    """Add `group`: the group `line`, cut wherever it crosses a side of the hosts' cells.

    It shares no point with the hosts. The line's other points are kept, so that groups of them
    can still be held or loaded.
    """
    solids, cells = cell_table(mesh, *hosts), mesh.cells(line, "line")
    nodes = np.unique(cells)
    outside = nodes[holders(mesh, hosts, mesh.points[nodes]) < 0]
    if outside.size:
        raise ModelError(
            f"{line}: its point {mesh.place(outside[0])} lies outside {' and '.join(hosts)}"
        )
    own, shared = nodes.copy(), np.isin(nodes, solids)
    own[shared] = mesh.append_points(mesh.points[nodes[shared]])
    if mesh.dimension == 3:
        solids = _near(mesh.points, solids, mesh.points[nodes])
    sides = Sides.of(solids)
    each_once = sides.ends[sides.twin < np.arange(len(sides.twin))]
    crossings = (_edge_crossings if mesh.dimension == 2 else _face_crossings)(
        mesh.points, each_once
    )

    pieces: list[tuple[int, int]] = []
    cuts, count = [np.empty((0, mesh.dimension))], len(mesh.points)
    for first, last in own[np.searchsorted(nodes, cells)]:
        start, end = mesh.points[first], mesh.points[last]
        if (start == end).all():
            raise ModelError(f"{line}: its piece at {mesh.place(first)} has no length")
        shares = _without_slivers(*crossings(start, end - start))
        cuts.append(start + np.outer(shares, end - start))
        pieces += pairwise([first, *range(count, count := count + len(shares)), last])
    mesh.append_points(np.vstack(cuts))
    mesh.add_cells(group, "line", pieces)


def cells_within(mesh: Mesh, line: str, hosts: Sequence[str]) -> Integers:
    """The cells of a cut line that run through the hosts, and not across a notch or a hole."""
    cells = mesh.cells(line, "line")
    return cells[holders(mesh, hosts, mesh.points[cells].mean(axis=1)) >= 0]


def _near(points: Floats, cells: Integers, line: Floats) -> Integers:
    """The cells that reach into the line's bounding box; a cage has many bars to cut."""
    margin = 1e-3 * np.ptp(points, axis=0).max()
    beyond = np.hstack([points < line.min(axis=0) - margin, points > line.max(axis=0) + margin])
    return cells[~np.any(beyond[cells].all(axis=1), axis=1)]


def _edge_crossings(points: Floats, edges: Integers) -> Crossings:
    origins, spans = points[edges[:, 0]], points[edges[:, 1]] - points[edges[:, 0]]

    def crossings(start: Floats, chord: Floats) -> tuple[Floats, Floats]:
        sizes = np.linalg.norm(spans, axis=1) / np.linalg.norm(chord)
        turn = cross(chord, spans)
        turn[np.abs(turn) <= 1e-9 * sizes * (chord @ chord)] = np.nan
        along, across = cross(origins - start, spans) / turn, cross(origins - start, chord) / turn
        crossed = np.abs(across - 0.5) <= 0.5 + 1e-6
        return along[crossed], sizes[crossed]

    return crossings


def _face_crossings(points: Floats, faces: Integers) -> Crossings:
    """A quadrilateral counts as two triangles; if it is warped, the cut is only near it."""
    quad, shortest = ~is_triangle(faces), shortest_edges(points, faces)
    corners = points[np.vstack([faces[:, :3], faces[quad][:, [0, 2, 3]]])]
    sizes = np.append(shortest, shortest[quad])
    margin = 1e-3 * sizes[:, None]
    low, high = corners.min(axis=1) - margin, corners.max(axis=1) + margin

    def crossings(start: Floats, chord: Floats) -> tuple[Floats, Floats]:
        least, most = np.sort([start, start + chord], axis=0)
        near = np.flatnonzero(((low <= most) & (high >= least)).all(axis=1))
        a, b, c = (corners[near] - start).transpose(1, 0, 2)
        # The barycentric coordinates of the crossing, times a common factor.
        shares = np.stack([np.cross(b, c), np.cross(c, a), np.cross(a, b)]) @ chord
        normals, length = np.cross(b - a, c - a), np.linalg.norm(chord)
        turn = normals @ chord
        turn[np.abs(turn) <= 1e-6 * length * np.linalg.norm(normals, axis=1)] = np.nan
        crossed = (shares / turn >= -1e-6).all(axis=0)
        return ((normals * a).sum(axis=1) / turn)[crossed], sizes[near][crossed] / length

    return crossings


def _without_slivers(along: Floats, sizes: Floats) -> list[float]:
    """Shares of the way from start to end, rising."""
    shares = [0.0]
    for side in np.argsort(along):
        if min(along[side] - shares[-1], 1 - along[side]) > _SLIVER * sizes[side]:
            shares.append(float(along[side]))
    return shares[1:]
