"""Saving a file whole, or not at all."""

import contextlib
import io
import os
import shutil
import time
from pathlib import Path
from typing import TYPE_CHECKING

from sectional.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_RETRY_SECONDS = (0.01, 0.05, 0.2, 0.5, 1.0, 1.0)


def save_bytes(content: bytes, path: str | os.PathLike[str]) -> None:
    """A full disk or a kill leaves an earlier file of this name as it was."""
    path = Path(path)
    draft = path.with_name(f".{path.name}-{os.getpid()}-draft")
    try:
        with draft.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        _replace(draft, path)
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), str(path)) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def _replace(draft: Path, path: Path) -> None:
    """On Windows a file cannot be replaced while a reader or a virus scanner has it open."""
    for pause in (*_RETRY_SECONDS, None):
        try:
            draft.replace(path)
            return
        except PermissionError as error:
            if pause is None:
                cause = f"{error.strerror}; close any program that has it open"
                raise PermissionError(error.errno, cause) from None
            time.sleep(pause)


def save_figure(figure: "Figure", path: str | os.PathLike[str], dpi: int) -> None:
    kind = Path(path).suffix[1:].lower()
    if kind not in figure.canvas.get_supported_filetypes():
        raise InputError(f"{path}: a picture's name must end in its format: .png, .svg or .pdf")
    picture = io.BytesIO()
    figure.savefig(picture, format=kind, dpi=dpi)
    save_bytes(picture.getvalue(), path)
