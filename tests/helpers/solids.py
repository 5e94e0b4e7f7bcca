"""Reads exported solids back, and measures them against flanks that are written out here anew."""

import io
import tempfile
from pathlib import Path

import numpy as np
import trimesh

import engine
from tests.helpers.designs import pair


def any_pair(seed):
    """The seed's first pair that can exist: any shaft angle, 6 to 120 teeth, every other one with bores."""
    rng = np.random.default_rng(seed)
    while True:
        teeth, shaft_angle = np.exp(rng.uniform(*np.log([6, 120.5]), 2)).astype(int).tolist(), rng.uniform(10, 170)
        module, sigma = float(np.exp(rng.uniform(np.log(0.5), np.log(14)))), np.radians(shaft_angle)
        cone = module * teeth[0] / 2 / np.sin(np.arctan2(np.sin(sigma), teeth[1] / teeth[0] + np.cos(sigma)))
        gears = {
            "shaft_angle": shaft_angle,
            "pressure_angle": rng.uniform(17, 27),
            "profile_shift": rng.uniform(0, 0.4) * np.sign(teeth[1] - teeth[0]),
            "backlash": rng.choice([0, 0.05]) * module,
            "fillet_factor": rng.choice([0, 0.2, 0.2, 0.6]),
        }
        try:
            design = pair(teeth, module, min(0.28 * cone, 9 * module), 10, gears, crowning={"paint": 0.002 * module})
            changes = {}
            for tooth in engine.bevel.describe_pair(design).geometry.teeth:
                sizes = tooth.outline.dimensions()
                if seed % 2:
                    least = min(sizes["toe_root_diameter"], sizes["heel_root_diameter"])
                    changes[f"solids.{tooth.name}.bore"] = rng.uniform(0.1, 1) * (least - 0.21 * module)
                if seed % 3 == 0:
                    changes |= {
                        f"outline.{tooth.name}.{k}": v + rng.uniform(-0.1, 0.1) * module for k, v in sizes.items()
                    }
                if seed % 5 == 0:
                    changes[f"solids.{tooth.name}.back_face"] = sizes["heel_root_axial"] + rng.uniform(0.2, 5) * module
            return engine.change_design(design, changes)
        except engine.DesignError:
            continue


def read_meshes(content, suffix):
    """Each body of a file, with its vertices welded by position: in mm, with the axes of the design."""
    scene = trimesh.load_scene(io.BytesIO(content), file_type=suffix[1:], split_objects=True, group_material=False)
    back = 1000 * np.array([[1, 0, 0], [0, 0, 1], [0, -1, 0]]) if suffix == ".glb" else np.eye(3)
    return [trimesh.Trimesh(mesh.vertices @ back, mesh.faces) for mesh in scene.dump()]


def assert_sound(mesh):
    assert mesh.is_watertight
    assert mesh.is_winding_consistent
    assert mesh.volume > 0
    assert mesh.nondegenerate_faces().all()
    # A triangle that is folded over stands against its neighbor.
    assert mesh.face_adjacency_angles.max() < np.radians(160)


def read_step(content):
    """The solids of a file."""
    from OCP.STEPControl import STEPControl_Reader
    from OCP.TopAbs import TopAbs_SOLID

    reader = STEPControl_Reader()
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "part.step").write_bytes(content)
        reader.ReadFile(f"{folder}/part.step")
    reader.TransferRoots()
    return shapes_in(reader.OneShape(), TopAbs_SOLID)


def shapes_in(shape, kind):
    from OCP.TopExp import TopExp_Explorer

    explorer, shapes = TopExp_Explorer(shape, kind), []
    while explorer.More():
        shapes.append(explorer.Current())
        explorer.Next()
    return shapes


def valid_volume(solid):
    from OCP.BRepCheck import BRepCheck_Analyzer
    from OCP.BRepGProp import BRepGProp
    from OCP.GProp import GProp_GProps

    assert BRepCheck_Analyzer(solid).IsValid()
    BRepGProp.VolumeProperties_s(solid, properties := GProp_GProps(), 1e-6)
    return properties.Mass()


def spline_points(solid, count=24, most_faces=16):
    """(n, 3): a grid on some of the B-spline faces."""
    from OCP.BRepAdaptor import BRepAdaptor_Surface
    from OCP.GeomAbs import GeomAbs_BSplineSurface
    from OCP.TopAbs import TopAbs_FACE
    from OCP.TopoDS import TopoDS

    surfaces = [BRepAdaptor_Surface(TopoDS.Face(face)) for face in shapes_in(solid, TopAbs_FACE)]
    surfaces = [surface for surface in surfaces if surface.GetType() == GeomAbs_BSplineSurface]
    shares = (np.arange(count) + 0.37) / count
    chosen = np.random.default_rng(0).permutation(len(surfaces))[:most_faces]
    points = []
    for surface in (surfaces[n] for n in chosen):
        start, end = surface.FirstUParameter(), surface.LastUParameter()
        points += [surface.Value(start + (end - start) * u, v).Coord() for u in shares for v in shares]
    return np.array(points)


def depth_in_flank(design, index, points):
    """In mm along the normal, of (n, 3) points in a bevel gear's frame; and whether each is at the flank's height."""
    geometry = engine.bevel.describe_pair(design).geometry
    gears, tooth, crowning = design.gears, geometry.teeth[index], geometry.crowning
    z, mate, sigma = gears.teeth[index], gears.teeth[1 - index], np.radians(gears.shaft_angle)
    alpha, pitch_angle = np.radians(gears.pressure_angle), np.arctan2(np.sin(sigma), mate / z + np.cos(sigma))
    base = np.arcsin(np.cos(alpha) * np.sin(pitch_angle))

    def roll(polar):
        return np.arccos(np.clip(np.cos(polar) / np.cos(base), -1, 1)) / np.sin(base)

    def azimuth(polar):
        arc = roll(polar) * np.sin(base)
        return roll(polar) - np.arctan2(np.sin(arc), np.cos(arc) * np.sin(base))

    distance, radius = np.linalg.norm(points, axis=1), np.hypot(points[:, 0], points[:, 1])
    polar, surplus = (
        np.arctan2(radius, points[:, 2]),
        (1 - 2 * index) * 2 * geometry.blank.profile_shift * np.tan(alpha),
    )
    half = (np.pi / 2 + surplus - gears.backlash / 2 / gears.outer_module) / z + azimuth(pitch_angle) - azimuth(polar)
    if index:
        corner = np.maximum(tooth.fillet(distance).top, tooth.lowest_polar)
        over, reach = polar - corner, tooth.rounding_reach(distance, corner) + 1e-99
        eased = np.where(np.abs(over) < reach, corner + (over + reach) ** 2 / (4 * reach), polar)
        half -= crowning.profile * (roll(eased) - roll(pitch_angle + crowning.offset / crowning.cone_distance)) ** 2
        lengthwise = crowning.paint * ((distance - crowning.cone_distance) / crowning.half_length) ** 2
        half -= lengthwise / (distance * np.sin(eased) + 1e-99)
    turn = np.abs((np.arctan2(points[:, 1], points[:, 0]) + np.pi / z) % (2 * np.pi / z) - np.pi / z)
    in_plane = distance * np.array([np.cos(polar - pitch_angle), np.sin(polar - pitch_angle)])
    is_beside = tooth.edges.distances(in_plane).min(0) > 0.02 * gears.outer_module
    return (half - turn) * distance * np.sin(base), is_beside
