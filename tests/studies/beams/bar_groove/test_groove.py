"""The groove's stress factors, against closed forms and finer meshes."""

import numpy as np
import pytest

import fem
from meshes import Mesh
from meshes.topology import signed_areas
from sectional import InputError
from studies.beams.bar_groove import BarGroove
from studies.beams.bar_groove.mesh import add_ring, groove_mesh
from studies.beams.bar_groove.rims import Rim, largest_mean, on_circle, press_holes


def test_a_round_groove_has_lames_stresses():
    """Adhesive from radius a to b, and concrete from b to c, in plane strain."""
    a, b, c, centre = 5.0, 9.0, 30.0, np.zeros(2)
    angles = np.linspace(-np.pi / 2, np.pi / 2, 49)
    mesh = Mesh(c * np.column_stack([np.cos(angles), np.sin(angles)]))
    concrete = add_ring(mesh, np.arange(49), centre, b, 30)
    mesh.add_cells("concrete", "quad", concrete)
    mesh.add_cells("adhesive", "quad", add_ring(mesh, 49 + np.arange(49), centre, a, 16))
    mesh.add_cells("axis", "vertex", np.flatnonzero(np.abs(mesh.points[:, 0]) < 1e-9))
    mesh.add_cells("anchor", "vertex", 0)
    model = fem.Model(mesh)
    model.add(fem.PlaneStrain("concrete", fem.Elastic(30_000, 0.2), constant_shear=True))
    model.add(fem.PlaneStrain("adhesive", fem.Elastic(2500, 0.35), constant_shear=True))
    model.fix("axis", "x")
    model.fix("anchor", "y")
    press_holes(model, "adhesive", centre[None], a)
    result = fem.solve(model, max_load=1.0)

    # The two rings move alike at b under the pressure q between them.
    soft, stiff = 1.35 / 2500 / (b**2 - a**2), 1.2 / 30_000 / (c**2 - b**2)
    q = soft * 1.3 * a**2 / (soft * (0.3 * b**2 + a**2) + stiff * (0.6 * b**2 + c**2))
    hoop = {
        ("concrete", b): q * (c**2 + b**2) / (c**2 - b**2),
        ("adhesive", a): (a**2 + b**2 - 2 * q * b**2) / (b**2 - a**2),
    }
    for (part, radius), expected in hoop.items():
        rim = Rim.of(result, part)
        assert rim.tension[on_circle(rim.ends, centre, radius)] == pytest.approx(
            expected, abs=0.006
        )


@pytest.mark.parametrize("cover", [2.5, 10])
def test_one_material_has_jefferys_stresses(cover):
    """A hole under pressure near the edge of a half plane (Jeffery 1921, recalled)."""
    same = {"adhesive_modulus": 30_000, "adhesive_poisson_ratio": 0.2}
    result = BarGroove(diameter=10, cover=cover, edge_distance=1000, height=1000, **same).run()
    tangent_squared = (cover + 5) ** 2 - 25
    assert result.bar_face_factor == pytest.approx(1 + 50 / tangent_squared, rel=0.03)
    assert result.open_face_factor == pytest.approx(100 / tangent_squared, rel=0.01)


def test_a_deep_hole_in_one_material_gives_the_mean_of_lames_stress_along_the_wall():
    same = {"adhesive_modulus": 30_000, "adhesive_poisson_ratio": 0.2}
    far = {"groove_depth": 600, "edge_distance": 1000, "height": 2000}
    result = BarGroove(diameter=10, groove_width=16, **far, **same).run()
    # a² / r² with r² = 8² + y², from y = -2.5 to 2.5
    assert result.concrete_stress_factor == pytest.approx(10 / 8 * np.arctan(2.5 / 8), rel=0.015)
    assert (result.concrete_peak_x, result.concrete_peak_y) == pytest.approx((8, 300), abs=0.5)


def test_the_mean_at_a_corner_converges_though_the_stress_there_does_not():
    results = [BarGroove(refinement=refinement).run() for refinement in (0.5, 1, 2)]
    corner = [Rim.of(result.solution, "concrete").tension.max() for result in results]
    coarse, usual, fine = (result.concrete_stress_factor for result in results)
    assert corner[2] > 1.2 * corner[1] > 1.44 * corner[0]
    assert abs(fine - usual) < min(0.5 * abs(usual - coarse), 0.01 * fine)


def test_far_grooves_act_alone_at_any_size():
    alone = BarGroove(edge_distance=400, refinement=0.5)
    sizes = {"diameter": 19, "groove_width": 36, "groove_depth": 60, "height": 600}
    row = alone.replace(count=3, clear_spacing=1600, edge_distance=800, **sizes)
    one, three = alone.run(), row.run()
    for name in ("concrete_stress_factor", "bar_face_factor", "open_face_factor"):
        assert getattr(three, name) == pytest.approx(getattr(one, name), rel=0.015)


def test_the_mesh_fills_the_section():
    random = np.random.default_rng(0)
    for _ in range(20):
        side, cover, floor, spacing, edge = np.exp(random.uniform(np.log(0.5), np.log(40), 5))
        width, depth, count = 10 + 2 * side, 10 + cover + floor, int(random.integers(1, 6))
        sizes = {"groove_width": width, "groove_depth": depth, "cover": cover, "count": count}
        mesh = groove_mesh(
            BarGroove(diameter=10, clear_spacing=spacing, edge_distance=edge, **sizes)
        )
        concrete, adhesive = (
            signed_areas(mesh.points, mesh.faces(n)) for n in list(mesh.groups)[:2]
        )
        whole = 300 * (count * (width + spacing) - spacing + 2 * edge)
        assert min(concrete.min(), adhesive.min()) > 0
        assert 2 * concrete.sum() == pytest.approx(whole - count * width * depth)
        assert width * depth - 2 * adhesive.sum() / count == pytest.approx(25 * np.pi, rel=0.005)


def test_the_window_finds_the_largest_mean():
    assert largest_mean(np.array([1, 1, 3.0]), np.array([0, 9, 3.0]), 2) == (6, 2)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"groove_width": 9.5}, "groove_width: leaves 0 mm beside the bar"),
        ({"cover": 25}, "groove_depth: leaves -4.5 mm"),
        ({"height": 30}, "height: leaves"),
        ({"averaging_length": 100}, "averaging_length"),
    ],
)
def test_a_bar_that_does_not_fit_is_refused(inputs, message):
    with pytest.raises(InputError, match=message):
        BarGroove(**inputs)
