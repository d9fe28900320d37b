"""3-D results as HDF5 files and as time series."""

from dataclasses import replace

import numpy as np
import pytest
import pyvista

import fem
from fem.views import export


def test_a_solid_result_and_a_surface_open_whole(any_block, tmp_path):
    for result in (any_block, any_block.between("adhesive", "concrete")):
        result.save(tmp_path / "block.h5")
        again = fem.read_result(tmp_path / "block.h5")
        np.testing.assert_equal(again.displacements, result.displacements)
        for name, part in result.parts.items():
            np.testing.assert_equal(vars(again.parts[name]), vars(part))


def test_a_field_may_have_more_components_in_one_part(block):
    block.parts["bar"].fields["stress"] = block.parts["bar"].fields["axial_strain"]
    grid = block.to_pyvista()
    assert np.isfinite(grid["stress"][grid["part"] == 2]).sum(axis=0).tolist() == [8, 0, 0, 0, 0, 0]


def loads_in(path):
    reader, loads = pyvista.PVDReader(path), []
    for time in reader.time_values:
        reader.set_active_time_value(time)
        grid = reader.read()[0]
        assert grid.volume == pytest.approx(100 * 40 * 30)
        assert grid["displacement"][:, 0].max() == pytest.approx(0.1 * grid["load"][0])
        loads.append(grid["load"][0])
    return loads


def test_a_series_replaces_the_last_and_can_be_moved(any_block, tmp_path):
    (tmp_path / "here").mkdir()
    any_block.export_series(tmp_path / "here/a & b.pvd")
    assert loads_in(tmp_path / "here/a & b.pvd") == [0, 1, 2, 1.5]
    (tmp_path / "here/a & b-steps/mine.vtu").touch()
    shorter = replace(any_block, displacements=any_block.displacements[:2])
    shorter.export_series(tmp_path / "here/a & b.pvd")
    (tmp_path / "here").rename(tmp_path / "there")
    assert loads_in(tmp_path / "there/a & b.pvd") == [0, 1]
    assert len(list(tmp_path.rglob("*.vtu"))) == 3


def test_a_failed_export_keeps_the_earlier_series(block, tmp_path, monkeypatch):
    block.export_series(tmp_path / "run.pvd")
    before, export_step = sorted(tmp_path.rglob("*")), export.export_vtu

    def until_full(result, path, step):
        if step == 2:
            raise OSError(28, "No space left on device")
        export_step(result, path, step)

    monkeypatch.setattr(export, "export_vtu", until_full)
    with pytest.raises(OSError, match=r"run\.pvd"):
        block.export_series(tmp_path / "run.pvd")
    assert sorted(tmp_path.rglob("*")) == before
    assert loads_in(tmp_path / "run.pvd") == [0, 1, 2, 1.5]
