"""Values that a beam can have, but that more often come from a missing unit."""

from collections.abc import Iterator

from sectional.beam.frp import BondedFrp
from sectional.beam.tables import BeamTables


def likely_slips(beam: BeamTables) -> list[str]:
    """One line for each. Values that no beam can have are refused when it is read."""
    return [
        f"{field} is only {value:g} {unit}: check its unit, since a bare number is in {unit}"
        for field, value, least, unit in _least_usual(beam)
        if value and value < least
    ]


def _least_usual(beam: BeamTables) -> Iterator[tuple[str, float | None, float, str]]:
    section, concrete = beam.section, beam.concrete
    yield "section.width", section.width, 50, "mm"
    yield "section.flange_thickness", section.flange_thickness, 20, "mm"
    yield "concrete.strength", concrete.strength, 11, "MPa"
    yield "concrete.modulus", concrete.modulus, 10_000, "MPa"
    yield "concrete.tensile_strength", concrete.tensile_strength, 0.8, "MPa"
    for index, bars in enumerate(beam.bars):
        yield f"bars.{index}.depth", bars.depth, 10, "mm"
        if bars in beam.tension_bars and not bars.is_counted:
            # A third of the least steel that codes allow; an area in cm² or in² is far below it.
            yield f"bars.{index}.area", bars.area, 0.0005 * section.width * bars.depth, "mm²"
    if beam.stirrups:
        yield "stirrups.spacing", beam.stirrups.spacing, 35, "mm"
    for field, frp in beam.frp_layers.items():
        yield f"{field}.end_distance", frp.end_distance, 10, "mm"
        yield f"{field}.modulus", frp.modulus, 10_000, "MPa"
        yield f"{field}.strength", frp.strength, 0.003 * frp.modulus, "MPa"
        if isinstance(frp, BondedFrp):
            yield f"{field}.thickness", frp.thickness, 0.08, "mm"
            yield f"{field}.width", frp.width, 15, "mm"
    for index, wraps in enumerate(beam.wraps):
        yield f"wraps.{index}.thickness", wraps.thickness, 0.08, "mm"
        yield f"wraps.{index}.width", wraps.width, 20, "mm"
    if loading := getattr(beam, "loading", None):
        yield "loading.span", loading.span, 2 * section.height, "mm"
        yield "loading.shear_span", loading.shear_span, section.height / 2, "mm"
