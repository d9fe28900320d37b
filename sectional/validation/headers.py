"""What one header of a table means: which field, and in what unit.

A header is read only if it leaves no doubt. One that is not read is listed, and can be mapped.
"""

import functools
import re
from collections.abc import Set
from typing import NamedTuple

from sectional.inputs.conversion import conversion_factor
from sectional.validation.fields import FIELDS, RESULTS, SYMBOLS

_MARKUP = re.compile(r"[${}^\\*†]+(?!\d)|[${}\\]|</?su[bp]>|\\(?:mathrm|text)", re.IGNORECASE)
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_POWER_OF_TEN = re.compile(r"[x\u00d7]? ?10\^?(-?\d) ?(.*)")
_CLEAR_UNIT = r"(?:[cm]m|ft|[km]nm?|[kmg]?pa|[pk]si|kips?|lb[fs]?)"
_FACTOR = rf"(?:{_CLEAR_UNIT}|in|m|n)\^?[234]?"
_UNIT = rf"(?:[x\u00d7]? ?10\^?-?\d ?)?{_FACTOR}(?:[ *·⋅./-]?{_FACTOR})?|%"
# At the end of a phrase, or anywhere if it cannot be a word.
_UNIT_IN_PHRASE = re.compile(
    rf"(?:^|[ _,/]+)(?:in (?=\S\S))?({_UNIT})$|\b({_CLEAR_UNIT}[234]?)\b", re.IGNORECASE
)

_TOP = {"top", "upper", "compression", "compressive"}
_TENSION = {"tension", "tensile", "bottom", "effective"}
_STEEL = {"steel", "bar", "bars", "rebar", "rebars", "reinforcement", "longitudinal"}
_SECTION = {"beam", "section", "web"}
# The parts of a beam, by their words. The first that a header names is the one that it is about.
_PARTS = {
    "stirrups": {"stirrup", "stirrups", "link", "links", "transverse"},
    "flange": {"flange"},
    "groove": {"groove", "grooves"},
    "adhesive": {"adhesive", "epoxy"},
    "frp": {"frp", "cfrp", "gfrp", "plate", "sheet", "laminate", "strip", "strips"},
    "bars.0": _STEEL,
    "section": _SECTION,
    "concrete": {"concrete", "cylinder", "cube"},
}
# A quantity, by the words that name it. The first that fits is taken.
_QUANTITIES = {
    "shear span ratio": "loading.shear_span_ratio",
    "shear span": "loading.shear_span",
    "span": "loading.span",
    "moment": "moment",
    "load": "load",
    "shear force": "shear",
    "ratio": "ratio",
    "yield": "yield_strength",
    "effective depth": "bars.0.depth",
    **{word: word for word in ("modulus", "area", "diameter", "spacing", "thickness", "width")},
    **{word: word for word in ("height", "depth", "length", "strength", "count")},
}
_BARE_SYMBOLS = {"t": "thickness", "E": "modulus", "A": "area", "w": "width"}
# Fields whose symbols engineers also use for other parts, as b_f for a flange's width.
_SHARED = {
    "section.width": ("width", {"flange", "groove", "frp"}),
    "section.height": ("height", {"flange", "groove", "frp"}),
    "frp.width": ("width", {"flange"}),
    "frp.height": ("height", {"flange"}),
    "frp.thickness": ("thickness", {"flange"}),
    "concrete.strength": ("strength", {"concrete"}),
    "concrete.tensile_strength": ("strength", {"frp", "bars.0", "adhesive"}),
    "stirrups.spacing": ("spacing", {"frp", "groove"}),
    "loading.span": ("length", {"frp"}),
    "loading.shear_span": ("distance", {"frp"}),
}
_RENAMED = {
    "flange.width": "section.flange_width",
    "flange.thickness": "section.flange_thickness",
    "flange.height": "section.flange_thickness",
    "groove.width": "frp.groove_width",
    "groove.depth": "frp.groove_depth",
    "groove.height": "frp.groove_depth",
    "section.depth": "section.height",
}
_PLAIN_WORDS = (
    "of the in cross sectional total overall clear mean average measured ultimate elastic "
    "elasticity young's"
)
_OF_A_RESULT = (
    "of the at beam total measured test tested exp experimental ultimate failure peak maximum max "
    "applied bending flexural capacity moment load shear force"
)
_RESULT_WORDS = set(_OF_A_RESULT.split())
# What a phrase may also say of these fields.
_IMPLIED = {
    "concrete.strength": _TOP,
    "concrete.cube_strength": _TOP,
    "frp.strength": {"tensile"},
    "frp.modulus": {"tensile"},
    "loading.span": {"effective", "length"},
    "loading.shear_span": {"length"},
}
_WORDS = {*_PLAIN_WORDS.split(), *" ".join(_QUANTITIES).split(), "stress"}.union(
    _TOP, _TENSION, _RESULT_WORDS, *_PARTS.values()
)


