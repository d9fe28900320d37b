"""Half of the section, as a grid with a mapped ring of cells round each bar.

x runs from the plane of symmetry, and y up from the soffit.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from fem.arrays import Floats, Integers
from meshes import Grid, Mesh
from meshes.structured import quads_of
from studies.beams.bar_groove.inputs import BarGrooveInputs

# Cell sizes in bar radii, before refinement, and their growth with distance.
_AT_BAR, _AT_MOUTH, _AT_CORNER, _GROWTH = 0.14, 0.05, 0.004, 0.3
# Cells over the length, √(diameter x thickness), along which a thin layer of adhesive bends.
_CELLS_IN_BEND = 14
_RING_LAYERS = 10
# A ring's box grows by up to this factor, rather than leave a sliver of adhesive outside it.
_STRETCH = 1.25

_Fine = tuple[float, float, float]  # from, to, and the cell size there


def bar_centres(groove: BarGrooveInputs) -> Floats:
    """Those of the half section, one row each."""
    pitch = groove.groove_width + groove.clear_spacing
    x = pitch * (np.arange(groove.count // 2, groove.count) - (groove.count - 1) / 2)
    return np.column_stack([x, np.full(len(x), groove.cover + groove.radius)])


def groove_mesh(groove: BarGrooveInputs) -> Mesh:
    """The groups are `concrete`, `adhesive`, `symmetry` and the point `anchor`."""
    centres, half, depth = bar_centres(groove), groove.groove_width / 2, groove.groove_depth
    level, radius = centres[0, 1], groove.radius
    room = np.array([half, level, depth - level])
    nearest = min(*room, 2 * radius)
    side, below, above = np.where(room <= _STRETCH * nearest, room, nearest)
    at_bar = _AT_BAR * radius
    # The corners are singular, so their cells shrink with the square of the refinement.
    at_corner = _AT_CORNER * radius / groove.refinement
    at_side, *at_ends = np.sqrt(groove.diameter * (room - radius)) / _CELLS_IN_BEND

    across = []
    for x in centres[:, 0]:
        across += [(x - side, x + side, at_bar), (x, x, min(at_ends))]
        across += [(wall, wall, at_corner) for wall in (x - half, x + half)]
    up = [(level - below, level + above, at_bar), (level, level, at_side)]
    up += [(0, 0, _AT_MOUTH * radius), (depth, depth, at_corner)]
    edge = centres[-1, 0] + half + groove.edge_distance
    grid = Grid(
        _grid_lines(edge, across, groove.refinement),
        _grid_lines(groove.height, up, groove.refinement),
    )

    middles = grid.points[grid.quad_table].mean(axis=2)
    offset, y = np.abs(middles[..., :1] - centres[:, 0]).min(axis=-1), middles[..., 1]
    in_groove = (offset < half) & (y < depth)
    in_box = (offset < side) & (y > level - below) & (y < level + above)
    adhesive = [grid.quad_table[in_groove & ~in_box]]
    for centre in centres:
        left, right = (np.abs(grid.x - centre[0] - reach).argmin() for reach in (-side, side))
        box = grid.node_table[
            left : right + 1, grid.row_at(level - below) : grid.row_at(level + above) + 1
        ]
        outline = [box[:-1, 0], box[-1, :-1], box[::-1, -1]]
        outline += [box[0, -2::-1]] if centre[0] else []  # a bar on the axis has half a ring
        layers = round(_RING_LAYERS * groove.refinement)
        adhesive.append(add_ring(grid, np.concatenate(outline), centre, radius, layers))
    return _without_idle_points(grid.points, grid.quad_table[~in_groove], np.vstack(adhesive))


def add_ring(mesh: Mesh, outline: Integers, centre: Floats, radius: float, layers: int) -> Integers:
    """Add the points between an anticlockwise outline and a hole in it, and return the cells."""
    nodes, order = np.unique(outline, return_inverse=True)
    rays = mesh.points[nodes] - centre
    # Geometric along each ray, so that the cells grow as the stress falls.
    shares = (radius / np.linalg.norm(rays, axis=1)) ** np.linspace(1, 0, layers + 1)[:-1, None]
    added = mesh.append_points((centre + shares[..., None] * rays).reshape(-1, 2))
    table = np.vstack([added.reshape(layers, -1), nodes])[:, order]
    return quads_of(table).reshape(-1, 4)


def _grid_lines(end: float, fine: Sequence[_Fine], refinement: float) -> Floats:
    """From 0, through both ends of each fine stretch, and ever wider apart away from them."""
    starts, ends, sizes = np.array(fine).T
    breaks = np.unique(np.clip([0, *starts, *ends, end], 0, end).round(9))
    lines = [breaks[:1]]
    for low, high in pairwise(breaks):
        x = low + (high - low) * (1 - np.cos(np.linspace(0, np.pi, 400))) / 2
        distances = np.maximum(starts - x[:, None], x[:, None] - ends).clip(0)
        density = 1 / (sizes + _GROWTH * distances).min(axis=1)
        cells = np.append(0, np.cumsum(np.diff(x) * (density[1:] + density[:-1]) / 2))
        count = max(2, round(refinement * np.ceil(cells[-1])))
        lines.append(np.interp(np.linspace(0, cells[-1], count + 1)[1:], cells, x))
    return np.concatenate(lines)


def _without_idle_points(points: Floats, concrete: Integers, adhesive: Integers) -> Mesh:
    used = np.union1d(concrete, adhesive)
    mesh = Mesh(points[used])
    mesh.add_cells("concrete", "quad", np.searchsorted(used, concrete))
    mesh.add_cells("adhesive", "quad", np.searchsorted(used, adhesive))
    axis = np.flatnonzero(mesh.points[:, 0] == 0)
    mesh.add_cells("symmetry", "vertex", axis)
    mesh.add_cells("anchor", "vertex", axis[mesh.points[axis, 1].argmax()])
    return mesh
