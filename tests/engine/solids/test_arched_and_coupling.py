"""The solids of arched gears and of couplings."""

import numpy as np
import pytest
from pytest import approx
from scipy.spatial import KDTree

import engine
from dashapp.export import export
from engine.designs.kinds import solid_part
from engine.solids.files import MESH_SUFFIXES
from engine.solids.mesh import mesh_part, sample_part
from tests.helpers.designs import arched, coupling
from tests.helpers.solids import assert_sound, read_meshes, read_step, spline_points, valid_volume
from tests.reference_models.coupling import gap, least_gap

SMALL = {"teeth": [14, 17], "face_width": 50, "cycloid_parameter": 12}
CASES = {
    "arched pinion": (arched(gears=SMALL, solids={"pinion.bore": 20}), "pinion"),
    "arched wheel": (arched(gears=SMALL), "wheel"),
    "herringbone": (arched(gears=SMALL | {"trace": "herringbone"}), "pinion"),
    "helical tooth": (arched(gears=SMALL | {"trace": "helical"}), "wheel-tooth"),
    "hub": (coupling(solids={"hub.bore": 250}), "hub"),
    "hub, few teeth": (coupling(gears={"teeth": 30, "face_width": 60}), "hub"),
    "hub, wide": (coupling(gears={"teeth": 30, "face_width": 120}, hub={"design_misalignment": 5}), "hub-tooth"),
    "hub, paper's": (coupling(gears={"teeth": 35}, hub={"flank": "paper"}), "hub"),
    "hub, crowned": (coupling(gears={"teeth": 28, "backlash": 1}, hub={"flank": "crown"}), "hub-tooth"),
    "sleeve": (coupling(), "sleeve"),
    "sleeve, 30°": (
        coupling(gears={"teeth": 24, "pressure_angle": 30, "face_width": 40}, hub={"design_misalignment": 1}),
        "sleeve",
    ),
    "sleeve tooth": (coupling(), "sleeve-tooth"),
}


@pytest.mark.parametrize("name", CASES)
def test_every_format_is_closed_and_they_agree(name):
    design, part = CASES[name]
    coarse = engine.change_design(design, {"solids.tolerance": 40})
    for suffix in MESH_SUFFIXES:
        (mesh,) = read_meshes(export(coarse, suffix, part), suffix)
        assert_sound(mesh)
    (solid,) = read_step(export(design, ".step", part))
    assert valid_volume(solid) == approx(mesh_part(solid_part(design, part)[0], 0.002)[0].volume, rel=1e-3)


def test_the_examples_fit_the_limit_at_the_default_tolerance():
    for design in (arched(), coupling()):
        assert len(sample_part(solid_part(design, "pair")[0], 0.002)) == 2


@pytest.mark.parametrize("trace", ["cycloid", "circular", "herringbone", "helical"])
@pytest.mark.parametrize(("index", "part"), [(0, "pinion-tooth"), (1, "wheel-tooth")])
def test_arched_flanks_are_within_the_tolerance(trace, index, part):
    design = arched(gears=SMALL | {"trace": trace})
    pair, (mesh,) = engine.analyze(design).pair, read_meshes(export(design, ".stl", part), ".stl")
    x, y, z = mesh.triangles_center.T
    (radius, angle), own_radius = pair.flank(index, 20_000), np.hypot(x, y)
    curves = pair.profile.curves(pair.teeth[index])
    foot, head = (pair.module * curves[name](np.array([0.0, 1.0]))[0] for name in ("foot", "head"))
    is_active = (own_radius > foot[0]) & (own_radius < foot[1]) | (own_radius > head[0]) & (own_radius < head[1] - 0.02)
    chosen = is_active & (np.abs(z) < SMALL["face_width"] / 2 - 1e-3)
    curve, gaps = KDTree(np.array([radius * np.cos(angle), radius * np.sin(angle)]).T), []
    # The nearest point of a slanting flank lies in a neighboring section.
    for aside in np.linspace(-0.001, 0.001, 5):
        untwisted = ((x + 1j * y) * np.exp(1j * pair.turn(index, z + aside)))[chosen]
        gaps.append(np.hypot(curve.query(np.array([untwisted.real, np.abs(untwisted.imag)]).T)[0], aside))
    assert 0.0003 < np.min(gaps, axis=0).max() < 0.002


def working(hub, points):
    radius, angle, z = np.hypot(*points[:, :2].T), np.arctan2(points[:, 1], points[:, 0]), points[:, 2]
    angle = np.abs((angle + np.pi / 46) % (2 * np.pi / 46) - np.pi / 46)
    is_flank = (radius > hub.sleeve.tip_radius) & (radius < hub.tip_radius(z) - 0.05) & (np.abs(z) < 39.999)
    return radius[is_flank], angle[is_flank], z[is_flank]


def test_the_hub_keeps_its_ridge_and_just_clears_the_sleeve():
    design = coupling()
    hub, (mesh,) = engine.analyze(design).hub, read_meshes(export(design, ".stl", "hub-tooth"), ".stl")
    assert np.abs(least_gap(design, *working(hub, mesh.triangles_center), hub.tilt)).max() < 0.002
    (solid,) = read_step(export(design, ".step", "hub-tooth"))
    assert np.abs(least_gap(design, *working(hub, spline_points(solid)), hub.tilt)).max() < 0.001
    ends = mesh.vertices[mesh.face_adjacency_edges]
    on_ridge = (ends[..., 2] == 0).all(1) & (np.abs(np.hypot(ends[:, 0, 0], ends[:, 0, 1]) - 230) < 1)
    assert on_ridge.sum() >= 2
    assert mesh.face_adjacency_angles[on_ridge] == approx(2 * 0.0301, rel=0.15)


def test_the_exported_hub_lies_tilted_in_its_sleeve():
    design = coupling(mounting={"phase": 5}, solids={"tolerance": 20})
    hub, sleeve = sorted(read_meshes(export(design, ".glb", "pair"), ".glb"), key=lambda mesh: mesh.bounds[1, 0])
    for mesh, least in ((hub, 0), (sleeve, None)):
        radius, angle = np.hypot(*mesh.vertices[:, :2].T), np.arctan2(*mesh.vertices[:, 1::-1].T) - np.radians(5)
        angle = np.abs((angle + np.pi / 46) % (2 * np.pi / 46) - np.pi / 46)
        gaps = gap(design, radius, angle, 0, 0, 0)[(radius > 222.01) & (radius < 242.4)]
        assert (gaps.min() if least == 0 else gaps.max()) == approx(0, abs=1e-4)
    assert hub.bounds[1, 2] == approx(40 * np.cos(np.radians(3)) + 236.6 * np.sin(np.radians(3)), abs=0.1)
