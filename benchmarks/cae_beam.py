"""A strengthened beam as Abaqus/CAE would save it, against `debond beam` on the same beam.

    python benchmarks/cae_beam.py                        # solve both, and compare their peaks
    python benchmarks/cae_beam.py --write cae-beam.inp   # only write the Abaqus file
    python benchmarks/cae_beam.py --reading              # time and memory against a file's size

The file is written by this script, in CAE's layout; it has not been through Abaqus.
"""

import argparse
import math
import os
import tempfile
import time
import tracemalloc
from pathlib import Path

import meshio
import numpy as np

import meshes
import studies
from meshes.structured import quads_of

BODY = Path(__file__).parents[1] / "examples" / "cae-beam.toml"
WIDTH, HEIGHT, SPAN, SHEAR_SPAN, OVERHANG, COVER, PAD = 100, 160, 1400, 500, 60, 30, 40
STRENGTH, SPACING, SHEET_END, SHEET_WIDTH, SHEET_THICKNESS = 35, 80, 60, 60, 0.35
SHEET_MODULUS, SHEET_STRENGTH, YIELD_STRENGTH = 230_000, 3500, 500
BEAM = {
    "section": {"width": WIDTH, "height": HEIGHT},
    "concrete": {"strength": STRENGTH, "modulus": 30_000},
    "bars": [
        {"count": 2, "diameter": 10, "depth": HEIGHT - COVER, "yield_strength": YIELD_STRENGTH},
        {"count": 2, "diameter": 8, "depth": COVER, "yield_strength": YIELD_STRENGTH},
    ],
    "stirrups": {"diameter": 6, "spacing": SPACING, "yield_strength": YIELD_STRENGTH},
    "frp": {"technique": "bonded", "width": SHEET_WIDTH, "thickness": SHEET_THICKNESS}
    | {"modulus": SHEET_MODULUS, "strength": SHEET_STRENGTH, "end_distance": SHEET_END},
    "loading": {"kind": "four-point", "span": SPAN, "shear_span": SHEAR_SPAN},
    "beam": {"bearing_length": PAD, "overhang": OVERHANG},
}
MATERIALS = f"""*Material, name=Concrete
*Density
2.4e-09,
*Elastic
30000., 0.2
*Concrete Damaged Plasticity
36., 0.1, 1.16, 0.667, 0.
*Concrete Compression Hardening
14., 0.
{STRENGTH}., 0.001
7., 0.008
*Material, name=Rebar
*Elastic
200000., 0.3
*Plastic
{YIELD_STRENGTH}., 0.
*Material, name=Steel
*Elastic
200000., 0.3
*Material, name=CFRP
*Elastic, type=LAMINA
{SHEET_MODULUS}., 10000., 0.3, 5000., 5000., 3500.
*Fail Stress
{SHEET_STRENGTH}., -1000., 50., -150., 70., 0., 0.
*Boundary
Midspan, XSYMM
Centre, ZSYMM
Support, 2, 2
*Step, name=Loading, nlgeom=NO
*Static
0.01, 1., 1e-08, 0.01
*Boundary
Jack, 2, 2, -22.
*Output, field, variable=PRESELECT
*End Step
"""


def numbered(rows: np.ndarray) -> list[str]:
    return [", ".join([str(n), *(f"{v:.9g}" for v in row)]) for n, row in enumerate(rows, 1)]


def listed(keyword: str, indices: np.ndarray) -> list[str]:
    labels = [str(n + 1) for n in np.sort(indices, axis=None)]
    return [keyword, *(", ".join(labels[n : n + 16]) for n in range(0, len(labels), 16))]


def part(name: str, points: np.ndarray, kind: str, cells: np.ndarray, section: str) -> list[str]:
    lines = [f"*Part, name={name}", "*Node", *numbered(points)]
    lines += [f"*Element, type={kind}", *numbered(cells + 1)]
    lines += ["*Nset, nset=Set-1, generate", f"1, {len(points)}, 1"]
    return [*lines, "*Elset, elset=Set-1, generate", f"1, {len(cells)}, 1", section, "*End Part"]


