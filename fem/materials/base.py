"""What a material is: named parameters and one point kernel."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from fem.arrays import Floats
from fem.compilation import compiled


@dataclass(frozen=True)
class Points:
    """Values at integration points, indexed [cell, point, component]."""

    strain: Floats
    stress: Floats
    state: Floats
    weights: Floats

    def cell_mean(self, values: Floats) -> Floats:
        cells, points, *rest = values.shape
        table = np.ascontiguousarray(values, float).reshape(cells, points, math.prod(rest))
        return _means(np.ascontiguousarray(self.weights, float), table).reshape(cells, *rest)


@compiled
def _means(weights: Floats, values: Floats) -> Floats:
    means = np.empty((len(values), values.shape[2]))
    for c in range(len(values)):
        for i in range(values.shape[2]):
            total = size = 0.0
            for p in range(values.shape[1]):
                total += weights[c, p] * values[c, p, i]
                size += weights[c, p]
            means[c, i] = total / size
    return means


class Material(ABC):
    """Subclass as a frozen dataclass. `kernel` is a plain function that numba can compile:

        kernel(parameters, extent, strain, old, stress, tangent, new)

    It reads the first four arrays and fills every entry of the last three. `old` is the state at
    the last converged step, all zeros at first. `extent` holds the cell's edge vectors, for
    crack bands. A kernel that cannot find its answer writes NaN as stress, and the step is cut.
    """

    kernel: ClassVar[Callable[..., None]]
    #: The strain components. "axial": one; "plane-stress" or "plane-strain": xx, yy and
    #: engineering xy; "solid": xx, yy, zz, xy, yz and xz; "interface": slip, gap and spread.
    kinematics: ClassVar[str]
    state_size: ClassVar[int] = 1
    #: Whether the state starts with the plastic strain. Otherwise unloading aims at the origin.
    plastic: ClassVar[bool] = False
    #: How many leading strain components dissipate energy.
    dissipating_components: ClassVar[int] = 0
    #: Components whose stress follows another component's strain, and so stores no energy.
    driven_components: ClassVar[tuple[int, ...]] = ()
    #: Whether it flows at constant volume, which in plane strain would lock plain elements.
    keeps_volume: ClassVar[bool] = False
    #: Whether its tangent never changes. A body of such materials is solved in one step.
    linear: ClassVar[bool] = False

    @abstractmethod
    def parameters(self) -> list[float]:
        """The numbers that the kernel receives."""

    def cell_parameters(self, centres: Floats, bands: Floats) -> Floats:
        """One row of `parameters`, or else a row for each cell, given the cells' centres and the
        widest crack band that each can have, mm.
        """
        return np.array([self.parameters()], dtype=float)

    def resists_hourglass(self) -> bool:
        """Whether its kernel takes the further strains of a cell with one point."""
        return False

    def in_solid(self) -> "Material":
        """Its three-dimensional form, if it has another."""
        return self

    def fields(self, points: Points) -> dict[str, Floats]:
        """Results, one row a cell."""
        prefix = "axial_" if self.kinematics == "axial" else ""
        return {
            f"{prefix}strain": _squeezed(points.cell_mean(points.strain)),
            f"{prefix}stress": _squeezed(points.cell_mean(points.stress)),
        }

    def strain_scale(self) -> float:
        """Roughly the strain at which it stops being linear; this sizes the first step."""
        return math.inf

    def linear_range(self) -> tuple[float, ...]:
        """The semi-axes of an ellipsoid of stress, or none. Within it a fresh point follows its
        initial tangent and keeps a state of zeros, so the solver need not call the kernel. A
        subclass with a kernel of its own must state it again.
        """
        return ()

    def largest_cell(self) -> float:
        """The cell size beyond which softening would snap back inside one cell."""
        return math.inf

    def rupture_ratio(self, points: Points) -> float:
        """A brittle material's demand over its strength. The analysis ends where this is 1."""
        return 0.0


def _squeezed(values: Floats) -> Floats:
    return values[:, 0] if values.shape[1] == 1 else values
