"""import-linter compares siblings. This also finds a cycle through a package's `__init__`."""

import graphlib

import pytest

grimp = pytest.importorskip("grimp", reason="comes with the extra `lint`")


def test_no_module_imports_itself_through_others():
    graph = grimp.build_graph("fem", "meshes", "sectional", "studies", cache_dir=None)
    imports = {
        name: graph.find_modules_directly_imported_by(name) - {name} for name in graph.modules
    }
    assert "fem.result" in imports["fem"]
    graphlib.TopologicalSorter(imports).prepare()  # raises CycleError, which lists the cycle
