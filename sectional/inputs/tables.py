"""Tables of text cells, from CSV files and workbooks as people save them."""

import csv
import io
import itertools
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from sectional.errors import InputError
from sectional.inputs.files import decode, read_bytes, read_text
from sectional.inputs.numerals import NUMERAL, Numerals, Stored
from sectional.inputs.workbooks import MAX_COLUMNS, Spanned, is_workbook, workbook_rows

MAX_ROWS = 100_000
BLANKS = frozenset({"", "na", "n/a", "#n/a", "nan", "null"})

_SUFFIXES = (".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xls", ".ods")
_SEPARATORS = ",;\t|"
_SAMPLE_ROWS = 200
_COMMON_UNITS = {"mm", "cm", "in", "ft", "mpa", "gpa", "psi", "ksi", "kn", "kip", "mm²", "in²"}
_LOOK_ALIKES = str.maketrans("\u2212\u2019\u2032", "-''", "\u200b\ufeff")
_LOOK_ALIKES |= {full_width: full_width - 0xFEE0 for full_width in range(0xFF01, 0xFF5F)}

_Rows = dict[int, list[str]]


@dataclass(frozen=True)
class Table:
    """`rows` are by their number in the file, counted from 1. Empty rows are left out.

    Cells are as typed; `numerals.plain(cell)` makes one ready for `float`. `groups` has, for each
    column, the heading that spans it in the row above the headers, or an empty text.
    """

    headers: list[str]
    rows: _Rows
    numerals: Numerals
    groups: list[str]
    is_workbook: bool

    def cell(self, row: int, column: int) -> str:
        """Empty past the end of a short row."""
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def overflows(self, row: int) -> bool:
        """Whether a stray separator may have moved the row's cells. A note stands further off."""
        ends_in_note = self.headers[-1] and "" in self.headers[1:]
        return not (self.is_workbook or ends_in_note) and bool(self.cell(row, len(self.headers)))

    def with_stacked_headers(self) -> "Table":
        """For a table of numbers: the full rows of text under the headers join them, and a column
        with no header takes the heading above it.
        """
        headers = [name or group for name, group in zip(self.headers, self.groups, strict=True)]
        rows = dict(self.rows)
        for number, row in itertools.islice(self.rows.items(), min(2, len(rows) - 1)):
            if not (_could_be_names(row) and _filled(row) > _filled(self.headers) / 2):
                break
            headers = _joined(headers, rows.pop(number))
        return replace(self, headers=headers, rows=rows)


def is_table(path: str | Path) -> bool:
    """By its name. Excel saves tables as `.txt` and Notepad beam files, so those are opened."""
    suffix = Path(path).suffix.lower()
    if suffix == ".txt":
        return not re.search(r"^[ \t]*\[+[\w .-]+\]+ *(#.*)?$", read_text(path), re.MULTILINE)
    return suffix in _SUFFIXES


def read_table(path: str | Path, *, max_rows: int = MAX_ROWS, grouping: bool = True) -> Table:
    """Read an `.xlsx`, or text with commas, semicolons, tabs or bars.

    Titles above the header are passed over, and a row of units below it joins the header.
    `grouping` lets `4.500` be 4500 beside `36,5`, for callers that would catch a wrong size.
    """
    content = read_bytes(path)
    if is_workbook(content):
        cells, separator = workbook_rows(content, path), ""
    else:
        text, separator = _with_separator(decode(content, path))
        cells = _text_rows(text, separator, path)
    rows = _filled_rows(cells, max_rows + _SAMPLE_ROWS, path)
    if (start := _header_row(rows)) is None:
        raise InputError(f"{path}: the table needs a row that names each column, above the values")
    headers, groups = rows[start], _groups(rows[start], rows.get(start - 1, []), not separator)
    rows = {number: row for number, row in rows.items() if number > start}
    below = next(iter(rows), 0)
    headers = _joined(headers, rows.pop(below) if _is_unit_row(rows.get(below, [])) else [])
    if not rows:
        raise InputError(f"{path}: the table has column names and no rows")
    if len(rows) > max_rows:
        raise InputError(f"{path}: more than the limit of {max_rows:,} rows")
    body = itertools.chain.from_iterable(rows.values())
    return Table(
        headers, rows, Numerals.of(body, separator == ",", grouping), groups, not separator
    )


def _filled_rows(cells: Iterable[list[str]], most: int, path: str | Path) -> _Rows:
    """Stops just past `most` rows, so that a huge table is refused without being read."""
    rows = {}
    for number, row in enumerate(cells, start=1):
        if any(row[MAX_COLUMNS:]):
            raise InputError(f"{path}: row {number} is past the limit of {MAX_COLUMNS:,} columns")
        if any(row) and any(tidy := [*map(_tidy, row[:MAX_COLUMNS])]):
            rows[number] = tidy
            if len(rows) > most:
                break
    return rows


