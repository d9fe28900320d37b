"""What every reader finds in a file, and the mesh that is made of it."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from meshes.arrays import Floats, Integers
from meshes.definitions import Definitions, ElementBlock, Role
from meshes.errors import ModelError
from meshes.mesh import NODES_PER_CELL, SOLID_KINDS, Mesh
from meshes.topology import AS_BRICK, BRICK_FACES, identify

#: The group of every face, or in 3-D every solid cell, unless the file gives it another meaning.
EVERY_CELL = "all"
#: By dimension, to name a gmsh group that has only a number.
ENTITIES = ("point", "curve", "surface", "volume")
FACE_KINDS = ("quad", "triangle")
MAX_CELLS = 2_000_000
# Whole numbers on cells are taken for group numbers, unless there are more than this many.
_MOST_GROUPS = 200

Blocks = list[tuple[str, Integers]]


def require_few_enough(cells: float, verb: str = "has") -> None:
    if cells > MAX_CELLS:
        raise ModelError(
            f"{verb} {cells:,.0f} cells or more, and the limit is {MAX_CELLS:,}; use larger cells, "
            "or symmetry"
        )


def unknown_cells(label: str) -> ModelError:
    return ModelError(
        f"has {label} cells, which are not read; use lines, triangles, quadrilaterals, tetrahedra, "
        "pyramids, wedges or bricks"
    )


def physical_groups(
    tags: np.ndarray, dimension: int, names: Mapping[str, ArrayLike]
) -> dict[str, Integers]:
    """The members of each gmsh group, from each cell's tag, and [tag, dimension] by name."""
    named = {tuple(np.ravel(numbers).tolist()): name for name, numbers in names.items()}
    return {
        named.get((tag, dimension), f"{ENTITIES[dimension]} {tag}"): np.flatnonzero(tags == tag)
        for tag in np.unique(tags[tags != 0]).astype(int).tolist()
    }


@dataclass
class Contents:
    """Rows of cells start with their corners; any further points are those of a higher order.

    With `repeats`, the format lists a cell again for each group that holds it.
    """

    points: Floats
    repeats: bool = False
    groups: dict[str, Blocks] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    definitions: Definitions = field(default_factory=Definitions)
    _inner_points: list[Integers] = field(default_factory=list)
    _higher_order: Counter[str] = field(default_factory=Counter)

    def add_elements(self, label: str, role: Role, kind: str, cells: Integers) -> None:
        """Every cell of the file comes here once, whether or not a group holds it."""
        require_few_enough(len(cells))
        if cells.shape[1] > NODES_PER_CELL[kind]:
            self._inner_points.append(cells[:, NODES_PER_CELL[kind] :].ravel())
            self._higher_order[label] += len(cells)
        for shape, rows in _true_shapes(kind, cells):
            self.definitions.elements.append(ElementBlock(label, role, shape, rows))

    def add(self, group: str, kind: str, cells: ArrayLike) -> None:
        rows = np.asarray(cells, dtype=np.int64)
        if rows.size:
            self.groups.setdefault(group, []).extend(
                _true_shapes(kind, rows.reshape(len(rows), -1))
            )

    def number_groups(self, key: str, values: np.ndarray) -> dict[str, Integers]:
        """The members of each group that an array of whole numbers stands for, such as `zone 4`."""
        if values.dtype.kind not in "iu" or values.size != len(values):
            return {}
        order = np.argsort(values.ravel(), kind="stable")
        numbers, starts = np.unique(values.ravel()[order], return_index=True)
        if len(numbers) > _MOST_GROUPS:
            # One number for each cell or point is only their numbering.
            if len(numbers) < len(values):
                self.notes.append(f"{key!r} has over {_MOST_GROUPS} values, so gives no groups")
            return {}
        members = np.split(order, starts[1:])
        return {f"{key} {number}": own for number, own in zip(numbers, members, strict=False)}

    def inner_points(self) -> np.ndarray:
        """Which points belong to cells of a higher order, and are no cell's corner."""
        inner = np.zeros(len(self.points), bool)
        for points in self._inner_points:
            inner[points] = True
        for block in self.definitions.elements:
            inner[block.cells] = False
        return inner

    def to_mesh(self) -> Mesh:
        in_space = any(block.kind in SOLID_KINDS for block in self.definitions.elements)
        filling = SOLID_KINDS if in_space else FACE_KINDS
        elements = [
            block._replace(role="solid")
            if block.kind in filling and block.role in ("sheet", "marker", "unstated")
            else block
            for block in self.definitions.elements
        ]
        every = _by_kind([(block.kind, block.cells) for block in elements if block.role == "solid"])
        if not every:
            raise ModelError(
                "has no triangles or quadrilaterals, nor bricks or tetrahedra; in gmsh, make each "
                "surface a Physical Surface, or each volume a Physical Volume"
            )
        require_few_enough(sum(map(len, every.values())))
        groups = {name: _by_kind(blocks) for name, blocks in self.groups.items()}
        groups.setdefault(EVERY_CELL, every)
        self._drop_repeats(groups, every)
        self._drop_inner_points(groups)

        markers = [b for b in elements if b.role == "marker" and b.kind != "vertex"]
        elements = [block for block in elements if block.role != "marker"]
        tables = [cells for kinds in groups.values() for cells in kinds.values()]
        number = np.zeros(len(self.points), np.int64)
        for cells in tables + [block.cells for block in elements]:
            if cells.min() < 0 or cells.max() >= len(number):
                raise ModelError("a cell stands on a point that the file does not have")
            number[cells] = 1
        for block in markers:
            kept = (number.take(block.cells, mode="clip") > 0).all(axis=1)
            elements += [block._replace(cells=block.cells[kept])] * bool(kept.any())
            if not kept.all():
                self.notes.append(f"{block.label} cells off the body and in no group are left out")
        points, number = self.points[number > 0], number.cumsum() - 1
        mesh = Mesh(points if in_space else _in_plane(points))
        for name, kinds in groups.items():
            for kind, cells in kinds.items():
                mesh.add_cells(name, kind, number[cells])
        self.definitions.elements = [b._replace(cells=number[b.cells]) for b in elements]
        mesh.notes, mesh.definitions = list(dict.fromkeys(self.notes)), self.definitions
        return mesh

    def _drop_repeats(
        self, groups: dict[str, dict[str, Integers]], every: dict[str, Integers]
    ) -> None:
        """Two bars or sheets may lie on the same points, but not two solid cells."""
        count = sum(len(cells) - len(_distinct(cells)) for cells in every.values())
        if count and not self.repeats:
            self.notes.append(f"{count} cells lie on the same points as others, and count once")
        for kinds in groups.values():
            for kind, cells in kinds.items():
                if self.repeats or kind == "vertex" or (count and kind in every):
                    kinds[kind] = _distinct(cells)

    def _drop_inner_points(self, groups: dict[str, dict[str, Integers]]) -> None:
        if not self._higher_order:
            return
        counts = " and ".join(f"{count} {label}" for label, count in self._higher_order.items())
        self.notes.append(
            f"{counts} cells are of a higher order, and are read by their corners. Curved edges "
            "become straight, stresses are coarser, and triangles and tetrahedra become far too "
            "stiff in bending; halve the cell size to get as many points"
        )
        inner = self.inner_points()
        for kinds in (kinds for kinds in groups.values() if "vertex" in kinds):
            kinds["vertex"] = kinds["vertex"][~inner[kinds["vertex"][:, 0]]]
            if not len(kinds["vertex"]):
                del kinds["vertex"]
        if lost := [name for name, kinds in groups.items() if not kinds]:
            self.notes.append(
                f"the points of {', '.join(map(repr, lost[:5]))}{' and more' * (len(lost) > 5)} "
                "are no corners, and are left out with any constraints and loads on them"
            )
            for name in lost:
                del groups[name]
            self.definitions.forget(set(lost))


