"""Every result is judged by a fresh analysis of the design that comes back."""

from itertools import product

import numpy as np
import pytest

import engine
from engine.bevel import compare_methods, trade_off
from engine.designs.files import parse_design
from tests.helpers.designs import EXAMPLE, random_pair, reference, thorough

THESIS = {key: design for key, design in engine.example_designs().items() if design.kind == "bevel"}
THESIS["bevel-9-16 at 150"] = engine.change_design(THESIS["bevel-9-16"], {"load.pinion_torque": 150})
BOX = {"pinion_axial": 0.1, "wheel_axial": 0.08, "axis_offset": 0.03, "shaft_angle_error": 0.03}


def afresh(design):
    return engine.analyze(parse_design(engine.dump_design(design).encode()))


def assert_within_limits(design):
    result, limits = afresh(design), design.optimize
    assert not result.edge_contact
    assert result.least_margin >= limits.min_margin
    assert result.length_share <= limits.max_width
    assert 1e6 * result.baxter.amplitude <= (limits.max_amplitude or np.inf)
    if limits.centered:
        toe, _, heel, _ = result.loaded.margins.min(0)
        assert (heel - toe) / 2 == pytest.approx(limits.toe_shift, abs=1e-3 * design.gears.face_width)
    return result.loading.max_pressure


def feasible_starts(count):
    rng, starts = np.random.default_rng(3), []
    while len(starts) < count:
        values = rng.uniform([66, -2, 3, np.log(0.005)], [77, 0, 9, np.log(0.2)])
        names = ("cone_distance", "offset", "half_length", "profile")
        crowning = dict(zip(names, [*values[:3].tolist(), float(np.exp(values[3]))], strict=True))
        result = engine.analyze(reference(crowning=crowning))
        if not result.edge_contact and result.length_share <= 0.7:
            starts.append(crowning)
    return starts


@pytest.mark.parametrize(("centered", "most"), [(True, 1152), (False, 1092)])
def test_the_best_known_peak_is_reached_from_any_start(centered, most):
    for crowning in [{}, *feasible_starts(5)]:
        optimum = engine.optimize(reference(crowning=crowning, optimize={"centered": centered}))
        assert assert_within_limits(optimum.design) <= most, crowning


@pytest.mark.parametrize(
    "case",
    [
        "bevel-15-30",
        "bevel-9-16",
        2,
        5,
        *thorough("bevel-11-20", "bevel-11-22", "bevel-9-16 at 150", 0, 1, 3, 4, *range(6, 30)),
    ],
)
def test_no_other_method_does_better(case):
    design = THESIS.get(case) or random_pair(case, errors=case % 3 == 0)
    design = engine.change_design(design, {"optimize.centered": case in THESIS or case % 2 == 0})
    peak = assert_within_limits(engine.optimize(design).design)
    others = compare_methods(design, methods=["heuristic", "powell", "nelder-mead", "trust-region"])
    assert peak <= 1.003 * min(run.found.pressure for run in others if run.found)


@pytest.mark.parametrize("method", ["heuristic", "powell", "nelder-mead", "trust-region"])
def test_each_method_lowers_the_peak_within_the_limits(method):
    optimum = engine.optimize(reference(optimize={"method": method}))
    assert assert_within_limits(optimum.design) < 0.91 * optimum.before.loading.max_pressure
    assert optimum.summary()["search"]["method"] == method


def test_the_heuristic_comes_near_the_thesis_and_keeps_its_bounds():
    optimum = engine.optimize(reference(optimize={"method": "heuristic"}))
    assert optimum.result.loading.max_pressure == pytest.approx(1148, rel=0.01)
    steps = np.array([step.crowning for step in optimum.steps])
    assert (steps >= [71.352, -1.694, 2.5, 0.001]).all() and (steps <= [83.853, 0, 50, 0.9]).all()


def test_a_grid_search_finds_nothing_better():
    peak = engine.optimize(EXAMPLE).result.loading.max_pressure
    peaks = []
    for offset, length, profile in product(np.linspace(-2, -0.6, 6), [9.0, 9.3, 9.45], np.geomspace(0.006, 0.15, 7)):
        changes = {"crowning.offset": offset, "crowning.half_length": length, "crowning.profile": profile}
        result = engine.analyze(engine.change_design(EXAMPLE, changes))
        peaks += [result.loading.max_pressure] * (not result.edge_contact and result.length_share <= 0.7)
    assert peak <= min(peaks) < 1.02 * peak


@pytest.mark.parametrize("limits", [{"min_margin": 0.5}, {"max_amplitude": 82}, {"toe_shift": 2}, {"max_width": 0.5}])
def test_each_limit_holds_and_has_a_price(limits):
    assert assert_within_limits(engine.optimize(reference(optimize=limits)).design) > 1151.8


