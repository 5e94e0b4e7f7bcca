"""The draft of the finished teeth, against the exported surfaces."""

import numpy as np
import pytest
from pytest import approx

import engine
from dashapp.export import export
from engine.bevel import describe_pair
from engine.bevel.geometry.assembly import Cases
from engine.bevel.geometry.bodies import toothed_body
from engine.bevel.geometry.draft import uncrowned_draft, wheel_draft
from tests.helpers.designs import EXAMPLE, changed, pair
from tests.helpers.solids import any_pair, read_meshes

DIFFERENTIAL = pair([10, 16], 4.5, 14, 250, {"pressure_angle": 22.5})
OPTIMUM = changed(
    DIFFERENTIAL, crowning={"cone_distance": 35.462, "offset": -0.42856, "half_length": 2.37905, "profile": 0.0958401}
)


@pytest.mark.parametrize("design", [EXAMPLE, DIFFERENTIAL, OPTIMUM], ids=["15:30", "10:16", "10:16 optimum"])
def test_draft_is_that_of_the_exported_triangles(design):
    drafts = engine.analyze(design).summary()["geometry"]["draft"]
    for gear, draft in zip(("pinion", "wheel"), drafts, strict=True):
        (mesh,) = read_meshes(export(changed(design, solids={"tolerance": 0.2}), ".stl", f"{gear}-tooth"), ".stl")
        (x, y, _), normals = mesh.triangles_center.T, mesh.face_normals
        is_side = np.abs(normals[:, 1] * x - normals[:, 0] * y) > 0.3 * np.hypot(x, y)
        outline = getattr(describe_pair(design).geometry, gear).outline
        along, height = outline.from_axial(mesh.triangles_center[:, 2], np.hypot(x, y))
        is_side &= height > outline.root.height(along)
        # A triangle has the mean slope of its chord, which is never the least.
        assert draft - 0.1 < -np.degrees(np.arcsin(normals[is_side, 2].max())) < draft + 1.5


@pytest.mark.parametrize("seed", range(40))
def test_no_place_on_the_side_has_less_draft(seed):
    design = any_pair(seed)
    crowning = {"profile": [0, 0.002, 0.02, 0.04][seed % 4], "half_length": design.gears.face_width / (2 + seed % 5)}
    try:
        own = describe_pair(changed(design, crowning=crowning))
    except engine.DesignError:
        own = describe_pair(design)
    # Closest at the strips' ends, since the rounding between them can be narrow.
    along, up = np.meshgrid(np.linspace(0, 1, 41), np.sin(np.linspace(0, np.pi / 2, 401)) ** 2)
    for tooth, draft in zip(own.geometry.teeth, own.drawing()["draft"], strict=True):
        body = toothed_body(tooth, design.gears.outer_module, ())
        axial = max((body.outward() * face.normals(along, up)[2]).max() for face in body.faces()[:2])
        assert draft == approx(-np.degrees(np.arcsin(axial)), abs=0.15)


def test_a_batch_gives_each_designs_own_draft_and_is_smooth():
    geometry, profiles = describe_pair(OPTIMUM).geometry, np.linspace(0.02, 0.1, 81)
    drafts = wheel_draft(geometry, Cases.of(OPTIMUM, geometry).vary(profile=profiles))
    for row in (0, 40, 80):
        own = describe_pair(changed(OPTIMUM, crowning={"profile": profiles[row]}))
        assert drafts[row].min() == approx(own.drawing()["draft"][1], abs=1e-6)
    assert np.abs(np.diff(drafts, 2, axis=0)).max() < 0.05
    assert describe_pair(OPTIMUM).drawing()["draft"][1] == approx(-13.9, abs=0.1)


@pytest.mark.parametrize("design", [EXAMPLE, DIFFERENTIAL, pair([10, 10], 4, 10, 10)])
def test_the_uncrowned_draft_is_that_of_no_crowning(design):
    geometry = describe_pair(design).geometry
    plain = wheel_draft(geometry, Cases.of(design, geometry).vary(profile=0, paint=0))
    assert uncrowned_draft(geometry) == approx(plain.min(), abs=0.01)
