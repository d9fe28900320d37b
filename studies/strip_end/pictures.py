"""A strip end's stresses, transfer and cracks, as one figure."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from fem.views.figure import NotebookFigure
from meshes.atomic import replacing
from studies.beam.pictures import FIGURE_SUFFIXES, require_suffix
from studies.strip_end.result import StripEndResult
from studies.strip_end.stresses import COMPONENTS

_FROM_THE_END = "Distance from the strip's end (mm)"
# The crack widths that the colours span, mm.
_FAINTEST, _BOLDEST = 0.01, 1.0


def draw_overview(result: StripEndResult, path: Path | None) -> Figure:
    cracks = result.inputs["strip_end"]["analysis"] == "cracking"
    zones = list(result.stresses.along)
    rows = [[f"along {zone}", f"end {zone}"] for zone in zones] + [["transfer", "curve"]]
    heights = [1.0] * len(rows) + [0.85, 0.6] * cracks
    rows += [["side", "side"], ["soffit", "soffit"]] * cracks
    figure = NotebookFigure(figsize=(10, 0.5 + 2.5 * sum(heights)), layout="constrained")
    panels = figure.subplot_mosaic(rows, height_ratios=heights)  # type: ignore[arg-type]
    outcome = result.failure_mode or result.status
    name, load = result.inputs["name"] or "Beam", f"{result.load / 1e3:.1f} kN"
    figure.suptitle(f"{name}: {outcome}; concrete next to the adhesive", parse_math=False)
    reach = 2.5 * (result.transfer_length or result.stresses.position[-1] / 2.5)
    for zone in zones:
        along, end = panels[f"along {zone}"], panels[f"end {zone}"]
        _draw_stresses(along, end, result, zone, reach)
        along.set_title(f"Groove's {zone.replace('_', ' ')}, under {load}", fontsize="medium")
    panels[f"end {zones[0]}"].legend(ncols=3, fontsize="small", title="x along, y up, z across")
    _draw_transfer(panels["transfer"], result, reach)
    deflection, loads = result.curve.T
    panels["curve"].plot(deflection, loads / 1e3, color="dimgray")
    panels["curve"].plot(deflection[result.step], result.load / 1e3, "o")
    panels["curve"].set(xlabel="Midspan deflection (mm)", ylabel="Total load (kN)", xlim=0, ylim=0)
    if cracks:
        _draw_cracks(panels["side"], result, 1, "Side")
        colours = _draw_cracks(panels["soffit"], result, 2, "Soffit")
        panels["soffit"].set_xlabel("Distance from the support, up to midspan (mm)")
        label = "Crack width, last step (mm)"
        figure.colorbar(colours, ax=[panels["side"], panels["soffit"]], label=label, pad=0.01)
    if path:
        require_suffix(path, *FIGURE_SUFFIXES)
        with replacing(path) as draft:
            figure.savefig(draft, dpi=100)
    return figure


def _draw_stresses(along: Axes, end: Axes, result: StripEndResult, zone: str, reach: float) -> None:
    stresses, steps = result.stresses, slice(result.step + 1)
    shown = (stresses.position > -reach / 4) & (stresses.position <= reach)
    along.plot(stresses.position[shown], stresses.along[zone][result.step, shown])
    gauge = result.inputs["strip_end"]["gauge_length"]
    along.axvspan(0, gauge, color="0.92")
    along.set(xlabel=_FROM_THE_END, ylabel="Stress (MPa)")
    end.plot(result.curve[steps, 1] / 1e3, stresses.at_end[zone][steps], label=COMPONENTS)
    end.set(xlabel="Total load (kN)", ylabel="Stress (MPa)", xlim=0)
    end.set_title(f"Mean over the strip's last {gauge:g} mm", fontsize="medium")
    for axes in (along, end):
        axes.axhline(0, color="0.6", lw=0.5, zorder=0)


def _draw_transfer(axes: Axes, result: StripEndResult, reach: float) -> None:
    transfer = result.transfer
    shown = transfer.position <= reach
    axes.plot(transfer.position[shown], 1e3 * transfer.force[shown], "k", label="uncracked")
    endless = 1e3 * transfer.endless_force[shown]
    axes.plot(transfer.position[shown], endless, "k:", label="if the strip had no end")
    if length := result.transfer_length:
        axes.axvline(length, color="tab:red", lw=1, label=f"transfer length, {length:.0f} mm")
    axes.set(xlabel=_FROM_THE_END, ylabel="Strip force (N per kN of load)", xlim=0, ylim=0)
    axes.legend(fontsize="small", loc="lower right")


def _draw_cracks(axes: Axes, result: StripEndResult, axis: int, name: str) -> PolyCollection:
    """The concrete that is seen from the side (`axis` is y) or from below (z)."""
    run, sight = result.solution, 3 - axis
    corners = run.points[run.parts["concrete"].cells]
    low, high = corners.min(axis=1), corners.max(axis=1)
    # Painted from the back, so that the nearest cell covers the others.
    order = np.argsort(high[:, sight] if axis == 1 else -low[:, sight], kind="stable")
    _, last = np.unique(low[order][::-1, [0, axis]].round(6), axis=0, return_index=True)
    seen = order[::-1][last]
    (x0, y0), (x1, y1) = low[seen][:, [0, axis]].T, high[seen][:, [0, axis]].T
    outlines = np.array([[x0, y0], [x1, y0], [x1, y1], [x0, y1]]).transpose(2, 0, 1)
    cells = PolyCollection(
        list(outlines), cmap="inferno_r", norm=LogNorm(_FAINTEST, _BOLDEST), ec="0.85", lw=0.2
    )
    widths = run.field("concrete", "crack_width")[seen]
    cells.set_array(np.ma.masked_less(widths, _FAINTEST))
    axes.add_collection(cells)
    strip = run.points[run.parts["frp"].cells].reshape(-1, 3)
    across = strip[:, 1].mean() if axis == 1 else strip[:, 2].max()
    axes.plot([strip[:, 0].min(), strip[:, 0].max()], [across] * 2, color="tab:green", lw=1.5)
    axes.set(xlim=(x0.min(), x1.max()), ylim=(0, y1.max()), ylabel=f"{name} (mm)")
    return cells
