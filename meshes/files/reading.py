"""Choose the reader by the file's name."""

from pathlib import Path

from meshes.errors import ModelError
from meshes.files.abaqus import read_abaqus
from meshes.files.by_gmsh import read_geo, read_msh
from meshes.files.by_meshio import read_other
from meshes.files.by_vtk import SUFFIXES, read_vtk
from meshes.mesh import Mesh

MAX_FILE_BYTES = 500_000_000
_READERS = {".geo": read_geo, ".msh": read_msh, ".inp": read_abaqus}
_READERS |= dict.fromkeys(SUFFIXES, read_vtk)


def read_mesh(path: str | Path) -> Mesh:
    """Read the mesh in the file `path`, with its named groups and its coordinates as they stand.

    The file is gmsh's .geo or .msh, Abaqus's .inp, one of VTK's, or what else meshio reads. The
    mesh's `notes` say what was left out or simplified.

    A .geo file is a script that gmsh runs, and can run other programs: read only those you trust.
    """
    path = Path(path)
    try:
        if not path.is_file():
            raise ModelError("there is no such file")
        if path.stat().st_size > MAX_FILE_BYTES:
            raise ModelError(f"larger than the limit of {MAX_FILE_BYTES // 10**6} MB")
        return _READERS.get(path.suffix.lower(), read_other)(path).to_mesh()
    except ModelError as error:
        raise ModelError(f"{path}: {error}") from None
