"""The span with its loads, FRP and wraps, to scale."""

import matplotlib.style
import numpy as np
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.patches import Polygon, Rectangle

from sectional import Beam
from sectional.beam.wraps import Wraps
from sectional.display.units import Units
from studies.report.drafting import dimension, sheet
from studies.report.svg import CONCRETE, FRP, INK, STEEL, STYLE, WRAP, inline_svg


def span_drawing(
    beam: Beam, units: Units, critical_position: float | None = None, loaded: bool = True
) -> Markup:
    """`critical_position` (mm) gets a dashed line. The loads are drawn if it is `loaded`."""
    with matplotlib.style.context(STYLE):
        figure, axes = sheet(8.6, 4.0)
        loading, height = beam.loading, beam.section.height
        span, gap = loading.span, loading.span / 32
        body = Rectangle((-gap, 0), span + 2 * gap, height, fc=CONCRETE, ec=INK, linewidth=0.9)
        axes.add_patch(body)
        for bars in beam.bars:
            axes.plot([-gap / 2, span + gap / 2], [bars.depth] * 2, color=STEEL, linewidth=1)
        for frp in beam.frp_layers.values():
            ends = [frp.end_distance, span - frp.end_distance]
            axes.plot(ends, [beam.depth_of(frp)] * 2, c=FRP, linewidth=2.2, solid_capstyle="butt")
        for x in (0, span):
            foot = height + 0.7 * gap
            axes.add_patch(Polygon([(x, height), (x - gap / 2, foot), (x + gap / 2, foot)], fc=INK))
        if loaded:
            _draw_loads(axes, beam, gap)
        if critical_position is not None:
            axes.plot([critical_position] * 2, [0, height + gap / 2], "--", color=INK, lw=0.9)
        line = height + 1.2 * gap if beam.frp else height + 1.6 * gap
        if beam.frp:
            end = beam.frp.end_distance
            length = units.position.precisely(span - 2 * end)
            dimension(axes, (end, line), (span - end, line), "", FRP)
            text = f"FRP, {length} long, ending {units.size.precisely(end)} from each support"
            axes.text(span / 2, line + 0.3 * gap, text, color=FRP, ha="center", va="top")
            line += 2 * gap
        dimension(axes, (0, line), (span, line), units.position.precisely(span))
        for index, wraps in enumerate(beam.wraps):
            reach = wraps.height_on(beam.section)
            for start, _ in wraps.edges:
                for left in {start, span - start - wraps.width}:
                    corner = left, height - reach
                    axes.add_patch(
                        Rectangle(corner, wraps.width, reach, color=WRAP, alpha=0.4, lw=0.5)
                    )
            level = line + (0.4 + 0.6 * index) * gap
            axes.text(span / 2, level, wraps_label(wraps, units), c=WRAP, ha="center", va="top")
        if loading.kind == "four-point":
            text = units.position.precisely(loading.shear_span)
            dimension(axes, (0, -0.7 * gap), (loading.shear_span, -0.7 * gap), text)
        return inline_svg(figure, "span", "The span, with its loads, FRP and wraps")


def wraps_label(wraps: Wraps, units: Units) -> str:
    size, many = units.size.precisely, wraps.count > 1
    scheme = {"u": "U-wrap", "sides": "two-sided wrap", "full": "full wrap"}[wraps.scheme]
    return (
        f"At each end {wraps.count} {scheme}{'s' * many}, {size(wraps.width)} wide"
        + f" at {size(wraps.pitch)} centres" * many
        + f", {wraps.plies} \N{MULTIPLICATION SIGN} {size(wraps.thickness)} thick, "
        f"from {size(wraps.edges[0][0])} to {size(wraps.edges[-1][1])}"
    )


def _draw_loads(axes: Axes, beam: Beam, gap: float) -> None:
    loading = beam.loading
    places, text = {
        "four-point": ([loading.shear_span, loading.span - loading.shear_span], "P/2"),
        "three-point": ([loading.span / 2], "P"),
        "uniform": (np.linspace(0, loading.span, 21).tolist(), ""),
    }[loading.kind]
    tail = -gap * (1.5 if text else 0.9)
    arrow = {"arrowstyle": "-|>", "color": INK, "shrinkA": 0, "shrinkB": 0, "linewidth": 0.9}
    for x in places:
        axes.annotate("", (x, 0), (x, tail), arrowprops=arrow)
        axes.text(x, tail - 0.15 * gap, text, ha="center")
    axes.plot([0, loading.span], [tail, tail], color=INK, linewidth=0 if text else 0.9)
    if not text:
        axes.text(loading.span / 2, tail - 0.25 * gap, "P in all", ha="center")
