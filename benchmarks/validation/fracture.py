"""The notched beam of Grégoire and others: smeared cracks beside a cohesive interface."""

import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

import meshes
import studies
from benchmarks.validation.case import Answer, Case

EXAMPLE = Path(__file__).parents[2] / "examples" / "notched-beam.toml"
PLANE_SIZE, SOLID_SIZE = 1.5, 2.5  # the first is that of the example's own mesh
LATE_OPENING = 0.1
SLICE, WIDTH = 3.0, 50.0


def structured(size: float, notch_cells: int = 1) -> meshes.Mesh:
    notch = np.linspace(-1, 1, notch_cells + 1)
    half = np.r_[meshes.divide([1, 3], size)[1:-1], meshes.grade(3, 62.5, size, 6), 75, 87.5]
    y = np.r_[meshes.grade(0, 25, 6, size)[:-1], meshes.divide([25, 50], size)]
    grid = meshes.Grid(np.r_[-half[::-1], notch, half], y)
    centre_x, centre_y = np.moveaxis(grid.points[grid.quad_table].mean(axis=2), -1, 0)
    solid = (np.abs(centre_x) > 1) | (centre_y > 25)
    mesh = meshes.Mesh(grid.points)
    mesh.add_cells("concrete", "quad", grid.quad_table[solid])
    mesh.add_cells("pin", "vertex", grid.node_table[2, 0])
    mesh.add_cells("roller", "vertex", grid.node_table[-3, 0])
    mesh.add_line("platen", grid.node_table[np.abs(grid.x) < 3.001, -1])
    mesh.add_line("ligament", grid.node_table[len(grid.x) // 2, grid.row_at(25) :])
    return mesh


def by_gmsh(size: float, recombined: bool, solid: bool = False) -> meshes.Mesh:
    script = EXAMPLE.with_suffix(".geo").read_text(encoding="utf-8")
    script = script.replace(f"fine = {PLANE_SIZE}", f"fine = {size}")
    script = script if recombined else script.replace("Recombine", "//")
    script += f"Extrude {{0, 0, {SLICE}}} {{ Surface{{1}}; }}\n" * solid
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "beam.geo")
        path.write_text(script, "utf-8")
        return meshes.read_mesh(path)


def extruded(plane: meshes.Mesh) -> meshes.Mesh:
    mesh = meshes.Mesh([[x, y, z] for z in (0, SLICE) for x, y in plane.points])
    quads = plane.cells("concrete", "quad")
    mesh.add_cells("all", "hexahedron", np.hstack([quads, quads + len(plane.points)]))
    return mesh


def discrete() -> Answer:
    """Elastic halves, and a cohesive interface up the middle."""
    body = studies.read_body(EXAMPLE)
    given = body.solids[0].material.resolved()
    halves = {"group": "concrete", "material": "elastic", "modulus": given["modulus"]}
    crack = {key: given[key] for key in ("tensile_strength", "fracture_energy")}
    cracked = body.replace(
        mesh=structured(1.0, notch_cells=2),
        solids=halves | {"thickness": body.solids[0].thickness},
        interfaces=crack | {"law": "cohesive", "along": "ligament"},
    )
    return answer(cracked.run())


def smeared(make_mesh: Callable[[], meshes.Mesh]) -> Answer:
    """A solid is a thin slice, held on one side."""
    body, mesh = studies.read_body(EXAMPLE), make_mesh()
    if mesh.dimension == 2:
        return answer(body.replace(mesh=mesh).run())
    places = {"near": -62.5, "far": 62.5, "left_lip": -1, "right_lip": 1}
    groups = {name: [[x, 0, 0], [x, 0, SLICE]] for name, x in places.items()}
    groups |= {"jack": [[-3, 50, 0], [3, 50, SLICE]], "side": [[-88, 0, 0], [88, 50, 0]]}
    fixes = {"near": "xy", "far": "y", "side": "z"}
    solid = body.replace(
        mesh=mesh,
        solids={"group": "all", "material": body.solids[0].material},
        groups=groups,
        supports=[{"group": group, "fix": fix} for group, fix in fixes.items()],
        loading=body.loading.replace(group="jack", displacement=-0.11),
    )
    return answer(solid.run(), WIDTH / SLICE)


def answer(result: studies.BodyResult, scale: float = 1.0) -> Answer:
    """The peak, and the load at a late opening of the notch, for the beam's whole width."""
    opening, load = result.curves["mouth_opening"], scale * result.curves["load"]
    late = float(np.interp(LATE_OPENING, opening, load, right=np.nan))
    peak = result.peak_load and scale * result.peak_load
    return {"value": peak, "late": late, "ending": result.status}


def fracture() -> Iterator[Case]:
    yield Case("interface", "Cohesive", discrete, quick=True)
    makers = {
        "Structured": lambda: structured(PLANE_SIZE),
        "Irregular": lambda: by_gmsh(PLANE_SIZE, recombined=True),
        "Triangles": lambda: by_gmsh(PLANE_SIZE, recombined=False),
        "Bricks": lambda: extruded(structured(SOLID_SIZE)),
        "Skewed bricks": lambda: extruded(by_gmsh(SOLID_SIZE, recombined=True)),
        "Tetrahedra": lambda: by_gmsh(SOLID_SIZE, recombined=False, solid=True),
    }
    for name, make_mesh in makers.items():
        yield Case("fracture", name, partial(smeared, make_mesh), "interface/Cohesive", quick=True)
