"""Solid cells: their shape functions, and which of them holds a point."""

import numpy as np
import scipy  # its modules load when first used

from meshes.arrays import Floats, Integers
from meshes.mesh import Mesh
from meshes.topology import AS_BRICK

BRICK_CORNERS = np.array(
    [[x, y, z] for z in (-1, 1) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
)
TETRA_GRADIENTS = np.hstack([-np.ones((3, 1)), np.eye(3)])
# In natural coordinates. Mesh files round theirs.
_TOLERANCE = 1e-4


def brick_values(natural: Floats) -> Floats:
    """[point, node], for N = (1 + xi xi_n)(1 + eta eta_n)(1 + zeta zeta_n) / 8."""
    return (1 + natural[:, None] * BRICK_CORNERS).prod(axis=2) / 8


def brick_gradients(natural: Floats) -> Floats:
    """[point, natural axis, node]"""
    factors = 1 + natural[:, :, None] * BRICK_CORNERS.T
    return BRICK_CORNERS.T * np.roll(factors, 1, axis=1) * np.roll(factors, 2, axis=1) / 8


def shaped_cells(mesh: Mesh, group: str) -> list[Integers]:
    """The group's solid cells in blocks, with wedges and pyramids as collapsed bricks."""
    kinds = mesh.solids(group).items()
    return [cells if kind == "tetra" else cells[:, AS_BRICK[kind]] for kind, cells in kinds]


def corner_volumes(points: Floats, cells: Integers) -> Floats:
    """[cell, corner]: the integrals of the shape functions."""
    corners = points[cells]
    if cells.shape[1] == 4:
        return np.abs(np.linalg.det(TETRA_GRADIENTS @ corners))[:, None] * np.full(4, 1 / 24)
    gauss = BRICK_CORNERS / np.sqrt(3)
    return np.abs(np.linalg.det(brick_gradients(gauss) @ corners[:, None])) @ brick_values(gauss)


def interpolate_in_solids(
    mesh: Mesh, groups: tuple[str, ...], targets: Floats, probes: Floats | None = None
) -> tuple[Integers, Floats]:
    """For each target, eight points and the weights that interpolate there; NaN if it is outside.

    Of several cells that hold a target, the one that its probe lies deepest in is taken.
    """
    probes = targets if probes is None else probes
    hosts, weights = np.zeros((len(targets), 8), np.int64), np.full((len(targets), 8), np.nan)
    best = np.full(len(targets), -np.inf)
    for cells in (block for group in groups for block in shaped_cells(mesh, group)):
        cell, target = _nearby(mesh.points[cells], targets)
        values, depth = _evaluate(mesh.points[cells[cell]], targets[target])
        inside = depth >= -_TOLERANCE
        cell, target, values = cell[inside], target[inside], values[inside]
        depth = _evaluate(mesh.points[cells[cell]], probes[target])[1]
        order = np.argsort(-depth, kind="stable")
        chosen = order[np.unique(target[order], return_index=True)[1]]
        chosen = chosen[depth[chosen] > best[target[chosen]]]
        rows, padding = target[chosen], ((0, 0), (0, 8 - cells.shape[1]))
        hosts[rows] = np.pad(cells[cell[chosen]], padding, mode="edge")
        weights[rows], best[rows] = np.pad(values[chosen], padding), depth[chosen]
    # A point on a face must not drag the far corners into its equations.
    weights[np.abs(weights) < 1e-12] = 0.0
    return hosts, weights


def _nearby(corners: Floats, targets: Floats) -> tuple[Integers, Integers]:
    """Pairs of a cell and a target in its bounding box."""
    low, high = corners.min(axis=1), corners.max(axis=1)
    centres, reach = (low + high) / 2, 0.501 * (high - low)
    near = scipy.spatial.KDTree(targets).query_ball_point(centres, reach.max(axis=1), p=np.inf)
    cell = np.repeat(np.arange(len(corners)), [len(found) for found in near])
    target = np.concatenate(near).astype(np.int64)
    boxed = (np.abs(targets[target] - centres[cell]) <= reach[cell]).all(axis=1)
    return cell[boxed], target[boxed]


def _evaluate(corners: Floats, targets: Floats) -> tuple[Floats, Floats]:
    """The shape functions of corners[i] at targets[i], and how far inside that is."""
    offsets = corners - targets[:, None]
    if corners.shape[1] == 4:
        natural = -(offsets[:, :1] @ np.linalg.pinv(TETRA_GRADIENTS @ offsets))[:, 0]
        values = np.column_stack([1 - natural.sum(axis=1), natural])
        return values, values.min(axis=1)
    natural = np.zeros((len(corners), 3))
    for _ in range(30):
        misfit = brick_values(natural)[:, None] @ offsets
        step = (misfit @ np.linalg.pinv(brick_gradients(natural) @ offsets))[:, 0]
        natural = np.clip(natural - step, -1.5, 1.5)
        if np.abs(step[np.abs(natural).max(axis=1) < 1.5]).max(initial=0) < 1e-13:
            break
    values, depth = brick_values(natural), 1 - np.abs(natural).max(axis=1)
    # Near a collapsed edge the natural coordinates say little, so the nearest point inside decides.
    collapsed = (corners[:, 6] == corners[:, 7]).all(axis=1) & (depth < 0)
    inside = brick_values(np.clip(natural[collapsed], -1, 1))
    distances = np.linalg.norm((inside[:, None] @ offsets[collapsed])[:, 0], axis=1)
    values[collapsed] = inside
    depth[collapsed] = -2 * distances / np.ptp(corners[collapsed], axis=1).max(axis=1)
    return values, depth