class Meaning(NamedTuple):
    """`factor` is None if the header gives no unit. Of two headers for a field, the lower `rank`
    is read: 0 is one of the field's own names.
    """

    field: str
    factor: float | None
    rank: int


def plain(text: str, keep_case: bool = False) -> str:
    """Without what only typesets a symbol: `$f'_{c}$`, `f_c'` and `fc'` are the same."""
    text = re.sub(r"\\prime|[`\u0301\u02b9\u02bc\u2018]", "'", text).replace("\u03c1", "rho")
    text = re.sub(r"[\s_.,\-]+", "", _MARKUP.sub("", text)).rstrip("/:")
    text = text.replace("'", "") + "'" * text.count("'")
    return text if keep_case else text.lower()


_NAMES = {plain(n): field for field, (_, names) in FIELDS.items() for n in (field, *names.split())}
_SYMBOLS = [(s, field) for field, symbols in SYMBOLS.items() for s in symbols.split()]
_LAST = len(_SYMBOLS) + 1  # the rank of a phrase


def named_field(name: str) -> str | None:
    found = _spelt(name, any_case=True)
    return found and found[0]


def is_usual_case(header: str, field: str) -> bool:
    """Whether it starts as one of the field's names does: `A_s` is an area, `a_s` a distance."""
    name = plain(splits(header)[0][0], keep_case=True)
    return len(name) > 3 or any(name[:1] == other[0] for other in FIELDS[field][1].split())


def _spelt(name: str, any_case: bool) -> tuple[str, int] | None:
    key = plain(name)
    if key in _NAMES:
        return _NAMES[key], 0
    for rank, (symbol, field) in enumerate(_SYMBOLS, start=1):
        exact = any_case or len(key) > 3 or symbol[0] == plain(name, keep_case=True)[:1]
        if exact and plain(symbol) == key:
            return field, rank
    return None


def splits(header: str) -> list[tuple[str, str]]:
    """The ways to read a header as a name and a unit, longest name first."""
    if bracketed := re.fullmatch(r"(.+?)\s*[(\[](.+)[)\]]", header):
        return [(bracketed[1], bracketed[2].strip("- "))]
    gaps = reversed(list(re.finditer(r"[\s_,/]+", header)))
    return [(header, ""), *((header[: gap.start()], header[gap.end() :]) for gap in gaps)]


def unit_factor(field: str, unit: str) -> float | None:
    """None for no unit. Raises ValueError for one that does not suit the field."""
    target = FIELDS[field][0]
    if not unit:
        return None
    if target is None:
        raise ValueError("text has no unit")
    power, unit = found.groups() if (found := _POWER_OF_TEN.fullmatch(unit)) else (0, unit)
    return 10 ** int(power) * conversion_factor(unit.replace("_", " ") or target, target)


@functools.lru_cache(maxsize=4096)
def meaning(header: str, group: str = "", any_case: bool = False) -> Meaning | None:
    """`group` is a heading that spans the column. `any_case` lets `a` and `A` be one symbol."""
    for name, unit in splits(header) if not group else ():
        if (found := _spelt(name, any_case)) and unit.lower() not in _WORDS - {"in"}:
            try:
                return Meaning(found[0], unit_factor(found[0], unit), found[1])
            except ValueError:
                continue
    try:
        return _described(header, group, any_case)
    except ValueError:
        return None


def _described(header: str, group: str, any_case: bool) -> Meaning | None:
    """A symbol with an explanation, as in `A_s (top bars, mm2)`, or a phrase of known words."""
    notes = [part.strip() for text in _BRACKETS.findall(header) for part in re.split("[,;]", text)]
    (name, *notes), units = _without_units([_BRACKETS.sub(" ", header).strip(), *notes])
    spelt = _spelt(name, any_case)
    tokens = [] if spelt else name.replace(",", " ").split()
    symbols = {
        text: found
        for text in (() if spelt else (*tokens, *notes))
        if (found := _symbol(text, any_case))
    }
    phrase = _words(*(token for token in tokens if token not in symbols))
    notes = [
        n for n in notes if n not in symbols and not (spelt and _repeats(n, spelt[0], any_case))
    ]
    words = phrase | _words(*notes) | (_words(name) & _WORDS)
    context = words | _words(group)
    key = next((key for key in _QUANTITIES if set(key.split()) <= phrase), "")
    names = [
        *([spelt] if spelt else symbols.values()),
        *([(_QUANTITIES[key], _LAST)] if key else []),
    ]
    fields = {_placed(name, context) for name, _ in names}
    if len(fields := fields & FIELDS.keys() if len(names) > 1 else fields) != 1:
        return None
    field, rank = fields.pop(), max(names[0][1], 1) if names[0][0] in FIELDS and spelt else _LAST
    if field not in FIELDS or not _is_about(field, phrase - set(key.split())):
        return None
    if FIELDS[field][0] is None:
        return Meaning(field, None, rank) if spelt else None
    units += filter(_may_be_unit, notes)
    if len(units) > 1 or (FIELDS[field][0] and words & {"ratio", "strain"}):
        return None
    # Any other word may make a result a predicted one, or that of another stage of the test.
    if field in RESULTS and not words <= _RESULT_WORDS:
        return None
    return Meaning(field, unit_factor(field, units[0] if units else ""), rank)


