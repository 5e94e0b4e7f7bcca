"""The elastic capacity, against a separately written prototype of the same method, and what is said of it."""

import numpy as np
import pytest

import engine
from engine.contact.elastic.pressure import Load
from engine.novikov.capacity import elastic
from engine.novikov.capacity.analysis import describe, size_design
from engine.novikov.capacity.answer import mass_range
from engine.novikov.capacity.elastic import (
    CURVE_DEPTHS,
    RunningIn,
    contact_capacity,
    elastic_flanks,
    running_in_states,
    state_capacity,
    torque_per_capacity,
)
from engine.novikov.elastic.analysis import OutsideMethodError, solve_endless, solve_running_in
from engine.novikov.elastic.grid import COARSE
from tests.helpers.designs import novikov_pair

EXAMPLE = engine.example_designs()["novikov-10-36-elastic"]
# As cut; at CURVE_DEPTHS by each law; and at the paper's t_H: that, the peak, the middle's share and the peak run in.
PROTOTYPE = {
    (10, 36): (
        0.0342,
        [0.064, 0.079, 0.089, 0.112, 0.121],
        [0.084, 0.108, 0.143, 0.165, 0.181],
        (0.4657, 1438, 0.11, 1273),
    ),
    (23, 24): (0.153, [0.30, 0.43, 0.54, 0.60, 0.66], [0.353, 0.461, 0.574, 0.656, 0.730], (3.049, 1680, 0.15, 1456)),
    (20, 80): (
        0.0268,
        [0.050, 0.060, 0.076, 0.085, 0.092],
        [0.064, 0.083, 0.109, 0.121, 0.135],
        (0.8094, 2097, 0.20, 1919),
    ),
}


def pair_of(teeth, helix_angle=20, **sections):
    return engine.novikov.build_pairs(novikov_pair(teeth, helix_angle, **sections))[0]


@pytest.fixture(scope="module")
def result():
    return engine.analyze(EXAMPLE)


@pytest.mark.parametrize("teeth", PROTOTYPE)
def test_the_prototypes_capacities(teeth):
    pair, (as_cut, archard, ideal, _) = pair_of(teeth), PROTOTYPE[teeth]
    assert contact_capacity(pair, 594, RunningIn(0, "archard", False)) == pytest.approx(as_cut, rel=0.02)
    for law, expected, tolerance in (("archard", archard, 0.1), ("ideal", ideal, 0.04)):
        states = running_in_states(pair, 594, law, [0.008])
        landed = [min(states, key=lambda state: abs(state.depth - depth)) for depth in CURVE_DEPTHS]
        assert [state.depth for state in landed] == pytest.approx(CURVE_DEPTHS, rel=0.011)
        assert [state_capacity(pair, state, 594) for state in landed] == pytest.approx(expected, rel=tolerance)


@pytest.mark.parametrize("teeth", PROTOTYPE)
def test_the_prototypes_peaks_at_the_papers_torque(teeth):
    pair, (capacity, peak, middle, worn) = pair_of(teeth), PROTOTYPE[teeth][-1]
    flanks, load = elastic_flanks(pair), Load("torque", capacity * torque_per_capacity(pair))
    as_cut = solve_endless(flanks, load)
    assert as_cut.peak == pytest.approx(peak, rel=0.04) and as_cut.middle_share == pytest.approx(middle, abs=0.02)
    assert solve_running_in(flanks, load, "archard", [0.004])[-1].peak == pytest.approx(worn, rel=0.08)


def test_swapping_the_gears_multiplies_the_capacity_by_the_ratio():
    down, up = (
        contact_capacity(pair_of(teeth), 594, RunningIn(0.001, "ideal", False), COARSE)
        for teeth in ((10, 36), (36, 10))
    )
    assert up == pytest.approx(3.6 * down, rel=0.01)


@pytest.mark.parametrize(
    "seed", [*range(8), *(pytest.param(seed, marks=pytest.mark.thorough) for seed in range(8, 100))]
)
def test_running_in_raises_the_capacity_of_any_ordinary_pair(seed):
    generator = np.random.default_rng(seed)
    teeth = np.exp(generator.uniform(np.log(6), np.log(150), 2)).round().astype(int).tolist()
    pair, allowable = pair_of(teeth, generator.uniform(8, 35)), generator.uniform(300, 1600)
    depth = generator.uniform(0.0004, 0.008)
    as_cut, likely, best = (
        contact_capacity(pair, allowable, RunningIn(own, law, False), COARSE)
        for own, law in ((0, "ideal"), (depth, "archard"), (depth, "ideal"))
    )
    assert as_cut < likely < 1.1 * best


