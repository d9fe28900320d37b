"""The mesh of a quarter of a beam: x from the support to midspan, y up, z from the mid-plane."""

from dataclasses import replace

from fem.arrays import Floats
from sectional import InputError
from studies.beams.grooved.grooves import beam_grooves, concrete_boxes
from studies.beams.grooved.mesh import GroovedMesh
from studies.beams.grooved.section import CrossSection, Grading, cross_section
from studies.beams.strip_end.inputs import StripEndInputs, gauge_zones

MAX_CELLS = 300_000
_CELLS_IN_HEIGHT = 15
# The highest cells of the web, over `element_size`.
_WEB_CELLS = 1.5


def element_size(beam: StripEndInputs) -> float:
    """The length of a cracking analysis's cells, away from the strip's end."""
    allowed = beam.cracking_concrete.in_solid().largest_cell() / _WEB_CELLS
    return beam.strip_end.element_size or min(beam.section.height / _CELLS_IN_HEIGHT, allowed)


def _gradings(beam: StripEndInputs) -> tuple[Grading, Grading, Grading]:
    """Along, upwards and across. Few cracks run along the beam, so cells may be wide."""
    height = beam.section.height
    if beam.strip_end.cracks:
        size = element_size(beam)
        if size > height / 6:
            raise InputError(
                f"strip_end.element_size: {size:g} mm is more than a sixth of the height"
            )
        upwards = Grading(size / 2, _WEB_CELLS * size, 0.3)
        return Grading(size / 2, size, 0.1), upwards, Grading(size / 2, growth=0.45)
    finest = min(beam.strip.groove_width, beam.strip.groove_depth)
    section = Grading(finest, height / 2, 1.0, beam.strip_end.refinement)
    return replace(section, growth=0.3), section, section


def part_starts(beam: StripEndInputs) -> dict[str, float]:
    """The x at which each layer's FRP begins, and its adhesive."""
    starts = {}
    for field, (groove, *_) in beam_grooves(beam).items():
        frp, overrun = beam.frp_layers[field], beam.strip_end.groove_overrun
        overrun = frp.groove_width if overrun is None else overrun  # type: ignore[union-attr]
        starts[groove.frp_name] = frp.end_distance
        starts[groove.adhesive_name] = max(frp.end_distance - overrun, -beam.overhang)
    return starts


def lines_along(beam: StripEndInputs) -> Floats:
    """The x of each cross-section, mm, closest together at the strip's end."""
    starts, half = part_starts(beam), beam.loading.span / 2
    needed, near = [-beam.overhang, half, *starts.values()], [(-2 * half, -2 * half)]
    if beam.frp:
        gauged = min(starts["frp"] + beam.strip_end.gauge_length, half)
        needed, near = [*needed, gauged], [(starts["frp"], gauged)]
    edges = [x for span in beam.plate_spans.values() for x in span]
    along = _gradings(beam)[0]
    if beam.strip_end.cracks:
        return along.lines(needed, near, wanted=edges)
    return along.lines([*needed, *edges], near)


def build_section(beam: StripEndInputs) -> CrossSection:
    """Half the cross-section, with lines round the gauge zones."""
    _, upwards, across = _gradings(beam)
    zones = gauge_zones(beam).values() if beam.frp else ()
    return cross_section(
        concrete_boxes(beam.section),
        [groove for layer in beam_grooves(beam).values() for groove in layer],
        upwards,
        across,
        levels=[y for zone in zones for y in zone.y],
        offsets=[z for zone in zones for z in zone.z],
        wanted_levels=[band.level for band in beam.bar_bands],
    )


def build_mesh(beam: StripEndInputs) -> GroovedMesh:
    """The quarter's bricks, unless there would be too many."""
    section, x = build_section(beam), lines_along(beam)
    if (cells := section.filling.size * (len(x) - 1)) > MAX_CELLS:
        choice = "element_size" if beam.strip_end.cracks else "refinement"
        raise InputError(
            f"strip_end.{choice}: the mesh would have {cells} bricks, and the most is {MAX_CELLS}"
        )
    return GroovedMesh(section, x, part_starts(beam))
