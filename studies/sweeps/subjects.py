"""What can be swept, a function or a study, and its inputs and results as plain data."""

import dataclasses
import functools
import inspect
import math
from collections.abc import Callable, Iterator, Mapping
from enum import Enum
from pathlib import Path, PurePath
from typing import Any

import numpy as np

from studies.sweeps.fingerprint import Fingerprint

# Scalars, curves, and why the case failed ("" if it did not).
Answer = tuple[dict[str, Any], dict[str, np.ndarray], str]

# As with --set, the keys of these tables can be given by their plain names.
_CHOICE_TABLES = ("strip_end", "segment", "beam")


class FunctionSubject:
    """Takes keyword arguments; returns a number, a dict of scalars and arrays, or a result."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.code = function
        self.name = getattr(function, "__name__", type(function).__name__)
        self.defaults: dict[str, Any] = {}
        self.required: list[str] = []
        self.names: list[str] | None = None  # None: it accepts any
        try:
            parameters = list(inspect.signature(function).parameters.values())
        except (TypeError, ValueError):
            return
        named = [p for p in parameters if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)]
        if not any(p.kind == p.VAR_KEYWORD for p in parameters):
            self.names = [p.name for p in named]
        self.required = [p.name for p in named if p.default is p.empty]
        self.defaults = {
            p.name: p.default for p in named if isinstance(p.default, int | float | str | None)
        }

    def knows(self, name: str) -> bool:
        return self.names is None or name in self.names

    def inputs(self, changes: dict[str, Any]) -> dict[str, Any]:
        return self.defaults | changes

    def refused_inputs(self, changes: dict[str, Any]) -> dict[str, Any]:
        return self.inputs(changes)

    def evaluate(self, changes: dict[str, Any]) -> Answer:
        return _answer(self.code(**changes))


class StudySubject:
    """A pydantic model or dataclass, which `run` analyses; by default, its own method does."""

    def __init__(self, study: Any, run: Callable[[Any], Any] | None = None, name: str = "") -> None:
        self.study, self.run = study, run or type(study).run
        self.name = name or type(study).__name__
        self.required: list[str] = []
        objects: list[Any] = []
        self._base = dict(_columns(study, "", objects))
        self.code = (type(study), self.run, *objects)
        tables = (name.rsplit(".", n)[0] for name in self._base for n in range(name.count(".") + 1))
        self.names = list(dict.fromkeys(tables))
        self._mesh_digest = functools.cache(_mesh_digest)

    def __getstate__(self) -> dict[str, Any]:
        return {"study": self.study, "run": self.run, "names": self.names}  # all that a worker uses

    def knows(self, name: str) -> bool:
        """Our own inputs take keys that are no field, such as a material's, and check them."""
        name = self._dotted(name)
        return (name.partition(".")[0] if hasattr(self.study, "with_keys") else name) in self.names

    def inputs(self, changes: dict[str, Any]) -> dict[str, Any]:
        """Every input and setting, defaults included. Raises ValueError if the study refuses."""
        study = self._changed(changes)
        found = dict(_columns(study, "", []))
        if isinstance(mesh := getattr(study, "mesh", None), Path):
            found["mesh_digest"] = self._mesh_digest(mesh)
        given = {self._dotted(name): value for name, value in changes.items()}
        return found | {
            name: value
            for name, value in given.items()
            if name not in found and not isinstance(value, dict)
        }

    def refused_inputs(self, changes: dict[str, Any]) -> dict[str, Any]:
        return self._base | {self._dotted(name): value for name, value in changes.items()}

    def evaluate(self, changes: dict[str, Any]) -> Answer:
        return _answer(self.run(self._changed(changes)))

    def _dotted(self, name: str) -> str:
        places = (name, *(f"{table}.{name}" for table in _CHOICE_TABLES))
        return next((place for place in places if place in self.names), name)

    def _changed(self, changes: dict[str, Any]) -> Any:
        return _with_keys(self.study, {self._dotted(name): x for name, x in changes.items()})


Subject = FunctionSubject | StudySubject


def _mesh_digest(path: Path) -> str:
    """Of the mesh as it is read, since its file may include others."""
    from meshes import read_mesh

    return Fingerprint(read_mesh(path)).contents[:16]


def _fields(value: Any) -> dict[str, Any] | None:
    """Those of a pydantic model or a dataclass; None for anything else."""
    if hasattr(type(value), "model_fields"):
        # pydantic leaves a float's default of 100 an integer, which would make it another case.
        floats = {n for n, field in type(value).model_fields.items() if field.annotation is float}
        return {name: float(x) if name in floats else x for name, x in value}
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    return None


