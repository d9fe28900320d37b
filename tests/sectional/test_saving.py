import errno
import itertools
import os
from pathlib import Path

import pytest

from sectional.saving import save_bytes


def test_a_full_disk_leaves_the_earlier_file_and_no_draft(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / "result.json"
    save_bytes(b"earlier", path)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match=r"No space.*result\.json"):
        save_bytes(b"later", path)
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"earlier"]


@pytest.mark.parametrize("refusals", [2, 99])
def test_a_file_that_another_program_holds_is_tried_again(tmp_path, monkeypatch, refusals):
    """As on Windows."""
    path, replace, attempts = tmp_path / "result.json", Path.replace, itertools.count()

    def held(draft, target):
        if next(attempts) < refusals:
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(draft, target)

    save_bytes(b"earlier", path)
    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr("time.sleep", lambda _: None)
    if refusals == 2:
        save_bytes(b"later", path)
    else:
        with pytest.raises(PermissionError, match=r"close any program.*result\.json"):
            save_bytes(b"later", path)
    assert [f.read_bytes() for f in tmp_path.iterdir()] == [
        b"later" if refusals == 2 else b"earlier"
    ]
