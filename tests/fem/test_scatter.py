"""The scatter of strength belongs to the body: not to its mesh, nor to the model's dimension."""

import numpy as np
import pytest

import fem
from fem.materials.concrete.scatter import random_field
from meshes import BrickGrid, Grid


def first_crack(cells, solid=False, seed=0):
    """The strength of a bar of 400 x 10 x 10 mm, MPa, and the place at which it breaks."""
    concrete = fem.Concrete(30, 30_000, 0, 3, 0.1, scatter=0.1, seed=seed)
    x = np.linspace(0, 400, cells + 1)
    model = fem.Model(BrickGrid(x, [0, 10], [0, 10]) if solid else Grid(x, [0, 10]))
    model.add(fem.Solid("body", concrete) if solid else fem.PlaneStress("body", concrete, 10))
    model.fix("body", *"yz"[: 1 + solid])
    model.fix("left", "x")
    model.drive("right", x=1)
    result = fem.solve(model, drop=0.3, step=0.005)
    return result.peak_load / 100, (result.field("body", "crack_width").argmax() + 0.5) * x[1]


@pytest.mark.parametrize(("cells", "solid"), [(25, False), (60, False), (40, True)])
@pytest.mark.parametrize("seed", [0, 7])
def test_a_bar_breaks_at_its_weakest_place_on_any_mesh(cells, solid, seed):
    x = np.linspace(0, 400, 401)
    strengths = 3 * (1 + 0.1 * random_field(np.column_stack([x, 0 * x + 5]), 40, seed))
    strength, place = first_crack(cells, solid, seed)
    assert strength == pytest.approx(strengths.min(), rel=0.01)
    assert place == pytest.approx(x[strengths.argmin()], abs=20)


def test_a_seed_repeats_and_another_gives_another_body():
    assert first_crack(25, seed=7) == first_crack(25, seed=7)
    assert abs(first_crack(25, seed=7)[1] - first_crack(25, seed=0)[1]) > 16


def test_the_field_has_its_stated_mean_variance_and_correlation():
    places = np.array([[0.0, 0.0], [24.0, 32.0], [400.0, 0.0]])
    fields = np.array([random_field(places, 40, seed) for seed in range(1500)])
    assert fields.mean(axis=0) == pytest.approx(0, abs=0.08)
    assert np.cov(fields.T)[0] == pytest.approx([1, np.exp(-0.5), 0], abs=0.1)
    assert np.abs(fields).max() <= 3


@pytest.mark.parametrize(
    "bad", [{"scatter": -0.1}, {"scatter": 0.3}, {"seed": -1}, {"seed": 0.5}], ids=str
)
def test_bad_input_names_its_field(bad):
    with pytest.raises(fem.ModelError, match=f"Concrete.{next(iter(bad))}: must"):
        fem.Concrete(30, **bad)
