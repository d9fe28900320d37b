import random
from pathlib import Path

import pytest

import sectional
from sectional import Beam

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def examples():
    return EXAMPLES


@pytest.fixture
def b1200():
    """Beam B1200 of Teng et al. (2006), with overrides."""
    return lambda *overrides: sectional.read_beam(EXAMPLES / "teng-b1200.toml", overrides)


@pytest.fixture
def saved():
    """A beam of `data/beams`, by name, with overrides."""
    folder = Path(__file__).parent / "data" / "beams"
    return lambda name, *overrides: sectional.read_beam(folder / f"{name}.toml", overrides)


@pytest.fixture
def plated():
    """A 200 x 400 beam with one bonded plate, whose tables can be replaced."""

    def build(frp=None, **tables):
        plate = {"technique": "bonded", "thickness": 1.2, "width": 100, "end_distance": 200}
        plate |= {"modulus": 160_000, "strength": 2800}
        defaults = {
            "section": {"width": 200, "height": 400},
            "concrete": {"strength": 36},
            "bars": [{"area": 600, "depth": 360, "yield_strength": 500}],
            "stirrups": {"area": 100, "spacing": 150, "yield_strength": 400},
            "loading": {"kind": "four-point", "span": 4500, "shear_span": 1500},
        }
        return Beam(frp=plate | (frp or {}), **defaults | tables)

    return build


@pytest.fixture(scope="session")
def random_beams():
    """Beams of every shape, technique and loading, from lightly to over-reinforced."""
    draw = random.Random(4)
    return [_random_beam(draw) for _ in range(150)]


def _random_beam(draw):
    width, height = draw.uniform(150, 600), draw.uniform(180, 1200)
    section = {"width": width, "height": height}
    if side := draw.choice([None, "compression", "tension"]):
        section |= {"flange_width": width * draw.uniform(1, 5), "flange_side": side}
        section["flange_thickness"] = height * draw.uniform(0.1, 0.4)
    steel = {"yield_strength": draw.uniform(250, 700)} | draw.choice(
        [{}, {"hardening_modulus": 2000}, {"hardening_modulus": 3000, "transition_exponent": 4}]
    )
    bars = [{"count": draw.randint(2, 4), "diameter": draw.uniform(6, 32), "depth": height - 45}]
    bars += [{"count": 2, "diameter": 10, "depth": 35}] * draw.randint(0, 1)
    span = height * draw.uniform(5, 25)
    groove = {"groove_width": 14, "groove_depth": 25, "count": draw.randint(1, 4)}
    frp = draw.choice(
        [
            {"technique": "nsm-strip", "thickness": draw.uniform(0.4, 5), "height": 18, **groove},
            {"technique": "nsm-bar", "diameter": 9, "concrete_stress_factor": 0.7, **groove},
            {"technique": "bonded", "thickness": draw.uniform(0.1, 3), "width": 0.7 * width},
            {"technique": "bonded", "thickness": 1, "width": 40, "count": 2, "face": "sides"}
            | {"depth": height - 30},
        ]
    )
    modulus = draw.uniform(40_000, 400_000)
    frp |= {"modulus": modulus, "strength": modulus * draw.uniform(0.004, 0.022)}
    frp["end_distance"] = draw.choice([0, 50, span * draw.uniform(0, 0.49)])
    frp["initial_strain"] = draw.choice([None, 0.0008])
    kind = draw.choice(["three-point", "four-point", "uniform"])
    return Beam(
        section=section,
        concrete={"strength": draw.uniform(12, 90)},
        bars=[layer | steel for layer in bars],
        stirrups=draw.choice([None, {"diameter": 8, "spacing": 150, "yield_strength": 400}]),
        frp=frp,
        adhesive={"modulus": 3000, "shear_strength": 22},
        loading={"kind": kind, "span": span, "shear_span": span * draw.uniform(0.15, 0.5)},
    )
