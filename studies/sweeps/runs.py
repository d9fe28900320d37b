"""The results of a sweep, as a pandas table."""

import json
from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sectional import InputError
from studies.sweeps.csv_export import write_csv
from studies.sweeps.records import DONE, EARLIER_SWEEP, PENDING, Case
from studies.sweeps.storage.snapshot import Snapshot


class Runs:
    """The cases of a sweep.

    `table` has one row a case: its `inputs`, its `results`, then `outcome`, `reason` and
    `case_seconds`, in N, mm and MPa. `computed` and `reused` count the work of the call that
    returned this object; `failed` and `pending` count the cases with no answer.
    """

    def __init__(self, path: Path, study: str, cases: Sequence[Case], computed: int = 0) -> None:
        self.path, self.study, self.computed = path, study, computed
        outcomes = [case.outcome for case in cases]
        status = {
            "outcome": pd.Series([outcome.state for outcome in outcomes]),
            "reason": pd.Series([outcome.reason for outcome in outcomes]),
            "case_seconds": pd.Series([outcome.seconds for outcome in outcomes]),
        }
        inputs = _columns([case.inputs for case in cases], "input_", status)
        results = _columns([outcome.results for outcome in outcomes], "result_", status | inputs)
        self.inputs, self.results = list(inputs), list(results)
        self.table = pd.DataFrame(inputs | results | status)
        # Cases from earlier sweeps are numbered on from the latest sweep's.
        numbers = np.array([case.position for case in cases])
        earlier = numbers == EARLIER_SWEEP
        numbers[earlier] = numbers.max() + 1 + np.arange(earlier.sum())
        self.table.index = pd.Index(numbers, name="case")
        self._keys = dict(zip(numbers.tolist(), (case.key for case in cases), strict=True))
        self.pending = sum(outcome.state == PENDING for outcome in outcomes)
        self.failed = sum(outcome.state not in (DONE, PENDING) for outcome in outcomes)
        self.reused = len(cases) - computed - self.pending
        texts = dict.fromkeys(outcome.versions for outcome in outcomes)
        self.versions: list[dict[str, str]] = [json.loads(text) for text in texts if text != "{}"]

    @property
    def varied(self) -> list[str]:
        """The inputs that differ between cases."""
        return [name for name in self.inputs if self.table[name].map(repr).nunique() > 1]

    @property
    def failures(self) -> pd.DataFrame:
        """The varied inputs, outcome and reason of each case that failed, crashed or timed out."""
        failed = ~self.table["outcome"].isin([DONE, PENDING])
        return self.table.loc[failed, [*self.varied, "outcome", "reason"]]

    def curves(self, case: int) -> dict[str, np.ndarray]:
        """The arrays of the row numbered `case` in the table's index, read from the file."""
        if case not in self._keys:
            raise InputError(f"case: the table has no case {case!r}")
        with Snapshot(self.path) as snapshot:
            return snapshot.curves(self._keys[case])

    def to_csv(self, path: str | PathLike[str]) -> None:
        """Write the table to `path`. Text that a spreadsheet would run gets a leading `'`."""
        if Path(path).resolve() == self.path:
            raise InputError(f"{path}: this is the sweep file itself; give the CSV another name")
        write_csv(self.table, path)

    def __len__(self) -> int:
        return len(self.table)

    def __getitem__(self, column: Any) -> Any:
        return self.table[column]

    def __repr__(self) -> str:
        pending = f", {self.pending} pending" if self.pending else ""
        return (
            f"{len(self)} cases of {self.study}: {self.computed} computed, "
            f"{self.reused} reused{pending}; {self.failed} failed"
        )

    def _repr_html_(self) -> str:
        return self.table[[*self.varied, *self.results, "outcome"]].to_html(max_rows=30)


def read_runs(path: str | PathLike[str], *, earlier: bool = False) -> Runs:
    """Open the sweep file at `path`, finished or not.

    It gives the cases of the latest sweep. With `earlier`, it adds those that other sweeps left in
    the file, which may come from other settings or other code.
    """
    path = Path(path).expanduser().resolve()
    with Snapshot(path) as snapshot:
        cases = [case for case in snapshot.cases() if earlier or case.position != EARLIER_SWEEP]
        return Runs(path, snapshot.study, cases)


def _columns(
    rows: list[dict[str, Any]], prefix: str, taken: dict[str, pd.Series]
) -> dict[str, pd.Series]:
    """A name that is taken gets the prefix, unless its column only repeats the other."""
    columns: dict[str, pd.Series] = {}
    for name in dict.fromkeys(name for row in rows for name in row):
        column = pd.Series([row.get(name) for row in rows])
        given = column.notna()
        if not given.any():
            column = pd.Series(np.nan, index=column.index)
        if name in taken and column[given].tolist() == taken[name][given].tolist():
            continue
        while name in taken or name in columns:
            name = prefix + name
        columns[name] = column
    return columns
