"""The segment beside the equation of Teng, Zhang and Chen (2016), and its smoothness."""

from collections.abc import Iterator
from functools import partial
from itertools import islice

import numpy as np

from benchmarks.validation.case import Answer, Case
from sectional import teng_2016_range_warnings, teng_2016_strain
from sectional.models.cover_separation.segment import SEGMENT_VARIABLES
from studies import Segment

SEED, DRAWN = 1, 50
RANGES = {
    "crack_spacing": (50, 150),
    "steel_to_frp": (15, 60),
    "frp_area": (2000 / 150, 16_000 / 150),  # at the reference case's 150 GPa
    "concrete_strength": (20, 40),
}
# The paper varied the clear width through the beam's width, with two 12 mm bars. Bars of other
# sizes in a width of 150 mm span the same ratios.
BY_WIDTH, BY_BARS = {"width": (50, 250)}, {"bar_diameter": (7.2, 36)}


def debond(segment: Segment) -> Answer:
    result = segment.run()
    return {"value": result.debonding_strain, "ending": result.failure_mode or result.status}


def random_segments(more: dict[str, tuple[float, float]]) -> Iterator[tuple[Segment, float]]:
    """Those that can be built and lie in the equation's ranges, with its strain."""
    random = np.random.default_rng(SEED)
    while True:
        drawn = {name: random.uniform(*limits) for name, limits in (RANGES | more).items()}
        if drawn["steel_to_frp"] < drawn.get("bar_diameter", 0) / 2 + 1:
            continue
        segment = Segment(**drawn)
        variables = {name: getattr(segment, name) for name in SEGMENT_VARIABLES}
        if not teng_2016_range_warnings(**variables):
            yield segment, float(teng_2016_strain(**variables))


def segments() -> Iterator[Case]:
    for rung, more, new_cracks in (
        ("segment", BY_WIDTH, True),
        ("segment, no new cracks", BY_WIDTH, False),
        ("segment, other bars", BY_BARS, True),
    ):
        for number, (segment, strain) in enumerate(islice(random_segments(more), DRAWN)):
            run = partial(debond, segment.replace(new_cracks=new_cracks))
            yield Case(rung, str(number), run, strain, quick=number < 10)
    for spacing in range(50, 255, 5):
        for rung, new_cracks in (("spacing", True), ("spacing, no new cracks", False)):
            segment = Segment(crack_spacing=spacing, new_cracks=new_cracks)
            yield Case(rung, str(spacing), partial(debond, segment))
