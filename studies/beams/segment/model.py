"""The segment as a finite-element model, and its gauges. Its load is the moment at the critical
crack.
"""

import functools
import math
from collections.abc import Callable

import fem
from meshes import Mesh
from studies.beams.materials import FrpBond, uncracked
from studies.beams.parts import add_bars, add_frp, bond_bars
from studies.beams.segment.inputs import SegmentInputs
from studies.beams.segment.mesh import build_mesh

Gauge = Callable[[fem.State], float]
Gauges = dict[str, Gauge]
# The plates are as stiff as a layer of the concrete this thick, mm.
_CONTACT_LAYER = 0.05


def build_model(segment: SegmentInputs) -> fem.Model:
    """The plane segment between its two rigid plates."""
    model = fem.Model(build_mesh(segment))
    _add_concrete(model, segment)
    _add_bars_and_frp(model, segment)
    _add_contact(model, segment)
    load_through_plates(model, segment)
    return model


def _add_concrete(model: fem.Model, segment: SegmentInputs) -> None:
    concrete, upper, width = segment.cracking_concrete, web_of(segment), segment.width
    cells = functools.partial(
        fem.PlaneStress, constant_shear=segment.constant_shear, integration=segment.integration
    )
    model.add(cells("cover", concrete, width))
    if not segment.new_cracks:
        model.add(cells("soffit_layer", uncracked(concrete), width))
    model.add(cells("between_bars", concrete, width - segment.bar_diameter_sum))
    model.add(cells("web", upper, width))
    if segment.flange_width:
        model.add(cells("flange", upper, segment.flange_width))


def _add_bars_and_frp(model: fem.Model, segment: SegmentInputs) -> None:
    modelling, count, diameter = segment.modelling, segment.bar_count, segment.bar_diameter
    add_bars(model, "bars", steel_of(segment), segment.steel_area, diameter)
    strength, faces = segment.concrete_strength, ("over_bars", "under_bars")
    bond_bars(model, modelling, "bars", strength, count, diameter, faces, part="bar_bond")

    shape = 16 if segment.frp_technique == "nsm-bar" else 12
    inertia = segment.frp_inertia or segment.frp_area * segment.piece[1] ** 2 / shape
    frp, bond = fem.Frp(segment.frp_modulus), FrpBond(segment.bond_law(), segment.bonded_perimeter)
    add_frp(model, "frp", frp, segment.frp_area, inertia, bond)


def _add_contact(model: fem.Model, segment: SegmentInputs) -> None:
    contact = contact_of(segment)
    model.add(fem.Interface("left_face", "left", contact, segment.width), "left_contact")
    model.add(fem.Interface("right", "right_face", contact, segment.width), "right_contact")


def load_through_plates(model: fem.Model, segment: SegmentInputs, share: float = 1.0) -> None:
    """`share` is the part of the width that the model holds."""
    for side in ("left", "right"):
        model.attach(f"{side}_face", f"{side}_plate")
        model.attach(f"{side}_bar_end", f"{side}_plate")
        # Frictionless contact carries no shear, so it enters here, as by interlock and stirrups.
        model.attach(f"{side}_shear_zone", f"{side}_plate", "y")
    model.attach("left_frp_end", "left_plate")
    model.fix("left_plate")
    ratio = segment.moment_ratio
    model.load("right_plate", rz=share * ratio, y=share * (1 - ratio) / segment.crack_spacing)


def gauges(segment: SegmentInputs, mesh: Mesh) -> Gauges:
    """What is measured on the plane segment at every step."""
    soffit, under, over = (mesh.nodes(line)[-1] for line in ("bottom", "under_bars", "over_bars"))

    def separation(state: fem.State) -> float:
        """How far the cover has dropped and slid at the FRP end."""
        moved = state.displacements
        return math.hypot(moved[over, 0] - moved[under, 0], moved[over, 1] - moved[soffit, 1])

    def frp_end_slip(state: fem.State) -> float:
        return -state.points("frp_bond").strain[-1, -1, 0]

    return with_strain_gauges(segment, separation, frp_end_slip)


def with_strain_gauges(segment: SegmentInputs, *movements: Gauge, share: float = 1.0) -> Gauges:
    """`share` is the part of the width that the model holds."""

    def frp_strain(state: fem.State) -> float:
        """At the critical crack, where the FRP carries the sum of its bond."""
        bond = state.points("frp_bond")
        force = -(bond.weights * bond.stress[..., 0]).sum()
        return force / (share * segment.frp_area * segment.frp_modulus)

    def bar_strain(state: fem.State) -> float:
        """The largest along the bars."""
        bars = state.points("bars")
        return bars.cell_mean(bars.strain).max()

    def hinge_opening(state: fem.State) -> float:
        """The bars' plastic stretch in the half of the segment where the FRP ends."""
        bars = state.points("bars")
        half = slice(len(bars.weights) // 2, None)
        return (bars.weights[half] * bars.state[half, :, 0]).sum() / (share * segment.steel_area)

    measures = (frp_strain, *movements, bar_strain, hinge_opening)
    return {measure.__name__: measure for measure in measures}


def web_of(segment: SegmentInputs) -> fem.Material:
    """The concrete above the bars."""
    concrete = segment.cracking_concrete
    return concrete if segment.web == "cracking" else uncracked(concrete)


def contact_of(segment: SegmentInputs) -> fem.Contact:
    """Between a cracked face and its plate."""
    modulus = segment.cracking_concrete.resolved()["modulus"]
    return fem.Contact(segment.penalty_factor * modulus / _CONTACT_LAYER)


def steel_of(segment: SegmentInputs) -> fem.Steel:
    """Of the tension bars. With no yield strength it stays elastic."""
    return fem.Steel(segment.steel_modulus, segment.yield_strength, segment.hardening_modulus or 0)
