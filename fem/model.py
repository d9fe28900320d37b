"""A mesh with its elements, supports, constraints and load."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fem.arrays import Floats, Integers
from fem.elements.base import COMPONENTS, Elements, freedoms, line_geometry, rotations, translations
from meshes import Mesh, ModelError
from meshes.location import interpolation_weights, locate
from meshes.mortar import Interpolation, Overlap, Surface, interpolation_at
from meshes.solids import corner_volumes, interpolate_in_solids, shaped_cells
from meshes.surfaces import corner_areas


@dataclass(frozen=True)
class Tie:
    """displacement[followers[i]] = weights[i] . displacement[hosts[i]]

    Of the ties that are not `binding`, a freedom follows only the first.
    """

    followers: Integers
    hosts: Integers
    weights: Floats
    binding: bool = False

    @classmethod
    def of(cls, mesh: Mesh, found: Interpolation) -> "Tie":
        """A binding tie. A point that both sides share is left as it is."""
        terms, moves = found.matrix.tocoo(), translations(mesh)
        slots = np.arange(terms.nnz) - found.matrix.indptr[terms.row]
        hosts = np.zeros((terms.shape[0], slots.max() + 1), np.int64)
        weights, followers = np.zeros(hosts.shape), freedoms(found.nodes, *moves)
        hosts[terms.row, slots] = freedoms(np.arange(len(mesh.points)), *moves)[terms.col]
        weights[terms.row, slots] = terms.data
        own = ~((hosts == followers[:, None]) & (weights != 0)).any(axis=1)
        return cls(followers[own], hosts[own], weights[own], binding=True)

    @classmethod
    def between(
        cls,
        mesh: Mesh,
        names: tuple[str, str],
        nodes: Integers,
        follower: Surface,
        leader: Surface,
        tolerance: float | None,
    ) -> "Tie":
        """Where the follower has no sides, its `nodes` follow one by one."""
        if not len(leader.sides):
            raise ModelError(f"{names[1]}: has no surface for {names[0]} to be tied to")
        if len(follower.sides):
            found = Overlap(mesh, follower, leader, tolerance).interpolation()
        else:
            found = interpolation_at(mesh, nodes, leader, tolerance)
        if not len(found.nodes):
            raise ModelError(
                f"{names[0]} does not lie on {names[1]}; if there is a gap, give a tolerance"
            )
        return cls.of(mesh, found)


@dataclass(frozen=True)
class Link:
    """displacement[followers] = factors @ displacement[leaders]: many follow the same few."""

    followers: Integers
    leaders: Integers
    factors: Floats
    is_platen: bool = False

    def as_tie(self) -> Tie:
        return Tie(self.followers, np.broadcast_to(self.leaders, self.factors.shape), self.factors)


class Model:
    """Parts, supports, constraints and a load on the groups of `mesh`. Units: N and mm.

    Components are "x", "y" and the anticlockwise rotation "rz"; in space also "z", "rx" and "ry".
    The load is a pattern, which the solver multiplies by a load factor. Constraints may be chained
    and may meet at a point: a pad can be tied to a beam, follow a plate, and be fixed at a plane of
    symmetry.
    """

    def __init__(self, mesh: Mesh) -> None:
        if mesh.dimension not in (2, 3):
            raise ModelError("mesh: points need x and y, or x, y and z")
        self.mesh = mesh
        self.parts: dict[str, Elements] = {}
        self.ties: list[Tie] = []
        self._fixed: list[Integers] = []
        self._links: list[Link] = []
        self._forces: list[tuple[Integers, Floats]] = []

    def add(self, elements: Elements, name: str | None = None) -> None:
        """Add a part, named after its group unless a name is given."""
        name = name or elements.group
        if name in self.parts:
            raise ModelError(f"{name}: there is a part of this name already; give another")
        if elements.material.kinematics != elements.kinematics:
            material, family = type(elements.material).__name__, type(elements).__name__
            raise ModelError(f"{name}: {material} is not a material for {family}")
        if elements.kinematics.startswith("plane") and self.mesh.dimension == 3:
            raise ModelError(f"{name}: plane elements need a mesh whose points have x and y only")
        self.parts[name] = elements

    def fix(self, group: str, *components: str) -> None:
        """Hold the given components, or all of them, at zero."""
        self._fixed.append(freedoms(self.mesh.nodes(group), *self._checked(components)))

    def attach(self, group: str, plate: str, *components: str) -> None:
        """Make a group follow a rigid plate, in the given components or in all of them.

        `plate` is a group of one point, which carries the plate's supports and loads.
        """
        centre = self._single_point(plate)
        nodes = np.setdiff1d(self.mesh.nodes(group), centre)
        motions = _rigid_motions(self.mesh.points[nodes] - self.mesh.points[centre])
        for component in self._checked(components):
            turns = [turn for turn in rotations(self.mesh) if turn[1] != component]
            leading = [component, *(turns if component in translations(self.mesh) else ())]
            factors = motions[:, COMPONENTS.index(component), list(map(COMPONENTS.index, leading))]
            self._links.append(
                Link(freedoms(nodes, component), freedoms(centre, *leading), factors)
            )

    def distribute(self, group: str, point: str) -> None:
        """Make `point`, a group of one, move and turn as `group` does on average.

        Its loads and reactions are then spread over the group as a linear stress, and the group
        stays free to deform. Abaqus calls this a distributing coupling.
        """
        centre, nodes = self._single_point(point), self.mesh.nodes(group)
        moves, known = translations(self.mesh), self._checked(())
        shares = np.repeat(_tributary_sizes(self.mesh, group)[nodes], len(moves))
        middle = np.average(self.mesh.points[nodes], axis=0, weights=shares[:: len(moves)])
        own = list(map(COMPONENTS.index, known))
        motions = _rigid_motions(self.mesh.points[nodes] - middle)[:, : len(moves), own]
        motions = motions.reshape(len(shares), -1)
        # The rigid motion that fits the group's best, by least squares.
        fit = np.linalg.pinv((motions.T * shares) @ motions, 1e-10) @ (motions.T * shares)
        weights = _rigid_motions(self.mesh.points[centre] - middle)[0][np.ix_(own, own)] @ fit
        weights[np.abs(weights) < 1e-12 * np.abs(weights).max(axis=1, keepdims=True)] = 0.0
        hosts = np.broadcast_to(freedoms(nodes, *moves), weights.shape)
        self.ties.append(Tie(freedoms(centre, *known), hosts, weights, binding=True))

    def equate(self, group: str, point: str, *components: str) -> None:
        """Give a group the displacement of `point`, in the given components or in all of them."""
        centre = self._single_point(point)
        nodes = np.setdiff1d(self.mesh.nodes(group), centre)
        for component in self._checked(components):
            ends = freedoms(nodes, component), freedoms(centre, component)
            self._links.append(Link(*ends, np.ones((len(nodes), 1))))

    def tie(self, group: str, *against: str, tolerance: float | None = None) -> None:
        """Make `group` follow the groups `against`, wherever it lies on them.

        Each is a group of solid cells, of their sides, or of a sheet's faces; `group` may also be
        any points. The meshes need not match. `tolerance` is the widest gap that is bridged, in mm:
        by default a tenth of the diagonal of the face that leads.
        """
        mesh, names = self.mesh, (group, " and ".join(against))
        surfaces = Surface.of(mesh, group), Surface.of(mesh, *against)
        self.ties.append(Tie.between(mesh, names, mesh.nodes(group), *surfaces, tolerance))

    def embed(self, group: str, *hosts: str) -> None:
        """Make a group of lines move with the cells that it lies in. See `meshes.cut_line`."""
        points, cells = self.mesh.points, self.mesh.cells(group, "line")
        nodes, first = np.unique(cells, return_index=True)
        # On an interface two cells hold a point: take the one that its own line runs through.
        inward = 0.99 * points[nodes] + 0.01 * points[cells[first // 2]].mean(axis=1)
        interpolate = _interpolate_in_faces if self.mesh.dimension == 2 else interpolate_in_solids
        corners, weights = interpolate(self.mesh, hosts, points[nodes], inward)
        if (outside := np.isnan(weights[:, 0])).any():
            place = self.mesh.place(nodes[outside.argmax()])
            raise ModelError(f"{group}: its point {place} lies outside {' and '.join(hosts)}")
        if not (own := ~np.isin(nodes, np.concatenate([self.mesh.nodes(h) for h in hosts]))).any():
            return
        for component in translations(self.mesh):
            followers, leaders = freedoms(nodes[own], component), freedoms(corners[own], component)
            self.ties.append(Tie(followers, leaders, weights[own]))

    def load(self, group: str, **totals: float) -> None:
        """Spread total forces or moments over a group: by volume over solids, by area over
        faces, by length along lines, otherwise equally between its points.
        """
        nodes = self.mesh.nodes(group)
        shares = _tributary_sizes(self.mesh, group)[nodes]
        self._checked(list(totals))
        for component, total in totals.items():
            if not np.isfinite(total):
                raise ModelError(f"{group}: the load in {component} must be finite, got {total}")
            self._forces.append((freedoms(nodes, component), total * shares / shares.sum()))

    def drive(self, group: str, **totals: float) -> None:
        """As `load`, but through a stiff platen: the whole group moves alike in each component."""
        self.load(group, **totals)
        for component in totals:
            leader, followers = np.split(freedoms(self.mesh.nodes(group), component), [1])
            self._links.append(
                Link(followers, leader, np.ones((len(followers), 1)), is_platen=True)
            )

    def constraints(self) -> tuple[list[Integers], list[Link], list[tuple[Integers, Floats]]]:
        """Fixed freedoms, links and forces, for the assembly."""
        return self._fixed, self._links, self._forces

    def _single_point(self, group: str) -> Integers:
        if len(nodes := self.mesh.nodes(group)) != 1:
            raise ModelError(f"{group}: a rigid plate is a group of exactly one point")
        return nodes

    def _checked(self, components: Sequence[str]) -> Sequence[str]:
        known = (*translations(self.mesh), *rotations(self.mesh))
        for component in components:
            if component not in known:
                choices = f"{', '.join(map(repr, known[:-1]))} or {known[-1]!r}"
                raise ModelError(f"unknown component {component!r}; use {choices}")
        return components or known


def _rigid_motions(arms: Floats) -> Floats:
    """[point, its component, the centre's component], for points at `arms` from a centre."""
    motions = np.tile(np.eye(6), (len(arms), 1, 1))
    arms = np.pad(arms, ((0, 0), (0, 3 - arms.shape[1])))
    motions[:, :3, 3:] = np.cross(np.eye(3), arms[:, None]).transpose(0, 2, 1)
    return motions


def _interpolate_in_faces(
    mesh: Mesh, groups: tuple[str, ...], targets: Floats, probes: Floats
) -> tuple[Integers, Floats]:
    """As `interpolate_in_solids`."""
    faces = mesh.faces(*groups)
    holders = locate(mesh.points, faces, probes)
    holders = np.where(holders < 0, locate(mesh.points, faces, targets), holders)
    weights, held = np.full((len(targets), 4), np.nan), holders >= 0
    weights[held] = interpolation_weights(mesh.points, faces[holders[held]], targets[held])
    return faces[holders], weights


def _tributary_sizes(mesh: Mesh, group: str) -> Floats:
    """The volume, area or length of the group that each point of the mesh stands for."""
    if mesh.has_solids(group):
        blocks = [(c, corner_volumes(mesh.points, c)) for c in shaped_cells(mesh, group)]
    elif mesh.has_faces(group):
        faces = mesh.faces(group)
        in_space = np.pad(mesh.points, ((0, 0), (0, 3 - mesh.dimension)))
        blocks = [(faces, np.linalg.norm(corner_areas(in_space, faces), axis=2))]
    elif set(mesh.groups[group]) == {"line"}:
        cells, lengths, _, _ = line_geometry(mesh, group)
        blocks = [(cells, np.repeat(lengths, 2))]
    else:
        return np.ones(len(mesh.points))
    nodes, sizes = (
        np.concatenate([part.ravel() for part in of]) for of in zip(*blocks, strict=True)
    )
    return np.bincount(nodes, sizes, len(mesh.points)).astype(float)
