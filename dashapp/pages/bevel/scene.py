"""The pair in 3D, with the loaded pattern on its flanks."""

from typing import Any

from dash import Output

from dashapp.kinds.bevel.figures.scene import bevel_scene
from dashapp.kinds.bevel.workspace import BEVEL
from dashapp.pages.bevel._shared import MODEL
from dashapp.panels.page import View, draws, results_grid
from dashapp.panels.scene import scene_card
from dashapp.panels.widgets import register_page
from engine.bevel import BevelContact

register_page(__name__, "/bevel/3d", "3D", order=5, kind="bevel")

layout = results_grid(
    *scene_card("scene", "pair-3d", "The pair in mesh", "Teeth are drawn coarsely.", "full"), two_models=True
)


@draws(BEVEL, [Output("scene-data", "data")], MODEL)
def draw(view: View[BevelContact], model: str) -> list[Any]:
    return [bevel_scene(view.result, view.theme, model == "both")]
