"""A bevel pair in 3D, with its pattern."""

from typing import Any

import numpy as np

from dashapp.figures.scene import scene_data
from dashapp.figures.theme import COLOR_SCALE, Theme, color_bar
from dashapp.kinds.bevel.figures.overlays import hertz_of
from engine import bevel
from engine.bevel.solids import scene as bevel_scenes


def bevel_scene(result: bevel.BevelContact, theme: Theme, with_hertz: bool = False) -> dict[str, Any]:
    camera = {"eye": {"x": -0.7, "y": 1.8, "z": 1.0}, "center": {"x": 0, "y": 0, "z": -0.2}}
    colors = {
        "colorscale": COLOR_SCALE,
        "cmin": 0,
        "cmax": result.loading.max_pressure,
        "colorbar": color_bar("Pressure, MPa") | {"len": 0.3, "y": 0.9},
    }
    # The wheel's teeth face the apex, so the view is turned over to have them on top.
    upright = np.array([[1.0], [-1.0], [-1.0]])
    layout = {"coloraxis": colors, "meta": {"columns": ["Pressure, MPa"]}, "legend": {"x": 0, "y": 1}}
    return scene_data(
        bevel_scenes.pair_scene(result, hertz_of(result) if with_hertz else None), theme, upright, camera, layout
    )
