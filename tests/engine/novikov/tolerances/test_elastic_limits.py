"""The elastic check of the zone: its flanks, its figures, and what the verdicts make of it."""

import json
from dataclasses import replace

import numpy as np
import pytest
import scipy
from pytest import approx

import engine
from dashapp import results
from dashapp.export import export
from dashapp.kinds.tolerances.workspace import TOLERANCES
from engine.designs.entries import to_entries, to_link
from engine.novikov.elastic.flanks import FOOT, HEAD, MIDDLE
from engine.novikov.elastic.grid import FINE
from engine.novikov.generation import generated_point
from engine.novikov.inspection import judge, parse_measurements
from engine.novikov.tolerances import elastic_flanks as generating
from engine.novikov.tolerances import elastic_limits
from engine.novikov.tolerances.contact_ellipse import admissible_zone, ellipses_at
from engine.novikov.tolerances.elastic_flanks import elastic_flanks
from engine.novikov.tolerances.elastic_limits import LIMIT_SHARE, contact_at, elastic_check
from engine.novikov.tolerances.meshing import LINES, Errors, solve_contacts
from engine.novikov.tolerances.pair import HelicalPair
from tests.helpers import sheets
from tests.helpers.designs import accuracy_design, accuracy_summary

OTHER = {"gears": {"teeth": [61, 24], "normal_module": 5, "helix_angle": 25}, "load": {"normal_force": 4000}}
OTHER["rack"] = {"name": "gb-12759"}
UNDERCUT = {"gears": {"teeth": [10, 75]}}


def pair_of(**sections):
    return HelicalPair.of(accuracy_design(**sections))


def check_of(pair):
    return elastic_check(pair, admissible_zone(pair))


@pytest.mark.parametrize("sections", [{}, OTHER])
@pytest.mark.parametrize("apart", [0.0, 0.04, -0.08])
def test_the_flanks_touch_where_the_tangency_solver_says(sections, apart):
    pair = pair_of(**sections)
    pair, module = replace(pair, teeth=tuple(sorted(pair.teeth))), pair.rack.module
    flanks = elastic_flanks(pair)

    def nearest(part, apart):
        mounted = replace(flanks, center_distance=flanks.center_distance + apart / module)
        own = flanks.profiles[0]
        radii, z = own.radius_at(np.linspace(*own.joints[part : part + 2], 99)), np.linspace(*flanks.reach, 999)
        meeting = mounted.meet(radii[:, None], z)
        mate = flanks.profiles[1]
        lags = np.where(mate.part_at(mate.length_at(meeting.mate_radii)) == HEAD - part, meeting.lags, np.inf)
        row, column = np.unravel_index(lags.argmin(), lags.shape)
        found = scipy.optimize.minimize(
            lambda x: float(mounted.meet(*x).lags),
            [radii[row], z[column]],
            method="Nelder-Mead",
            options={"xatol": 1e-7, "fatol": 1e-14},
        )
        return found.x[0] * module, found.fun

    contacts = solve_contacts(pair, Errors(center_distance=apart), LINES)
    x, y, _ = contacts.tangency.point
    (radii, lags), backlash = np.transpose([nearest(part, apart) for part in (HEAD, FOOT)]), nearest(HEAD, 0)[1]
    assert radii == approx(np.hypot(x, y + pair.radii[0]), abs=1e-3)
    assert backlash - lags == approx(contacts.advance, abs=2e-8)


def test_the_flank_has_no_step_and_no_kink():
    for profile in elastic_flanks(pair_of(**OTHER)).profiles:
        for joint in profile.radius_at(profile.joints[[MIDDLE, HEAD]]):
            sides = joint + np.array([-1e-8, 1e-8])
            assert np.ptp(profile.angle(sides)) < 1e-7
            assert np.ptp(profile.slope(sides)) < 2e-3


@pytest.mark.parametrize("sections", [{"load": {"normal_force": 5000}}, OTHER])
def test_a_small_patch_has_the_hertz_pressure(sections):
    pair = pair_of(**sections)
    assert contact_at(pair, elastic_flanks(pair), 0).peak == approx(ellipses_at(pair, 0).ellipse.pressure.max(), 0.04)


@pytest.mark.parametrize(
    ("error_sum", "peak", "edges", "middle"),
    [
        (-218, 527, 0.17, 0.42),
        (-150, 586, 0.04, 0.22),
        (0, 682, 0, 0),
        (150, 739, 0, 0),
        (280, 795, 0.17, 0),
        (330, 846, 0.39, 0),
    ],
)
def test_the_figures_of_a_separately_written_prototype(error_sum, peak, edges, middle):
    contact = contact_at(pair := pair_of(), elastic_flanks(pair), error_sum)
    assert contact.peak == approx(peak, rel=0.04)
    assert (contact.edge_share, contact.middle_share) == approx((edges, middle), abs=0.01)


