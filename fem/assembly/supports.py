"""Name the parts that the supports leave free to move as a rigid body."""

from collections.abc import Mapping

import numpy as np
from scipy import sparse

from fem.arrays import Flags, Floats, Integers
from fem.elements.base import COMPONENTS, Discretisation, cell_nodes, rotations, translations
from fem.model import Model
from meshes import ModelError
from meshes.topology import label_pieces

_WIDTH = len(COMPONENTS)
# The test is dense in the pieces. Beyond this many the solver's own, which names none, serves.
_MOST_PIECES = 300


def require_held(
    model: Model, parts: Mapping[str, Discretisation], is_fixed: Flags, expansion: sparse.csr_array
) -> None:
    """Each connected piece has its rigid motions; supports and links must stop them all.

    `expansion` gives every freedom from those that follow none.
    """
    mesh, first, second = model.mesh, [], []
    for tie in model.ties:
        follower, host = np.nonzero(tie.weights)
        first.append(tie.followers[follower] // _WIDTH)
        second.append(tie.hosts[follower, host] // _WIDTH)
    resisted = np.zeros(len(is_fixed), dtype=bool)
    for part in parts.values():
        resisted[part.freedoms] = True
        nodes = cell_nodes(part)
        first.append(np.repeat(nodes[:, 0], nodes.shape[1]))
        second.append(nodes.ravel())
    labels = label_pieces(len(mesh.points), np.concatenate(first), np.concatenate(second))
    pieces, piece = np.unique(labels[np.flatnonzero(resisted) // _WIDTH], return_inverse=True)
    if len(pieces) > _MOST_PIECES:
        return

    plates = np.flatnonzero((abs(expansion).T @ resisted > 0) & ~resisted)
    kinds = (*translations(mesh), *rotations(mesh))
    motions = _rigid_motions(mesh.points, kinds, np.flatnonzero(resisted), piece, plates)
    follows = np.flatnonzero(resisted & (expansion.diagonal() == 0))
    rules = sparse.vstack(
        [motions[np.flatnonzero(is_fixed)], motions[follows] - expansion[follows] @ motions]
    ).tocsr()
    # A straight row of points does not move at all when it turns about itself.
    movement, modes = np.linalg.eigh((motions.T @ motions).toarray())
    idle = modes[:, movement <= 1e-13 * movement.max()]
    stiffness, modes = np.linalg.eigh((rules.T @ rules).toarray() + idle @ idle.T)
    free = modes[: len(kinds) * len(pieces), stiffness <= 1e-13 * max(stiffness.max(), 1.0)]
    for label, own in zip(pieces, free.reshape(len(pieces), len(kinds), -1), strict=True):
        if ways := _named_motions(own, kinds):
            names = [name for name, part in parts.items() if (labels[part.cells] == label).any()]
            where = f" around {mesh.place(np.flatnonzero(labels == label))}" * (len(pieces) > 1)
            cause = ", or it is not joined to the rest" * (len(pieces) > 1)
            raise ModelError(
                f"{' with '.join(names[:3])}{where} can {ways} without resistance: "
                f"a support is missing{cause}"
            )


def _rigid_motions(
    points: Floats, kinds: tuple[str, ...], resisted: Integers, piece: Integers, plates: Integers
) -> sparse.csr_array:
    """[freedom, motion]: each piece's motions, then one for each freedom of a plate."""
    size = np.ptp(points, axis=0).max()
    node, component = np.divmod(resisted, _WIDTH)
    arms = np.pad((points[node] - points.mean(axis=0)) / size, ((0, 0), (0, 1)))[:, :3]
    count = len(kinds) * (piece.max() + 1)
    rows, columns = [plates], [count + np.arange(len(plates))]
    values = [np.where(plates % _WIDTH >= 3, 1 / size, 1)]
    for number, kind in enumerate(map(COMPONENTS.index, kinds)):
        moves = (component == kind) * (1 if kind < 3 else 1 / size)
        if kind >= 3:
            after, before = (kind + 1) % 3, (kind + 2) % 3
            moves += (component == before) * arms[:, after] - (component == after) * arms[:, before]
        moving = np.flatnonzero(moves)
        rows.append(resisted[moving])
        columns.append(len(kinds) * piece[moving] + number)
        values.append(moves[moving])
    entries = np.concatenate(rows), np.concatenate(columns)
    shape = (len(points) * _WIDTH, count + len(plates))
    return sparse.csr_array((np.concatenate(values), entries), shape=shape)


def _named_motions(free: Floats, kinds: tuple[str, ...]) -> str:
    """`free` is [rigid motion, mode]. A turn about some point slides the centre too."""
    basis, sizes, _ = np.linalg.svd(free, full_matrices=False)
    reach = np.linalg.norm(basis[:, sizes > 1e-6], axis=1)
    named = []
    for kind, share in zip(kinds, reach, strict=True):
        if len(kind) == 1 and share > 1 - 1e-6:
            named.append(f"slide in {kind}")
        elif len(kind) == 2 and share > 1e-6:
            named.append("turn" if len(kinds) == 3 else f"turn about {kind[1]}")
    return " and ".join(named) or ("slide" if reach.any() else "")
