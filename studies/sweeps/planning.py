"""From what the user asked for to a list of distinct cases, each with its key."""

import dataclasses
import hashlib
import json
from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any, TypeAlias

import pandas as pd

from sectional import Beam, InputError
from sectional.inputs.model import suggestion
from studies.sweeps.closed_form import summarise_check
from studies.sweeps.csv_import import read_csv
from studies.sweeps.designs import Design, check_count, grid
from studies.sweeps.records import FAILED, Case, Outcome
from studies.sweeps.subjects import FunctionSubject, StudySubject, Subject, plain

Cases: TypeAlias = Iterable[Mapping[str, Any]] | pd.DataFrame | str | PathLike[str]


def subject_of(study: Any) -> Subject:
    if isinstance(study, type) and hasattr(study, "run"):
        raise InputError(f"sweep a base case, such as {study.__name__}(), rather than its class")
    has_fields = hasattr(study, "model_dump") or dataclasses.is_dataclass(study)
    if has_fields and hasattr(study, "run"):
        return StudySubject(study)
    if isinstance(study, Beam):
        return StudySubject(study, summarise_check, "check")
    if callable(study):
        return FunctionSubject(study)
    raise InputError(f"a {type(study).__name__} is neither a study with run() nor a function")


def combine(cases: Cases | None, levels: dict[str, Any]) -> Design:
    """Each listed case with each combination of the levels."""
    if cases is None and not levels:
        raise InputError("nothing to vary: give lists of values, or a list or table of cases")
    listed, combinations = [{}] if cases is None else _rows(cases), grid(**levels)
    if not listed:
        raise InputError("the list of cases is empty")
    if twice := sorted({name for case in listed for name in case} & levels.keys()):
        raise InputError(f"{twice[0]}: given both in the cases and as a list of values")
    check_count(len(listed) * len(combinations))
    return [case | combination for case in listed for combination in combinations]


def plan(subject: Subject, code_digest: str, design: Design) -> list[tuple[Case, dict[str, Any]]]:
    """Each distinct case with its changes. One that the study refuses has already failed."""
    _check_names(subject, design)
    planned: dict[str, tuple[Case, dict[str, Any]]] = {}
    for position, given in enumerate(design):
        try:
            changes = {name: plain(name, value) for name, value in given.items()}
            inputs, outcome = _inputs(subject, changes)
        except TypeError as error:
            raise InputError(str(error)) from None
        text = json.dumps([code_digest, inputs], sort_keys=True)
        key = hashlib.sha256(text.encode()).hexdigest()[:32]
        planned.setdefault(key, (Case(key, position, inputs, outcome), changes))
    cases = list(planned.values())
    if all(case.outcome.state == FAILED for case, _ in cases):
        raise InputError(f"no case is valid; the first: {cases[0][0].outcome.reason}")
    return cases


def _inputs(subject: Subject, changes: dict[str, Any]) -> tuple[dict[str, Any], Outcome]:
    try:
        return subject.inputs(changes), Outcome()
    except ValueError as error:
        return subject.refused_inputs(changes), Outcome(FAILED, f"invalid input: {error}")


def _rows(cases: Cases) -> Design:
    if isinstance(cases, str | PathLike):
        cases = read_csv(cases)
    if isinstance(cases, pd.DataFrame):
        # A blank cell leaves that input at its base value.
        return [
            {str(name): value for name, value in row.items() if pd.isna(value) is not True}
            for row in cases.to_dict("records")
        ]
    rows: list[Any] = list(cases) if isinstance(cases, Iterable) else [cases]
    if not all(isinstance(row, Mapping) for row in rows):
        raise InputError("cases: expected a list of {input: value}, a DataFrame or a CSV file")
    return [dict(row) for row in rows]


def _check_names(subject: Subject, design: Design) -> None:
    for names in dict.fromkeys(tuple(case) for case in design):
        for name in names:
            if not subject.knows(str(name)):
                hint = suggestion(str(name), subject.names or ())
                raise InputError(f"{name}: not an input of {subject.name}; {hint}")
        for name in subject.required:
            if name not in names:
                raise InputError(
                    f"{name}: {subject.name} has no default, and a case gives no value"
                )
