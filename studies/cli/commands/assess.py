"""`debond assess`."""

from pathlib import Path
from typing import Annotated

import typer

from studies.cli.conventions import JsonFlag, OutOption, SetOption
from studies.cli.printing.options import UnitsOption


def assess(
    file: Annotated[Path, typer.Argument(help="A beam file, with a design table or --moment.")],
    overrides: SetOption = None,
    moment: Annotated[str | None, typer.Option(help='The factored moment: "350 kN m".')] = None,
    units: UnitsOption = "si",
    out: OutOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Hold a given layout of FRP and wraps to ACI 440.2R-17, clause by clause.

    A clause that fails is an answer: the exit status is 0.
    """
    import sectional
    from studies.cli.printing.output import check_outputs, deliver

    check_outputs([out], [file])
    result = sectional.assess(file, overrides, **({"moment": moment} if moment else {}))
    deliver(result.summary(), result.describe(units), out, as_json)
