"""The segment's mesh. The critical crack is on the left, and the FRP ends on the right."""

import math
from itertools import pairwise

import numpy as np

from meshes import Grid, divide, grade
from sectional import InputError
from studies.beams.materials import largest_element, require_small_cells
from studies.beams.segment.inputs import SegmentInputs

MAX_CELLS = 20_000
_CELLS_IN_COVER = 120


def element_size(segment: SegmentInputs) -> float:
    """In mm: as given, or else alike for every segment in relation to its cover."""
    allowed = largest_element(segment.cracking_concrete)
    return segment.element_size or min(_size_in_proportion(segment), allowed)


def _size_in_proportion(segment: SegmentInputs) -> float:
    return math.sqrt(segment.crack_spacing * segment.bar_level / _CELLS_IN_COVER)


def build_mesh(segment: SegmentInputs) -> Grid:
    """The plane segment's grid, with the groups that its model needs."""
    size = element_size(segment)
    if 3 * segment.crack_spacing * segment.bar_level / size**2 > MAX_CELLS:
        raise InputError(f"element_size: {size:.3g} mm would give more than {MAX_CELLS} elements")
    bars, radius = segment.bar_level, segment.bar_diameter / 2
    mesh = Grid(stations(segment), levels(segment, segment.frp_level))
    nodes, quads = mesh.node_table, mesh.quad_table
    require_small_cells("element_size", mesh, bars + radius, segment.cracking_concrete)

    under, over = mesh.row_at(bars - radius), mesh.row_at(bars + radius)
    flange = mesh.row_at(segment.height - (segment.flange_thickness or 0))
    # A flexural crack starts at the soffit, so an elastic lower half keeps it out of the cover.
    elastic = 0 if segment.new_cracks else under // 2
    if elastic:
        mesh.add_cells("soffit_layer", "quad", quads[:, :elastic])
    elif not segment.new_cracks:
        raise InputError("new_cracks: false needs two rows in the cover; lower the element_size")
    mesh.add_cells("cover", "quad", quads[:, elastic:under])
    mesh.add_cells("between_bars", "quad", quads[:, under:over])
    mesh.add_cells("web", "quad", quads[:, over:flange])
    if segment.flange_thickness:
        mesh.add_cells("flange", "quad", quads[:, flange:])

    mesh.add_line("under_bars", nodes[:, under])
    mesh.add_line("over_bars", nodes[:, over])
    for name, level in (("bars", bars), ("frp", segment.frp_level)):
        mesh.add_line(f"around_{name}", nodes[:, mesh.row_at(level)])
        mesh.add_copy(name, f"around_{name}")
    shear_from = mesh.row_at(shear_level(segment))
    for side, end in (("left", 0), ("right", -1)):
        mesh.add_copy(f"{side}_face", side)
        mesh.add_point(f"{side}_plate", (mesh.x[end], segment.height / 2))
        mesh.add_line(f"{side}_shear_zone", nodes[end, shear_from:])
        mesh.add_cells(f"{side}_bar_end", "vertex", mesh.nodes("bars")[end])
    mesh.add_cells("left_frp_end", "vertex", mesh.nodes("frp")[0])
    return mesh


def stations(segment: SegmentInputs) -> np.ndarray:
    """The grid lines along the segment."""
    size = element_size(segment)
    if size > segment.crack_spacing / 4:
        raise InputError(f"element_size: {size:g} mm is more than a quarter of the crack_spacing")
    return divide([0, segment.crack_spacing], size)


def shear_level(segment: SegmentInputs) -> float:
    """Above this the faces take up the shear: far enough from the cover not to restrain it."""
    bar_top = segment.bar_level + segment.bar_diameter / 2
    return min(bar_top + segment.crack_spacing, segment.height / 2)


def levels(segment: SegmentInputs, in_cover: float) -> np.ndarray:
    """Even up to the top of the bars, through the level `in_cover`; above them coarse, but for
    the compression zone.
    """
    size = element_size(segment)
    bars, radius, height = segment.bar_level, segment.bar_diameter / 2, segment.height
    refinement = size / _size_in_proportion(segment)
    limit = math.inf
    if segment.web == "cracking":
        limit = max(size, largest_element(segment.cracking_concrete))
    middle, top = (
        min(refinement * usual, limit) for usual in (segment.crack_spacing / 3, height / 25)
    )
    shear_from = shear_level(segment)
    upper = sorted({shear_from, height - (segment.flange_thickness or 0), height})
    spans = [
        divide(sorted({0, in_cover, bars - radius, bars, bars + radius}), size),
        grade(bars + radius, shear_from, size, middle)[1:],
    ]
    for start, end in pairwise(upper):
        # Cells shrink steadily towards the compression face.
        first, last = (min(top + refinement * (height - y) / 5, limit) for y in (start, end))
        spans.append(grade(start, end, first, last)[1:])
    return np.concatenate(spans)
