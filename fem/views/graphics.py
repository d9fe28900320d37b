"""Whether this machine can draw."""

import functools
import os
import subprocess
import sys

from meshes import ModelError

_PROBE = "import pyvista; pyvista.Plotter(off_screen=True, window_size=[8, 8]).screenshot()"


def in_notebook() -> bool:
    return "ipykernel" in sys.modules


def has_display() -> bool:
    return sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY")))


def require_graphics() -> None:
    """VTK ends the process when it finds no OpenGL, so a child process tries first."""
    if sys.platform == "linux" and not _can_render():
        raise ModelError(
            "drawing needs OpenGL; on Debian or Ubuntu install libegl1, libegl-mesa0 and "
            "libgl1-mesa-dri. A VTU export needs none"
        )


@functools.cache
def _can_render() -> bool:
    probe = subprocess.run([sys.executable, "-c", _PROBE], capture_output=True, check=False)
    return probe.returncode == 0
