"""`debond beam`."""

from pathlib import Path
from typing import Annotated

import typer

from studies.cli.conventions import JsonFlag, OutOption, SetOption
from studies.cli.printing.options import UnitsOption


def beam(
    file: Annotated[Path, typer.Argument(help="A beam file, as TOML.")],
    overrides: SetOption = None,
    out: OutOption = None,
    plot: Annotated[
        Path | None, typer.Option(metavar="PNG", help="Draw the curve, the cracks and the FRP.")
    ] = None,
    animation: Annotated[
        Path | None, typer.Option(metavar="GIF", help="Draw the same, step by step.")
    ] = None,
    samples: Annotated[
        int | None,
        typer.Option(metavar="N", help="Run N beams of scattered strength, and give the median."),
    ] = None,
    units: UnitsOption = "si",
    as_json: JsonFlag = False,
) -> None:
    """Load a whole beam to failure by finite elements, and say how it failed."""
    from rich.console import Console

    from sectional.display.units import unit_system
    from studies.beams.figures import FIGURE_SUFFIXES, require_suffix
    from studies.beams.whole_beam import WholeBeamResult, read_whole_beam
    from studies.cli.printing.output import check_outputs, deliver_analysis

    study = read_whole_beam(file, overrides)
    shown = unit_system(units)
    check_outputs([out, plot, animation], [file])
    for path, suffixes in ((plot, FIGURE_SUFFIXES), (animation, (".gif",))):
        if path:
            require_suffix(path, *suffixes)
    result: WholeBeamResult
    if samples is not None:
        from studies.samples import sample_beam

        result = sample_beam(study, samples)
    else:
        with Console(stderr=True).status("Loading the beam") as status:
            result = study.run(
                lambda deflection, load: status.update(
                    f"{shown.force(load)} at {shown.size(deflection)}"
                )
            )
    more = {"curve": result.curve.tolist(), "energy": result.energy()}
    summary = result.summary() | more | {"warnings": list(result.warnings)}
    files = {out: result.save, plot: result.figure, animation: result.animate}
    deliver_analysis(result, summary, result.describe(units), as_json, files)
