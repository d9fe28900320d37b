"""An Abaqus input file as keywords, each with its options and rows of data."""

import contextlib
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from meshes.errors import ModelError
from meshes.files.text import read_text

_DEEPEST_INCLUDE = 10
# What can follow a keyword line that ends in a comma, and be more options instead of data.
_MORE_OPTIONS = re.compile(r"[^*].*=|(generate|internal|unsorted|composite|tied)\s*(,|$)", re.I)


@dataclass(eq=False)
class Card:
    """`keyword` and the names of `options` are in capitals, without spaces."""

    keyword: str
    options: dict[str, str]
    title: str
    where: str
    lines: list[str] = field(default_factory=list)

    def option(self, name: str) -> str:
        if not self.options.get(name):
            raise ModelError(f"needs {name}=")
        return self.options[name]

    def choice(self, name: str, default: str = "") -> str:
        return _squeezed(self.options.get(name, default))

    def rows(self) -> list[list[str]]:
        return [words_of(line) for line in self.lines]

    def numbers(self) -> list[list[float]]:
        return [[number(word) for word in row] for row in self.rows()]

    @contextlib.contextmanager
    def located(self) -> Iterator[None]:
        """Any fault names the card's line."""
        try:
            yield
        except ModelError as error:
            raise ModelError(f"{self.where}: {error}") from None
        except (ValueError, IndexError, OverflowError) as error:
            raise ModelError(f"{self.where}: its data cannot be read ({error})") from None


def words_of(line: str) -> list[str]:
    """A comma inside quotation marks divides nothing."""
    line = line.rstrip(", \t")
    if '"' not in line:
        return [word.strip() for word in line.split(",")]
    return [
        word.strip().replace('"', "") for word in re.split(r',(?=(?:[^"]*"[^"]*")*[^"]*$)', line)
    ]


def number(word: str) -> float:
    return float(word.upper().replace("D", "E") or 0)


def read_cards(path: Path) -> list[Card]:
    cards: list[Card] = []
    _read_into(cards, path, 0)
    return cards


def _read_into(cards: list[Card], path: Path, depth: int) -> None:
    lines = [line.strip() for line in read_text(path).split("\n")]
    continued = 0
    for index, line in enumerate(lines):
        if not line or index < continued or line.startswith("**"):
            continue
        if not line.startswith("*"):
            if cards:
                cards[-1].lines.append(line)
            continue
        continued = index + 1
        while (
            line.endswith(",") and continued < len(lines) and _MORE_OPTIONS.match(lines[continued])
        ):
            line, continued = line + lines[continued], continued + 1
        card = _card(line, f"line {index + 1} of {path.name}")
        if card.keyword != "INCLUDE":
            cards.append(card)
        if "INPUT" in card.options and card.keyword in ("INCLUDE", "NODE", "ELEMENT", "EQUATION"):
            other = path.parent / card.options["INPUT"].replace("\\", "/")
            if not other.is_file() or depth == _DEEPEST_INCLUDE:
                raise ModelError(f"{card.where}: {other} is missing, or includes itself")
            _read_into(cards, other, depth + 1)


def _card(line: str, place: str) -> Card:
    keyword, *options = words_of(line[1:])
    pairs = (option.partition("=") for option in options)
    named = {_squeezed(key): value.strip() for key, _, value in pairs}
    return Card(_squeezed(keyword), named, f"*{keyword}", f"*{keyword} at {place}")


def _squeezed(words: str) -> str:
    return "".join(words.split()).upper()