@pytest.mark.parametrize(("teeth", "depth"), [((150, 150), 0.004), ((10, 36), 1e-6)])
def test_ideal_running_in_lands_on_its_depth(teeth, depth):
    assert running_in_states(pair_of(teeth), 594, "ideal", [depth], COARSE)[-1].depth == pytest.approx(depth, rel=0.011)


@pytest.mark.parametrize("law", ["archard", "ideal"])
@pytest.mark.parametrize(("teeth", "allowable", "depth"), [((18, 65), 1208, 0.0008), ((60, 100), 594, 0.004)])
def test_the_stored_wear_gives_the_peak_that_it_was_solved_with(teeth, allowable, depth, law):
    pair = pair_of(teeth)
    state = running_in_states(pair, allowable, law, [depth], COARSE)[-1]
    again = solve_endless(elastic_flanks(pair), Load("torque", state.torque), state, COARSE)
    assert again.peak == pytest.approx(state.peak, rel=0.02)


def test_the_front_of_the_worn_band_does_not_halve_the_capacity():
    pair = pair_of((60, 100))
    capacities = np.array([state.torque_at(594) for state in running_in_states(pair, 594, "archard", [0.005])])
    # The law is said to be good to 20 %.
    assert (capacities > 0.8 * np.maximum.accumulate(capacities)).all()


def test_a_curve_keeps_the_depths_that_were_solved(monkeypatch):
    def shallow(flanks, load, law, depths, _resolution):
        if depths[-1] > 0.001:
            raise OutsideMethodError("the pressure field did not converge")
        return solve_running_in(flanks, load, law, depths, COARSE)

    monkeypatch.setattr(elastic, "solve_running_in", shallow)
    curves = engine.novikov.running_in_curves(engine.change_design(EXAMPLE, {"strength.steel": "case-hardened"}))
    assert not curves.is_whole
    assert [each[0, -1] for each in (*curves.capacities.values(), curves.doubt)] == pytest.approx([0.001] * 3, rel=0.02)
    with pytest.raises(engine.DesignError, match="did not converge"):
        engine.novikov.running_in_curves(EXAMPLE)


def test_the_best_teeth_of_a_ratio_do_not_depend_on_how_it_is_given():
    hard = {"format": 2, "kind": "novikov", "strength": {"steel": "case-hardened"}}
    by_teeth, by_ratio = (
        engine.analyze(engine.make_design(hard | {"gears": gears})).comparison.answer.best_teeth
        for gears in ({"teeth": [10, 36]}, {"ratio": 3.6})
    )
    assert by_teeth == by_ratio


def test_a_pair_that_holds_only_in_the_best_case_is_told_so(result):
    size = result.sizes.chosen
    changes = {"sizing.normal_module": size.module, "sizing.face_width": size.width, "running_in.law": "ideal"}
    for torque, is_told in ((500, False), (900, True)):
        _, flags = size_design(engine.change_design(EXAMPLE, changes | {"load.pinion_torque": torque}))
        assert any(finding.text.startswith("Sized for the best case") for finding in flags) == is_told


def test_large_teeth_are_told_that_the_assumed_depth_is_deep(result):
    _, flags = size_design(engine.change_design(EXAMPLE, {"load.pinion_torque": 50_000}))
    assert [any(each.text.startswith("Deep") for each in own) for own in (result.flags, flags)] == [False, True]


def test_the_example_is_answered_from_the_computed_capacity(result):
    summary = result.summary()
    computed, comparison = summary["computed"], summary["comparison"]
    assert (
        summary["novikov"]["contact_capacity"]
        == computed["contact_capacities"]["archard"]
        == pytest.approx(0.112, rel=0.1)
    )
    assert comparison["gains"] == pytest.approx([0.112 / 0.0864, 0.165 / 0.0864], rel=0.1)
    masses = [comparison["computed"][case]["mass"] / comparison["involute"]["mass"] for case in ("likely", "best")]
    assert masses == pytest.approx([1 / gain for gain in comparison["gains"]])
    assert comparison["gains_by_allowable"][0] < comparison["gains"][0] < comparison["gains_by_allowable"][1]
    assert computed["depth_in_micrometers"] == pytest.approx(
        4 * summary["sizing"]["normal_module"] / np.cos(np.radians(20))
    )
    assert computed["overstated"].keys() == {"paper", "run_in"} and "0.004 modules" in summary["assumptions"][0]
    assert "middle of the flank" in summary["warnings"][0] and result.verdict.level != "good"


