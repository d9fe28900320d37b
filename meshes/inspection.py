"""Faults of a mesh, named by group and place."""

from collections.abc import Sequence

import numpy as np

from meshes.arrays import Floats, Integers
from meshes.errors import ModelError
from meshes.location import CORNERS, shape_gradients
from meshes.mesh import Mesh
from meshes.solids import BRICK_CORNERS
from meshes.surfaces import area_vectors, shortest_edges
from meshes.topology import Sides, identify, label_pieces, signed_areas
from meshes.volumes import cell_table, holders, jacobians, upright

_NO_JOINTS = np.empty((0, 2), np.int64)


def require_sound_faces(mesh: Mesh, *groups: str) -> None:
    """Cells may run either way, so an inverted one is known by lying over its neighbour."""
    cells, owners = _owned_cells(mesh, groups)
    twisted = (_twisted_faces if mesh.dimension == 2 else _twisted_solids)(mesh.points, cells)
    if twisted.any():
        first = int(np.argmax(twisted))
        raise ModelError(
            f"{owners[first]}: the cell at {mesh.place(cells[first])} is inverted: it is twisted "
            f"or has no {'area' if mesh.dimension == 2 else 'volume'}{_and_others(twisted.sum())}"
        )
    identities = identify(cells)
    repeated = np.flatnonzero(np.bincount(identities)[identities] > 1)
    if repeated.size:
        names = " and ".join(dict.fromkeys(owners[identities == identities[repeated[0]]]))
        raise ModelError(f"{names}: the cell at {mesh.place(cells[repeated[0]])} is given twice")
    sides = Sides.of(upright(mesh.points, cells))
    outward = _outward(mesh.points, sides.ends)
    folded = (sides.twin >= 0) & ((outward * outward[sides.twin]).sum(axis=1) > 0)
    if folded.any():
        worst = int(np.argmax(np.bincount(sides.face[folded])))
        raise ModelError(
            f"{owners[worst]}: the cell at {mesh.place(cells[worst])} is inverted: it lies over "
            "its neighbour"
        )


def _twisted_faces(points: Floats, faces: Integers) -> np.ndarray:
    corners, signs = points[faces][:, None], np.sign(signed_areas(points, faces))[:, None]
    least = 1e-12 * np.ptp(corners, axis=2).max(axis=2) ** 2
    inside, at_corners = (
        signs * np.linalg.det(shape_gradients(natural) @ corners)
        for natural in (CORNERS / np.sqrt(3), CORNERS)
    )
    # One corner may be slightly re-entrant; two make a bow tie.
    return (inside <= least).any(axis=1) | ((at_corners < -least).sum(axis=1) > 1)


def _twisted_solids(points: Floats, cells: Integers) -> np.ndarray:
    cells = upright(points, cells)
    least = 1e-13 * np.ptp(points[cells], axis=1).max(axis=1, keepdims=True) ** 3
    inside = jacobians(points, cells, BRICK_CORNERS / np.sqrt(3))
    # A slightly re-entrant edge has two corners.
    at_corners = jacobians(points, cells, BRICK_CORNERS.astype(float))
    return (inside <= least).any(axis=1) | ((at_corners < -least).sum(axis=1) > 2)


def _outward(points: Floats, sides: Integers) -> Floats:
    """The normal of each side, as long as the side is, or as its shortest edge."""
    if sides.shape[1] == 2:
        return (points[sides[:, 1]] - points[sides[:, 0]])[:, ::-1] * [1, -1]
    areas = area_vectors(points, sides)
    return areas * (shortest_edges(points, sides) / np.linalg.norm(areas, axis=1))[:, None]


def describe_pieces(mesh: Mesh, *groups: str, joints: Integers = _NO_JOINTS) -> list[str]:
    """Each set of cells that shares no side with the others, largest first. `joints` are pairs of
    points that join cells too.
    """
    cells, owners = _owned_cells(mesh, groups)
    sides = Sides.of(cells)
    inner = sides.twin >= 0
    cell, corner = np.nonzero(np.isin(cells, joints))
    first = [sides.face[inner], cell, len(cells) + joints[:, 0]]
    second = [
        sides.face[sides.twin[inner]],
        *(len(cells) + n for n in (cells[cell, corner], joints[:, 1])),
    ]
    count = len(cells) + len(mesh.points)
    labels = label_pieces(count, np.concatenate(first), np.concatenate(second))[: len(cells)]
    order = np.argsort(labels, kind="stable")
    pieces = sorted(np.split(order, np.flatnonzero(np.diff(labels[order])) + 1), key=len)[::-1]
    return [
        f"{' and '.join(dict.fromkeys(owners[piece]))} around {mesh.place(cells[piece])}"
        for piece in pieces
    ]


def describe_open_seams(mesh: Mesh, *groups: str, joints: Integers = _NO_JOINTS) -> list[str]:
    """Where cells touch or overlap without sharing their sides, and with no `joints` there."""
    cells, owners = _owned_cells(mesh, groups)
    sides = Sides.of(upright(mesh.points, cells))
    free = np.flatnonzero((sides.twin < 0) & ~np.isin(sides.ends, joints).all(axis=1))
    if not len(free):
        return []
    ends = sides.ends[free]
    just_outside = mesh.points[ends].mean(axis=1) + 2e-3 * _outward(mesh.points, ends)
    beyond = holders(mesh, groups, just_outside)
    touching = (beyond >= 0) & (beyond != sides.face[free])
    touching &= ~(np.isin(ends, joints).any(axis=1) & np.isin(cells[beyond], joints).any(axis=1))
    seams: dict[str, str] = {}
    for side, other in zip(free[touching], beyond[touching], strict=True):
        names = " and ".join(sorted({owners[sides.face[side]], owners[other]}))
        if names not in seams:
            seams[names] = f"cells of {names} touch at {mesh.place(sides.ends[side])}"
    return [f"{seam} but are not joined there" for seam in seams.values()]


def _owned_cells(mesh: Mesh, groups: Sequence[str]) -> tuple[Integers, np.ndarray]:
    each = [cell_table(mesh, group) for group in groups]
    return np.vstack(each), np.repeat(np.array(groups, object), [len(cells) for cells in each])


def _and_others(count: int) -> str:
    return f", as are {count - 1} more" if count > 1 else ""
