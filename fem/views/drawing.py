"""Put a scene on a plotter."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pyvista
from vtkmodules.vtkFiltersGeometry import vtkGeometryFilter

from fem.results.parts import VOLUMES, body_size
from fem.results.scalars import label
from fem.views.scene import SHOWN, Scene

Limits = tuple[float, float]
Style = dict[str, Any]
_Layer = tuple[str, pyvista.DataSet, Style]

_LIGHT = {"ambient": 0.7, "diffuse": 0.35}
_GLASS = {"color": "silver", "opacity": 0.15}
_BAR = {"color": "black", "fmt": "%.3g", "position_x": 0.2, "width": 0.6, "vertical": False}


def draw(
    plotter: pyvista.Plotter, scene: Scene, limits: Limits | None, edges: bool
) -> dict[str, pyvista.Actor]:
    """Add the actors, and return them by name. A part's own actor has the part's name."""
    bodies = scene.bodies()
    marks = scene.crack_marks(bodies)
    colours = _colours(bodies.values(), scene.field, limits)
    layers = _flat_layers if scene.result.dimension == 2 else _solid_layers
    surface = {"show_edges": edges, "edge_color": "darkgray"}
    return {
        name: plotter.add_mesh(mesh, reset_camera=False, render=False, **style)
        for name, mesh, style in layers(scene, bodies, marks, colours, surface)
    }


def _colours(bodies: Iterable[pyvista.DataSet], field: str, limits: Limits | None) -> Style:
    """Unless limits are given, the palest is zero, and the scale reaches the largest value kept."""
    if limits is None:
        values = np.concatenate([[0], *(b[SHOWN] for b in bodies if SHOWN in b.array_names)])
        reach = float(np.nanmax(np.abs(values))) or 1.0
        limits = (-reach if np.nanmin(values) < -1e-9 * reach else 0.0), reach
    bar = _BAR | {"title": f"{label(field)}\n"}
    scale = {"cmap": "RdBu_r" if limits[0] < 0 else "YlOrRd", "clim": limits}
    return {"scalars": SHOWN, "scalar_bar_args": bar, **scale}


def _flat_layers(
    scene: Scene,
    bodies: dict[str, pyvista.DataSet],
    marks: dict[str, pyvista.PolyData],
    colours: Style,
    surface: Style,
) -> Iterator[_Layer]:
    """Each kind floats above the last, so that lines are never hidden."""
    gap, unlit = 1e-3 * body_size(scene.result.points), {"lighting": False}
    for name, body in bodies.items():
        part, coloured = scene.result.parts[name], SHOWN in body.array_names
        if part.kind != "line" and not any(cut.thin for cut in scene.cuts):
            height, style = 0, surface | (colours if coloured else {"color": "gainsboro"})
        elif coloured:
            height, style = 2, colours | {"line_width": 8}
        elif "axial_strain" in part.fields:
            height, style = 1, {"color": "steelblue", "line_width": 4}
        else:
            continue
        yield name, body.translate((0, 0, height * gap)), style | unlit
    for name, strokes in marks.items():
        style = {"color": "black", "line_width": 1.5}
        yield f"{name} cracks", strokes.translate((0, 0, 3 * gap)), style | unlit


def _solid_layers(
    scene: Scene,
    bodies: dict[str, pyvista.DataSet],
    marks: dict[str, pyvista.PolyData],
    colours: Style,
    surface: Style,
) -> Iterator[_Layer]:
    """A solid is clear if it lacks the field or has cracks to show, so as to hide nothing."""
    for name, body in bodies.items():
        part, coloured = scene.result.parts[name], SHOWN in body.array_names
        if part.kind == "line":
            if coloured or "axial_strain" in part.fields:
                style = colours | {"line_width": 8} if coloured else {"color": "steelblue"}
                yield name, body, {"line_width": 4, "point_size": 10, "lighting": False} | style
            continue
        skin = _skin(body)
        cracked = bool(marks) and "crack_normal" in part.fields
        if coloured and not cracked:
            yield name, skin, surface | colours | _LIGHT
        elif coloured and scene.field != "crack_width":
            yield name, skin, colours | _LIGHT | {"opacity": 0.4}
        elif part.kind in VOLUMES:
            yield name, skin, _GLASS | _LIGHT
        elif "sheet_strain_11" in part.fields:
            yield name, skin, {"color": "steelblue"} | _LIGHT
        else:
            continue
        if (outline := skin.extract_feature_edges(clear_data=True)).n_cells:
            yield f"{name} outline", outline, {"color": "dimgray", "lighting": False}
    for name, discs in marks.items():
        style = colours if SHOWN in discs.array_names else {"color": "black"}
        yield f"{name} cracks", discs, style | _LIGHT | {"show_edges": True, "edge_color": "gray"}


def _skin(body: pyvista.DataSet) -> pyvista.PolyData:
    """By VTK itself, since PyVista's releases disagree on how to ask for it."""
    outside = vtkGeometryFilter()
    outside.SetInputData(body)
    outside.Update()
    return pyvista.PolyData(outside.GetOutput())
