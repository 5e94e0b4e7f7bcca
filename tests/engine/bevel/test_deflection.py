"""Deflections under load, against the same errors typed in as mounting errors."""

import numpy as np
import pytest
from pytest import approx

import engine
from engine.bevel import describe_pair
from engine.bevel.geometry.assembly import Cases
from engine.bevel.hertz.scores import score_cases
from tests.helpers.designs import EXAMPLE, changed, example

MOUNTING = {"pinion_axial": 0.03, "axis_offset": -0.02, "pitch_error": 4}
DEFLECTION = {"pinion_axial": 0.08, "wheel_axial": -0.04, "axis_offset": 0.06, "shaft_angle_error": 0.03}
MOUNTED = example(mounting=MOUNTING)
DEFLECTED = changed(MOUNTED, deflection=DEFLECTION)
UNLOADED = ("paint_length", "paint_margins", "backlash", "baxter_amplitude")


def typed(share):
    errors = {key: MOUNTING.get(key, 0) + share * value for key, value in DEFLECTION.items()}
    return changed(MOUNTED, mounting=errors, load={"pinion_torque": share * EXAMPLE.load.pinion_torque})


def test_loaded_figures_are_deflected_and_unloaded_ones_are_not():
    own, mounted, loaded = map(engine.analyze, (DEFLECTED, MOUNTED, typed(1)))
    contacts = mounted.summary()["contact"], loaded.summary()["contact"]
    assert own.summary()["contact"] == contacts[1] | {key: contacts[0][key] for key in UNLOADED}
    assert all(contacts[0][key] != contacts[1][key] for key in (*UNLOADED, "max_pressure", "margins"))
    assert own.ease_off.gap == approx(mounted.ease_off.gap)
    assert own.baxter.lag == approx(mounted.baxter.lag)
    assert own.baxter.loaded_lag == approx(loaded.baxter.loaded_lag)


def test_scores_follow_each_cases_torque():
    pair, shares = describe_pair(DEFLECTED), np.array([0.2, 1, 1.5])
    cases = Cases.of(DEFLECTED, pair.geometry).vary(pinion_torque=shares * EXAMPLE.load.pinion_torque)
    scores, results = score_cases(pair, cases), [engine.analyze(typed(share)) for share in shares.tolist()]
    assert scores.pressure == approx([each.loading.max_pressure for each in results], rel=1e-4)
    assert scores.least_margin == approx([each.least_margin for each in results], abs=1e-3)
    assert scores.amplitude == approx([engine.analyze(MOUNTED).baxter.amplitude] * 3, rel=1e-3)


def test_without_torque_nothing_gives():
    own, mounted = (engine.analyze(changed(each, load={"pinion_torque": 0})) for each in (DEFLECTED, MOUNTED))
    assert own.summary()["contact"] == mounted.summary()["contact"]


def test_messages_name_the_cause():
    assert "reduce the deflections" in engine.analyze(example(deflection={"axis_offset": 0.3})).verdict.text
    with pytest.raises(engine.DesignError, match=r"deflection\.axis_offset.*The deflections drive"):
        engine.analyze(example(deflection={"axis_offset": 2}))
    with pytest.raises(engine.DesignError, match="The mounting errors drive"):
        engine.analyze(example(mounting={"axis_offset": 2}, deflection={"axis_offset": -2}))
