"""Derive the groove's stress factors that `sectional` ships, from finite-element results only.

    python benchmarks/groove_factors.py [FOLDER]

Fits them to one sample, judges them on a fresh one, and saves them in FOLDER.
"""

import sys
from pathlib import Path
from typing import Any

import studies
from studies.beams.bar_groove import BarGroove

FITTED_CASES, FRESH_CASES = 256, 64
# The factors depend on proportions only, so one bar and one concrete serve for all.
DIAMETER, CONCRETE_MODULUS = 10.0, 30_000.0
RANGES = {
    "groove_width_ratio": (1.3, 2.5),
    "cover_ratio": (0.25, 1.5),
    "floor_ratio": (0.25, 1.5),
    "spacing_ratio": (1, 20),
    "edge_ratio": (1.5, 20),
    "modulus_ratio": (2.5, 30),
    "adhesive_poisson_ratio": (0.3, 0.4),
}
COUNTS = (1, 2, 3, 4)

# Edges and neighbours enter as reciprocals, so that far ones have no effect.
GROUPS = {
    "w": "log(groove_width_ratio / 2)",
    "c": "log(cover_ratio)",
    "f": "log(floor_ratio)",
    "n": "log(modulus_ratio / 10)",
    "e": "1 / (1 + edge_ratio)",
    "s": "(1 - 1 / count) / (1 + spacing_ratio)",
    "k": "1 / count",
    "v": "adhesive_poisson_ratio - 0.35",
}
# Products of the groups, chosen one at a time by the leave-one-out error on the fitted cases.
TERMS = {
    "corner": "w c f n e v ne fn cc wwk fnn nek wfn cek eek",
    "wall": "w c f n e wc wn ww sk cs ss cnn ccn",
    "adhesive": "w c f n e s cc wc wn cn ww cf wee wwc wcc",
}


def sample(count: int, seed: int) -> list[dict[str, float]]:
    """Uniform in the logarithms, with each number of grooves as often."""
    ranges = {name: {"low": low, "high": high, "log": True} for name, (low, high) in RANGES.items()}
    cases = studies.sobol(count, seed=seed, count=(COUNTS[0], COUNTS[-1] + 1), **ranges)
    return [case | {"count": int(case["count"])} for case in cases]


def at_the_limits(seed: int) -> list[dict[str, float]]:
    """A sample never reaches the end of a range: these have two ratios there each."""
    limits = [{name: end} for name, ends in RANGES.items() for end in ends]
    pairs = zip(limits, limits[5:] + limits[:5], strict=True)
    return [case | a | b for case, (a, b) in zip(sample(16, seed), pairs, strict=False)]


def sized(ratios: dict[str, float]) -> dict[str, Any]:
    return {
        "groove_width": DIAMETER * ratios["groove_width_ratio"],
        "groove_depth": DIAMETER * (ratios["cover_ratio"] + 1 + ratios["floor_ratio"]),
        "cover": DIAMETER * ratios["cover_ratio"],
        "clear_spacing": DIAMETER * ratios["spacing_ratio"],
        "edge_distance": DIAMETER * ratios["edge_ratio"],
        "adhesive_modulus": CONCRETE_MODULUS / ratios["modulus_ratio"],
        "adhesive_poisson_ratio": ratios["adhesive_poisson_ratio"],
        "count": ratios["count"],
    }


def run(cases: list[dict[str, float]], out: Path) -> studies.Runs:
    groove = BarGroove(diameter=DIAMETER, concrete_modulus=CONCRETE_MODULUS)
    return studies.sweep(groove, [sized(case) for case in cases], out=out)


def polynomial(law: str) -> tuple[str, dict[str, float]]:
    """Its formula, and its coefficients as zeros."""
    products = {f"{law}_{term}": " * ".join(term) for term in TERMS[law].split()}
    formula = " + ".join([law, *(f"{name} * {product}" for name, product in products.items())])
    return formula, dict.fromkeys([law, *products], 0.0)


def fit_factors(runs: studies.Runs) -> dict[str, studies.Fit]:
    """G1 is the greater of two laws, with the kink rounded: the concrete's tension is highest
    either at a corner of the groove or on its wall beside the bar.
    """
    (corner, at_corner), (wall, at_wall) = polynomial("corner"), polynomial("wall")
    start = at_corner | at_wall | {"corner": -1.0, "corner_e": 2.0, "wall": -0.4, "wall_w": -1.0}
    adhesive, in_adhesive = polynomial("adhesive")
    forms = {
        "concrete_stress_factor": (f"(exp({corner})**10 + exp({wall})**10)**0.1", start),
        "adhesive_stress_factor": (f"exp({adhesive})", in_adhesive),
    }
    return {
        target: studies.fit(runs, formula, target=target, start=start, groups=GROUPS, error="log")
        for target, (formula, start) in forms.items()
    }


def derive(fitted_to: studies.Runs, fresh: studies.Runs, folder: Path) -> None:
    for target, fitted in fit_factors(fitted_to).items():
        name, score = target.replace("_", "-"), fitted.judge(fresh)
        ratios = score.table["ratio"]
        print(f"{name}: CoV {fitted.cov:.3f}, cross-validated {fitted.cross_validated_cov:.3f}")
        print(f"  fitted / FE, {len(ratios)} fresh cases: mean {score.mean:.3f}", end=", ")
        print(f"CoV {score.cov:.3f}, from {ratios.min():.2f} to {ratios.max():.2f}")
        fitted.save(folder / f"{name}.json", name)
        score.plot(folder / f"{name}.png")


def main() -> None:
    folder = Path(sys.argv[1] if len(sys.argv) > 1 else "results")
    folder.mkdir(parents=True, exist_ok=True)
    fitted_to = run(sample(FITTED_CASES, 0) + at_the_limits(1), folder / "groove-fitted.h5")
    fresh = run(sample(FRESH_CASES, 3), folder / "groove-fresh.h5")
    print(fitted_to, fresh, sep="\n")
    derive(fitted_to, fresh, folder)


if __name__ == "__main__":
    main()
