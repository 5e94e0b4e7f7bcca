"""Searches and maps in the elastic model, judged by fresh analyses on the normal grid."""

import re
from itertools import product

import numpy as np
import pytest

import engine
from engine.bevel import sensitivity_map, trade_off
from engine.bevel.search import trials
from engine.bevel.search.optimize import pressure_search
from tests.helpers.designs import EXAMPLE, changed, elastic, pair, random_pair, thorough


def strips(design=EXAMPLE, **sections):
    return changed(elastic(design, **sections), elastic={"grid": "strips"})


def differential(torque, **sections):
    return pair([10, 16], 4.5, 14, torque, {"pressure_angle": 22.5}, **sections)


def on_cells(design, **sections):
    """At other phases than the search used."""
    return engine.analyze(changed(design, elastic={"grid": "normal", "phases": 23}, **sections))


def assert_within_limits(design):
    result, limits = on_cells(design), design.optimize
    assert not result.edge_contact and result.least_margin >= limits.min_margin - 0.01
    assert result.length_share <= limits.max_width + 0.003
    assert 1e6 * result.baxter.loaded_amplitude <= 1.01 * (limits.max_loaded_amplitude or np.inf)
    toe, _, heel, _ = result.loaded.margins.min(0)
    assert abs(heel - toe) / 2 < 0.003 * design.gears.face_width
    return result


@pytest.mark.parametrize("case", ["bevel-15-30", *thorough("bevel-11-20", "bevel-11-22", "bevel-9-16", *range(24))])
def test_the_optimum_is_clear_of_the_edges_and_no_crowning_near_it_is_better(case):
    design = strips(random_pair(case) if isinstance(case, int) else engine.example_designs()[case])
    optimum = engine.optimize(design)
    peak = assert_within_limits(optimum.design).loading.max_pressure
    assert optimum.found.confirmation and optimum.summary()["model"] == "elastic"
    assert optimum.summary()["contact"] == engine.analyze(optimum.design).summary()["contact"]

    search, rng = pressure_search(optimum.design, design.optimize), np.random.default_rng(0)
    points = search.to_free(search.start) + rng.normal(0, [0.003, 0.15, 0.015, 0.4], (80, 4))
    others = [trial for trial in search.evaluate_all(search.inside(search.from_free(points))) if trial.feasible]
    assert min((trial.pressure for trial in others), default=peak) > 0.985 * peak


def test_a_hertz_optimum_that_touches_an_edge_is_not_green():
    hertz = engine.optimize(EXAMPLE)
    assert engine.analyze(strips(hertz.design)).edge_contact
    assert hertz.verdict.level == "caution" and "edge contact at the" in hertz.verdict.text


@pytest.mark.thorough
def test_it_is_as_good_as_an_independent_search_found():
    """A prototype's best parabola, judged on the normal grid, has 1003 MPa."""
    optimum = engine.optimize(strips(optimize={"max_width": 0.95}))
    assert optimum.verdict.level == "good" and assert_within_limits(optimum.design).loading.max_pressure < 1003


@pytest.mark.thorough
def test_a_hertz_optimum_with_room_to_bend_is_green():
    optimum = engine.optimize(changed(EXAMPLE, optimize={"min_margin": 0.9}))
    assert optimum.verdict.level == "good" and not engine.analyze(strips(optimum.design)).edge_contact


def test_what_the_scores_miss_the_confirmation_mends(monkeypatch):
    monkeypatch.setattr(trials, "_ELASTIC_SPARE", {"min_margin": -0.03, "max_width": -0.03})
    assert_within_limits(engine.optimize(strips()).design)


@pytest.mark.parametrize(
    "box", [{"pinion_axial": 0.1}, *thorough({"pinion_axial": 0.1, "wheel_axial": 0.1}, {"axis_offset": 0.1})]
)
def test_the_optimum_over_a_box_holds_at_its_corners(box):
    limits = {f"robust.{key}": value for key, value in box.items()} | {"robust.min_torque": 0, "robust.max_torque": 140}
    optimum = engine.optimize(strips(optimize=limits))
    for signs, torque in product(product((-1, 1), repeat=len(box)), (1, 140)):
        errors = {key: sign * value for (key, value), sign in zip(box.items(), signs, strict=True)}
        result = engine.analyze(changed(optimum.design, mounting=errors, load={"pinion_torque": torque}))
        assert not result.edge_contact and result.loading.max_pressure < 1.01 * optimum.worst.max_pressure


def test_the_loaded_error_can_be_capped():
    design = strips(engine.example_designs()["bevel-11-22"])
    free = engine.optimize(design).found
    cap = 0.3 * 1e6 * free.baxter.loaded_amplitude
    capped = assert_within_limits(engine.optimize(changed(design, optimize={"max_loaded_amplitude": cap})).design)
    assert capped.loading.max_pressure > 0.995 * free.loading.max_pressure


@pytest.mark.thorough
def test_a_cap_out_of_reach_is_refused_with_one_that_works():
    with pytest.raises(engine.DesignError, match="max_loaded_amplitude") as refused:
        engine.optimize(strips(optimize={"max_loaded_amplitude": 5}))
    cap = float(re.search(r"loaded transmission error to ([\d.]+)", str(refused.value))[1])
    assert_within_limits(engine.optimize(strips(optimize={"max_loaded_amplitude": cap})).design)


def test_the_hertz_model_refuses_a_cap_on_the_loaded_error():
    with pytest.raises(engine.DesignError, match="choose the elastic model"):
        engine.optimize(changed(EXAMPLE, optimize={"max_loaded_amplitude": 100}))


def test_an_optimum_that_locks_in_its_die_says_so():
    summary = engine.optimize(differential(250)).summary()
    assert summary["geometry"]["draft"][1] < -10 and "not drawn from a die" in summary["search"]["verdict"]


