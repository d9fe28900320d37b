"""A picture of one field of a result, which can be changed, shown or saved."""

import io
import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Self

import numpy as np
import pyvista
from numpy.typing import ArrayLike
from PIL import Image

from fem.arrays import Floats
from fem.results.data import ResultData, Step
from fem.results.parts import Names, body_size, extent, select
from fem.results.scalars import require_scalar, scalar_names
from fem.views import graphics
from fem.views.camera import frame, read_direction
from fem.views.controls import Controls
from fem.views.cuts import CutOption, read_cuts
from fem.views.drawing import Limits, draw
from fem.views.scene import SHOWN, Scene
from meshes import ModelError
from meshes.atomic import replacing

_DEFORMATION = 0.04  # of the body's size, unless a magnification is given


class View:
    """A picture of `field` at `step` of a `result`, on the deformed body.

    Args:
        magnify: The factor on displacements. By default the largest is 4 % of the body's size.
        parts, hide: The parts to show and to leave out, as names or patterns.
        cut: "x<100" keeps one side of a plane (mm), and "x=100" the plane alone. It may be a list.
        cracks: Whether to mark the cracks. By default they are, for the field "crack_width".
        limits: The values at the ends of the colour scale.
        camera: A side, such as "front" or "below", or a direction toward the eye.
        edges: Whether to draw the cells' edges.
        controls: Whether to add boxes and sliders. By default only a window has them.

    `plotter` is PyVista's, and `actors` are on it, by the name of their part.
    """

    def __init__(
        self,
        result: ResultData,
        field: str | None = None,
        step: Step = "last",
        *,
        magnify: float | None = None,
        parts: Names | None = None,
        hide: Names = (),
        cut: str | Sequence[CutOption] = (),
        cracks: bool | None = None,
        limits: Limits | None = None,
        camera: str | ArrayLike | None = None,
        edges: bool = True,
        controls: bool | None = None,
    ) -> None:
        field = field or _default_field(result)
        require_scalar(result, field)
        if magnify is not None and not 0 <= magnify < math.inf:
            raise ModelError(f"magnify: must be zero or more, and finite, got {magnify}")
        if limits is not None and not (
            len(limits) == 2 and -math.inf < limits[0] < limits[1] < math.inf
        ):
            raise ModelError(f"limits: expected a lower and a higher number, got {limits}")
        number, hidden = result.step_number(step), select(result, hide, "hide")
        self.scene = Scene(
            result,
            field,
            number,
            _magnification(result, number) if magnify is None else magnify,
            [
                name
                for name in select(result, "*" if parts is None else parts)
                if name not in hidden
            ],
            read_cuts(cut, result.dimension),
            field == "crack_width" if cracks is None else cracks,
        )
        self._points = _points_to_frame(self.scene)
        side = "below" if result.dimension == 3 else "front"
        self._toward_eye = read_direction(side if camera is None else camera)
        self._limits, self._edges, self._wants_controls = limits, edges, controls
        self._plotter: pyvista.Plotter | None = None
        self.actors: dict[str, pyvista.Actor] = {}
        self.controls: Controls | None = None

    @property
    def plotter(self) -> pyvista.Plotter:
        return self._opened(window=graphics.has_display() and not graphics.in_notebook())

    def set_step(self, step: Step) -> None:
        self._change(step=self.scene.result.step_number(step))

    def set_visible(self, parts: Names, visible: bool = True) -> None:
        named, shown = set(select(self.scene.result, parts)), set(self.scene.parts)
        shown = shown | named if visible else shown - named
        self._change(parts=[name for name in self.scene.result.parts if name in shown])

    def move_cut(self, level: float) -> None:
        """Move the first cut, to where a point's distance along its normal is `level`."""
        first, *others = self.scene.cuts
        self._change(cuts=[replace(first, level=level), *others])

    def show(self) -> None:
        """Open a window until it is closed; in a notebook, put the picture under the cell."""
        if graphics.in_notebook():
            from IPython.display import display

            display({"image/png": self._repr_png_()}, raw=True)
        elif graphics.has_display():
            self.plotter.show()
        else:
            raise ModelError("there is no display for a window; ask for a screenshot instead")

    def screenshot(self, path: str | Path) -> None:
        if Path(path).suffix.lower() != ".png":
            raise ModelError(f"{path}: a screenshot's name must end in .png")
        with replacing(Path(path)) as draft:
            draft.write_bytes(self._repr_png_())

    def close(self) -> None:
        if self._plotter is not None:
            self._plotter.close()
        self._plotter, self.actors, self.controls = None, {}, None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _repr_png_(self) -> bytes:
        plotter, picture = self._opened(window=False), io.BytesIO()
        plotter.render()
        Image.fromarray(np.asarray(plotter.screenshot(return_img=True))).save(picture, "png")
        return picture.getvalue()

    def _opened(self, window: bool) -> pyvista.Plotter:
        if self._plotter is None:
            graphics.require_graphics()
            # With no display VTK warns of that before it turns to drawing without one.
            with pyvista.vtk_verbosity("error"):
                plotter = self._plotter = pyvista.Plotter(off_screen=not window, title="debond")
            if window if self._wants_controls is None else self._wants_controls:
                self.controls = Controls(self)
            self._redraw(plotter)
            room = self.controls.size if self.controls else (0, 0)
            frame(plotter, self._points, self._toward_eye, room)
            if self.controls:
                self.controls.add_to(plotter)
            if self.scene.result.dimension == 3:
                corner = 120 / np.array(plotter.window_size)
                plotter.add_axes(color="black", viewport=(0, 0, *corner))
        return self._plotter

    def _change(self, **changes: Any) -> None:
        self.scene = replace(self.scene, **changes)
        if self._plotter is not None:
            self._redraw(self._plotter)
            self._plotter.reset_camera_clipping_range()
            self._plotter.render()

    def _redraw(self, plotter: pyvista.Plotter) -> None:
        scene = self.scene
        for actor in self.actors.values():
            plotter.remove_actor(actor, reset_camera=False, render=False)
        self.actors = draw(plotter, scene, self._limits, self._edges)
        last = len(scene.result.displacements) - 1
        caption = f"step {scene.step} of {last}, displacements x {scene.magnify:g}"
        plotter.add_text(caption, font_size=10, color="black", name="caption", render=False)


def _default_field(result: ResultData) -> str:
    if "crack_width" in scalar_names(result):
        return "crack_width"
    largest = np.abs(result.displacements[-1]).max(axis=0).argmax()
    return f"displacement_{'xyz'[largest] if result.dimension == 3 else 'y'}"


def _points_to_frame(scene: Scene) -> Floats:
    if not scene.parts:
        raise ModelError("hide: leaves nothing to draw")
    if not (bodies := scene.bodies()):
        raise ModelError(f"cut: leaves nothing to draw; {extent(scene.result, scene.parts)}")
    if not any(SHOWN in body.array_names for body in bodies.values()):
        raise ModelError(f"field: {scene.field} is in none of the parts left: {', '.join(bodies)}")
    return np.vstack([body.points for body in bodies.values()])


def _magnification(result: ResultData, step: int) -> float:
    """For the unloaded body it is that of the last step, which the slider may go to."""
    largest = np.abs(result.displacements[step or -1]).max()
    return float(f"{_DEFORMATION * body_size(result.points) / largest:.1g}") if largest else 1.0
