"""The tables of docs/whole-beam.md: the whole-beam model against tests.

python benchmarks/whole_beam.py teng | halved | separation | bonded --table BEAMS.csv
"""

import argparse
import math
import random
import statistics
import time
import tomllib
from dataclasses import replace
from pathlib import Path

import fem
import sectional
from sectional import BeamTest
from sectional.analysis.capacity import bare_capacity
from sectional.validation.table import read_tests
from studies.beams.segment import BeamSegment
from studies.beams.whole_beam import WholeBeam, WholeBeamResult
from studies.beams.whole_beam.mesh import element_size

TENG = ("B1200", "B1800", "B500", "B2900", "B0")
SEED, DRAWN = 1, 20
STIRRUP_STRENGTH = 400.0


def drawn_beams(table: str) -> list[BeamTest]:
    """Cantilevers and beams with many loads are the rows whose loading the reader had to assume."""
    tests = [test for test in read_tests(table).tests if isinstance(test, BeamTest)]
    simple = [test for test in tests if "loading" not in test.assumed]
    return [with_stirrups(test) for test in random.Random(SEED).sample(simple, DRAWN)]


def with_stirrups(test: BeamTest) -> BeamTest:
    """The table has none, and no beam failed in shear. These, at half the effective depth, carry
    in a 45 degree truss the shear under which both the bars and the FRP would give way.
    """
    beam, frp = test.beam, test.beam.require_frp()
    moment = bare_capacity(beam).moment + frp.area * frp.strength * 0.9 * beam.section.height
    shear = moment / beam.loading.shear_span
    stirrups = {
        "spacing": beam.tension_bar_depth / 2,
        "area": max(shear / 2 / 0.9 / STIRRUP_STRENGTH, 2 * math.pi * 3**2),
        "yield_strength": STIRRUP_STRENGTH,
    }
    return replace(test, beam=beam.replace(stirrups=stirrups))


def nudged(test: BeamTest, billionths: int) -> BeamTest:
    """A change with no physical meaning, to show how far round-off moves the answer."""
    concrete = test.beam.concrete
    strength = concrete.strength * (1 + 1e-9 * billionths)
    changed = concrete.model_copy(update={"strength": strength})
    return replace(test, beam=test.beam.replace(concrete=changed)) if billionths else test


def analyse(study: WholeBeam, kept: Path | None) -> WholeBeamResult:
    if kept and kept.exists():
        return study.judge(fem.read_result(kept))
    started = time.process_time()
    result = study.run()
    if result.status == "interrupted":
        raise SystemExit("interrupted")
    result.solution.effort["cpu_seconds"] = time.process_time() - started
    if kept:
        result.save(kept)
    return result


def other_loads(test: BeamTest, table: str) -> dict[str, float | None]:
    if table == "separation":
        fields = {name: getattr(test.beam, name) for name in sectional.Beam.model_fields}
        segment = BeamSegment(**fields).run()
        return {"Segment": segment.failure_load, "teng-2016": segment.equation_load}
    if table == "bonded":
        loads = {model.id: model.load for model in sectional.check(test.beam).models}
        return {name: loads.get(name) for name in ("aci-440-2008", "said-wu-2008")}
    return {}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("set", choices=["teng", "halved", "separation", "bonded"])
    parser.add_argument("--table", help="a table of beams with bonded FRP")
    parser.add_argument("--keep", type=Path, help="a folder whose saved runs are used again")
    parser.add_argument("--rows", type=int, nargs="+", help="only these beams, counted from 0")
    parser.add_argument("--alone", action="store_true", help="leave out the other models")
    parser.add_argument("--choose", nargs="+", default=[], help="[beam] choices, as key=value")
    parser.add_argument(
        "--nudge", type=int, default=0, help="billionths added to the concrete's strength"
    )
    options = parser.parse_args()
    choices = tomllib.loads("\n".join(options.choose))
    if options.set == "bonded":
        tests = drawn_beams(options.table or parser.error("bonded needs --table"))
    elif options.set == "separation":
        tests = sectional.cover_separation_tests()
    else:
        published = {test.name: test for test in sectional.published_tests()}
        tests = [published[name] for name in TENG]

    ratios: dict[str, list[float]] = {}
    for number in options.rows or range(len(tests)):
        test = nudged(tests[number], options.nudge)
        study = WholeBeam.from_beam(test.beam, **choices)
        if options.set == "halved":
            halved = choices | {"element_size": element_size(study) / 2}
            study = WholeBeam.from_beam(test.beam, **halved)
        label = f"bonded-{number}" if options.set == "bonded" else test.name
        label += "".join(f"-{key}={value}" for key, value in choices.items())
        label += f"-nudge={options.nudge}" if options.nudge else ""
        kept = options.keep and options.keep / f"{label}-{element_size(study):.2f}.h5"
        result = analyse(study, kept)
        loads = {"Whole beam": result.peak_load}
        loads |= {} if options.alone else other_loads(test, options.set)
        cells = [f"{test.source}, {test.name}" if options.set == "bonded" else test.name]
        cells += [f"{test.load / 1e3:.1f}", str(test.mode), result.failure_mode or result.status]
        for name, load in loads.items():
            cells.append(f"{load / test.load:.2f}" if load else "-")
            ratios.setdefault(name, []).extend([load / test.load] if load else [])
        cells += [f"{result.released_share:.1%}", f"{result.solution.effort['cpu_seconds']:.0f}"]
        print("|", " | ".join(cells), "|", flush=True)
    for name, found in ratios.items():
        if len(found) > 1:
            mean = statistics.mean(found)
            print(
                f"{name}: n {len(found)}, mean {mean:.2f}, CoV {statistics.stdev(found) / mean:.3f}"
            )


if __name__ == "__main__":
    main()
