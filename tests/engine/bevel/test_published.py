"""Figures from Biryukov (2024), and those of a separately written model of the same method."""

import numpy as np
import pytest

import engine
from engine.bevel.hertz import path
from engine.designs.published import compare_case, published_cases
from tests.helpers.designs import REFERENCE, pair, reference

THESIS = [case for case in published_cases("bevel") if case["source"].startswith("Biryukov")]
PEAKS = {item.case: item for case in THESIS for item in compare_case(case) if item.label == "Peak pressure"}


def test_blank_and_start_values_of_15_30():
    summary = engine.analyze(pair([15, 30], 5, 25, 120, {"profile_shift": 0.4})).summary()
    geometry = summary["geometry"]
    assert geometry["outer_cone_distance"] == pytest.approx(83.8525, abs=5e-5)
    assert geometry["pitch_angles"] == pytest.approx([26.5651, 63.4349], abs=5e-5)
    assert geometry["outer_tip_diameters"] == pytest.approx([87.5220, 152.6833], abs=5e-5)
    assert geometry["mean_addenda"] == pytest.approx([5.81, 2.40], abs=5e-3)
    assert geometry["recommended_profile_shift"] == 0.4
    start = {"cone_distance": 71.353, "offset": -0.847, "half_length": 6.25, "profile": 0.02, "paint": 0.01}
    assert summary["crowning"] == pytest.approx(start, abs=6e-4)


def test_contact_of_15_30():
    result = engine.analyze(REFERENCE)
    contact = result.summary()["contact"]
    assert contact["max_pressure"] == pytest.approx(1438.3, rel=5e-4)
    assert contact["max_force"] == pytest.approx(4002, abs=0.5)
    assert contact["max_half_length"] == pytest.approx(6.43, abs=5e-3)
    assert [contact["margins"]["pinion"][end] for end in ("toe", "heel")] == pytest.approx([6.07] * 2, abs=0.01)
    assert contact["baxter_amplitude"] == pytest.approx(2.054e-4, abs=1e-7)
    assert contact["baxter_amplitude"] == pytest.approx(0.02 * (np.pi / 30) ** 2, rel=0.1)
    assert contact["allowable_pressure"] == pytest.approx(1353, abs=1)
    assert contact["edge_contact"] is False


def test_tip_margins_of_15_30():
    """The other model's are those of the path. Ours count the ellipse's width too, so they are a little less."""
    loaded = engine.analyze(REFERENCE).loaded
    of_path = np.array([gear.edges.distances(gear.path())[1].min() for gear in loaded.gears])
    assert of_path == pytest.approx([1.18, 0.62], abs=0.015)
    assert (loaded.margins[:, 1] < of_path).all()
    assert (loaded.margins[:, 1] > of_path - 0.03).all()


@pytest.mark.parametrize(("error", "distance"), [("pinion_axial", 71.53), ("wheel_axial", 71.83)])
def test_axial_errors_move_the_contact_along_the_pinion(error, distance):
    result = engine.analyze(reference(mounting={error: 0.05}))
    distances = np.hypot(*result.loaded.gears[0].ellipses.center)
    assert np.interp(0, result.loading.phases, distances) == pytest.approx(distance, abs=5e-3)


def test_start_peak_of_11_22():
    assert PEAKS["11:22, start values"].computed == pytest.approx(1502.6, rel=5e-4)


@pytest.mark.parametrize(
    ("case", "continued", "cut"), [("15:30, optimized", 1144, 1156), ("11:22, optimized", 1145, 1160)]
)
def test_an_overrunning_optimum_lies_between_continued_and_cut_flanks(case, continued, cut, monkeypatch):
    assert continued < PEAKS[case].computed < cut
    assert -0.25 < engine.analyze(PEAKS[case].design).least_margin < -0.1
    divisor = path.edge_lag_divisor
    for scale, peak in ((1e8, continued), (1e-4, cut)):
        monkeypatch.setattr(path, "edge_lag_divisor", lambda *arguments, scale=scale: scale * divisor(*arguments))
        assert engine.analyze(PEAKS[case].design).loading.max_pressure == pytest.approx(peak, abs=0.6)


def test_the_rows_that_come_out_high():
    assert PEAKS["9:16 at 150 N·m, start values"].percent_difference == pytest.approx(2, abs=0.5)
    # The other model cuts the flank at the tip, and finds about 6 % and 1 %. Our edge takes some of the load.
    assert 1 < PEAKS["11:20, optimized"].percent_difference < 6
    assert 0 < PEAKS["9:16 at 150 N·m, optimized"].percent_difference < 1


@pytest.mark.parametrize("case", [case for case in PEAKS if case.startswith(("11:20", "9:16"))])
def test_the_default_paint_does_not_give_the_last_two_pairs(case):
    result = engine.analyze(engine.change_design(PEAKS[case].design, {"crowning.paint": 0.01}))
    assert 1.12 < result.loading.max_pressure / PEAKS[case].published < 1.22
