"""The discrete equations of a model, and their last converged state."""

from dataclasses import dataclass

import numpy as np

from fem.arrays import Floats
from fem.assembly.folding import fold
from fem.assembly.part import Committed, Part, bytes_for_points
from fem.assembly.stiffness import Stiffness
from fem.assembly.unknowns import Unknowns
from fem.elements.base import COMPONENTS
from fem.memory import require_memory
from fem.model import Model
from fem.threads import Mapper
from meshes import ModelError


@dataclass(frozen=True)
class Checkpoint:
    position: Floats
    load: float
    external_work: float
    parts: tuple[Committed, ...]

    @property
    def internal_work(self) -> float:
        return float(sum(part.work.sum() for part in self.parts))


class System:
    """Trial evaluations write only to scratch arrays; nothing lasts until `commit`.

    Positions and loads count from the start of the stage, and `pattern` is the stage's. With
    `positive`, or if every material is linear, the stiffness is symmetric and positive.
    """

    def __init__(self, model: Model, positive: bool = False, mapper: Mapper = map) -> None:
        if not model.parts:
            raise ModelError("the model has no elements")
        self.mesh = model.mesh
        shapes = {name: part.discretise(model.mesh) for name, part in model.parts.items()}
        materials = {name: part.material for name, part in model.parts.items()}
        require_memory(sum(map(bytes_for_points, materials.values(), shapes.values())), "the model")
        self.unknowns = Unknowns(model, list(shapes.values()))
        self.pattern = self.unknowns.load_pattern
        self.parts = {}
        for name, shape in shapes.items():
            folded = fold(shape, self.unknowns.expansion)
            centres = self.mesh.points[shape.cells].mean(axis=1)
            self.parts[name] = Part(name, materials[name], shape, folded, centres, mapper)
        self.linear = all(material.linear for material in materials.values())
        self.stiffness = Stiffness(
            self.unknowns, self.parts.values(), positive or self.linear, model.mesh.dimension
        )
        # One more than the unknowns: fixed freedoms read a zero there.
        self._trial = np.zeros(self.unknowns.count + 1)
        self.origin = np.zeros(self.unknowns.count)
        self._held = np.zeros(self.unknowns.count)
        self._held_model_load = 0.0
        self.converged = self._checkpoint(0.0, 0.0)

    def begin_stage(self, pattern: Floats) -> None:
        """Hold the load so far, and count from the converged state, under a new pattern."""
        reached = self.converged
        self._held_model_load = self.model_load(reached.load)
        self._held = self._held + reached.load * self.pattern
        self.origin = self.origin + reached.position
        self.pattern = pattern
        self.internal_forces(np.zeros_like(pattern))
        self.converged = self._checkpoint(0.0, reached.external_work)

    def model_load(self, load: float) -> float:
        """The factor on the model's own forces, where the stage's is `load`."""
        return self._held_model_load + load * (self.pattern is self.unknowns.load_pattern)

    def model_displacement(self) -> float:
        """The converged displacement on which the model's own forces do work."""
        return float(self.unknowns.load_pattern @ (self.origin + self.converged.position))

    def internal_forces(self, position: Floats, viscosity: float = 0.0) -> Floats:
        """Move the trial state to `position`. What follows refers to that state."""
        self._trial[:-1] = self.origin + position
        forces = np.zeros_like(self._trial)
        for part in self.parts.values():
            part.add_forces(self._trial, viscosity, forces)
        return forces[:-1] - self._held

    def dissipation(self) -> tuple[float, Floats]:
        """The measure of energy dissipated since the converged state, and its gradient."""
        gradient = np.zeros_like(self._trial)
        parts = [part for part in self.parts.values() if part.material.dissipating_components]
        return sum(part.add_dissipation(gradient) for part in parts), gradient[:-1]

    def displacements(self) -> Floats:
        """[point, coordinate]"""
        freedoms = self.unknowns.expansion @ self._trial[:-1]
        return freedoms.reshape(-1, len(COMPONENTS))[:, : self.mesh.dimension].copy()

    def commit(self, load: float) -> None:
        old = self.converged
        for part in self.parts.values():
            part.commit()
        move = self._trial[:-1] - self.origin - old.position
        work = 0.5 * (old.load + load) * float(self.pattern @ move) + float(self._held @ move)
        self.converged = self._checkpoint(load, old.external_work + work)

    def restore(self, checkpoint: Checkpoint) -> None:
        self.converged = checkpoint
        for part, committed in zip(self.parts.values(), checkpoint.parts, strict=True):
            part.committed = committed

    def _checkpoint(self, load: float, work: float) -> Checkpoint:
        parts = tuple(part.committed for part in self.parts.values())
        return Checkpoint(self._trial[:-1] - self.origin, load, work, parts)
