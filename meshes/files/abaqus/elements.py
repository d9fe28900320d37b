"""Abaqus's element types: their records, and how their sides are numbered."""

import contextlib
import re
from typing import NamedTuple

import numpy as np

from meshes.arrays import Integers
from meshes.definitions import Role
from meshes.errors import ModelError
from meshes.files.abaqus.cards import Card, words_of

_PLANE = r"(?:CPS|CPE|CPEG|DC2D)(\d)[A-Z]*"
_SHELL = r"(?:S|M3D|STRI|SFM3D)(\d)[A-Z]*5?"
_FACES = {3: "triangle", 4: "quad", 6: "triangle", 8: "quad", 9: "quad"}
_SOLIDS = {4: "tetra", 5: "pyramid", 6: "wedge", 8: "hexahedron", 10: "tetra", 13: "pyramid"}
_SOLIDS |= {15: "wedge", 20: "hexahedron", 27: "hexahedron"}
# A pattern that holds the number of nodes, the role, and the kind for each such number.
_FAMILIES: list[tuple[str, Role, dict[int, str]]] = [
    (r"(?:D?C3D|SC|CSS)(\d+)[A-UW-Z]*", "solid", _SOLIDS),
    (_PLANE, "solid", _FACES),
    (_SHELL, "sheet", _FACES),
    (r"T[23]D(\d)[A-Z]*", "bar", {2: "line", 3: "line"}),
    (r"R3D(\d)", "rigid", _FACES),
    (r"RB?[23]D(2)", "rigid", {2: "line"}),
    (r"COH3D(\d)T?", "cohesive", {6: "wedge", 8: "hexahedron"}),
    (r"COH2D(4)T?", "cohesive", {4: "quad"}),
]
# The corners of S1, S2, ..., turned so that they run anticlockwise as seen from outside.
_SIDES = {
    "hexahedron": ("0321", "4567", "0154", "1265", "2376", "3047"),
    "wedge": ("021", "345", "0143", "1254", "2035"),
    "pyramid": ("0321", "014", "124", "234", "304"),
    "tetra": ("021", "013", "123", "203"),
    "quad": ("01", "12", "23", "30"),
    "triangle": ("01", "12", "20"),
    "line": ("0", "1"),
}
# A cohesive element's bottom and top faces, corner over corner, by its stack direction.
_LAYERS = {
    "hexahedron": {1: ("0374", "1265"), 2: ("0451", "3762"), 3: ("0123", "4567")},
    "wedge": {3: ("012", "345")},
    "quad": {1: ("30", "21"), 2: ("01", "32")},
}
_SIDE_KINDS = {1: "vertex", 2: "line", 3: "triangle", 4: "quad"}


class ElementType(NamedTuple):
    name: str
    role: Role
    kind: str
    nodes: int

    @property
    def is_beam(self) -> bool:
        return self.name.startswith(("B", "PIPE"))


def element_type(name: str) -> ElementType | None:
    """None for springs, connectors, masses and the like."""
    if beam := re.fullmatch(r"(?:B|PIPE)[23]([123])[A-Z]*", name):
        return ElementType(name, "bar", "line", 3 if beam[1] == "2" else 2)
    for pattern, role, kinds in _FAMILIES:
        if (found := re.fullmatch(pattern, name)) and int(found[1]) in kinds:
            return ElementType(name, role, kinds[int(found[1])], int(found[1]))
    if re.match(r"CG?AX|SAX|MAX|COHAX|C3D", name):
        raise ModelError(f"{name} is not read; use plane or solid elements, such as CPS4 or C3D8")
    return None


def records(card: Card, element: ElementType | None) -> np.ndarray:
    """[element, its number and then its nodes], as text if any node is named by its instance."""
    wanted = element.nodes + 1 if element else 1
    with contextlib.suppress(ValueError):
        table = np.loadtxt(card.lines, np.int64, delimiter=",", ndmin=2)
        if table.shape[1] == wanted:
            return table
    rows: list[list[str]] = []
    goes_on = False
    for line in card.lines:
        words = words_of(line)
        if goes_on and (len(rows[-1]) < wanted or not element):
            rows[-1] += words
        else:
            rows.append(words)
        goes_on = line.endswith(",") or len(words) >= 16
    for row in rows if element else ():
        # A beam may end with a node that only orients its section.
        spare = row[wanted + (element is not None and element.is_beam) :]
        if len(row) < wanted or any(word not in ("", "0") for word in spare):
            raise ModelError(f"element {row[0]} has {len(row) - 1} nodes, but needs {wanted - 1}")
    try:
        return np.array([[int(word) for word in row[:wanted]] for row in rows], np.int64)
    except ValueError:
        return np.array([row[:wanted] for row in rows])


def side_of(kind: str, cells: Integers, number: int) -> tuple[str, Integers]:
    if not 0 < number <= len(_SIDES[kind]):
        raise ModelError(f"a {kind} has no side {number}")
    return _on_corners(cells, _SIDES[kind][number - 1])


def layers_of(kind: str, cells: Integers, stack: int) -> list[tuple[str, Integers]]:
    """The bottom and the top of cohesive elements. A `stack` of 0 is the usual direction."""
    if (stack := stack or max(_LAYERS[kind])) not in _LAYERS[kind]:
        raise ModelError(f"a cohesive {kind} has no stack direction {stack}")
    return [_on_corners(cells, corners) for corners in _LAYERS[kind][stack]]


def _on_corners(cells: Integers, corners: str) -> tuple[str, Integers]:
    return _SIDE_KINDS[len(corners)], cells[:, [int(corner) for corner in corners]]
