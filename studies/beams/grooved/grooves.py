"""Where grooves, FRP and bars stand in half a section: y up from the soffit, z from the middle."""

import math
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from sectional import BondedFrp, InputError, NsmBar, NsmStrip, ReinforcedSection
from sectional.beam.section import Section
from studies.beams.beam import frp_part

Span = tuple[float, float]

# A polygon of a bar's area reaches up to 1.06 radii; the rest leaves some adhesive round it.
_ROOM_TO_BE_ROUND = 1.1
# On both sides together, mm.
_LEAST_ADHESIVE = 0.1


@dataclass(frozen=True)
class Box:
    """A rectangle. One on the mid-plane reaches to negative z."""

    y: Span
    z: Span

    @property
    def centre(self) -> tuple[float, float]:
        """(y, z), mm."""
        return sum(self.y) / 2, sum(self.z) / 2

    def overlaps(self, other: "Box") -> bool:
        """Whether the two share more than an edge."""
        pairs = (self.y, other.y), (self.z, other.z)
        return all(min(a[1], b[1]) - max(a[0], b[0]) > 1e-6 for a, b in pairs)


@dataclass(frozen=True)
class Groove:
    """A round bar's `frp` is the square of its area. The names are those of the mesh's groups."""

    cut: Box
    frp: Box
    is_round: bool = False
    frp_name: str = "frp"
    adhesive_name: str = "adhesive"


def around(centre: float, size: float) -> Span:
    """The span of a size about a centre."""
    return centre - size / 2, centre + size / 2


def square_side(diameter: float) -> float:
    """Of the square that has a circle's area."""
    return diameter * math.sqrt(math.pi) / 2


def half_row(count: int, spacing: float) -> list[float]:
    """The offsets, from zero up, of a row of things centred on the mid-plane."""
    return [float(z) for z in spacing * (np.arange(count) - (count - 1) / 2) if z >= 0]


def soffit_grooves(
    count: int,
    spacing: float,
    groove: tuple[float, float],
    frp: tuple[float, float],
    level: float | None = None,
    is_round: bool = False,
) -> list[Groove]:
    """Those of a row that lie in the half section, outermost last. `groove` and `frp` are each
    a width and a height; the FRP's centre is at `level`, or else at mid-groove.
    """
    heights = around(groove[1] / 2 if level is None else level, frp[1])
    return [
        Groove(
            Box((0.0, groove[1]), around(z, groove[0])), Box(heights, around(z, frp[0])), is_round
        )
        for z in half_row(count, spacing)
    ]


def bar_offsets(count: int, width: float, lowest_level: float) -> list[float]:
    """The z of a layer's bars in the half section; one at zero is halved by the mid-plane.

    A beam file does not place them. They are evenly spaced, and the outer ones stand as far from
    the sides as the lowest bars do from the soffit, but at most a third of the width.
    """
    spread = width - 2 * min(lowest_level, width / 3)
    return half_row(count, spread / max(count - 1, 1))


def concrete_boxes(section: Section) -> list[Box]:
    """The web and any flange."""
    if section.outline is not None:
        raise InputError(
            "section.outline: the 3-D mesh is for rectangles and T-beams; give width, "
            "flange_width and flange_thickness instead"
        )
    height = section.height
    return [
        Box((height - band.bottom, height - band.top), around(0.0, band.top_width))
        for band in section.bands
    ]


def part_names(field: str) -> tuple[str, str]:
    """Of the FRP and the adhesive of `frp`, or of a layer such as `extra_frp.0`."""
    name = frp_part(field)
    return name, "adhesive" if field == "frp" else f"{name}_adhesive"


def beam_grooves(beam: ReinforcedSection) -> dict[str, list[Groove]]:
    """Each layer's grooves in the half section. The last is the nearest to the soffit's edge."""
    layers = {}
    for field, frp in beam.frp_layers.items():
        if isinstance(frp, BondedFrp):
            raise InputError(
                f"{field}.technique: the 3-D mesh is for FRP in grooves; debond beam and "
                "debond segment take bonded plates"
            )
        if _sizes(frp)[0] > frp.groove_width - _LEAST_ADHESIVE:
            raise InputError(f"{field}.groove_width: leaves no room for adhesive beside the FRP")
        place = _in_soffit if frp.face == "soffit" else _in_sides
        name, adhesive = part_names(field)
        layers[field] = [
            replace(g, is_round=_can_be_round(frp, g), frp_name=name, adhesive_name=adhesive)
            for g in place(beam, field, frp)
        ]
    for (first, some), (second, others) in combinations(layers.items(), 2):
        if any(one.cut.overlaps(other.cut) for one in some for other in others):
            raise InputError(
                f"{second}: its grooves cut into those of {first}; set them apart with spacing "
                "or depth"
            )
    return layers


def _sizes(frp: NsmStrip | NsmBar) -> tuple[float, float]:
    """Across the groove, and along its depth."""
    if isinstance(frp, NsmBar):
        return square_side(frp.diameter), square_side(frp.diameter)
    return frp.thickness, frp.height


def _in_soffit(beam: ReinforcedSection, field: str, frp: NsmStrip | NsmBar) -> list[Groove]:
    level, sizes = beam.section.height - beam.depth_of(frp), _sizes(frp)
    if not sizes[1] / 2 - 1e-6 <= level <= frp.groove_depth - sizes[1] / 2 + 1e-6:
        raise InputError(f"{field}.depth: at {frp.depth:g} mm the FRP sticks out of its groove")
    spacing = frp.spacing or beam.section.soffit_width / frp.count
    return soffit_grooves(frp.count, spacing, (frp.groove_width, frp.groove_depth), sizes, level)


def _in_sides(beam: ReinforcedSection, field: str, frp: NsmStrip | NsmBar) -> list[Groove]:
    if frp.count % 2:
        raise InputError(f"{field}.count: the 3-D mesh needs the same number on both sides")
    if frp.count > 2 and (frp.spacing or 0) < frp.groove_width:
        raise InputError(
            f"{field}.spacing: several grooves on a side need one, of at least the groove_width"
        )
    height, depth, (thickness, length) = beam.section.height, beam.depth_of(frp), _sizes(frp)
    row, grooves = half_row(frp.count // 2, frp.spacing or 0.0), []
    for level in sorted({height - depth + s * y for y in row for s in (1, -1)}, reverse=True):
        span = around(level, frp.groove_width)
        widths = {beam.section.width_at(height - y) for y in (span[0] + 1e-6, span[1] - 1e-6)}
        if len(widths) > 1 or not (side := widths.pop() / 2) > frp.groove_depth:
            raise InputError(f"{field}.depth: a groove runs off the side of the section")
        frp_box = Box(around(level, thickness), around(side - frp.groove_depth / 2, length))
        grooves.append(Groove(Box(span, (side - frp.groove_depth, side)), frp_box))
    return grooves


def _can_be_round(frp: NsmStrip | NsmBar, groove: Groove) -> bool:
    spans = groove.cut.y, groove.cut.z
    room = min(abs(w - c) for s, c in zip(spans, groove.frp.centre, strict=True) for w in s)
    return isinstance(frp, NsmBar) and room >= _ROOM_TO_BE_ROUND * frp.diameter / 2
