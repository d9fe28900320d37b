"""Which source files and libraries a module depends on, found without importing anything."""

import ast
import functools
import hashlib
import importlib.metadata
import importlib.util
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

# Tracked by their text even when installed, since a version number can lag behind the solver.
_OWN_PACKAGES = ("fem", "meshes", "sectional", "studies")


def locate(module: str) -> Path | None:
    """The file, or the package's folder, that a fresh process would import as `module`."""
    top, *rest = module.split(".")
    if top in ("", "__main__"):
        return None
    specs = (
        finder.find_spec(top, None) for finder in sys.meta_path if hasattr(finder, "find_spec")
    )
    spec = next(filter(None, specs), None)
    if spec is None:
        return None
    if not spec.submodule_search_locations:
        return Path(spec.origin) if spec.origin and not rest else None
    for root in spec.submodule_search_locations:
        path = Path(root).joinpath(*rest)
        file = path.with_name(f"{path.name}.py")
        if file.is_file() and not (path / "__init__.py").is_file():
            return file
        if path.is_dir():
            return path
    return None


@functools.cache
def is_library(top: str) -> bool:
    """Whether a top-level package is Python's own or installed, and so known by its version."""
    if top in sys.stdlib_module_names:
        return True
    path = None if top in _OWN_PACKAGES else locate(top)
    return path is not None and not {"site-packages", "dist-packages"}.isdisjoint(path.parts)


def source_digest(module: str) -> str | None:
    """A digest of a module's text, or of all the modules in a package."""
    path = locate(module)
    if path is None:
        return None
    digest = hashlib.sha256()
    for name, file in _files(module, path):
        digest.update(name.encode() + b"\0" + file.read_bytes().replace(b"\r\n", b"\n") + b"\0")
    return digest.hexdigest()


def dependencies(modules: Iterable[str]) -> tuple[dict[str, str], dict[str, str]]:
    """Follow imports from `modules`: digests of the source reached, and versions of libraries."""
    sources, libraries = {}, {}
    waiting, seen, parsed = list(modules), set(), set()
    while waiting:
        module = waiting.pop()
        if module in seen:
            continue
        seen.add(module)
        top = module.partition(".")[0]
        if is_library(top):
            if top not in sys.stdlib_module_names:
                libraries[top] = library_version(top)
        elif (path := locate(module)) and (digest := source_digest(module)):
            sources[module] = digest
            for name, file in _files(module, path):
                if file.suffix == ".py" and file not in parsed:
                    parsed.add(file)
                    waiting.extend(_imports(name, file))
    return sources, libraries


def data_digests(modules: Iterable[str]) -> dict[str, str]:
    """Of the `data` folders of our own packages, in which fitted equations are shipped."""
    digests = {}
    for top in {module.partition(".")[0] for module in modules}.intersection(_OWN_PACKAGES):
        root = locate(top) or Path(top)
        for file in root.rglob("data/*.*"):
            content = file.read_bytes().replace(b"\r\n", b"\n")
            digests[file.relative_to(root.parent).as_posix()] = hashlib.sha256(content).hexdigest()
    return digests


def edited_since_start(modules: Iterable[str]) -> str | None:
    """A module that this process has loaded, and whose file may have changed since."""
    import psutil

    started = psutil.Process().create_time() + 1  # Linux rounds it down to a second
    for module in modules:
        for name, file in _files(module, path) if (path := locate(module)) else ():
            if name.removesuffix(".__init__") in sys.modules and file.stat().st_mtime > started:
                return name
    return None


@functools.cache
def library_version(top: str) -> str:
    try:
        return importlib.metadata.version(top)
    except importlib.metadata.PackageNotFoundError:
        owners = importlib.metadata.packages_distributions().get(top, [])
        return " ".join(importlib.metadata.version(owner) for owner in sorted(set(owners)))


def _files(module: str, path: Path) -> list[tuple[str, Path]]:
    if not path.is_dir():
        return [(module, path)] if path.is_file() else []
    parts = {file.relative_to(path).with_suffix("").parts: file for file in path.rglob("*.py")}
    return [
        (".".join((module, *names)), parts[names])
        for names in sorted(parts)
        if all(name.isidentifier() for name in names)  # not an editor's lock or backup
    ]


def _imports(module: str, file: Path) -> Iterator[str]:
    for node in _import_statements(file.read_bytes()):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif node.level <= module.count("."):
            written = "." * node.level + (node.module or "")
            parent = importlib.util.resolve_name(written, module.rpartition(".")[0])
            for alias in node.names:
                child = f"{parent}.{alias.name}"
                is_module = not is_library(parent.partition(".")[0]) and locate(child)
                yield child if is_module else parent


@functools.lru_cache(maxsize=4096)
def _import_statements(source: bytes) -> list[ast.Import | ast.ImportFrom]:
    """At any depth. Expressions, which are most of a tree, hold none and are passed over."""
    try:
        nodes: list[ast.AST] = [ast.parse(source)]
    except (SyntaxError, ValueError):  # it cannot be imported, so it imports nothing
        return []
    for node in nodes:
        nodes += [child for child in ast.iter_child_nodes(node) if not isinstance(child, ast.expr)]
    return [node for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]
