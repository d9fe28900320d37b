"""The cache of compiled kernels, as separate processes use it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import fem

SCRIPT = """
import fem, meshes
mesh = meshes.Grid([0, 10], [0, 10])
model = fem.Model(mesh)
model.add(fem.PlaneStress("body", fem.Elastic(1000, 0), 1))
model.fix("left")
model.load("right", x=1)
print(fem.solve(model, max_load=500).curves["displacement"][-1].round(6))
"""
CRACKING = """
import fem, meshes
model = fem.Model(meshes.Grid(meshes.divide([0, 200], 20), meshes.divide([0, 60], 20)))
model.add(fem.PlaneStress("body", fem.Concrete(30), 50))
model.fix("left")
model.drive("right", y=-1)
result = fem.solve(model, control="descent", max_displacement=0.5)
assert result.field("body", "crack_width").max() > 0.01
print(result.curves["load"].tolist())
"""


def start(cache, script=SCRIPT):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    environment = os.environ | {"DEBOND_CACHE": str(cache)}
    return subprocess.Popen([sys.executable, "-c", script], env=environment, **pipes)


def stiffness(folder, after_import=""):
    script = (
        f"import fem, numpy; from fem.materials.response import initial_tangents;{after_import}"
        "print(initial_tangents(fem.Elastic(1000, 0), numpy.ones((1, 4)), 3)[0, 0, 0])"
    )
    environment = os.environ | {"DEBOND_CACHE": str(folder / "cache")}
    command = [sys.executable, "-c", script]
    return float(subprocess.check_output(command, cwd=folder, env=environment))


def test_first_runs_may_race_and_later_ones_compile_nothing(tmp_path):
    racing = [start(tmp_path), start(tmp_path)]
    outputs, messages = zip(*(process.communicate() for process in racing), strict=True)
    assert outputs == ("0.5\n", "0.5\n")
    assert "Compiling" in "".join(messages)
    assert start(tmp_path).communicate() == ("0.5\n", "")


def test_the_run_that_compiles_agrees_with_later_ones_to_the_last_bit(tmp_path):
    first, messages = start(tmp_path, CRACKING).communicate()
    assert "Compiling" in messages
    assert first.startswith("[0.0, ")
    assert start(tmp_path, CRACKING).communicate() == (first, "")


def test_it_runs_where_no_cache_can_be_written(tmp_path):
    (tmp_path / "file").touch()
    assert start(tmp_path / "file" / "cache").communicate()[0] == "0.5\n"


def test_a_damaged_cache_is_compiled_again_and_mended(tmp_path):
    assert stiffness(tmp_path) == 1000
    for pattern in ("*.nbc", "*.nbi"):
        (path,) = tmp_path.rglob(pattern)
        whole = path.read_bytes()
        path.write_bytes(whole[: len(whole) // 2])
        assert stiffness(tmp_path) == 1000
        assert path.stat().st_size > 0.9 * len(whole)


def test_an_edit_to_a_helper_in_another_file_is_never_missed(tmp_path):
    """Not even if an interpreter that was open during the edit compiles the old code after it."""
    shutil.copytree(Path(fem.__file__).parent, tmp_path / "fem")
    edit = (
        "import pathlib; helper = pathlib.Path('fem/materials/small_algebra.py');"
        "old = helper.read_text();"
        "helper.write_text(old.replace('[0, 2] = matrix[0]', '[0, 2] = matrix[2]'));"
    )
    assert stiffness(tmp_path) == 1000
    assert stiffness(tmp_path, after_import=edit) == 1000
    assert stiffness(tmp_path) == 0
