"""The rounding error of a mesh's points in each file format."""

import numpy as np

from engine.arrays import Array
from engine.solids.body import Part, ToothedBody

SINGLE_PRECISION = (".stl", ".glb")
OBJ_DIGITS = 7
# A margin for extremes that lie between the sampled points.
_BULGE = 1.001


def coordinate_resolution(part: Part, suffix: str) -> float:
    """The largest distance between neighboring points that the format can represent, in mm."""
    if suffix not in SINGLE_PRECISION:
        return float(np.sqrt(3) * 10.0**-OBJ_DIGITS)
    return max(float(np.linalg.norm(np.spacing((_BULGE * _reach(body)).astype(np.float32)))) for body in part.bodies)


def _reach(body: ToothedBody) -> Array:
    """The largest size of x, y and z, found without a mesh."""
    along, up = np.linspace(0.0, 1.0, 257), np.linspace(0.0, 1.0, 9)
    points = np.concatenate([face.grid(along, up).reshape(3, -1) for face in body.faces()], axis=1)
    rotation, origin = body.pose[:3, :3], body.pose[:3, 3:]
    if body.form == "tooth":
        return np.asarray(np.abs(rotation @ points + origin).max(1))
    radius, axial = np.column_stack([[np.hypot(*points[:2]), points[2]], *body.contour])
    across = np.hypot(rotation[:, :1], rotation[:, 1:2])
    return np.asarray((np.abs(origin + rotation[:, 2:] * axial) + across * radius).max(1))
