"""Solid concrete at a point: its cost, its strength under confinement, and hard random paths.

python benchmarks/solid_concrete.py
"""

import time

import numpy as np

import fem
from fem.compilation import over_points
from fem.materials.concrete.solid.state import SIZE

STRENGTH, CELL = 30, 10.0
MATERIALS = {
    "fixed": fem.Concrete(STRENGTH),
    "rotating": fem.Concrete(STRENGTH, crack_model="rotating"),
    "willam-warnke": fem.Concrete(STRENGTH, yield_surface="willam-warnke"),
}
NORMAL_STRAINS = {
    "elastic": (0, 0, 0),
    "one crack": (1e-3, 0, 0),
    "hardening": (-8e-4, 3e-4, 3e-4),
    "one crack and hardening": (2e-3, -8e-4, 3e-4),
    "three cracks": (2e-3, 1e-3, 5e-4),
}


def respond(concrete: fem.Concrete, strain: np.ndarray, old: np.ndarray) -> tuple:
    """Stress, tangent, state, and the processor's seconds for each point."""
    material, count = concrete.in_solid(), len(strain)
    outputs = np.ones((count, 6)), np.ones((count, 6, 6)), np.ones((count, SIZE))
    parameters = np.array([material.parameters()], dtype=float)
    given = parameters, np.ones(1, bool), CELL * np.eye(3).reshape(1, 1, 9)
    kernel, start = over_points(type(material).kernel), time.process_time()
    kernel(*given, *(values[None] for values in (strain, old, *outputs)))
    return *outputs, (time.process_time() - start) / count


def print_costs(count: int = 5000) -> None:
    print("Microseconds for a point with fixed cracks, in a step of 3 % of its strain")
    noise = 1e-5 * np.random.default_rng(0).normal(size=(count, 6))
    for case, normal in NORMAL_STRAINS.items():
        strain = np.pad(normal, (0, 3)) + noise
        state = respond(MATERIALS["fixed"], strain, np.zeros((count, SIZE)))[2]
        seconds = min(respond(MATERIALS["fixed"], 1.03 * strain, state)[3] for _ in range(7))
        print(f"  {case:24} {1e6 * seconds:5.2f}")


def confined_strength(concrete: fem.Concrete, pressure: float) -> float:
    strain, state, peak = np.zeros((1, 6)), np.zeros((1, SIZE)), 0.0
    for step in range(600):
        strain[0, 0] -= 1e-5
        for _ in range(50):
            stress, tangent, new, _seconds = respond(concrete, strain, state)
            misfit = stress[0, 1] + pressure * min(step / 50, 1)
            if abs(misfit) < 1e-6:
                break
            strain[0, 1:3] -= misfit / tangent[0, 1, 1:3].sum()
        else:
            raise RuntimeError(f"the lateral stress did not settle at a pressure of {pressure}")
        state, peak = new, max(peak, -stress[0, 0])
    return peak


def print_strengths() -> None:
    shares = (0, 0.1, 0.2, 0.5)
    print(f"Strength over fc, at pressures of {shares} fc")
    for name in ("fixed", "willam-warnke"):
        gains = [confined_strength(MATERIALS[name], s * STRENGTH) / STRENGTH for s in shares]
        print(f"  {MATERIALS[name].yield_surface:24}", np.round(gains, 2))


def print_hard_paths(count: int = 1000, steps: int = 20) -> None:
    print(f"Of {count * steps} random steps: with no answer, and with an inexact tangent")
    random = np.random.default_rng(0)
    for name, concrete in MATERIALS.items():
        for size in (1e-3, 5e-3, 0.1):
            strain, state, failed, inexact = np.zeros((count, 6)), np.zeros((count, SIZE)), 0, 0
            for _ in range(steps):
                strain += size * random.uniform(-1, 1, strain.shape) * random.random((count, 1))
                nudge = 1e-6 * size * random.normal(size=strain.shape)
                nudged = respond(concrete, strain + nudge, state)[0]
                stress, tangent, state, _seconds = respond(concrete, strain, state)
                miss = nudged - stress - np.einsum("pij,pj->pi", tangent, nudge)
                inexact += np.sum(np.abs(miss).max(axis=1) > 3e-4 * size)  # about 1 % of E
                lost = np.isnan(stress).any(axis=1)
                failed += lost.sum()
                strain[lost], state[lost] = 0, 0
            print(f"  {name:14} strain steps up to {size:5}: {failed:4} {inexact:4}")


if __name__ == "__main__":
    print_costs()
    print_strengths()
    print_hard_paths()
