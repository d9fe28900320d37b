"""The concrete by itself: Walraven's push-off tests, Kupfer's plates and Imran's cylinders."""

from pathlib import Path

import numpy as np
import pandas as pd

import fem
import meshes
from fem.compilation import over_points

CELL = 15.0  # mm, as in a beam 300 mm high
CYLINDER_OVER_CUBE, GRAVEL = 0.8, 16
WIDTHS = (0, 0.4, 0.8, 2)


def slide(concrete: fem.Concrete, slip: np.ndarray, opening: np.ndarray) -> np.ndarray:
    """The stresses in one cell along a path. Like the specimens, it is cracked through first."""
    path = [(concrete.final_crack_width(), 0.0), *zip(opening, slip, strict=True)]
    given = np.array([concrete.parameters()], dtype=float), np.ones(1, bool)
    state, stresses = np.zeros((1, 1, concrete.state_size)), []
    for width, move in path:
        strain = np.array([[[width, 0.0, move]]]) / CELL
        stress, tangent, new = np.empty_like(strain), np.empty((1, 1, 3, 3)), np.empty_like(state)
        extent = CELL * np.eye(2).reshape(1, 1, 4)
        over_points(concrete.kernel)(*given, extent, strain, state, stress, tangent, new)
        state = new
        stresses.append(stress[0, 0])
    return np.array(stresses[1:])


def walraven(folder: Path) -> pd.DataFrame:
    """Predicted over measured stress, by law."""
    points = []
    for _, test in pd.read_csv(folder / "walraven_pushoff.csv").groupby("specimen"):
        path, shear, normal = (test[test.curve == name] for name in ("path", "shear", "normal"))
        slip = np.linspace(0, path.slip_mm.max(), 400)
        opening = np.interp(slip, path.slip_mm, path.opening_mm)
        strength = CYLINDER_OVER_CUBE * test.cube_strength_MPa.iloc[0]
        for law in ("fading", "contact-density"):
            concrete = fem.Concrete(strength, aggregate_size=GRAVEL, interlock_law=law)
            stress = slide(concrete, slip, opening)
            sheared = np.interp(shear.slip_mm, slip, stress[:, 2]) / shear.shear_MPa
            widths = np.interp(shear.slip_mm, slip, opening)
            pressed = np.interp(normal.opening_mm, opening, -stress[:, 0])
            pressed = pressed / normal.normal_compression_MPa
            points += [(law, "shear", *point) for point in zip(widths, sheared, strict=True)]
            points += [(law, "pressure", *p) for p in zip(normal.opening_mm, pressed, strict=True)]
    table = pd.DataFrame(points, columns=["Law", "Stress", "width", "ratio"])
    ratios = table.groupby(["Law", "Stress"], sort=False).ratio
    bands = pd.cut(table.width, WIDTHS, labels=["To 0.4 mm", "To 0.8 mm", "Wider"])
    by_width = table.groupby(["Law", "Stress", bands], observed=True).ratio.mean().unstack()
    errors = ratios.agg(lambda ratio: (ratio - 1).abs().mean())
    return pd.DataFrame({"Mean": ratios.mean(), "Mean error": errors}).join(by_width).reset_index()


def peak_stress(model: fem.Model, **options: object) -> float:
    result = fem.solve(model, drop=0.05, step=0.01, **options)
    return result.peak_load or np.nan


def kupfer(folder: Path) -> pd.DataFrame:
    """The uniaxial strength is an input."""
    files = (folder / f"kupfer_1_{share}.csv" for share in (0, 1))
    tests = [np.abs(np.loadtxt(path, delimiter=",")[:, 1]).max() for path in files]
    rows = []
    for share, name in enumerate(("Uniaxial", "Equal biaxial")):
        model = fem.Model(meshes.Grid([0, CELL], [0, CELL]))
        model.add(fem.PlaneStress("body", fem.Concrete(tests[0], 31_000, 0.18), 1))
        model.fix("left", "x")
        model.fix("bottom", "y")
        model.drive("right", x=-CELL)
        model.drive("top", y=-share * CELL)
        rows.append((name, tests[share], peak_stress(model) / tests[share]))
    return pd.DataFrame(rows, columns=["Kupfer", "Test, MPa", "Ratio"])


def confined_strength(concrete: fem.Concrete, pressure: float) -> float:
    """One brick under a pressure from all sides, and then further along x."""
    mesh = meshes.BrickGrid(*[[0, CELL]] * 3)
    model = fem.Model(mesh)
    model.add(fem.Solid("body", concrete))
    for axis, name in enumerate("xyz"):
        for side, place in (("near", 0), ("far", CELL)):
            mesh.add_cells(
                f"{side}_{name}", "vertex", np.flatnonzero(mesh.points[:, axis] == place)
            )
        model.fix(f"near_{name}", name)
        model.drive(f"far_{name}", **{name: -(CELL**2) * (name == "x")})
    loads = {f"far_{name}": {name: -(CELL**2)} for name in "xyz"}
    stages = [fem.Stage(max_load=pressure, loads=loads)] if pressure else []
    return pressure + peak_stress(model, stages=stages)


def imran(folder: Path) -> pd.DataFrame:
    """The unconfined strength is an input."""
    table = pd.read_csv(folder / "imran_triaxial.csv")
    tests = -table.groupby("confinement_MPa").axial_stress_MPa.min()
    rows = pd.DataFrame({"Imran, pressure in MPa": tests.index, "Test, MPa": tests.to_numpy()})
    for surface in ("buyukozturk", "willam-warnke"):
        concrete = fem.Concrete(tests[0], yield_surface=surface)
        rows[surface] = [confined_strength(concrete, p) / test for p, test in tests.items()]
    return rows
