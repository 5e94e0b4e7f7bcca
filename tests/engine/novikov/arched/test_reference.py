"""Values that were worked out apart from this code for the pair 20/60, its refusals and its flags."""

import json
import math
import re

import numpy as np
import pytest
from pytest import approx

import engine
from dashapp.figures import theme
from dashapp.files.text import result_text
from dashapp.kinds.arched import figures
from engine.novikov.arched.design import TRACES
from tests.helpers.designs import arched

RESULT = engine.analyze(arched())
SUMMARY = RESULT.summary()


def test_the_rack_and_the_sections():
    rack = SUMMARY["geometry"]["rack"]
    sizes = [rack[key] for key in ("foot_center_height", "foot_center_offset", "fillet_radius")]
    assert sizes == approx([0.054479, 0.469621, 0.521029], abs=2e-6)
    assert rack["straight_angle"] == approx(7.3709, abs=2e-4)
    radii = np.array([38, 40, 42, 43.6])
    assert 2 * radii * np.interp(radii, *RESULT.pair.flank(0, 5000)) == approx(
        [6.61516, 6.13506, 5.19446, 2.55613], abs=2e-5
    )
    assert SUMMARY["geometry"]["tip_thickness"] == approx([2.55613, 2.57669], abs=2e-5)


def test_the_traces():
    assert math.pi + 2 * math.radians(SUMMARY["max_helix_angle"]) == approx(4.247653, abs=2e-6)
    found = [SUMMARY["geometry"]["rise"], SUMMARY["overlap"], SUMMARY["least_overlap"]]
    assert found == approx([13.795326, 1.097797, 0.740451], abs=2e-6)
    assert [SUMMARY["contact_points"][key] for key in ("least", "most")] == [4, 6]
    angles = [SUMMARY["traces"][shape]["max_helix_angle"] for shape in TRACES]
    assert angles == approx([31.68629, 30.8491, 15.4245, 15.4245], abs=2e-4)
    cycloid, arc, z = RESULT.pair.trace, RESULT.traces["circular"].pair.trace, np.linspace(0, 50, 999)
    assert arc.arc_radius == approx(97.5081, abs=2e-4)
    assert np.abs(arc.slide(z) - cycloid.slide(z)).max() == approx(0.099, abs=2e-3)
    assert list(SUMMARY["parameter_limits"].values()) == approx([15.9155, 19.4492, 26.9986, 35.1502], abs=2e-4)
    assert SUMMARY["paper_form"]["tip_deviation"] == approx(-1.24158, abs=2e-5)
    assert SUMMARY["traces"]["helical"]["net_thrust"] == approx(500_000 / 40 * 2 * 13.795326 / 100)


@pytest.mark.parametrize(
    ("index", "point", "angle", "curvatures", "force", "axes", "pressure"),
    [
        (0, [4.09863, 42.08836, 17.63131], 10.2094, [4.69846e-4, 2.05589e-2], 3552.14, [5.6397, 0.5060], 594.3),
        (2, [-4.09863, 37.91164, 30.57992], 18.1124, [1.41545e-3, 2.04503e-2], 3653.18, [3.6118, 0.6375], 757.6),
    ],
)
def test_the_contacts_at_angle_0(index, point, angle, curvatures, force, axes, pressure):
    own, twin = SUMMARY["contacts"][index : index + 2]
    assert [*own["point"], twin["point"][2]] == approx([*point, -point[2]], abs=2e-5)
    assert [own["helix_angle"], own["half_length"], own["half_width"]] == approx([angle, *axes], abs=2e-4)
    assert own["curvatures"] == approx(curvatures, rel=1e-5)
    assert (own["normal_force"], own["pressure"]) == (approx(force, abs=0.02), approx(pressure, abs=0.2))


