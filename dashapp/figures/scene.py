"""A pair in 3D. One pitch of each gear is sent; the browser repeats it and turns it with the slider."""

from typing import Any

import numpy as np

from dashapp.figures.overlays import hertz_of
from dashapp.figures.solid import LIGHTING, METALS, surface_trace
from dashapp.figures.theme import COLOR_SCALE, Theme, Trace, color_bar, figure, numbers, space_axis
from engine import bevel, novikov
from engine.arrays import Array
from engine.bevel import scene as bevel_scenes
from engine.novikov.arched import ArchedResult
from engine.novikov.arched import scene as arched_scenes
from engine.novikov.capacity import scene as novikov_scenes
from engine.scene import PairScene
from engine.solids.patches import Surface

_FLAT = LIGHTING | {"ambient": 1, "diffuse": 0}
_MARKS = {"outline": ("Hertz", "#ff9800"), "edge": ("An edge carries", "#e00000")}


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
    return _scene_data(
        bevel_scenes.pair_scene(result, hertz_of(result) if with_hertz else None), theme, upright, camera, layout
    )


def novikov_scene(result: novikov.NovikovResult, theme: Theme) -> dict[str, Any]:
    camera = {"eye": {"x": -0.55, "y": -1.25, "z": 0.7}, "center": {"x": 0, "y": 0, "z": -0.2}}
    return _scene_data(novikov_scenes.pair_scene(result.sizes.chosen), theme, np.ones((3, 1)), camera, {})


def arched_scene(result: ArchedResult, theme: Theme) -> dict[str, Any]:
    camera = {"eye": {"x": -0.75, "y": -1.2, "z": 0.45}, "center": {"x": -0.1, "y": 0, "z": -0.1}}
    return _scene_data(arched_scenes.pair_scene(result), theme, np.ones((3, 1)), camera, {})


def _scene_data(
    pair: PairScene, theme: Theme, signs: Array, camera: dict[str, Any], layout: dict[str, Any]
) -> dict[str, Any]:
    """A figure whose traces hold one pitch, and the motion that `assets/10-app/scene.js` gives them."""
    traces = []
    for gear, metal in zip(pair.gears, METALS, strict=True):
        traces.append(_mesh(gear.sector, gear.name, gear.name.title()) | {"color": metal, "hoverinfo": "skip"})
        if gear.pattern:
            traces.append(
                _mesh(gear.pattern, gear.name, f"{gear.name.title()} pattern")
                | {"intensity": numbers(gear.pressure, 0), "coloraxis": "coloraxis"}
                | {
                    "hovertemplate": "%{intensity:.0f} MPa<extra></extra>",
                    "lighting": _FLAT,
                }
            )
        for key, mark in gear.marks.items():
            name, color = _MARKS[key]
            look = {"color": color, "lighting": _FLAT, "hoverinfo": "name", "legendgroup": name}
            traces.append(_mesh(mark, gear.name, name) | look | {"showlegend": all(t["name"] != name for t in traces)})
    low, high = _bounds(pair, signs)
    sides = (high - low) / (high - low).max()
    scene: dict[str, Any] = {
        f"{name}axis": space_axis(theme, f"{name}, mm", range=[low[index], high[index]])
        for index, name in enumerate("xyz")
    }
    scene |= {
        "aspectmode": "manual",
        "aspectratio": dict(zip("xyz", (1.5 * sides).tolist(), strict=True)),
        "camera": camera,
    }
    return {
        "figure": figure(theme, traces, scene=scene, margin={"l": 0, "r": 0, "t": 0, "b": 0}, **layout),
        "phases": numbers(np.degrees(pair.phases)),
        "pitch": 360 / pair.gears[0].count,
        "tracks": [{"phases": numbers(np.degrees(t.phases)), "points": numbers(signs * t.points)} for t in pair.tracks],
        "gears": {
            gear.name: {
                "count": gear.count,
                "turns": numbers(gear.turns, 7),
                "frame": numbers(
                    (signs * np.hstack([gear.shaft.origin, gear.shaft.x, gear.shaft.y, gear.shaft.axis])).T, 9
                ),
            }
            for gear in pair.gears
        },
    }


def _mesh(surface: Surface, gear: str, name: str) -> Trace:
    return surface_trace(surface, name) | {"meta": gear}


def _bounds(pair: PairScene, signs: Array) -> tuple[Any, Any]:
    """A box that holds both gears at any turn, so that the view stands still while they move."""
    turns = np.linspace(0.0, 2 * np.pi, 25)
    points = [gear.shaft.to_world(gear.sector.points, turn) for gear in pair.gears for turn in turns]
    everything = signs * np.concatenate(points, axis=1)
    room = 0.02 * np.ptp(everything, axis=1).max()
    return everything.min(1) - room, everything.max(1) + room
