"""How far the segment model can be trusted.

python benchmarks/segment_accuracy.py choices    the reference case, one choice changed at a time
python benchmarks/segment_accuracy.py random     100 seeded segments, and 20 on a halved mesh
python benchmarks/segment_accuracy.py beams      the ten test beams at three crack spacings
"""

import math
import sys
from typing import Any

import numpy as np
import pandas as pd

import sectional
import studies
from studies.beams.segment.mesh import element_size

PUBLISHED_STRAIN = 2482e-6
REFERENCE = studies.Segment()
SIZE = element_size(REFERENCE)
CONCRETE = REFERENCE.cracking_concrete.resolved()
CHANGES: list[dict[str, Any]] = [
    {},
    {"element_size": SIZE * 2},
    {"element_size": SIZE / 2},
    {"element_size": SIZE / 3},
    {"step": REFERENCE.step / 2},
    {"penalty_factor": 10},
    {"penalty_factor": 0.1},
    {"integration": "full"},
    {"crack_model": "rotating"},
    {"softening": "linear"},
    {"interlock": False},
    {"interlock_law": "contact-density"},
    {"shear_factor": 1},
    {"shear_factor": 6},
    {"shear_law": "secant"},
    {"shear_law": "power"},
    {"tensile_strength": 0.8 * CONCRETE["tensile_strength"]},
    {"fracture_energy": 0.8 * CONCRETE["fracture_energy"]},
    {"radial_stress": 0},
    {"radial_stress": 2},
    {"radial_relief": False},
    {"bar_faces": "mean"},
    {"bar_rib_spacing": 8},
    {"new_cracks": False},
    {"yield_strength": 300},
    {"web": "cracking"},
]
PAPER_RANGES = {
    "crack_spacing": (50, 150),
    "steel_to_frp": (15, 60),
    "concrete_strength": (20, 40),
    "frp_area": (20, 80),
    "frp_modulus": (100e3, 200e3),
    "width": (50, 250),
    "height": (300, 900),
    "moment_ratio": (0, 1),
}


def choices() -> None:
    table = studies.sweep(REFERENCE, CHANGES).table
    strain = table["frp_strain"]
    print(f"reference / published: {strain[0] / PUBLISHED_STRAIN:.3f}")
    for change, (_, row) in zip(CHANGES, table.iterrows(), strict=True):
        moved = row["frp_strain"] / strain[0] - 1
        ending = f"{row['status']}, {row['failure_mode']}"
        print(f"{row['frp_strain'] * 1e6:6.0f} {moved:+7.1%}  {ending}  {change}")


def random() -> None:
    cases = studies.latin_hypercube(100, seed=1, **PAPER_RANGES)
    # The paper gives no yield strength, so half of the segments have elastic bars.
    for case, strength in zip(cases[::2], np.linspace(300, 600, 50), strict=True):
        case["yield_strength"] = strength
    table = studies.sweep(REFERENCE, cases).table
    print(table.value_counts(["status", "failure_mode"], dropna=False))
    print(f"seconds: {table['solve_seconds'].describe(percentiles=[0.5]).round(2).to_dict()}")
    coarse = table.head(20)
    halved = [c | {"element_size": element_size(REFERENCE.replace(**c)) / 2} for c in cases[:20]]
    change = studies.sweep(REFERENCE, halved).table["frp_strain"] / coarse["frp_strain"] - 1
    print("change in strain on halving the elements, by whether a new crack formed:")
    print(change.groupby(coarse["new_crack"]).agg(["count", "min", "mean", "max"]).round(3))


def beam_case(number: int, spacing_factor: float) -> dict[str, Any]:
    test = sectional.cover_separation_tests()[number]
    found = studies.Segment.from_beam(test.beam, spacing_factor=spacing_factor).run()
    closed = {row.model: row for row in sectional.validate([test]).comparisons}["teng-2016"]
    loads = {
        "failure": found.failure_load,
        "debonding": found.debonding_load or found.failure_load,
        "equation": found.equation_load,
        "printed": test.printed_loads[f"teng-2016@{spacing_factor:g}"],
        # These two are those of `debond validate`, whatever the spacing.
        "capped_equation": closed.load,
        "no_debonding": closed.baseline_load,
    }
    ratios = {name: (load or math.nan) / test.load for name, load in loads.items()}
    return {"beam": test.name, "mode": found.failure_mode, "test_kN": test.load / 1000, **ratios}


def beams() -> None:
    REFERENCE.prepare()
    table = studies.sweep(beam_case, number=list(range(10)), spacing_factor=[1, 1.5, 2]).table
    ratios = ["failure", "debonding", "equation", "printed", "capped_equation", "no_debonding"]
    for factor, rows in table.groupby("spacing_factor"):
        print(f"\npredicted / test at {factor:g} times the minimum crack spacing")
        print(rows[["beam", "test_kN", "mode", *ratios]].round(2).to_string(index=False))
        mean = rows[ratios].mean(skipna=False)
        print(pd.DataFrame({"mean": mean, "CoV": rows[ratios].std() / mean}).T.round(3))


if __name__ == "__main__":
    parts = {part.__name__: part for part in (choices, random, beams)}
    if not sys.argv[1:] or set(sys.argv[1:]) - set(parts):
        sys.exit(__doc__)
    for name in sys.argv[1:]:
        parts[name]()