def _tidy(cell: str) -> str:
    if isinstance(cell, Stored):
        return cell
    spanned = isinstance(cell, Spanned)
    if not cell.isascii():
        # Not NFKC, which would make 35.21 of a 35.2 with a footnote's raised 1.
        cell = unicodedata.normalize("NFC", cell).translate(_LOOK_ALIKES)
    tidy = " ".join(cell.split())
    return Spanned(tidy) if spanned else tidy


def _header_row(rows: _Rows) -> int | None:
    """The fullest row of names above the first full row that holds a number."""
    top = dict(itertools.islice(rows.items(), _SAMPLE_ROWS))
    filled = {number: _filled(row) for number, row in top.items()}
    half = max(filled.values(), default=0) / 2
    full = (number for number in top if filled[number] > half)
    names = itertools.takewhile(lambda number: _could_be_names(top[number]), full)
    return max(names, key=filled.__getitem__, default=None)


def _filled(row: list[str]) -> int:
    return sum(bool(cell) and not isinstance(cell, Spanned) for cell in row)


def _could_be_names(row: list[str]) -> bool:
    """A note beside the names, past an empty cell, may hold a number."""
    has_letters = any(map(str.isalpha, NUMERAL.sub("", " ".join(row))))
    numbers = [place for place, cell in enumerate(row) if NUMERAL.fullmatch(cell)]
    is_aside = (
        numbers and "" in row[1 : numbers[0]] and _filled(row[: numbers[0]]) > 5 * len(numbers)
    )
    return has_letters and bool(is_aside or not numbers)


def _groups(names: list[str], above: list[str], merges_known: bool) -> list[str]:
    """The heading over each name. A text file keeps a merged cell's text in its first column."""
    headings = [""] * len(names) if _filled(above) < 2 else above + [""] * len(names)
    groups, running = [], ""
    for name, heading in zip(names, headings, strict=False):
        if heading or merges_known or not name:
            running = "" if heading == name or not name else heading
        groups.append(running if name or isinstance(heading, Spanned) else heading)
    return groups


def _joined(headers: list[str], below: list[str]) -> list[str]:
    """With the units, or the symbols, of the row below them."""
    cells = [cell.strip("()[]-\u2013 ") for cell in below] + [""] * len(headers)
    joined = (_with_unit(name, cell) for name, cell in zip(headers, cells, strict=False))
    return [unicodedata.normalize("NFKC", str(header)) for header in joined]


def _is_unit_row(row: list[str]) -> bool:
    units = {cell.strip("()[]").lower() for cell in row}
    return not any(map(NUMERAL.fullmatch, row)) and bool(
        units & _COMMON_UNITS or units - {""} == {"-"}
    )


def _with_unit(header: str, unit: str) -> str:
    # A header that is merged with the cell below it stands in both.
    stated = re.search(rf"(^|[\s_(\[]){re.escape(unit)}[)\]]?$", header)
    return header if stated or unit.lower() in ("", "unit", "units") else f"{header} ({unit})"


def _with_separator(text: str) -> tuple[str, str]:
    if declared := re.match(r'"?sep=(.)"?\n', text):
        return "\n" + text[declared.end() :], declared[1]
    sample = text[:100_000].split("\n")[:_SAMPLE_ROWS]
    return text, max(_SEPARATORS, key=lambda separator: _merit(sample, separator))


def _merit(lines: list[str], separator: str) -> tuple[int, bool, int]:
    """The right separator sets the most numbers free under a row of names.

    Commas may be decimal, so they lose a tie with any other mark that splits the names.
    """
    try:
        cells = csv.reader(lines, delimiter=separator, skipinitialspace=True)
        rows = {n: [*map(_tidy, row)] for n, row in enumerate(cells) if any(map(str.strip, row))}
    except csv.Error:
        rows = {}
    if (start := _header_row(rows)) is None:
        return -1, False, 0
    body = (cell for number, row in rows.items() if number > start for cell in row)
    names = sum(map(bool, rows[start]))
    splits = names > 1 and separator != "," and len(rows[max(rows)]) > 1
    return sum(bool(NUMERAL.fullmatch(cell)) for cell in body), splits, names


def _text_rows(text: str, separator: str, path: str | Path) -> Iterator[list[str]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    try:
        yield from reader
    except csv.Error as error:
        raise InputError(
            f"{path}: not a readable table, at line {reader.line_num}: {error}"
        ) from None
