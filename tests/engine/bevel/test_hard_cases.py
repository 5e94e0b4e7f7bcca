"""Ordinary hard cases work, or are refused with the cause."""

import json

import numpy as np
import pytest

import engine
from tests.helpers.designs import pair, reference


@pytest.mark.parametrize(
    "design",
    [
        pair([9, 36], 4, 20, 30),
        pair([9, 36], 4, 20, 30, {"profile_shift": 0.5}),
        pair([13, 44], 3.5, 24, 60),
        pair([6, 60], 3, 25, 10, {"profile_shift": 0.25}),
        pair([6, 60], 3, 25, 10, {"profile_shift": 0.5, "thickness_shift": 0.2}),
        pair([20, 20], 4, 16, 50),
        pair([16, 32], 0.8, 4, 0.4),
        pair([40, 12], 3, 15, 80, {"profile_shift": -0.4}),
        pair([20, 40], 3, 15, 40, {"shaft_angle": 120}),
    ],
    ids=["9:36", "9:36 shifted", "13:44", "6:60", "6:60 shifted", "miter", "module 0.8", "speed-up", "crown"],
)
def test_works(design):
    result = engine.analyze(design)
    summary, sizes = result.summary(), result.pair.drawing()
    json.dumps(summary, allow_nan=False)
    force = 2000 * design.load.pinion_torque / (sizes["mean_pitch_diameters"][0] * np.cos(np.radians(20)))
    assert 0.6 * force < summary["contact"]["max_force"] < 1.001 * force
    assert summary["contact"]["max_pressure"] > 500


def test_a_crown_gear_is_flat_and_has_no_virtual_teeth():
    sizes = engine.analyze(pair([20, 40], 3, 15, 40, {"shaft_angle": 120})).summary()["geometry"]
    assert sizes["pitch_angles"] == pytest.approx([30, 90])
    assert sizes["virtual_teeth"][1] is None
    assert sizes["outer_tip_diameters"][1] == pytest.approx(120)


def test_a_peak_at_the_base_cone_is_called_indicative():
    warnings = engine.analyze(pair([6, 60], 3, 25, 10, {"profile_shift": 0.25})).summary()["warnings"]
    assert any("base cone" in text and "indicative" in text for text in warnings)


def test_no_profile_crowning_runs_evenly_but_on_the_tips():
    summary = engine.analyze(reference(crowning={"profile": 0})).summary()
    assert summary["contact"]["baxter_amplitude"] < 1e-10
    assert summary["contact"]["edge_contact"] is True
    assert "Edge contact at the pinion tip" in summary["verdict"]
    assert "raise the profile crowning" in summary["verdict"]
    assert any("lower bound" in text for text in summary["warnings"])


def test_zero_torque_gives_the_unloaded_contact():
    result = engine.analyze(reference(load={"pinion_torque": 0}))
    contact = result.summary()["contact"]
    assert (contact["max_pressure"], contact["safety"], contact["min_film_thickness"]) == (0, None, None)
    assert contact["loaded_amplitude"] == pytest.approx(contact["baxter_amplitude"], rel=1e-5)
    assert result.verdict.level == "good"


def test_a_pattern_over_the_heel_is_edge_contact():
    result = engine.analyze(reference(mounting={"axis_offset": -0.25}))
    assert result.verdict.text.startswith("Edge contact at the heel")


