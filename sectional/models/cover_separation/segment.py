"""The cover between the crack at the end of the FRP and the next one, the critical crack."""

import math
from collections.abc import Callable, Sequence

from sectional.beam.frp import BondedFrp, NsmStrip
from sectional.beam.reinforced_section import ReinforcedSection
from sectional.models.model import Case, Criterion, NoAnswer, NoStrength, Values

# The multiple of the minimum crack spacing that Teng, Zhang and Chen (2016) found best.
MEAN_SPACING_RATIO = 1.5
SEGMENT_VARIABLES = (
    "crack_spacing",
    "steel_to_frp",
    "frp_area",
    "frp_modulus",
    "width",
    "bar_diameter_sum",
    "concrete_strength",
)


def minimum_crack_spacing(beam: ReinforcedSection) -> float:
    """The least stabilised crack spacing, in mm: Eq. 21 of Teng, Zhang and Chen (2016).

    `beam` needs FRP, and a count for each layer of tension bars. The FRP bonds over the three
    sides of each groove, or over the width of a plate.
    """
    return _least_spacing(beam, beam.tension_bar_diameter_sum)


def _least_spacing(beam: ReinforcedSection, bar_diameter_sum: float) -> float:
    section, depth = beam.section, beam.tension_bar_depth
    tension_area = 2 * (section.height - depth) * section.width_at(depth)
    # Tensile strength is 0.36 sqrt(fcu) and both bond strengths 0.28 sqrt(fcu): fcu cancels.
    return 0.36 * tension_area / (0.28 * (math.pi * bar_diameter_sum + frp_perimeter(beam)))


def all_bar_diameters(beam: ReinforcedSection) -> float:
    return sum(row.diameter_sum for row in beam.tension_rows)


def frp_perimeter(beam: ReinforcedSection) -> float:
    frp = beam.require_frp()
    return frp.count * (frp.width if isinstance(frp, BondedFrp) else frp.groove_perimeter)


def segment_values(case: Case, spacing_ratio: float) -> dict[str, float]:
    """The `SEGMENT_VARIABLES` of a beam, with cracks at a multiple of their least spacing."""
    beam = case.beam
    if case.frp.face != "soffit":
        raise NoAnswer("for FRP on the soffit only")
    row = beam.lowest_row
    if beam.frp_depth <= row.depth:
        raise NoAnswer("the FRP lies no deeper than the bars")
    least = _least_spacing(beam, all_bar_diameters(beam))
    return {
        "crack_spacing": case.crack_spacing or spacing_ratio * least,
        "steel_to_frp": beam.frp_depth - row.depth,
        "frp_area": beam.frp_area,
        "frp_modulus": case.frp.modulus,
        "width": beam.section.width_at(row.depth),
        "bar_diameter_sum": row.diameter_sum,
        "concrete_strength": beam.concrete.strength,
    }


def assumed_inputs(case: Case, spacing_ratio: float) -> list[str]:
    guessed = [
        f"the {bars.area:.4g} mm² at a depth of {bars.depth:.4g} mm: {row.number:.2g} bars of "
        f"{row.diameter_sum / row.number:.3g} mm"
        for bars, row in zip(case.beam.tension_bars, case.beam.tension_rows, strict=True)
        if not bars.is_counted
    ]
    spacing = [] if case.crack_spacing else [f"crack spacing: {spacing_ratio:g} x the minimum"]
    return spacing + guessed


def spacing_working(case: Case, spacing_ratio: float) -> list[str]:
    least = (
        "least_spacing = 0.36 * 2 * (section_height - effective_depth) * tension_width"
        " / (0.28 * (pi * all_bar_diameters + frp_perimeter))"
    )
    return [] if case.crack_spacing else [least, f"crack_spacing = {spacing_ratio} * least_spacing"]


def critical_crack(case: Case, crack_spacing: float) -> float:
    """Its distance from the support."""
    return min(case.frp.end_distance + crack_spacing, case.beam.loading.span / 2)


def segment_criterion(
    case: Case,
    strain_of: Callable[..., Values],
    range_warnings: Callable[..., list[str]],
    working: Sequence[str] = (),
) -> Criterion:
    """The criterion of an equation for the FRP strain at the critical crack."""
    values = segment_values(case, MEAN_SPACING_RATIO)
    if values["width"] <= values["bar_diameter_sum"]:
        raise NoStrength("the lowest bars leave no concrete between them")
    strain, warnings = float(strain_of(**values)), range_warnings(**values)
    if not (strain > 0 and math.isfinite(strain)):
        raise NoStrength("; ".join(["the equation gives no positive strain", *warnings]))
    if not isinstance(case.frp, NsmStrip):
        warnings.append("the equation was fitted to strips, not bars")
    return Criterion(
        frp_strain=strain,
        position=critical_crack(case, values["crack_spacing"]),
        warnings=warnings,
        assumed=assumed_inputs(case, MEAN_SPACING_RATIO),
        values=values,
        working=[*spacing_working(case, MEAN_SPACING_RATIO), *working],
    )
