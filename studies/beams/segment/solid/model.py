"""Half the solid segment as a model, and its gauges. Its load is the whole beam's moment."""

import math

import numpy as np

import fem
from fem.arrays import Floats
from sectional.beam.materials import Adhesive
from studies.beams.materials import adhesive_solid, frp_solid
from studies.beams.parts import add_bars
from studies.beams.segment.model import (
    Gauges,
    load_through_plates,
    steel_of,
    web_of,
    with_strain_gauges,
)
from studies.beams.segment.solid.inputs import SolidInputs
from studies.beams.segment.solid.joints import (
    HALF,
    bear_on_plates,
    bond_grooves,
    bond_holes,
    join_web,
)
from studies.beams.segment.solid.mesh import SegmentMesh
from studies.beams.stopping import LOOSE


def build_model(segment: SolidInputs, mesh: SegmentMesh) -> fem.Model:
    """The half on one side of the mid-plane, between its two rigid plates."""
    model, concrete, web = fem.Model(mesh), segment.cracking_concrete, web_of(segment)
    solids = {"cover": concrete, "between_bars": concrete, "web": web, "flange": web}
    given = Adhesive(modulus=segment.adhesive_modulus, poisson_ratio=segment.adhesive_poisson_ratio)
    solids |= {"adhesive": adhesive_solid(given), "frp": frp_solid(segment.frp_modulus)}
    for group, material in solids.items():
        if group in mesh.groups:
            model.add(fem.Solid(group, material, integration=segment.integration))
    half_bar = segment.steel_area / segment.bar_count / 2
    add_bars(model, "bars", steel_of(segment), half_bar, segment.bar_diameter)

    join_web(model, mesh)
    bond_holes(model, mesh, segment)
    bond_grooves(model, mesh, segment)
    bear_on_plates(model, mesh, segment)
    load_through_plates(model, segment, HALF)
    _hold_mid_plane(model, mesh)
    return model


def _hold_mid_plane(model: fem.Model, mesh: SegmentMesh) -> None:
    """Nodes that follow a plate or a groove's wall are held through it."""
    nodes = mesh.node_table[mesh.node_table >= 0]
    followers = [mesh.nodes(f"{end}_end") for end in ("left_bar", "right_bar", "left_frp")]
    followers += [mesh.node_table[:, lining].ravel() for _, lining in mesh.section.walls]
    own = np.setdiff1d(nodes[mesh.points[nodes, 2] == 0], np.concatenate(followers))
    mesh.add_nodes("mid_plane", np.append(own, mesh.nodes("right_plate")))
    model.fix("mid_plane", "z", "rx", "ry")


def gauges(segment: SolidInputs, mesh: SegmentMesh) -> Gauges:
    """Those of the plane segment, with movements as means over the width at the FRP end."""
    places = (np.arange(100) + 0.5) * segment.width / 200
    frp_end = mesh.node_table[-1, mesh.section.nodes("frp")]
    loose = LOOSE * segment.cracking_concrete.final_crack_width()

    def across(row: str, moved: Floats) -> Floats:
        """One component of a row's movement, at even places across the width."""
        nodes = mesh.node_table[-1, mesh.section.rows[row]]
        return np.interp(places, mesh.points[nodes, 2], moved[nodes])

    def slide_and_drop(state: fem.State) -> Floats:
        x, y, _ = state.displacements.T
        slide = across("over_bars", x) - across("under_bars", x)
        return np.array([slide, across("over_bars", y) - across("soffit", y)])

    def separation(state: fem.State) -> float:
        return math.hypot(*slide_and_drop(state).mean(axis=1))

    def separated_width(state: fem.State) -> float:
        """The share of the width over which the cover has come loose."""
        return float(np.mean(np.hypot(*slide_and_drop(state)) >= loose))

    def frp_end_slip(state: fem.State) -> float:
        """Against the whole cover, so that it counts concrete that leaves with the FRP."""
        x = state.displacements[:, 0]
        share = segment.frp_level / (segment.bar_level - segment.bar_diameter / 2)
        cover = (1 - share) * across("soffit", x) + share * across("under_bars", x)
        return cover.mean() - x[frp_end].mean()

    return with_strain_gauges(segment, separation, separated_width, frp_end_slip, share=HALF)
