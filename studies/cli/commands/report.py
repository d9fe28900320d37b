"""`debond report`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from studies.cli.conventions import NO_ANSWER, JsonFlag, SetOption, fail, print_json, warn
from studies.cli.printing import options


def report(
    file: Annotated[Path, typer.Argument(help="A beam file.")],
    out: Annotated[
        Path | None, typer.Option(help="The page to write; else NAME.html, in this folder.")
    ] = None,
    of: Annotated[
        str, typer.Option(help="What to report: check, assess, design or rate.")
    ] = "check",
    overrides: SetOption = None,
    units: options.UnitsOption = "si",
    finite_elements: Annotated[
        bool, typer.Option("--fe", help="Run the finite-element segment, and add its pictures.")
    ] = False,
    form: options.FormOption = "mean",
    law: options.LawOption = None,
    crack_spacing: options.CrackSpacingOption = None,
    use: options.UseOption = None,
    ignore: options.IgnoreOption = None,
    equation: options.EquationOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Write a calculation report: one HTML page, to read, print and sign."""
    from studies.cli.printing.output import check_outputs, require_answer, show
    from studies.report import calculation_report

    out = out or Path(f"{file.stem}.html")
    check_outputs([out], [file, *(equation or ())])
    if out.suffix.lower() not in (".html", ".htm"):
        fail(f"{out}: the report is a page, so end its name in .html; print that to get a PDF")
    page = calculation_report(
        file,
        overrides,
        of=of,
        units=units,
        finite_elements=finite_elements,
        form=form,
        law=law,
        crack_spacing=crack_spacing,
        use=use or (),
        ignore=ignore or (),
        equations=equation or (),
    )
    page.save(out)
    segment = page.segment
    if as_json:
        found = {
            "governing": page.check and asdict(page.check.governing),
            "segment": segment and segment.summary(),
            "result": page.result and page.result.summary(),
        }
        print_json({"report": str(out), **found, "warnings": page.warnings})
    else:
        show(f"Wrote {out}")
    for warning in page.warnings:
        warn(warning)
    if segment:
        require_answer(segment)
    if getattr(page.result, "status", None) == "not-feasible":
        fail("no amount of this FRP is enough; the page shows the strongest", NO_ANSWER)
