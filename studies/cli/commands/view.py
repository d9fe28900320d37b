"""`debond view`."""

import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from studies.cli.conventions import fail

if TYPE_CHECKING:
    from fem import Result
    from fem.views.probe import Probe

_Names = list[str] | None


def view(
    file: Annotated[Path, typer.Argument(help="A result saved with --out.")],
    field: Annotated[
        str | None, typer.Option(help="What to colour by, such as crack_width or stress_1.")
    ] = None,
    step: Annotated[str, typer.Option(help="A step's number, or peak, or last.")] = "last",
    magnify: Annotated[float | None, typer.Option(help="The factor on displacements.")] = None,
    part: Annotated[_Names, typer.Option(help="Show only this part. Can be repeated.")] = None,
    hide: Annotated[_Names, typer.Option(help="Leave this part out. Can be repeated.")] = None,
    cut: Annotated[
        _Names, typer.Option(help="Keep 'x<100', 'y>20' or the plane 'z=0'. Can be repeated.")
    ] = None,
    between: Annotated[
        tuple[str, str] | None,
        typer.Option(metavar="A B", help="Only the surface between two parts, with B's fields."),
    ] = None,
    cracks: Annotated[
        bool | None, typer.Option(help="Mark the cracks. By default, for crack_width only.")
    ] = None,
    edges: Annotated[bool, typer.Option(help="Draw the cells' edges.")] = True,
    limits: Annotated[
        tuple[float, float] | None, typer.Option(metavar="LOW HIGH", help="Of the colours.")
    ] = None,
    camera: Annotated[
        str | None,
        typer.Option(help="below, above, front, back, left, right, top, bottom, or X,Y,Z."),
    ] = None,
    screenshot: Annotated[
        Path | None, typer.Option(metavar="PNG", help="Draw into this file, with no window.")
    ] = None,
    probe: Annotated[
        tuple[str, str] | None,
        typer.Option(metavar="X,Y,Z X,Y,Z", help="Print the field along this line, or plot it."),
    ] = None,
    csv: Annotated[Path | None, typer.Option(help="Save the probe's values.")] = None,
    vtu: Annotated[Path | None, typer.Option(help="Export the step for ParaView.")] = None,
    series: Annotated[
        Path | None, typer.Option(metavar="PVD", help="Export every step for ParaView.")
    ] = None,
    contents: Annotated[
        bool, typer.Option("--list", help="Print the steps, parts and fields.")
    ] = False,
) -> None:
    """Show a finite-element result in a window or as a picture, probe it, or export it."""
    import fem
    from fem.results.parts import select

    if csv and not probe:
        fail("--csv: saves the values of --probe, which is missing")
    if probe and not field:
        fail("--probe: needs --field")
    result = fem.read_result(file)
    result = result.between(*between) if between else result
    chosen = int(step) if step.removeprefix("-").isdecimal() else step
    if contents:
        print(_contents_text(result))
    if vtu:
        result.export_vtu(vtu, chosen)
    if series:
        result.export_series(series)
    if probe and field:
        hidden = select(result, hide or (), "hide")
        parts = [name for name in select(result, part or "*") if name not in hidden]
        line = result.probe(field, probe[0].split(","), probe[1].split(","), chosen, parts=parts)
        if screenshot:
            line.plot(screenshot)
        if csv:
            line.to_csv(csv)
        if not (screenshot or csv):
            print(_probe_text(line))
    elif screenshot or not (vtu or series or contents):
        result.plot(
            field,
            chosen,
            screenshot=screenshot,
            magnify=magnify,
            parts=part,
            hide=hide or (),
            cut=cut or (),
            cracks=cracks,
            edges=edges,
            limits=limits,
            camera=camera.split(",") if camera and "," in camera else camera,
        )


def _contents_text(result: "Result") -> str:
    from fem.results.parts import extent
    from fem.results.scalars import cell_scalars, point_scalars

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


def _probe_text(probe: "Probe") -> str:
    from fem.results.scalars import label

    heading = label(probe.field)
    rows = zip(probe.distance, probe.values, probe.part, strict=True)
    lines = [f"{x:13.6g}  {value:{len(heading)}.5g}  {part}" for x, value, part in rows]
    return "\n".join([f"distance (mm)  {heading}  part", *lines])