def bar(name: str, corners: list[list[float]], pieces: int, diameter: float) -> list[str]:
    steps = np.linspace(0, len(corners) - 1, pieces * (len(corners) - 1) + 1)
    points = np.column_stack(
        [np.interp(steps, range(len(corners)), c) for c in np.array(corners).T]
    )
    cells = np.arange(len(points) - 1)[:, None] + [0, 1]
    section = f"*Solid Section, elset=Set-1, material=Rebar\n{math.pi * diameter**2 / 4:.6g},"
    return part(name, points, "T3D2", cells, section)


def surface(name: str, instance: str, elements: np.ndarray, side: str) -> list[str]:
    lines = listed(f"*Elset, elset=_{name}_{side}, internal, instance={instance}", elements)
    return [*lines, f"*Surface, type=ELEMENT, name={name}", f"_{name}_{side}, {side}"]


def deck(size: float, across: float = 25.0) -> str:
    """A quarter of the beam, in bricks of about `size` mm, and `across` mm wide. The meshes of
    the pads and the sheet do not match it.
    """
    half, side, length = SPAN / 2, WIDTH / 2, SPAN / 2 + OVERHANG
    along, up = (meshes.divide(ends, size) for ends in ([-OVERHANG, half], [0, HEIGHT]))
    beam = meshes.BrickGrid(along, up, meshes.divide([0, side], across))
    pad = meshes.BrickGrid(np.linspace(-PAD / 2, PAD / 2, 4), [0, 10], np.linspace(0, side, 4))
    x, z = (
        meshes.divide([SHEET_END, half], 0.8 * size),
        meshes.divide([0, SHEET_WIDTH / 2], 0.6 * across),
    )
    sheet = np.arange(len(x) * len(z)).reshape(len(x), len(z))
    bricks = np.arange(beam.brick_table[..., 0].size).reshape(beam.brick_table.shape[:3])
    solid, inner = "*Solid Section, elset=Set-1, material={}\n,", side - 20

    lines = [
        "*Heading",
        "** A quarter of a beam with a bonded sheet, in N and mm.",
        "*Preprint, echo=NO",
    ]
    lines += part(
        "Beam", beam.points, "C3D8R", beam.brick_table.reshape(-1, 8), solid.format("Concrete")
    )
    lines += part("Pad", pad.points, "C3D8R", pad.brick_table.reshape(-1, 8), solid.format("Steel"))
    shell = "*Orientation, name=Fibres\n1., 0., 0., 0., 0., 1.\n3, 0.\n"
    shell += f"*Shell Section, elset=Set-1, material=CFRP, orientation=Fibres\n{SHEET_THICKNESS}, 5"
    points = np.array([[a, 0, b] for a in x for b in z])
    lines += part("Sheet", points, "S4R", quads_of(sheet).reshape(-1, 4), shell)
    pieces = round((length - 10) / 50)
    for name, diameter in (("Main", 10), ("Hanger", 8)):
        lines += bar(name, [[10 - OVERHANG, 0, 0], [half, 0, 0]], pieces, diameter)
    low, high = COVER, HEIGHT - COVER
    lines += bar("Stirrup", [[0, low, 0], [0, low, inner], [0, high, inner], [0, high, 0]], 2, 6)

    stirrups = np.arange(half - SPACING / 2, -OVERHANG, -SPACING)
    places = {"Beam-1": (0, 0, 0), "Pad-1": (0, -10, 0), "Pad-2": (SHEAR_SPAN, HEIGHT, 0)}
    places |= {
        "Sheet-1": (0, -SHEET_THICKNESS / 2, 0),
        "Main-1": (0, low, inner),
        "Hanger-1": (0, high, inner),
    }
    places |= {f"Stirrup-{n}": (at, 0, 0) for n, at in enumerate(stirrups, 1)}
    lines.append("*Assembly, name=Assembly")
    for name, place in places.items():
        lines += [f"*Instance, name={name}, part={name.partition('-')[0]}"]
        lines += [", ".join(f"{value:g}" for value in place), "*End Instance"]
    lines += ["*Node", "1, 0., -10., 0.", "*Node", f"2, {SHEAR_SPAN}., {HEIGHT + 10}., 0."]
    lines += ["*Nset, nset=Support", "1,", "*Nset, nset=Jack", "2,"]
    ends = {"Beam-1": beam.node_table[-1], "Sheet-1": sheet[-1]}
    ends |= dict.fromkeys(("Main-1", "Hanger-1"), np.array([pieces]))
    middles = {"Beam-1": beam.node_table[..., 0], "Sheet-1": sheet[:, 0]}
    middles |= dict.fromkeys(("Pad-1", "Pad-2"), pad.node_table[..., 0])
    for name, members in (("Midspan", ends), ("Centre", middles)):
        for instance, nodes in members.items():
            lines += listed(f"*Nset, nset={name}, instance={instance}", nodes)
    lines += surface("Soffit", "Beam-1", bricks[:, 0], "S3") + surface(
        "Top", "Beam-1", bricks[:, -1], "S5"
    )
    lines += surface("Glued", "Sheet-1", np.arange(sheet[1:, 1:].size), "SNEG")
    for number, (inside, outside) in enumerate((("S5", "S3"), ("S3", "S5")), 1):
        lines += surface(f"Seat-{number}", f"Pad-{number}", np.arange(9), inside)
        lines += surface(f"Back-{number}", f"Pad-{number}", np.arange(9), outside)
    lines += ["*Elset, elset=Cage", *(f"{name}.Set-1" for name in list(places)[4:])]
    lines += ["*Embedded Element, host elset=Beam-1.Set-1", "Cage"]
    for name, pair in (
        ("Glue", "Glued, Soffit"),
        ("Bed-1", "Seat-1, Soffit"),
        ("Bed-2", "Seat-2, Top"),
    ):
        lines += [f"*Tie, name={name}, adjust=yes", pair]
    for number, point in enumerate(("Support", "Jack"), 1):
        lines += [
            f"*Coupling, constraint name={point}, ref node={point}, surface=Back-{number}",
            "*Kinematic",
        ]
    return "\n".join([*lines, "*End Assembly", MATERIALS])


