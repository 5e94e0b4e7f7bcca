"""Meshes as files: in mm, except glTF, which is in meters by definition."""

from typing import Any

import numpy as np

from engine.arrays import norm
from engine.inputs.errors import refusal
from engine.solids.body import Part
from engine.solids.mesh import TriangleMesh, build_meshes
from engine.solids.planning import plan_meshes
from engine.solids.precision import OBJ_DIGITS, SINGLE_PRECISION, coordinate_resolution

MESH_SUFFIXES = (".stl", ".obj", ".3mf", ".glb")
# From mm with +z up to glTF's meters with +Y up.
_TO_GLTF = np.array([[1e-3, 0, 0, 0], [0, 0, 1e-3, 0], [0, -1e-3, 0, 0], [0, 0, 0, 1]])
_GLTF_ROOT = "Flankwise"


def mesh_bytes(part: Part, suffix: str, tolerance: float) -> bytes:
    """Each mesh is a named object, except in STL, which has no names. Raises DesignError."""
    meshes, step = build_meshes(plan_meshes(part, tolerance, suffix)), coordinate_resolution(part, suffix)
    for mesh in meshes:
        _check_edges(mesh, suffix, step)
    options = {"digits": OBJ_DIGITS, "include_normals": False, "header": "Flankwise, mm"} if suffix == ".obj" else {}
    content = _whole(meshes, suffix).export(file_type=suffix[1:], **options)
    return content.encode() if isinstance(content, str) else bytes(content)


def _whole(meshes: list[TriangleMesh], suffix: str) -> Any:
    # Imported late: it takes longer than meshing a pair.
    import trimesh

    bodies: Any = {mesh.name: trimesh.Trimesh(mesh.points.T, mesh.triangles.T, process=False) for mesh in meshes}
    if suffix == ".stl":
        return trimesh.util.concatenate(list(bodies.values()))
    if suffix != ".glb":
        return trimesh.Scene(bodies)
    # One node scales and turns them all, so that the vertices are rounded only once.
    scene: Any = trimesh.Scene()
    scene.graph.update(_GLTF_ROOT, matrix=_TO_GLTF)
    for name, body in bodies.items():
        scene.add_geometry(body, node_name=name, geom_name=name, parent_node_name=_GLTF_ROOT)
    return scene


def _check_edges(mesh: TriangleMesh, suffix: str, step: float) -> None:
    """A file whose numbers would weld two vertices must not be written."""
    corners = mesh.triangles
    if min(norm(mesh.points[:, corners[side]] - mesh.points[:, corners[side - 1]]).min() for side in range(3)) <= step:
        text = f"The {mesh.name} has a tip, a root land or a fillet that is too narrow for the digits of {suffix}."
        raise refusal(text + " Write .obj or .3mf, which keep more digits." * (suffix in SINGLE_PRECISION))
