"""The accuracy of every model on a set of tests."""

import statistics
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from sectional.beam.slips import likely_slips
from sectional.checking.choices import Choices
from sectional.display.blocks import Block, Grid, first_few, listing
from sectional.display.described import Described
from sectional.display.units import Units, unit_system
from sectional.errors import InputError
from sectional.inputs.overrides import as_list
from sectional.models.catalogue import Equation
from sectional.validation.comparison import (
    GOVERNING,
    NO_DEBONDING,
    Comparison,
    Unanswered,
    compare_beam,
    compare_bond,
)
from sectional.validation.headers import with_hint
from sectional.validation.published import published_tests
from sectional.validation.specimen import BeamTest, BondTest
from sectional.validation.table import SkippedRow, Specimens, read_tests


@dataclass(frozen=True)
class Score:
    """`mean` and `cov` are of predicted over test load, on `tests` tests; above 1 is unsafe.

    `mode_hit_rate` is over the `mode_tests` that failed in the model's mode, by rupture or by
    crushing. `unanswered` counts, by reason, the tests that the model had no answer for.
    `baseline_mean` and `baseline_cov` are those of the same tests with FRP that never comes off.
    """

    id: str
    mode: str | None
    tests: int
    mean: float | None
    cov: float | None
    unsafe_share: float | None
    out_of_range: int
    mode_tests: int
    mode_hit_rate: float | None
    unanswered: dict[str, int]
    baseline_mean: float | None = None
    baseline_cov: float | None = None


@dataclass(frozen=True)
class Validation(Described):
    """The score of each model on a number of `tests`.

    `validation["teng-2016"]` is one of `models`. "governing" is the score of the whole check, and
    "no-debonding" that of FRP that never comes off. `comparisons` holds each model's load (N) on
    each test. `sources` and `assumed` count the tests behind each source and assumed input.
    `skipped_rows`, `columns` and `unused_columns` say how a table was read, and `notes` what
    else qualifies the scores.
    """

    tests: int
    models: tuple[Score, ...]
    skipped_rows: tuple[SkippedRow, ...]
    columns: dict[str, str]
    unused_columns: tuple[str, ...]
    sources: dict[str, int]
    assumed: dict[str, int]
    notes: tuple[str, ...]
    comparisons: tuple[Comparison, ...]

    def __getitem__(self, id: str) -> Score:
        return {score.id: score for score in self.models}[id]

    def summary(self) -> dict[str, Any]:
        """Plain data, as `debond validate --json` prints it."""
        return asdict(self)

    def _blocks(self, units: Units) -> Iterable[Block]:
        return validation_blocks(self)

    def plot(self, path: str | Path, units: str = "si") -> None:
        """Draw predicted against test load, a panel for each model."""
        from sectional.validation.parity import draw_parity

        panels = {
            f"{score.id}\nmean {score.mean:.2f}, CoV {score.cov:.2f}, n = {score.tests}": [
                found for found in self.comparisons if found.model == score.id and found.scored
            ]
            for score in self.models
            if score.cov is not None
        }
        draw_parity(panels, Path(path), unit_system(units).force)


def validate(
    tests: str | Path | Iterable[BeamTest] | None = None,
    *,
    columns: Mapping[str, str] | None = None,
    overrides: Iterable[str] | None = (),
    form: str = "mean",
    use: str | Iterable[str] = (),
    equations: Equation | Iterable[Equation] = (),
    all_modes: bool = False,
) -> Validation:
    """Score the models on the built-in tests, on a table of beams or pull tests, or on a list.

    `tests` is the table's path, or the list. A column with no unit is in N, mm or MPa.
    `columns` maps fields to a table's headers, and `overrides` such as `frp.count=2` hold for
    every row. `form`, `use` and `equations` are those of `check`.
    `all_modes` scores each model on every test, however it failed.
    """
    if isinstance(tests, str | Path):
        specimens = read_tests(tests, columns, as_list(overrides))
    elif columns or overrides:
        raise InputError("columns and overrides apply to a table, and none is given")
    else:
        specimens = Specimens(list(published_tests() if tests is None else tests))
    choices = Choices.of(form, use=use, equations=equations)
    answers: list[Comparison | Unanswered] = []
    for test in specimens.tests:
        if isinstance(test, BondTest):
            answers += compare_bond(test, choices.models, choices.design)
        else:
            answers += compare_beam(test, choices, all_modes)
    modes = dict.fromkeys((GOVERNING, NO_DEBONDING)) | {
        model.id: model.mode for model in choices.models
    }
    scores = (_score(id, mode, [a for a in answers if a.model == id]) for id, mode in modes.items())
    assumed = (f"{key}: {why}" for test in specimens.tests for key, why in test.assumed.items())
    comparisons = tuple(answer for answer in answers if isinstance(answer, Comparison))
    return Validation(
        tests=len(specimens.tests),
        models=tuple(score for score in scores if score.tests or score.unanswered),
        skipped_rows=tuple(specimens.skipped),
        columns=specimens.columns,
        unused_columns=tuple(specimens.unused_columns),
        sources=dict(Counter(test.source for test in specimens.tests if test.source)),
        assumed=dict(Counter(assumed)),
        notes=_notes([test for test in specimens.tests if isinstance(test, BeamTest)], comparisons),
        comparisons=comparisons,
    )


