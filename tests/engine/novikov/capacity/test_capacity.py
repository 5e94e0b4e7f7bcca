"""The surfaces against a plain search, sizing against its definition, and every flag and refusal."""

import json
import math

import numpy as np
import pytest

import engine
from engine.novikov import capacity_surfaces
from tests.helpers.designs import novikov_pair
from tests.reference_models import novikov_capacity as plain_capacity


@pytest.mark.parametrize(
    ("helix", "own", "contact", "bending"), [(20, 20, 500, 290), (35.3, 0, 1208, 390), (8, 33, 2500, 200)]
)
def test_surfaces_equal_a_plain_search_and_swap_with_the_ratio(helix, own, contact, bending):
    strength = {"allowable_contact": contact, "allowable_bending": bending}
    found = plain_capacity.stacked(
        capacity_surfaces(novikov_pair((30, 31), helix, strength=strength, involute={"helix_angle": own}))
    )
    pinions = [6, 7, 8, 9, 10, 11, 13, 17, 23, 40, 77, 120, 150]
    plain = plain_capacity.surfaces(helix, contact, bending, pinions, own)
    for z in pinions:
        np.testing.assert_allclose(found[:, :, z - 1, z - 1 :], plain[:, :, z - 1, z - 1 :], rtol=1e-6)
    teeth = np.arange(1, 151)
    np.testing.assert_allclose(found.swapaxes(2, 3), found * teeth / teeth[:, None], rtol=1e-9)
    assert not (found <= 0).any()


@pytest.mark.parametrize("model", ["paper", "run_in", "hertz"])
def test_a_cell_equals_its_pair_and_the_swapped_pair(model):
    strength = {"contact_model": model, "steel": "case-hardened"}
    surfaces = capacity_surfaces(novikov_pair(strength=strength))
    for z1, z2 in np.random.default_rng(4).integers(10, 151, (8, 2)).tolist():
        one, swapped = (engine.analyze(novikov_pair(z, strength=strength)).summary() for z in ((z1, z2), (z2, z1)))
        for gearing in ("novikov", "involute"):
            for quantity in ("contact", "bending"):
                value = one[gearing][f"{quantity}_capacity"]
                assert getattr(getattr(surfaces, gearing), quantity)[z1 - 1, z2 - 1] == pytest.approx(value, rel=1e-9)
                assert swapped[gearing][f"{quantity}_capacity"] == pytest.approx(value * z2 / z1, rel=1e-9)
        assert one["novikov"]["flags"] == [key for key, where in surfaces.flags.items() if where[z1 - 1, z2 - 1]]


def test_every_masked_cell_has_a_reason_also_with_another_rack():
    surfaces = capacity_surfaces(novikov_pair((60, 70), rack={"clearance": 0.385}))
    assert len(surfaces.novikov_gaps) > 1
    for gearing, gaps in ((surfaces.novikov, surfaces.novikov_gaps), (surfaces.involute, surfaces.involute_gaps)):
        assert (np.isnan(gearing.limiting) == sum(gaps.values())).all()


def test_the_balanced_helix_angle_balances():
    angle = engine.analyze(novikov_pair()).summary()["novikov"]["balanced_helix_angle"]
    capacity = engine.analyze(novikov_pair(helix_angle=angle)).capacity
    assert capacity.contact == pytest.approx(capacity.bending, rel=1e-8)


@pytest.mark.parametrize("seed", range(25))
def test_sized_pairs_and_compared_sets_carry_the_torque(seed):
    random = np.random.default_rng(seed)
    teeth, torque = random.integers(6, 151, 2).tolist(), 10 ** random.uniform(-1, 5)
    model, steel = str(random.choice(["paper", "run_in", "hertz"])), str(random.choice(["tempered", "case-hardened"]))
    sections = {"load": {"pinion_torque": torque}, "strength": {"contact_model": model, "steel": steel}}
    design = novikov_pair(teeth, random.uniform(8, 35.3), sizing={"contact_model": model}, **sections)
    summary = json.loads(json.dumps(engine.analyze(design).summary(), allow_nan=False))

    def carried(size, width, capacity):
        radii = size["center_distance"] * np.array(teeth) / sum(teeth)
        return capacity * math.pi * width * (radii**2).sum() / 1000

    for size in summary["sizing"]["adjusted"][::3]:
        again = engine.analyze(novikov_pair(teeth, size["helix_angle"], **sections)).capacity.limiting
        assert carried(size, size["required_width"], again) == pytest.approx(torque)
        pitches = (
            size["recommended_width"] * math.sin(math.radians(size["helix_angle"])) / (math.pi * size["normal_module"])
        )
        assert pitches == pytest.approx(round(pitches))
        assert size["utilization"] <= 1
        assert size["center_distance"] == pytest.approx(float(f"{size['center_distance']:.3g}"))
    sets = summary["comparison"]
    for gears, gearing in ((sets["novikov"][model], "novikov"), (sets["involute"], "involute")):
        if gears:
            assert carried(gears, gears["face_width"], summary[gearing]["limiting_capacity"]) == pytest.approx(torque)
            assert gears["mass"] == pytest.approx(7.85e-3 * torque / summary[gearing]["limiting_capacity"])


def test_a_formulas_own_sentence_names_the_smaller_set_and_is_not_the_answer():
    comparison = engine.analyze(novikov_pair(strength={"steel": "tempered"})).comparison
    assert "the Novikov set is smaller: 35 % less center distance and 73 % less mass" in comparison.sentence("run_in")
    assert "the involute set is smaller" in comparison.sentence("hertz")
    assert "about the same size" in engine.analyze(novikov_pair((140, 150))).comparison.sentence("run_in")
    assert "likely" in comparison.sentence() and "73 %" not in comparison.sentence()


