"""What an Abaqus file defines on its mesh: constraints, sections, materials, supports and loads."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from meshes.arrays import Floats
from meshes.definitions import (
    Condition,
    Coupling,
    CouplingKind,
    Properties,
    Section,
    SurfacePair,
    Table,
)
from meshes.errors import ModelError
from meshes.files.abaqus.cards import Card, number
from meshes.files.abaqus.deck import Noun, Scope, square_axes
from meshes.files.abaqus.groups import Groups
from meshes.surfaces import area_vectors

_COMPONENTS = ("x", "y", "z", "rx", "ry", "rz")
_HELD = {"ENCASTRE": "123456", "PINNED": "123", "XSYMM": "156", "YSYMM": "246", "ZSYMM": "345"}
_HELD |= {"XASYMM": "234", "YASYMM": "135", "ZASYMM": "126"}
_SECTIONS = ("SOLID", "SHELL", "SHELLGENERAL", "MEMBRANE", "BEAM", "COHESIVE")
_BEHAVIOURS = {"ELASTIC", "PLASTIC", "CONCRETEDAMAGEDPLASTICITY", "CONCRETECOMPRESSIONHARDENING"}
_BEHAVIOURS |= {"CONCRETETENSIONSTIFFENING", "DAMAGEINITIATION", "DAMAGEEVOLUTION", "CONCRETE"}
_BEHAVIOURS |= {"COHESIVEBEHAVIOR", "FAILSTRESS"}
# These are read elsewhere, or only divide the file.
_READ = {"HEADING", "PART", "ENDPART", "ASSEMBLY", "ENDASSEMBLY", "INSTANCE", "ENDINSTANCE", "NODE"}
_READ |= {"ELEMENT", "NSET", "ELSET", "SURFACE", "SYSTEM", "ORIENTATION", "ENDSTEP"}
# A model that lacks one of these is another structure.
_STRUCTURAL = {"CONTACT", "CONTACTPAIR", "MPC", "EQUATION", "TRANSFORM", "REBAR", "REBARLAYER"}
_STRUCTURAL |= {"SHELLTOSOLIDCOUPLING", "DISTRIBUTINGCOUPLING", "FASTENER", "FOUNDATION", "RELEASE"}
_STRUCTURAL |= {"PRE-TENSIONSECTION", "TIE", "COUPLING", "KINEMATICCOUPLING", "RIGIDBODY"}


class _NotReadError(Exception):
    """The card is sound, but asks for something that has no counterpart here."""


def read_definitions(groups: Groups) -> None:
    _Reader(groups).read()


class _Reader:
    def __init__(self, groups: Groups) -> None:
        self.groups, self.deck = groups, groups.deck
        self.contents, self.found = groups.contents, groups.contents.definitions
        self._properties: dict[tuple[str, str], Properties] = {}
        self._sections: dict[Card, list[Scope]] = {}
        self._taken: set[Card] = set()
        self._following = dict(zip(self.deck.cards, self.deck.cards[1:], strict=False))
        self._step = 0

    def read(self) -> None:
        self._read_properties()
        readers: dict[str, Callable[[Scope, Card], None]] = {
            "TIE": self._tie,
            "CONTACTPAIR": self._contact_pair,
            "CONTACTPROPERTYASSIGNMENT": self._assigned_contact,
            "COUPLING": self._coupling,
            "KINEMATICCOUPLING": self._kinematic_coupling,
            "RIGIDBODY": self._rigid_body,
            "MPC": self._multi_point,
            "EQUATION": self._equation,
            "EMBEDDEDELEMENT": self._embedded,
            "STEP": self._next_step,
            "BOUNDARY": self._boundary,
            "CLOAD": self._point_load,
            "DSLOAD": self._pressure,
        }
        readers |= {f"{family}SECTION": self._note_section for family in _SECTIONS}
        for scope in self.deck.scopes:
            for card in scope.each(*readers):
                self._attempt(card, readers[card.keyword], scope)
        for card, scopes in self._sections.items():
            self._taken.discard(card)
            self._attempt(card, self._section, scopes)
        passed = [c for c in self.deck.cards if c.keyword not in _READ and c not in self._taken]
        self.found.passed_over = dict(Counter(card.title.title() for card in passed))
        if lost := Counter(card.title.title() for card in passed if card.keyword in _STRUCTURAL):
            named = ", ".join(f"{count} {title}" for title, count in lost.items())
            self.contents.notes.append(f"these keywords of the file are not applied: {named}")

    def _attempt(self, card: Card, read: Callable[..., None], scopes: Scope | list[Scope]) -> None:
        """A body file gives the sections and loads, so a faulty one is only passed over."""
        try:
            with card.located():
                read(scopes, card)
            self._taken.add(card)
        except _NotReadError:
            pass
        except ModelError:
            if card.keyword in _STRUCTURAL:
                raise

    def _group(self, scope: Scope, noun: Noun, word: str) -> str:
        if (name := self.groups.name_of(scope, noun, word)) is None:
            raise _NotReadError
        return name

    def _nodes_or_surface(self, scope: Scope, word: str) -> str:
        owner, name = self.deck.owner(scope, "surface", word)
        return self._group(
            scope, "surface" if ("surface", name.upper()) in owner.sets else "node", word
        )

    def _read_properties(self) -> None:
        current = None
        for card in self.deck.root.cards:
            if card.keyword in ("MATERIAL", "SURFACEINTERACTION"):
                current = Properties(card.options.get("NAME", ""))
                self._properties[card.keyword, card.choice("NAME")] = current
            elif card.keyword not in _BEHAVIOURS or current is None:
                continue
            else:
                try:
                    options = {key: card.choice(key) for key in card.options}
                    current.tables[card.keyword] = Table(options, card.numbers())
                except ValueError:
                    continue
            self._taken.add(card)

    def _named(self, keyword: str, name: str) -> Properties:
        return self._properties.get((keyword, "".join(name.split()).upper()), Properties(name))

    # Constraints

    def _pairs(self, scope: Scope, card: Card, name: str) -> list[SurfacePair]:
        tolerance = number(card.options.get("POSITIONTOLERANCE", "")) or None
        if any(len(row) < 2 for row in card.rows()):
            raise _NotReadError
        pairs = [[self._nodes_or_surface(scope, word) for word in row[:2]] for row in card.rows()]
        return [SurfacePair(name, follower, leader, tolerance) for follower, leader in pairs]

    def _tie(self, scope: Scope, card: Card) -> None:
        if "CYCLICSYMMETRY" in card.options or "TIEDNSET" in card.options:
            raise _NotReadError
        self.found.ties += self._pairs(scope, card, card.options.get("NAME", "*Tie"))

    def _contact_pair(self, scope: Scope, card: Card) -> None:
        interaction = self._named("SURFACEINTERACTION", card.options.get("INTERACTION", ""))
        pairs = self._pairs(scope, card, interaction.name)
        if "TIED" in card.options:
            self.found.ties += pairs
        else:
            self.found.contacts += [replace(pair, interaction=interaction) for pair in pairs]

    def _assigned_contact(self, scope: Scope, card: Card) -> None:
        """Of general contact, only the pairs that name both surfaces."""
        for first, second, name in (row for row in card.rows() if len(row) == 3 and all(row)):
            ends = (self._nodes_or_surface(scope, word) for word in (first, second))
            interaction = self._named("SURFACEINTERACTION", name)
            self.found.contacts.append(SurfacePair(name, next(ends), next(ends), None, interaction))

    def _coupling(self, scope: Scope, card: Card) -> None:
        rule = self._following.get(card, card)
        if rule.keyword not in ("KINEMATIC", "DISTRIBUTING") or "INFLUENCERADIUS" in card.options:
            raise _NotReadError
        components = [name for row in rule.rows() for name in _components(row)]
        self._couple(
            card,
            self._nodes_or_surface(scope, card.option("SURFACE")),
            self._group(scope, "node", card.option("REFNODE")),
            "rigid" if rule.keyword == "KINEMATIC" else "distributing",
            components,
        )
        self._taken.add(rule)

    def _kinematic_coupling(self, scope: Scope, card: Card) -> None:
        point = self._group(scope, "node", card.option("REFNODE"))
        for word, *span in card.rows():
            self._couple(card, self._group(scope, "node", word), point, "rigid", _components(span))

    def _rigid_body(self, scope: Scope, card: Card) -> None:
        point = self._group(scope, "node", card.option("REFNODE"))
        regions: dict[str, Noun] = {"ELSET": "element"}
        regions |= dict.fromkeys(("TIENSET", "PINNSET", "NSET"), "node")
        for option in (option for option in regions if option in card.options):
            group = self._group(scope, regions[option], card.option(option))
            self._couple(card, group, point, "rigid", [])
        if "ANALYTICALSURFACE" in card.options:
            raise _NotReadError

    def _multi_point(self, scope: Scope, card: Card) -> None:
        kinds: dict[str, CouplingKind] = {"BEAM": "rigid", "TIE": "equal", "PIN": "equal"}
        if any(row[0].upper() not in kinds for row in card.rows()):
            raise _NotReadError
        for kind, followers, leader in card.rows():
            if len(self.deck.find(scope, "node", leader).numbers()) != 1:
                raise _NotReadError
            group, point = (self._group(scope, "node", word) for word in (followers, leader))
            components = _COMPONENTS[:3] if kind.upper() == "PIN" else ()
            self._couple(card, group, point, kinds[kind.upper()], list(components))

    def _equation(self, scope: Scope, card: Card) -> None:
        """Only the usual one, which gives a set the displacement of a reference point."""
        words = [word for row in card.rows() for word in row]
        for start in range(0, len(words), 7):
            if words[start] != "2":
                raise _NotReadError
            group, axis, factor, point, other_axis, other_factor = words[start + 1 : start + 7]
            is_point = len(self.deck.find(scope, "node", point).numbers()) == 1
            if axis != other_axis or number(factor) != -number(other_factor) or not is_point:
                raise _NotReadError
            group, point = (self._group(scope, "node", word) for word in (group, point))
            self._couple(card, group, point, "equal", _components([axis]))

    def _couple(
        self, card: Card, group: str, point: str, kind: CouplingKind, components: list[str]
    ) -> None:
        if "ORIENTATION" in card.options and not set(components or _COMPONENTS) >= set("xyz"):
            raise _NotReadError
        name = card.options.get("CONSTRAINTNAME") or f"{card.title} on {group}"
        self.found.couplings.append(Coupling(name, group, point, kind, tuple(components)))

    def _embedded(self, scope: Scope, card: Card) -> None:
        """Bars are embedded in any case; other elements cannot be."""
        for word in (word for row in card.rows() for word in row):
            elements = self.deck.find(scope, "element", word).numbers()
            if any(element.role != "bar" for element, _, _ in self.deck.cells(elements)):
                self.contents.notes.append(f"{card.where}: only trusses and beams are embedded")

    # Sections

    def _note_section(self, scope: Scope, card: Card) -> None:
        self._sections.setdefault(card, []).append(scope)

    def _section(self, scopes: list[Scope], card: Card) -> None:
        """One group for all the instances of a part, as far as their materials lie alike."""
        word = card.option("ELSET")
        elements = {s: self.deck.find(s, "element", word).numbers() for s in scopes}
        types = [element for element, _, _ in self.deck.cells(elements[scopes[0]])]
        if not types:
            raise _NotReadError
        alike: dict[str, tuple[list[Section], list[Scope]]] = {}
        for scope in scopes:
            blank = Section("", types[0].role, Properties(), plane_strain="CPE" in types[0].name)
            plies = list(self._plies(scope, card, blank))
            alike.setdefault(repr(plies), (plies, []))[1].append(scope)
        for plies, own in alike.values():
            group = self._group(own[0], "element", word) if len(own) == 1 else ""
            if not group:
                group = self.groups.unused_name(f"{own[0].part}.{word}")
                self.groups.add_elements(group, np.concatenate([elements[s] for s in own]))
            self.found.sections += [replace(ply, group=group) for ply in plies]

    def _plies(self, scope: Scope, card: Card, blank: Section) -> Iterator[Section]:
        blank = self._oriented(scope, card.options.get("ORIENTATION", ""), blank)
        if "COMPOSITE" in card.options:
            if blank.role != "sheet":
                raise _NotReadError
            for thickness, _, name, turn, *_ in ([*row, ""] for row in card.rows()):
                size = number(thickness) * (2 if "SYMMETRIC" in card.options else 1)
                ply = replace(blank, material=self._named("MATERIAL", name), size=size)
                try:
                    yield replace(ply, angle=ply.angle + number(turn))
                except ValueError:
                    yield self._oriented(scope, turn, ply)
            return
        sizes = card.numbers()[0] if card.lines else [0.0]
        size = (
            _beam_area(card.choice("SECTION"), sizes) if card.keyword == "BEAMSECTION" else sizes[0]
        )
        material = self._named("MATERIAL", card.option("MATERIAL"))
        width = ([*sizes, 0.0][1] or 1.0) if blank.role == "cohesive" else None
        yield replace(blank, material=material, size=size or None, width=width)

    def _oriented(self, scope: Scope, name: str, section: Section) -> Section:
        if not name:
            return section
        for owner in (scope, self.deck.root):
            for card in owner.each("ORIENTATION"):
                if card.options.get("NAME", "").upper() == name.upper():
                    axes, normal, angle = _orientation(card)
                    axes = (axes @ owner.turn.T).round(9) + 0.0
                    if section.role == "sheet":
                        # A shell's first axis is the one that follows its normal.
                        along = tuple(axes[(normal + 1) % 3].tolist())
                        return replace(section, direction=along, angle=angle)
                    axes = _turned(axes, normal, angle).round(9) + 0.0
                    along, across = (tuple(axis) for axis in axes[:2].tolist())
                    return replace(section, direction=along, transverse=across)
        raise _NotReadError

    # Supports and loads

    def _next_step(self, scope: Scope, card: Card) -> None:
        self._step += 1

    def _forget_earlier(self, card: Card, kind: str) -> None:
        if card.choice("OP") == "NEW":
            kept = (c for c in self.found.conditions if c.kind != kind or c.step == self._step)
            self.found.conditions = list(kept)

    def _boundary(self, scope: Scope, card: Card) -> None:
        if card.choice("TYPE", "DISPLACEMENT") != "DISPLACEMENT" or "FIXED" in card.options:
            raise _NotReadError
        self._forget_earlier(card, "displacement")
        for word, *rest in card.rows():
            group, held = self._group(scope, "node", word), _HELD.get(rest[0].upper())
            names = [_COMPONENTS[int(n) - 1] for n in held] if held else _components(rest[:2])
            value = number(rest[2]) if len(rest) > 2 else 0.0
            self.found.conditions += [
                Condition(group, name, "displacement", value, self._step) for name in names
            ]

    def _point_load(self, scope: Scope, card: Card) -> None:
        self._forget_earlier(card, "force")
        for word, axis, value in card.rows():
            total = number(value) * len(self.deck.find(scope, "node", word).numbers())
            group, (name,) = self._group(scope, "node", word), _components([axis])
            self.found.conditions.append(Condition(group, name, "force", total, self._step))

    def _pressure(self, scope: Scope, card: Card) -> None:
        """Only on a flat face of a solid that is square to an axis."""
        for word, kind, value, *_ in card.rows():
            sides = self.deck.find(scope, "surface", word).sides
            if kind.upper() != "P" or not sides or any(cells.shape[1] < 3 for _, cells in sides):
                raise _NotReadError
            faces = np.vstack([cells[:, [0, 1, 2, -1]] for _, cells in sides])
            areas = area_vectors(self.contents.points, faces)
            axis = int(np.abs(areas.sum(axis=0)).argmax())
            if abs(areas[:, axis].sum()) < (1 - 1e-6) * np.linalg.norm(areas, axis=1).sum():
                raise _NotReadError
            group, total = (
                self._group(scope, "surface", word),
                -number(value) * areas[:, axis].sum(),
            )
            self.found.conditions.append(Condition(group, "xyz"[axis], "force", total, self._step))


def _components(span: list[str]) -> list[str]:
    """From the first to the last of a range of Abaqus's degrees of freedom."""
    numbers = [int(word) for word in span if word]
    return list(_COMPONENTS[numbers[0] - 1 : numbers[-1]]) if numbers else []


def _beam_area(shape: str, sizes: list[float]) -> float:
    if shape == "CIRC":
        return math.pi * sizes[0] ** 2
    if shape == "PIPE":
        return math.pi * (sizes[0] ** 2 - (sizes[0] - sizes[1]) ** 2)
    return sizes[0] * sizes[1] if shape == "RECT" else 0.0


def _orientation(card: Card) -> tuple[Floats, int, float]:
    """The axes as rows, then the axis and the angle of a further turn."""
    rectangular = card.choice("SYSTEM", "RECTANGULAR") == "RECTANGULAR"
    if not rectangular or card.choice("DEFINITION", "COORDINATES") != "COORDINATES":
        raise _NotReadError
    points, turn = (*card.numbers(), [3.0])[:2]
    along, across, origin = np.array([*points, *[0.0] * 9])[:9].reshape(3, 3)
    return square_axes(along - origin, across - origin), int(turn[0] or 1) - 1, [*turn, 0.0][1]


def _turned(axes: Floats, about: int, degrees: float) -> Floats:
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    pair, turned = [(about + 1) % 3, (about + 2) % 3], axes.copy()
    turned[pair] = np.array([[c, s], [-s, c]]) @ axes[pair]
    return turned