@pytest.mark.parametrize(
    ("design", "words"),
    [
        (
            lambda: reference(gears={"mean_addenda": [2.5, 2.0]}),
            ["gears.mean_addenda", "contact ratio is 0.9", "at least 1"],
        ),
        (lambda: reference(mounting={"axis_offset": 0.7}), ["mounting.axis_offset", "off the tooth", "beyond the toe"]),
        (
            lambda: reference(mounting={"wheel_axial": 1.5}),
            ["mounting.wheel_axial", "off the tooth", "beyond the heel"],
        ),
        (lambda: pair([6, 60], 3, 25, 10), ["gears.profile_shift", "contact ratio is 0.9", "Interference"]),
        (lambda: reference(mounting={"axis_offset": -8}), ["mounting.axis_offset", "off the tooth"]),
        (lambda: reference(crowning={"paint": 0}), ["crowning.paint", "along a line"]),
        (lambda: reference(gears={"shaft_angle": 130}), ["gears.shaft_angle = 130", "internal bevel", "120.000°"]),
        (lambda: reference(gears={"face_width": 90}), ["gears.face_width = 90", "less than", "83.85"]),
        (lambda: reference(gears={"mean_addenda": [8.5, 2.4]}), ["gears.mean_addenda", "pointed", "must be below"]),
        (
            lambda: pair([10, 30], 4, 15, 9, {"profile_shift": 0.9}),
            ["gears.profile_shift", "pinion's teeth are pointed"],
        ),
        (lambda: reference(crowning={"half_length": 0.5}), ["crowning.half_length", "pointed"]),
        (lambda: reference(crowning={"cone_distance": 90}), ["crowning.cone_distance = 90", "58.853 to 83.853"]),
        (lambda: reference(crowning={"offset": -30}), ["crowning.offset = -30", "base cone"]),
        (
            lambda: reference(outline={"wheel.heel_root_axial": 43}),
            ["outline.wheel.heel_root_axial", "into the wheel's root"],
        ),
        (lambda: reference(outline={"pinion.toe_tip_axial": 90}), ["outline.pinion.toe_tip_axial"]),
        (lambda: reference(gears={"diametral_pitch": 5}), ["gears.outer_module", "exactly one"]),
        (lambda: reference(lubrication={"oil": None, "viscosity": 40}), ["lubrication.pressure_viscosity", "both"]),
        (
            lambda: reference(material={"wheel.name": "nodular-iron-mq", "wheel.hardness": 50}),
            ["material.wheel.hardness"],
        ),
    ],
)
def test_is_refused_with_the_cause(design, words):
    with pytest.raises(engine.DesignError) as refusal:
        engine.analyze(design())
    for word in words:
        assert word in str(refusal.value)


def test_the_weaker_material_sets_the_allowable_and_is_marked():
    summary = engine.analyze(reference(material={"wheel.name": "nodular-iron-mq"})).summary()
    assert summary["contact"]["allowable_pressure"] == 570
    assert "Allowable pressure: unverified table value." in summary["assumptions"]
    typed = engine.analyze(reference(material={"pinion.hardness": 58, "wheel.allowable_pressure": 1400})).summary()
    assert typed["contact"]["allowable_pressure"] == pytest.approx(22.56 * 58)
    assert not any("Allowable" in note for note in typed["assumptions"])


@pytest.mark.parametrize("teeth", [[6, 60], [7, 35], [8, 32], [9, 36], [36, 9]])
def test_the_recommended_shift_leaves_a_sound_tip(teeth):
    shift = engine.bevel.describe_pair(pair(teeth, 3, 12, 10)).drawing()["recommended_profile_shift"]
    shifted = engine.analyze(
        pair(teeth, 3, 12, 10, {"profile_shift": shift}, crowning={"profile": 0.002, "half_length": 12})
    )
    assert shift * (teeth[1] - teeth[0]) > 0
    assert not [text for text in shifted.summary()["warnings"] if "Thin tip" in text]


def test_interference_comes_before_the_edge_contact_that_it_causes():
    assert engine.analyze(pair([9, 36], 4, 20, 30)).verdict.text.startswith("Interference")


def test_next_to_no_lengthwise_crowning_is_refused_by_name():
    with pytest.raises(engine.DesignError, match=r"crowning\.half_length = 5000.*along a line"):
        engine.analyze(reference(crowning={"half_length": 5000}))


def test_an_edge_that_takes_the_whole_torque_is_reported():
    summary = engine.analyze(reference(mounting={"pinion_axial": 0.5})).summary()
    assert "reduce the mounting errors" in summary["verdict"]
    assert any("whole torque" in text for text in summary["warnings"])


def test_a_pair_typed_over_the_opening_example_inherits_no_hidden_size():
    typed = {"gears.teeth": [20, 20], "gears.outer_module": 6, "gears.profile_shift": 0}
    summary = engine.analyze(engine.change_design(engine.example_designs()["bevel-15-30"], typed)).summary()
    assert summary["geometry"]["outer_tip_diameters"] == pytest.approx([120 + 12 * 0.5**0.5] * 2)
