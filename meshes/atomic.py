"""Replacing a file so that, at any instant, it is either wholly old or wholly new.

It is in the lowest package so that the solver and the sweeps share it, and a sweep loads no solver.
"""

import contextlib
import os
import shutil
import time
from collections.abc import Callable, Iterator
from pathlib import Path

_RETRY_SECONDS = (0.01, 0.05, 0.2, 0.5, 1.0, 1.0)


def retrying(action: Callable[[], object]) -> None:
    """On Windows a file cannot be replaced or removed while a reader or a virus scanner has it."""
    for pause in _RETRY_SECONDS:
        try:
            action()
            return
        except PermissionError:
            time.sleep(pause)
    try:
        action()
    except PermissionError as error:
        cause = f"{error.strerror}; close any program that has it open"
        raise PermissionError(error.errno, cause, error.filename) from None


@contextlib.contextmanager
def replacing(path: Path, draft: Path | None = None) -> Iterator[Path]:
    """Yield a draft beside `path`, which takes its place once it is complete and on the disk.

    Unless one is named, the draft is this process's own and has the suffix of `path`.
    """
    draft = draft or path.with_name(f".{path.stem}-{os.getpid()}-draft{path.suffix}")
    try:
        draft.touch()
        yield draft
        with draft.open("r+b") as written:
            os.fsync(written.fileno())
        if path.is_file():
            shutil.copymode(path, draft)
        retrying(lambda: draft.replace(path))
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), str(path)) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
    with contextlib.suppress(OSError):  # not every system can sync a folder
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
