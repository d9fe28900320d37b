"""Pressure on the rim of a part made of quadrilaterals, and the stress there."""

from dataclasses import dataclass

import numpy as np

import fem
from fem.arrays import Floats, Integers
from meshes.topology import Sides


@dataclass(frozen=True)
class Rim:
    """One row for each edge on the boundary of a part.

    `tension` is the larger principal stress in the plane, at the middle of the edge.
    """

    ends: Floats  # [edge, end, coordinate]
    tension: Floats

    @classmethod
    def of(cls, result: fem.Result, part: str) -> "Rim":
        """The stress is carried out to the edge from the centres of the two cells behind it."""
        cells, stress = result.parts[part].cells, result.field(part, "stress")
        sides = Sides.of(cells)
        outer = np.flatnonzero(sides.twin < 0)
        opposite = outer ^ 2  # a cell's four sides are numbered in a row
        first, second = sides.face[outer], sides.face[sides.twin[opposite]]
        ends, centres = result.points[sides.ends[outer]], result.points[cells].mean(axis=1)
        reach = np.linalg.norm(ends.mean(axis=1) - centres[first], axis=1)
        reach /= np.linalg.norm(centres[first] - centres[second], axis=1)
        xx, yy, xy = (stress[first] + reach[:, None] * (stress[first] - stress[second])).T
        return cls(ends, (xx + yy) / 2 + np.hypot((xx - yy) / 2, xy))


def on_circle(ends: Floats, centre: Floats, radius: float) -> np.ndarray:
    """Which edges have both ends on a circle."""
    return np.isclose(np.linalg.norm(ends - centre, axis=-1), radius).all(axis=1)


def press_holes(model: fem.Model, part: str, centres: Floats, radius: float) -> None:
    """Put a unit pressure in the round holes of a part."""
    mesh = model.mesh
    edges: Integers = Sides.of(mesh.faces(part)).boundary
    edges = edges[np.any([on_circle(mesh.points[edges], c, radius) for c in centres], axis=0)]
    chords = mesh.points[edges[:, 1]] - mesh.points[edges[:, 0]]
    forces = np.zeros_like(mesh.points)
    np.add.at(forces, edges, (chords[:, ::-1] * [-0.5, 0.5])[:, None])
    for node in np.unique(edges):
        mesh.add_cells(f"hole {node}", "vertex", node)
        model.load(f"hole {node}", x=forces[node, 0], y=forces[node, 1])


def largest_mean(lengths: Floats, values: Floats, window: float) -> tuple[float, float]:
    """Along a chain of edges: the largest mean over a window, and that window's middle."""
    stations, totals = np.append(0, np.cumsum(lengths)), np.append(0, np.cumsum(lengths * values))
    # The mean is linear in the window's place until one of its ends passes a node.
    starts = np.append(stations, stations - window).clip(0, stations[-1] - window)
    means = np.interp(starts + window, stations, totals) - np.interp(starts, stations, totals)
    return float(means.max() / window), float(starts[means.argmax()] + window / 2)
