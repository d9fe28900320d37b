"""`key=value` overrides of the data read from a file."""

import tomllib
from collections.abc import Iterable
from typing import Any

from sectional.errors import InputError
from sectional.inputs.model import with_key


def as_list(texts: str | Iterable[str] | None) -> list[str]:
    """A lone text is one item, and not a run of letters."""
    return [texts] if isinstance(texts, str) else list(texts or ())


def apply_overrides(data: dict[str, Any], overrides: Iterable[str] | None) -> dict[str, Any]:
    """Return a copy of `data` with overrides such as `bars.0.depth=250` applied.

    A value is read as TOML, and otherwise kept as text. Nothing is evaluated.
    """
    changed = dict(data)
    for override in as_list(overrides):
        dotted, separator, text = override.partition("=")
        if not separator or not all(dotted.strip().split(".")):
            raise InputError(f"{override!r}: an override is written key=value")
        changed = with_key(changed, dotted, _parse(text.strip()))
    return changed


def _parse(text: str) -> Any:
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return text
