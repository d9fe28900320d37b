"""The mesh of half a beam. x runs from the support to midspan, and y up from the soffit."""

from collections.abc import Iterable

import numpy as np

from fem.arrays import Floats
from meshes import Grid, divide
from sectional import InputError
from sectional.beam.frp import Frp
from studies.beams.beam import BeamInputs
from studies.beams.materials import largest_element, require_small_cells

MAX_CELLS = 60_000
_CELLS_IN_HEIGHT, _MOST_IN_HEIGHT = 20, 50
# A grid line is left out if it would make a cell thinner than this share of the size.
_SLIVER = 0.4


def element_size(beam: BeamInputs) -> float:
    """In mm: as given, or else a twentieth of the height. A deep beam with FRP gets finer ones,
    so that two rows lie under the centre of its bars.
    """
    height = beam.section.height
    sizes = [height / _CELLS_IN_HEIGHT, largest_element(beam.cracking_concrete)]
    if beam.frp:
        sizes.append(max(beam.bar_bands[0].level / 2, height / _MOST_IN_HEIGHT))
    return beam.beam.element_size or min(sizes)


def frp_level(beam: BeamInputs, frp: Frp) -> float:
    """A plate lies on the soffit itself."""
    return max(beam.section.height - beam.depth_of(frp), 0.0)


def build_grid(beam: BeamInputs) -> Grid:
    """With lines at the bars' faces, and at the FRP's ends and levels where they make no sliver."""
    size, height, half = element_size(beam), beam.section.height, beam.loading.span / 2
    if (cells := (half + beam.overhang) * height / size**2) > MAX_CELLS:
        raise InputError(
            f"beam.element_size: {size:.3g} mm would give {cells:.0f} elements, and the most is "
            f"{MAX_CELLS}; the segment model suits a beam this large"
        )
    if size > height / 6:
        raise InputError(f"beam.element_size: {size:g} mm is more than a sixth of the height")
    # Plates act through lever arms and need no grid line, so an FRP end may lie anywhere.
    ends = [frp.end_distance for frp in beam.frp_layers.values()]
    edges = [level for band in beam.bar_bands for level in (band.bottom, band.top)]
    levels = [frp_level(beam, frp) for frp in beam.frp_layers.values()]
    levels += [height - band.bottom for band in beam.section.bands[:-1]]
    levels += [height - bars.depth for bars in beam.bars if bars not in beam.tension_bars]
    x = _lines([-beam.overhang, half], ends, size)
    grid = Grid(x, _lines([0.0, *edges, height], levels, size))
    require_small_cells("beam.element_size", grid, height, beam.cracking_concrete)
    return grid


def _lines(needed: list[float], wanted: Iterable[float], size: float) -> Floats:
    breaks = list(needed)
    for position in wanted:
        if np.abs(np.subtract(breaks, position)).min() >= _SLIVER * size:
            breaks.append(position)
    return divide(sorted(breaks), size)
