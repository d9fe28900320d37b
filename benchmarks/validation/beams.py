"""Whole beams against tests: shear, bonded FRP and cover separation; and their repeats."""

import math
import random
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

import sectional
from benchmarks.validation.case import Answer, Case
from sectional import Beam, BeamTest
from sectional.analysis.capacity import bare_capacity
from sectional.validation.table import read_tests
from studies import WholeBeam
from studies.beams.whole_beam.mesh import element_size

SEED, DRAWN = 1, 40
DEEP, EARLY = 600.0, 1.3  # a height, mm; and the baseline over the test load
STIRRUP_STRENGTH = 400.0
# The table gives no yield strength, and none of its beams failed in flexure.
ELASTIC_BARS = 1000.0
NO_DEBONDING = "no-debonding"
PLATED = Beam(
    name="Plated",
    section={"width": 200, "height": 300},
    concrete={"strength": 30},
    bars=[
        {"count": 3, "diameter": 16, "depth": 260, "yield_strength": 520},
        {"count": 2, "diameter": 12, "depth": 35, "yield_strength": 520},
    ],
    stirrups={"diameter": 10, "spacing": 100, "yield_strength": 500},
    frp={"technique": "bonded", "width": 200, "thickness": 1.2, "plies": 2, "modulus": 165_000}
    | {"strength": 2800, "end_distance": 250},
    loading={"kind": "four-point", "span": 2400, "shear_span": 900},
)
OVER_REINFORCED = PLATED.replace(
    name="Over-reinforced",
    frp=None,
    bars=[{"count": 4, "diameter": 28, "depth": 250, "yield_strength": 550}],
    stirrups={"diameter": 10, "spacing": 80, "yield_strength": 500},
    loading={"kind": "four-point", "span": 3000, "shear_span": 1200},
)


def load_to_failure(beam: Beam, **choices: Any) -> Answer:
    result = WholeBeam.from_beam(beam, **choices).run()
    return {"value": result.peak_load, "ending": result.failure_mode or result.status}


def closed_forms(test: BeamTest, *models: str) -> dict[str, float]:
    """As `debond validate` gives them: each stops at crushing or rupture."""
    found = sectional.validate([test], all_modes=True).comparisons
    return {each.model: each.load for each in found if each.model in models}


def case_of(rung: str, name: str, test: BeamTest, *models: str, **more: Any) -> Case:
    run, others = partial(load_to_failure, test.beam), closed_forms(test, *models)
    return Case(rung, name, run, test.load, others, test.mode, **more)


def shear(folder: Path, half: str) -> Iterator[Case]:
    """Up to ten deep beams, which are few, and others to make forty."""
    table = pd.read_csv(folder / "rc_shear_slender.csv").query("half == @half")
    is_deep, draw = 1.15 * table.d_mm > DEEP, random.Random(SEED)
    deep = draw.sample(list(table[is_deep].itertuples()), min(is_deep.sum(), DRAWN // 4))
    others = draw.sample(list(table[~is_deep].itertuples()), DRAWN - len(deep))
    for number, row in enumerate(deep + others):
        beam = Beam(
            section={"width": row.b_mm, "height": 1.15 * row.d_mm},
            concrete={"strength": row.fc_MPa},
            bars=[{"area": row.As_mm2, "depth": row.d_mm, "yield_strength": ELASTIC_BARS}],
            loading={"kind": "four-point", "span": 2 * row.shear_span_mm + row.d_mm}
            | {"shear_span": row.shear_span_mm},
        )
        test, group = BeamTest(beam, 2000 * row.Vu_kN, "shear"), "deep" * (number < len(deep))
        quick = number % 4 == 0
        yield case_of("shear", row.specimen, test, "bazant-yu-2005", group=group, quick=quick)


def crushing() -> Iterator[Case]:
    beam = OVER_REINFORCED
    moment = max(state.moment for state in sectional.moment_curvature(beam).states)
    load = moment / beam.loading.peak_moment_per_load
    yield Case("crushing", beam.name, partial(load_to_failure, beam), load, quick=True)


def with_stirrups(test: BeamTest) -> BeamTest:
    """The table has none, and no beam failed in shear. These, at half the effective depth, carry
    in a 45 degree truss the shear under which both the bars and the FRP would give way.
    """
    beam, frp = test.beam, test.beam.require_frp()
    moment = bare_capacity(beam).moment + frp.area * frp.strength * 0.9 * beam.section.height
    force = moment / beam.loading.shear_span
    stirrups = {
        "spacing": beam.tension_bar_depth / 2,
        "area": max(force / 2 / 0.9 / STIRRUP_STRENGTH, 2 * math.pi * 3**2),
        "yield_strength": STIRRUP_STRENGTH,
    }
    return replace(test, beam=beam.replace(stirrups=stirrups))


def bonded(folder: Path, half: str) -> Iterator[Case]:
    """Simply supported beams, a third of which debonded early."""
    path = folder / "eb_beams_277.csv"
    table = pd.read_csv(path, dtype=str).query("half == @half")
    names = set(zip(table.reference, table.specimen, strict=True))
    cases = []
    for number, test in enumerate(read_tests(path).tests):
        if (test.source, test.name) in names and "loading" not in test.assumed:
            name, models = f"{number} {test.name}", ("said-wu-2008", NO_DEBONDING)
            cases.append(case_of("bonded", name, with_stirrups(test), *models))
    early = [case for case in cases if case.others[NO_DEBONDING] > EARLY * case.reference]
    draw, others = random.Random(SEED), [case for case in cases if case not in early]
    drawn = [replace(c, group="early") for c in draw.sample(early, min(DRAWN // 3, len(early)))]
    for number, case in enumerate(drawn + draw.sample(others, DRAWN - len(drawn))):
        yield replace(case, quick=number % 8 == 0)


def nsm() -> Iterator[Case]:
    for test in sectional.cover_separation_tests():
        group = "" if test.name in ("B1800", "B2", "V3R2", "S2", "S3") else "not used in fitting"
        quick = test.name in ("B1800", "S2", "S3")
        yield case_of("nsm", test.name, test, "teng-2016", NO_DEBONDING, group=group, quick=quick)


def repeats() -> Iterator[Case]:
    """The same beams with a billionth more strength, and with elements of half the size."""
    yield Case("plated", PLATED.name, partial(load_to_failure, PLATED))
    for beam in [*(test.beam for test in sectional.cover_separation_tests()), PLATED]:
        first = f"{'plated' if beam is PLATED else 'nsm'}/{beam.name}"
        nudged = beam.with_keys({"concrete.strength": beam.concrete.strength * (1 + 1e-9)})
        yield Case("nudged", beam.name, partial(load_to_failure, nudged), first)
        half = element_size(WholeBeam.from_beam(beam)) / 2
        yield Case("halved", beam.name, partial(load_to_failure, beam, element_size=half), first)
