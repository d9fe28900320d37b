"""What a picture holds: each part's cells at one step, cut, deformed and given their values."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyvista

from fem.arrays import Floats, Integers
from fem.results.data import ResultData, in_space
from fem.results.parts import VOLUMES
from fem.results.scalars import cell_scalars, point_scalars
from fem.views.cuts import Cut
from fem.views.export import vtk_cells

SHOWN = "shown"  # the array that gives the colours
_VISIBLE = 0.05  # of the widest crack
_DISC_CORNERS = 12


@dataclass(frozen=True)
class Scene:
    result: ResultData
    field: str
    step: int
    magnify: float
    parts: Sequence[str]
    cuts: Sequence[Cut]
    cracks: bool

    def bodies(self) -> dict[str, pyvista.DataSet]:
        """The parts that the cuts leave something of. The array "cell" numbers a part's cells."""
        grids = {name: self._body(name) for name in self.parts}
        return {name: grid for name, grid in grids.items() if grid.n_cells}

    def crack_marks(self, bodies: dict[str, pyvista.DataSet]) -> dict[str, pyvista.PolyData]:
        """By part, for each of the cracks of each cell that the cuts leave."""
        solids, found = VOLUMES if self.result.dimension == 3 else ("quad", "triangle"), {}
        for name, body in bodies.items():
            part = self.result.parts[name]
            ranks = [rank for rank in ("", "_2", "_3") if f"crack_normal{rank}" in part.fields]
            if self.cracks and ranks and part.kind in solids:
                cells = np.unique(body["cell"])
                widths, normals = (
                    np.concatenate([part.fields[field + rank][self.step, cells] for rank in ranks])
                    for field in ("crack_width", "crack_normal")
                )
                found[name] = np.tile(cells, len(ranks)), widths, normals
        least = _VISIBLE * max((widths.max() for _, widths, _ in found.values()), default=0)
        marks = {}
        for name, (cells, widths, normals) in found.items():
            if (visible := (widths > 0) & (widths >= least) & normals.any(axis=1)).any():
                marks[name] = self._marks(name, cells[visible], in_space(normals[visible]))
                if self.field == "crack_width" and self.result.dimension == 3:
                    marks[name].cell_data[SHOWN] = widths[visible]
        return marks

    def _body(self, name: str) -> pyvista.DataSet:
        result, part, points = self.result, self.result.parts[name], in_space(self.result.points)
        nodes, cells = np.unique(part.cells, return_inverse=True)
        grid: pyvista.DataSet = pyvista.UnstructuredGrid(
            *vtk_cells(part.kind, cells.reshape(part.cells.shape)), points[nodes]
        )
        grid.point_data["displacement"] = in_space(result.displacements[self.step, nodes])
        grid.cell_data["cell"] = np.arange(len(part.cells))
        if values := point_scalars(result).get(self.field):
            grid.point_data[SHOWN] = values(self.step)[nodes]
        elif values := cell_scalars(part).get(self.field):
            grid.cell_data[SHOWN] = values(self.step)
        for cut in self.cuts:
            if not (grid := cut.apply(grid, points)).n_cells:
                return grid
        grid.points = grid.points + self.magnify * grid["displacement"]
        return grid

    def _marks(self, name: str, cells: Integers, normals: Floats) -> pyvista.PolyData:
        """The undeformed cell gives a mark its size, since a crack stretches its cell."""
        result, part = self.result, self.result.parts[name]
        nodes, points = part.cells[cells], in_space(result.points)
        sizes = pyvista.UnstructuredGrid(*vtk_cells(part.kind, nodes), points).compute_cell_sizes()
        moves = in_space(result.displacements[self.step])[nodes].mean(axis=1, keepdims=True)
        corners = points[nodes] + self.magnify * moves
        if part.kind in VOLUMES:
            return _discs(corners, normals, np.abs(sizes["Volume"]))
        return _strokes(corners, normals, sizes["Area"])


def _strokes(corners: Floats, normals: Floats, areas: Floats) -> pyvista.PolyData:
    """The marks of cracks in 2-D."""
    along = 0.4 * np.sqrt(areas)[:, None] * np.cross(normals, (0, 0, 1))
    ends = corners.mean(axis=1, keepdims=True) + np.stack([-along, along], axis=1)
    return pyvista.line_segments_from_points(ends.reshape(-1, 3))


def _discs(corners: Floats, normals: Floats, volumes: Floats) -> pyvista.PolyData:
    """The marks of cracks in 3-D: each as wide as its cell is in the crack's plane."""
    radii = 0.5 * np.sqrt(volumes / np.ptp(corners @ normals[..., None], axis=1)[:, 0])
    in_plane = np.linalg.svd(normals[:, None])[2][:, 1:]
    angles = np.linspace(0, 2 * np.pi, _DISC_CORNERS, endpoint=False)
    spokes = np.column_stack([np.cos(angles), np.sin(angles)]) @ in_plane
    rims = corners.mean(axis=1, keepdims=True) + radii[:, None, None] * spokes
    faces: np.ndarray = np.arange(len(rims) * _DISC_CORNERS).reshape(-1, _DISC_CORNERS)
    return pyvista.PolyData.from_regular_faces(rims.reshape(-1, 3), faces)
