"""`debond check`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from studies.cli.conventions import JsonFlag, OutOption, SetOption, fail
from studies.cli.printing import options


def check(
    file: Annotated[Path, typer.Argument(help="A beam file, or a table of beams: CSV or .xlsx.")],
    overrides: SetOption = None,
    mapping: options.MapOption = None,
    form: options.FormOption = "mean",
    law: options.LawOption = None,
    crack_spacing: options.CrackSpacingOption = None,
    use: options.UseOption = None,
    ignore: options.IgnoreOption = None,
    equation: options.EquationOption = None,
    explain: Annotated[
        bool, typer.Option("--explain", help="Add each model's source, equation and numbers.")
    ] = False,
    units: options.UnitsOption = "si",
    out: OutOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Find how a beam fails, and at what load, by every closed-form model."""
    import sectional
    from sectional.checking.check import check_blocks, explanation_blocks
    from sectional.display.blocks import Description
    from sectional.display.units import unit_system
    from sectional.inputs.tables import is_table
    from sectional.models.catalogue import models_with
    from studies.cli.printing.output import check_outputs, deliver

    check_outputs([out], [file, *(equation or ())])
    system = unit_system(units)
    equations = [sectional.read_equation(path) for path in equation or ()]
    choices: dict[str, Any] = {"form": form, "law": law, "crack_spacing": crack_spacing}
    choices |= {"use": use or (), "ignore": ignore or (), "equations": equations}

    def explained(result: sectional.Check) -> Description:
        models = models_with(equations) if explain else ()
        return Description([*check_blocks(result, system), *explanation_blocks(result, models)])

    if is_table(file):
        columns = options.mapped_columns(mapping)
        table = sectional.check_table(file, columns=columns, overrides=overrides, **choices)
        each = [explained(checked.check) for checked in table.beams] if explain else []
        text = "\n\n".join(map(str, [table.describe(units), *each]))
        # The summary of a large table is slow to build, and text does not need it.
        needed = as_json or (out and out.suffix.lower() != ".csv")
        deliver(table.summary() if needed else {}, text, out, as_json, table.records(), units)
        return
    if mapping:
        fail(f"--map: it names the columns of a table, and {file} is a beam file")
    result = sectional.check(sectional.read_beam(file, overrides), **choices)
    summary = result.summary()
    deliver(summary, explained(result), out, as_json, summary["models"], units)
