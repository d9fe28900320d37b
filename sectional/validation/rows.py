"""One row of a table, by field, as a test. A row that cannot be one raises `InputError`."""

import math
import re
from collections.abc import Mapping
from typing import Annotated, Any

from sectional.beam.beam import Beam
from sectional.beam.materials import Concrete
from sectional.errors import InputError
from sectional.inputs import Force, InputModel, Length, Modulus, Moment, Stress, plausible
from sectional.inputs.model import ANY_SPELLING, normal_key
from sectional.models.joint import Joint
from sectional.models.model import MODES
from sectional.validation.fields import RESULTS
from sectional.validation.specimen import BeamTest, BondTest

Row = Mapping[str, Any]

_MODE_SPELLINGS = {
    **{normal_key(mode): mode for mode in MODES},
    **dict.fromkeys(("cs", "ccs", "concrete_cover_separation"), "cover-separation"),
    **dict.fromkeys(("pe", "plate_end_debonding"), "plate-end"),
    **dict.fromkeys(("ic", "ic_debonding"), "intermediate-crack"),
    **dict.fromkeys(("cdc", "cdc_debonding"), "diagonal-crack"),
    **dict.fromkeys(("r", "fr", "frp_rupture"), "rupture"),
    **dict.fromkeys(("cc", "concrete_crushing"), "crushing"),
    "s": "shear",
    "end_debonding": "plate-end",
    "intermediate_crack_debonding": "intermediate-crack",
    "concrete_crush": "crushing",
}
_CANTILEVER = re.compile(r"cantilever|c\.?b\.?t")
_WORDS_FOR_NUMBERS = {"three": 3, "four": 4}
# A shear span that is over half the span by no more than this share of it was rounded up.
_ROUNDING = 0.005
_HEIGHT_TO_DEPTH = 1.15
_LARGEST_RATIO = 0.15
_STEEL_AMOUNTS = ("area", "diameter", "size", "ratio")
_Force = Annotated[Force, plausible(200, 1e9, "N", "63 kN")]


class _Outcome(InputModel):
    load: _Force | None = None
    shear: _Force | None = None
    moment: Annotated[Moment, plausible(1e5, 1e13, "N mm", "38 kN m")] | None = None


class _PulledFrp(InputModel):
    technique: Annotated[str, ANY_SPELLING] | None = None
    modulus: Modulus
    thickness: Annotated[Length, plausible(0.02, 50, "mm", "0.047 in")]
    plies: Annotated[int, plausible(1, 100)] = 1
    width: Annotated[Length, plausible(2, 2000, "mm", "2 in")] | None = None
    height: Annotated[Length, plausible(2, 200, "mm", "0.63 in")] | None = None
    groove_width: Length | None = None
    groove_depth: Length | None = None


class _PullTest(InputModel):
    load: _Force
    bond_length: Annotated[Length, plausible(5, 10_000, "mm", "8 in")]
    concrete: Concrete
    frp: _PulledFrp
    width: Length | None = None
    shear_strength: Stress | None = None


def _table(row: Row, name: str) -> dict[str, Any]:
    prefix = f"{name}."
    return {key.removeprefix(prefix): value for key, value in row.items() if key.startswith(prefix)}


def _stated_assumptions(row: Row) -> dict[str, str]:
    """From text such as `frp.count: a guess; bars.0.depth`."""
    parts = (part.partition(":") for part in row.get("assumed", "").split(";") if part.strip())
    return {field.strip(): why.strip() or "assumed" for field, _, why in parts}


def mode_of(text: str) -> str | None:
    """None for a mode that is not known. An abbreviation in brackets may follow the name."""
    return _MODE_SPELLINGS.get(normal_key(text.partition("(")[0]))


def beam_test(row: Row) -> BeamTest:
    beam, assumed = beam_of(row)
    return BeamTest(
        beam=beam,
        load=_failure_load(row, beam, _is_cantilever(assumed)),
        mode=mode_of(row.get("mode", "")),
        source=row.get("source", ""),
        assumed=assumed,
        stirrups_known=beam.stirrups is not None or _has_no_stirrups(row),
    )


