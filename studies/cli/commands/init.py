"""`debond init`."""

from pathlib import Path
from typing import Annotated

import typer

from studies.cli.conventions import JsonFlag, fail, print_json


def init(
    file: Annotated[Path | None, typer.Argument(help="The file to write; else beam.toml.")] = None,
    technique: Annotated[str, typer.Option(help="nsm-strip, nsm-bar or bonded.")] = "nsm-strip",
    units: Annotated[str, typer.Option(help="Write the example in si or us units.")] = "si",
    out: Annotated[Path | None, typer.Option(help="The same as FILE.")] = None,
    as_json: JsonFlag = False,
    from_mesh: Annotated[
        Path | None, typer.Option(help="Write a body file for this mesh instead: body.toml.")
    ] = None,
) -> None:
    """Write a commented beam file, or body file, to start from. It never replaces a file."""
    from sectional.beam.starter import starter_file
    from sectional.inputs.tables import is_table
    from studies.cli.printing.output import show

    if file and out:
        fail("name the file once: either as FILE or with --out")
    noun = "body" if from_mesh else "beam"
    path = file or out or Path()
    if path.is_dir():
        path /= f"{noun}.toml"
    if path.suffix.lower() != ".txt" and is_table(path):
        fail(f"{path}: a {noun} file is TOML, so end its name in .toml")
    if from_mesh:
        from studies.body.starter import starter_body

        if (technique, units) != ("nsm-strip", "si"):
            fail("--technique and --units are for a beam file, and do not go with --from-mesh")
        text, advice = (
            starter_body(from_mesh, path.parent),
            "Read it through, then run: debond solve",
        )
    else:
        text, advice = starter_file(technique, units), "Put your beam in it, then run: debond check"
    try:
        with path.open("x", encoding="utf-8") as new:
            new.write(text)
    except FileExistsError:
        fail(f"{path}: this file exists, and is left as it is; give another name")
    if as_json:
        print_json({"file": str(path)})
    else:
        show(f"Wrote {path}. {advice} {path}")
