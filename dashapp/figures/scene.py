"""The pair in 3D. One pitch of each gear is sent; the browser repeats it and turns it with the slider."""

from typing import Any

import numpy as np

from dashapp.figures.theme import COLOR_SCALE, Theme, Trace, color_bar, figure, numbers
from engine.bevel import BevelResult
from engine.bevel.scene import GearScene, pair_scene
from engine.solids.patches import Surface

# The wheel's teeth face the apex, so the view is turned over to have them on top.
_UPRIGHT = np.array([[1.0], [-1.0], [-1.0]])
_METALS = ("#a9c1dc", "#d3c3ad")
# Without the two epsilons Plotly takes small triangles for degenerate ones, and draws them dark.
_LIGHTING = {"ambient": 0.55, "diffuse": 0.6, "specular": 0.15, "vertexnormalsepsilon": 0, "facenormalsepsilon": 0}


def scene_data(result: BevelResult, theme: Theme) -> dict[str, Any]:
    """A figure whose traces hold one pitch, and the motion that `assets/10-app/scene.js` gives them."""
    gears, loading = pair_scene(result), result.loading
    traces = []
    for gear, metal in zip(gears, _METALS, strict=True):
        traces.append(_mesh(gear.sector, gear.name, gear.name.title()) | {"color": metal, "hoverinfo": "skip"})
        if loading.max_pressure > 0:
            traces.append(
                _mesh(gear.pattern, gear.name, f"{gear.name.title()} pattern")
                | {"intensity": numbers(gear.pressure, 0), "coloraxis": "coloraxis"}
                | {
                    "hovertemplate": "%{intensity:.0f} MPa<extra></extra>",
                    "lighting": _LIGHTING | {"ambient": 1, "diffuse": 0},
                }
            )
    low, high = _bounds(gears)
    sides = (high - low) / (high - low).max()
    look = {
        "showbackground": False,
        "showspikes": False,
        "zeroline": False,
        "color": theme.muted,
        "gridcolor": theme.grid,
        "nticks": 6,
    }
    scene: dict[str, Any] = {
        f"{name}axis": {"title": {"text": f"{name}, mm"}, "range": [low[index], high[index]]} | look
        for index, name in enumerate("xyz")
    }
    scene |= {
        "aspectmode": "manual",
        "aspectratio": dict(zip("xyz", (1.5 * sides).tolist(), strict=True)),
        "camera": {"eye": {"x": -0.7, "y": 1.8, "z": 1.0}, "center": {"x": 0, "y": 0, "z": -0.2}},
    }
    colors = {
        "colorscale": COLOR_SCALE,
        "cmin": 0,
        "cmax": loading.max_pressure,
        "colorbar": color_bar("Pressure, MPa") | {"len": 0.3, "y": 0.9},
    }
    margin = {"l": 0, "r": 0, "t": 0, "b": 0}
    return {
        "figure": figure(
            theme,
            traces,
            scene=scene,
            coloraxis=colors,
            margin=margin,
            meta={"columns": ["Pressure, MPa"]},
        ),
        "phases": numbers(np.degrees(loading.phases)),
        "pitch": float(np.degrees(result.baxter.pitch)),
        "contact": numbers(_UPRIGHT * loading.points),
        "onFlank": loading.on_flank.tolist(),
        "gears": {
            gear.name: {
                "count": gear.count,
                "turns": numbers(gear.turns, 7),
                "frame": numbers(
                    (_UPRIGHT * np.hstack([gear.shaft.origin, gear.shaft.x, gear.shaft.y, gear.shaft.axis])).T, 9
                ),
            }
            for gear in gears
        },
    }


def _mesh(surface: Surface, gear: str, name: str) -> Trace:
    coordinates = dict(zip("xyz", numbers(surface.points), strict=True))
    corners = dict(zip("ijk", surface.triangles.tolist(), strict=True))
    return {"type": "mesh3d", "name": name, "meta": gear, "lighting": _LIGHTING} | coordinates | corners


def _bounds(gears: tuple[GearScene, GearScene]) -> tuple[Any, Any]:
    """A box that holds both gears at any turn, so that the view stands still while they move."""
    turns = np.linspace(0.0, 2 * np.pi, 25)
    points = [gear.shaft.to_world(gear.sector.points, turn) for gear in gears for turn in turns]
    everything = _UPRIGHT * np.concatenate(points, axis=1)
    room = 0.02 * np.ptp(everything, axis=1).max()
    return everything.min(1) - room, everything.max(1) + room