def _is_about(field: str, words: Set[str]) -> bool:
    """Whether the other words of a phrase leave its quantity as it is. Those of "shear modulus"
    and "flexural strength" do not.
    """
    if field in RESULTS:
        return words <= _RESULT_WORDS
    harmless = {*_PLAIN_WORDS.split(), *field.replace(".", "_").split("_")}.union(*_PARTS.values())
    if field.startswith(("bars", "stirrups")):
        harmless |= _TOP | _TENSION | {"flexural", "shear", "stress"}
    return words <= harmless | _IMPLIED.get(field, set())


def _without_units(phrases: list[str]) -> tuple[list[str], list[str]]:
    kept, units = [], []
    for place, phrase in enumerate(phrases):
        found = _UNIT_IN_PHRASE.search(phrase)
        if found and (place or found.start()):
            units.append(found[1] or found[2])
            phrase = f"{phrase[: found.start()]} {phrase[found.end() :]}"
        if phrase.strip("- ") or not place:
            kept.append(phrase.strip(" /,"))
    return kept, units


def _symbol(text: str, any_case: bool) -> tuple[str, int] | None:
    if text in _BARE_SYMBOLS:
        return _BARE_SYMBOLS[text], _LAST
    return None if text.lower() in _WORDS or " " in text else _spelt(text, any_case)


def _repeats(note: str, field: str, any_case: bool) -> bool:
    """Whether a note is only the field's symbol, as in `FRP thickness (t)`."""
    symbol = _symbol(note, any_case)
    return symbol is not None and (symbol[0] == field or field.endswith(f".{symbol[0]}"))


def _may_be_unit(note: str) -> bool:
    """Such as kg, tonnes or 1e3: to pass over it as an explanation would misread the column."""
    if " " in note or note.lower() in _WORDS or not note.isascii():
        return bool(re.search(r"[x\u00d7] ?10|10\^", note))
    return len(note) <= 3 or bool(re.search(r"[\d/]|^(ton|kilo|mega|giga|inch|feet|pound)", note))


def _words(*texts: str) -> set[str]:
    return set(re.findall(r"[a-z']+", " ".join(texts).lower()))


def _placed(name: str, words: Set[str]) -> str:
    """The field of a quantity, or of a symbol's usual field, in the part that the words name."""
    part = next((part for part, own in _PARTS.items() if own & words), "")
    if {"shear", "reinforcement"} <= words:
        part = "stirrups"
    elif part == "frp" and words & _SECTION and name.startswith(("section", "loading")):
        part = "section"  # as in "width of the FRP-strengthened beam"
    is_steel = part == "bars.0" or (name.startswith("bars.0") and part in ("", "section"))
    if is_steel and words & _TOP and not words & _TENSION:
        part = "bars.1"
    if name.startswith("bars.0.") and part in ("bars.1", "stirrups", "frp", "groove"):
        name = name.removeprefix("bars.0.")
    elif name in _SHARED and part in _SHARED[name][1]:
        name = _SHARED[name][0]
    if name in FIELDS or not part:
        return name
    if (part, name) == ("concrete", "strength"):
        name = next((f"{kind}_strength" for kind in ("cube", "tensile") if kind in words), name)
    elif name == "strength" and "shear" in words:
        name = "shear_strength"
    return _RENAMED.get(f"{part}.{name}", f"{part}.{name}")


def with_hint(header: str) -> str:
    """A header that was not used, with the cause if it is a slip of spelling or of unit.

    A symbol is never corrected: its neighbours, such as `A_s` and `A_f`, are other quantities.
    """
    if meaning(header):
        return header
    name, unit = splits(header)[0]
    field = _NAMES.get(plain(name))
    if field and unit and _may_be_unit(unit) and is_usual_case(header, field):
        return f"{header} [its unit does not suit {field}]"
    found = meaning(re.sub(r"[A-Za-z]{5,}", lambda word: _corrected(word[0]), header))
    return f"{header} [did you mean {found.field}?]" if found else header


def _corrected(word: str) -> str:
    """The known word that is one slip of the finger away, if there is one."""
    typed = word.lower()
    known = _WORDS | _words(*FIELDS, *(names for _, names in FIELDS.values()))
    alike = (w for w in sorted(known) if len(w) >= 5 and w[0] == typed[0])
    near = (other for other in alike if _shortened(other) & _shortened(typed))
    return word if typed in known else next(near, word)


def _shortened(word: str) -> set[str]:
    return {word[:i] + word[i + 1 :] for i in range(len(word) + 1)}
