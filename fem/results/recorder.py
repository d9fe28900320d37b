"""Collect curves and fields, one converged step at a time."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from fem.arrays import Floats
from fem.assembly.system import System
from fem.materials.base import Points
from fem.results.data import PartResult, ResultData
from meshes import ModelError

_CURVES = (
    "load",
    "displacement",
    "external_work",
    "stored_energy",
    "dissipated_energy",
    "radial_work",
)


class State:
    """The body at one instant, as a monitor sees it. `load` is the applied load, in N."""

    def __init__(self, system: System, load: float) -> None:
        self._system, self.load = system, load

    @property
    def displacements(self) -> Floats:
        """In mm, [point, coordinate]."""
        return self._system.displacements()

    def points(self, part: str) -> Points:
        """The strains, stresses (MPa) and weights at the integration points of `part`."""
        found = self._system.parts[part]
        return found.without_hourglass(found.trial)


Monitor = Callable[[State], float]


class Recorder:
    """`extras` names further curves, and holds the values that the next step will record."""

    def __init__(
        self, system: System, monitors: Mapping[str, Monitor], extras: Sequence[str] = ()
    ) -> None:
        if taken := sorted(set(monitors) & {*_CURVES, *extras}):
            raise ModelError(f"monitors: the name {taken[0]!r} is taken by a built-in curve")
        self._system, self.monitors = system, monitors
        self.extras = dict.fromkeys(extras, 0.0)
        self.history: dict[str, list[float]] = {name: [] for name in (*_CURVES, *monitors, *extras)}
        self._frames: list[tuple[Floats, dict[str, dict[str, Floats]]]] = []
        self.record()

    def measure(self, name: str, load: float) -> float:
        """The load, or a monitor, in the trial state. `load` is the stage's."""
        load = self._system.model_load(load)
        return load if name == "load" else float(self.monitors[name](State(self._system, load)))

    def record(self) -> None:
        system = self._system
        state, parts = system.converged, system.parts
        stored = sum(part.committed.stored_energy for part in parts.values())
        radial = -sum(
            part.committed.work[list(part.material.driven_components)].sum()
            for part in parts.values()
        )
        values = [system.model_load(state.load), system.model_displacement(), state.external_work]
        values += [stored, state.internal_work + radial - stored, radial]
        values += [self.measure(name, state.load) for name in self.monitors]
        values += self.extras.values()
        fields = {
            name: part.material.fields(part.without_hourglass(part.committed.points))
            for name, part in parts.items()
        }
        if system.mesh.dimension == 3 and not system.linear:
            # Hundreds of steps of a solid would otherwise outweigh its matrix.
            fields = {name: _in_single_precision(own) for name, own in fields.items()}
        for curve, value in zip(self.history.values(), values, strict=True):
            curve.append(float(value))
        # Last, so that an interrupted run keeps whole steps only.
        self._frames.append((system.displacements(), fields))

    def result(
        self, status: str, message: str, peak_of: str, effort: dict[str, float]
    ) -> ResultData:
        displacements, fields = zip(*self._frames, strict=True)
        parts = {
            name: PartResult(
                part.shape.kind,
                part.shape.cells,
                {key: np.stack([step[name][key] for step in fields]) for key in fields[0][name]},
            )
            for name, part in self._system.parts.items()
        }
        curves = {name: np.array(curve[: len(fields)]) for name, curve in self.history.items()}
        points = self._system.mesh.points
        return ResultData(
            status, message, peak_of, curves, points, np.stack(displacements), parts, effort
        )


def _in_single_precision(fields: dict[str, Floats]) -> dict[str, np.ndarray]:
    return {name: values.astype(np.float32) for name, values in fields.items()}
