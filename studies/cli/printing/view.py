"""What `debond view` prints."""

import textwrap

import fem
from fem.results.parts import extent
from fem.results.scalars import cell_scalars, label, point_scalars
from fem.views.probe import Probe


def contents_text(result: fem.Result) -> str:
    lines = [
        f"Steps 0 to {result.step_number('last')}; the highest {result.peak_of} is at step "
        f"{result.step_number('peak')}. Status: {result.status}",
        f"Every part: {', '.join(point_scalars(result))}",
    ]
    lines += [
        f"{name} ({len(part.cells)} {part.kind} cells; {extent(result, [name])}): "
        + ", ".join(cell_scalars(part))
        for name, part in result.parts.items()
    ]
    return "\n".join(textwrap.fill(line, 100, subsequent_indent="    ") for line in lines)


def probe_text(probe: Probe) -> str:
    heading = label(probe.field)
    rows = zip(probe.distance, probe.values, probe.part, strict=True)
    lines = [f"{x:13.6g}  {value:{len(heading)}.5g}  {part}" for x, value, part in rows]
    return "\n".join([f"distance (mm)  {heading}  part", *lines])
