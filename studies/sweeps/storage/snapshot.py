"""Reading a sweep file together with its journal. Safe while a sweep is writing them."""

import contextlib
import functools
import io
from collections.abc import Iterator
from pathlib import Path

import h5py
import numpy as np

from sectional import InputError
from studies.sweeps.records import MAX_CASES, Case, Outcome
from studies.sweeps.storage.journal import JournalReader, journal_of
from studies.sweeps.storage.layout import FORMAT, FORMAT_VERSION, read_column, read_table, user_name

_SIGNATURE = b"\x89HDF\r\n\x1a\n"


class Snapshot(contextlib.ExitStack):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path
        try:
            self._open()
        except BaseException:
            self.close()
            raise

    def _open(self) -> None:
        # The journal first: a writer replaces the HDF5 file before it drops the journal.
        try:
            journal = self.enter_context(journal_of(self._path).open("rb"))
        except FileNotFoundError:
            journal = io.BytesIO()  # type: ignore[assignment]
        # As a plain file: HDF5 refuses a path that this process has open with other options.
        file = self.enter_context(self._path.open("rb"))
        if file.read(len(_SIGNATURE)) != _SIGNATURE:
            raise InputError(f"{self._path}: not a sweep file: it is not HDF5")
        with self._reading():
            self._root = root = self.enter_context(h5py.File(file, "r"))
            if str(root.attrs.get("format")) != FORMAT:
                raise InputError(f"{self._path}: an HDF5 file, but not one written by a sweep")
            if (version := int(root.attrs["format_version"])) > FORMAT_VERSION:
                raise InputError(
                    f"{self._path}: written in format {version} by a newer debond; "
                    f"this one reads up to format {FORMAT_VERSION}. Upgrade debond"
                )
            self.study = str(root.attrs["study"])
            self._count = len(root["cases/key"])
            if self._count > 10 * MAX_CASES:
                raise ValueError(f"it claims {self._count:,} cases")
            self._keys = read_column(root["cases/key"], self._count)
            self._journal = JournalReader(journal)
            self.journalled = self._journal.outcomes

    def cases(self) -> list[Case]:
        with self._reading():
            root, count = self._root, self._count
            versions = read_column(root["versions"], len(root["versions"]))
            inputs, results = read_table(root["inputs"], count), read_table(root["results"], count)
            cases = []
            for row, entry in enumerate(read_table(root["cases"], count)):
                outcome = self.journalled.get(entry["key"]) or Outcome(
                    entry["outcome"],
                    entry["reason"],
                    entry["seconds"],
                    versions[entry["versions"]],
                    results[row],
                    self._shapes(row),
                )
                cases.append(Case(entry["key"], entry["position"], inputs[row], outcome))
            return cases

    def curves(self, key: str) -> dict[str, np.ndarray]:
        if key in self.journalled:
            return self._journal.curves(key)
        with self._reading():
            row, curves = self._rows[key], {}
            for name, shape in self._shapes(row).items():
                values, offsets, _ = self._curve_index[name]
                curves[name] = values[offsets[row] : offsets[row + 1]].reshape(shape)
            return curves

    @functools.cached_property
    def _rows(self) -> dict[str, int]:
        return {key: row for row, key in enumerate(self._keys)}

    @functools.cached_property
    def _curve_index(self) -> dict[str, tuple[h5py.Dataset, np.ndarray, np.ndarray]]:
        return {
            user_name(link): (group["values"], group["offsets"][()], group["shapes"][()])
            for link, group in self._root["curves"].items()
        }

    def _shapes(self, row: int) -> dict[str, tuple[int, ...]]:
        return {
            name: tuple(size for size in shapes[row].tolist() if size >= 0)
            for name, (_, _, shapes) in self._curve_index.items()
            if shapes[row, 0] >= 0
        }

    @contextlib.contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except (OSError, LookupError, ValueError, TypeError, AttributeError, RuntimeError) as error:
            raise InputError(f"{self._path}: the file is truncated or damaged ({error})") from None