def compare(size: float, tied_bars: bool, folder: Path) -> None:
    (folder / "beam.inp").write_text(deck(size))
    started = time.process_time()
    body = studies.read_body(BODY).replace(mesh=folder / "beam.inp")
    if tied_bars:
        body = body.replace(bars=[own.replace(bond=None) for own in body.bars])
    solid = body.run()
    print(solid.describe(), f"\n{time.process_time() - started:.0f} s of processor time\n")
    plane = studies.WholeBeam(**BEAM).run()
    print(plane.describe())
    if plane.peak_load:
        ours, theirs = 4 * solid.curve[:, 1].max() / 1e3, plane.peak_load / 1e3
        print(f"\nHighest loads: {ours:.1f} and {theirs:.1f} kN, a ratio of {ours / theirs:.3f}")


def reading(folder: Path) -> None:
    """The memory is that of Python and NumPy, without gmsh's process and VTK's own arrays."""
    print("| File | Cells | MB | Seconds | Peak memory, MB |\n|---|--:|--:|--:|--:|")
    for size in (5.0, 5.0 / 10 ** (1 / 3)):
        (folder / "a.inp").write_text(deck(size, size))
        mesh = meshes.read_mesh(folder / "a.inp")
        cells = [("hexahedron", mesh.cells("all", "hexahedron"))]
        tags = {
            f"gmsh:{key}": [np.ones(len(cells[0][1]), int)] for key in ("physical", "geometrical")
        }
        meshio.Mesh(mesh.points, cells).write(folder / "a.vtu")
        meshio.Mesh(mesh.points, cells, cell_data=tags).write(
            folder / "a.msh", "gmsh22", binary=False
        )
        for path in (folder / f"a.{suffix}" for suffix in ("inp", "vtu", "msh")):
            tracemalloc.start()
            meshes.read_mesh(path)
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            started = sum(os.times()[:4])
            meshes.read_mesh(path)
            seconds, megabytes = sum(os.times()[:4]) - started, path.stat().st_size / 1e6
            figures = f"{megabytes:.1f} | {seconds:.2f} | {peak / 1e6:.0f}"
            print(f"| `{path.suffix}` | {len(cells[0][1]):,} | {figures} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=float, default=20.0, help="of the bricks, in mm")
    parser.add_argument("--tied-bars", action="store_true", help="the main bars do not slip")
    parser.add_argument("--write", type=Path)
    parser.add_argument("--reading", action="store_true")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if given.write:
            given.write.write_text(deck(given.size))
        elif given.reading:
            reading(Path(scratch))
        else:
            compare(given.size, given.tied_bars, Path(scratch))