def test_the_sized_pair_keeps_to_the_allowable_and_a_narrow_one_is_told_that_it_does_not(result):
    size = result.sizes.chosen
    assert result.peak.endless == pytest.approx(594 * size.utilization ** (1 / 1.75), rel=0.06)
    changes = {"sizing.normal_module": size.module, "sizing.face_width": size.width, "load.pinion_torque": 900}
    _, flags = size_design(engine.change_design(EXAMPLE, changes))
    assert [finding.text.partition(":")[0] for finding in flags[:1]] == ["Overloaded"]
    assert any("Over the allowable" in finding.text for finding in flags)


def test_no_other_teeth_of_the_ratio_beat_the_best_ones_by_much(result):
    best = result.comparison.answer.best_teeth
    for teeth in ((10, 36), (15, 54), (25, 90), (40, 144)):
        other = engine.analyze(engine.change_design(engine.example_designs()["novikov-10-36"], {"gears.teeth": teeth}))
        assert other.involute.capacity.limiting <= best.involute
        assert min(other.computed.likely, other.capacity.bending) < 1.1 * best.likely


def test_the_curve_runs_through_the_result(result):
    curves = engine.novikov.running_in_curves(EXAMPLE)
    for law, capacity in result.computed.by_law.items():
        assert np.interp(0.004, *curves.capacities[law]) == pytest.approx(capacity, rel=0.01)


@pytest.mark.parametrize(
    ("changes", "depth"),
    [
        ({"strength.steel": "case-hardened"}, 0.0008),
        ({"strength.allowable_contact": 1300}, 0.0008),
        ({"running_in.depth": 0}, 0),
    ],
)
def test_the_depth_follows_the_steel(changes, depth):
    assert describe(engine.change_design(EXAMPLE, changes)).automatic_values()["running_in.depth"] == depth


def test_format_1_keeps_its_figures_and_says_that_they_are_overstated():
    summary = engine.analyze(engine.example_designs()["novikov-10-36"]).summary()
    assert summary["novikov"]["contact_capacities"] == pytest.approx(
        {"paper": 0.4657, "run_in": 0.318, "hertz": 0.0276}, rel=3e-3
    )
    assert (
        sum("overstates" in text for text in summary["warnings"]) == 2
        and "73 %" not in summary["comparison"]["sentence"]
    )
    as_cut = novikov_pair(strength={"contact_model": "hertz"}, sizing={"contact_model": "hertz"})
    assert not any("overstates" in text for text in engine.analyze(as_cut).summary()["warnings"])


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"rack.clearance": 0.36}, "nearly all edge"),
        ({"strength.allowable_contact": 5000}, "edges and the middle carry"),
    ],
)
def test_a_rack_or_load_outside_the_method_is_refused_with_the_cause(changes, cause):
    with pytest.raises(engine.DesignError, match=cause):
        engine.analyze(engine.change_design(EXAMPLE, changes))


@pytest.mark.parametrize(
    ("gains", "is_alike"),
    [((1.3, 1.9), False), ((0.7, 1.3), True), ((1.05, 1.6), True), ((0.4, 0.7), False), ((0.95, 0.95), True)],
)
def test_about_the_same_is_said_when_the_range_spans_it(gains, is_alike):
    assert ("about the same" in mass_range(*gains)) == is_alike


def test_the_fitted_surface_is_within_its_stated_error_of_a_full_solve():
    design = engine.change_design(EXAMPLE, {"running_in.depth": 0})
    surfaces = engine.novikov.capacity_surfaces(design)
    assert surfaces.fit.worst_error < 0.08
    for teeth in ((10, 36), (36, 10), (60, 61), (7, 120)):
        solved = contact_capacity(pair_of(teeth), 594, RunningIn(0, "archard", False))
        assert surfaces.novikov.contact[teeth[0] - 1, teeth[1] - 1] == pytest.approx(
            solved, rel=surfaces.fit.worst_error
        )
