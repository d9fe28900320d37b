"""Abaqus input files, flat or with parts and an assembly.

meshio's reader is not used: it keeps only the last *NODE block, ignores where instances are
placed, and ends the process at a plane-strain element.
"""

from pathlib import Path

from meshes.files.abaqus.cards import read_cards
from meshes.files.abaqus.deck import Deck
from meshes.files.abaqus.groups import Groups
from meshes.files.abaqus.keywords import read_definitions
from meshes.files.contents import Contents


def read_abaqus(path: Path) -> Contents:
    groups = Groups(Deck(read_cards(path)))
    read_definitions(groups)
    return groups.contents
