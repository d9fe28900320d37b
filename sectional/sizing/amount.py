"""The least amount of FRP that is strong enough."""

from collections.abc import Iterator

from sectional.assessment.bending import service
from sectional.assessment.brief import Brief
from sectional.assessment.clause import Clause
from sectional.assessment.detailing import with_grooves_spaced
from sectional.assessment.member import Member
from sectional.beam.beam import Beam
from sectional.beam.frp import BondedFrp
from sectional.errors import InputError
from sectional.sizing.factors import Factors
from sectional.sizing.strength import DesignSection

MAX_PLIES = 10
MAX_COUNT = 200


def least_amount(
    beam: Beam, factors: Factors, brief: Brief, required: float
) -> tuple[DesignSection, bool]:
    """The first amount that carries the `required` moment (N mm), and True; or the strongest.

    More is taken if that is what it takes to keep the service stresses within their limits.
    """
    tried: list[tuple[bool, float, DesignSection]] = []
    strong_enough = None
    for candidate in _amounts(beam):
        try:
            section = DesignSection(with_grooves_spaced(candidate), factors)
        except InputError:
            if not tried:
                raise
            continue  # so much FRP is beyond the model
        share = factors.usable_area_share
        too_much = share is not None and candidate.frp_area > share * section.largest_useful_area()
        moment = section.strength().moment
        if moment >= required and not too_much:
            stresses = service(Member(candidate, brief))
            if all(clause.passed for clause in stresses if isinstance(clause, Clause)):
                return section, True
            strong_enough = strong_enough or section
        tried.append((not too_much, moment, section))
    if strong_enough:
        return strong_enough, True
    return max(tried, key=lambda trial: trial[:2])[2], False


def _amounts(beam: Beam) -> Iterator[Beam]:
    """Side by side until the face is full, then in more plies. On the sides, the count is kept."""
    frp = beam.require_frp()
    counts = range(1, MAX_COUNT + 1) if frp.face == "soffit" else [frp.count]
    stacks = [{"plies": n} for n in range(1, MAX_PLIES + 1)] if isinstance(frp, BondedFrp) else [{}]
    for stack in stacks:
        for count in counts:
            try:
                candidate = beam.replace(frp=frp.replace(count=count, **stack))
            except InputError:  # no room for more
                break
            yield candidate


def amount_warnings(section: DesignSection) -> Iterator[str]:
    model = section.factors.model
    yield from (f"{model.id}: {warning}" for warning in section.criterion.warnings)
    yield from (f"{model.id} assumes {assumed}" for assumed in section.criterion.assumed)
    if "design" not in model.forms:
        yield f"{model.id} has no design form: its strain is a mean value"
    if section.beam.frp_area > section.largest_useful_area():
        yield "the area is above the largest useful one: the concrete crushes, and more adds little"