def test_only_the_crowning_changes():
    design = reference(mounting={"pinion_axial": 0.05})
    found = engine.optimize(design).design
    assert found.model_copy(update={"crowning": design.crowning}) == design
    assert found.crowning.paint == design.crowning.paint


def test_a_start_that_is_beyond_the_model_is_no_obstacle():
    design = reference(crowning={"half_length": 30}, mounting={"axis_offset": 0.2})
    optimum = engine.optimize(design)
    assert optimum.before is None
    assert_within_limits(optimum.design)


def analyzed_at(design, point):
    changes = {f"mounting.{name}": value for name, value in zip(BOX, point, strict=False)}
    return engine.analyze(engine.change_design(design, changes | {"load.pinion_torque": point[-1]}))


def test_the_robust_design_holds_all_over_its_box_where_the_nominal_one_does_not():
    robust = engine.optimize(reference(optimize={"robust": BOX | {"min_torque": 30, "max_torque": 150}}))
    high = np.array([*BOX.values(), 150])
    low = np.append(-high[:-1], 30)
    corners = list(product(*zip(low, high, strict=True)))
    results = [
        analyzed_at(robust.design, p) for p in [*corners, *np.random.default_rng(8).uniform(low, high, (200, 5))]
    ]
    assert not any(result.edge_contact for result in results)
    assert max(result.length_share for result in results) <= 0.7
    assert max(result.loading.max_pressure for result in results) == pytest.approx(robust.worst.max_pressure, rel=1e-6)
    assert analyzed_at(engine.optimize(reference()).design, corners[-1]).edge_contact


def test_a_box_that_takes_up_the_backlash_says_so():
    optimum = engine.optimize(reference(gears={"backlash": 0.02}, optimize={"robust": {"wheel_axial": 0.1}}))
    assert "more backlash" in optimum.verdict.text


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [("min_margin", 5, "least margin to "), ("max_width", 0.05, "width of "), ("max_amplitude", 20, "amplitude to ")],
)
def test_a_limit_that_cannot_be_met_is_named_with_a_value_that_can(key, value, words):
    with pytest.raises(engine.DesignError) as refused:
        engine.optimize(reference(optimize={key: value}))
    assert refused.value.problems[0].keys[0] == f"optimize.{key}"
    offered = float(str(refused.value).split(words)[1].split()[0])
    assert_within_limits(engine.optimize(reference(optimize={key: offered})).design)


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ({"load": {"pinion_torque": 50_000}}, "avoids edge contact.*Lower the torque"),
        ({"load": {"pinion_torque": 0}}, "load.pinion_torque = 0"),
        ({"optimize": {"robust": {"max_torque": 100}}}, "max_torque = 100.*120"),
        ({"optimize": {"method": "heuristic", "toe_shift": 3}}, "heuristic found no crowning"),
        ({"optimize": {"goal": "pattern", "pattern": {"height": 0.95}}}, "pattern.height = 0.95.*nearest"),
        ({"optimize": {"goal": "pattern", "toe_shift": 6}}, "run off the face"),
    ],
)
def test_what_cannot_be_had_is_refused(sections, words):
    with pytest.raises(engine.DesignError, match=words):
        engine.optimize(reference(**sections))


def test_the_fit_gives_the_wanted_pattern():
    wanted = {"goal": "pattern", "toe_shift": 1.5, "pattern": {"width": 0.6, "height": 0.6}}
    painted = afresh(engine.optimize(reference(optimize=wanted)).design).painted
    toe, _, heel, _ = painted.margins.min(0)
    heights = [np.ptp(np.concatenate(pattern.regions(), axis=1)[1]) for pattern in painted.gears]
    assert painted.length == pytest.approx(15, abs=0.01)
    assert heel - toe == pytest.approx(3, abs=0.01)
    assert painted.margins[0, 1] == pytest.approx(painted.margins[1, 1], abs=0.005)
    # The working depth is 8.21 at mid-face, and shrinks by 0.143 for each mm toward the toe.
    assert np.mean(heights) == pytest.approx(0.6 * (8.21 - 1.5 * 0.143), rel=0.01)


def test_the_trade_off_falls_from_the_quietest_crowning_to_the_optimum():
    design = THESIS["bevel-11-22"]
    curve = trade_off(design, points=5)
    assert len(curve) == 5 and curve[-1].amplitude > 8 * curve[0].amplitude
    assert curve[-1].pressure == pytest.approx(engine.optimize(design).result.loading.max_pressure, rel=1e-4)
    assert (np.diff([found.pressure for found in curve]) < 0).all()
    for found in curve:
        changes = {f"crowning.{name}": value for name, value in found.crowning.items()}
        changes["optimize.max_amplitude"] = 1.000001e6 * found.amplitude
        assert assert_within_limits(engine.change_design(design, changes)) == pytest.approx(found.pressure)
