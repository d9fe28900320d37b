"""Run every model, and choose the failure that governs."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from sectional.beam.beam import Beam, read_beam
from sectional.beam.slips import likely_slips
from sectional.checking.choices import Choices
from sectional.checking.detailing import Rule, detailing_block, detailing_rules
from sectional.checking.prediction import Prediction, Skipped, predict
from sectional.display.blocks import Block, Grid, headline, listing
from sectional.display.described import Described
from sectional.display.units import Units
from sectional.models.catalogue import Equation
from sectional.models.model import END_MODES, Case, Model

_LOSES_FRP = (*END_MODES, "intermediate-crack", "diagonal-crack", "rupture")
# No model tells apart loads that are this close.
_CLOSE = 1.1


@dataclass(frozen=True)
class Check(Described):
    """`first_failure` has the least load among the `recommended` models.

    `governing` is the same, unless the beam loses its FRP and then carries more without it.
    `check["teng-2016"]` is one model's prediction.
    """

    name: str
    governing: Prediction
    first_failure: Prediction
    models: tuple[Prediction, ...]
    skipped: tuple[Skipped, ...]
    recommended: tuple[str, ...]
    detailing: tuple[Rule, ...]
    notes: tuple[str, ...]

    def __getitem__(self, id: str) -> Prediction:
        for skipped in self.skipped:
            if skipped.id == id:
                raise KeyError(f"{id}: {skipped.reason}")
        return {prediction.id: prediction for prediction in self.models}[id]

    def summary(self) -> dict[str, Any]:
        """Plain data, as `debond check --json` prints it."""
        return asdict(self)

    def _blocks(self, units: Units) -> Iterable[Block]:
        return check_blocks(self, units)


def check(
    beam: Beam | str | Path,
    *,
    form: str = "mean",
    law: str | None = None,
    crack_spacing: float | str | None = None,
    use: str | Iterable[str] = (),
    ignore: str | Iterable[str] = (),
    equations: Equation | Iterable[Equation] = (),
) -> Check:
    """Every closed-form model on a beam, or a beam file.

    `form="design"` takes a model's design form where it has one; no code factor is applied.
    `law` and `crack_spacing` replace each model's own. Models named in `use` replace those
    recommended for their modes, and modes in `ignore` cannot govern. `equations` are fitted cover
    separation equations, or their files.
    """
    beam = beam if isinstance(beam, Beam) else read_beam(beam)
    choices = Choices.of(form, law, crack_spacing, use, ignore, equations)
    return check_case(choices.case(beam), choices)


def check_case(case: Case, choices: Choices) -> Check:
    answers = {model.id: predict(model, case) for model in choices.models}
    found = {id: answer for id, answer in answers.items() if isinstance(answer, Prediction)}
    chosen, notes = [], []
    for ids in choices.candidates(case.beam):
        if answered := next((found[id] for id in ids if id in found), None):
            chosen.append(answered)
        for id in ids[: ids.index(answered.id) if answered else None]:
            skipped = answers[id]
            if isinstance(skipped, Skipped) and skipped.mode != "yield":
                stand_in = f"{answered.id} stands in" if answered else "not checked"
                notes.append(f"{skipped.mode}: {stand_in} ({id}: {skipped.reason})")
    first = min(chosen, key=lambda answer: math.inf if answer.preceded_by else answer.load)
    governing = first
    if first.mode in _LOSES_FRP:
        shear = [answer for answer in chosen if answer.mode == "shear"]
        bare = min([found["unstrengthened"], *shear], key=lambda answer: answer.load)
        if bare.load > first.load:
            governing = bare
            notes.append(f"the FRP is lost first, by {first.mode}; the bare beam then carries more")
    return Check(
        name=case.beam.name,
        governing=governing,
        first_failure=first,
        models=tuple(found.values()),
        skipped=tuple(answer for answer in answers.values() if isinstance(answer, Skipped)),
        recommended=tuple(answer.id for answer in chosen),
        detailing=detailing_rules(case),
        notes=(*likely_slips(case.beam), *notes, *_cautions(case, found, chosen, first)),
    )


def _cautions(
    case: Case, found: Mapping[str, Prediction], chosen: Sequence[Prediction], first: Prediction
) -> Iterator[str]:
    if case.design and first.form == "mean":
        yield f"{first.id} has no design form: its load is a mean value"
    for rival in chosen:
        if rival is not first and not rival.preceded_by and rival.load < _CLOSE * first.load:
            yield (
                f"{rival.mode} ({rival.id}) is only {rival.load / first.load - 1:.1%} above "
                f"{first.mode}: either may come first"
            )
    for bound in found.values():
        if bound.mode == "diagonal-crack" and bound not in chosen and bound.load < first.load:
            yield (
                f"{bound.id}, a lower bound, has the FRP debond at a diagonal crack at "
                f"{bound.load / first.load:.0%} of this load"
            )
    if len(case.beam.frp_layers) > 1:
        yield "debonding limits come from [frp]; every layer is taken to run as far as it"


def check_blocks(result: Check, units: Units) -> Iterator[Block]:
    governing, first = result.governing, result.first_failure
    title = f"{result.name}: " if result.name else ""
    lost = [] if first is governing else [f"the FRP is lost at {units.force(first.load)}"]
    yield headline(
        f"{title}{governing.mode} governs at {units.force(governing.load)} "
        f"({units.moment(governing.moment)}), by {governing.id}"
        + ("" if governing.in_range else ", outside its range"),
        [*lost, *result.notes],
    )
    yield Grid(
        ["", "model", "mode", "form", "FRP strain", units.moment.name, units.force.name, ""],
        [model_row(found, result, units) for found in result.models],
        "llllrrrl",
    )
    yield "> governs   * recommended   Loads are the total on the beam, with no safety factor."
    models = result.models
    yield listing("Out of range", by_model((m.id, text) for m in models for text in m.warnings))
    yield listing("Assumed", by_model((m.id, text) for m in models for text in m.assumed))
    yield listing("Not applied", by_model((model.id, model.reason) for model in result.skipped))
    yield detailing_block(result.detailing, units)


def explanation_blocks(result: Check, models: Sequence[Model]) -> Iterator[Block]:
    """Each model's source, equation and numbers, in N, mm and MPa."""
    answered = {found.id: found for found in result.models}
    for model in models:
        if model.id in answered:
            numbers = (f"{name} = {value:.5g}" for name, value in answered[model.id].values.items())
            yield listing(
                model.id, [model.citation, model.equation, f"range: {model.validity}", *numbers]
            )


def model_row(found: Prediction, result: Check, units: Units) -> list[str]:
    remarks = [f"{found.preceded_by} first"] if found.preceded_by else []
    remarks += [] if found.in_range else ["out of range"]
    return [
        ">" if found is result.governing else "*" if found.id in result.recommended else " ",
        found.id,
        found.mode,
        found.form,
        "" if found.frp_strain is None else f"{found.frp_strain:.5f}",
        units.moment.number(found.moment),
        units.force.number(found.load),
        ", ".join(remarks),
    ]


def by_model(remarks: Iterable[tuple[str, str]]) -> list[str]:
    """Each remark once, with the models that make it."""
    ids = defaultdict(list)
    for id, text in remarks:
        ids[text].append(id)
    return [f"{text} ({', '.join(names)})" for text, names in ids.items()]
