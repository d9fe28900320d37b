"""The TOML file that `debond sweep` reads."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from sectional import InputError
from sectional.inputs import InputModel, normal_key, read_toml
from sectional.inputs.model import ANY_SPELLING
from studies.sweeps.csv_import import read_csv
from studies.sweeps.designs import Design, grid, latin_hypercube, one_at_a_time, sobol
from studies.sweeps.planning import combine

_SAMPLED = {"latin-hypercube": latin_hypercube, "sobol": sobol}
_RANGE_KEYS = {"low", "high", "log", "choices"}
_Study = Literal["segment", "segment-3d", "beam", "strip-end", "solve", "check"]


class SweepFile(InputModel):
    """Paths are relative to the file."""

    study: Annotated[_Study, ANY_SPELLING] = "segment"
    base: str | None = None
    method: Literal["grid", "one-at-a-time", "latin-hypercube", "sobol"] = "grid"
    samples: int | None = None
    seed: int = 0
    table: str | None = None
    vary: dict[str, Any] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _check_method(self) -> Self:
        for name in ("base", "table"):
            if getattr(self, name) == "":
                raise ValueError(f"{name}: empty; name a file, or leave the key out")
        if self.base is None and not self.study.startswith("segment"):
            kind = "body" if self.study == "solve" else "beam"
            raise ValueError(f"base: missing; the study {self.study} needs a {kind} file")
        if not self.vary and not self.table:
            raise ValueError("vary: missing; list the values to vary, or name a table of cases")
        if self.table and self.method != "grid":
            raise ValueError(f"table: goes with a grid, not with the method {self.method}")
        if self.method in _SAMPLED and self.samples is None:
            raise ValueError(f"samples: missing; the method {self.method} needs a number of cases")
        if self.method not in _SAMPLED and self.samples is not None:
            raise ValueError('samples: needs method = "sobol" or "latin-hypercube"')
        return self

    def design(self, folder: Path) -> Design:
        """The cases. `folder` is that of the sweep file."""
        cases = self._cases(folder)
        return [c | {"mesh": folder / str(c["mesh"])} if "mesh" in c else c for c in cases]

    def _cases(self, folder: Path) -> Design:
        listed = list(_dotted(self.vary))
        if len(vary := dict(listed)) < len(listed):
            raise InputError("vary: an input is given twice")
        if self.table:
            return combine(read_csv(folder / self.table).rename(columns=normal_key), vary)
        if self.samples is None:
            return grid(**vary) if self.method == "grid" else one_at_a_time(**vary)
        if "seed" in vary:
            raise InputError("vary.seed: seed belongs above [vary]")
        return _SAMPLED[self.method](self.samples, seed=self.seed, **vary)


def _dotted(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """TOML reads `frp.end_distance = [...]` as a table inside a table."""
    for key, value in table.items():
        if isinstance(value, dict) and value and _RANGE_KEYS.isdisjoint(value):
            yield from _dotted(value, f"{prefix}{normal_key(key)}.")
        else:
            yield prefix + normal_key(key), value


def read_sweep_file(path: Path) -> SweepFile:
    return SweepFile.model_validate(read_toml(path))
