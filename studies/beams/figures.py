"""Write a study's figure to a file."""

from pathlib import Path
from typing import TYPE_CHECKING

from meshes.atomic import replacing
from sectional import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FIGURE_SUFFIXES = (".png", ".svg", ".pdf")


def require_suffix(path: Path, *suffixes: str) -> None:
    """Refuse a file name that ends in none of the suffixes."""
    if path.suffix.lower() not in suffixes:
        raise InputError(f"{path}: the name must end in {' or '.join(suffixes)}")


def saved(figure: "Figure", path: str | Path | None, dpi: int) -> "Figure":
    """The figure, after it has been written to `path` if there is one."""
    if path:
        require_suffix(Path(path), *FIGURE_SUFFIXES)
        with replacing(Path(path)) as draft:
            figure.savefig(draft, dpi=dpi)
    return figure