def beam_of(row: Row) -> tuple[Beam, dict[str, str]]:
    """The beam, and what was assumed of it, by field."""
    assumed = _stated_assumptions(row)
    section = _table(row, "section")
    if not section.get("flange_thickness"):
        if section.get("flange_width", 0) > section.get("width", 0):
            assumed["section.flange_thickness"] = "not given: the flange is left out"
        section = {key: value for key, value in section.items() if "flange" not in key}
    tables: dict[str, Any] = {name: _given(_table(row, name)) for name in ("concrete", "adhesive")}
    depth, frp = row.get("bars.0.depth"), _table(row, "frp")
    if frp.get("area") and frp.get("width") and "thickness" not in frp:
        frp["thickness"] = frp["area"] / frp["width"] / (frp.get("plies") or 1)
        frp["thickness"] /= frp.get("count") or 1
    has_frp = frp.get("thickness") or frp.get("diameter")
    if not has_frp and frp.get("modulus") and frp.get("thickness", frp.get("diameter")) is None:
        raise InputError("frp.thickness: missing")
    if depth and not has_frp and "height" not in section:
        section["height"] = _HEIGHT_TO_DEPTH * depth
        assumed["section.height"] = f"not given: taken as {_HEIGHT_TO_DEPTH} d"
    tables["bars"] = _bars(row, section, assumed)
    if stirrups := _stirrups(row, assumed):
        tables["stirrups"] = stirrups
    loading = _loading(_with_span(row, section, assumed), "moment" in row, assumed)
    if has_frp:
        tables["frp"] = _completed_frp(_with_end_distance(frp, loading, assumed), assumed)
    beam = Beam(name=row["name"], section=section, loading=loading, **tables)
    if beam.frp and frp.get("area") and not math.isclose(frp["area"], beam.frp.area, rel_tol=0.05):
        assumed["frp.area"] = "disagrees with the FRP's sizes, which are used"
    return beam, assumed


def _given(table: Row) -> dict[str, Any]:
    """Tables put a zero where a value does not apply."""
    return {key: value for key, value in table.items() if value}


def _has_steel(layer: Row) -> bool:
    return layer.get("count") != 0 and any(layer.get(key) for key in _STEEL_AMOUNTS)


def _has_no_stirrups(row: Row) -> bool:
    """Whether the row says so, with a zero or a dash."""
    stirrups = _table(row, "stirrups")
    return not _has_steel(stirrups) and 0 in map(stirrups.get, (*_STEEL_AMOUNTS, "spacing"))


def _by_area(layer: Row, name: str, concrete_area: float) -> dict[str, Any]:
    """Steel that is given only as a ratio gets its area."""
    sized = {key: value for key, value in layer.items() if key != "ratio"}
    if "ratio" not in layer or _has_steel(sized):
        return sized
    if not 0 < layer["ratio"] < _LARGEST_RATIO:
        raise InputError(f"{name}.ratio: {layer['ratio']:g} is no ratio of steel; is it in %?")
    return sized | {"area": layer["ratio"] * concrete_area}


def _bars(row: Row, section: Row, assumed: dict[str, str]) -> list[dict[str, Any]]:
    depth = row.get("bars.0.depth", 0)
    tension = _by_area(_table(row, "bars.0"), "bars.0", section.get("width", 0) * depth)
    if not _has_steel(top := _table(row, "bars.1")):
        return [tension]
    shared: dict[str, Any] = {
        key: tension[key] for key in ("yield_strength", "modulus") if key in tension
    }
    if not top.get("depth") and "height" in section:
        shared["depth"] = section["height"] - depth
        assumed["bars.1.depth"] = "not given: the top bars have the cover of the tension bars"
    return [tension, shared | _given(top)]


def _stirrups(row: Row, assumed: dict[str, str]) -> dict[str, Any] | None:
    if not _has_steel(stirrups := _given(_table(row, "stirrups"))):
        return None
    only_ratio = not _has_steel(stirrups | {"ratio": 0})
    if only_ratio and "spacing" not in stirrups and "yield_strength" in stirrups:
        stirrups["spacing"] = row.get("bars.0.depth", 0) / 2
        assumed["stirrups.spacing"] = "not given: taken as d / 2, with the ratio kept"
    for key in ("yield_strength", "spacing"):
        if key not in stirrups:
            assumed[f"stirrups.{key}"] = "not given: the stirrups are left out"
            return None
    return _by_area(stirrups, "stirrups", row.get("section.width", 0) * stirrups["spacing"])


def _with_span(row: Row, section: Row, assumed: dict[str, str]) -> dict[str, Any]:
    """Tables of shear tests give only the shear span, or its ratio to the effective depth."""
    loading = _table(row, "loading")
    if (ratio := loading.pop("shear_span_ratio", 0)) and "bars.0.depth" in row:
        loading.setdefault("shear_span", ratio * row["bars.0.depth"])
    kind = str(loading.get("kind", "")).lower()
    if "span" not in loading and loading.get("shear_span") and not _CANTILEVER.match(kind):
        between_loads = 0 if _load_points(kind) == 3 else section.get("height", 0)
        loading["span"] = 2 * loading["shear_span"] + between_loads
        if between_loads:
            assumed["loading.span"] = "not given: two loads, the beam's height apart"
    return loading


