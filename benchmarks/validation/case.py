"""One run of the ladder, and what it is compared with."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

Answer = dict[str, Any]


@dataclass(frozen=True)
class Case:
    """`run` gives a `value`, None if there is no answer, and the `ending`.

    `reference` is the test's value, or the name of the case to compare with. `others` holds what
    the baselines and the published equations give. A `quick` case is in the quick subset.
    """

    rung: str
    name: str
    run: Callable[[], Answer]
    reference: float | str | None = None
    others: Mapping[str, float] = field(default_factory=dict)
    tested_mode: str | None = None
    group: str = ""
    quick: bool = False

    @property
    def key(self) -> str:
        return f"{self.rung}/{self.name}"