def test_a_fine_grid_crosses_the_share_within_5_microns_of_the_limits():
    check = check_of(pair := pair_of())
    assert check.carriers == ("middle", "edges")
    for limit, outward in zip(check.limits, (-5, 5), strict=True):
        inside, outside = (contact_at(pair, elastic_flanks(pair), limit + step, FINE) for step in (-outward, outward))
        assert inside.edge_share + inside.middle_share < LIMIT_SHARE < outside.edge_share + outside.middle_share


def test_a_rack_shift_moves_the_limits_as_the_center_distance_does(monkeypatch):
    before = check_of(pair := pair_of()).limits
    # 50 µm on each gear, at module 10. The blanks stay, so the heads get a little shorter.
    monkeypatch.setattr(generating, "generated_point", lambda u, v, *rest: generated_point(u, v + 0.005, *rest))
    assert check_of(pair).limits == approx(np.array(before) - 100, abs=8)


def test_the_verdict_is_good_only_if_the_elastic_check_agrees():
    result = engine.analyze(accuracy_design(accuracy={"grade": 5}))
    summary = result.summary()
    assert min(result.yields[5].values()) > 0.9973 > summary["elastic_yield"]["uniform"]
    assert (result.verdict.level, "elastic limits" in summary["verdict"]) == ("caution", True)
    assert "common tangent at 8.5°" in summary["assumptions"][-1]
    easy = {"accuracy": {"grade": 5}, "rack": {"mismatch": 0.25}, "load": {"normal_force": 10_000}}
    result = engine.analyze(accuracy_design(**easy))
    assert result.verdict.level == "good"
    apart = round(10 - result.elastic.limits[0])
    verdict = engine.analyze(accuracy_design(**easy, errors={"center_distance": apart})).verdict
    assert (verdict.level, f"error sum reaches −{apart}" in verdict.text) == ("caution", True)


def test_the_yields_are_those_of_a_zone_typed_at_the_limits():
    summary = accuracy_summary()
    own, (low, high) = summary["elastic_yield"], summary["elastic"]["limits"]
    for shares, shift in ((own, 0), (own["centering"], own["centering"]["shift"])):
        typed = accuracy_summary(zone={"low": low - shift, "high": high - shift})["yield"]
        assert all(shares[key] == approx(typed[key]) for key in ("formula", "normal", "uniform"))


@pytest.mark.parametrize(
    ("sections", "cause"),
    [
        ({"rack": {"name": "rgu-5a"}, "zone": {"low": -299, "high": 299}}, "every dimension"),
        (UNDERCUT, "undercut"),
        ({"load": {"normal_force": 1}}, "so light"),
    ],
)
def test_without_a_check_there_is_a_note_and_no_number(sections, cause):
    design = accuracy_design(accuracy={"grade": 5}, **sections)
    result = engine.analyze(design)
    summary = result.summary()
    assert (summary["elastic"]["limits"], summary["elastic"]["curve"], summary["elastic_yield"]) == (None,) * 3
    assert cause in summary["elastic"]["note"] and cause in summary["verdict"] and result.verdict.level != "good"
    with pytest.raises(engine.DesignError, match=cause):
        export(design, ".csv", "torque-shares")


def test_under_a_heavy_load_the_limits_leave_out_zero_and_then_vanish():
    assert accuracy_summary(load={"normal_force": 90_000})["elastic"]["limits"][0] > 0
    summary = accuracy_summary(load={"normal_force": 200_000})
    assert (summary["elastic"]["limits"], summary["elastic"]["note"]) == (None, None)
    assert "at every error sum" in json.dumps(summary, allow_nan=False)


@pytest.mark.parametrize(("apart", "level", "within"), [(-30, "good", True), (60, "caution", False)])
def test_an_inspection_warns_of_a_pair_between_the_limits_and_the_zone(apart, level, within):
    rows = sheets.rows_of("1", sheets.GOOD | {"pair": {"f_a": apart, "f_x": 10}})
    inspection = judge(accuracy_design(), parse_measurements(sheets.as_csv([sheets.HEAD, *rows])))
    summary = inspection.summary()
    (pair,) = summary["pairs"]
    assert (pair["verdict"], pair["position"]["in_zone"]) == ("pass", True)
    assert (inspection.verdict.level, pair["position"]["in_elastic_limits"]) == (level, within)
    assert ("beyond the elastic limits" in str(summary["warnings"])) != within


def test_the_dashboard_solves_again_only_when_the_pair_or_its_load_changes(monkeypatch):
    made = []
    monkeypatch.setattr(elastic_limits, "elastic_flanks", lambda pair: made.append(pair.force) or elastic_flanks(pair))
    for force, sections in ((30_017, {}), (30_017, {"errors": {"skew": 3}, "accuracy": {"grade": 6}}), (30_018, {})):
        results.result_of(to_link(to_entries(accuracy_design(load={"normal_force": force}, **sections))), TOLERANCES)
    assert made == [30_017, 30_018]
