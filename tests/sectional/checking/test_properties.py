"""What must hold for any realistic beam, from a laboratory specimen to a bridge girder."""

import copy
import itertools
import math
import os
import random

import pytest

from sectional import Beam, InputError, check

# For a longer search: DEBOND_BEAMS=2000 pytest tests/sectional/checking/test_properties.py
COUNT = int(os.environ.get("DEBOND_BEAMS", "30"))
US_UNITS = {"in": 25.4, "psi": 0.006894757293168}
STRESSES = ("strength", "yield_strength", "modulus")
NOT_MEASURES = ("count", "plies", "initial_strain")


def realistic_beam(draw):
    height = math.exp(draw.uniform(math.log(180), math.log(1800)))
    width = max(120, height * draw.uniform(0.3, 0.7))
    section = {"width": width, "height": height}
    if height > 400 and draw.random() < 0.5:
        section |= {"flange_width": width * draw.uniform(2, 5), "flange_thickness": 0.16 * height}
    diameter = min(max(height / 25 * draw.uniform(0.7, 1.3), 8), 36)
    cover = draw.uniform(25, 50) + diameter / 2
    count = draw.randint(2, max(2, int(width / (2.5 * diameter + 15))))
    row = {"count": count, "diameter": diameter, "yield_strength": draw.uniform(280, 600)}
    rows = 2 if height > 340 and draw.random() < 0.4 else 1
    bars = [row | {"depth": height - cover - i * (diameter + 30)} for i in range(rows)]
    bars += [row | {"count": 2, "diameter": 10.0, "depth": cover}] * draw.randint(0, 1)
    span = height * draw.uniform(7, 18)
    grooves = {"count": draw.randint(1, max(1, int(width / 60))), "groove_depth": 22.0}
    frp = draw.choice(
        [
            grooves
            | {"technique": "nsm-strip", "thickness": draw.uniform(1.2, 4.5), "groove_width": 8.0}
            | {"height": draw.uniform(10, 20)},
            grooves
            | {"technique": "nsm-bar", "diameter": draw.uniform(6, 12), "groove_width": 18.0},
            {"technique": "bonded", "thickness": 1.2, "width": width * draw.uniform(0.3, 0.95)},
            {"technique": "bonded", "thickness": 0.17, "width": 0.9 * width}
            | {"plies": draw.randint(1, 4)},
        ]
    )
    modulus = draw.uniform(45_000, 240_000)
    frp |= {"modulus": modulus, "strength": modulus * draw.uniform(0.01, 0.02)}
    frp["end_distance"] = span * draw.choice([0, draw.uniform(0, 0.05), draw.uniform(0, 0.4)])
    tables = {"section": section, "concrete": {"strength": draw.uniform(17, 70)}, "bars": bars}
    tables["frp"] = frp | draw.choice([{}, {"initial_strain": 0.0006}])
    kind = draw.choice(["three-point", "four-point", "uniform"])
    tables["loading"] = {"kind": kind, "span": span, "shear_span": span * draw.uniform(0.25, 0.45)}
    if draw.random() < 0.8:
        tables["stirrups"] = {
            "diameter": min(max(diameter / 2, 6), 16),
            "spacing": max((height - cover) * draw.uniform(0.2, 1.1), 50),
            "yield_strength": draw.uniform(280, 550),
        }
    return tables


@pytest.fixture(scope="module")
def beams():
    draw = random.Random(11)
    return [realistic_beam(draw) for _ in range(COUNT)]


def checked(tables, form="mean"):
    return check(Beam(**tables), form=form)


def measures(tables):
    """Each table, by its name, with each key of it that can change by degrees."""
    named = {name: table for name, table in tables.items() if name != "bars"}
    named |= {f"bars.{index}": layer for index, layer in enumerate(tables["bars"])}
    return [
        (f"{name}.{key}", table, key)
        for name, table in named.items()
        for key, value in table.items()
        if isinstance(value, int | float) and key not in NOT_MEASURES
    ]


def scaled(tables, field, factor):
    """The soffit stays where it is against the bars: a cover is an input, as a depth is not."""
    changed = copy.deepcopy(tables)
    ((table, key),) = [(table, key) for name, table, key in measures(changed) if name == field]
    height = tables["section"]["height"]
    if key == "depth" and table[key] > height / 2:
        table[key] = height - factor * (height - table[key])
        return changed
    table[key] *= factor
    if field == "section.height":
        for layer in changed["bars"]:
            layer["depth"] += (factor - 1) * height * (layer["depth"] > height / 2)
    return changed


def has_a_named_step(*results):
    return any("in one step" in note for result in results for note in result.notes)