def _columns(value: Any, name: str, objects: list[Any]) -> Iterator[tuple[str, Any]]:
    """Each input under its dotted name. What no column can hold, such as a mesh or the class of a
    user's material, is added to `objects`, and counts as part of the code.
    """
    parts: Any = _fields(value)
    if parts is not None:
        objects.append(type(value))
    elif isinstance(value, Mapping) and value:
        parts = value
    elif isinstance(value, list | tuple) and any(_fields(item) is not None for item in value):
        parts = dict(enumerate(value))
    else:
        try:
            yield name, plain(name, value)
        except TypeError:
            objects.append(value)
            yield name, type(value).__name__
        return
    prefix = name and f"{name}."
    for key, item in parts.items():
        if hasattr(item, "kernel") and (constants := _fields(item)) is not None:
            # As in a body file, a material's constants stand in the table that uses it.
            objects.append(type(item))
            yield f"{prefix}{key}", type(item).__name__
            named = {f"{key}.{n}" if n in parts else n: x for n, x in constants.items()}
            yield from _columns(named, name, objects) if named else ()
        else:
            yield from _columns(item, f"{prefix}{key}", objects)


def _with_keys(study: Any, changes: dict[str, Any]) -> Any:
    """A copy with changes, where `frp.area` reaches into the part named `frp`."""
    if hasattr(study, "with_keys"):
        return study.with_keys(changes)
    direct = {name: value for name, value in changes.items() if "." not in name}
    nested: dict[str, dict[str, Any]] = {}
    for name in changes.keys() - direct.keys():
        part, rest = name.split(".", 1)
        nested.setdefault(part, {})[rest] = changes[name]
    if isinstance(study, list | tuple):
        items = (direct.get(str(i), item) for i, item in enumerate(study))
        return type(study)(
            _with_keys(item, nested[str(i)]) if str(i) in nested else item
            for i, item in enumerate(items)
        )
    parts = study if isinstance(study, dict) else _fields(study) or {}
    direct |= {part: _with_keys(parts[part], inner) for part, inner in nested.items()}
    if isinstance(study, dict):
        return study | direct
    if hasattr(study, "replace"):
        return study.replace(**direct)
    if hasattr(study, "model_validate"):
        return study.model_validate(dict(study) | direct)
    return dataclasses.replace(study, **direct)


def _answer(returned: Any) -> Answer:
    if not hasattr(returned, "summary"):
        is_number = isinstance(returned, float | np.floating)
        no_number = returned is None or (is_number and not math.isfinite(returned))
        return *_split(returned), f"the function returned {returned}" if no_number else ""
    if getattr(returned, "status", None) == "interrupted":  # the solver caught Ctrl-C
        raise KeyboardInterrupt
    scalars, curves = _split(returned.summary())
    more = getattr(returned, "curves", {})
    curves |= _split(more() if callable(more) else more)[1]
    if getattr(returned, "succeeded", True):
        return scalars, curves, ""
    return scalars, curves, getattr(returned, "message", "") or "the study gave no answer"


def plain(name: str, value: Any) -> Any:
    """`value` in JSON's types, or a TypeError that names it."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, Enum):
        value = value.value
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if isinstance(value, PurePath):
        return str(value)
    if isinstance(value, list | tuple):
        return [plain(name, item) for item in value]
    if isinstance(value, Mapping):
        return {str(key): plain(name, item) for key, item in value.items()}
    raise TypeError(
        f"{name}: cannot store a {type(value).__name__}; use numbers, text, or lists of them"
    )


def _flatten(nested: Mapping[Any, Any], prefix: str = "") -> dict[str, Any]:
    """`{"frp": {"area": 40}}` as `{"frp.area": 40}`."""
    flat = {}
    for key, value in nested.items():
        if isinstance(value, Mapping) and value:
            flat.update(_flatten(value, f"{prefix}{key}."))
        else:
            flat[f"{prefix}{key}"] = value
    return flat


def _split(returned: Any) -> tuple[dict[str, Any], dict[str, np.ndarray]]:
    """Sort what a case returned into scalars and numeric arrays. A bare one is named `value`."""
    scalars, curves = {}, {}
    named = _flatten(returned) if isinstance(returned, Mapping) else {"value": returned}
    for name, value in named.items():
        if isinstance(value, list | tuple) or getattr(value, "ndim", 0) > 0:
            array = _numeric(value)
            if array is not None:
                curves[name] = array
                continue
        scalars[name] = plain(name, value)
    return scalars, curves


def _numeric(sequence: Any) -> np.ndarray | None:
    try:
        array = np.asarray(sequence)
    except ValueError:  # ragged
        return None
    return array.astype("<f8") if array.dtype.kind in "biuf" else None
