"""Exported meshes, written and read back."""

import csv
import math

import numpy as np
import pytest
from pytest import approx

import engine
from dashapp.export import export
from engine.designs.kinds import KINDS, solid_part
from engine.inputs.fields import slots
from engine.solids.files import MESH_SUFFIXES
from engine.solids.mesh import mesh_part, sample_part
from tests.helpers.designs import EXAMPLE, example, novikov_pair, pair
from tests.helpers.solids import any_pair, assert_sound, depth_in_flank, read_meshes


def exported(design, part, suffix=".stl", tolerance=None):
    design = engine.change_design(design, {"solids.tolerance": tolerance}) if tolerance else design
    return read_meshes(export(design, suffix, part), suffix)


@pytest.mark.parametrize("seed", range(100))
def test_any_pair_gives_sound_meshes_within_the_tolerance(seed):
    design = any_pair(seed)
    # Every tenth at the default. The rest are coarser, which is quicker and harder to keep sound.
    tolerance = 2 if seed % 10 == 1 else 6 * design.gears.outer_module
    for index, gear in enumerate(("pinion", "wheel")):
        (mesh,) = exported(design, gear, MESH_SUFFIXES[seed // 2 % 4 * (seed % 5 == 0)], tolerance)
        assert_sound(mesh)
        assert mesh.euler_number == (0 if seed % 2 else 2)
        depth, is_flank = depth_in_flank(design, index, mesh.triangles_center)
        assert is_flank.sum() > 4 * design.gears.teeth[index]
        assert 1000 * np.abs(depth[is_flank]).max() <= tolerance


@pytest.mark.parametrize("tolerance", [0.2, 2, 20])
def test_the_crowning_survives_anywhere_on_a_triangle(tolerance):
    (mesh,) = exported(EXAMPLE, "wheel-tooth", tolerance=tolerance)
    weights = np.random.default_rng(0).dirichlet([1, 1, 1], 12)
    depth, is_flank = depth_in_flank(EXAMPLE, 1, (weights @ mesh.triangles).reshape(-1, 3))
    assert tolerance / 10 < 1000 * np.abs(depth[is_flank]).max() <= tolerance
    uncrowned = example(crowning={"profile": 0, "paint": 0.0001})
    assert 1000 * depth_in_flank(uncrowned, 1, mesh.triangles_center)[0].max() > 50


@pytest.mark.parametrize("suffix", MESH_SUFFIXES)
def test_every_format_holds_the_pair_in_millimeters(suffix):
    meshes = exported(EXAMPLE, "pair", suffix, 20)
    for mesh in meshes:
        assert_sound(mesh)
    points = np.concatenate([mesh.vertices for mesh in meshes])
    assert np.ptp(points[:, 1]) == approx(152.6833, abs=0.5)
    assert sum(mesh.volume for mesh in meshes) == approx(
        sum(exported(EXAMPLE, g)[0].volume for g in ("pinion", "wheel")), rel=1e-3
    )


@pytest.mark.parametrize(
    ("design", "part"),
    [
        *((EXAMPLE, part) for part in KINDS["bevel"].parts),
        *((pair([20, 40], 3, 12, 10, {"shaft_angle": 120}), part) for part in ("wheel", "wheel-die", "wheel-preform")),
        *((novikov_pair(solids={"wheel": {"bore": 40}}), part) for part in KINDS["novikov"].parts),
    ],
    ids=lambda value: value if isinstance(value, str) else value.kind,
)
def test_every_part_is_sound_and_has_the_triangles_that_were_foretold(design, part):
    (mesh,) = exported(design, part, tolerance=20)
    assert_sound(mesh)
    assert len(mesh.faces) == sum(each.triangles for each in sample_part(solid_part(design, part)[0], 0.02))


def test_a_bore_and_a_back_face_have_their_sizes():
    (plain,) = exported(example(solids={"pinion.back_face": 100}), "pinion")
    (bored,) = exported(example(solids={"pinion.back_face": 100, "pinion.bore": 30}), "pinion")
    radii = np.hypot(*bored.vertices[:, :2].T)
    assert [radii.min(), radii.max(), bored.bounds[1, 2]] == approx([15, 87.522 / 2, 100], abs=1e-3)
    assert plain.volume - bored.volume == approx(math.pi * 15**2 * np.ptp(bored.vertices[radii < 15.01, 2]), rel=1e-3)


def test_the_die_is_the_cavity_of_the_gear():
    (die,) = exported(EXAMPLE, "wheel-die")
    depth, is_flank = depth_in_flank(EXAMPLE, 1, die.triangles_center)
    assert np.abs(depth[is_flank]).max() < 0.002
    outside = depth_in_flank(EXAMPLE, 1, die.triangles_center + 0.05 * die.face_normals)[0]
    assert outside[is_flank] == approx(0.05, abs=0.004)


def test_novikov_flanks_are_within_the_tolerance():
    from scipy.spatial import KDTree

    design = novikov_pair()
    size = engine.analyze(design).sizes.chosen
    for index, gear in enumerate(("pinion", "wheel")):
        x, y, z = exported(design, f"{gear}-tooth")[0].triangles_center.T
        radius, angle = size.pair.mesh.flanks(20_000)[index] * [[size.transverse_module], [1]]
        twist = (1 - 2 * index) * math.tan(size.pair.helix) / (size.transverse_module * size.pair.teeth[index] / 2)
        own_radius, own_angle = np.hypot(x, y), np.abs(np.angle((x + 1j * y) * np.exp(-1j * twist * z)))
        pitch = size.transverse_module * size.pair.teeth[index] / 2
        is_foot, is_head = (own_radius > radius[0] + 0.05) & (own_radius < pitch), own_radius > radius[-20_000]
        chosen = (is_foot | is_head & (own_radius < radius[-1] - 0.02)) & (np.abs(z) < size.width / 2 - 1e-3)
        curve = KDTree(np.array([radius * np.cos(angle), radius * np.sin(angle)]).T)
        gaps = curve.query((own_radius * np.array([np.cos(own_angle), np.sin(own_angle)])).T[chosen])[0]
        assert 0.0003 < gaps.max() < 0.002


def test_the_flank_grid_lies_on_the_flank_and_its_normals_point_out():
    rows = list(
        csv.reader(export(example(solids={"grid_sections": 7}), ".csv", "wheel").decode("utf-8-sig").splitlines())
    )
    values = np.array([row[5:] for row in rows[1:]], dtype=float)
    depth, is_flank = depth_in_flank(EXAMPLE, 1, values[:, :3])
    assert (len(values), is_flank.all()) == (2 * 7 * 5, True)
    assert depth == approx(0, abs=2e-6)
    assert depth_in_flank(EXAMPLE, 1, values[:, :3] + 0.01 * values[:, 3:])[0] == approx(-0.01, rel=0.05)
    across = np.cross(values[:, 3:], values[:, :3] / np.linalg.norm(values[:, :3], axis=1, keepdims=True))
    assert depth_in_flank(EXAMPLE, 1, values[:, :3] + 0.002 * across)[0] == approx(0, abs=4e-6)


def test_too_many_triangles_are_refused_before_any_is_built(monkeypatch):
    monkeypatch.setattr("engine.solids.mesh._Builder", None)
    with pytest.raises(engine.DesignError, match=r"solids\.tolerance = 0\.01.*limit is 5,000,000"):
        mesh_part(solid_part(EXAMPLE, "pair")[0], 1e-5)


def test_single_precision_is_refused_where_it_cannot_hold_the_tolerance():
    huge = pair([120, 120], 50, 100, 10, {"shaft_angle": 10}, solids={"tolerance": 1})
    with pytest.raises(engine.DesignError, match=r"rounds the points.*\.obj"):
        export(huge, ".stl", "pinion-tooth")
    assert_sound(exported(huge, "pinion-tooth", ".obj")[0])


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: example(solids={"pinion.bore": 48}), "solids.pinion.bore = 48: The bore cuts the pinion's root"),
        (lambda: example(solids={"wheel.back_face": 30}), "solids.wheel.back_face = 30.*cuts"),
        (lambda: export(novikov_pair(solids={"pinion": {"bore": 500}}), ".stl"), "bore cuts the pinion's root"),
        (lambda: export(novikov_pair(solids={"backlash": 19}), ".stl"), "solids.backlash = 19.*pointed"),
        (lambda: export(EXAMPLE, ".stl", "hub"), "--part.*pinion-preform"),
        (lambda: export(engine.example_designs()["tolerances-17-75"], ".step"), "has no solids"),
    ],
)
def test_refusals(make, words):
    with pytest.raises(engine.DesignError, match=words):
        make()


def test_the_back_face_stays_where_the_drawing_table_says_whatever_the_bore():
    stated = engine.bevel.describe_pair(EXAMPLE).automatic_values()["solids.pinion.back_face"]
    for bore in (None, 35, 45):
        (mesh,) = exported(example(solids={"pinion.bore": bore}), "pinion", tolerance=30)
        assert mesh.bounds[1, 2] == approx(stated)


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ({"mounting": {"wheel_axial": -0.5}}, "the teeth jam"),
        ({"mounting": {"wheel_axial": -3}}, "overlap"),
        ({"solids": {"wheel.back_face": 46}}, "Thin rim"),
        ({"solids": {"pinion.bore": 44}}, "Thin wall"),
    ],
)
def test_warnings(sections, words):
    assert words in solid_part(example(**sections), "pair")[0].findings[0].text


@pytest.mark.parametrize("key", [key for key in slots(type(EXAMPLE)) if key.startswith("solids.")])
def test_every_input_changes_a_file(key):
    start, suffix = example(solids={"tolerance": 50}), ".csv" if "grid" in key else ".stl"
    changed = engine.change_design(start, {key: 90 if key.endswith("back_face") else 20})
    assert export(changed, suffix, "pair") != export(start, suffix, "pair")
