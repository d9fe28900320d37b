"""The cells of an `.xlsx` workbook. Formulas are never computed: their saved values are read."""

import io
import re
import warnings
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from sectional.errors import InputError
from sectional.inputs.numerals import Percentage, Stored

MAX_UNPACKED_BYTES = 200_000_000
MAX_COLUMNS = 1000

_ZIP, _OLD_EXCEL = b"PK\3\4", b"\xd0\xcf\x11\xe0"
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, LookupError, ValueError, TypeError)
_MERGED = re.compile(rb"<(?:\w+:)?mergeCell\s[^>]*?ref=[\"']([A-Z]+\d+:[A-Z]+\d+)")
_RAISED = str.maketrans("0123456789abcd", "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈ")


class Spanned(str):
    """The text of a merged cell, in a column after its first."""

    __slots__ = ()


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def workbook_rows(content: bytes, path: str | Path) -> Iterator[list[str]]:
    """The rows of the first visible sheet that holds a number. A merged cell fills its range."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked <= MAX_UNPACKED_BYTES:
            with warnings.catch_warnings(action="ignore"):  # of styles, which are not read
                book = openpyxl.load_workbook(
                    io.BytesIO(content), read_only=True, data_only=True, rich_text=True
                )
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            for sheet in sheets:
                sheet.reset_dimensions()  # some programs state them wrongly
            numeric = [s for s in sheets if any(_is_number(v) for row in s.values for v in row)]
            first, *others = numeric or sheets[:1]
            if others:
                warnings.warn(
                    f"{path}: only the sheet {first.title!r} is read, and not "
                    + ", ".join(repr(sheet.title) for sheet in others),
                    stacklevel=2,
                )
            yield from _unmerged_rows(first)
            return
    except (*_DAMAGE, SyntaxError, OSError):
        raise InputError(
            f"{path}: not a readable .xlsx workbook; save it as .xlsx with no password, or as CSV"
        ) from None
    raise InputError(f"{path}: unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB")


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _unmerged_rows(sheet: Any) -> Iterator[list[str]]:
    from openpyxl.utils import range_boundaries

    # openpyxl lists merged cells only if it holds the whole workbook in memory.
    with sheet._get_source() as source:
        ranges = [range_boundaries(found.decode()) for found in _MERGED.findall(source.read())]
    starting = defaultdict(list)
    for left, top, right, bottom in ranges:
        if left <= MAX_COLUMNS:
            starting[top].append((left - 1, min(right, MAX_COLUMNS), bottom))
    merged: list[tuple[int, int, int, str]] = []
    for number, cells in enumerate(sheet.iter_rows(), start=1):
        row = [*map(_text, cells)]
        merged = [span for span in merged if span[2] >= number]
        merged += [(*s, row[s[0]]) for s in starting.pop(number, ()) if any(row[s[0] : s[0] + 1])]
        for left, right, _, text in merged:
            row += [""] * (right - len(row))
            rest = text if isinstance(text, Stored) else Spanned(text)
            row[left:right] = [text, *[rest] * (right - left - 1)]
        yield row


def _text(cell: Any) -> str:
    value = cell.value
    if _is_number(value):
        return (
            Percentage(value) if re.search(r"[0#] ?%", cell.number_format or "") else Stored(value)
        )
    if isinstance(value, list):  # runs of formatted text, in which a raised 1 is a footnote's mark
        return "".join(str(run).translate(_RAISED if _is_raised(run) else {}) for run in value)
    return "" if value is None else str(value)


def _is_raised(run: Any) -> bool:
    return getattr(getattr(run, "font", None), "vertAlign", None) == "superscript"
