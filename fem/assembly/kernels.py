"""The loops over cells, shared by every element family and every material.

Each cell's terms are found on their own, by any thread, and then added up in order.
"""

import numpy as np

from fem.arrays import Flags, Floats, Integers
from fem.compilation import compiled


@compiled
def find_strains(
    matrices: Floats, shape_of: Integers, numbers: Integers, unknowns: Floats, strain: Floats
) -> None:
    """strain = B u"""
    _, points, components, width = matrices.shape
    moves = np.empty(width)
    for c in range(len(numbers)):
        s = shape_of[c]
        for a in range(width):
            moves[a] = unknowns[numbers[c, a]]
        for p in range(points):
            for i in range(components):
                total = 0.0
                for a in range(width):
                    total += matrices[s, p, i, a] * moves[a]
                strain[c, p, i] = total


@compiled
def find_forces(
    matrices: Floats, shape_of: Integers, weights: Floats, stress: Floats, local: Floats
) -> None:
    """local = sum of w B' stress"""
    _, points, components, width = matrices.shape
    for c in range(len(local)):
        s = shape_of[c]
        for a in range(width):
            local[c, a] = 0.0
        for p in range(points):
            for i in range(components):
                factor = weights[c, p] * stress[c, p, i]
                for a in range(width):
                    local[c, a] += factor * matrices[s, p, i, a]


@compiled
def find_stiffnesses(
    matrices: Floats,
    shape_of: Integers,
    weights: Floats,
    tangent: Floats,
    initial: Floats,
    share: float,
) -> tuple[Floats, Integers]:
    """The sums of w B' (tangent - share initial) B that are not zero, and which is each cell's."""
    _, points, components, width = matrices.shape
    local, row = np.empty((len(weights), width, width)), np.empty(width)
    slots, used = np.empty(len(weights), np.int64), 0
    for c in range(len(weights)):
        s, slots[c] = shape_of[c], -1
        for p in range(points):
            for i in range(components):
                changed = False
                for j in range(components):
                    changed |= tangent[c, p, i, j] != share * initial[s, i, j]
                if not changed:
                    continue
                if slots[c] < 0:
                    local[used] = 0.0
                    slots[c] = used
                row[:] = 0.0
                for j in range(components):
                    factor = weights[c, p] * (tangent[c, p, i, j] - share * initial[s, i, j])
                    for b in range(width):
                        row[b] += factor * matrices[s, p, j, b]
                for a in range(width):
                    factor = matrices[s, p, i, a]
                    if factor != 0.0:
                        for b in range(width):
                            local[used, a, b] += factor * row[b]
        used += slots[c] >= 0
    return local, slots


@compiled
def add_forces(numbers: Integers, local: Floats, forces: Floats) -> None:
    for c in range(len(numbers)):
        for a in range(numbers.shape[1]):
            forces[numbers[c, a]] += local[c, a]


@compiled
def add_stiffnesses(positions: Integers, local: Floats, slots: Integers, entries: Floats) -> None:
    unused = len(entries) - 1
    for c in range(len(slots)):
        for a in range(local.shape[1] if slots[c] >= 0 else 0):
            for b in range(local.shape[2]):
                if positions[c, a, b] != unused:
                    entries[positions[c, a, b]] += local[slots[c], a, b]


@compiled
def add_dissipation(
    matrices: Floats,
    shape_of: Integers,
    numbers: Integers,
    weights: Floats,
    active: Flags,
    components: int,
    old: tuple[Floats, Floats, Floats],
    trial: tuple[Floats, Floats, Floats],
    gradient: Floats,
) -> float:
    """The step's dissipation measure g, with its gradient added to `gradient`.

    g = sum of w (old stress . change in strain - change in stress . old recoverable strain) / 2.
    It is the energy dissipated by damage, half of that by plastic flow, and zero for unloading
    of either kind (after Gutierrez 2004 and Verhoosel and others 2009, both recalled).
    """
    old_strain, old_stress, recoverable = old
    strain, stress, tangent = trial
    total = 0.0
    for c in range(len(numbers)):
        for p in range(matrices.shape[1] if active[c] else 0):
            half = 0.5 * weights[c, p]
            for i in range(components):
                total += half * old_stress[c, p, i] * (strain[c, p, i] - old_strain[c, p, i])
                total -= half * (stress[c, p, i] - old_stress[c, p, i]) * recoverable[c, p, i]
                rate = old_stress[c, p, i]
                for j in range(components):
                    rate -= recoverable[c, p, j] * tangent[c, p, j, i]
                if abs(rate) > 1e-9 * abs(old_stress[c, p, i]) + 1e-12:
                    for a in range(matrices.shape[3]):
                        gradient[numbers[c, a]] += half * rate * matrices[shape_of[c], p, i, a]
    return total


@compiled
def find_energies(
    weights: Floats,
    plastic: Flags,
    flowing: int,
    storing: Floats,
    old: tuple[Floats, Floats],
    new: tuple[Floats, Floats, Floats],
) -> tuple[Floats, Floats, float]:
    """The recoverable strain, the step's work on each component, and the stored energy.

    In the `plastic` cells the state starts with `flowing` plastic strains.
    `storing` is one for each component that stores energy, and zero for the others.
    """
    (old_strain, old_stress), (strain, stress, state) = old, new
    recoverable, work, stored = np.empty_like(strain), np.zeros(len(storing)), 0.0
    for c in range(len(weights)):
        for p in range(weights.shape[1]):
            half = 0.5 * weights[c, p]
            for i in range(len(storing)):
                flow = state[c, p, i] if plastic[c] and i < flowing else 0.0
                net = storing[i] * (strain[c, p, i] - flow)
                recoverable[c, p, i] = net
                stored += half * stress[c, p, i] * net
                change = strain[c, p, i] - old_strain[c, p, i]
                work[i] += half * (old_stress[c, p, i] + stress[c, p, i]) * change
    return recoverable, work, stored
