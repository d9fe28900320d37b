"""Decimal marks and grouped digits: `1.234,5` and `1,234.5` are the same number."""

import functools
import re
from collections.abc import Iterable
from dataclasses import dataclass

from sectional.errors import InputError

NUMERAL = re.compile(r"[+-]?[.,]?\d(?:[\d.,]|[ '](?=\d{3}))*(?:e[+-]?\d+)?", re.IGNORECASE)
_WITH_UNIT = re.compile(rf"({NUMERAL.pattern})( ?[^\W\d_]\S*(?: \S+)?| ?[%'\"])?", re.IGNORECASE)


class Stored(str):
    """A number that a workbook holds as a number, so that its point is decimal."""

    __slots__ = ()


class Percentage(Stored):
    """One that it shows as a percentage, and so holds as a plain ratio."""

    __slots__ = ()


@dataclass(frozen=True)
class Numerals:
    """How one table writes its numbers. `decimal` is None where the table does not show it."""

    decimal: str | None
    allows_grouping: bool

    @classmethod
    def of(cls, cells: Iterable[str], commas_separate: bool, allows_grouping: bool) -> "Numerals":
        marked = {
            found[1]
            for cell in cells
            if ("." in cell or "," in cell)
            and not isinstance(cell, Stored)
            and (found := _WITH_UNIT.fullmatch(cell))
        }
        shown = {marks[0] for numeral in marked if len(marks := _possible_marks(numeral)) == 1}
        if len(shown) == 1:
            mark = shown.pop()
            return cls(mark, allows_grouping or (commas_separate and mark == "."))
        return cls("." if commas_separate and not shown else None, allows_grouping=False)

    def plain(self, cell: str) -> str:
        """The cell with a decimal point and no grouping. Text comes back as it is."""
        found = None if isinstance(cell, Stored) else _WITH_UNIT.fullmatch(cell)
        if not found or not (marks := _possible_marks(found[1])):
            return cell
        numeral, unit = found[1], found[2] or ""
        if "." not in numeral and "," not in numeral:
            mark = "."
        elif marks in (".", self.decimal):
            mark = marks
        elif self.decimal and self.decimal in marks and self._may_read(numeral):
            mark = self.decimal
        else:
            raise InputError(
                f"cannot tell whether the mark in {cell} is a decimal one; use one decimal mark "
                "throughout, and no thousands separators"
            )
        return numeral.translate(str.maketrans(mark, ".", f"{_other(mark)} '")) + unit

    def _may_read(self, numeral: str) -> bool:
        return self.allows_grouping or _other(self.decimal) not in numeral


def _other(mark: str | None) -> str:
    return "," if mark == "." else "."


def _possible_marks(numeral: str) -> str:
    """The decimal marks under which this is a number: `1,5` has one, and `1,500` both."""
    return "".join(mark for mark in ".," if _pattern(mark).fullmatch(numeral))


@functools.cache
def _pattern(decimal: str) -> re.Pattern[str]:
    whole = rf"(?:\d*|[1-9]\d{{0,2}}(?:[{_other(decimal)} ']\d{{3}})+)"
    return re.compile(rf"[+-]?{whole}(?:[{decimal}]\d*)?(?:e[+-]?\d+)?", re.IGNORECASE)
