"""One element family and its material, with the committed and trial state of its points."""

from dataclasses import dataclass, replace

import numpy as np

from fem.arrays import Flags, Floats, Integers
from fem.assembly import kernels
from fem.assembly.active_cells import find_active, linear_limits
from fem.assembly.folding import Folded
from fem.assembly.positive_tangent import make_positive
from fem.compilation import over_points
from fem.elements.base import Discretisation, widest_bands
from fem.materials.base import Material, Points
from fem.materials.response import initial_tangents
from fem.threads import Mapper
from meshes import ModelError

# An absent part keeps this share of its stiffness, so that its own nodes follow the body.
_ABSENT_SHARE = 1e-6
# Entries of strain matrices in one thread's batch of cells: about a millisecond of work.
_BATCH = 600_000


@dataclass(frozen=True)
class Committed:
    """A converged state. It is never written to, so keeping it is enough to go back to it."""

    points: Points
    recoverable_strain: Floats
    work: Floats  # done on the part so far, by strain component
    stored_energy: float
    active: Flags  # the cells that have left the material's linear range, or may have


class Part:
    def __init__(
        self,
        name: str,
        material: Material,
        shape: Discretisation,
        folded: Folded,
        centres: Floats,
        mapper: Mapper,
    ) -> None:
        self.material, self.shape, self.numbers = material, shape, folded.numbers
        self._matrices, self._shape_of = folded.matrices, folded.shape_of
        self._weights = np.ascontiguousarray(shape.weights, dtype=float)
        cells, (_, points, components, _) = len(self.numbers), self._matrices.shape
        self._examples = np.unique(self._shape_of, return_index=True)[1]
        extents = shape.extents[self._examples]
        _check_cell_size(name, material, self._weights, extents)
        self._ordinary = components - shape.hourglass
        size = max(_BATCH // self._matrices[0].size, 1)
        self._batches = [slice(first, first + size) for first in range(0, cells, size)]
        self._map: Mapper = mapper if len(self._batches) > 1 else map

        self._update = over_points(type(material).kernel)
        self._parameters = material.cell_parameters(centres, widest_bands(extents)[self._shape_of])
        self._extents = np.ascontiguousarray(shape.extents).reshape(cells, 1, -1)
        sizes = components, components, material.state_size
        self.trial, start = _at_rest(self._weights, sizes), _at_rest(self._weights, sizes)
        limits = linear_limits(material)
        self._limits = limits and limits + (np.inf,) * shape.hourglass
        self._active = np.ones(cells, dtype=bool)
        was_active = np.full(cells, not self._limits)
        self.committed = Committed(start, start.strain, np.zeros(components), 0.0, was_active)
        self._initial = initial_tangents(material, self._extents[self._examples], components)
        self._tangent = np.zeros((cells, points, components, components))
        self._forces = np.zeros(self.numbers.shape)
        self.absent = False
        self._strain_on_joining: Floats | None = None

    def without_hourglass(self, points: Points) -> Points:
        """The points as a material's fields and a monitor see them."""
        strain, stress = (
            values[..., : self._ordinary] for values in (points.strain, points.stress)
        )
        return replace(points, strain=strain, stress=stress)

    def leave(self) -> None:
        """Carry nothing until `join`."""
        self.absent = self._active[:] = True
        self._strain_on_joining = np.zeros_like(self.trial.strain)
        self._tangent[:] = _ABSENT_SHARE * self._initial[self._shape_of, None]

    def join(self) -> None:
        """Take part from the trial position on, free of stress there."""
        self.absent = False

    def absent_energy(self) -> float:
        """What the trace of an absent part holds: next to nothing, unless the body needs it."""
        strain = self._strain_on_joining
        if not self.absent or strain is None:
            return 0.0
        return 0.5 * float(
            np.einsum("cp,cpi,cpij,cpj", self._weights, strain, self._tangent, strain)
        )

    def add_forces(self, unknowns: Floats, viscosity: float, forces: Floats) -> None:
        """Find the trial state. `viscosity` resists the step with that share of the initial
        stiffness, in the parts that can soften.
        """

        def find(cells: slice) -> None:
            stress = self._find_stress(cells, unknowns, viscosity)
            shapes, weights = self._shape_of[cells], self._weights[cells]
            kernels.find_forces(self._matrices, shapes, weights, stress, self._forces[cells])

        list(self._map(find, self._batches))
        kernels.add_forces(self.numbers, self._forces, forces)

    def _find_stress(self, cells: slice, unknowns: Floats, viscosity: float) -> Floats:
        trial, old, offset = self.trial, self.committed.points, self._strain_on_joining
        shapes, tangent = self._shape_of[cells], self._tangent[cells]
        strain = (offset if self.absent and offset is not None else trial.strain)[cells]
        kernels.find_strains(self._matrices, shapes, self.numbers[cells], unknowns, strain)
        if self.absent:
            return np.einsum("cpij,cpj->cpi", tangent, strain)
        if offset is not None:
            strain -= offset[cells]
        if self.material.linear:
            # Nothing reads it, and the untouched array takes no memory.
            tangent = np.empty_like(tangent)
        stress, extents, state = trial.stress[cells], self._extents[cells], trial.state[cells]
        active = self._active[cells]
        if self._limits:
            found, was_active = (strain, stress, tangent, state), self.committed.active[cells]
            find_active(self._limits, self._initial, shapes, was_active, found, active)
        own = self._parameters[cells] if len(self._parameters) > 1 else self._parameters
        self._update(own, active, extents, strain, old.state[cells], stress, tangent, state)
        if viscosity and self.material.dissipating_components:
            change = strain - old.strain[cells]
            return stress + viscosity * np.einsum("cij,cpj->cpi", self._initial[shapes], change)
        return stress

    def add_initial_stiffness(self, positions: Integers, entries: Floats) -> None:
        """Cells of one shape share one matrix."""
        initial, weights = self._initial, self._weights[self._examples]
        tangent = np.repeat(initial[:, None], weights.shape[1], axis=1)
        local, slots = kernels.find_stiffnesses(
            self._matrices, np.arange(len(initial)), weights, tangent, initial, 0.0
        )
        kernels.add_stiffnesses(positions, local, slots[self._shape_of], entries)

    def add_change_in_stiffness(
        self, positions: Integers, share: float, positive: bool, entries: Floats
    ) -> None:
        """Add the trial stiffness, or a `positive` form of it, less `share` of the initial one."""

        def find(cells: slice) -> tuple[Floats, Integers]:
            changed = np.flatnonzero(self._active[cells] | (share != 1))
            shapes, tangent = self._shape_of[cells][changed], self._tangent[cells][changed]
            if positive:
                # No energy lies behind the way in which a stress is driven.
                for driven in self.material.driven_components:
                    tangent[:, :, driven, np.arange(tangent.shape[-1]) != driven] = 0.0
                tangent[:, :, self._ordinary :, : self._ordinary] = 0.0
                make_positive(tangent, self._initial, shapes, self._ordinary)
            weights, slots = self._weights[cells][changed], np.full(len(self._active[cells]), -1)
            local, slots[changed] = kernels.find_stiffnesses(
                self._matrices, shapes, weights, tangent, self._initial, share
            )
            return local, slots

        found = self._map(find, self._batches)
        for cells, (local, slots) in zip(self._batches, found, strict=True):
            kernels.add_stiffnesses(positions[cells], local, slots, entries)

    def add_dissipation(self, gradient: Floats) -> float:
        old = self.committed
        return kernels.add_dissipation(
            self._matrices,
            self._shape_of,
            self.numbers,
            self._weights,
            self._active,
            self.material.dissipating_components,
            (old.points.strain, old.points.stress, old.recoverable_strain),
            (self.trial.strain, self.trial.stress, self._tangent),
            gradient,
        )

    def commit(self) -> None:
        old, new = self.committed, self._copy_of_trial()
        storing = np.ones(new.strain.shape[-1])
        storing[list(self.material.driven_components)] = 0
        recoverable, work, stored = kernels.find_energies(
            self._weights,
            self._active & self.material.plastic,
            self._ordinary,
            storing,
            (old.points.strain, old.points.stress),
            (new.strain, new.stress, new.state),
        )
        self.committed = Committed(new, recoverable, old.work + work, stored, self._active.copy())

    def _copy_of_trial(self) -> Points:
        trial = self.trial
        return Points(trial.strain.copy(), trial.stress.copy(), trial.state.copy(), self._weights)


def _at_rest(weights: Floats, sizes: tuple[int, int, int]) -> Points:
    strain, stress, state = (np.zeros((*weights.shape, size)) for size in sizes)
    return Points(strain, stress, state, weights)


def bytes_for_points(material: Material, shape: Discretisation) -> int:
    """The trial, the committed and one earlier state, and the tangent."""
    components = shape.strain_matrices.shape[2]
    return 8 * shape.weights.size * (3 * (3 * components + material.state_size) + components**2)


def _check_cell_size(name: str, material: Material, weights: Floats, extents: Floats) -> None:
    if not (weights > 0).all():
        raise ModelError(f"{name}: cell {np.argmin(weights.min(axis=1))} has no size")
    largest = widest_bands(extents[:, : extents.shape[2]]).max()
    if largest > material.largest_cell():
        raise ModelError(
            f"{name}: a cell of {largest:.3g} mm is too large for the fracture energy, and would "
            f"dissipate too much; use an element size under {material.largest_cell():.3g} mm"
        )