def test_a_width_read_off_the_table_is_enough():
    table = engine.analyze(novikov_pair()).tables()[1]
    for heading, width in zip(table.columns, table.rows[-1].cells(), strict=True):
        typed = engine.analyze(novikov_pair(sizing={"normal_module": heading[4:], "face_width": width}))
        assert not [flag for flag in typed.flags if flag.text.startswith("Over")]


@pytest.mark.parametrize(
    ("ratio", "teeth"), [(3.6, (18, 65)), (1, (18, 18)), (0.5, (36, 18)), (25, (6, 150)), (10, (15, 150))]
)
def test_a_ratio_stands_for_the_teeth(ratio, teeth):
    assert (
        engine.analyze(engine.make_design({"format": 1, "kind": "novikov", "gears": {"ratio": ratio}})).pair.teeth
        == teeth
    )


HARD = {"steel": "case-hardened"}


@pytest.mark.parametrize(
    ("design", "level", "words"),
    [
        (novikov_pair(strength=HARD), "caution", "Patch leaves the arc"),
        (
            novikov_pair((140, 140), 35, strength={"allowable_contact": 5000, "allowable_bending": 3000}),
            "caution",
            "Patch too long",
        ),
        (novikov_pair(), "caution", "Needs running-in"),
        (novikov_pair(), "caution", "Above the run-in case"),
        (novikov_pair((60, 60)), "caution", "Thin gap"),
        (novikov_pair((6, 7)), "caution", "No admissible involute"),
        (novikov_pair(rack={"clearance": 0.2}), "caution", "Other rack"),
        (novikov_pair(sizing={"normal_module": 8, "face_width": 90}), "caution", "Overlap not whole"),
        (novikov_pair(sizing={"normal_module": 1}), "caution", "Very wide"),
        (
            novikov_pair(strength=HARD, sizing={"normal_module": 5, "face_width": 22.71}),
            "danger",
            "Interrupted contact",
        ),
        (
            novikov_pair(strength=HARD, sizing={"normal_module": 4, "center_distance": 100, "face_width": 35}),
            "danger",
            "Overloaded",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_flags_name_their_cause(design, level, words):
    result = engine.analyze(design)
    assert [flag.level for flag in result.flags if flag.text.startswith(words)][:1] == [level]
    assert result.verdict.level == level
    assert result.tables()


def test_a_patch_longer_than_the_sized_tooth_is_flagged():
    design = novikov_pair((60, 60), 8, load={"pinion_torque": 5e4}, sizing={"normal_module": 1, "face_width": 14})
    assert any("longer than the tooth" in text for text in engine.analyze(design).summary()["warnings"])


def test_teeth_that_need_no_running_in_raise_no_flag():
    as_cut = {"contact_model": "hertz"}
    assert engine.analyze(novikov_pair((20, 30), strength=as_cut, sizing=as_cut)).summary()["warnings"] == []


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"gears.helix_angle": 0}, "gears.helix_angle", "need a helix"),
        ({"gears.helix_angle": 36}, "gears.helix_angle", "from 8 to 35.3°"),
        ({"involute.helix_angle": 5}, "involute.helix_angle", "0 for spur teeth"),
        ({"gears.teeth": [5, 36]}, "gears.teeth", "from 6 to 150"),
        ({"gears.ratio": 3}, "gears.teeth", "exactly one"),
        ({"strength.allowable_contact": math.inf}, "strength.allowable_contact", "from 10 to 5000"),
        ({"rack.head_radius": 0.75}, "rack.head_radius", "would not fit"),
        ({"rack.head_angle": 5}, "rack.head_angle", "must start between"),
        ({"rack.foot_radius": 1.1}, "rack.foot_radius", "would jam"),
        ({"rack.clearance": 0.5}, "rack.clearance", "tip cuts the head arc"),
        ({"involute.profile_shifts": [0, 0]}, "involute.profile_shifts", "undercut"),
        ({"sizing.center_distance": 100}, "sizing.center_distance", "needs a module"),
        (
            {"sizing.center_distance": 90, "sizing.normal_module": 4},
            "sizing.center_distance",
            "from 93.21 to 113.09 mm",
        ),
        ({"variants.a": {"gearing": "novikov", "helix_angle": 0}}, "variants.a.helix_angle", "from 8°"),
        (
            {"variants.b": {"gearing": "novikov", "profile_shifts": [0, 0]}},
            "variants.b.profile_shifts",
            "no profile shift",
        ),
    ],
)
def test_refusals_name_the_input_and_the_cause(changes, key, words):
    with pytest.raises(engine.DesignError, match=words) as caught:
        engine.change_design(novikov_pair(), changes)
    assert caught.value.problems[0].keys[0] == key


@pytest.mark.thorough
def test_random_racks_are_refused_or_give_finite_positive_results():
    random, accepted = np.random.default_rng(1), 0
    for _ in range(250):
        low, high = [15, 1, 0, 0.3, 0.01, 0], [45, 15, 8, 0.85, 0.2, 0.3]
        contact, foot, more, radius, less, clearance = random.uniform(low, high).tolist()
        rack = {"contact_angle": contact, "foot_angle": foot, "head_angle": foot + more, "clearance": clearance}
        try:
            design = novikov_pair(
                random.integers(6, 60, 2).tolist(), rack=rack | {"foot_radius": radius, "head_radius": radius - less}
            )
        except engine.DesignError:
            continue
        summary = engine.analyze(design).summary()
        json.dumps(summary, allow_nan=False)
        assert min(*summary["novikov"]["contact_capacities"].values(), summary["novikov"]["bending_capacity"]) > 0
        accepted += 1
    assert accepted > 30
