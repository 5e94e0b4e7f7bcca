"""Values that were worked out apart from this code for 46 teeth at 3°, the refusals and the flags."""

import json
import math
import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import engine
from dashapp.figures import theme
from dashapp.files.text import result_text
from dashapp.kinds.coupling import figures
from engine.coupling import compare_flanks
from engine.coupling.design import FLANKS
from engine.coupling.envelope import envelope
from engine.coupling.flank_choice import choice_table, choice_verdict
from engine.coupling.load_sharing import share_load
from tests.helpers.designs import coupling

RESULT = engine.analyze(coupling())
SUMMARY = RESULT.summary()


@pytest.mark.parametrize(
    ("index", "turns", "shifts", "angle", "halves"),
    [
        (0, [144.022, 143.0169], [-0.10381, 0.14300], 19.89305, [7.743374, 7.743478]),
        (2, [182.878, 181.1083], [0.05129, 1.02026], 19.77978, [6.804976, 6.804931]),
        (4, [191.364, 189.7003], [0.39873, 1.98388], 19.77751, [5.716317, 5.716161]),
    ],
)
def test_sections(index, turns, shifts, angle, halves):
    own = SUMMARY["sections"][index]
    assert [own["paper_phase"], own["envelope_phase"]] == approx(turns, abs=0.002)
    assert [own["drop"], own["thinning"], own["pressure_angle"]] == approx([*shifts, angle], abs=2e-5)
    assert [own["paper_thickness"] / 2, own["envelope_thickness"] / 2] == approx(halves, abs=2e-6)


def test_the_envelope():
    hub = RESULT.hub
    assert SUMMARY["paper_deviation"] == approx([-5.98, 7.03], abs=0.05)
    assert hub.tip_thickness[[100, 200]] == approx([7.4955, 6.3441], abs=1e-4)
    assert hub.sleeve.base_radius * (hub.half_angle(230.0, 0.0) - hub.half_angle(230.0, 1e-4)) / 1e-4 == approx(
        0.0301, abs=1e-4
    )
    turns = np.degrees(envelope(hub.sleeve, hub.design_tilt, hub.radii, hub.places)[1])
    assert [turns.min(), turns.max()] == approx([138.98, 194.22], abs=0.01)
    assert SUMMARY["touching_teeth"] == len(RESULT.contact_lines()) == 14


@pytest.mark.parametrize(
    ("flank", "radius", "angle", "gaps", "loaded", "load"),
    [
        ("envelope", None, 3, [0.0, 287.0], 28, [4.175, 78.3]),
        ("paper", None, 3, [-7.0, 287.5], 28, [4.173, 83.5]),
        ("crown", None, 3, [-795.8, 806.2], 20, [4.659, 189.9]),
        ("crown", 230, 3, [-315.6, 384.3], 28, [3.382, 177.5]),
        ("envelope", None, 1.5, [69.9, 82.0], 46, [1.524, 139.7]),
        ("crown", None, 1.5, [-199.0, 201.6], 32, [2.992, 110.2]),
        ("envelope", None, 3.3, [-201.3, 502.4], 26, [4.796, 165.4]),
        ("crown", None, 3.3, [-962.8, 975.4], 20, [4.696, 217.1]),
    ],
)
def test_gaps_and_load(flank, radius, angle, gaps, loaded, load):
    design = coupling(hub={"flank": flank, "crown_radius": radius}, mounting={"misalignment": angle})
    result = engine.analyze(design)
    own = result.summary()
    assert [own["min_gap"], own["gap_spread"]] == approx(gaps, abs=0.2)
    assert (own["loaded_teeth"], [own["load_factor"], own["max_pressure"]]) == (loaded, approx(load, rel=2e-3))
    assert sum(own["teeth"]["forces"]) * result.hub.sleeve.base_radius == approx(1e8)
    if angle == 3:
        fine = share_load(replace(result.hub, grid=(801, 41)), design.load, 0.0, result.hub.tilt)
        assert [fine.load_factor, fine.max_pressure] == approx(load, rel=2e-3)


def test_the_comparison_passes_through_the_single_analyses():
    comparison = compare_flanks(coupling(mounting={"misalignment": 5}))
    assert (len(comparison.angles), comparison.angles[-1] >= 5) == (21, True)
    at = int(np.abs(comparison.angles - 3).argmin())
    for flank, own in comparison.curves.items():
        single = engine.analyze(coupling(hub={"flank": flank})).summary()
        assert [each[at] for each in own.values()] == approx(
            [single[k] for k in ("max_pressure", "load_factor", "needed_backlash")], abs=1e-9
        )
        assert own["load_factor"][0] == approx(1)
    assert comparison.curves["envelope"]["max_pressure"].argmin() == at


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ({"gears": {"teeth": 26}}, "gears.teeth = 26.*base circle.*at least 27"),
        ({"gears": {"sleeve_thickness": 32}}, "gears.sleeve_thickness = 32.*thinner than the pitch"),
        ({"gears": {"sleeve_thickness": 3}}, "sleeve's teeth would be pointed"),
        ({"gears": {"face_width": 190}}, "gears.face_width = 190.*spherical tip"),
        ({"gears": {"backlash": 9}}, "gears.backlash.*hub's teeth would be pointed"),
        ({"hub": {"design_misalignment": 12}}, "hub.design_misalignment.*pointed"),
        ({"hub": {"crown_radius": 40}}, "hub.crown_radius = 40"),
        ({"solids": {"hub.bore": 440}}, "bore cuts the hub's root"),
        ({"solids": {"sleeve_diameter": 480}}, "cut the sleeve's root"),
    ],
)
def test_refusals(sections, words):
    with pytest.raises(engine.DesignError, match=words):
        coupling(**sections)


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ({"hub": {"flank": "crown"}}, r"Jamming.*Raise the backlash to 1\.59"),
        ({"hub": {"flank": "paper"}}, r"Jamming.*7\.0 µm"),
        ({"mounting": {"misalignment": 3.3}}, "Edge loading.*Raise the design misalignment"),
        ({"mounting": {"misalignment": 1.5}}, "Ridge loading.*Lower the design misalignment"),
        ({"gears": {"sleeve_width": 100}}, "Short sleeve.*face width to 105.1 mm"),
        ({"gears": {"backlash": 4}}, "Thin tip"),
        ({"gears": {"teeth": 27}}, "Undercut risk"),
        ({"gears": {"teeth": 130}}, "24 to 120 teeth"),
    ],
)
def test_flags(sections, words):
    assert re.search(words, " ".join(engine.analyze(coupling(**sections)).summary()["warnings"]))
    assert SUMMARY["warnings"] == []


