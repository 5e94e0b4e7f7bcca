"""Closed meshes in 3D."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from dashapp.figures.theme import Figure, Theme, Trace, figure, numbers, space_axis
from engine.solids.mesh import TriangleMesh
from engine.solids.patches import Surface

METALS = ("#a9c1dc", "#d3c3ad")
# Without the two epsilons Plotly takes small triangles for degenerate ones, and draws them dark.
LIGHTING = {"ambient": 0.55, "diffuse": 0.6, "specular": 0.15, "vertexnormalsepsilon": 0, "facenormalsepsilon": 0}


def surface_trace(surface: Surface, name: str) -> Trace:
    coordinates = dict(zip("xyz", numbers(surface.points), strict=True))
    corners = dict(zip("ijk", surface.triangles.tolist(), strict=True))
    return {"type": "mesh3d", "name": name, "lighting": LIGHTING} | coordinates | corners


def mesh_trace(surface: Surface, name: str) -> Trace:
    """Each triangle is shaded by itself, since a closed mesh shares its vertices across sharp edges."""
    return surface_trace(surface, name) | {
        "flatshading": True,
        "hoverinfo": "skip",
    }


def solid_layout(meshes: Sequence[TriangleMesh], theme: Theme, from_below: bool) -> dict[str, Any]:
    points = np.concatenate([mesh.points for mesh in meshes], axis=1)
    sides, up = np.ptp(points, axis=1), -1 if from_below else 1
    scene = {f"{name}axis": space_axis(theme, f"{name}, mm", nticks=4) for name in "xyz"} | {
        "aspectmode": "manual",
        "aspectratio": dict(zip("xyz", (1.3 * sides / sides.max()).tolist(), strict=True)),
        "camera": {
            "eye": {"x": 0.6, "y": -1.65, "z": 1.3 * up},
            "center": {"x": 0, "y": 0, "z": -0.15 * up},
            "up": {"x": 0, "y": 0, "z": up},
        },
        "dragmode": "orbit",
    }
    return {"scene": scene, "margin": {"l": 0, "r": 0, "t": 0, "b": 0}}


def solids_figure(meshes: Sequence[TriangleMesh], theme: Theme, from_below: bool) -> Figure:
    traces = [mesh_trace(mesh, mesh.name) | {"color": color} for mesh, color in zip(meshes, METALS, strict=False)]
    return figure(theme, traces, **solid_layout(meshes, theme, from_below))
