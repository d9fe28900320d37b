from unittest.mock import MagicMock

import numpy as np
import pytest

from fem.views.camera import frame, read_direction


@pytest.mark.parametrize("corner", [(3000, 300, 150), (100, 400, 100)])
def test_a_window_fits_a_small_screen(corner):
    plotter = MagicMock(off_screen=False)
    plotter.render_window.GetScreenSize.return_value = (1366, 768)
    frame(plotter, np.array([(0, 0, 0), corner], float), read_direction("front"), (260, 400))
    width, height = plotter.window_size
    assert 700 < width <= 1366
    assert 400 <= height < 768
