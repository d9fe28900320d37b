import functools
import io
import shutil
from pathlib import Path

import h5py
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sectional import InputError
from studies import sweeps
from studies.sweeps import read_runs
from studies.sweeps.records import DONE, Outcome
from studies.sweeps.storage.journal import JournalReader, JournalWriter
from studies.sweeps.storage.layout import read_table, write_table

VERSION_1 = Path(__file__).parent / "version-1.h5"
sweep = functools.partial(sweeps.sweep, lambda x: x, x=[1], workers=0, progress=False)


def test_a_version_1_file_still_opens():
    runs = read_runs(VERSION_1)
    assert runs.study == "bar"
    assert runs["length"].tolist() == [0, 2, 4]
    assert runs["outcome"].tolist() == ["failed", "done", "done"]
    assert runs["stiffness"][1:].tolist() == [50, 25]
    assert runs["material"].tolist() == ["steel"] * 3
    assert runs.curves(2)["x"].tolist() == [0, 1, 2, 3, 4]
    assert read_runs(VERSION_1, earlier=True)["length"].tolist() == [0, 2, 4, 1]


def test_a_version_1_file_can_be_added_to(tmp_path):
    path = shutil.copy(VERSION_1, tmp_path)
    sweep(out=path)
    assert read_runs(path, earlier=True).curves(3)["x"].tolist() == [0, 1, 2, 3, 4]


TEXT = st.text(st.sampled_from("ab/.% \0é\udc80"), max_size=3)
SCALARS = [st.booleans(), st.integers(), st.floats(allow_nan=False), TEXT, st.lists(TEXT)]
COLUMN = st.one_of(
    st.lists(values, min_size=3, max_size=3)
    for values in (*SCALARS, *(kind | st.none() for kind in SCALARS), st.one_of(SCALARS))
)


@settings(max_examples=150, deadline=None, derandomize=True)
@given(st.dictionaries(TEXT, COLUMN, max_size=3))
def test_any_names_and_values_come_back_as_they_went_in(columns):
    rows = [{name: column[row] for name, column in columns.items()} for row in range(3)]
    with h5py.File(io.BytesIO(), "w") as root:
        write_table(root, "table", rows)
        assert read_table(root["table"], 3) == rows


def test_a_journal_cut_or_garbled_at_any_byte_keeps_the_entries_before_it(tmp_path):
    path, ends = tmp_path / "journal", []
    writer = JournalWriter(path)
    for key in "abc":
        writer.append(key, Outcome(DONE, curve_shapes={"c": (2,)}), {"c": np.array([1.0, 2.0])})
        ends.append(path.stat().st_size)
    writer.close()
    whole = path.read_bytes()
    for at in range(len(whole)):
        kept = list("abc"[: sum(end <= at for end in ends)])
        for damaged in (whole[:at], whole[:at] + bytes([whole[at] ^ 255]) + whole[at + 1 :]):
            reader = JournalReader(io.BytesIO(damaged))
            assert list(reader.outcomes) == kept
            assert all(reader.curves(key)["c"].tolist() == [1, 2] for key in kept)


def edited(change):
    def edit(path):
        with h5py.File(path, "r+") as root:
            change(root)

    return edit


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda path: path.write_text("my thesis"), "it is not HDF5"),
        (lambda path: path.write_bytes(path.read_bytes()[:9000]), "truncated or damaged"),
        (edited(lambda root: root.pop("results")), "truncated or damaged"),
        (edited(lambda root: root.attrs.pop("format")), "not one written by a sweep"),
        (edited(lambda root: root.attrs.modify("format_version", 2)), "format 2 by a newer"),
    ],
)
def test_an_unusable_file_is_explained_and_never_overwritten(tmp_path, spoil, message):
    path = Path(shutil.copy(VERSION_1, tmp_path))
    spoil(path)
    content = path.read_bytes()
    for use in (read_runs, lambda path: sweep(out=path)):
        with pytest.raises(InputError, match=message):
            use(path)
    assert path.read_bytes() == content


def test_a_temporary_file_goes_with_its_results():
    runs = sweep()
    folder = runs.path.parent
    assert folder.exists()
    del runs
    assert not folder.exists()


def test_a_file_that_this_process_has_open_in_h5py_is_read_and_extended(tmp_path):
    path = tmp_path / "runs.h5"
    run = functools.partial(sweeps.sweep, lambda x: 2 * x, out=path, workers=0, progress=False)
    run(x=[1])
    with h5py.File(path):
        assert read_runs(path)["value"].tolist() == [2]
        assert run(x=[1, 2]).reused == 1


def test_a_file_that_another_program_holds_does_not_end_the_sweep(tmp_path, monkeypatch):
    """Windows refuses to replace such a file. Here it is held from the second case on."""
    path, replace, held = tmp_path / "runs.h5", Path.replace, tmp_path / "held"

    def unless_held(draft, target):
        if held.exists():
            raise PermissionError(13, "Access is denied")
        return replace(draft, target)

    def ramp(n):
        if n == 2:
            held.touch()
        return {"ramp": np.arange(n)}

    monkeypatch.setattr(Path, "replace", unless_held)
    monkeypatch.setattr("meshes.atomic._RETRY_SECONDS", (0, 0))
    monkeypatch.setattr("studies.sweeps.storage.store._SECONDS_BETWEEN_REWRITES", 0)
    monkeypatch.setattr("studies.sweeps.storage.store._SHARE_SPENT_REWRITING", 1e9)
    run = functools.partial(sweeps.sweep, ramp, n=[1, 2, 3, 4], out=path, workers=0, progress=False)
    with pytest.warns(UserWarning, match="another program has"):
        runs = run()
    assert (runs.pending, [len(runs.curves(case)["ramp"]) for case in range(4)]) == (
        0,
        [1, 2, 3, 4],
    )
    with pytest.raises(PermissionError, match="close any program"):
        run()
    held.unlink()
    assert run().reused == 4
    assert not path.with_name("runs.h5.journal").exists()
