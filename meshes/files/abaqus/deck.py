"""The nodes, elements, sets and surfaces of an Abaqus file, each in its own scope."""

import contextlib
import functools
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
import scipy

from meshes.arrays import Floats, Integers
from meshes.errors import ModelError
from meshes.files.abaqus.cards import Card, number
from meshes.files.abaqus.elements import ElementType, element_type, layers_of, records, side_of
from meshes.files.contents import Blocks, Contents, require_few_enough
from meshes.mesh import NODES_PER_CELL
from meshes.topology import AS_BRICK, Sides

Noun = Literal["surface", "node", "element"]

_GENERATORS = ("NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY")
_AS_QUAD = {"quad": [0, 1, 2, 3], "triangle": [0, 1, 2, 2]}
_NONE = np.empty(0, np.int64)


@dataclass(eq=False)
class NamedSet:
    """`members` are the numbers of nodes or elements in the whole model; a surface has `sides`."""

    name: str
    hidden: bool
    members: list[Integers] = field(default_factory=list)
    sides: Blocks = field(default_factory=list)

    def numbers(self) -> Integers:
        """Each once, in the order given."""
        listed = np.concatenate([_NONE, *self.members])
        return listed[np.sort(np.unique(listed, return_index=True)[1])]


@dataclass(eq=False)
class Scope:
    """An instance with the cards of its part or, with no name, the assembly and the model.

    `labels` are the file's numbers, rising, beside the model's. Sets are kept by their names in
    capitals, as Abaqus ignores case.
    """

    name: str = ""
    part: str = ""
    cards: list[Card] = field(default_factory=list)
    shift: Floats = field(default_factory=lambda: np.zeros(3))
    turn: Floats = field(default_factory=lambda: np.eye(3))
    labels: dict[Noun, tuple[Integers, Integers]] = field(default_factory=dict)
    sets: dict[tuple[Noun, str], NamedSet] = field(default_factory=dict)

    def each(self, *keywords: str) -> Iterator[Card]:
        return (card for card in self.cards if card.keyword in keywords)

    def numbers(self, noun: Noun, labels: Integers) -> Integers:
        known, numbers = self.labels[noun]
        places = np.searchsorted(known, labels, side="right") - 1
        missing = known[places] != labels if len(known) else np.ones(labels.shape, bool)
        if missing.any():
            within = f" in {self.name}" if self.name else ""
            raise ModelError(f"there is no {noun} {labels[missing][0]}{within}")
        return numbers[places]

    def named(self, noun: Noun, name: str, card: Card) -> NamedSet:
        return self.sets.setdefault(
            (noun, name.upper()), NamedSet(name, "INTERNAL" in card.options)
        )


