"""A strip end's stresses, transfer and cracks, as one figure."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

import fem
from fem.views.figure import NotebookFigure
from studies.beams.loading import load_deflection
from studies.beams.strip_end.stresses import COMPONENTS, GrooveStresses, Transfer

_FROM_THE_END = "Distance from the strip's end (mm)"
# The crack widths that the colours span, mm.
_FAINTEST, _BOLDEST = 0.01, 1.0


def draw_overview(
    run: fem.Result,
    stresses: GrooveStresses,
    transfer: Transfer,
    step: int,
    choices: dict[str, Any],
    title: str,
) -> Figure:
    """The stresses are those of `step`. `choices` are the keys of the [strip_end] table."""
    cracks, zones = choices["analysis"] == "cracking", list(stresses.along)
    deflection, loads = (load_deflection(run) / [1, 1e3]).T
    length = transfer.length(choices["transferred_share"])
    rows = [[f"along {zone}", f"end {zone}"] for zone in zones] + [["transfer", "curve"]]
    heights = [1.0] * len(rows) + [0.85, 0.6] * cracks
    rows += [["side", "side"], ["soffit", "soffit"]] * cracks
    figure = NotebookFigure(figsize=(10, 0.5 + 2.5 * sum(heights)), layout="constrained")
    panels = figure.subplot_mosaic(rows, height_ratios=heights)  # type: ignore[arg-type]
    figure.suptitle(f"{title}; concrete next to the adhesive", parse_math=False)
    reach, load = 2.5 * length if length else stresses.position[-1], f"{loads[step]:.1f} kN"
    for zone in zones:
        along, end = panels[f"along {zone}"], panels[f"end {zone}"]
        _draw_stresses(
            along, end, stresses, zone, loads[: step + 1], choices["gauge_length"], reach
        )
        along.set_title(f"Groove's {zone.replace('_', ' ')}, under {load}", fontsize="medium")
    panels[f"end {zones[0]}"].legend(ncols=3, fontsize="small", title="x along, y up, z across")
    _draw_transfer(panels["transfer"], transfer, length, reach)
    panels["curve"].plot(deflection, loads, color="dimgray")
    panels["curve"].plot(deflection[step], loads[step], "o")
    panels["curve"].set(xlabel="Midspan deflection (mm)", ylabel="Total load (kN)", xlim=0, ylim=0)
    if cracks:
        _draw_cracks(panels["side"], run, 1, "Side")
        colours = _draw_cracks(panels["soffit"], run, 2, "Soffit")
        panels["soffit"].set_xlabel("Distance from the support, up to midspan (mm)")
        label = "Crack width, last step (mm)"
        figure.colorbar(colours, ax=[panels["side"], panels["soffit"]], label=label, pad=0.01)
    return figure


def _draw_stresses(
    along: Axes,
    end: Axes,
    stresses: GrooveStresses,
    zone: str,
    loads: np.ndarray,
    gauge: float,
    reach: float,
) -> None:
    """`loads` are in kN, up to the step that is drawn."""
    shown = (stresses.position > -reach / 4) & (stresses.position <= reach)
    along.plot(stresses.position[shown], stresses.along[zone][len(loads) - 1, shown])
    along.axvspan(0, gauge, color="0.92")
    along.set(xlabel=_FROM_THE_END, ylabel="Stress (MPa)")
    end.plot(loads, stresses.at_end[zone][: len(loads)], label=COMPONENTS)
    end.set(xlabel="Total load (kN)", ylabel="Stress (MPa)", xlim=0)
    end.set_title(f"Mean over the strip's last {gauge:g} mm", fontsize="medium")
    for axes in (along, end):
        axes.axhline(0, color="0.6", lw=0.5, zorder=0)


def _draw_transfer(axes: Axes, transfer: Transfer, length: float | None, reach: float) -> None:
    shown = transfer.position <= reach
    axes.plot(transfer.position[shown], 1e3 * transfer.force[shown], "k", label="uncracked")
    endless = 1e3 * transfer.endless_force[shown]
    axes.plot(transfer.position[shown], endless, "k:", label="if the strip had no end")
    if length:
        axes.axvline(length, color="tab:red", lw=1, label=f"transfer length, {length:.0f} mm")
    axes.set(xlabel=_FROM_THE_END, ylabel="Strip force (N per kN of load)", xlim=0, ylim=0)
    axes.legend(fontsize="small", loc="lower right")


def _draw_cracks(axes: Axes, run: fem.Result, axis: int, name: str) -> PolyCollection:
    """The concrete that is seen from the side (`axis` is y) or from below (z)."""
    sight = 3 - axis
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
