"""The sized Novikov pair in 3D."""

from typing import Any

import numpy as np

from dashapp.figures.scene import scene_data
from dashapp.figures.theme import Theme
from engine import novikov
from engine.novikov.capacity import scene as novikov_scenes


def novikov_scene(result: novikov.NovikovResult, theme: Theme) -> dict[str, Any]:
    camera = {"eye": {"x": -0.55, "y": -1.25, "z": 0.7}, "center": {"x": 0, "y": 0, "z": -0.2}}
    return scene_data(novikov_scenes.pair_scene(result.sizes.chosen), theme, np.ones((3, 1)), camera, {})