@pytest.mark.parametrize("model", [changed, *thorough(strips)])
def test_a_least_draft_is_kept(model):
    design = model(differential(10, crowning={"paint": 0.005}))
    free, held = (engine.optimize(changed(design, optimize=limit)) for limit in ({}, {"min_draft": 0}))
    assert free.result.summary()["geometry"]["draft"][1] < -1
    assert held.result.summary()["geometry"]["draft"][1] > -0.01 and not held.found.edge_contact


@pytest.mark.thorough
def test_a_draft_out_of_reach_is_refused_with_one_that_works():
    with pytest.raises(engine.DesignError, match="min_draft") as refused:
        engine.optimize(differential(250, optimize={"min_draft": 0}))
    draft = float(re.search(r"least draft to (-[\d.]+)", str(refused.value))[1])
    assert (
        engine.optimize(differential(250, optimize={"min_draft": draft})).result.summary()["geometry"]["draft"][1]
        >= draft - 0.01
    )


@pytest.mark.thorough
def test_format_2_gives_up_its_own_draft_limit_only_with_a_caution():
    design = changed(engine.upgrade_design(engine.example_designs()["bevel-9-16"]), elastic={"mesh": "coarse"})
    verdict = engine.optimize(design).verdict
    assert verdict.level == "caution" and "keeps its draft" in verdict.text


def test_the_map_is_the_analysis_of_each_cell_and_its_tolerances_hold():
    design = strips(
        sensitivity={"points": 5}, material={f"{gear}.allowable_pressure": 1500 for gear in ("pinion", "wheel")}
    )
    found = sensitivity_map(design)
    assert found.model == "elastic" and found.verdict.level == "good" and (found.least_margin < 0).any()
    for row, column in ((0, 0), (2, 2), (1, 3), (4, 1)):
        errors = {"pinion_axial": found.x.values[column], "axis_offset": found.y.values[row]}
        result = engine.analyze(changed(design, mounting=errors))
        assert found.pressure[row, column] == pytest.approx(result.loading.max_pressure, rel=0.015)
        assert found.least_margin[row, column] < 0 or not result.edge_contact
        assert max(found.least_margin[row, column], 0) == pytest.approx(result.least_margin, abs=0.05)
    limit = found.x.clear[1]
    inside, outside = (on_cells(design, mounting={"pinion_axial": share * limit}) for share in (1, 1.4))
    assert not inside.edge_contact and outside.edge_contact


def test_a_map_for_rigid_teeth_is_not_green():
    two_sizes = {"x": "gears.face_width", "y": "gears.profile_shift", "points": 5}
    for design in (changed(EXAMPLE, sensitivity={"points": 5}), strips(sensitivity=two_sizes)):
        found = sensitivity_map(design)
        assert (found.model, found.verdict.level) == ("hertz", "caution") and "rigid teeth" in found.verdict.text


@pytest.mark.thorough
def test_every_point_of_the_trade_off_clears_the_edges():
    design = strips(engine.example_designs()["bevel-11-20"])
    curve = trade_off(design, points=4)
    assert len(curve) >= 3
    for point in curve:
        result = engine.analyze(changed(design, crowning=point.crowning))
        assert not result.edge_contact and point.pressure == pytest.approx(result.loading.max_pressure, rel=0.01)
        assert point.loaded_amplitude == pytest.approx(result.baxter.loaded_amplitude, rel=0.06)


def coarse(design=EXAMPLE, **sections):
    return changed(strips(design, **sections), elastic={"mesh": "coarse"})


@pytest.mark.thorough
def test_nothing_is_green_without_tooth_bending():
    design = changed(coarse(sensitivity={"points": 5}), elastic={"structure": False})
    optimum = engine.optimize(design)
    assert engine.analyze(changed(optimum.design, elastic={"structure": True})).edge_contact
    for verdict in (optimum.verdict, sensitivity_map(design).verdict):
        assert verdict.level == "caution" and "switch tooth bending on" in verdict.text


@pytest.mark.thorough
def test_the_heuristic_finds_an_elastic_optimum():
    optimum = engine.optimize(coarse(optimize={"method": "heuristic"}))
    assert assert_within_limits(optimum.design).loading.max_pressure < 0.9 * optimum.start.loading.max_pressure


@pytest.mark.thorough
def test_a_map_has_no_pressure_without_torque():
    found = sensitivity_map(coarse(sensitivity={"points": 5, "x": "load.pinion_torque", "x_from": 0}))
    assert found.pressure[2, 0] == 0 and found.pressure[2, 1] > 500


@pytest.mark.thorough
def test_a_map_of_teeth_that_interfere_is_not_green():
    design = coarse(pair([12, 90], 5, 40, 120, crowning={"profile": 0.37, "offset": -0.9}), sensitivity={"points": 5})
    verdict = sensitivity_map(design).verdict
    assert verdict.level == "caution" and "Interference" in verdict.text


@pytest.mark.parametrize(
    ("sections", "words"),
    [({"gears": {"backlash": 0}}, "more backlash"), ({"material": {"wheel.allowable_pressure": 1000}}, "allowable")],
)
@pytest.mark.thorough
def test_a_map_is_not_green_for_a_pair_that_jams_or_is_overloaded(sections, words):
    verdict = sensitivity_map(strips(sensitivity={"points": 5}, **sections)).verdict
    assert verdict.level == "caution" and words in verdict.text


def test_a_fit_says_which_limits_it_misses():
    verdict = engine.optimize(strips(optimize={"goal": "pattern", "max_loaded_amplitude": 1})).verdict
    assert verdict.level != "good" and "misses the largest loaded error" in verdict.text
