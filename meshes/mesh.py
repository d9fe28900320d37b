"""Points, and named groups of cells on them."""

import difflib

import numpy as np
from numpy.typing import ArrayLike, NDArray

from meshes.definitions import Definitions
from meshes.errors import ModelError

NODES_PER_CELL = {"vertex": 1, "line": 2, "triangle": 3, "quad": 4}
NODES_PER_CELL |= {"tetra": 4, "pyramid": 5, "wedge": 6, "hexahedron": 8}
SOLID_KINDS = ("hexahedron", "wedge", "pyramid", "tetra")


class Mesh:
    """`points`, one row of two or three coordinates in mm each, and named `groups` of cells.

    A group holds cells of one or more kinds, which are named as in meshio. A mesh from a file has
    `notes` on what was left out or simplified, and the file's other `definitions`.
    """

    def __init__(self, points: ArrayLike) -> None:
        self.points: NDArray[np.float64] = np.array(points, dtype=float)
        if self.points.ndim != 2 or not np.isfinite(self.points).all():
            raise ModelError("points: expected one row of finite coordinates a point")
        self.groups: dict[str, dict[str, NDArray[np.int64]]] = {}
        self.notes: list[str] = []
        self.definitions = Definitions()

    @property
    def dimension(self) -> int:
        return self.points.shape[1]

    def add_cells(self, group: str, kind: str, cells: ArrayLike) -> None:
        """Add cells, one row of point numbers each, to a new or existing group."""
        if kind not in NODES_PER_CELL:
            raise ModelError(f"{group}: unknown cell kind {kind!r}; use {list(NODES_PER_CELL)}")
        if kind in SOLID_KINDS and self.dimension != 3:
            raise ModelError(f"{group}: {kind} cells need points with x, y and z")
        rows = np.array(cells, dtype=np.int64).reshape(-1, NODES_PER_CELL[kind])
        if rows.size == 0 or rows.min() < 0 or rows.max() >= len(self.points):
            raise ModelError(f"{group}: needs cells, on points that the mesh has")
        kinds = self.groups.setdefault(group, {})
        kinds[kind] = np.vstack([kinds[kind], rows]) if kind in kinds else rows

    def add_line(self, group: str, nodes: ArrayLike) -> None:
        """Join existing points, in order, with line cells."""
        chain = np.asarray(nodes)
        self.add_cells(group, "line", np.column_stack([chain[:-1], chain[1:]]))

    def add_point(self, group: str, position: ArrayLike) -> None:
        """Add a new point at `position`, in mm, to a group."""
        self.add_cells(group, "vertex", self.append_points(np.atleast_2d(position)))

    def add_copy(self, group: str, source: str) -> None:
        """Repeat a group on new, coincident points: a bar that slips, or a plate on a face."""
        originals = self.nodes(source)
        copies = self.append_points(self.points[originals])
        for kind, cells in self.groups[source].items():
            self.add_cells(group, kind, copies[np.searchsorted(originals, cells)])

    def cells(self, group: str, kind: str) -> NDArray[np.int64]:
        """The group's cells of one kind, one row of point numbers each."""
        kinds = self._group(group)
        if kind not in kinds:
            raise ModelError(f"{group}: has {' and '.join(kinds)} cells, but {kind} is needed")
        return kinds[kind]

    def faces(self, *groups: str) -> NDArray[np.int64]:
        """The groups' quadrilaterals and triangles, in rows of four: a triangle's last point is
        repeated.
        """
        rows = []
        for group in groups:
            kinds = self._group(group)
            if not self.has_faces(group):
                raise ModelError(
                    f"{group}: has {' and '.join(kinds)} cells, but quad or triangle is needed"
                )
            rows += [kinds["quad"]] if "quad" in kinds else []
            rows += [kinds["triangle"][:, [0, 1, 2, 2]]] if "triangle" in kinds else []
        return np.vstack(rows)

    def has_faces(self, group: str) -> bool:
        return not {"quad", "triangle"}.isdisjoint(self._group(group))

    def solids(self, group: str) -> dict[str, NDArray[np.int64]]:
        """The group's bricks, wedges, pyramids and tetrahedra, by kind."""
        kinds = self._group(group)
        if not self.has_solids(group):
            raise ModelError(
                f"{group}: has {' and '.join(kinds)} cells, but hexahedron or tetra is needed"
            )
        return {kind: kinds[kind] for kind in SOLID_KINDS if kind in kinds}

    def has_solids(self, group: str) -> bool:
        return not set(SOLID_KINDS).isdisjoint(self._group(group))

    def copy(self) -> "Mesh":
        """The points and groups, free to be changed."""
        twin = Mesh(self.points)
        twin.groups = {name: dict(kinds) for name, kinds in self.groups.items()}
        twin.notes, twin.definitions = list(self.notes), self.definitions
        return twin

    def place(self, nodes: ArrayLike) -> str:
        """The centre of some points, for a message: files number their cells in many ways."""
        centre = self.points[np.unique(np.asarray(nodes))].mean(axis=0)
        return f"({', '.join(f'{value:.6g}' for value in centre.round(9) + 0.0)})"

    def nodes(self, group: str) -> NDArray[np.int64]:
        """The group's point numbers, sorted."""
        return np.unique(np.concatenate([cells.ravel() for cells in self._group(group).values()]))

    def _group(self, name: str) -> dict[str, NDArray[np.int64]]:
        if name not in self.groups:
            near = [known for known in self.groups if known.lower() == name.lower()]
            near += difflib.get_close_matches(name, self.groups, n=1)
            hint = f"did you mean {near[0]!r}?" if near else f"it has {sorted(self.groups)}"
            raise ModelError(f"the mesh has no group {name!r}; {hint}")
        return self.groups[name]

    def append_points(self, points: ArrayLike) -> NDArray[np.int64]:
        """Add points that belong to no group yet, and return their numbers."""
        first = len(self.points)
        self.points = np.vstack([self.points, points])
        return np.arange(first, len(self.points))
