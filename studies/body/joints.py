"""What joins parts that share no points: ties, bonds, cohesive elements and couplings."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np
import scipy

import fem
from fem.elements.base import COMPONENTS, freedoms, rotations, translations
from fem.model import Tie
from meshes import Mesh, ModelError
from meshes.arrays import Integers
from meshes.definitions import Coupling, SurfacePair
from meshes.mortar import Overlap, Surface
from meshes.surfaces import add_faces, area_vectors
from meshes.topology import label_pieces, reversed_faces
from studies.body.groups import about, as_boundary, require_new
from studies.body.inputs import BodyInputs
from studies.body.parts import Interface, Sheet

# Faces lie in one plane if their unit normals average to nearly this length.
_FLAT = 1 - 1e-6


class Joints:
    """Adds the sheets, which come by the field that gave them, and then everything that joins.

    `twins` pairs each point that a bonded sheet shared with the sheet's own copy of it.
    """

    def __init__(self, model: fem.Model, body: BodyInputs, sheets: Mapping[str, Sheet]) -> None:
        self.model, self.mesh, self.body, self.sheets = model, model.mesh, body, sheets
        self.solids = [solid.group for solid in body.solids]
        self.warnings: list[str] = []
        self.twins = np.empty((0, 2), np.int64)
        self.couplings = [*self.mesh.definitions.couplings, *body.placed_couplings]
        layers = [face.elements for face in body.interfaces if face.elements]
        for field, sheet in sheets.items():
            with about(field):
                self._add_sheet(sheet)
        self._in_sheet = self._on(sheet.group for sheet in sheets.values())
        self._in_layer = self._on(group for group in layers if group in self.mesh.groups)
        self._in_rigid = self._on(c.group for c in self.couplings if c.kind == "rigid")
        self._in_bar = self._on(bar.group for bar in body.bars if bar.group)
        self._present = self._on(self.solids) | self._in_sheet | self._in_layer | self._in_rigid

        for number, interface in enumerate(body.interfaces):
            with about(f"interfaces.{number}"):
                if interface.elements:
                    self._add_layer(interface, interface.elements)
                elif interface.surfaces:
                    self._add_between_surfaces(interface, *interface.surfaces)
        self._add_ties()
        for field, sheet in sheets.items():
            with about(field):
                self._attach(sheet)
        for coupling in self.couplings:
            with about(coupling.name):
                self._couple(coupling)
        self._is_attached = self._attached()

    def pairs(self) -> Integers:
        """Pairs of points that are joined, other than by cells or by embedded bars."""
        found = [np.empty((0, 2), np.int64)]
        links = (link.as_tie() for link in self.model.constraints()[1])
        for tie in (*(tie for tie in self.model.ties if tie.binding), *links):
            row, slot = np.nonzero(tie.weights)
            found.append(np.column_stack([tie.followers[row], tie.hosts[row, slot]]))
        found = [own // len(COMPONENTS) for own in found]
        for part in self.model.parts.values():
            if isinstance(part, fem.SurfaceInterface):
                ends = [self.mesh.faces(group) for group in (part.group, part.against)]
            elif isinstance(part, fem.Interface):
                ends = [self.mesh.cells(own, "line") for own in (part.group, str(part.against))]
            else:
                continue
            found.append(np.stack(ends, axis=2).reshape(-1, 2))
        return np.vstack(found)

    def on_body(self) -> np.ndarray:
        """Which points an element uses, or a constraint joins to one that does."""
        labels = label_pieces(len(self.mesh.points), *self.pairs().T)
        return np.isin(labels, labels[self._on(part.group for part in self.model.parts.values())])

    def _on(self, groups: Iterable[str]) -> np.ndarray:
        chosen = np.zeros(len(self.mesh.points), bool)
        for group in groups:
            chosen[self.mesh.nodes(group)] = True
        return chosen

    def _sides(self, group: str) -> Integers:
        return (
            self.mesh.faces(group) if self.mesh.dimension == 3 else self.mesh.cells(group, "line")
        )

    def _add_sides(self, group: str, sides: Integers) -> None:
        require_new(self.mesh, group)
        if self.mesh.dimension == 3:
            add_faces(self.mesh, group, sides)
        else:
            self.mesh.add_cells(group, "line", sides)

    # Sheets

    def _add_sheet(self, sheet: Sheet) -> None:
        mesh = self.mesh
        self._sides(sheet.group)
        if stray := [group for group in sheet.within if group not in self.solids]:
            raise ModelError(
                f"within: {stray[0]!r} is not among the solids, {', '.join(self.solids)}"
            )
        self.model.add(sheet.elements(mesh.dimension), sheet.label)
        if sheet.bond:
            shared = mesh.nodes(sheet.group)[self._on(self.solids)[mesh.nodes(sheet.group)]]
            number = np.arange(len(mesh.points))
            number[shared] = mesh.append_points(mesh.points[shared])
            mesh.groups[sheet.group] = {k: number[c] for k, c in mesh.groups[sheet.group].items()}
            self.twins = np.vstack([self.twins, np.column_stack([shared, number[shared]])])

    def _attach(self, sheet: Sheet) -> None:
        """A sheet with no bond is tied, unless the mesh or another table attaches it."""
        mesh, hosts = self.mesh, sheet.within or self.solids
        if not sheet.bond and self._attached()[mesh.nodes(sheet.group)].any():
            return
        own, leader = Surface.of(mesh, sheet.group), Surface.of(mesh, *hosts)
        overlap = Overlap(mesh, own, leader, sheet.tolerance, sheet.thickness)
        if not len(overlap.rows):
            raise ModelError(
                f"{sheet.group} does not lie on {' or '.join(hosts)}; if there is a gap, give a "
                "tolerance"
            )
        if sheet.bond:
            self._bond(f"{sheet.label}.bond", overlap, sheet.bond.law, sheet.width)
        else:
            self.model.ties.append(Tie.of(mesh, overlap.interpolation()))

    def _attached(self) -> np.ndarray:
        attached = self._on(self.solids)
        attached[self.pairs()] = True
        return attached

    def _bond(self, name: str, overlap: Overlap, law: fem.Material, width: float | None) -> None:
        """The interface acts between the follower and a copy of it that is tied to the leader."""
        mesh, found = self.mesh, overlap.interpolation()
        anchors = mesh.append_points(mesh.points[found.nodes])
        sides = reversed_faces(overlap.sides) if mesh.dimension == 3 else overlap.sides
        self._add_sides(f"{name}.left", sides)
        self._add_sides(f"{name}.right", anchors[np.searchsorted(found.nodes, sides)])
        self.model.ties.append(Tie.of(mesh, replace(found, nodes=anchors)))
        self._add_interface(name, name, law, width, layer=False)

    def hold_free_lengths(self) -> list[str]:
        """Where a flat sheet lies on nothing, it has no stiffness across its plane. There it
        follows its nearest attached point, which takes no force. Returns a warning for each.
        """
        warnings = []
        mesh, attached, moves = self.mesh, self._is_attached, translations(self.mesh)
        fixed, links, _ = self.model.constraints()
        taken = [*fixed, *(link.followers for link in links), *(link.leaders for link in links)]
        for group in dict.fromkeys(sheet.group for sheet in self.sheets.values()):
            sides, nodes = self._sides(group), mesh.nodes(group)
            if attached[nodes].all():
                continue
            normals = _normals(mesh, sides)
            loose, owner = np.unique(sides, return_index=True)
            own = normals[owner // sides.shape[1]]
            agreement = np.abs((normals[:, None] * own[np.searchsorted(loose, sides)]).sum(axis=2))
            is_flat = ~np.isin(loose, sides[agreement < _FLAT])
            rows = np.arange(len(loose))
            across = np.abs(own).argmax(axis=1)
            followers = freedoms(loose[:, None], *moves)[rows, across]
            chosen = is_flat & ~attached[loose] & ~np.isin(followers, np.concatenate(taken))
            held = nodes[attached[nodes]]
            nearest = held[scipy.spatial.KDTree(mesh.points[held]).query(mesh.points[loose])[1]]
            shares = own / own[rows, across, None]
            weights = np.hstack([shares, -shares])
            weights[rows, mesh.dimension + across] = 0.0
            hosts = freedoms(np.column_stack([nearest, loose]), *moves)
            self.model.ties.append(Tie(followers[chosen], hosts[chosen], weights[chosen], True))
            free = ~attached[sides].all(axis=1)
            warnings.append(
                f"{group}: {free.sum()} of its {len(sides)} cells, one at "
                f"{mesh.place(sides[free.argmax()])}, lie on nothing, and carry force only in "
                "their own plane"
            )
        return warnings

    # Interfaces

    def _add_layer(self, interface: Interface, group: str) -> None:
        self.mesh.nodes(group)
        if f"{group}.left" not in self.mesh.groups:
            raise ModelError(f"{group}: has no cohesive elements")
        width = self._width(interface, [group])
        self._add_interface(interface.label, group, interface.law, width, layer=True)

    def _add_between_surfaces(self, interface: Interface, first: str, second: str) -> None:
        pair = SurfacePair(interface.label, first, second, interface.tolerance)
        follower, leader = self._surfaces(pair)
        overlap = (
            Overlap(self.mesh, follower, leader, pair.tolerance) if len(follower.sides) else None
        )
        if overlap is None or not len(overlap.rows):
            raise ModelError(
                f"no surface of {first} lies on {second}; across a gap, give a tolerance"
            )
        if overlap.gap and isinstance(interface.law, fem.Contact):
            self.warnings.append(
                f"{pair.name}: its surfaces lie up to {overlap.gap:.2g} mm apart, but bear as if "
                "they touched"
            )
        self._bond(pair.name, overlap, interface.law, self._width(interface, [first, second]))

    def _add_interface(
        self, name: str, sides: str, law: fem.Material, width: float | None, layer: bool
    ) -> None:
        pair = f"{sides}.left", f"{sides}.right"
        if width is None:
            self.model.add(fem.SurfaceInterface(*pair, law, layer=layer), name)
        else:
            self.model.add(fem.Interface(*pair, law, width, layer=layer), name)

    def _width(self, interface: Interface, groups: list[str]) -> float | None:
        """In 2-D, that of the thinnest part that it touches."""
        if self.mesh.dimension == 3:
            if interface.thickness:
                raise ModelError("its thickness applies only to a 2-D mesh, and this one is 3-D")
            return None
        widths = {solid.group: solid.plane_thickness for solid in self.body.solids}
        widths |= {sheet.group: sheet.width or 0.0 for sheet in self.sheets.values()}
        own = self._on(groups)
        touched = [width for group, width in widths.items() if own[self.mesh.nodes(group)].any()]
        if not (interface.thickness or touched):
            raise ModelError("it shares no point with a solid, so give its thickness")
        return interface.thickness or min(touched)

    # Ties and couplings

    def _add_ties(self) -> None:
        replaced = [set(face.surfaces) for face in self.body.interfaces if face.surfaces]
        replaced += [set(tie.between) for tie in self.body.ties]
        for pair in self.mesh.definitions.ties:
            ends = {pair.follower, pair.leader}
            if ends in replaced or self._is_bonded(pair):
                continue
            if idle := [
                end for end in sorted(ends) if not self._present[self.mesh.nodes(end)].any()
            ]:
                is_bar = self._in_bar[self.mesh.nodes(idle[0])].any()
                cause = "is on a bar, which is embedded instead" if is_bar else "is on no part"
                self.warnings.append(f"the tie {pair.name} is not applied: {idle[0]} {cause}")
                continue
            with about(f"the file's tie {pair.name}"):
                self._tie(pair)
        for number, tie in enumerate(self.body.ties):
            with about(f"ties.{number}"):
                self._tie(SurfacePair("", *tie.between, tie.tolerance))
        self.warnings += [
            f"the file's contact between {pair.follower} and {pair.leader} is not applied; give "
            "them as the surfaces of an interface, or tie them"
            for pair in self.mesh.definitions.contacts
            if {pair.follower, pair.leader} not in replaced and not self._is_bonded(pair)
        ]

    def _is_bonded(self, pair: SurfacePair) -> bool:
        """Whether it only joins sheets to the solids, where their own bond takes its place."""
        bonded = [sheet for sheet in self.sheets.values() if sheet.bond]
        on_sheets = self._on(sheet.group for sheet in bonded)
        on_hosts = self._on(host for sheet in bonded for host in sheet.within or self.solids)
        one, other = self.mesh.nodes(pair.follower), self.mesh.nodes(pair.leader)
        return any(
            on_sheets[a].all() and on_hosts[b].any() for a, b in ((one, other), (other, one))
        )

    def _tie(self, pair: SurfacePair) -> None:
        ends = self._in_order(pair)
        follower, leader = (self._present_surface(group) for group in ends)
        nodes = self.mesh.nodes(ends[0])
        if self._on(self.solids)[leader.sides].any():
            bonded = self._on(sheet.group for sheet in self.sheets.values() if sheet.bond)
            follower, nodes = follower.within(~bonded), nodes[~bonded[nodes]]
        nodes = nodes[self._present[nodes]]
        self.model.ties.append(
            Tie.between(self.mesh, ends, nodes, follower, leader, pair.tolerance)
        )

    def _surfaces(self, pair: SurfacePair) -> tuple[Surface, Surface]:
        follower, leader = (self._present_surface(group) for group in self._in_order(pair))
        if not len(leader.sides):
            raise ModelError(f"{pair.leader}: has no surface")
        return follower, leader

    def _present_surface(self, group: str) -> Surface:
        if not self._present[self.mesh.nodes(group)].any():
            raise ModelError(f"{group}: is on no solid, sheet or rigid part")
        return Surface.of(self.mesh, group).within(self._present)

    def _in_order(self, pair: SurfacePair) -> tuple[str, str]:
        """Which side follows. A sheet or a cohesive layer follows a solid, and anything follows a
        rigid part. Between like sides it is the one that is the more fully covered.
        """
        ends = pair.follower, pair.leader
        one, other = surfaces = [self._present_surface(group) for group in ends]
        ranks = [self._rank(surface) for surface in surfaces]
        if ranks[0] != ranks[1] or not len(one.sides):
            return ends if ranks[0] <= ranks[1] else (ends[1], ends[0])
        there, back = (
            Overlap(self.mesh, a, b, pair.tolerance) for a, b in (surfaces, (other, one))
        )
        if self._in_sheet[one.sides].any() != self._in_sheet[other.sides].any():
            # The finer one follows, or some of its points would be held by nothing.
            return ends if len(there.rows) >= len(back.rows) else (ends[1], ends[0])
        return ends if there.fill > back.fill - 0.01 else (ends[1], ends[0])

    def _rank(self, surface: Surface) -> int:
        if not len(surface.sides):
            return 0
        if self._in_rigid[surface.sides].all():
            return 3
        return 2 if surface.outward.any() else 1

    def _couple(self, coupling: Coupling) -> None:
        mesh = self.mesh
        known = (*translations(mesh), *rotations(mesh))
        components = [name for name in coupling.components or known if name in known]
        if coupling.kind != "distributing":
            constrain = self.model.attach if coupling.kind == "rigid" else self.model.equate
            if components:
                constrain(coupling.group, coupling.point, *components)
        elif self._present[mesh.nodes(coupling.group)].all():
            as_boundary(mesh, coupling.group, self.solids)
            self.model.distribute(coupling.group, coupling.point)
        else:
            self.warnings.append(
                f"the coupling {coupling.name} is not applied: {coupling.group} is on no part"
            )


def _normals(mesh: Mesh, sides: Integers) -> np.ndarray:
    if mesh.dimension == 3:
        normals = area_vectors(mesh.points, sides)
    else:
        normals = (mesh.points[sides[:, 1]] - mesh.points[sides[:, 0]])[:, ::-1] * [1, -1]
    return normals / np.linalg.norm(normals, axis=1, keepdims=True)
