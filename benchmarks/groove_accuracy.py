"""The groove's factors on finer meshes, by other definitions, and as a chart.

python benchmarks/groove_accuracy.py [FOLDER]
"""

import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from sectional.models.bond.groove_factors import fitted_equation
from studies.beams.bar_groove import BarGroove, BarGrooveResult
from studies.beams.bar_groove.rims import Rim

# The tests of Hassan and Rizkalla (2004), as far as they are known or recalled.
TESTED = BarGroove()
TIGHT = BarGroove(diameter=10, groove_width=15, groove_depth=15, edge_distance=20)
CHART = BarGroove(diameter=10, groove_width=20, groove_depth=20, edge_distance=200)
PANELS = {
    "cover": ("Cover / d, with the bar mid-groove", [0.25, 0.35, 0.5, 0.7, 1, 1.5]),
    "edge_distance": ("Clear edge distance / d", [1.5, 2.5, 4, 8, 20]),
    "clear_spacing": ("Clear spacing of two grooves / d", [1, 2, 4, 10]),
}


def row(title: str, groove: BarGroove) -> BarGrooveResult:
    result = groove.run()
    largest = Rim.of(result.solution, "concrete").tension.max()
    print(
        f"{title:32} G1 {result.concrete_stress_factor:.3f}  G2 {result.bar_face_factor:.3f}  "
        f"G2' {result.open_face_factor:.3f}  unaveraged {largest:.2f}  "
        f"{result.summary()['unknowns']} unknowns"
    )
    return result


def print_tables() -> None:
    for name, groove in (("tested", TESTED), ("tight", TIGHT)):
        for refinement in (0.5, 1, 2):
            row(f"{name}, refinement {refinement}", groove.replace(refinement=refinement))
    changes = [{"averaging_length": share * TESTED.diameter} for share in (0.25, 1)]
    changes += [{"adhesive_modulus": modulus} for modulus in (1200, 3000, 10_000)]
    changes += [{"edge_distance": edge * TESTED.diameter} for edge in (20, 80)]
    changes += [{"height": height} for height in (90, 150)]
    changes += [{"count": count, "clear_spacing": 19} for count in (4, 8)]
    for change in changes:
        row(
            ", ".join(f"{key} {value:g}" for key, value in change.items()), TESTED.replace(**change)
        )


def draw_chart(path: Path) -> None:
    figure = Figure(figsize=(11, 6), layout="constrained")
    axes = figure.subplots(2, len(PANELS), sharex="col", sharey="row")
    fitted = fitted_equation("concrete_stress_factor")
    for (upper, lower), (name, (title, ratios)) in zip(axes.T, PANELS.items(), strict=True):
        for colour, width in zip(("C0", "C1", "C2"), (1.5, 2, 2.5), strict=True):
            base = CHART.replace(groove_width=10 * width, count=2 if name == "clear_spacing" else 1)
            grooves = [
                base.replace(groove_depth=10 + 20 * x)
                if name == "cover"
                else base.replace(**{name: 10 * x})
                for x in ratios
            ]
            results = [groove.run() for groove in grooves]
            g1, g2, g2_open = np.transpose(
                [(r.concrete_stress_factor, r.bar_face_factor, r.open_face_factor) for r in results]
            )
            fit = [fitted(**base.model_dump(), **result.ratios) for result in results]
            upper.plot(ratios, g1, "o-", color=colour, label=f"width {width:g} d")
            upper.plot(ratios, fit, ":", color=colour)
            lower.plot(ratios, g2, "o-", color=colour)
            lower.plot(ratios, g2_open, "x--", color=colour)
        lower.set(xlabel=title, xscale="log")
        lower.set_xticks(ratios, [f"{x:g}" for x in ratios])
        lower.minorticks_off()
    axes[0, 0].set(ylabel="G1; dotted, as fitted", ylim=0)
    axes[1, 0].set(ylabel="G2; dashed, G2'", ylim=0)
    axes[0, 0].legend()
    figure.savefig(path, dpi=90)


if __name__ == "__main__":
    folder = Path(sys.argv[1] if len(sys.argv) > 1 else "results")
    folder.mkdir(parents=True, exist_ok=True)
    print_tables()
    draw_chart(folder / "groove-factors.png")
