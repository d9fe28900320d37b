"""The ladder's tables and parity plots."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator

from benchmarks.validation.case import Case

OURS = "Finite elements"
AGAINST_TESTS = {"shear": "Shear, no stirrups", "bonded": "Bonded FRP", "nsm": "NSM strips"}
CASE_BY_CASE = {
    "fracture": "The notched beam, over the cohesive interface",
    "crushing": "Over section analysis",
    "nsm": "The ten NSM beams, over their tests",
    "nudged": "With a billionth more strength, over the default run",
    "halved": "With elements of half the size, over the default run",
    "by solve": "As a user's mesh, over the whole beam",
    "solid": "The segment in 3-D, over the plane one",
}


def tabulate(cases: Sequence[Case], runs: pd.DataFrame) -> pd.DataFrame:
    """A row a case. `runs` has the columns of its answer, and its key as the index."""
    runs = runs.reindex(columns=["value", "late", "ending", "outcome"])
    rows = []
    for case in cases:
        run, other = runs.loc[case.key], case.reference
        reference = runs.value[other] if isinstance(other, str) else other or np.nan
        late = run.late / runs.late[other] if isinstance(other, str) else np.nan
        ending = run.ending if isinstance(run.ending, str) else run.outcome
        rows.append(
            {"rung": case.rung, "name": case.name, "group": case.group, "reference": reference}
            | {"value": run.value, "late": late, "ending": ending, "tested": case.tested_mode}
            | {OURS: run.value / reference}
            | {model: load / reference for model, load in case.others.items()}
        )
    return pd.DataFrame(rows)


def show(title: str, table: pd.DataFrame) -> None:
    def cell(value: object) -> str:
        return f"{value:.3f}".replace("nan", "-") if isinstance(value, float) else str(value)

    lines = [table.columns, ["---"] * table.shape[1], *table.itertuples(index=False)]
    print(f"\n{title}\n", *(f"| {' | '.join(map(cell, line))} |" for line in lines), sep="\n")


def ratio_columns(rows: pd.DataFrame) -> list[str]:
    return [name for name in rows.columns[rows.columns.get_loc(OURS) :] if rows[name].notna().any()]


def statistics(label: str, model: str, ratios: pd.Series) -> dict[str, object]:
    return {"Tests": label, "Model": model, "Answers": f"{ratios.count()} of {len(ratios)}"} | {
        "Mean": ratios.mean(),
        "CoV": ratios.std() / ratios.mean(),
        "Least": ratios.min(),
        "Most": ratios.max(),
    }


def largest_jump(strains: np.ndarray) -> float:
    """Between neighbours, beyond the trend: the median change over the five nearest intervals."""
    changes = pd.Series(np.diff(np.log(strains)))
    trend = changes.rolling(5, center=True, min_periods=1).median()
    return float(np.expm1((changes - trend).abs().max()))


def print_ladder(table: pd.DataFrame) -> None:
    rungs = dict(list(table.groupby("rung", sort=False)))
    summary, endings = [], []
    for rung in filter(rungs.__contains__, AGAINST_TESTS):
        rows, label = rungs[rung], AGAINST_TESTS[rung]
        groups = [(label, rows), *((f"Of those, {g}", r) for g, r in rows.groupby("group") if g)]
        summary += [statistics(g, m, own[m]) for g, own in groups for m in ratio_columns(rows)]
        found = ", ".join(f"{n} {ending}" for ending, n in rows.ending.value_counts().items())
        endings.append((label, f"{(rows.ending == rows.tested).sum()} of {len(rows)}", found))
    if summary:
        show("Predicted over test load", pd.DataFrame(summary))
        show("Modes", pd.DataFrame(endings, columns=["Tests", "As tested", "Found"]))
    for rung in filter(rungs.__contains__, CASE_BY_CASE):
        columns = ["name", *ratio_columns(rungs[rung]), "late", "ending"]
        show(CASE_BY_CASE[rung], rungs[rung][columns].dropna(axis=1, how="all"))
    segments = [
        statistics(rung, "teng-2016", 1 / rows[OURS])
        for rung, rows in rungs.items()
        if rung.startswith("segment")
    ]
    if segments:
        show("The equation over the segment", pd.DataFrame(segments))
    jumps = [
        (rung, longest, f"{len(own.dropna())} of {len(own)}", largest_jump(own.dropna().to_numpy()))
        for rung, rows in rungs.items()
        for longest in (150, 250) * rung.startswith("spacing")
        if len(own := rows.value[rows.name.astype(int) <= longest])
    ]
    if jumps:
        columns = ["Case", "Up to, mm", "Answers", "Largest jump"]
        show("Crack spacings 5 mm apart", pd.DataFrame(jumps, columns=columns))


def draw_parity(table: pd.DataFrame, path: Path) -> None:
    figure = Figure(figsize=(11, 3.9), layout="constrained")
    for axes, (rung, label) in zip(figure.subplots(1, 3), AGAINST_TESTS.items(), strict=True):
        rows = table[table.rung == rung]
        axes.set(title=label, xlabel="Test load (kN)", ylabel="Predicted over test load")
        axes.axhline(1, color="black", linewidth=0.8)
        for model in ratio_columns(rows):
            style = {OURS: "C0o", "no-debonding": "C7x"}.get(model, "C1+")
            axes.semilogx(rows.reference / 1e3, rows[model], style, markersize=5, label=model)
        axes.xaxis.set_major_formatter("{x:g}")
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axes.xaxis.set_minor_formatter("")
        axes.set_ylim(0.5, max(2.3, 1.25 * rows[ratio_columns(rows)].max(axis=None)))
        axes.legend(loc="upper right")
    figure.savefig(path, dpi=110)
