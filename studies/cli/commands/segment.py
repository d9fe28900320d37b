"""`debond segment`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from studies.cli.conventions import JsonFlag, OutOption, SetOption
from studies.cli.printing.options import UnitsOption


def segment(
    file: Annotated[Path, typer.Argument(help="A beam file or a segment file, as TOML.")],
    overrides: SetOption = None,
    out: OutOption = None,
    units: UnitsOption = "si",
    as_json: JsonFlag = False,
    solid: Annotated[
        bool, typer.Option("--3d", help="Model the bars and grooves across the width; slower.")
    ] = False,
) -> None:
    """Find the debonding strain, and a beam's failure load, by the finite-element segment model."""
    from sectional.display.units import unit_system
    from studies.beams.segment import read_segment
    from studies.beams.segment.study import omission_warnings
    from studies.cli.printing.output import check_outputs, deliver_analysis

    if solid:
        from studies.beams.segment.solid import read_solid_segment
    study = read_solid_segment(file, overrides) if solid else read_segment(file, overrides)
    unit_system(units)
    check_outputs([out], [file])
    result = study.run()
    result = replace(result, warnings=(*omission_warnings(study), *result.warnings))
    summary = result.summary() | {"warnings": list(result.warnings)}
    deliver_analysis(result, summary, result.describe(units), as_json, {out: result.save})
