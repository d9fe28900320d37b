"""A simply supported beam, and its file."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any, Self

from pydantic import model_validator

from sectional.beam.loading import Loading
from sectional.beam.reinforced_section import ReinforcedSection
from sectional.beam.wraps import check_wraps_on_span
from sectional.errors import InputError
from sectional.inputs import apply_overrides, normal_key, read_toml

# One file can serve several commands: each reads its own table and passes over the others.
TASK_TABLES = ("beam", "design", "rating", "segment", "strip_end")


class Beam(ReinforcedSection):
    """A reinforced section on a simple span, in N, mm and MPa.

    It takes the tables of a beam file as keywords, and its attributes mirror them: those of
    `ReinforcedSection`, and `loading` with its `kind`, `span` and `shear_span`.
    """

    loading: Loading

    @model_validator(mode="after")
    def _check_span(self) -> Self:
        span = self.loading.span
        if span <= self.section.height:
            raise ValueError(f"loading.span: {span:g} mm is no more than the section's height")
        for field, frp in self.frp_layers.items():
            if frp.end_distance >= span / 2:
                raise ValueError(
                    f"{field}.end_distance: {frp.end_distance:g} mm from each support leaves no "
                    f"FRP on a span of {span:g} mm"
                )
        for index, wraps in enumerate(self.wraps):
            check_wraps_on_span(wraps, span, f"wraps.{index}")
        return self

    @property
    def anchorage_length(self) -> float:
        """From the end of the FRP to the nearest section of peak moment."""
        return max(self.loading.shear_span - self.require_frp().end_distance, 0.0)

    @property
    def frp_half_length(self) -> float:
        return self.loading.span / 2 - self.require_frp().end_distance


def on_span(section: ReinforcedSection, span: float) -> Beam:
    """A section as a uniformly loaded beam, for the models that ask for one."""
    fields = {name: getattr(section, name) for name in ReinforcedSection.model_fields}
    fields["wraps"] = ()  # they were placed on another span
    return Beam(**fields, loading=Loading(kind="uniform", span=span))


def read_beam(path: str | Path, overrides: Iterable[str] | None = ()) -> Beam:
    """Read the beam file at `path`, with `overrides` such as `frp.end_distance=600`.

    Bare numbers are in N, mm and MPa, and text may carry a unit. Bad input raises `InputError`.
    """
    return Beam.model_validate(read_tables(path, overrides))


def split_task(
    path: str | Path, overrides: Iterable[str] | None, task: str
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The tables that describe the beam, and the table of a task. Top-level keys are made plain."""
    tables = {normal_key(key): value for key, value in read_tables(path, overrides, task).items()}
    own = tables.pop(task, {})
    if not isinstance(own, dict):
        raise InputError(f"{task}: must be one table, [{task}]")
    return tables, {normal_key(key): value for key, value in own.items()}


def read_section(tables: dict[str, Any]) -> ReinforcedSection:
    """A beam if the tables have a loading, else its section."""
    return (Beam if "loading" in tables else ReinforcedSection).model_validate(tables)


def read_tables(
    path: str | Path, overrides: Iterable[str] | None, task: str | None = None
) -> dict[str, Any]:
    """The tables of a beam file, less those that belong to tasks other than `task`."""
    data = apply_overrides(read_toml(path), overrides)
    others = set(TASK_TABLES) - {task}
    return {key: value for key, value in data.items() if normal_key(key) not in others}
