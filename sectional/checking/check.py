"""Run every model, and choose the failure that governs."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from sectional.beam.beam import Beam, read_beam
from sectional.beam.slips import input_notes
from sectional.checking.cautions import Caution, Findings, not_checked
from sectional.checking.choices import Choices
from sectional.checking.detailing import Rule, detailing_block, detailing_rules
from sectional.checking.prediction import Prediction, Skipped, predict
from sectional.display.blocks import Block, Grid, headline, listing
from sectional.display.described import Described
from sectional.display.units import Units
from sectional.models.catalogue import Equation, recommended
from sectional.models.model import END_MODES, Case, Model

_LOSES_FRP = (*END_MODES, "intermediate-crack", "diagonal-crack", "rupture")


@dataclass(frozen=True)
class Check(Described):
    """Every closed-form model's answer for one beam. Loads are the total, in N.

    `first_failure` has the least load among the `recommended` models. `governing` is the same,
    unless the beam loses its FRP and then carries more without it. `models` holds every
    prediction, and `check["teng-2016"]` is one of them; `skipped` holds the models with none.
    `detailing` holds the least lengths and spacings.

    `cautions` name the modes that may come earlier, and `load_range` runs from the least load
    among them to the governing one. `notes` is all that qualifies the answer, in words: it
    includes each caution's message.
    """

    name: str
    governing: Prediction
    first_failure: Prediction
    models: tuple[Prediction, ...]
    skipped: tuple[Skipped, ...]
    recommended: tuple[str, ...]
    detailing: tuple[Rule, ...]
    notes: tuple[str, ...]
    cautions: tuple[Caution, ...] = ()

    @property
    def load_range(self) -> tuple[float, float]:
        loads = [caution.load for caution in self.cautions if caution.load]
        return min([*loads, self.governing.load]), self.governing.load

    def __getitem__(self, id: str) -> Prediction:
        for skipped in self.skipped:
            if skipped.id == id:
                raise KeyError(f"{id}: {skipped.reason}")
        return {prediction.id: prediction for prediction in self.models}[id]

    def summary(self) -> dict[str, Any]:
        """Plain data, as `debond check --json` prints it."""
        return asdict(self) | {"load_range": self.load_range}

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
    """Every closed-form model on a `beam`, or on the beam file at that path.

    `form="design"` takes a model's design form where it has one; no code factor is applied.
    `law`, a concrete law's name, and `crack_spacing` (mm, or text with a unit) replace each
    model's own. Models named in `use` replace those recommended for their modes, and modes in
    `ignore` cannot govern. `equations` are fitted cover separation equations, or their files.
    """
    beam = beam if isinstance(beam, Beam) else read_beam(beam)
    choices = Choices.of(form, law, crack_spacing, use, ignore, equations)
    return check_case(choices.case(beam), choices)


def check_case(case: Case, choices: Choices) -> Check:
    answers = {model.id: predict(model, case) for model in choices.models}
    found = {id: answer for id, answer in answers.items() if isinstance(answer, Prediction)}
    chosen, passed_over = _choose(choices.candidates(case.beam), answers)
    first = min(chosen, key=lambda answer: math.inf if answer.preceded_by else answer.load)
    notes = input_notes(case.beam)
    shear = [answer for answer in chosen if answer.mode == "shear"]
    bare = min([found["unstrengthened"], *shear], key=lambda answer: answer.load)
    if lost := [skipped for skipped in passed_over if skipped.meaning == "no-strength"]:
        # The limit of a load that falls to zero. A stand-in would jump to a high one instead.
        first = bare
        notes.append(f"by {lost[0].id} the FRP comes off at once: this is the bare beam's load")
    governing = first
    if first.mode in _LOSES_FRP and bare.load > first.load:
        governing = bare
        notes.append(f"the FRP is lost first, by {first.mode}; the bare beam then carries more")
    models = {model.id: model for model in choices.models}
    findings = Findings(case, models, found, chosen, first, governing)
    cautions = (*findings.cautions(), *_unchecked(case, choices, chosen, passed_over))
    notes += _stand_ins(chosen, passed_over)
    return Check(
        name=case.beam.name,
        governing=governing,
        first_failure=first,
        models=tuple(found.values()),
        skipped=tuple(answer for answer in answers.values() if isinstance(answer, Skipped)),
        recommended=tuple(answer.id for answer in chosen),
        detailing=detailing_rules(case),
        notes=(*notes, *findings.notes(), *(caution.message for caution in cautions)),
        cautions=cautions,
    )


def _choose(
    candidates: Iterable[Sequence[str]], answers: Mapping[str, Prediction | Skipped]
) -> tuple[list[Prediction], list[Skipped]]:
    """For each way of failing, the first model with an answer; and those passed over."""
    chosen, passed_over = [], []
    for ids in candidates:
        for answer in (answers[id] for id in ids):
            if isinstance(answer, Prediction):
                chosen.append(answer)
                break
            passed_over.append(answer)
            if answer.meaning == "no-strength":
                break
    return chosen, passed_over


def _stand_ins(chosen: Sequence[Prediction], passed_over: Sequence[Skipped]) -> list[str]:
    return [
        f"{skipped.mode}: {answer.id} stands in ({skipped.id}: {skipped.reason})"
        for skipped in passed_over
        for answer in chosen
        if answer.mode == skipped.mode and skipped.meaning == "unknown"
    ]


def _unchecked(
    case: Case, choices: Choices, chosen: Sequence[Prediction], passed_over: Sequence[Skipped]
) -> Iterator[Caution]:
    covered = {answer.mode for answer in chosen}
    for skipped in passed_over:
        if skipped.meaning == "unknown" and skipped.mode not in covered:
            covered.add(skipped.mode)
            yield not_checked(skipped.mode, f"{skipped.id}: {skipped.reason}", [skipped.id])
    usual = {ids[0] for ids in recommended(case.beam, case.design)}
    for model in choices.models:
        if model.id in usual and model.mode in choices.ignore:
            yield not_checked(model.mode, "it was left out by choice")


def check_blocks(result: Check, units: Units) -> Iterator[Block]:
    governing, first = result.governing, result.first_failure
    title = f"{result.name}: " if result.name else ""
    lost = [] if first is governing else [f"the FRP is lost at {units.force(first.load)}"]
    yield headline(
        f"{title}{governing.mode} governs at {units.force(governing.load)} "
        f"({units.moment(governing.moment)}), by {governing.id}"
        + ("" if governing.in_range else ", outside its range"),
        [*lost, *_cautions_first(result, units)],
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


def _cautions_first(result: Check, units: Units) -> Iterator[str]:
    least, most = map(units.force, result.load_range)
    if least != most:
        yield f"CAUTION: debonding may start anywhere from {least} to {most}"
    messages = [caution.message for caution in result.cautions]
    yield from (f"CAUTION: {message}" for message in messages)
    yield from (note for note in result.notes if note not in messages)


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
