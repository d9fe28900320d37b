"""A whole beam's curve, cracks and FRP, as one figure or as an animation."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from PIL import Image

import fem
from fem.views.figure import NotebookFigure
from meshes.atomic import replacing
from studies.beams.beam import BeamInputs, frp_part
from studies.beams.figures import require_suffix
from studies.beams.loading import load_deflection
from studies.beams.whole_beam.failure import PlaneDebonding, crushed_cells
from studies.beams.whole_beam.fields import ConcreteFields, FrpProfile

# Cracks are drawn from the first width, and boldest from the second, mm.
_FAINTEST, _BOLDEST = 0.02, 0.5
_MOST_FRAMES = 30


def draw_overview(beam: BeamInputs, run: fem.Result, title: str, peak: str) -> Figure:
    """The highest load, labelled `peak`, and the last step."""
    return _draw(
        beam, run, title, {peak: run.step_number("peak"), "last step": run.step_number("last")}
    )


def write_animation(beam: BeamInputs, run: fem.Result, title: str, path: Path) -> None:
    """A GIF, with frames at even deflections."""
    require_suffix(path, ".gif")
    deflection = load_deflection(run)[:, 0]
    even = np.searchsorted(
        np.maximum.accumulate(deflection), np.linspace(0, deflection.max(), _MOST_FRAMES)
    )
    frames = []
    for step in sorted({*even, run.step_number("peak"), len(deflection) - 1}):
        figure = _draw(beam, run, title, {f"step {step}": int(step)})
        canvas = FigureCanvasAgg(figure)
        figure.set_dpi(80)
        canvas.draw()
        frames.append(Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB"))
    times = [200] * (len(frames) - 1) + [2000]
    with replacing(path) as draft:
        frames[0].save(draft, save_all=True, append_images=frames[1:], duration=times, loop=0)


def _draw(beam: BeamInputs, run: fem.Result, title: str, steps: dict[str, int]) -> Figure:
    """The axes' limits are those of the whole run, so that frames line up."""
    has_frp, curve = "frp" in run.parts, load_deflection(run)
    heights = [1.5, *[1.0] * len(steps), *[0.9] * 2 * has_frp]
    figure = NotebookFigure(figsize=(9, 1.8 * sum(heights)))
    loads, *others = figure.subplots(len(heights), height_ratios=heights)
    figure.subplots_adjust(0.13, 0.5 / sum(heights) / 1.8, 0.97, 0.95, hspace=0.45)
    loads.set_title(title, parse_math=False)
    loads.plot(curve[:, 0], curve[:, 1] / 1e3, color="dimgray")
    loads.set(xlabel="Midspan deflection (mm)", ylabel="Total load (kN)", xlim=0, ylim=0)
    for number, (label, step) in enumerate(steps.items()):
        loads.plot(curve[step, 0], curve[step, 1] / 1e3, "o", color=f"C{number}", label=label)
        _draw_cracks(others[number], run, step)
        _mark_failure(others[number], beam, run, step)
        others[number].set_ylabel(f"Cracks,\n{label}", color=f"C{number}")
    loads.legend(loc="lower right")
    if has_frp:
        _draw_frp(others[-2], others[-1], run, list(steps.values()))
    for axes in others:
        axes.set_xlim(run.points[:, 0].min(), run.points[:, 0].max())
    others[-1].set_xlabel("Distance from the support, up to midspan (mm)")
    figure.align_ylabels()
    return figure


def _draw_cracks(axes: Axes, run: fem.Result, step: int) -> None:
    fields = ConcreteFields(run)
    for name, part in run.parts.items():
        if "axial_strain" in part.fields and not name.endswith("hook"):
            colour = "tab:green" if "frp" in name else "lightsteelblue"
            axes.add_collection(LineCollection(list(run.points[part.cells]), colors=colour, lw=1))
    widths = fields.at("crack_width", step)
    columns, rows = np.nonzero(widths >= _FAINTEST)
    corners = np.column_stack([fields.x[columns], fields.y[rows]])
    sizes = np.column_stack([np.diff(fields.x)[columns], np.diff(fields.y)[rows]])
    along = fields.at("crack_normal", step)[columns, rows, ::-1] * [-1, 1]
    reach = along * np.linalg.norm(along * sizes, axis=1)[:, None] / 2
    strokes = (corners + sizes / 2)[:, None] + np.stack([-reach, reach], axis=1)
    boldness = 0.4 + 2 * np.minimum(widths[columns, rows] / _BOLDEST, 1)
    axes.add_collection(LineCollection(list(strokes), colors="black", linewidths=boldness))
    axes.set_ylim(-0.04 * fields.y[-1], fields.y[-1])


def _mark_failure(axes: Axes, beam: BeamInputs, run: fem.Result, step: int) -> None:
    """Mark what the rules for the failure mode see. A crack that slides is not wide, so the
    cracks alone would not show a cover that has sheared off.
    """
    fields, cover, bond = ConcreteFields(run), [], []
    for field, frp in beam.frp_layers.items():
        part = frp_part(field)
        debonding = PlaneDebonding(beam, run, fields, part, frp)
        cells = run.points[run.parts[part].cells]
        in_cover = cells.copy()
        in_cover[..., 1] = debonding.parting_levels(step)[:, None]
        cover_parted, bond_lost = debonding.parted(step)
        cover += list(in_cover[cover_parted])
        bond += list(cells[bond_lost])
    for lines, colour, label in ((cover, "orange", "cover parted"), (bond, "magenta", "bond lost")):
        if lines:
            axes.add_collection(LineCollection(lines, colors=colour, lw=6, label=label, zorder=0))
    columns, rows = np.nonzero(crushed_cells(beam, fields, step))
    if len(rows):
        x, y = ((v[i] + v[i + 1]) / 2 for v, i in ((fields.x, columns), (fields.y, rows)))
        axes.plot(x, y, "s", color="tab:red", markersize=3, label="crushed")
    if cover or bond or len(rows):
        axes.legend(loc="upper left", fontsize="small")


def _draw_frp(strains: Axes, stresses: Axes, run: fem.Result, steps: list[int]) -> None:
    for step in steps:
        profile = FrpProfile.of(run, "frp", step)
        strains.plot(profile.position, 1e6 * profile.strain)
        stresses.plot(profile.position, profile.bond_stress)
    parts = run.parts
    every_strain = 1e6 * parts["frp"].fields["axial_strain"]
    largest = 1.05 * np.abs(parts["frp_bond"].fields["bond_stress"]).max() or 1.0
    limits = every_strain.min(), 1.05 * every_strain.max() or 1.0
    strains.set(ylabel="FRP strain\n(microstrain)", ylim=limits)
    stresses.set(ylabel="Bond stress\n(MPa)", ylim=(-largest, largest))
