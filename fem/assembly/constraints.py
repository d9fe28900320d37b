"""Supports, links and ties, solved for the freedoms that follow others.

Most freedoms follow by one rule, which may lead to others that follow in turn. Any further rule
for the same freedom, such as a support on a tied point, is an equation among those that lead. Most
of these hold already; each of the rest makes one more freedom a follower.
"""

import heapq

import numpy as np
from scipy import sparse

from fem.arrays import Flags, Floats, Integers
from fem.elements.base import COMPONENTS
from fem.model import Model, Tie
from meshes import ModelError

# An equation whose terms add up to less than this holds but for the rounding of the coordinates.
_ROUNDING = 1e-3
# The lever arm, as a share of the model's size, at which a turn compares with a displacement.
_LEVER = 0.01
# A plate's own freedom is eliminated only if no other has this share of the largest factor.
_LEAST_PIVOT = 0.1


def solve_constraints(model: Model) -> tuple[sparse.csr_array, Flags, Flags]:
    """Every freedom from those that follow none; which are fixed; and which lead a link."""
    fixed, links, _ = model.constraints()
    total = len(model.mesh.points) * len(COMPONENTS)
    is_fixed, leads = mask(total, fixed), mask(total, [link.leaders for link in links])
    if (clash := is_fixed & mask(total, [k.followers for k in links if k.is_platen])).any():
        raise ModelError(f"{named(model, clash)} follows a plate or platen but is also fixed")

    embedding = [tie for tie in model.ties if not tie.binding]
    rules = [*embedding, *(k.as_tie() for k in links), *(t for t in model.ties if t.binding)]
    followers, matrix = _rows(rules, total)
    embeds = np.arange(len(followers)) < sum(len(tie.followers) for tie in embedding)
    is_first = mask(len(followers), [np.unique(followers, return_index=True)[1]])
    governs = is_first & ~_in_a_ring(_stepping(followers[is_first], matrix[is_first]))[followers]
    expansion = _resolved(followers[governs], matrix[governs])

    further = ~governs & (is_first | ~embeds)
    held = np.flatnonzero(is_fixed & mask(total, [followers[governs]]))
    subjects = np.concatenate([followers[further], held])
    if not len(subjects):
        return expansion, is_fixed, leads
    equations = expansion[subjects] - sparse.vstack(
        [matrix[further] @ expansion, sparse.csr_array((len(held), total))]
    )
    lever = _LEVER * np.ptp(model.mesh.points, axis=0).max()
    units = np.where(np.arange(total) % len(COMPONENTS) < 3, 1.0, 1 / lever)
    equations = _diagonal(1 / units[subjects]) @ equations @ _diagonal(units * ~is_fixed)
    is_embedded = mask(total, [followers[embeds]])[subjects]
    pivots, steps = _eliminate(equations[~is_embedded], leads)
    closing = _resolved(pivots, steps)
    if (unmet := abs(equations[is_embedded] @ closing).sum(axis=1) > _ROUNDING).any():
        point = named(model, mask(total, [subjects[is_embedded][unmet]]))
        raise ModelError(f"{point} is embedded, so cannot also be held")
    closing = _resolved(pivots, _diagonal(units[pivots]) @ steps @ _diagonal(1 / units))
    return expansion @ closing, is_fixed, leads


def mask(total: int, groups: list[Integers]) -> Flags:
    chosen = np.zeros(total, dtype=bool)
    for numbers in groups:
        chosen[numbers] = True
    return chosen


def named(model: Model, chosen: Flags) -> str:
    node, component = divmod(int(np.argmax(chosen)), len(COMPONENTS))
    return f"component {COMPONENTS[component]} of the point at {model.mesh.place(node)}"


def _diagonal(values: Floats) -> sparse.csr_array:
    return sparse.diags_array(values, shape=(len(values), len(values)), format="csr")


def _rows(ties: list[Tie], total: int) -> tuple[Integers, sparse.csr_array]:
    """displacement[followers] = matrix @ displacement"""
    none = np.empty(0, np.int64)
    followers = np.concatenate([none, *(tie.followers for tie in ties)])
    widths = np.concatenate([none, *(np.full(len(t.followers), t.hosts.shape[1]) for t in ties)])
    columns = np.concatenate([none, *(tie.hosts.ravel() for tie in ties)])
    weights = np.concatenate([np.empty(0), *(tie.weights.ravel() for tie in ties)])
    entries = weights, (np.repeat(np.arange(len(followers)), widths), columns)
    matrix = sparse.csr_array(entries, shape=(len(followers), total))
    matrix.eliminate_zeros()
    return followers, matrix


def _stepping(followers: Integers, matrix: sparse.csr_array) -> sparse.csr_array:
    """The same rows, each at its follower's place in a square matrix."""
    terms, total = matrix.tocoo(), matrix.shape[1]
    return sparse.csr_array((terms.data, (followers[terms.row], terms.col)), shape=(total, total))


def _in_a_ring(stepping: sparse.csr_array) -> Flags:
    """The freedoms that in the end follow themselves."""
    rings = sparse.csgraph.connected_components(stepping, connection="strong")[1]
    return (np.bincount(rings)[rings] > 1) | (stepping.diagonal() != 0)


def _resolved(followers: Integers, matrix: sparse.csr_array) -> sparse.csr_array:
    """Every freedom from those that are no followers. Each product halves the longest chain."""
    follows = mask(matrix.shape[1], [followers])
    expansion = _stepping(followers, matrix) + _diagonal((~follows).astype(float))
    while follows[expansion.indices].any():
        expansion = expansion @ expansion
    return expansion


def _eliminate(equations: sparse.csr_array, leads: Flags) -> tuple[Integers, sparse.csr_array]:
    """Gaussian elimination: the pivots, and each in terms of other freedoms and later pivots."""
    order: dict[int, int] = {}
    steps: list[dict[int, float]] = []
    for row in np.flatnonzero(abs(equations).sum(axis=1) > _ROUNDING):
        span = slice(*equations.indptr[row : row + 2])
        terms = dict(zip(equations.indices[span].tolist(), equations.data[span], strict=True))
        waiting = sorted((order[column], column) for column in terms if column in order)
        while waiting:
            number, pivot = heapq.heappop(waiting)
            factor = terms.pop(pivot)
            for column, value in steps[number].items():
                if column in order and column not in terms:
                    heapq.heappush(waiting, (order[column], column))
                terms[column] = terms.get(column, 0.0) + factor * value
        if sum(map(abs, terms.values())) > _ROUNDING:
            pivot = max(terms, key=lambda c: abs(terms[c]) * (_LEAST_PIVOT if leads[c] else 1))
            order[pivot], factor = len(steps), terms.pop(pivot)
            steps.append({c: -v / factor for c, v in terms.items() if abs(v / factor) > 1e-12})
    values = np.array([value for step in steps for value in step.values()], float)
    columns = np.array([column for step in steps for column in step], np.int64)
    entries = values, columns, np.cumsum([0, *map(len, steps)])
    return np.array(list(order), np.int64), sparse.csr_array(
        entries, shape=(len(steps), len(leads))
    )
