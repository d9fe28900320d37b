"""The names that an Abaqus file's sets, surfaces and instances get as groups.

A set of the assembly keeps its name, and one of an instance is `Instance.Set`. Where a surface, a
node set and an element set share a name but differ, the first of them has it, and the others are
`name.nodes` and `name.elements`.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from meshes.arrays import Integers
from meshes.files.abaqus.deck import Deck, NamedSet, Noun, Scope

_NOUNS: tuple[Noun, ...] = ("surface", "node", "element")


class Groups:
    def __init__(self, deck: Deck) -> None:
        self.deck, self.contents = deck, deck.contents
        self._names: dict[tuple[str, Noun], str] = {}
        owners: dict[str, list[Scope]] = {}
        for scope in (deck.root, *deck.instances.values()):
            for key in dict.fromkeys(key for (_, key), own in scope.sets.items() if not own.hidden):
                self._add_sets(self._label(scope, key), [scope], key)
                owners.setdefault(key, []).append(scope)
        for scope in deck.instances.values():
            name = f"{scope.name}.instance" if scope.name in self.contents.groups else scope.name
            self.add_elements(name, np.sort(scope.labels["element"][1]))
        for key, scopes in owners.items():
            self._add_short_name(key, scopes)

    def name_of(self, scope: Scope, noun: Noun, word: str) -> str | None:
        """The group of a set that a keyword refers to, which is added if it was hidden. None if
        nothing in it was read.
        """
        found = self.deck.find(scope, noun, word)
        scope = self.deck.owner(scope, noun, word)[0]
        label = f"{scope.name}.{found.name}" if scope.name else found.name
        if (label.upper(), noun) not in self._names:
            self._add(label, {noun: found})
        name = self._names[label.upper(), noun]
        return name if name in self.contents.groups else None

    def unused_name(self, name: str) -> str:
        taken, number = name, 1
        while taken in self.contents.groups:
            taken, number = f"{name} ({number + 1})", number + 1
        return taken

    def add_elements(self, name: str, elements: Integers) -> None:
        """Cohesive elements give their tops as `name.left`, and their bottoms as `name.right`."""
        blocks = list(self.deck.cells(elements))
        all_cohesive = all(element.role == "cohesive" for element, _, _ in blocks)
        for element, kind, cells in blocks:
            if element.role != "cohesive":
                self.contents.add(name, kind, cells)
                continue
            self.contents.add(f"{name}.left", kind, cells[1])
            self.contents.add(f"{name}.right", kind, cells[0])
            if all_cohesive:
                self.contents.add(name, kind, cells.reshape(-1, cells.shape[2]))

    def _add_short_name(self, key: str, scopes: list[Scope]) -> None:
        """A part's set also goes by its own name, in all its instances, if that name is free."""
        name = _spelling(scopes[0], key)
        if scopes[0] is self.deck.root or name in self.contents.groups:
            return
        self._add_sets(name, scopes, key)
        if len({scope.part for scope in scopes}) > 1:
            self.contents.definitions.merged[name] = [self._label(scope, key) for scope in scopes]

    def _add_sets(self, label: str, scopes: Sequence[Scope], key: str) -> None:
        united: dict[Noun, NamedSet] = {}
        for noun in _NOUNS:
            for own in (scope.sets[noun, key] for scope in scopes if (noun, key) in scope.sets):
                united.setdefault(noun, NamedSet(label, False)).members += own.members
                united[noun].sides += own.sides
        self._add(label, united)

    def _add(self, label: str, sets: Mapping[Noun, NamedSet]) -> None:
        members = {noun: own.numbers() for noun, own in sets.items()}
        # Abaqus/CAE gives a region's name to its elements and to their nodes, and an edge's name
        # to its nodes and to the elements beside it.
        same = "node" in sets and "element" in sets
        same = same and self._are_corners(members["node"], members["element"])
        for noun in (noun for noun in sets if not (same and noun == "node")):
            name = self.unused_name(f"{label}.{noun}s" if label in self.contents.groups else label)
            self._names[label.upper(), noun] = name
            if noun == "element":
                self.add_elements(name, members[noun])
            for kind, cells in sets[noun].sides or [("vertex", members[noun])] * (noun == "node"):
                self.contents.add(name, kind, cells)
        if same:
            self._names[label.upper(), "node"] = self._names[label.upper(), "element"]

    def _are_corners(self, nodes: Integers, elements: Integers) -> bool:
        corners = [cells.ravel() for _, _, cells in self.deck.cells(elements)]
        own = np.sort(nodes[~self.deck.is_inner[nodes]])
        return bool(corners) and np.array_equal(np.unique(np.concatenate(corners)), own)

    def _label(self, scope: Scope, key: str) -> str:
        return f"{scope.name}.{_spelling(scope, key)}" if scope.name else _spelling(scope, key)


def _spelling(scope: Scope, key: str) -> str:
    return next(scope.sets[noun, key].name for noun in _NOUNS if (noun, key) in scope.sets)
