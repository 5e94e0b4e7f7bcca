"""A pair in 3D. One pitch of each gear is sent; the browser repeats it and turns it with the slider."""

from typing import Any

import numpy as np

from dashapp.figures.solid import LIGHTING, METALS, surface_trace
from dashapp.figures.theme import Figure, Theme, Trace, figure, numbers, space_axis
from engine.arrays import Array
from engine.results.scene import PairScene
from engine.solids.patches import Surface

_FLAT = LIGHTING | {"ambient": 1, "diffuse": 0}
_MARKS = {"outline": ("Hertz", "#ff9800"), "edge": ("Edge contact", "#e00000")}


def scene_data(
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


def still_figure(scene: dict[str, Any]) -> Figure:
    """Whole gears at the middle phase, from `scene_data`, for use outside the dashboard."""
    traces = []
    for trace in scene["figure"]["data"]:
        gear, size = scene["gears"][trace["meta"]], len(trace["x"])
        count, (origin, *axes) = gear["count"], np.array(gear["frame"])
        turns = gear["turns"][len(gear["turns"]) // 2] + 2 * np.pi * np.arange(count) / count
        turned = (np.exp(1j * turns)[:, None] * (np.array(trace["x"]) + 1j * np.array(trace["y"]))).ravel()
        points = origin[:, None] + np.transpose(axes) @ [turned.real, turned.imag, np.tile(trace["z"], count)]
        whole = dict(zip("xyz", numbers(points), strict=True))
        whole |= {key: np.add.outer(size * np.arange(count), trace[key]).ravel().tolist() for key in "ijk"}
        traces.append(trace | whole | ({"intensity": trace["intensity"] * count} if "intensity" in trace else {}))
    return {"data": traces, "layout": scene["figure"]["layout"]}
