"""What joins the concrete to the bars, to the adhesive and to the plates."""

from dataclasses import dataclass

import numpy as np

import fem
from fem.arrays import Floats, Integers
from fem.elements.base import Discretisation, freedoms
from fem.model import Tie
from meshes import Mesh
from studies.beams.grooved.section import areas
from studies.beams.materials import bar_bond, dowel_stiffness
from studies.beams.segment.model import contact_of
from studies.beams.segment.solid.inputs import SolidInputs
from studies.beams.segment.solid.mesh import SegmentMesh, shared_out

SLIP, GAP, SPREAD = range(3)
#: The part of the beam's width that the model holds.
HALF = 0.5


@dataclass(frozen=True, eq=False)
class Springs:
    """An interface law, lumped at pairs of points that each stand for an area.

    (slip, gap, spread) = axes[pair] @ (movement of its first point - that of its second)
    """

    group: str
    material: fem.Material
    pairs: Integers
    axes: Floats
    areas: Floats

    kinematics = "interface"

    def discretise(self, mesh: Mesh) -> Discretisation:
        count = len(self.pairs)
        axes = np.broadcast_to(self.axes, (count, 3, 3))
        return Discretisation(
            kind="line",
            # Results are drawn on the second point: a line to the first would cross an open gap.
            cells=self.pairs[:, [1, 1]],
            freedoms=freedoms(self.pairs, "x", "y", "z"),
            strain_matrices=np.concatenate([axes, -axes], axis=2)[:, None],
            weights=self.areas[:, None],
            extents=np.zeros((count, 1, 3)),
        )


def bond_holes(model: fem.Model, mesh: SegmentMesh, segment: SolidInputs) -> None:
    """Each node of a hole's wall slips on the bar, is pushed out by its ribs, and bears on it."""
    holes = [_hole(mesh.section.points, *hole) for hole in mesh.section.holes]
    nodes, arcs, outward, pushed = (np.concatenate(values) for values in zip(*holes, strict=True))
    pairs, surface = mesh.node_table[:, nodes].reshape(-1, 2), mesh.along(arcs)
    bond, bearing = np.zeros((2, len(mesh.x), len(nodes), 3, 3))
    bond[..., SLIP, 0] = 1
    bond[..., SPREAD, 1:] = -segment.radial_stress * pushed
    bearing[..., GAP, 1:] = -outward
    law = bar_bond(segment.modelling, segment.concrete_strength, segment.bar_diameter)
    model.add(Springs("bar_bond", law, pairs, bond.reshape(-1, 3, 3), surface))
    # Only half of the wall bears, and cos^2 averages a half there: a quarter of the perimeter.
    contact = fem.Contact(4 * dowel_stiffness(segment.concrete_strength, segment.bar_diameter))
    model.add(Springs("bar_bearing", contact, pairs, bearing.reshape(-1, 3, 3), surface))


def _hole(points: Floats, centre: int, wall: Integers) -> tuple[Integers, Floats, Floats, Floats]:
    """For each node of the wall: its pair with the bar, its share of the circle, the direction
    out, and the force on each mm of that share under a unit pressure on the polygon.
    """
    rays = points[wall] - points[centre]
    radius, chords = np.linalg.norm(rays[0]), np.diff(rays, axis=0)
    arcs = shared_out(2 * radius * np.arcsin(np.linalg.norm(chords, axis=1) / (2 * radius)))
    forces = shared_out(chords[:, ::-1] * [1, -1])
    pairs = np.column_stack([np.full(len(wall), centre), wall])
    return pairs, arcs, rays / radius, forces / arcs[:, None]


def bond_grooves(model: fem.Model, mesh: SegmentMesh, segment: SolidInputs) -> None:
    """The adhesive slips along the groove's three sides by the bond law, and is held across."""
    points, walls = mesh.section.points, mesh.section.walls
    concrete, adhesive = (
        mesh.node_table[:, np.concatenate(side)] for side in zip(*walls, strict=True)
    )
    sides = [shared_out(np.linalg.norm(np.diff(points[wall], axis=0), axis=1)) for wall, _ in walls]
    widths = np.concatenate(sides)
    # A round bar's law is given on its own perimeter.
    widths *= HALF * segment.bonded_perimeter / widths.sum()
    axes = np.zeros((3, 3))
    axes[SLIP, 0] = 1
    pairs = np.column_stack([adhesive.ravel(), concrete.ravel()])
    law = segment.bond_law()
    if segment.groove_bond == "rigid":
        # As stiff as the plates' contact, up to a slip that no concrete could bring about.
        law = fem.TabulatedBond([(1.0, contact_of(segment).stiffness)])
    model.add(Springs("frp_bond", law, pairs, axes, mesh.along(widths)))
    _tie(model, pairs[:, 0], pairs[:, 1:], np.ones((len(pairs), 1)), "yz")


def join_web(model: fem.Model, mesh: SegmentMesh) -> None:
    """Tie the fine cells near the bars to the coarse web above them."""
    section, table = mesh.section, mesh.node_table
    shares = section.points[section.hanging, 1] / section.points[section.hangers[1], 1]
    hosts = np.repeat(table[:, section.hangers], len(shares), axis=0)
    weights = np.tile(np.column_stack([1 - shares, shares]), (len(table), 1))
    _tie(model, table[:, section.hanging].ravel(), hosts, weights, "xyz")


def _tie(model: fem.Model, nodes: Integers, hosts: Integers, weights: Floats, ways: str) -> None:
    model.ties += [Tie(freedoms(nodes, way), freedoms(hosts, way), weights) for way in ways]


def bear_on_plates(model: fem.Model, mesh: SegmentMesh, segment: SolidInputs) -> None:
    """Let each cracked face press on its plate, or lift off it."""
    quads = mesh.concrete_quads
    shares: np.ndarray = np.bincount(
        quads.ravel(), np.repeat(areas(mesh.section.points[quads]) / 4, 4)
    )
    for side, outward in (("left", -1), ("right", 1)):
        axes = np.zeros((3, 3))
        axes[GAP, 0] = outward
        pairs = np.column_stack([mesh.nodes(f"{side}_face"), mesh.nodes(side)])
        model.add(Springs(f"{side}_contact", contact_of(segment), pairs, axes, shares[shares > 0]))
