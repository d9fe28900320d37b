"""`debond design`."""

from pathlib import Path
from typing import Annotated

import typer

from studies.cli.conventions import NO_ANSWER, JsonFlag, OutOption, SetOption
from studies.cli.printing.options import UnitsOption


def design(
    file: Annotated[Path, typer.Argument(help="A beam file, with a design table or --moment.")],
    overrides: SetOption = None,
    moment: Annotated[str | None, typer.Option(help='The factored moment: "350 kN m".')] = None,
    model: Annotated[str | None, typer.Option(help="The intermediate-crack model.")] = None,
    units: UnitsOption = "si",
    out: OutOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Find the FRP and wraps that a factored moment needs, and hold them to ACI 440.2R-17."""
    import sectional
    from studies.cli.printing.output import check_outputs, deliver

    check_outputs([out], [file])
    keys = {key: value for key, value in (("moment", moment), ("model", model)) if value}
    result = sectional.design(file, overrides, **keys)
    deliver(result.summary(), result.describe(units), out, as_json)
    if result.status == "not-feasible":
        raise typer.Exit(NO_ANSWER)
