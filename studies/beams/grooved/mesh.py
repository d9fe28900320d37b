"""A cross-section drawn out along x into bricks."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from fem.arrays import Floats
from meshes import Mesh
from meshes.structured import quads_of
from studies.beams.grooved.section import ADHESIVE, CONCRETE, FRP, VOID, CrossSection


class GroovedMesh(Mesh):
    """Bricks in the groups `concrete` and those that the grooves name.

    `starts` gives the x at which a group of adhesive or FRP begins, if not at the first section.
    Adhesive takes the place of FRP that has not begun, and concrete that of adhesive.

    `node_table[i, j, k]` is the point at (x[i], section.corners[j, k]), or -1 outside the beam.
    `brick_table[i, j, k]` is the cell that starts there, and `holds[group][i, j, k]` says whether
    it is in the group, whose cells are in that table's order.
    """

    def __init__(
        self, section: CrossSection, x: ArrayLike, starts: Mapping[str, float] | None = None
    ) -> None:
        self.section, self.x = section, np.array(x, dtype=float)
        used = np.broadcast_to(section.has_node, (len(self.x), *section.has_node.shape))
        i, j, k = np.nonzero(used)
        super().__init__(np.column_stack([self.x[i], section.corners[j, k]]))
        table = self.node_table = np.where(used, np.cumsum(used).reshape(used.shape) - 1, -1)
        ring = quads_of(table)
        self.brick_table = np.concatenate([ring[:, :, :-1], ring[:, :, 1:]], axis=-1)
        self.holds = self._share_out(starts or {})
        for group, held in self.holds.items():
            self.add_cells(group, "hexahedron", self.brick_table[held])

    def _share_out(self, starts: Mapping[str, float]) -> dict[str, np.ndarray]:
        section, middles = self.section, (self.x[:-1] + self.x[1:])[:, None, None] / 2
        holds = {"concrete": np.tile(section.filling == CONCRETE, middles.shape)}
        for number, groove in enumerate(section.grooves):
            own = np.where(section.groove_number == number, section.filling, VOID)
            cut = np.isin(own, (ADHESIVE, FRP))
            filled = cut & (middles > starts.get(groove.adhesive_name, -np.inf))
            frp = (own == FRP) & (middles > starts.get(groove.frp_name, -np.inf))
            holds["concrete"] |= cut & ~filled & ~frp
            for group, held in ((groove.adhesive_name, filled & ~frp), (groove.frp_name, frp)):
                holds[group] = holds.get(group, False) | held
        return {group: held for group, held in holds.items() if held.any()}

    @property
    def volumes(self) -> Floats:
        """[i, j, k]"""
        return np.diff(self.x)[:, None, None] * self.section.areas

    def add_nodes(self, group: str, nodes: ArrayLike) -> None:
        """Name a slice of `node_table`, to hold or to attach."""
        numbers = np.ravel(nodes)
        self.add_cells(group, "vertex", numbers[numbers >= 0])

    def tabulate(self, values: Mapping[str, Floats]) -> Floats:
        """[i, j, k, ...] from one row a cell of some groups; zero elsewhere."""
        table = np.zeros(self.brick_table.shape[:3] + next(iter(values.values())).shape[1:])
        for group, rows in values.items():
            table[self.holds[group]] = rows
        return table
