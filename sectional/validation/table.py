"""A table of beam tests or pull tests."""

import contextlib
import re
from collections import Counter
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Set
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, TypeVar

from sectional.beam.steel import US_SIZE
from sectional.errors import InputError
from sectional.inputs.numerals import Numerals, Percentage
from sectional.inputs.tables import BLANKS, MAX_ROWS, Table, read_table
from sectional.inputs.units import parse_quantity
from sectional.validation.columns import Column, known_field, match_columns, with_known_units
from sectional.validation.fields import FIELDS
from sectional.validation.headers import with_hint
from sectional.validation.rows import Row, beam_test, bond_test, mode_of
from sectional.validation.specimen import BeamTest, BondTest

_UNKNOWN = BLANKS | {"n.a.", "n.r.", "nr", "?"}
_NONE = re.compile(r"[-\u2010-\u2015]+|[/\\]|none|nil", re.IGNORECASE)
# Where "none" says that the beam has no such part. Elsewhere it is as an empty cell.
_AMOUNTS = {
    "frp.thickness",
    *(f"stirrups.{key}" for key in ("area", "diameter", "ratio", "spacing")),
}
_DITTO = {'"', "''", "\u201d", "\u3003", "ditto"}
_FOOTNOTE_MARK = re.compile(r"(?<=\d)(?<!^10) ?[*†‡¹²³⁴-⁹ᵃᵇᶜᵈ]+$")
_LIKE_A_NUMBER = re.compile(r"[-+.,#]?\d.{0,20}")
_SUMMARIES = {"total", "sum", "mean", "average"}

_Item = TypeVar("_Item")


@dataclass(frozen=True)
class SkippedRow:
    """`row` is counted from the top of the file."""

    row: int
    name: str
    reason: str


@dataclass(frozen=True)
class Specimens(Generic[_Item]):
    """What the rows describe. `columns` has the header that each field was read from."""

    tests: list[_Item]
    skipped: list[SkippedRow] = field(default_factory=list)
    columns: dict[str, str] = field(default_factory=dict)
    unused_columns: list[str] = field(default_factory=list)


def read_tests(
    path: str | Path, columns: Mapping[str, str] | None = None, overrides: Iterable[str] = ()
) -> Specimens[BeamTest | BondTest]:
    """A table with a bond length holds pull tests, unless it also has bars and a span."""

    def test(number: int, row: Row, fields: Set[str]) -> BeamTest | BondTest:
        on_span = "bars.0.depth" in fields and fields & {"loading.span", "loading.shear_span"}
        pulled = "bond_length" in fields and not on_span
        return bond_test(row) if pulled else beam_test(row)

    return read_rows(path, columns, overrides, test)


def read_rows(
    path: str | Path,
    columns: Mapping[str, str] | None,
    overrides: Iterable[str],
    build: Callable[[int, Row, Set[str]], _Item],
    *,
    max_rows: int = MAX_ROWS,
    unwanted: Container[str] = (),
) -> Specimens[_Item]:
    """`build` gets a row's number, its values and the table's fields. Its errors skip the row."""
    table = read_table(path, max_rows=max_rows).with_stacked_headers()
    fixed = dict(_fixed_value(override) for override in overrides)
    matched = match_columns(table, columns or {})
    matched = {key: column for key, column in matched.items() if key not in unwanted}
    read = {key: column for key, column in matched.items() if key not in fixed}
    try:
        read = with_known_units(table, read)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    matched = {key: column for key, column in matched.items() if key in read or key in fixed}
    fields = matched.keys() | fixed.keys()
    items, skipped = [], []
    for number, cells in _cells_by_field(table, matched):
        name = str(cells.get("name", "")) or f"row {number}"
        try:
            if table.overflows(number):
                raise InputError("the row has more cells than there are column names")
            if any(
                cell.lower().rstrip(":") in _SUMMARIES for cell in (name, *table.rows[number][:2])
            ):
                raise InputError("a summary of other rows, not a test")
            values = {k: _value(k, cells[k], column, table.numerals) for k, column in read.items()}
            row = {
                key: value
                for key, value in (values | {"name": name} | fixed).items()
                if value is not None
            }
            items.append(build(number, row, fields))
        except InputError as error:
            skipped.append(SkippedRow(number, name, "; ".join(str(error).splitlines())))
    used = {column.index for column in matched.values()}
    unused = [name for index, name in enumerate(table.headers) if name and index not in used]
    if not items:
        reasons = Counter(row.reason for row in skipped)
        usual = max(skipped, key=lambda row: reasons[row.reason], default=None)
        cause = f"row {usual.row}: {usual.reason}" if usual else "no known column holds a number"
        hint = ". These columns were not used, and may need mapping: "
        hint += ", ".join(map(with_hint, unused))
        raise InputError(f"{path}: no row can be used; {cause}{hint if unused else ''}")
    return Specimens(items, skipped, {name: c.header for name, c in matched.items()}, unused)


def _cells_by_field(
    table: Table, columns: Mapping[str, Column]
) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row but the notes, subheadings and repeated headers, which hold no number or mode."""
    numeric = [key for key in columns if FIELDS[key][0] is not None]
    above: dict[str, str] = {}
    for number in table.rows:
        cells = {key: table.cell(number, column.index) for key, column in columns.items()}
        cells |= {key: above[key] for key in above if cells[key].lower() in _DITTO}
        if mode_of(cells.get("mode", "")) or any(
            _LIKE_A_NUMBER.fullmatch(cells[k]) for k in numeric
        ):
            above = cells
            yield number, cells


def _fixed_value(override: str) -> tuple[str, Any]:
    name, separator, text = (part.strip() for part in override.partition("="))
    if not separator:
        raise InputError(f"{override!r}: an override is written key=value")
    return known_field(name), _value(known_field(name), text.strip("\"'"), Column(0, name))


def _value(name: str, cell: str, column: Column, numerals: Numerals | None = None) -> Any:
    """None if the cell gives no value."""
    unit = FIELDS[name][0]
    if cell.lower() in _UNKNOWN:
        return None
    if _NONE.fullmatch(cell):
        return 0.0 if name in _AMOUNTS else None
    if unit is None or (name.endswith("diameter") and US_SIZE.fullmatch(cell)):
        return str(cell)
    factor = 1.0 if isinstance(cell, Percentage) else column.factor or 1.0
    try:
        cell = cell[: mark.start()] if (mark := _FOOTNOTE_MARK.search(cell)) else cell
        cell = numerals.plain(cell) if numerals else cell
        with contextlib.suppress(ValueError):
            return float(cell) * factor
        has_own_unit = not cell[-1:].isdigit() or any(map(str.isalpha, cell))
        return parse_quantity(cell, unit) * (1 if has_own_unit else factor)
    except ValueError as error:
        raise InputError(f"{name}: {error}") from None
