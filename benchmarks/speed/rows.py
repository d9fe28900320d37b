"""The rows of the table, by name. Each runs its sides once, and checks their answers."""

from collections.abc import Callable, Iterator
from functools import partial

from benchmarks.speed import growth, ladder, machine, start_up
from benchmarks.speed.jobs import Figures, run_job
from benchmarks.speed.table import Comparison, Line, duration, speed_up

_NOTCHED = {"notched-2d": "quadrilaterals", "notched-3d": "bricks"}


def _cracking(body: str, side: str) -> tuple[Figures, str, bool]:
    settings, converged_peak = ladder.chosen(body, side)
    found = ladder.run(body, side, settings)
    peak = found["peak"]
    answer = f"peak {peak:,.0f} N ({peak / converged_peak - 1:+.1%})" if peak else "no peak"
    text = f"{duration(found['seconds'])}; {answer}, work {found['work']:,.0f} N mm"
    accurate = ladder.is_accurate(found, converged_peak)
    return found, text if accurate else f"{text}, **inaccurate or unfinished**", accurate


def notched(body: str, peers: bool) -> Iterator[Comparison]:
    ours, our_text, ours_accurate = _cracking(body, "ours")
    line = Comparison(f"Notched beam, {_NOTCHED[body]}, {ours['unknowns']:,} unknowns", our_text)
    if peers and machine.has("OpenSeesPy"):
        peer, text, accurate = _cracking(body, "peer")
        ratio = speed_up(ours["seconds"], peer["seconds"], ours_accurate and accurate)
        name = f"OpenSees {peer['version']} with {peer['blas']}"
        yield Comparison(*line[:2], f"{name}: {text}", ratio)
    else:
        yield line._replace(peer=machine.skipped("OpenSeesPy") * peers)


def cantilever(peers: bool) -> Iterator[Comparison]:
    def text(found: Figures) -> str:
        cost = f"{duration(found['seconds'])}, {found['megabytes']:,.0f} MB"
        return f"{cost}; tip {found['deflection']:.5f} mm"

    ours = run_job("ours.cantilever")
    line = Comparison(f"Elastic cantilever, {ours['unknowns']:,} unknowns", text(ours))
    if peers and machine.has("CalculiX"):
        solver = "ITERATIVE CHOLESKY"  # twice as fast here as its direct solver, SPOOLES
        for element in ("C3D8I", "C3D8"):
            peer = run_job("calculix.cantilever", element=element, solver=solver)
            agree = abs(peer["deflection"] / ours["deflection"] - 1) <= ladder.ACCURACY
            name = f"CalculiX {peer['version']}, {element}, {solver.lower()}"
            ratio = speed_up(ours["seconds"], peer["seconds"], agree)
            yield Comparison(*line[:2], f"{name}: {text(peer)}", ratio)
            line = Comparison("The same, against its plain brick", duration(ours["seconds"]))
    else:
        yield line._replace(peer=machine.skipped("CalculiX") * peers)

    line = Comparison("Its set-up and assembly", duration(ours["setup_seconds"]))
    if peers and machine.has("scikit-fem"):
        peer = run_job("scikit_fem.assembly")
        theirs = f"scikit-fem {peer['version']}: {duration(peer['seconds'])}"
        yield Comparison(*line[:2], theirs, speed_up(ours["setup_seconds"], peer["seconds"]))
    else:
        yield line._replace(peer=machine.skipped("scikit-fem") * peers)


def iteration(_: bool) -> Iterator[Comparison]:
    ours, bare = ladder.run("notched-2d", "ours", {}), run_job("lapack.band_solve")
    each = (ours["seconds"] - ours["setup_seconds"]) / ours["iterations"]
    ratio = each / bare["seconds"]
    yield Comparison(
        "One Newton iteration of the 2-D beam",
        duration(each),
        f"LAPACK `dgbsv`, half width {bare['half_width']}: {duration(bare['seconds'])}",
        f"{ratio:.2f} x its time",
    )


def segment(_: bool) -> Iterator[Comparison]:
    found = run_job("segments.reference")
    text = f"{duration(found['seconds'])}; {found['strain'] * 1e6:.0f} microstrain"
    yield Comparison("The reference segment", text)


def study(_: bool) -> Iterator[Comparison]:
    found = run_job("segments.study", workers=2)
    yield Comparison(
        f"The {found['cases']}-case study on {found['workers']} cores",
        f"{duration(found['wall_seconds'])} by the wall clock; {found['answers']} answers",
    )


# Each takes whether to run the peers too.
ROWS: dict[str, Callable[[bool], Iterator[Line]]] = {
    "notched-2d": partial(notched, "notched-2d"),
    "notched-3d": partial(notched, "notched-3d"),
    "cantilever": cantilever,
    "iteration": iteration,
    "segment": segment,
    "study": study,
    "start-up": lambda _: start_up.lines(),
    "growth-2d": lambda _: growth.lines(2),
    "growth-3d": lambda _: growth.lines(3),
}
