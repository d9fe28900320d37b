"""The factors that `sectional` ships, against the analysis that they were fitted to."""

from pathlib import Path

import pytest

import sectional
from studies.beams.bar_groove import BarGroove

BEAM = sectional.read_beam(Path(__file__).parents[4] / "examples/teng-b1200.toml")
BAR = {"technique": "nsm-bar", "modulus": 120_000, "strength": 2000, "end_distance": 600}


@pytest.mark.parametrize(
    ("frp", "adhesive_modulus"),
    [
        ({"count": 1, "diameter": 9.5, "groove_width": 18, "groove_depth": 30}, 2500),
        ({"count": 2, "diameter": 8, "groove_width": 12, "groove_depth": 14, "spacing": 40}, 8000),
        ({"count": 2, "diameter": 12, "groove_width": 25, "groove_depth": 25, "depth": 290}, 1500),
    ],
    ids=str,
)
def test_a_check_follows_todays_solver_within_twice_the_scatter(frp, adhesive_modulus):
    adhesive = {"modulus": adhesive_modulus, "tensile_strength": 20}
    beam = BEAM.replace(frp=BAR | frp, adhesive=adhesive)
    found, fresh = sectional.check(beam)["hassan-rizkalla-2004"], BarGroove.from_beam(beam).run()
    assert found.in_range
    for name, scatter in (("concrete_stress_factor", 0.07), ("adhesive_stress_factor", 0.03)):
        assert found.values[name] == pytest.approx(getattr(fresh, name), rel=2 * scatter)


def test_a_beam_gives_the_sizes_of_its_grooves():
    frp = {"count": 2, "diameter": 8, "groove_width": 12, "groove_depth": 14, "depth": 294}
    groove = BarGroove.from_beam(BEAM.replace(frp=BAR | frp | {"spacing": 40}), refinement=2)
    assert (groove.cover, groove.clear_spacing, groove.edge_distance) == (2, 28, 49)
    assert (groove.count, groove.height, groove.refinement) == (2, 300, 2)
    with pytest.raises(sectional.InputError, match=r"frp\.technique"):
        BarGroove.from_beam(BEAM)
