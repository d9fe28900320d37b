"""Which column of a table of tests holds which field, and in what unit."""

import contextlib
import statistics
import warnings
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sectional.errors import InputError
from sectional.inputs.model import suggestion
from sectional.inputs.tables import Table
from sectional.validation.fields import FIELDS, OTHER_UNITS, RESULTS
from sectional.validation.headers import (
    Meaning,
    is_usual_case,
    meaning,
    named_field,
    plain,
    splits,
    unit_factor,
)

_SHORTEST_SHEAR_SPAN = 0.6  # of the height, for the median of a table
_STRONGEST_IN_TENSION = 20.0  # MPa, of concrete


@dataclass(frozen=True)
class Column:
    """`factor` turns a bare number into N, mm and MPa. It is None if no unit is stated."""

    index: int
    header: str
    factor: float | None = None


def known_field(name: str) -> str:
    if (field := named_field(name)) is None:
        raise InputError(f"{name}: not a field of a table of tests; {suggestion(name, FIELDS)}")
    return field


def match_columns(table: Table, chosen: Mapping[str, str]) -> dict[str, Column]:
    """By field. `chosen` gives a field's header, then perhaps its unit: `Ef [GPa]`."""
    columns = {
        known_field(name): _chosen_column(known_field(name), text, table)
        for name, text in chosen.items()
    }
    taken = {column.index for column in columns.values()}
    claims = defaultdict(list)
    for index, found in _meanings(table).items():
        if index not in taken and found.field not in columns:
            header = table.headers[index]
            order = found.rank, not is_usual_case(header, found.field)
            claims[found.field].append((order, Column(index, header, found.factor)))
    matched = {}
    for field, rivals in claims.items():
        (order, first), *others = sorted(rivals, key=lambda rival: rival[0])
        if others and others[0][0] == order:
            raise InputError(
                f"{field}: both {first.header!r} and {others[0][1].header!r} could hold it; "
                "map one to it"
            )
        matched[field] = first
    height = (matched | columns).get("section.height")
    return {f: c for f, c in matched.items() if not _is_namesake(table, c, height)} | columns


def _is_namesake(table: Table, column: Column, height: Column | None) -> bool:
    """Some tables use `a` for the FRP's end distance, and `ft` for its strength."""
    symbol = plain(splits(column.header)[0][0])
    if symbol not in ("a", "ft"):
        return False
    size = _median(table, column) * (column.factor or 1)
    if symbol == "ft":
        return size > _STRONGEST_IN_TENSION
    return bool(
        height and size < _SHORTEST_SHEAR_SPAN * _median(table, height) * (height.factor or 1)
    )


def with_known_units(table: Table, columns: Mapping[str, Column]) -> dict[str, Column]:
    """Less the columns with no unit whose values cannot be in N, mm and MPa. If the rows need one
    of those, the table is refused.
    """
    flags = {}
    for field, column in columns.items():
        if column.factor is None and field in OTHER_UNITS:
            low, high, unit = OTHER_UNITS[field]
            if low < _median(table, column) < high:
                flags[field] = f'--map "{field}={column.header} ({unit})"'
    advice = (
        "some columns have no unit, and their values do not look like N, mm, MPa or plain ratios. "
        f"State each unit in its header or, if these are right, add {' '.join(flags.values())}"
    )
    result = next((field for field in RESULTS if field in columns), None)
    if flags.keys() & {result, "concrete.modulus", "bars.0.modulus", "frp.modulus"}:
        raise InputError(advice)
    if flags:
        warnings.warn(f"{advice}. Until then they are not used", stacklevel=2)
    return {field: column for field, column in columns.items() if field not in flags}


def _median(table: Table, column: Column) -> float:
    """Of the bare numbers other than zero; 0 if there are none."""
    numbers = []
    for row in table.rows:
        with contextlib.suppress(ValueError):
            numbers.append(float(table.numerals.plain(table.cell(row, column.index))))
    return statistics.median([number for number in numbers if number > 0] or [0])


def _meanings(table: Table) -> dict[int, Meaning]:
    """A heading that spans columns counts where a header alone says nothing, or is not alone."""
    letters = "".join(header[:1] for header in table.headers)
    any_case = letters.islower() or letters.isupper()
    alone = [meaning(header, "", any_case) for header in table.headers]
    counts = Counter(found.field for found in alone if found)
    meanings = {}
    for index, (header, group, found) in enumerate(
        zip(table.headers, table.groups, alone, strict=True)
    ):
        if group and group != header and (not found or counts[found.field] > 1):
            found = meaning(header, group, any_case)
        if found:
            meanings[index] = found
    return meanings


def _chosen_column(field: str, text: str, table: Table) -> Column:
    for name, unit in [(text, ""), *_names_and_units(text)]:
        if not (found := _columns_named(name, table)):
            continue
        header = table.headers[found[0]]
        if len(found) > 1:
            raise InputError(f"{field}: the column {header!r} appears twice")
        try:
            factor = unit_factor(field, unit) if unit else _own_factor(field, header)
        except ValueError as error:
            raise InputError(f"{field}: in {text!r}, {error}") from None
        return Column(found[0], header, factor)
    raise InputError(f"{field}: there is no column {text!r}; {suggestion(text, table.headers)}")


def _names_and_units(text: str) -> Sequence[tuple[str, str]]:
    """The name may have brackets of its own: `M_u (test) (kN m)`."""
    name, bracket, unit = text.replace("[", "(").rpartition("(")
    return [(text[: len(name)], unit.strip(")] "))] * bool(bracket) + splits(text)


def _columns_named(name: str, table: Table) -> list[int]:
    """By header, or by heading and header. Letter case counts only where it tells two apart."""
    labels = [(h, f"{group} {h}") for h, group in zip(table.headers, table.groups, strict=True)]
    for case in (True, False):
        wanted = plain(name, case)
        found = [i for i, texts in enumerate(labels) if wanted in (plain(t, case) for t in texts)]
        if wanted and found:
            return found
    return []


def _own_factor(field: str, header: str) -> float | None:
    """The factor of a unit that ends a header, if one does."""
    if (found := meaning(header)) and FIELDS[found.field][0] == FIELDS[field][0]:
        return found.factor
    for _, unit in reversed(_names_and_units(header)):
        with contextlib.suppress(ValueError):
            if unit:
                return unit_factor(field, unit)
    return None
