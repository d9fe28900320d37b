"""Every run of the ladder, by its key."""

import functools
from pathlib import Path

from benchmarks.validation import beams
from benchmarks.validation.case import Answer, Case
from benchmarks.validation.fracture import fracture
from benchmarks.validation.one_physics import one_physics
from benchmarks.validation.segments import segments

RUNGS = {
    "fracture": lambda folder, half: fracture(),
    "bare": lambda folder, half: [*beams.shear(folder, half), *beams.crushing()],
    "bonded": beams.bonded,
    "nsm": lambda folder, half: beams.nsm(),
    "segment": lambda folder, half: segments(),
    "one-physics": lambda folder, half: one_physics(),
    "repeats": lambda folder, half: [*beams.nsm(), *beams.repeats()],
}


@functools.cache
def cases_of(rung: str, folder: str, half: str) -> dict[str, Case]:
    return {case.key: case for case in RUNGS[rung](Path(folder), half)}


def measure(rung: str, key: str, folder: str, half: str) -> Answer:
    return cases_of(rung, folder, half)[key].run()
