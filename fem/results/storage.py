"""Results as HDF5 files. The layout is in docs/results.md."""

import json
from importlib import metadata
from pathlib import Path
from typing import Any

from fem.results.data import PartResult, ResultData
from meshes import ModelError
from meshes.atomic import replacing

FORMAT = "debond-result"
FORMAT_VERSION = 1


def write_result(result: ResultData, path: Path) -> None:
    import h5py

    # Users' names go in attributes, since HDF5 gives a meaning to "/" in its own.
    def add_arrays(group: Any, arrays: dict[str, Any]) -> None:
        for number, (name, values) in enumerate(arrays.items()):
            group.create_dataset(str(number), data=values, **packing).attrs["name"] = name

    packing = {"compression": "gzip", "compression_opts": 1, "shuffle": True, "fletcher32": True}
    with replacing(path) as draft, draft.open("w+b") as raw, h5py.File(raw, "w") as file:
        file.attrs.update(
            format=FORMAT,
            format_version=FORMAT_VERSION,
            package_version=metadata.version("debond"),
            status=result.status,
            message=result.message,
            peak_of=result.peak_of,
            effort=json.dumps(result.effort),
        )
        file["notes"] = json.dumps(result.notes)
        file.create_dataset("points", data=result.points, **packing)
        file.create_dataset("displacements", data=result.displacements, **packing)
        add_arrays(file.create_group("curves"), result.curves)
        for number, (name, part) in enumerate(result.parts.items()):
            group = file.create_group(f"parts/{number}")
            group.attrs.update(name=name, kind=part.kind)
            group.create_dataset("cells", data=part.cells, **packing)
            add_arrays(group.create_group("fields"), part.fields)


def read_data(path: str | Path) -> ResultData:
    import h5py

    with Path(path).open("rb") as raw:
        try:
            with h5py.File(raw, "r") as file:
                _check_format(file.attrs, path)
                return _read(file)
        except ModelError:
            raise
        except (OSError, KeyError, ValueError, TypeError, RuntimeError):
            raise ModelError(f"{path}: not an HDF5 file, or a truncated or damaged one") from None


def _check_format(attributes: Any, path: str | Path) -> None:
    if (kind := str(attributes.get("format", "unknown"))) != FORMAT:
        raise ModelError(f"{path}: not the result of one analysis; its format is {kind!r}")
    if (version := attributes["format_version"]) > FORMAT_VERSION:
        raise ModelError(
            f"{path}: format version {version} is newer than this release reads "
            f"({FORMAT_VERSION}); upgrade debond"
        )


def _members(group: Any) -> dict[str, Any]:
    members = (group[str(number)] for number in range(len(group)))
    return {member.attrs["name"]: member for member in members}


def _arrays(group: Any) -> dict[str, Any]:
    return {name: member[()] for name, member in _members(group).items()}


def _read(file: Any) -> ResultData:
    return ResultData(
        status=file.attrs["status"],
        message=file.attrs["message"],
        peak_of=file.attrs["peak_of"],
        curves=_arrays(file["curves"]),
        points=file["points"][()],
        displacements=file["displacements"][()],
        parts={
            name: PartResult(group.attrs["kind"], group["cells"][()], _arrays(group["fields"]))
            for name, group in _members(file["parts"]).items()
        },
        effort=json.loads(file.attrs["effort"]),
        notes=json.loads(file["notes"][()]),
    )
