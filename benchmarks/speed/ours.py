"""Our side of each comparison. The time runs from the bare mesh to the finished result."""

from collections.abc import Callable
from typing import Any

import fem
import meshes
from benchmarks.speed import problems, unstructured
from benchmarks.speed.clock import cpu_seconds, has_compiled
from benchmarks.speed.jobs import Figures

# Rotating cracks are the nearest that we have to the peer's damage model.
CONCRETE = fem.Concrete(
    problems.STRENGTH,
    modulus=problems.MODULUS,
    poisson=problems.POISSON,
    tensile_strength=problems.TENSILE_STRENGTH,
    fracture_energy=problems.FRACTURE_ENERGY,
    crack_model="rotating",
    crushing_length=1.0,  # under any cell's size, so that each crushes over its own, as the peer's
)


def notched_model(mesh: meshes.Mesh) -> fem.Model:
    """In fully integrated elements, like the peer's."""
    model = fem.Model(mesh)
    if mesh.dimension == 2:
        plane = fem.PlaneStress(
            "concrete", CONCRETE, problems.THICKNESS, integration="full", crack_band="mean"
        )
        model.add(plane)
    else:
        model.add(fem.Solid("concrete", CONCRETE, integration="full"))
    for group, components in problems.supports(mesh).items():
        model.fix(group, *components)
    model.drive("platen", y=-1)
    return model


def cantilever_model(mesh: meshes.Mesh) -> fem.Model:
    model = fem.Model(mesh)
    model.add(fem.Solid("body", fem.Elastic(problems.MODULUS, problems.POISSON)))
    model.fix("left")
    model.load("tip", y=-1)
    return model


def timed_solve(
    build: Callable[[meshes.Mesh], fem.Model], mesh: meshes.Mesh, **settings: Any
) -> tuple[fem.Result, Figures]:
    started = cpu_seconds()
    # The unloaded step is recorded once the model is discretised and assembled.
    monitors = {"clock": lambda _: cpu_seconds()}
    result = fem.solve(build(mesh), monitors=monitors, threads=1, **settings)
    return result, {
        "seconds": cpu_seconds() - started,
        "setup_seconds": result.curves["clock"][0] - started,
        "first_step_seconds": result.curves["clock"][:2][-1] - result.curves["clock"][0],
        "unknowns": result.effort["unknowns"],
        "iterations": result.effort["iterations"],
        "status": result.status,
        "compiled": has_compiled(),
    }


def notched_beam(
    cells: tuple[int, ...], deflection: float = problems.DEFLECTION, **settings: Any
) -> Figures:
    mesh = problems.notched_beam(cells)
    result, figures = timed_solve(notched_model, mesh, max_displacement=deflection, **settings)
    curve = result.curves["displacement"], result.curves["load"]
    return figures | problems.curve_summary(*curve, deflection)


def cantilever(cells: tuple[int, ...] = problems.CANTILEVER_BRICKS) -> Figures:
    mesh = problems.cantilever(cells)
    result, figures = timed_solve(cantilever_model, mesh, max_load=problems.TIP_LOAD)
    return figures | {"deflection": result.curves["displacement"][-1]}


def growth(dimension: int, cells: tuple[int, ...] = (), path: str = "") -> Figures:
    """The first steps of cracking in 2-D, or the elastic solve in 3-D, on a grid or a file."""
    if dimension == 2:
        mesh = unstructured.read(path) if path else problems.notched_beam(cells)
        return timed_solve(notched_model, mesh, step=0.2, tolerance=1e-3, max_steps=6)[1]
    mesh = unstructured.read(path) if path else problems.cantilever(cells)
    return timed_solve(cantilever_model, mesh, max_load=problems.TIP_LOAD)[1]
