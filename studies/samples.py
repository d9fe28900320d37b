"""One beam run many times, each with another seeded scatter of its concrete's strength."""

import statistics
from collections import Counter
from dataclasses import dataclass, fields

from sectional import InputError
from sectional.display.blocks import Block, Grid
from sectional.display.units import Units
from studies.beams.whole_beam import WholeBeam, WholeBeamResult
from studies.beams.whole_beam.model import build_model
from studies.sweeps.running import sweep

_MOST_SAMPLES = 1000


@dataclass(frozen=True, eq=False)
class SampledBeamResult(WholeBeamResult):
    """The result of the middle sample, or of the lower of the middle two, but for these.

    Attributes:
        peak_load: the median of the samples that gave an answer, N.
        load_range: the least and the most of them, N.
        sample_loads: N, in the order of their seeds; None where there was no answer.
        mode_shares: the share of all the samples by failure mode, and by "no answer".
    """

    load_range: tuple[float, float] | None
    sample_loads: tuple[float | None, ...]
    mode_shares: dict[str, float]

    def _loads(self, units: Units) -> Block:
        if self.peak_load is None or self.load_range is None:
            return ""
        answered = sum(load is not None for load in self.sample_loads)
        rows = [[f"Median of {answered} peak loads", units.force(self.peak_load)]]
        rows.append(["Least to most", " to ".join(map(units.force, self.load_range))])
        rows += [[mode, f"{share:.0%}"] for mode, share in self.mode_shares.items()]
        return Grid([], rows, "lr")


def sample_beam(
    beam: WholeBeam, samples: int, *, workers: int | None = None, progress: bool = True
) -> SampledBeamResult:
    """Run a whole beam with several seeds, from its own upwards, and give the median load.

    Args:
        samples: how many beams to run. The middle one runs once more, for its fields.
        workers: how many run at once; by default, one a core.
        progress: whether to show a progress bar, on standard error.
    """
    if not (isinstance(samples, int) and 1 <= samples <= _MOST_SAMPLES):
        raise InputError(f"samples: must be a whole number from 1 to {_MOST_SAMPLES}")
    if not beam.beam.scatter:
        raise InputError("beam.scatter: is 0, so all the samples would be the same beam")
    seeds = range(beam.beam.seed, beam.beam.seed + samples)
    # Bad input is refused here, or it would count as samples with no answer.
    build_model(beam.with_keys({"beam.seed": seeds[-1]}))
    cases = [{"beam.seed": seed} for seed in seeds]
    table = sweep(beam, cases, workers=workers, timeout=None, progress=progress).table
    answers = table.reindex(columns=["peak_load", "failure_mode"])
    loads = [float(load) if load > 0 else None for load in answers["peak_load"]]
    modes = Counter(answers["failure_mode"].astype(object).fillna("no answer"))
    answered = sorted((load, seed) for load, seed in zip(loads, seeds, strict=True) if load)
    seed = answered[(len(answered) - 1) // 2][1] if answered else seeds[0]
    middle = beam.with_keys({"beam.seed": seed}).run()

    values = {item.name: getattr(middle, item.name) for item in fields(middle)}
    if answered and middle.succeeded:
        values["peak_load"] = statistics.median(load for load, _ in answered)
    if lost := samples - len(answered):
        values["warnings"] += (f"{lost} of {samples} samples gave no answer, and are left out",)
    return SampledBeamResult(
        **values,
        load_range=(answered[0][0], answered[-1][0]) if answered else None,
        sample_loads=tuple(loads),
        mode_shares={mode: count / samples for mode, count in modes.most_common()},
    )
