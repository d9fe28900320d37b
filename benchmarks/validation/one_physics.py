"""One beam through two studies: as a user's mesh, and in three dimensions."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import meshes
from benchmarks.validation.beams import PLATED, load_to_failure
from benchmarks.validation.case import Answer, Case
from benchmarks.validation.segments import debond
from sectional import Beam
from studies import Body, Segment, SolidSegment

SIZE, PAD, OVERHANG = 15.0, 90.0, 105.0
# Each with a deflection, mm, that is past its failure.
BEAMS = {
    "Flexure": (PLATED.replace(frp=None), 15.0),
    "Shear": (PLATED.replace(frp=None, stirrups=None, bars=PLATED.bars[:1]), 7.0),
}


def as_a_mesh(beam: Beam, deflection: float) -> Answer:
    """Half of it as a user would enter it, with embedded bars, and loaded to a deflection."""
    half, height, loaded = beam.loading.span / 2, beam.section.height, beam.loading.shear_span
    grid = meshes.Grid(meshes.divide([-OVERHANG, half], SIZE), meshes.divide([0, height], SIZE))
    for name, centre, row in (("bearing", 0, 0), ("jack", loaded, -1)):
        grid.add_line(name, grid.node_table[np.abs(grid.x - centre) <= PAD / 2 + 1e-6, row])
    strength, steel = beam.concrete.strength, []
    for number, bars in enumerate(beam.bars):
        line = [[half, height - bars.depth], [SIZE - OVERHANG, height - bars.depth]]
        steel.append(
            {"name": f"bars{number}", "points": line, "count": bars.count}
            | {"diameter": bars.diameter, "yield_strength": bars.yield_strength}
            | {"bond": {"law": "model-code", "concrete_strength": strength}}
        )
    held = [{"group": f"{bars['name']}.start", "fix": "x"} for bars in steel]
    if stirrups := beam.stirrups:
        feet = height - beam.tension_bar_depth
        steel += [
            {"points": [[x, feet], [x, height - feet]], "area": stirrups.area}
            | {"yield_strength": stirrups.yield_strength}
            for x in np.arange(half - stirrups.spacing / 2, -OVERHANG, -stirrups.spacing)
        ]
    result = Body(
        mesh=grid,
        solids={"group": "body", "material": "concrete", "strength": strength}
        | {"thickness": beam.section.width},
        bars=[bars | {"material": "steel"} for bars in steel],
        couplings=[{"name": "roller", "group": "bearing", "point": [0, 0]}],
        supports=[{"group": "right", "fix": "x"}, {"group": "roller", "fix": "y"}, *held],
        loading={"group": "jack", "direction": "y", "displacement": -deflection},
        solver={"control": "descent", "tolerance": 1e-3},
    ).run()
    load = 2 * float(result.curve[:, 1].max()) if result.succeeded else None
    return {"value": load, "ending": result.status}


def one_physics() -> Iterator[Case]:
    for name, (beam, deflection) in BEAMS.items():
        yield Case("by beam", name, partial(load_to_failure, beam))
        yield Case("by solve", name, partial(as_a_mesh, beam, deflection), f"by beam/{name}")
    for count in (2, 3, 4):
        name = f"{count} strips"
        yield Case("plane", name, partial(debond, Segment(frp_count=count)))
        yield Case("solid", name, partial(debond, SolidSegment(frp_count=count)), f"plane/{name}")
