"""Changing a validated input."""

import pickle
from pathlib import Path

import pytest

from sectional import Beam, BondedFrp, InputError, read_beam

FILE = Path(__file__).parents[3] / "examples" / "teng-b1200.toml"
TABLES = {
    "section": {"width": 150, "height": 300},
    "concrete": {"strength": 30, "modulus": 25000},
    "bars": [{"area": 200, "depth": 260, "yield_strength": 500}],
    "loading": {"kind": "three-point", "span": 3000},
}


def test_with_keys_keeps_the_other_keys_and_replace_resets_them():
    beam = Beam(**TABLES)
    assert beam.with_keys({"concrete.strength": "40 MPa"}).concrete.modulus == 25000
    assert beam.replace(concrete={"strength": 40}).concrete.modulus != 25000
    assert beam == Beam(**TABLES)


@pytest.mark.parametrize("copy", [lambda b: b, pickle.dumps, Beam.model_copy, Beam.replace])
def test_with_keys_does_what_set_does_to_the_file(copy):
    keys = {"concrete.strength": 50, "bars.0.depth": 250, "frp.End Distance": "2 ft"}
    beam = copy(read_beam(FILE))
    beam = pickle.loads(beam) if isinstance(beam, bytes) else beam
    assert beam.with_keys(keys) == read_beam(FILE, [f"{k}={v}" for k, v in keys.items()])


def test_changes_add_up_and_what_follows_from_a_key_follows_again():
    beam = Beam(**TABLES).replace(section={"width": 200, "height": 320})
    longer = beam.with_keys({"loading.span": 4000}).with_keys({"section.width": 180})
    assert (longer.loading.shear_span, longer.section.height) == (2000, 320)


def test_a_table_given_as_an_object_keeps_its_kind():
    sheet = BondedFrp(width=100, thickness=1, modulus=150e3, strength=2000, end_distance=50)
    assert Beam(**TABLES, frp=sheet).with_keys({"frp.plies": 2}).frp == sheet.replace(plies=2)


def test_a_later_change_to_the_callers_dict_has_no_effect():
    concrete = {"strength": 30}
    beam = Beam(**TABLES | {"concrete": concrete})
    concrete["strength"] = 60
    assert beam.with_keys({"section.width": 160}).concrete.strength == 30


@pytest.mark.parametrize(
    ("key", "message"),
    [
        ("concrete.strenght", "concrete.strenght: unknown key; did you mean 'strength'"),
        ("bars.1.depth", "bars is a list of 1"),
        ("section.width.x", "section.width is a value"),
        ("bars.0.depth", "bars.0.depth: "),
    ],
)
def test_a_bad_key_or_value_is_named(key, message):
    with pytest.raises(InputError, match=message):
        Beam(**TABLES).with_keys({key: 900})


def test_a_length_of_frp_takes_the_place_of_its_end_distance_and_the_reverse():
    beam = read_beam(FILE).with_keys({"frp.length": 2000})
    assert beam.frp.end_distance == 500
    assert beam == read_beam(FILE, ["frp.Length=2 m"])
    assert beam.with_keys({"frp.end_distance": 70}).frp.end_distance == 70