def _with_end_distance(frp: Row, loading: Row, assumed: dict[str, str]) -> dict[str, Any]:
    placed = {key: value for key, value in frp.items() if key not in ("length", "area")}
    if frp.get("length") and "end_distance" not in frp and "span" in loading:
        if "loading.span" in assumed:
            raise InputError("loading.span: missing, and frp.length needs it")
        length = frp["length"] * (2 if _is_cantilever(assumed) else 1)
        placed["end_distance"] = max(loading["span"] - length, 0) / 2
        if length > loading["span"]:
            assumed["frp.length"] = "more than the span: the FRP ends at the supports"
    return placed


def _is_cantilever(assumed: Mapping[str, str]) -> bool:
    return "cantilever" in assumed.get("loading", "")


def _load_points(kind: str) -> int:
    counted = re.match(r"(\d+|three|four)[\W_]*p", kind)
    return _WORDS_FOR_NUMBERS.get(counted[1]) or int(counted[1]) if counted else 0


def _completed_frp(frp: Row, assumed: dict[str, str]) -> dict[str, Any]:
    """Tables that mix techniques leave the others' columns empty or zero."""
    completed = {key: value for key, value in frp.items() if value or key == "end_distance"}
    sized = "nsm-bar" if "diameter" in completed else "nsm-strip" if "height" in completed else None
    named = normal_key(completed.get("technique", ""))
    if named in ("", "nsm", "eb", "ebr"):
        completed["technique"] = sized or ("nsm-strip" if named == "nsm" else "bonded")
    if "end_distance" not in completed:
        completed["end_distance"] = 0
        assumed["frp.end_distance"] = "not given: the FRP runs to the supports"
    return completed


def _loading(loading: Row, has_moment: bool, assumed: dict[str, str]) -> dict[str, Any]:
    shear_span = loading.get("shear_span")
    kind = str(loading.get("kind", "")).lower()
    points = _load_points(kind)
    if _CANTILEVER.match(kind) and isinstance(shear_span, float):
        assumed["loading"] = "a cantilever, taken as half of a three-point beam"
        return {"kind": "three-point", "span": 2 * shear_span}
    if points > 4 and has_moment:
        assumed["loading"] = "several loads, taken as two that give the same peak moment"
        points = 4
    if points in (3, 4) or (not kind and shear_span):
        half = loading.get("span", 0) / 2
        if half < (shear_span or 0) <= half + max(1, _ROUNDING * half):
            points = 3
        return {**loading, "kind": "three-point" if points == 3 else "four-point"}
    return {**loading, "kind": "uniform"} if kind == "udl" else dict(loading)


def _failure_load(row: Row, beam: Beam, cantilever: bool) -> float:
    """From the peak moment if it is given, else the load, else the shear at a support."""
    if (key := next((key for key in RESULTS if key in row), None)) is None:
        raise InputError("load: missing (or give moment, or shear)")
    value = getattr(_Outcome(**{key: row[key]}), key)
    if key == "moment":
        return value / beam.loading.peak_moment_per_load
    return 2 * value if key == "shear" or cantilever else value


def bond_test(row: Row) -> BondTest:
    given = {key: row[key] for key in ("load", "bond_length") if key in row}
    frp = {k: v for k, v in _table(row, "frp").items() if k in _PulledFrp.model_fields and v}
    test = _PullTest(
        **given,
        concrete=_table(row, "concrete"),
        frp=frp,
        width=row.get("section.width"),
        shear_strength=row.get("adhesive.shear_strength") or None,
    )
    side = test.frp.height or test.frp.width
    in_groove = bool(test.frp.height) or (test.frp.technique or "").startswith("nsm")
    if side is None:
        raise InputError("frp.width: missing (or give frp.height, for an NSM strip)")
    if not in_groove and test.width and side > test.width:
        raise InputError(f"frp.width: wider than the concrete, {test.width:g} mm")
    joint = Joint(
        technique="nsm-strip" if in_groove else "bonded",
        thickness=test.frp.thickness * test.frp.plies,
        width=side,
        modulus=test.frp.modulus,
        concrete_strength=test.concrete.strength,
        length=test.bond_length,
        concrete_width=test.width,
        groove_width=test.frp.groove_width,
        groove_depth=test.frp.groove_depth,
        edge_distance=test.width and test.width / 2,
        adhesive_shear_strength=test.shear_strength,
    )
    return BondTest(row["name"], joint, test.load, row.get("source", ""), _stated_assumptions(row))
