"""The half section as quadrilaterals in (y, z), y up from the soffit and z from the middle, and
drawn out along x. The critical crack is at x = 0.
"""

import numpy as np
from numpy.typing import ArrayLike

from fem.arrays import Floats, Integers
from meshes import Grid, Mesh, divide
from meshes.structured import quads_of
from sectional import InputError
from studies.beams.grooved.grooves import Groove
from studies.beams.grooved.section import areas, place_areas
from studies.beams.segment.mesh import element_size, levels, shear_level, stations
from studies.beams.segment.solid.inputs import SolidInputs

# Stresses vary less across the width than in the plane of bending.
_ACROSS = 1.3
# A bar's grid line gives way to a groove's that is this near, mm.
_SAME_LINE = 0.3
# From this share of the width above the bars, one cell spans half the web.
_FINE_WEB = 0.1
_CONCRETE = ("cover", "between_bars", "web", "flange")
MAX_CELLS = 40_000


class Section(Mesh):
    """The quadrilaterals are in `cover`, `between_bars`, `web`, `flange`, `adhesive` and `frp`.

    `holes` has each bar's centre and the nodes of its wall, anticlockwise; `walls` has each
    groove's nodes in the concrete and their twins in the adhesive. The nodes `hanging` lie on the
    coarse web's edge, between the two nodes `hangers`.
    """

    def __init__(self, segment: SolidInputs) -> None:
        offsets = _offsets(segment)
        flange = np.linspace(segment.width, segment.flange_width or segment.width, 3)[1:] / 2
        grid = self._grid = Grid(
            levels(segment, segment.groove[1]),
            np.append(offsets, flange) if flange[0] > offsets[-1] else offsets,
        )
        super().__init__(grid.points)
        self._side = len(offsets) - 1
        self._is_solid = np.ones(grid.quad_table.shape[:2], dtype=bool)
        radius = segment.bar_diameter / 2
        self.holes = [self._drill((segment.bar_level, z), radius) for z in segment.bar_offsets]
        area = segment.frp_area / segment.frp_count
        self.walls = [self._cut(groove, area) for groove in segment.grooves]
        self._fill(segment)

    def _row(self, y: float) -> int:
        return int(np.abs(self._grid.x - y).argmin())

    def _remove(self, y: tuple[float, float], z: tuple[float, float]) -> Integers:
        """Take a box out of the concrete, and return its table of nodes."""
        (low, high), (near, far) = map(self._row, y), map(self._grid.row_at, z)
        self._is_solid[low:high, near:far] = False
        return self._grid.node_table[low : high + 1, near : far + 1]

    def _drill(self, centre: tuple[float, float], radius: float) -> tuple[int, Integers]:
        """The box around a bar, with its outline drawn in to the circle."""
        y, z = ((middle - radius, middle + radius) for middle in centre)
        box = self._remove(y, z)
        wall = _outline(box)
        if not centre[1]:
            wall = wall[len(box) - 1 :]
        rays = self.points[wall] - centre
        self.points[wall] = centre + radius * rays / np.linalg.norm(rays, axis=1, keepdims=True)
        return int(self.append_points([centre])[0]), wall

    def _cut(self, groove: Groove, frp_area: float) -> tuple[Integers, Integers]:
        """The FRP is a small copy of the groove's grid, in one ring of adhesive."""
        box = self._remove(groove.cut.y, groove.cut.z)
        inner = _frp_places(groove, self.points[box], frp_area)
        lining, frp = (
            self.append_points(places.reshape(-1, 2)).reshape(box.shape)
            for places in (self.points[box], inner)
        )
        self.add_cells("frp", "quad", quads_of(frp))
        ring = quads_of(np.column_stack([_outline(lining), _outline(frp)])).reshape(-1, 4)
        # There is no adhesive on the mid-plane, nor under a strip that is flush with the soffit.
        self.add_cells("adhesive", "quad", ring[areas(self.points[ring]) > 1e-6])
        first = 0 if groove.cut.centre[1] else len(box) - 1
        sides = slice(first, 1 - box.shape[1])
        return _outline(box)[sides], _outline(lining)[sides]

    def _fill(self, segment: SolidInputs) -> None:
        nodes, side, radius = self._grid.node_table, self._side, segment.bar_diameter / 2
        under, over = (self._row(segment.bar_level + way * radius) for way in (-1, 1))
        flange = self._row(segment.height - (segment.flange_thickness or 0))
        coarse = self._row(segment.bar_level + radius + _FINE_WEB * segment.width)
        coarse = min(max(coarse, over + 1), self._row(shear_level(segment)))
        zones = {"cover": (0, under), "between_bars": (under, over), "web": (over, coarse)}
        for group, (low, high) in zones.items():
            zone = slice(low, high), slice(side)
            self.add_cells(group, "quad", self._grid.quad_table[zone][self._is_solid[zone]])
        if coarse < flange:
            self.add_cells("web", "quad", quads_of(nodes[coarse : flange + 1, [0, side]]))
        if segment.flange_thickness:
            self.add_cells(
                "flange", "quad", quads_of(nodes[flange:, [0, *range(side, nodes.shape[1])]])
            )
        self.hanging, self.hangers = nodes[coarse, 1:side], nodes[coarse, [0, side]]
        self.rows = {"under_bars": nodes[under, : side + 1], "over_bars": nodes[over, : side + 1]}
        self.rows["soffit"] = np.intersect1d(nodes[0], self.nodes("cover"))


