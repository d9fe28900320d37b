"""A digest of the code that computes a case, which is the same from one process to the next.

Code that a worker imports counts by its source files. Code that is sent to the worker (from a
script or a notebook, or a lambda) counts by its bytecode and by every value that it refers to.
"""

import copyreg
import dis
import hashlib
import logging
import sys
from collections.abc import Iterator, Mapping
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

from studies.sweeps.sources import data_digests, dependencies, is_library, locate

# Where decorators keep what matters. Pickling them fails, or differs from run to run.
_DECORATED = {
    "CPUDispatcher": ("py_func", "targetoptions"),
    "_lru_cache_wrapper": ("__wrapped__",),
    "cached_property": ("func",),
    "classmethod": ("__func__",),
    "staticmethod": ("__func__",),
    "property": ("fget",),
}


class Fingerprint:
    """`digest` covers `code` and all that it uses; `contents` leaves out imported source."""

    def __init__(self, code: Any) -> None:
        self.unimportable: set[str] = set()  # modules that must be sent along with the function
        self._modules: set[str] = set()
        self._visited: dict[int, tuple[int, Any]] = {}  # holds each object, so ids stay unique
        self._hash = hashlib.sha256()
        self._add(code)
        self.contents = self._hash.hexdigest()
        self.sources, libraries = dependencies(self._modules)
        self._add(
            [sorted(d.items()) for d in (self.sources, libraries, data_digests(self.sources))]
        )
        self.digest = self._hash.hexdigest()

    def _write(self, *words: Any) -> None:
        self._hash.update(ascii(words).encode())

    def _add(self, value: Any) -> None:
        kind = type(value)
        if value is None or value is ... or kind in (bool, int, float, complex, str, bytes):
            self._write(value)
        elif kind is tuple:
            self._write("tuple", len(value))
            for item in value:
                self._add(item)
        elif kind in (set, frozenset):
            self._add(("set", *sorted(value, key=repr)))
        elif id(value) in self._visited:
            self._write("again", self._visited[id(value)][0])
        else:
            self._visited[id(value)] = len(self._visited), value
            self._add(self._parts(value))

    def _parts(self, value: Any) -> tuple[Any, ...]:
        if type(value) is list:
            return "list", *value
        if type(value) is dict:
            return "dict", *value.items()
        if type(value) is np.ndarray and not value.dtype.hasobject:
            return str(value.dtype), value.shape, hashlib.sha256(value.tobytes()).digest()
        if isinstance(value, ModuleType):
            imported = self._importable(value.__name__)
            return (value.__name__,) if imported else _members(vars(value))
        if isinstance(value, CodeType):
            names = value.co_names, value.co_varnames, value.co_freevars
            return value.co_code, value.co_exceptiontable, value.co_consts, names
        if self._found_by_name(value):
            # The bytecode too, in case the file was edited after this process imported it.
            return value.__module__, value.__qualname__, getattr(value, "__code__", None)
        if isinstance(value, FunctionType):
            return self._function_parts(value)
        if isinstance(value, type):
            return value.__name__, value.__bases__, _members(vars(value))
        if isinstance(value, logging.Logger):
            return ("logger",)
        if inner := _DECORATED.get(type(value).__name__):
            return tuple(getattr(value, attribute, None) for attribute in inner)
        return self._pickled_parts(value)

    def _function_parts(self, function: FunctionType) -> tuple[Any, ...]:
        used = {}
        for instruction in _instructions(function.__code__):
            name = instruction.argval
            if instruction.opname == "IMPORT_NAME":
                self._modules.add(name or function.__globals__.get("__package__") or "")
            elif (
                instruction.opname in ("LOAD_GLOBAL", "LOAD_NAME") and name in function.__globals__
            ):
                used[name] = function.__globals__[name]
        cells = [cell.cell_contents for cell in function.__closure__ or ()]
        return function.__code__, function.__defaults__, function.__kwdefaults__, cells, used

    def _pickled_parts(self, value: Any) -> tuple[Any, ...]:
        try:
            reducer: Any = copyreg.dispatch_table.get(type(value))
            reduced = reducer(value) if reducer else value.__reduce_ex__(4)
        except TypeError:  # a stream, say: if it cannot be sent either, the sweep says so
            return type(value), dict(value) if isinstance(value, Mapping) else None
        if isinstance(reduced, str):
            return type(value), reduced
        return tuple(list(part) if isinstance(part, Iterator) else part for part in reduced)

    def _importable(self, module: str) -> bool:
        if is_library(module.partition(".")[0]) or locate(module):
            self._modules.add(module)
            return True
        if module != "__main__" and module in sys.modules:
            self.unimportable.add(module)
        return False

    def _found_by_name(self, value: Any) -> bool:
        module, name = getattr(value, "__module__", None), getattr(value, "__qualname__", None)
        if not isinstance(module, str) or not isinstance(name, str):
            return False
        found = sys.modules.get(module)
        for part in name.split("."):
            found = getattr(found, part, None)
        builtin_type = isinstance(value, type) and module == "builtins"
        return builtin_type or (found is value and self._importable(module))


def _members(namespace: Mapping[str, Any]) -> tuple[Any, ...]:
    """Methods and constants, without the bookkeeping that Python and pydantic keep beside them."""
    return tuple(
        (name, member)
        for name, member in sorted(namespace.items())
        if isinstance(member, FunctionType) or not name.startswith(("__", "_abc_"))
    )


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _instructions(constant)
