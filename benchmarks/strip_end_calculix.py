"""An orthotropic strip in its groove beside CalculiX, on the same mesh of bricks (C3D8I).

python benchmarks/strip_end_calculix.py [--store tests/studies/beams/strip_end/calculix.json]

It needs `ccx` (Debian's calculix-ccx). The body is half a beam with no steel, held at midspan and
pushed up along the soffit's end. Round bars are left out, because the C3D8I of CalculiX 2.20 does
not keep a uniform stress in their skewed cells.
"""

import argparse
import json
import subprocess
import tempfile
from pathlib import Path

import numpy as np

import fem
from studies import grooved
from studies.beams.strip_end import read_strip_end
from studies.beams.strip_end.mesh import build_mesh

EXAMPLE = Path(__file__).parents[1] / "examples" / "teng-b1200.toml"
FORCE = 1000.0
# Written out, so that CalculiX does not get its constants from the code under test:
# E1, E2, E3, nu12, nu13, nu23, G12, G13, G23.
CONSTANTS = {
    "carbon-epoxy": (151_000, 11_000, 11_000, 0.28, 0.28, 0.4, 6600, 6600, 3928.571),
    "vasquez-teng": (151_000, 9165.9, 9165.9, 0.3, 0.3, 0.3, 4501.9, 4501.9, 58_076.9),
}
ISOTROPIC = {"concrete": (28_100, 0.2), "adhesive": (2620, 0.3)}


def small_mesh() -> grooved.GroovedMesh:
    grooves, grading = grooved.soffit_grooves(1, 0, (8, 22), (4, 16)), grooved.Grading(20)
    section = grooved.cross_section([grooved.Box((0, 60), (0, 30))], grooves, grading, grading)
    return grooved.GroovedMesh(section, [0, 40, 48, 60, 90, 150], {"adhesive": 40, "frp": 48})


def by_debond(mesh: grooved.GroovedMesh, constants: str) -> dict[str, np.ndarray]:
    table, model = mesh.node_table, fem.Model(mesh)
    for name, values in ISOTROPIC.items():
        model.add(fem.Solid(name, fem.Elastic(*values)))
    model.add(fem.Solid("frp", grooved.frp_solid(151_000, constants=constants)))
    for nodes, component in ((table[-1], "x"), (table[-1], "y"), (table[..., 0], "z")):
        mesh.add_nodes(f"held_{component}", nodes)
        model.fix(f"held_{component}", component)
    mesh.add_nodes("loaded", table[0, 0])
    model.load("loaded", y=1.0)
    run = fem.solve(model, max_load=FORCE)
    stresses = {part: run.field(part, "stress") for part in run.parts}
    return {"displacement": run.displacements[-1]} | stresses


def by_calculix(mesh: grooved.GroovedMesh, constants: str) -> dict[str, np.ndarray]:
    table, parts = mesh.node_table + 1, [*ISOTROPIC, "frp"]
    lines = ["*NODE, NSET=every"]
    lines += [f"{n}, {x:.9f}, {y:.9f}, {z:.9f}" for n, (x, y, z) in enumerate(mesh.points, 1)]
    first = 1
    for part in parts:
        cells = mesh.cells(part, "hexahedron") + 1
        lines += [f"*ELEMENT, TYPE=C3D8I, ELSET={part}"]
        lines += [", ".join(map(str, [n, *cell])) for n, cell in enumerate(cells, first)]
        first += len(cells)
        lines += [f"*MATERIAL, NAME={part}"]
        if part in ISOTROPIC:
            lines += ["*ELASTIC", "{}, {}".format(*ISOTROPIC[part])]
        else:
            *eight, ninth = CONSTANTS[constants]
            lines += ["*ELASTIC, TYPE=ENGINEERING CONSTANTS", str(eight)[1:-1], f"{ninth}, 0"]
        lines += [f"*SOLID SECTION, ELSET={part}, MATERIAL={part}"]
    lines += ["*BOUNDARY", *(f"{n}, 1, 2" for n in table[-1].ravel())]
    lines += [f"{n}, 3, 3" for n in table[..., 0].ravel()]
    lines += ["*STEP", "*STATIC", "*CLOAD"]
    lines += [f"{n}, 2, {FORCE / table[0, 0].size:.9f}" for n in table[0, 0]]
    lines += ["*NODE PRINT, NSET=every", "U", *(f"*EL PRINT, ELSET={p}\nS" for p in parts)]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "job.inp").write_text("\n".join([*lines, "*END STEP", ""]))
        subprocess.run(["ccx", "job"], cwd=folder, check=True, capture_output=True)
        printed = [line.split() for line in Path(folder, "job.dat").read_text().splitlines()]
    rows = [row for row in printed if row and row[0].isdigit()]
    moves = np.array([row[1:] for row in rows[: len(mesh.points)]], float)
    # CalculiX prints xz before yz.
    at_points = np.array([row[2:8] for row in rows[len(mesh.points) :]], float)
    means = at_points.reshape(-1, 8, 6).mean(axis=1)[:, [0, 1, 2, 3, 5, 4]]
    ends = np.cumsum([mesh.holds[part].sum() for part in parts])
    return {"displacement": moves} | dict(zip(parts, np.split(means, ends[:-1]), strict=True))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--store", type=Path, help="save CalculiX's answer for the small mesh")
    if path := parser.parse_args().store:
        answer = by_calculix(small_mesh(), "vasquez-teng")
        kept = {"displacement": answer["displacement"][::7], "concrete": answer["concrete"][::3]}
        rounded = {
            name: [[float(f"{value:.5g}") for value in row] for row in rows]
            for name, rows in (answer | kept).items()
        }
        path.write_text(json.dumps(rounded, separators=(",", ":")) + "\n")
        return
    study = read_strip_end(EXAMPLE, ["refinement=1.5"])
    print("Largest difference in any node or cell, over the largest value of that component")
    print("| Constants | Bricks | Displacement | Concrete | Adhesive | FRP |")
    for constants in CONSTANTS:
        mesh = build_mesh(study)
        theirs, ours = by_calculix(mesh, constants), by_debond(mesh, constants)
        misses = [
            (np.abs(ours[key] - values).max(axis=0) / np.abs(values).max(axis=0)).max()
            for key, values in theirs.items()
        ]
        cells = [constants, str(mesh.volumes.size), *(f"{100 * miss:.2g} %" for miss in misses)]
        print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
