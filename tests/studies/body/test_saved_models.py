"""Files as other programs save them give their right values, or say what was left out."""

import json
import shutil
from pathlib import Path

import meshio
import pytest
import pyvista
from typer.testing import CliRunner

from meshes import read_mesh
from sectional import InputError
from studies import read_body
from studies.cli import build_app

FAULTS, CALCULIX = (Path(__file__).with_name(name) for name in ("faults", "calculix"))


def run(folder, name="body.toml"):
    return read_body(FAULTS / folder / name).run()


def command(*words):
    return CliRunner().invoke(build_app(), list(map(str, words)))


def test_a_set_of_the_assembly_is_not_the_parts_set_of_that_name():
    assert run("inp-set-name-clash").curve[-1, 0] == pytest.approx(200 * 100 / (30_000 * 100))


@pytest.mark.parametrize(
    ("folder", "load", "left_out"),
    [
        ("vtu-voxels-dropped", 600, []),
        ("inp-tied-parts", 300, []),
        ("inp-shell-sheet", 300, ["4 S4R cells", "1 T3D2 cells"]),
        ("inp-unused-rigid-roller", 300, ["1 R3D4 cells"]),
    ],
)
def test_a_prism_carries_its_load_and_names_what_is_left_out(folder, load, left_out):
    result = run(folder)
    assert result.curve[-1, 1] == pytest.approx(load)
    assert [warning.partition(",")[0] for warning in result.warnings] == left_out


def test_a_shell_among_the_solids_is_a_sheet():
    load = run("inp-shell-sheet", "sheet.toml").curve[-1, 1]
    assert load == pytest.approx(300 + 165_000 * 10 * 1e-4, rel=0.01)


def test_a_med_file_keeps_its_names():
    assert {"concrete", "held", "pulled"} <= set(
        read_mesh(FAULTS / "med-group-names/strip.med").groups
    )
    assert run("med-group-names").status == "target"


def test_a_fault_in_the_only_solid_is_the_only_error():
    with pytest.raises(InputError) as caught:
        read_body(FAULTS / "false-peak-at-first-crack/body.toml", ["solids.0.tensile_strength=0"])
    assert str(caught.value) == "solids.0.tensile_strength: must be positive, not 0"


def test_an_export_opens_in_meshio_and_in_vtk(tmp_path):
    body = FAULTS / "false-peak-at-first-crack/body.toml"
    named = ["--set", 'bars.0.name=<"Träger" & bar>']
    assert command("solve", body, *named, "--out", tmp_path / "a.h5").exit_code == 0
    files = ["--vtu", tmp_path / "a.vtu", "--series", tmp_path / "a.pvd"]
    assert command("view", tmp_path / "a.h5", *files).exit_code == 0
    found, grid = meshio.read(tmp_path / "a.vtu"), pyvista.read(tmp_path / "a.vtu")
    assert [block.type for block in found.cells] == ["quad", "line"]
    assert found.point_data["displacement"] == pytest.approx(grid["displacement"])
    assert set(found.field_data) == set(grid.field_data.keys())
    assert found.field_data["part %3C%22Tr%C3%A4ger%22 %26 bar%3E"] == [1]
    assert pyvista.read(tmp_path / "a.pvd")[0].n_cells == 2
    assert all(len(meshio.read(step).points) for step in tmp_path.glob("a-steps/*.vtu"))


@pytest.mark.parametrize(
    ("name", "within"), [("tie", 0.001), ("sheet", 0.002), ("pad", 0.001), ("wedges", 0.05)]
)
def test_a_file_that_calculix_solved_gives_its_displacement(tmp_path, name, within):
    """calculix/displacements.json holds the mean at the set TIP, from `ccx NAME` 2.20."""
    mesh, body = shutil.copy(CALCULIX / f"{name}.inp", tmp_path), tmp_path / "body.toml"
    assert command("init", "--from-mesh", mesh, body).exit_code == 0
    gauges = [{"name": axis, "group": "TIP", "direction": axis} for axis in "xyz"]
    result = read_body(body).replace(gauges=gauges).run()
    expected = json.loads((CALCULIX / "displacements.json").read_text())[name]
    found = [result.curves[axis][-1] for axis in "xyz"]
    assert found == pytest.approx(expected, abs=within * max(map(abs, expected)))
    assert not result.warnings
