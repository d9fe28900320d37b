"""The one writer of a sweep file.

HDF5 does not survive a kill in the middle of an update, so the file is never updated. Each case
is appended to a journal, and now and then a new file, holding both, takes the old one's place.
"""

import contextlib
import time
from collections.abc import Iterator
from pathlib import Path

import filelock
import numpy as np

from meshes.atomic import replacing, retrying
from sectional import InputError
from studies.sweeps.records import EARLIER_SWEEP, PENDING, Case, Outcome
from studies.sweeps.storage.journal import JournalWriter, journal_of
from studies.sweeps.storage.layout import write_hdf5
from studies.sweeps.storage.snapshot import Snapshot

_SECONDS_BETWEEN_REWRITES = 5.0
_SHARE_SPENT_REWRITING = 0.02  # rewrites thin out as the file grows: time per case stays level


@contextlib.contextmanager
def sole_writer(path: Path) -> Iterator[None]:
    """Hold a lock that the operating system releases however the process ends."""
    if not path.parent.is_dir():
        raise InputError(f"{path}: the folder {path.parent} does not exist")
    lock = filelock.FileLock(path.with_name(f".{path.name}.lock"))
    try:
        lock.acquire(blocking=False)
    except filelock.Timeout:
        raise InputError(f"{path}: another sweep is writing to this file") from None
    try:
        yield
    finally:
        lock.release()


class Store:
    """Use inside `sole_writer`. Opening gives each of `cases` the outcome that the file has."""

    def __init__(self, path: Path, study: str, cases: list[Case]) -> None:
        self.path, self._study = path, study
        self._journal_path = journal_of(path)
        self._journal: JournalWriter | None = None
        self._cases = list(cases)
        self._next_rewrite = time.monotonic() + _SECONDS_BETWEEN_REWRITES
        self._is_saved = False
        self.known: set[str] = set()  # keys that the file had when it was opened
        if not path.exists() or path.stat().st_size == 0:
            path.unlink(missing_ok=True)
            self._journal_path.unlink(missing_ok=True)  # left from a file that the user deleted
            return
        with Snapshot(path) as snapshot:
            stored = {case.key: case for case in snapshot.cases()}
        before = {key: case.position for key, case in stored.items()}
        self.known = set(stored)
        for case in cases:
            if earlier := stored.pop(case.key, None):
                case.outcome = earlier.outcome
        for case in stored.values():
            if case.outcome.state != PENDING:
                case.position = EARLIER_SWEEP
                self._cases.append(case)
        same_cases = before == {case.key: case.position for case in self._cases}
        self._is_saved = same_cases and not self._journal_path.exists()

    def begin(self, due: list[Case]) -> None:
        """Write the plan. Cases to be computed again are pending, even if this run is cut short."""
        self.save()
        for case in due:
            if case.outcome.state != PENDING:
                case.outcome, self._is_saved = Outcome(), False
        self.save()

    def record(self, case: Case, outcome: Outcome, curves: dict[str, np.ndarray]) -> None:
        self._is_saved = False
        try:
            self._journal = self._journal or JournalWriter(self._journal_path)
            self._journal.append(case.key, outcome, curves)
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(self.path)) from None
        if time.monotonic() > self._next_rewrite:
            self.try_to_save()

    def try_to_save(self) -> bool:
        """False if another program keeps the file open. The journal then goes on growing."""
        started, saved = time.monotonic(), True
        try:
            self.save()
        except PermissionError:
            saved = False
        pause = (time.monotonic() - started) / _SHARE_SPENT_REWRITING
        self._next_rewrite = time.monotonic() + max(pause, _SECONDS_BETWEEN_REWRITES)
        return saved

    def save(self) -> None:
        """Fold the journal into the HDF5 file, and bring each case up to date with it."""
        self.close()
        if self._is_saved:
            return
        # The draft's name is fixed, so the next run clears away what a killed one left.
        partial = self.path.with_name(f"{self.path.name}.partial")
        with replacing(self.path, partial), contextlib.ExitStack() as stack:
            file = stack.enter_context(partial.open("w+b"))
            old = stack.enter_context(Snapshot(self.path)) if self.path.exists() else None
            for case in self._cases:
                case.outcome = old.journalled.get(case.key, case.outcome) if old else case.outcome
            write_hdf5(file, self._study, self._cases, old.curves if old else lambda _: {})
        retrying(lambda: self._journal_path.unlink(missing_ok=True))
        self._is_saved = True

    def close(self) -> None:
        if self._journal:
            self._journal.close()
            self._journal = None
