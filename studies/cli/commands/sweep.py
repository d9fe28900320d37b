"""`debond sweep`."""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from studies.cli.conventions import (
    INTERRUPTED,
    NO_ANSWER,
    JsonFlag,
    OutOption,
    SetOption,
    fail,
    print_json,
)

_FAILURES_SHOWN = 10
_READERS = {
    "segment": "read_segment",
    "segment-3d": "read_solid_segment",
    "beam": "read_whole_beam",
    "strip-end": "read_strip_end",
    "solve": "read_body",
}


def sweep(
    file: Annotated[Path, typer.Argument(help="A base case and what to vary, as TOML.")],
    out: OutOption = None,
    overrides: SetOption = None,
    csv: Annotated[Path | None, typer.Option(help="Also export the table as CSV.")] = None,
    workers: Annotated[int | None, typer.Option(help="Cases at once. Default: one a core.")] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this dask scheduler.")
    ] = None,
    timeout: Annotated[float, typer.Option(help="Stop a case after this many seconds.")] = 1800,
    rerun: Annotated[
        str, typer.Option(help="Compute the cases that are: missing, failed (too), or all.")
    ] = "missing",
    as_json: JsonFlag = False,
) -> None:
    """Run a study over many cases. Running it again resumes it."""
    from sectional.inputs import normal_key
    from studies import sweeps
    from studies.cli.printing.output import check_outputs, show
    from studies.sweeps.sweep_file import read_sweep_file

    study = read_sweep_file(file)
    design = study.design(file.parent)
    for name in (normal_key(override.partition("=")[0]) for override in overrides or ()):
        if all(name in case for case in design):
            fail(f"{name}: {file} varies it in every case, so --set would have no effect")
    base = _base_case(study.study, file.parent / study.base if study.base else None, overrides)
    out = out or Path(f"{file.stem}.h5")
    named = [file.parent / name for name in (study.base, study.table) if name]
    check_outputs([out, csv], [file, *named])
    try:
        runs = sweeps.sweep(
            base, design, out=out, workers=workers, executor=scheduler, timeout=timeout, rerun=rerun
        )
    except KeyboardInterrupt:
        fail(f"interrupted; {out} keeps the finished cases. Run again to resume", INTERRUPTED)
    if csv:
        runs.to_csv(csv)
    failures = runs.failures
    for case, row in failures.head(_FAILURES_SHOWN).iterrows():
        inputs = ", ".join(f"{name}={row[name]}" for name in failures.columns[:-2])
        print(f"case {case} ({inputs}) {row['outcome']}: {row['reason']}", file=sys.stderr)
    if len(failures) > _FAILURES_SHOWN:
        print(f"and {len(failures) - _FAILURES_SHOWN} more; --csv lists them all", file=sys.stderr)
    if as_json:
        counts = {"computed": runs.computed, "reused": runs.reused, "failed": runs.failed}
        print_json({"cases": len(runs), **counts, "out": str(out)})
    else:
        show(f"{runs}. Saved in {out}")
    if runs.failed == len(runs):
        fail("no case gave an answer", NO_ANSWER)


def _base_case(study: str, path: Path | None, overrides: list[str] | None) -> Any:
    import sectional
    import studies
    from sectional.inputs import apply_overrides

    if path is None:
        segment = studies.Segment if study == "segment" else studies.SolidSegment
        return segment(**apply_overrides({}, overrides))
    reader = sectional.read_beam if study == "check" else getattr(studies, _READERS[study])
    return reader(path, overrides or ())
