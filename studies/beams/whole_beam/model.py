"""Half a beam as a finite-element model. Its load factor is the total load on the whole beam."""

import numpy as np

import fem
from fem.results.recorder import Monitor
from meshes import Grid
from sectional import BondedFrp, InputError, NsmBar, NsmStrip
from sectional.beam.frp import Frp
from studies.beams.beam import BeamInputs, frp_part
from studies.beams.materials import FrpBond, build_steel, frp_bond
from studies.beams.parts import (
    add_bars,
    add_frp,
    add_support_and_load,
    anchor_bars,
    bond_bars,
    midspan_deflection,
    nearest,
)
from studies.beams.whole_beam.mesh import build_grid, frp_level


def build_model(beam: BeamInputs) -> fem.Model:
    """The half from the beam's end to midspan."""
    mesh = build_grid(beam)
    model = fem.Model(mesh)
    _add_concrete(model, mesh, beam)
    _add_tension_bars(model, mesh, beam)
    _add_other_steel(model, mesh, beam)
    for field, frp in beam.frp_layers.items():
        _add_frp(model, mesh, beam, frp_part(field), frp)
    add_support_and_load(model, mesh, beam)
    mesh.add_cells("midspan", "vertex", np.flatnonzero(mesh.points[:, 0] == mesh.x[-1]))
    model.fix("midspan", "x", "rz")
    return model


def _add_concrete(model: fem.Model, mesh: Grid, beam: BeamInputs) -> None:
    section, middles = beam.section, (mesh.y[:-1] + mesh.y[1:]) / 2
    widths = np.array([section.width_at(section.height - level) for level in middles])
    for band in beam.bar_bands:
        widths[(band.bottom < middles) & (middles < band.top)] -= band.diameter_sum
    if widths.min() <= 0:
        raise InputError("bars: they leave no concrete between them")
    concrete = beam.cracking_concrete
    for number, width in enumerate(dict.fromkeys(widths)):
        name = f"concrete_{number}"
        mesh.add_cells(name, "quad", mesh.quad_table[:, widths == width])
        model.add(fem.PlaneStress(name, concrete, width, integration=beam.modelling.integration))


def _add_line_beside(mesh: Grid, name: str, nodes: np.ndarray, level: float) -> None:
    """A line of new points at `level`, over a row of the grid."""
    mesh.add_line(f"around_{name}", nodes)
    mesh.add_copy(name, f"around_{name}")
    mesh.points[mesh.nodes(name), 1] = level


def _add_tension_bars(model: fem.Model, mesh: Grid, beam: BeamInputs) -> None:
    modelling, strength = beam.modelling, beam.concrete.strength
    for number, band in enumerate(beam.bar_bands):
        over, under = f"over_band_{number}", f"under_band_{number}"
        mesh.add_line(over, mesh.node_table[:, mesh.row_at(band.top)])
        mesh.add_line(under, mesh.node_table[:, mesh.row_at(band.bottom)])
        for layer in band.layers:
            name, area, diameter = layer.name, layer.bars.area, layer.diameter
            _add_line_beside(mesh, name, mesh.nodes(under), band.level)
            add_bars(model, name, build_steel(layer.bars), area, diameter)
            bond_bars(model, modelling, name, strength, layer.count, diameter, (over, under))
            link = mesh.nodes(over)[1], mesh.nodes(name)[0]
            anchor_bars(model, name, [link], layer.bars.modulus, area)


def _add_other_steel(model: fem.Model, mesh: Grid, beam: BeamInputs) -> None:
    """Compression bars and stirrups share the concrete's nodes."""
    height, lowest = beam.section.height, beam.bar_bands[0]
    top_rows = []
    for number, bars in enumerate(beam.bars):
        if bars not in beam.tension_bars:
            top_rows.append(mesh.row_at(height - bars.depth))
            mesh.add_line(f"bars_{number}", mesh.node_table[:, top_rows[-1]])
            model.add(fem.Bars(f"bars_{number}", build_steel(bars), bars.area))
    if (stirrups := beam.stirrups) is None:
        return
    # Their feet hold the lowest bars, not the cover under them.
    rows = slice(mesh.row_at(lowest.top), max([*top_rows, mesh.row_at(height - lowest.level)]) + 1)
    for x in np.arange(mesh.x[-1] - stirrups.spacing / 2, mesh.x[0], -stirrups.spacing):
        column = nearest(mesh.x, x)
        foot = mesh.nodes(lowest.layers[0].name)[column]
        mesh.add_line("stirrups", [foot, *mesh.node_table[column, rows]])
    if "stirrups" in mesh.groups:
        steel = fem.Steel(stirrups.modulus, stirrups.yield_strength)
        model.add(fem.Bars("stirrups", steel, stirrups.area))


def _add_frp(model: fem.Model, mesh: Grid, beam: BeamInputs, name: str, frp: Frp) -> None:
    level = frp_level(beam, frp)
    first = min(nearest(mesh.x, frp.end_distance), len(mesh.x) - 2)
    _add_line_beside(mesh, name, mesh.node_table[first:, mesh.row_at(level)], level)
    if isinstance(frp, NsmBar):
        gyration = frp.diameter**2 / 16
    elif isinstance(frp, NsmStrip):
        gyration = (frp.height if frp.face == "soffit" else frp.thickness) ** 2 / 12
    else:
        gyration = (frp.area / (frp.count * frp.width)) ** 2 / 12
    material = fem.Frp(frp.modulus, frp.strength)
    add_frp(model, name, material, frp.area, frp.area * gyration, layer_bond(beam, frp))


def layer_bond(beam: BeamInputs, frp: Frp) -> FrpBond:
    """The bond of one of the beam's layers of FRP."""
    strength = beam.concrete.strength
    if isinstance(frp, BondedFrp):
        # On the sides of a web, no concrete is counted beside a plate.
        face = beam.section.soffit_width if frp.face == "soffit" else None
        return frp_bond("bonded", strength, frp.count, frp.width, concrete_width=face)
    across = frp.diameter if isinstance(frp, NsmBar) else frp.groove_width
    return frp_bond(frp.technique, strength, frp.count, across, frp.groove_depth)


def gauges(beam: BeamInputs, mesh: Grid) -> dict[str, Monitor]:
    """What is measured on the beam at every step."""
    layers = [layer for band in beam.bar_bands for layer in band.layers]

    def largest_strain(state: fem.State, part: str) -> float:
        points = state.points(part)
        return float(np.max(points.cell_mean(points.strain)))

    top, over_bars = mesh.node_table[:, [-1, mesh.row_at(beam.bar_bands[0].top)]].T

    def web_opening(state: fem.State) -> float:
        """The most by which cracks have made the web higher, mm."""
        lift = state.displacements[:, 1]
        return float(np.max(lift[top] - lift[over_bars]))

    monitors: dict[str, Monitor] = {
        "web_opening": web_opening,
        "deflection": midspan_deflection(mesh, beam),
        "bar_yield_ratio": lambda state: max(
            largest_strain(state, layer.name) / layer.bars.yield_strain for layer in layers
        ),
    }
    if beam.frp:
        monitors["frp_strain"] = lambda state: largest_strain(state, frp_part("frp"))
    return monitors