def test_there_is_no_pressure_at_the_apex_or_the_end():
    for path in RESULT.running.paths:
        assert not path.is_hertzian[[0, -1]].any()
        assert path.is_hertzian[len(path.phase) // 2]
        assert path.pressure[path.is_hertzian].max() <= SUMMARY["max_pressure"]


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ({"gears": {"cycloid_parameter": 15.9}}, "gears.cycloid_parameter = 15.9.*cusp.*15.915"),
        ({"gears": {"teeth": [13, 60]}}, "gears.teeth.*pinion would be undercut.*at least 14"),
        ({"gears": {"teeth": [14, 6]}}, "wheel would be undercut"),
        ({"gears": {"teeth": [14, 60]}, "rack": {"addendum": 1.075, "dedendum": 1.1}}, "rack.addendum.*pointed"),
        ({"rack": {"dedendum": 0.95}}, "rack.dedendum.*tip would run 0.3.*root fillet"),
        ({"rack": {"mismatch": 0}}, "rack.mismatch"),
        ({"rack": {"backlash": 0.2}}, "no common tangent.*under 0.08"),
        ({"rack": {"dedendum": 1.3}}, "rack.dedendum = 1.3: No fillet"),
        ({"rack": {"name": "ks-0"}}, "rack.head_radius.*Missing"),
        ({"solids": {"pinion.bore": 72}}, "bore cuts"),
    ],
)
def test_refusals(sections, words):
    with pytest.raises(engine.DesignError, match=words):
        arched(**sections)


@pytest.mark.parametrize(
    ("parameter", "words"),
    [(19.4, "Steep ends.*to 19.45 mm"), (27.1, "under 1.*to 26.99 mm"), (35.2, "Interrupted contact.*to 35.15 mm")],
)
def test_flags_name_a_parameter_that_clears_them(parameter, words):
    (warning,) = engine.analyze(arched(gears={"cycloid_parameter": parameter})).summary()["warnings"]
    assert re.search(words, warning)
    advised = float(re.search(r"to ([\d.]+) mm", warning)[1])
    assert not re.search(words, str(engine.analyze(arched(gears={"cycloid_parameter": advised})).summary()["warnings"]))
    assert SUMMARY["warnings"] == []


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ({"rack": {"addendum": 0.6}}, "runs off the head's arc"),
        ({"gears": {"cycloid_parameter": 27.5}, "load": {"pinion_torque": 4000}}, "pressure at the ends"),
    ],
)
def test_a_peak_that_is_too_low_is_flagged(sections, words):
    assert words in str(engine.analyze(arched(**sections)).summary()["warnings"])


def test_an_interruption_has_no_forces():
    result = engine.analyze(arched(gears={"cycloid_parameter": 60}))
    empty = result.running.counts.argmin()
    assert len(result.contacts_at(result.running.borders[empty : empty + 2].mean()).normal_force) == 0


@pytest.mark.parametrize("seed", range(24))
def test_any_design_is_analyzed_and_drawn(seed):
    rng = np.random.default_rng(seed)
    module = float(np.exp(rng.uniform(-1, 3)))
    width = module * float(np.exp(rng.uniform(1.5, 4.5)))
    gears = {"teeth": rng.integers(16, 200, 2).tolist(), "module": module, "face_width": width}
    gears |= {
        "cycloid_parameter": width / 2 / np.pi * (1 + 10 ** rng.uniform(-4, 1.5)),
        "trace": list(TRACES)[seed % 4],
    }
    design = arched(
        gears=gears | {"hand": ("ends", "apex")[seed // 4 % 2]},
        load={"pinion_torque": module**3 * 10 ** rng.uniform(-1, 3)},
        rack={"name": ("fixed", "gost-15023")[seed % 3 == 0]},
    )
    result, look = engine.analyze(design), theme.theme_named("light")
    drawn = [figures.path_figure(result, view, look, RESULT) for view in figures.PATH_VIEWS]
    drawn += [figures.traces_figure(result, view, look, RESULT) for view in ("shape", "angle")]
    drawn += [make(result, look) for make in (figures.count_figure, figures.section_figure, figures.deviation_figure)]
    json.dumps([drawn, result.summary(), figures.arched_scene(result, look), result_text(result)], allow_nan=False)
    twins = 2 + 2 * result.pair.trace.has_twins
    assert result.summary()["contact_points"]["mean"] == approx(twins * result.pair.overlap)
    assert result.running.is_interrupted == (result.running.counts.min() == 0)