def _score(id: str, mode: str | None, answers: Sequence[Comparison | Unanswered]) -> Score:
    comparisons = [answer for answer in answers if isinstance(answer, Comparison)]
    scored = [found for found in comparisons if found.scored]
    ratios = [found.load / found.test_load for found in scored]
    hits = [found.mode_right for found in comparisons if found.mode_right is not None]
    # A bare beam is its own baseline, so that both means are over the same tests.
    unbonded = [(found.baseline_load or found.load) / found.test_load for found in scored]
    baseline = unbonded if any(found.baseline_load for found in scored) else []
    return Score(
        id=id,
        mode=mode,
        tests=len(ratios),
        mean=statistics.fmean(ratios) if ratios else None,
        cov=_cov(ratios),
        unsafe_share=statistics.fmean(ratio > 1 for ratio in ratios) if ratios else None,
        out_of_range=sum(not found.in_range for found in scored),
        mode_tests=len(hits),
        mode_hit_rate=statistics.fmean(hits) if hits else None,
        unanswered=dict(Counter(a.reason for a in answers if isinstance(a, Unanswered))),
        baseline_mean=statistics.fmean(baseline) if baseline else None,
        baseline_cov=_cov(baseline),
    )


def _cov(ratios: Sequence[float]) -> float | None:
    return statistics.stdev(ratios) / statistics.fmean(ratios) if len(ratios) > 1 else None


def _notes(tests: Sequence[BeamTest], comparisons: Sequence[Comparison]) -> tuple[str, ...]:
    counts = {
        "failed in a mode that did not govern the check, but was named in a caution": sum(
            found.cautioned and not found.mode_right for found in comparisons
        ),
        "with no known mode: every debonding model is scored on them": sum(
            test.mode is None for test in tests
        ),
        "with no word of stirrups: shear is not checked": sum(
            not test.stirrups_known for test in tests
        ),
        "above As fy d + Af ffu df, which only hardening bars or an error explain: kept": sum(
            map(_exceeds_plastic_bound, tests)
        ),
    }
    notes = [f"{count} of {len(tests)} tests {note}" for note, count in counts.items() if count]
    return (*notes, *(f"{test.name}: {slip}" for test in tests for slip in likely_slips(test.beam)))


def _exceeds_plastic_bound(test: BeamTest) -> bool:
    beam = test.beam
    bound = sum(bars.area * bars.yield_strength * bars.depth for bars in beam.tension_bars)
    bound += sum(frp.area * frp.strength * beam.depth_of(frp) for frp in beam.frp_layers.values())
    return test.load * beam.loading.peak_moment_per_load > bound


def validation_blocks(result: Validation) -> Iterator[Block]:
    yield (
        f"{result.tests} tests used, {len(result.skipped_rows)} rows skipped. "
        "Ratios are predicted over test load: above 1 is unsafe."
    )
    yield Grid(
        [
            "model",
            "mode",
            "tests",
            "mean",
            "CoV",
            "baseline",
            "unsafe",
            "out of range",
            "mode right",
        ],
        [_row(score) for score in result.models if score.tests],
        "llrrrrrrr",
    )
    if any(score.baseline_mean for score in result.models):
        yield (
            "Every load stops at crushing or rupture. The baseline is the mean (CoV) of the same "
            "tests with no debonding."
        )
    yield listing("Notes", first_few(result.notes))
    yield skipped_block(result.skipped_rows)
    yield listing(
        "No answer",
        (
            f"{score.id}, on {count}: {reason}"
            for score in result.models
            for reason, count in score.unanswered.items()
        ),
    )
    for title, counts in (("Assumed", result.assumed), ("Sources", result.sources)):
        yield listing(title, first_few([f"{text} ({count})" for text, count in counts.items()]))
    yield columns_block(result.columns, result.unused_columns)


def skipped_block(rows: Sequence[SkippedRow]) -> Block:
    return listing("Skipped rows", first_few([f"row {r.row} ({r.name}): {r.reason}" for r in rows]))


def columns_block(columns: Mapping[str, str], unused: Sequence[str]) -> Block:
    read = [f"{header} -> {field}" for field, header in columns.items()]
    left = ", ".join(map(with_hint, unused))
    return listing("Columns", read + ([f"not used: {left}"] if left else []))


def _row(score: Score) -> list[str]:
    def shown(value: float | None, form: str) -> str:
        return "" if value is None else format(value, form)

    hits, spread = score.mode_hit_rate, shown(score.baseline_cov, ".2f")
    return [
        score.id,
        score.mode or "",
        str(score.tests),
        shown(score.mean, ".2f"),
        shown(score.cov, ".2f"),
        shown(score.baseline_mean, ".2f") + (f" ({spread})" if spread else ""),
        shown(score.unsafe_share, ".0%"),
        str(score.out_of_range),
        "" if hits is None else f"{hits:.0%} of {score.mode_tests}",
    ]