def test_other_units_give_the_same_load(beams):
    for tables in beams:
        imperial = copy.deepcopy(tables)
        for _, table, key in measures(imperial):
            unit = "psi" if key in STRESSES else "in"
            table[key] = f"{table[key] / US_UNITS[unit]:.9f} {unit}"
        assert checked(imperial).governing.load == pytest.approx(checked(tables).governing.load)


@pytest.mark.parametrize("by_area", [False, True])
def test_a_row_split_in_two_gives_the_same_load(beams, by_area):
    for tables in beams:
        row, *others = tables["bars"]
        shares = [(1, -1.5), (row["count"] - 1, 1.5 / (row["count"] - 1))]
        parts = [row | {"count": count, "depth": row["depth"] + by} for count, by in shares]
        layers = [list(map(as_area, some)) if by_area else some for some in ([row], parts)]
        whole, split = (checked(tables | {"bars": [*some, *others]}) for some in layers)
        assert split.governing.load == pytest.approx(whole.governing.load, rel=0.05), tables


def as_area(layer):
    area = layer["count"] * math.pi * layer["diameter"] ** 2 / 4
    return {"area": area, "depth": layer["depth"], "yield_strength": layer["yield_strength"]}


def test_bars_by_area_give_the_same_load_or_a_range_that_holds_it(beams):
    """An area does not say how many bars there are, and cover separation depends on that."""
    for tables in beams:
        counted = checked(tables).governing
        result = checked(tables | {"bars": list(map(as_area, tables["bars"]))})
        if result.governing.load != pytest.approx(counted.load, rel=0.05):
            assert "assumed" in [caution.kind for caution in result.cautions], tables
            assert result.load_range[0] < 1.05 * counted.load, tables


@pytest.mark.parametrize("form", ["mean", "design"])
def test_no_input_moves_the_load_in_a_jump(beams, form):
    for tables in beams[form == "design" :: 2]:
        before = checked(tables, form)
        for field, _, _ in measures(tables):
            after = checked(scaled(tables, field, 1.01), form)
            if not has_a_named_step(before, after):
                change = after.governing.load / before.governing.load - 1
                # Heavy stirrups nearly d apart lose their credit quickly, and a note says so.
                fading = any("count for less" in note for note in before.notes + after.notes)
                assert abs(change) <= (0.1 if fading else 0.05), (field, tables)


@pytest.mark.parametrize(
    ("field", "factor"),
    [
        ("stirrups.spacing", 0.9),
        ("stirrups.diameter", 1.15),
        ("concrete.strength", 1.15),
        ("frp.end_distance", 0.7),
    ],
)
def test_more_never_carries_less(beams, field, factor):
    for index, tables in enumerate(beams):
        if field.partition(".")[0] in tables:
            form = ("mean", "design")[index % 2]
            steps = (scaled(tables, field, factor**power) for power in range(4))
            results = [checked(step, form) for step in steps]
            for less, more in itertools.combinations(results, 2):
                if not has_a_named_step(more):
                    assert more.governing.load >= 0.98 * less.governing.load, tables


def test_the_design_form_is_not_above_the_mean(beams):
    for tables in beams:
        design, mean = (checked(tables, form).governing.load for form in ("design", "mean"))
        # The two shear models are unrelated, and meet for strong concrete on a long shear span.
        assert design <= 1.01 * mean, tables


def test_the_first_light_stirrups_change_the_load_by_degrees(beams):
    for tables in beams:
        spacing = 0.4 * tables["section"]["height"]
        light = {"area": 3, "spacing": 2 * spacing, "yield_strength": 120}
        bare, tied = (checked(tables | {"stirrups": some}) for some in (None, light))
        assert 1 - 1e-9 <= tied.governing.load / bare.governing.load <= 1.05, tables


def test_every_mode_is_checked_or_named_in_a_caution(random_beams):
    for beam in random_beams:
        result = check(beam)
        named = {result[id].mode for id in result.recommended} | {c.mode for c in result.cautions}
        named |= {model.mode for model in result.skipped if model.meaning != "unknown"}
        assert named >= {"intermediate-crack", "diagonal-crack", "rupture", "crushing", "shear"}
        assert named & {"cover-separation", "plate-end"}
        shown = str(result.describe()).partition("\n\n")[0]
        assert all(caution.message in shown for caution in result.cautions)


def test_an_absurd_value_is_refused_by_name_or_answered(beams):
    for tables in beams[:6]:
        fields = [(table, key) for _, table, key in measures(tables)]
        counted = [tables["frp"], *tables["bars"], tables.get("stirrups", {})]
        fields += [(t, key) for t in counted for key in ("count", "plies") if key in t]
        for table, key in fields:
            usual = table[key]
            for value in (10**9, 1e-9):
                table[key] = value
                try:
                    assert 0 < checked(tables).governing.load < math.inf
                except InputError as error:
                    assert ": " in str(error)
                finally:
                    table[key] = usual
