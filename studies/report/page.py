"""Check a beam, and fill the page."""

import datetime
import hashlib
import importlib.metadata
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import jinja2

from sectional import Beam, Check, InputError, moment_curvature
from sectional.analysis.moment_curvature import landmarks
from sectional.beam.beam import split_task
from sectional.beam.description import input_tables
from sectional.checking.check import by_model, check_case, model_row
from sectional.checking.choices import Choices
from sectional.checking.prediction import Prediction
from sectional.display.units import unit_system
from sectional.inputs.files import read_bytes
from sectional.inputs.overrides import as_list
from sectional.inputs.tables import is_table
from sectional.models.catalogue import Equation
from sectional.saving import save_bytes
from studies.report.calculations import calculation
from studies.report.curves import BARE, curve_chart
from studies.report.section_drawing import section_drawing
from studies.report.span_drawing import span_drawing

if TYPE_CHECKING:
    from studies.segment import SegmentResult

_CURVE_POINTS = 120


@dataclass(frozen=True)
class Report:
    """`segment` is the finite-element result, if one was asked for.

    `warnings` say what was asked for and is not on the page.
    """

    html: str = field(repr=False)
    check: Check = field(repr=False)
    segment: "SegmentResult | None" = field(repr=False)
    warnings: tuple[str, ...]

    def save(self, path: str | Path) -> None:
        save_bytes(self.html.encode(errors="replace"), path)

    def _repr_html_(self) -> str:
        # In a frame, so that the page's styles leave the notebook alone.
        frame = '<iframe sandbox srcdoc="{{ page }}" width="100%" height="700"></iframe>'
        return _templates().from_string(frame).render(page=self.html)


def calculation_report(
    beam: Beam | str | Path,
    overrides: Iterable[str] | None = (),
    *,
    units: str = "si",
    finite_elements: bool = False,
    form: str = "mean",
    law: str | None = None,
    crack_spacing: float | str | None = None,
    use: str | Iterable[str] = (),
    ignore: str | Iterable[str] = (),
    equations: Equation | Iterable[Equation] = (),
) -> Report:
    """The report on a beam, or a beam file. The keywords from `form` on are those of `check`.

    `finite_elements` runs the segment model too, with the file's `[segment]` table.
    """
    shown, overrides = unit_system(units), as_list(overrides)
    beam, source, segment_choices = _read(beam, overrides)
    choices = Choices.of(form, law, crack_spacing, use, ignore, equations)
    case = choices.case(beam)
    result = check_case(case, choices)

    part = None
    if finite_elements:
        from studies.report.finite_elements import segment_part

        spacing = {"crack_spacing": case.crack_spacing} if case.crack_spacing else {}
        part = segment_part(beam, segment_choices | spacing, shown)

    sections = {"With FRP, perfectly bonded": beam} if beam.frp else {}
    curves = {
        label: moment_curvature(section, law=law or "aci", points=_CURVE_POINTS)
        for label, section in (sections | {BARE: beam.unstrengthened()}).items()
    }
    by_id = {model.id: model for model in choices.models}
    # The models that decide the result come first, from the least load up.
    ordered = sorted(result.models, key=lambda found: _place(found, result))
    html = (
        _templates()
        .get_template("report.html")
        .render(
            beam=beam,
            result=result,
            case=case,
            units=shown,
            source=source,
            choices={
                "Overrides": overrides,
                "Models chosen": choices.use,
                "Modes left out": choices.ignore,
            },
            version=importlib.metadata.version("debond"),
            date=datetime.date.today().isoformat(),
            section_drawing=section_drawing(beam, shown),
            span_drawing=span_drawing(beam, shown, result.governing.position),
            inputs=input_tables(beam, shown),
            assumed=by_model((found.id, text) for found in result.models for text in found.assumed),
            warnings=by_model(
                (found.id, text) for found in result.models for text in found.warnings
            ),
            skipped=by_model((model.id, model.reason) for model in result.skipped),
            rows=[(found, model_row(found, result, shown)) for found in ordered],
            calculations=[calculation(by_id[found.id], case, found, shown) for found in ordered],
            chart=curve_chart(curves, result.governing.moment, shown),
            landmarks={label: landmarks(curve, shown) for label, curve in curves.items()},
            part=part,
        )
    )
    missing = (f"no pictures: {part.no_pictures}",) if part and part.no_pictures else ()
    return Report(html, result, part.result if part else None, missing)


def _read(
    beam: Beam | str | Path, overrides: list[str]
) -> tuple[Beam, dict[str, str], dict[str, Any]]:
    """The beam, what identifies its file, and the file's `[segment]` table."""
    if isinstance(beam, Beam):
        if overrides:
            raise InputError("overrides: they apply to a file, not to a beam")
        return beam, {}, {}
    if is_table(beam):
        raise InputError(f"{beam}: a report is on one beam file; `debond check` takes a table")
    tables, segment_choices = split_task(beam, overrides, "segment")
    source = {"name": Path(beam).name, "digest": hashlib.sha256(read_bytes(beam)).hexdigest()}
    return Beam.model_validate(tables), source, segment_choices


def _place(found: Prediction, result: Check) -> tuple[bool, bool, float]:
    return found is not result.governing, found.id not in result.recommended, found.load


def _templates() -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.PackageLoader("studies.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
