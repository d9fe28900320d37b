"""A cracking strip end: a short run, and the rules that read a failure from the strains."""

from pathlib import Path

import numpy as np
import pytest

import fem
import sectional
from fem.results.data import PartResult
from studies.beams.strip_end import StripEnd
from studies.beams.strip_end.failure import Cover
from studies.beams.strip_end.mesh import build_mesh

B1200 = sectional.read_beam(Path(__file__).parents[4] / "examples" / "teng-b1200.toml")
SHORT = B1200.replace(
    frp=B1200.frp.replace(end_distance=300),
    bars=[B1200.bars[0].replace(count=3)],
    loading={"kind": "three-point", "span": 1000},
)
COARSE = {"analysis": "cracking", "element_size": 50, "refinement": 1, "step": 0.2}


def test_it_starts_as_the_elastic_beam_and_then_cracks_on_its_way_to_the_load(tmp_path):
    elastic = StripEnd.from_beam(SHORT, refinement=1).run()
    load = 2.2 * elastic.cracking_load
    result = StripEnd.from_beam(SHORT, load=load, **COARSE).run()
    assert (result.status, result.peak_load, result.failure_mode) == ("target", None, None)
    assert result.load == pytest.approx(load)
    assert result.separated_length == 0
    history, uncracked = result.against_load(), elastic.against_load().iloc[-1]
    for name in ("deflection", "side_xx"):
        per_load = history[name][1] / history.load[1]
        assert per_load == pytest.approx(uncracked[name] / uncracked.load, rel=0.05)
    assert history.deflection.iloc[-1] > 1.2 * load * uncracked.deflection / uncracked.load
    assert not any("too large for the fracture energy" in warning for warning in result.warnings)
    assert result.figure(tmp_path / "cracks.png")._repr_png_().startswith(b"\x89PNG")


def test_cracks_in_cells_too_large_for_the_fracture_energy_are_warned_of():
    brittle = SHORT.with_keys({"concrete.fracture_energy": 0.02})
    load = 1.5 * StripEnd.from_beam(brittle).cracking_load
    result = StripEnd.from_beam(brittle, load=load, **COARSE).run()
    assert any("too large for the fracture energy" in warning for warning in result.warnings)


def test_a_load_under_that_at_bonding_is_refused():
    beam = SHORT.replace(frp=SHORT.frp.replace(moment_at_bonding=5e6))
    with pytest.raises(sectional.InputError, match=r"strip_end.load: .* 20000 N at bonding"):
        StripEnd.from_beam(beam, load=15_000, **COARSE).run()


@pytest.mark.parametrize(
    ("splits", "mode", "length"),
    [
        ([(900, 1100, 75)], "cover-separation", 200),
        ([(900, 1100, 9)], "plate-end", 0),
        ([(1100, 1400, 75), (900, 1400, 75)], "intermediate-crack", 500),
        ([(1100, 1400, 9)], "intermediate-crack", 0),
        ([(1100, 1160, 75)], None, 60),
    ],
)
def test_where_the_cover_has_lifted_names_the_failure(splits, mode, length):
    study = StripEnd.from_beam(B1200, analysis="cracking")
    mesh = build_mesh(study)
    cells = mesh.cells("concrete", "hexahedron")
    x, y, z = mesh.points[cells].mean(axis=1).T
    parts = {
        name: PartResult(
            "hexahedron", cells, {"strain": np.zeros((len(splits) + 1, held.sum(), 6))}
        )
        for name, held in mesh.holds.items()
    }
    for step, (start, end, width) in enumerate(splits, 1):
        lifted = (start < x) & (x < end) & (y > 27) & (y < 44) & (z < width)
        parts["concrete"].fields["strain"][step, lifted, 1] = 0.05
    run = fem.Result("peak", "", "load", {}, mesh.points, np.zeros(len(splits) + 1), parts, {})
    cover = Cover(study, mesh, run)
    failure = cover.failure()
    assert (failure and failure.mode) == mode
    assert cover.separated_length() == pytest.approx(length, abs=20)
