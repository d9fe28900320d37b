"""The groups that an input adds to the mesh or refers to, and faults named by their input."""

import contextlib
from collections.abc import Iterable, Iterator

import numpy as np

from meshes import Mesh, ModelError
from meshes.surfaces import add_faces
from meshes.topology import Sides, identify
from meshes.volumes import cell_table
from studies.body.inputs import BodyInputs
from studies.body.parts import Point

# Of the body's size.
_TOLERANCE = 1e-6


@contextlib.contextmanager
def about(field: str, joint: str = ": ") -> Iterator[None]:
    """`joint` is "." where the error starts with a key of that field."""
    try:
        yield
    except ModelError as error:
        raise ModelError(f"{field}{joint}{error}") from None


def require_new(mesh: Mesh, name: str) -> None:
    if name in mesh.groups:
        raise ModelError(f"there is a group named {name!r} already")


def require_coordinates(mesh: Mesh, points: Iterable[Point], noun: str = "point") -> None:
    for point in points:
        if len(point) != mesh.dimension:
            raise ModelError(
                f"the mesh is {mesh.dimension}-D, but the {noun} {list(point)} has {len(point)} "
                "coordinates"
            )


def require_components(mesh: Mesh, components: Iterable[str]) -> None:
    if mesh.dimension == 2 and (stray := [c for c in components if c in ("z", "rx", "ry")]):
        raise ModelError(f'the mesh is 2-D, so it has no "{stray[0]}"')


def add_groups(mesh: Mesh, body: BodyInputs, sheets: list[str]) -> None:
    """The reference points of couplings, then the boxes and the unions, in their order."""
    for number, coupling in enumerate(body.couplings):
        with about(f"couplings.{number}"):
            require_new(mesh, coupling.name)
            require_coordinates(mesh, [coupling.point])
            mesh.add_point(coupling.name, coupling.point)
    for name, region in body.groups.items():
        with about(f"groups.{name}"):
            require_new(mesh, name)
            if corners := [corner for corner in region if not isinstance(corner, str)]:
                nodes = [cell_table(mesh, *(solid.group for solid in body.solids)).ravel()]
                nodes += [mesh.nodes(sheet) for sheet in sheets if sheet in mesh.groups]
                _add_box(mesh, name, corners, np.unique(np.concatenate(nodes)))
            else:
                _add_union(mesh, name, [str(member) for member in region])
    for number, coupling in enumerate(body.couplings):
        with about(f"couplings.{number}"):
            mesh.nodes(coupling.group)


def _add_union(mesh: Mesh, name: str, members: list[str]) -> None:
    for member in members:
        mesh.nodes(member)
    for kinds in [mesh.groups[member] for member in members]:
        for kind, cells in kinds.items():
            mesh.add_cells(name, kind, cells)
    for kind, cells in mesh.groups[name].items():
        mesh.groups[name][kind] = cells[np.sort(np.unique(cells, axis=0, return_index=True)[1])]


def _add_box(mesh: Mesh, name: str, corners: list[Point], nodes: np.ndarray) -> None:
    """Those of the nodes in a box, which may be as thin as a line or a point."""
    require_coordinates(mesh, corners)
    points = mesh.points[nodes]
    distances = np.linalg.norm(points - np.clip(points, *np.sort(corners, axis=0)), axis=1)
    inside = distances <= _TOLERANCE * np.ptp(points, axis=0).max()
    if not inside.any():
        nearest = mesh.place(nodes[distances.argmin()])
        raise ModelError(f"no point of the mesh is there; the nearest is {nearest}")
    mesh.add_cells(name, "vertex", nodes[inside])


def as_boundary(mesh: Mesh, group: str, solids: list[str], sheets: Iterable[str] = ()) -> None:
    """Turn points that make up part of the boundary into its faces or lines, to spread a force."""
    if set(mesh.groups[group]) != {"vertex"}:
        return
    nodes, sides = mesh.nodes(group), Sides.of(cell_table(mesh, *solids)).boundary
    if mesh.dimension == 3:
        sides = np.vstack([sides, *map(mesh.faces, sheets)])
        faces = sides[np.isin(sides, nodes).all(axis=1)]
        faces = faces[np.sort(np.unique(identify(faces), return_index=True)[1])]
        if np.array_equal(np.unique(faces), nodes):
            mesh.groups[group] = {}
            add_faces(mesh, group, faces)
            return
        sides = np.unique(np.sort(Sides.of(sides).ends), axis=0)
    lines = sides[np.isin(sides, nodes).all(axis=1)]
    if np.array_equal(np.unique(lines), nodes):
        mesh.groups[group] = {"line": lines}