def _by_kind(blocks: Blocks) -> dict[str, Integers]:
    return {kind: np.vstack([c for own, c in blocks if own == kind]) for kind in dict(blocks)}


def _distinct(cells: Integers) -> Integers:
    return cells[np.sort(np.unique(identify(cells), return_index=True)[1])]


def _in_plane(points: Floats) -> Floats:
    if points.shape[1] > 2 and np.ptp(points[:, 2]) > 1e-6 * np.ptp(points, axis=0).max():
        raise ModelError(
            "is three-dimensional, but has no bricks or tetrahedra; lay it in the x-y plane, or in "
            "gmsh make each volume a Physical Volume"
        )
    return points[:, :2]


def _true_shapes(kind: str, cells: Integers) -> Blocks:
    """Some programs write every cell as a quadrilateral or a brick, with points repeated."""
    cells = cells[:, : NODES_PER_CELL[kind]]
    blocks = [(kind, cells)]
    if kind == "quad":
        distinct = cells != np.roll(cells, 1, axis=1)
        collapsed = distinct.sum(axis=1) == 3
        triangles = cells[collapsed][distinct[collapsed]].reshape(-1, 3)
        blocks = [(kind, cells[~collapsed]), ("triangle", triangles)]
    elif kind in SOLID_KINDS and kind != "tetra":
        collapsed = (np.diff(np.sort(cells)) == 0).any(axis=1)
        bricks = cells[collapsed][:, AS_BRICK[kind]]
        firsts = (bricks[:, :, None] == bricks[:, None]).argmax(axis=2)
        patterns, pattern_of = np.unique(firsts, axis=0, return_inverse=True)
        blocks = [(kind, cells[~collapsed])]
        for number, pattern in enumerate(patterns):
            shape, corners = _collapsed_shape(pattern)
            blocks.append((shape, bricks[pattern_of.ravel() == number][:, corners]))
    return [block for block in blocks if len(block[1])]


def _collapsed_shape(pattern: Integers) -> tuple[str, list[int]]:
    """The kind and the corners of a brick whose corner i is the same point as corner pattern[i]."""
    points = sorted(set(pattern.tolist()))
    faces = [list(dict.fromkeys(pattern[face].tolist())) for face in BRICK_FACES]
    triangles, quads = ([face for face in faces if len(face) == size] for size in (3, 4))
    if len(points) == 4:
        return "tetra", points
    if len(points) == 5 and len(quads) == 1:
        return "pyramid", [*quads[0][::-1], *set(points).difference(quads[0])]
    if len(points) == 6 and len(triangles) == 2 and not set(triangles[0]) & set(triangles[1]):
        edges = {(face[n - 1], face[n]) for face in quads for n in range(4)}
        base = triangles[0][::-1]
        return "wedge", base + [b for a in base for b in triangles[1] if (a, b) in edges]
    raise ModelError("has a brick that is collapsed, but into no wedge, pyramid or tetrahedron")