class Deck:
    """`corners[n]` holds element n's corners, and `types[type_of[n]]` its type: None if unknown."""

    def __init__(self, cards: list[Card]) -> None:
        self.cards, self.contents = cards, Contents(np.empty((0, 3)))
        self.root = Scope()
        self.instances: dict[str, Scope] = {}
        self._divide(cards)
        self.scopes = [*self.instances.values(), self.root]
        self._read_nodes()
        self._read_elements()
        self.is_inner = self.contents.inner_points()
        self._stack = np.zeros(len(self.corners), np.int64)
        for keywords, read in (
            (("NSET", "ELSET"), self._read_set),
            (("SURFACE",), self._read_surface),
            (("COHESIVESECTION",), self._read_stack_direction),
        ):
            for scope in self.scopes:
                for card in scope.each(*keywords):
                    with card.located():
                        read(scope, card)
        for element, kind, cells in self.cells(self._every):
            if element.role == "cohesive":
                self.contents.add_elements(element.name, "cohesive", kind, cells[1])

    def owner(self, scope: Scope, noun: Noun, word: str) -> tuple[Scope, str]:
        """The scope of a set's name or of a number, and the word without its instance's name."""
        for own in (scope, self.root):
            if (noun, word.upper()) in own.sets:
                return own, word
        for dot in re.finditer(r"\.", word):
            if (instance := word[: dot.start()].upper()) in self.instances:
                return self.instances[instance], word[dot.end() :]
        if word.upper().startswith(f"{self._assembly}."):
            return self.owner(self.root, noun, word[len(self._assembly) + 1 :])
        return scope, word

    def find(self, scope: Scope, noun: Noun, word: str) -> NamedSet:
        """A set, or a single node or element as one."""
        scope, word = self.owner(scope, noun, word)
        if (noun, word.upper()) in scope.sets:
            return scope.sets[noun, word.upper()]
        if noun != "surface" and word.isdecimal():
            return NamedSet(f"{noun} {word}", True, [scope.numbers(noun, np.array([int(word)]))])
        raise ModelError(f"there is no {noun}{'' if noun == 'surface' else ' set'} {word!r}")

    def cells(self, elements: Integers) -> Iterator[tuple[ElementType, str, Integers]]:
        """The corners by type. Those of cohesive elements are [bottom or top, cell, corner]."""
        keys = self.type_of[elements] * 4 + self._stack[elements]
        for key in np.unique(keys):
            if element := self.types[key // 4]:
                cells = self.corners[elements[keys == key], : NODES_PER_CELL[element.kind]]
                if element.role == "cohesive":
                    (kind, bottom), (_, top) = layers_of(element.kind, cells, int(key % 4))
                    yield element, kind, np.stack([bottom, top])
                else:
                    yield element, element.kind, cells

    def _divide(self, cards: list[Card]) -> None:
        parts: dict[str, Scope] = {}
        self._assembly, current = "ASSEMBLY", self.root
        for card in cards:
            with card.located():
                if card.keyword in _GENERATORS and card.lines:
                    raise ModelError("is not read; write the nodes and elements out in full")
                if card.keyword == "PART":
                    current = parts[card.choice("NAME")] = Scope(part=card.options.get("NAME", ""))
                elif card.keyword == "INSTANCE":
                    if (part := parts.get(card.choice("PART"))) is None:
                        raise ModelError("there is no such part")
                    if (name := card.option("NAME")).upper() in self.instances:
                        raise ModelError(f"there is an instance named {name!r} already")
                    current = Scope(name, part.part, list(part.cards), *_placement(card))
                    self.instances[name.upper()] = current
                elif card.keyword in ("ENDPART", "ENDINSTANCE"):
                    current = self.root
                elif card.keyword == "ASSEMBLY":
                    self._assembly = card.options.get("NAME", "").upper()
                else:
                    current.cards.append(card)
        if len(parts) == 1 and not self.instances and not any(self.root.each("NODE")):
            self.root.cards[:0] = parts.popitem()[1].cards
        placed = {scope.part for scope in self.instances.values()}
        if idle := [part.part for part in parts.values() if part.part not in placed]:
            self.contents.notes.append(
                f"parts that have no instance are left out: {', '.join(idle)}"
            )

    def _read_nodes(self) -> None:
        points, count = [np.empty((0, 3))], 0
        for scope in self.scopes:
            labels, first, origin, axes = [_NONE], count, np.zeros(3), np.eye(3)
            for card in scope.each("NODE", "SYSTEM"):
                with card.located():
                    if card.keyword == "SYSTEM":
                        origin, axes = _local_system(card)
                        continue
                    own, local = _nodes(card)
                labels.append(own)
                points.append((origin + local @ axes) @ scope.turn.T + scope.shift)
                if name := card.options.get("NSET"):
                    scope.named("node", name, card).members.append(count + np.arange(len(own)))
                count += len(own)
            self._label(scope, "node", np.concatenate(labels), first)
        self.contents.points = np.vstack(points)

    def _read_elements(self) -> None:
        index: dict[ElementType | None, int] = {}
        corners, type_of, count = [np.empty((0, 8), np.int64)], [_NONE], 0
        unknown: Counter[str] = Counter()
        for scope in self.scopes:
            labels, first = [_NONE], count
            for card in (card for card in scope.each("ELEMENT") if card.lines):
                with card.located():
                    element = element_type(card.option("TYPE").upper())
                    table = records(card, element)
                    require_few_enough(count + len(table))
                    labels.append(table[:, 0].astype(np.int64))
                    cells = self._element_nodes(scope, table[:, 1:])
                    if element is None:
                        unknown[card.option("TYPE")] += len(table)
                    elif element.role != "cohesive":
                        if element.kind == "line":
                            cells = cells[:, [0, -1, 1][: element.nodes]]
                        self.contents.add_elements(element.name, element.role, element.kind, cells)
                corners.append(np.pad(cells[:, :8], ((0, 0), (0, max(8 - cells.shape[1], 0)))))
                type_of.append(np.full(len(cells), index.setdefault(element, len(index))))
                if name := card.options.get("ELSET"):
                    scope.named("element", name, card).members.append(count + np.arange(len(cells)))
                count += len(cells)
            self._label(scope, "element", np.concatenate(labels), first)
        self.corners, self.type_of = np.vstack(corners), np.concatenate(type_of)
        self.types = list(index)
        for name, size in unknown.items():
            self.contents.notes.append(f"{size} {name} elements are not read, and are left out")

    def _element_nodes(self, scope: Scope, labels: np.ndarray) -> Integers:
        if labels.dtype.kind == "i":
            return scope.numbers("node", labels)
        found = [self.find(scope, "node", str(word)).numbers()[0] for word in labels.ravel()]
        return np.reshape(found, labels.shape)

    def _label(self, scope: Scope, noun: Noun, labels: Integers, first: int) -> None:
        order = np.argsort(labels, kind="stable")
        if (again := labels[order][1:][np.diff(labels[order]) == 0]).size:
            fault = f"{noun} {again[0]}{f' of {scope.name}' * bool(scope.name)} is defined twice"
            if noun == "element":
                raise ModelError(fault)
            self.contents.notes.append(f"{fault}; elements use its last coordinates")
        scope.labels[noun] = labels[order], first + order

    def _read_set(self, scope: Scope, card: Card) -> None:
        noun: Noun = "node" if card.keyword == "NSET" else "element"
        members, source = [], scope
        if "INSTANCE" in card.options:
            if card.options["INSTANCE"].upper() not in self.instances:
                raise ModelError("there is no such instance")
            source = self.instances[card.options["INSTANCE"].upper()]
        if noun == "node" and "ELSET" in card.options:
            words = [card.options["ELSET"]] if card.options["ELSET"] else []
            for word in words or [word for row in card.rows() for word in row]:
                elements = self.find(source, "element", word).numbers()
                members += [np.unique(cells) for _, _, cells in self.cells(elements)]
        elif "GENERATE" in card.options:
            known, numbers = source.labels[noun]
            for row in card.rows():
                first, last, step = (int(word or 1) for word in (*row, "1")[:3])
                span = slice(*np.searchsorted(known, [first, last + 1]))
                members.append(numbers[span][(known[span] - first) % max(step, 1) == 0])
        else:
            words = [word for row in card.rows() for word in row if word]
            labels = np.array([int(word) for word in words if word.isdecimal()], np.int64)
            members.append(source.numbers(noun, labels))
            members += [self.find(source, noun, w).numbers() for w in words if not w.isdecimal()]
        scope.named(noun, card.option(card.keyword), card).members += members

    def _read_surface(self, scope: Scope, card: Card) -> None:
        surface = scope.named("surface", card.option("NAME"), card)
        kind, combination = card.choice("TYPE", "ELEMENT"), card.choice("COMBINE")
        if combination == "UNION":
            for word in (word for row in card.rows() for word in row):
                surface.sides += self.find(scope, "surface", word).sides
        elif combination or kind not in ("ELEMENT", "NODE") or "CROP" in card.options:
            self.contents.notes.append(
                f"the surface {surface.name!r} is left out: only those of elements or nodes, and "
                "their unions, are read"
            )
        elif kind == "NODE":
            nodes = [self.find(scope, "node", row[0]).numbers() for row in card.rows()]
            surface.sides.append(("vertex", np.concatenate([_NONE, *nodes])[:, None]))
        else:
            by_side: dict[str, NamedSet] = {}
            for word, side, *_ in ([*row, ""] for row in card.rows()):
                chosen = self.find(scope, "element", word).members if word else [self._every]
                by_side.setdefault(side.upper(), NamedSet(side, True)).members += chosen
            for side, elements in by_side.items():
                surface.sides += self.sides(elements.numbers(), side)

    def sides(self, elements: Integers, side: str) -> Blocks:
        """With no side named, a shell is its own surface, and a solid has those that are free."""
        if not (label := re.fullmatch(r"(?:S|E|END)(\d)|SPOS|SNEG|", side)):
            raise ModelError(f"the side {side!r} is not read; use S1 to S6, E1 to E4, SPOS or SNEG")
        blocks = []
        for index in np.unique(self.type_of[elements]):
            if element := self.types[index]:
                own = elements[self.type_of[elements] == index]
                cells = self.corners[own, : NODES_PER_CELL[element.kind]]
                if label[1]:
                    blocks.append(side_of(element.kind, cells, int(label[1])))
                elif element.role in ("solid", "cohesive"):
                    blocks.append(self._free_sides(own, element.kind in AS_BRICK))
                else:
                    blocks.append((element.kind, cells[:, ::-1] if side == "SNEG" else cells))
        return blocks

    def _free_sides(self, elements: Integers, in_space: bool) -> tuple[str, Integers]:
        owners, sides = self._boundaries[in_space]
        return "quad" if in_space else "line", sides[np.isin(owners, elements)]

    @functools.cached_property
    def _boundaries(self) -> dict[bool, tuple[Integers, Integers]]:
        """For solid and for plane elements: the owner of each free side, and its corners."""
        found = {}
        for in_space, shapes in ((True, AS_BRICK), (False, _AS_QUAD)):
            owners, tables = [], []
            for index, element in enumerate(self.types):
                if element and element.role in ("solid", "cohesive") and element.kind in shapes:
                    owners.append(np.flatnonzero(self.type_of == index))
                    tables.append(self.corners[owners[-1]][:, shapes[element.kind]])
            if tables:
                sides = Sides.of(np.vstack(tables))
                found[in_space] = np.concatenate(owners)[sides.face[sides.twin < 0]], sides.boundary
        return found

    @property
    def _every(self) -> Integers:
        return np.arange(len(self.corners))

    def _read_stack_direction(self, scope: Scope, card: Card) -> None:
        if (stack := card.choice("STACKDIRECTION", "0")) not in "0123":
            raise ModelError("give its STACK DIRECTION as 1, 2 or 3")
        self._stack[self.find(scope, "element", card.option("ELSET")).numbers()] = int(stack)


def _nodes(card: Card) -> tuple[Integers, Floats]:
    if card.choice("SYSTEM", "R") != "R":
        raise ModelError("only rectangular coordinates are read")
    table = None
    with contextlib.suppress(ValueError):
        table = np.loadtxt(card.lines, delimiter=",", ndmin=2) if card.lines else np.empty((0, 4))
    if table is None or table.shape[1] == 1:
        if bare := [row[0] for row in card.rows() if len(row) == 1]:
            raise ModelError(f"node {bare[0]} has no coordinates")
        table = np.array([[int(n), *map(number, (*rest, "", "")[:3])] for n, *rest in card.rows()])
    table = np.pad(table, ((0, 0), (0, 2)))
    if (table[:, 0] % 1 != 0).any():
        raise ModelError("each row must start with a node's number")
    return table[:, 0].astype(np.int64), table[:, 1:4]


def _placement(instance: Card) -> tuple[Floats, Floats]:
    """An instance's first row moves it; its second turns it about the line through two points."""
    rows = [np.array([*row, *[0.0] * 7]) for row in instance.numbers()]
    shift = rows[0][:3] if rows else np.zeros(3)
    if len(rows) < 2:
        return shift, np.eye(3)
    origin, axis = rows[1][:3], rows[1][3:6] - rows[1][:3]
    if not axis.any():
        raise ModelError("the two points of its axis are the same")
    vector = np.radians(rows[1][6]) * axis / np.linalg.norm(axis)
    turn = scipy.spatial.transform.Rotation.from_rotvec(vector).as_matrix()
    return origin + turn @ (shift - origin), turn


def _local_system(card: Card) -> tuple[Floats, Floats]:
    """The origin and the axes, from a point on the first axis and one in the first plane."""
    first, second = (*card.numbers(), [], [])[:2]
    origin, towards = np.array([*first, *[0.0] * 6])[:6].reshape(2, 3)
    if len(first) <= 3:
        return origin, np.eye(3)
    along = towards - origin
    across = np.array([*second, 0, 0])[:3] - origin if second else np.cross([0, 0, 1], along)
    return origin, square_axes(along if second else along * [1, 1, 0], across)


def square_axes(along: Floats, across: Floats) -> Floats:
    """Unit axes, as rows: the first along one vector, the second in the plane of both."""
    normal = np.cross(along, across)
    if not normal.any():
        raise ModelError("its points lie on one line")
    axes = np.array([along, np.cross(normal, along), normal], float)
    return axes / np.linalg.norm(axes, axis=1, keepdims=True)
