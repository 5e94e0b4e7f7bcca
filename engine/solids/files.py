"""Meshes as files, in mm."""

from typing import Any

import numpy as np

from engine.arrays import norm
from engine.errors import refusal
from engine.solids.body import Part
from engine.solids.mesh import Mesh, mesh_part

MESH_SUFFIXES = (".stl", ".obj", ".3mf", ".glb")
_SINGLE_PRECISION = (".stl", ".glb")
# Shares of the tolerance: what the sampling leaves for rounding, and the most that rounding may take.
_SPARE_SHARE, _ROUNDING_SHARE = 0.12, 0.6
_OBJ_DIGITS = 7


def mesh_bytes(part: Part, suffix: str, tolerance: float) -> bytes:
    """Each mesh is a named object, except in STL, which has no names. Raises DesignError."""
    # Imported late: it takes longer than meshing a pair.
    import trimesh

    meshes = mesh_part(part, tolerance)
    rounding = max(_last_digit(mesh, suffix) for mesh in meshes) / 2
    if _SPARE_SHARE < rounding / tolerance <= _ROUNDING_SHARE:
        meshes = mesh_part(part, tolerance - rounding)
    for mesh in meshes:
        _check_precision(mesh, suffix, tolerance)
    bodies: Any = {mesh.name: trimesh.Trimesh(mesh.points.T, mesh.triangles.T, process=False) for mesh in meshes}
    whole: Any = trimesh.util.concatenate(list(bodies.values())) if suffix == ".stl" else trimesh.Scene(bodies)
    options = {"digits": _OBJ_DIGITS, "include_normals": False, "header": "Flankwise, mm"} if suffix == ".obj" else {}
    content = whole.export(file_type=suffix[1:], **options)
    return content.encode() if isinstance(content, str) else bytes(content)


def _last_digit(mesh: Mesh, suffix: str) -> float:
    """The longest step between two points that a file can hold."""
    if suffix in _SINGLE_PRECISION:
        return float(np.linalg.norm(np.spacing(np.abs(mesh.points).max(1).astype(np.float32))))
    return float(np.sqrt(3) * 10.0**-_OBJ_DIGITS)


def _check_precision(mesh: Mesh, suffix: str, tolerance: float) -> None:
    """A file whose numbers cannot hold the tolerance, or would weld two vertices, must not be written."""
    step, is_single = _last_digit(mesh, suffix), suffix in _SINGLE_PRECISION
    advice = " Write .obj or .3mf, which keep more digits." * is_single
    if step / 2 > _ROUNDING_SHARE * tolerance:
        text = f"At this size, {suffix} rounds the points by {500 * step:.2g} µm, too much for the tolerance."
        raise refusal(text + advice, "solids.tolerance", value=1000 * tolerance)
    a, b, c = mesh.points[:, mesh.triangles].swapaxes(0, 1)
    if min(norm(a - b).min(), norm(b - c).min(), norm(c - a).min()) <= step:
        text = f"The {mesh.name} has a tip, a root land or a fillet that is too narrow for the digits of {suffix}."
        raise refusal(text + advice)
