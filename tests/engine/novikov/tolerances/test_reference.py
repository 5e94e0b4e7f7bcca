"""Values that were worked out apart from this code, for the pair 17/75."""

import numpy as np
import pytest
from pytest import approx

from engine.novikov.tolerances.grades import derived_limits, published_limits
from tests.helpers.designs import accuracy_summary

REFERENCE = accuracy_summary()
HALF_PERCENT = 5e-3


def solved(quantity, *names):
    return [REFERENCE["influence"][name]["solved"][quantity] for name in names]


def kinematic(**errors):
    return accuracy_summary(errors=errors)["specimen"]["solved"]["kinematic_error"]


def test_influence_on_the_contact():
    names = "pinion_shift", "wheel_shift", "center_distance", "pinion_runout", "profile", "non_parallelism"
    assert solved("position", *names) == approx([0.9353, 0.9353, -0.9353, 0.4676, 0.4246, 0.4676], abs=5e-5)
    assert solved("position_peak", "non_parallelism") == approx([0.518], abs=5e-4)
    assert REFERENCE["sensitivity"] == approx(0.9353, abs=5e-5)


def test_influence_on_the_wheel():
    names = "center_distance", "profile", "non_parallelism", "skew", "helix", "wheel_runout"
    expected = [0.001359, 0.002993, 0.000699, 0.001345, 0.001314, 0.001474]
    assert solved("wheel_angle", *names) == approx(expected, abs=5e-7)
    assert solved("two_point", *names) == approx([0, 0.002993, 0.001186, 0.002284, 0.002199, 0], abs=5e-7)
    assert REFERENCE["dynamic_criterion"]["equal_errors"] == approx(0.892, abs=5e-4)


def test_fields():
    fields = [grade["field"] for grade in REFERENCE["grades"]]
    assert [field["half_width"] for field in fields] == approx([135.4, 216.3, 298.5, 376.0], abs=0.1)
    assert [field["center"] for field in fields] == [-18, -30, -40, -50]


@pytest.mark.parametrize(("limit", "yields"), [(332, [0.999152, 0.991925]), (299, [0.997344, 0.982950])])
def test_yield_as_published(limit, yields):
    grades = accuracy_summary(zone={"low": -limit, "high": limit})["grades"]
    assert [grade["yield"]["as_published"] for grade in grades[2:]] == approx(yields, abs=2e-6)


@pytest.mark.parametrize(
    ("sections", "zone"),
    [
        ({}, [-218.1, 279.8]),
        ({"load": {"normal_force": 25_000}}, [-226.8, 286.9]),
        ({"rack": {"name": "gb-12759"}}, [-107.5, 146.7]),
    ],
)
def test_zone(sections, zone):
    assert accuracy_summary(**sections)["zone"] == approx(zone, abs=0.1)


@pytest.mark.parametrize(("shift", "angle"), [(-300, 11.770), (-200, 16.698), (200, 38.364), (300, 44.748)])
def test_contact_angle(shift, angle):
    by_shift = accuracy_summary(errors={"pinion_shift": shift})["specimen"]
    assert [*by_shift["angles"], *by_shift["solved"]["angle_range"]] == approx([angle] * 5, abs=0.005)
    by_distance = accuracy_summary(errors={"center_distance": -shift})["specimen"]
    assert by_distance["solved"]["angle_range"] == approx([angle] * 2, abs=0.15)


def test_patch_and_local_kinematics():
    expected = {
        "length_radius": 4190, "profile_radius": 120.97, "half_length": 14.16, "half_width": 1.462, "pressure": 692,
        "half_angle": 7.60, "sliding": 0.1604, "sum_velocity": 10.38, "spin": 0.2108, "roll": 1.208,
    }  # fmt: skip
    head = REFERENCE["contact"]["nominal"]["head"]
    assert {key: head[key] for key in expected} == approx(expected, rel=1e-3)
    assert head["pinion_specific_sliding"] == approx(0.031, abs=5e-4)
    assert head["wedge_angle"] == approx(0.89, abs=0.01)


def test_kinematic_error():
    assert [kinematic()[key] for key in ("mean", "peak_to_peak")] == approx([0, 0], abs=1e-3)
    assert [kinematic(center_distance=72)[key] for key in ("mean", "peak_to_peak")] == approx([-34.39, 0], abs=0.01)
    assert kinematic(pinion_runout=63)["pinion_amplitude"] == approx(35.50, rel=HALF_PERCENT)
    assert [kinematic(skew=10)[key] for key in ("peak_to_peak", "tooth_amplitude")] == approx([8.6, 2.80], rel=0.03)


def test_base_values():
    gost, iso = (accuracy_summary(accuracy={"source": source})["tolerances"] for source in ("gost", "iso"))
    assert [*gost["F_r"], gost["f_a"], gost["f_x"], *gost["F_i"]] == approx(
        [56.8, 85.2, 71, 21.1, 87.7, 159.6], abs=0.1
    )
    assert [*iso["F_r"], iso["f_x"]] == approx([47.9, 64.3, 27.0], abs=0.1)


def test_the_published_table_nearly_follows_its_rules():
    printed = published_limits()
    ruled = derived_limits(printed)
    off = {key: np.nan_to_num(np.abs(ruled[key] - printed[key])) for key in ruled}
    assert off["f_pt"][1, 3] == 7
    off["f_pt"][1, 3] = 0
    assert max(each.max() for each in off.values()) == 4
    assert sum((each > 0.5).sum() for each in off.values()) == 9


def test_the_published_table_against_both_bases():
    printed = published_limits()

    def differences(source):
        grades = [grade["tolerances"] for grade in accuracy_summary(accuracy={"source": source})["grades"]]
        keys = printed.keys() - {"F_vw", "F_c", "f_f"}
        return {key: np.array([grade[key] for grade in grades]).T / printed[key] - 1 for key in keys}

    gost, iso = differences("gost"), np.concatenate([each.ravel() for each in differences("iso").values()])
    assert max(np.abs(gost[key]).max() for key in ("F_r", "f_a", "T_up", "T_lo", "f_x")) < 0.135
    assert np.abs(gost.pop("f_pt")[1]).max() == approx(0.40, abs=0.005)
    assert max(np.abs(each).max() for each in gost.values()) < 0.205
    assert [iso.min(), iso.max()] == approx([-0.37, 0.48], abs=0.005)


def test_yields_and_factors():
    summary = accuracy_summary(accuracy={"grade": 8}, zone={"low": -299, "high": 299})
    assert summary["yield"]["formula"] == approx(0.97384, abs=5e-6)
    assert [summary["yield"][law] for law in ("normal", "uniform")] == approx([0.99996, 0.986], abs=0.0015)
    assert [each["factor"] for each in summary["allocation"].values()] == approx([0.745, 1.265, 0.890], rel=0.01)
    own = [REFERENCE["yield"][method] for method in ("formula", "normal", "uniform")]
    assert own == approx([0.963, 0.9997, 0.969], abs=0.001)
