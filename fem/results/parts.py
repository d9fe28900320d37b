"""Choosing parts by name, and the surface where two of them meet."""

import fnmatch
from collections.abc import Sequence

import numpy as np
import scipy

from fem.arrays import Floats, Integers
from fem.results.data import PartResult, ResultData
from meshes import ModelError
from meshes.topology import BRICK_FACES, Sides, label_pieces

Names = str | Sequence[str]

#: The corners of each side of a cell, in order round it, and the kind of cell that a side is.
SIDES = {
    "hexahedron": (BRICK_FACES, "quad"),
    "tetra": ([[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]], "triangle"),
    "quad": ([[0, 1], [1, 2], [2, 3], [3, 0]], "line"),
    "triangle": ([[0, 1], [1, 2], [2, 0]], "line"),
}
VOLUMES = ("hexahedron", "tetra")
#: Points nearer than this share of the body's size are at one place.
COINCIDENT = 1e-8


def select(result: ResultData, names: Names, option: str = "parts") -> list[str]:
    """The parts that have these names, or that match patterns such as "bar*"."""
    chosen: list[str] = []
    for name in [names] if isinstance(names, str) else names:
        found = [name] if name in result.parts else fnmatch.filter(result.parts, name)
        if not found:
            raise ModelError(f"{option}: there is no {name!r}; there are {', '.join(result.parts)}")
        chosen += found
    return list(dict.fromkeys(chosen))


def body_size(points: Floats) -> float:
    return float(np.linalg.norm(np.ptp(points, axis=0)))


def extent(result: ResultData, parts: Sequence[str]) -> str:
    """For a message."""
    points = result.points[np.concatenate([result.parts[name].cells.ravel() for name in parts])]
    spans = zip("xyz", points.min(axis=0), points.max(axis=0), strict=False)
    return ", ".join(f"{axis} is {low:g} to {high:g}" for axis, low, high in spans)


def surface_between(result: ResultData, first: Names, second: Names) -> dict[str, PartResult]:
    """Sides meet if their corners coincide, so a cohesive surface may lie between them."""
    pairs = scipy.spatial.KDTree(result.points).query_pairs(
        COINCIDENT * body_size(result.points), output_type="ndarray"
    )
    places = label_pieces(len(result.points), *pairs.T)
    others, owners = _solids(result, first), _solids(result, second)
    if both := [name for name in owners if name in others]:
        raise ModelError(f"between: {both[0]!r} is on both sides")
    facing = np.concatenate([_keys(places[_sides(part)[0]]) for part in others.values()])
    parts = {}
    for name, part in owners.items():
        sides, cells = _sides(part)
        if (meets := np.isin(_keys(places[sides]), facing)).any():
            fields = {key: values[:, cells[meets]] for key, values in part.fields.items()}
            parts[name] = PartResult(SIDES[part.kind][1], sides[meets], fields)
    if not parts:
        raise ModelError(f"between: {', '.join(others)} and {', '.join(owners)} share no surface")
    return parts


def _solids(result: ResultData, names: Names) -> dict[str, PartResult]:
    kinds = VOLUMES if result.dimension == 3 else ("quad", "triangle")
    parts = {name: result.parts[name] for name in select(result, names, "between")}
    if not (solids := {name: part for name, part in parts.items() if part.kind in kinds}):
        raise ModelError(f"between: {', '.join(parts)} is not a solid")
    return solids


def _sides(part: PartResult) -> tuple[Integers, Integers]:
    """Each side's corners, and its cell."""
    if part.kind == "hexahedron":
        every = Sides.of(part.cells)
        return every.ends, every.face
    corners = np.array(SIDES[part.kind][0])
    sides = part.cells[:, corners].reshape(-1, corners.shape[1])
    real = np.flatnonzero(sides[:, 0] != sides[:, 1])  # a triangle among quads repeats a point
    return sides[real], real // len(corners)


def _keys(sides: Integers) -> np.ndarray:
    """One value for each set of corners."""
    padded = np.sort(np.pad(sides, ((0, 0), (0, 4 - sides.shape[1])), mode="edge"))
    padded = np.sort(np.where(np.diff(padded, prepend=-1) == 0, -1, padded))
    return np.ascontiguousarray(padded, dtype=np.int64).view("V32").ravel()