@pytest.mark.parametrize(("teeth", "width", "angle"), [(28, 80, 6), (27, 50, 6), (28, 80, 5)])
def test_an_envelope_never_jams_at_its_own_angle(teeth, width, angle):
    design = coupling(gears={"teeth": teeth, "face_width": width}, hub={"design_misalignment": angle})
    assert engine.analyze(design).needed_backlash < 2e-4


def test_no_backlash_is_advised_that_would_point_the_teeth():
    gears = {"teeth": 36, "module": 5, "face_width": 70, "pressure_angle": 25}
    result = engine.analyze(coupling(gears=gears, hub={"flank": "crown", "design_misalignment": 8}))
    assert "would point the teeth" in result.verdict.text


def test_the_worst_load_factor_is_near_that_of_a_fine_sweep():
    turns = np.arange(4) * 360 / 46 / 24
    results = [engine.analyze(coupling(load={"torque": 1000}, mounting={"phase": turn})) for turn in turns]
    assert results[0].worst_load_factor == approx(max(each.worst_load_factor for each in results), rel=0.02)
    assert results[0].worst_load_factor > 1.1 * results[0].loading.load_factor


def test_the_backlash_that_is_advised_ends_the_jamming():
    verdict = engine.analyze(coupling(hub={"flank": "crown"})).verdict.text
    advised = float(re.search(r"to ([\d.]+) mm", verdict)[1])
    for backlash, jams in ((advised, False), (advised - 0.002, True)):
        assert (
            "Jamming" in engine.analyze(coupling(hub={"flank": "crown"}, gears={"backlash": backlash})).verdict.text
        ) == jams


@pytest.mark.parametrize("seed", range(24))
def test_any_design_is_analyzed_and_drawn_or_refused(seed):
    rng = np.random.default_rng(seed)
    module = math.exp(rng.uniform(-1, 3))
    gears = {"teeth": int(rng.integers(27, 130)), "module": module, "face_width": module * rng.uniform(2, 13)}
    try:
        design = coupling(
            gears=gears | {"pressure_angle": rng.uniform(20, 30)},
            hub={"flank": list(FLANKS)[seed % 3], "design_misalignment": rng.uniform(0, 6) * (seed % 7 > 0)},
            mounting={"misalignment": rng.uniform(0, 10) * (seed % 5 > 0), "phase": rng.uniform(-360, 360)},
            load={"torque": module**3 * 10 ** rng.uniform(-1, 3)},
        )
    except engine.DesignError as error:
        assert "pointed" in str(error)
        return
    result, look = engine.analyze(design), theme.theme_named("dark")
    drawn = [figures.polar_figure(result, view, look, RESULT) for view in figures.CIRCUMFERENCE_VIEWS]
    drawn += [figures.pattern_figure(result, view, look) for view in figures.PATTERN_VIEWS]
    drawn += [figures.contact_lines_figure(result, look), figures.deviation_figure(result, "crown", look)]
    json.dumps([drawn, result.summary(), result_text(result)], allow_nan=False)
    assert result.loading.forces.sum() * result.hub.sleeve.base_radius == approx(1000 * design.load.torque)


@pytest.mark.parametrize(("designed", "actual", "level"), [(3, 3, "good"), (3, 3.2, "caution"), (0.2, 5, "caution")])
def test_the_choice_of_flank_quotes_whole_analyses_at_the_design_angle(designed, actual, level):
    comparison = compare_flanks(coupling(hub={"design_misalignment": designed}, mounting={"misalignment": actual}))
    designs = (
        coupling(hub={"flank": flank, "design_misalignment": designed}, mounting={"misalignment": designed})
        for flank in comparison.curves
    )
    assert choice_table(comparison).rows[0].values == approx([engine.analyze(d).loading.max_pressure for d in designs])
    assert choice_verdict(comparison).level == level


def test_the_crown_takes_the_lead_where_the_choice_says():
    text = choice_verdict(compare_flanks(coupling())).text
    assert "the exact envelope has the lowest pressure" in text and "Past 3° the envelope jams" in text
    below, above = map(float, re.findall(r"about ([\d.]+)°", text))
    for angle, crown_wins in ((below - 0.1, True), (below + 0.1, False), (above - 0.1, False), (above + 0.1, True)):
        envelope_peak, crown_peak = (
            engine.analyze(coupling(hub={"flank": flank}, mounting={"misalignment": angle})).loading.max_pressure
            for flank in ("envelope", "crown")
        )
        assert (crown_peak < envelope_peak) == crown_wins