def _offsets(segment: SolidInputs) -> Floats:
    """Grid lines across the web, through the edges of the grooves and the bars."""
    # Rounding, and drawing a hole, can widen a cell; it must stay fit for the fracture energy.
    size = min(_ACROSS * element_size(segment), segment.cracking_concrete.largest_cell() / 2)
    radius = segment.bar_diameter / 2
    breaks = [0.0, segment.width / 2]
    for groove in segment.grooves:
        breaks += [*groove.cut.z, groove.cut.centre[1]] if groove.is_round else groove.cut.z
    for line in (z + way * radius for z in segment.bar_offsets for way in (-1, 0, 1)):
        if np.abs(np.subtract(breaks, line)).min() > _SAME_LINE:
            breaks.append(line)
    return divide(sorted({z for z in breaks if z >= 0}), size)


def _frp_places(groove: Groove, in_groove: Floats, area: float) -> Floats:
    """Map a table of places in the groove to the FRP. A round bar is a polygon of its area."""
    centre, halves = np.array(groove.frp.centre), np.ptp([groove.frp.y, groove.frp.z], axis=1) / 2
    unit = 2 * (in_groove - groove.cut.centre) / np.ptp([groove.cut.y, groove.cut.z], axis=1)
    if not groove.is_round:
        return centre + halves * unit
    disc = unit * np.sqrt(1 - unit[..., ::-1] ** 2 / 2)
    wanted = area if centre[1] else area / 2
    return centre + disc * np.sqrt(wanted / place_areas(disc).sum())


def _outline(table: Integers) -> Integers:
    """Up the near side, across the top, down the far side and back to the first node."""
    return np.concatenate([table[:-1, 0], table[-1, :-1], table[:0:-1, -1], table[0, ::-1]])


class SegmentMesh(Mesh):
    """`node_table[i, k]` is the section's node k at x[i]."""

    def __init__(self, segment: SolidInputs) -> None:
        size = element_size(segment)
        if segment.crack_spacing * segment.bar_level * segment.width / 2 > MAX_CELLS * size**3:
            raise InputError(
                f"element_size: {size:.3g} mm would give the cover more than {MAX_CELLS} bricks"
            )
        self.x, section = stations(segment), Section(segment)
        self.section = section
        centres = np.array([centre for centre, _ in section.holes])
        used = np.union1d(section.faces(*section.groups), centres)
        super().__init__([(x, *place) for x in self.x for place in section.points[used]])
        table = self.node_table = np.full((len(self.x), len(section.points)), -1)
        table[:, used] = np.arange(len(self.points)).reshape(len(self.x), -1)
        for group in section.groups:
            rings = table[:, section.faces(group)]
            self.add_cells(group, "hexahedron", np.concatenate([rings[:-1], rings[1:]], axis=-1))

        # Each line is half a bar, so that one on the mid-plane needs no part of its own.
        halves = table[:, np.repeat(centres, np.where(section.points[centres, 1] > 0, 2, 1))]
        self.add_cells("bars", "line", np.stack([halves[:-1], halves[1:]], axis=-1))
        self.concrete_quads = section.faces(*(name for name in _CONCRETE if name in section.groups))
        self._add_ends(segment, centres)

    def _add_ends(self, segment: SolidInputs, bars: Integers) -> None:
        table, section, face = self.node_table, self.section, np.unique(self.concrete_quads)
        high = face[section.points[face, 0] > shear_level(segment) - 1e-6]
        for side, end in (("left", 0), ("right", -1)):
            self.add_nodes(side, table[end, face])
            self.add_copy(f"{side}_face", side)
            self.add_point(f"{side}_plate", (self.x[end], segment.height / 2, 0))
            self.add_nodes(f"{side}_shear_zone", table[end, np.setdiff1d(high, section.hanging)])
            self.add_nodes(f"{side}_bar_end", table[end, bars])
        self.add_nodes("left_frp_end", table[0, section.nodes("frp")])

    def add_nodes(self, group: str, nodes: ArrayLike) -> None:
        """Name some nodes, to hold or to attach."""
        self.add_cells(group, "vertex", np.ravel(nodes))

    def along(self, widths: Floats) -> Floats:
        """The area that each node stands for, on lines of these widths, station by station."""
        return np.outer(shared_out(np.diff(self.x)), widths).ravel()


def shared_out(edges: Floats) -> Floats:
    """Give half of each edge's value to the node at either end."""
    nothing = np.zeros_like(edges[:1])
    return (np.concatenate([edges, nothing]) + np.concatenate([nothing, edges])) / 2
