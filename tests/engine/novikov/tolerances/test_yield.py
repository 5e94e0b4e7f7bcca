"""Yields and their inverse, against closed forms and plain counting."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import engine
from engine.novikov.tolerances.scatter import MonteCarloSample, percent, wilson_interval
from engine.novikov.tolerances.tolerance_field import GROUPS, ToleranceField
from tests.helpers.designs import accuracy_design, accuracy_summary


def share(law, terms, zone, center=0.0):
    return MonteCarloSample.draw(law, 200_000, 3).good_share(ToleranceField(center, np.array(terms, dtype=float)), zone)


def test_each_law_against_its_distribution():
    sigma = np.linalg.norm([30, 60, 90]) / 3
    expected = np.diff(stats.norm(-10, sigma).cdf([-50, 70]))[0]
    assert share("normal", [30, 60, 90, 0, 0, 0, 0], (-50, 70), -10) == approx(expected, abs=0.003)
    assert share("normal", [0, 0, 0, 40, 0, 0, 0], (-20, 99)) == approx(stats.rayleigh.cdf(3.44 / 2), abs=0.003)
    assert share("normal", [0, 0, 0, 0, 0, 0, 30], (-99, 10)) == approx(stats.halfnorm.cdf(1), abs=0.003)
    assert share("uniform", [50, 50, 0, 0, 0, 0, 0], (-50, 50)) == approx(0.75, abs=0.003)
    assert share("uniform", [0, 0, 0, 40, 40, 0, 0], (-40, 99)) == approx(0.5, abs=0.003)


@pytest.mark.parametrize("good", [0, 700, 999, 1000])
def test_wilson_interval(good):
    expected = stats.binomtest(good, 1000).proportion_ci(method="wilson")
    assert wilson_interval(good / 1000, 1000) == approx(tuple(expected), abs=1e-7)


def test_a_yield_is_never_rounded_up():
    assert [percent(0.99729), percent(0.9973), percent(1.0), percent(1.0, 3)] == [99.72, 99.73, 99.99, 99.999]


@pytest.mark.parametrize("seed", range(12))
def test_the_widest_tolerances_meet_the_yield_and_wider_ones_do_not(seed):
    rng = np.random.default_rng(seed)
    locked = {group: bool(rng.random() < 0.4) for group in list(GROUPS)[:3]}
    production = {"wanted_yield": rng.uniform(60, 99), "draws": 20_000, "locked": locked, "seed": seed}
    zone = {"low": -rng.uniform(40, 200), "high": rng.uniform(40, 200)}
    result = engine.analyze(accuracy_design(accuracy={"grade": 6}, zone=zone, production=production))
    kept, free = (result.field.only([g for g in GROUPS if locked.get(g, False) == side]) for side in (True, False))

    def reached(method, field):
        if method == "formula":
            return np.diff(stats.norm(field.center, field.half_width / 3 + 1e-12).cdf(result.zone))[0]
        return MonteCarloSample.draw(method, 20_000, seed).good_share(field, result.zone)

    for method, allocation in result.allocations.items():
        if allocation.status == "infeasible":
            assert 100 * reached(method, kept) < production["wanted_yield"]
            continue
        below, above = (
            ToleranceField(kept.center + k * free.center, kept.terms + k * free.terms)
            for k in allocation.factor * np.array([1 - 1e-9, 1 + 1e-6])
        )
        assert reached(method, above) < production["wanted_yield"] / 100 <= reached(method, below)
        assert ToleranceField.of(allocation.limits, result.pair.rack.contact_angle).ends == approx(below.ends)


def test_locks_keep_their_tolerances_and_can_make_the_yield_infeasible():
    summary = accuracy_summary(production={"locked": {"center_distance": True}})
    widest = summary["allocation"]["normal"]
    assert widest["tolerances"]["f_a"] == 72
    assert widest["tolerances"]["f_y"] == approx(widest["tolerances"]["f_x"] * 0.001186 / 0.002284, rel=1e-3)
    assert "kinematic norm" in summary["allocation_notes"][0]
    all_but_profile = {"locked": dict.fromkeys(list(GROUPS)[:4], True)}
    assert (
        "do not use these" in accuracy_summary(accuracy={"grade": 5}, production=all_but_profile)["allocation_notes"][1]
    )
    tight = accuracy_summary(zone={"low": -60, "high": 60}, production={"locked": {"shift": True}})
    assert {each["status"] for each in tight["allocation"].values()} == {"infeasible"}
    frozen = accuracy_summary(production={"locked": dict.fromkeys(list(GROUPS)[:4], True)})
    assert {each["status"] for each in frozen["allocation"].values()} == {"all locked"}


def test_centering_moves_the_field_to_the_middle_of_the_zone():
    summary = accuracy_summary(zone={"low": -200, "high": 300})
    assert summary["field"]["centering"] == approx(
        {"shift": 90, "backlash_change": -180 * np.sin(np.radians(27)), "yield": summary["yield"]["as_published"]}
    )


def test_the_seed_alone_decides_the_draws():
    first, again, other = (accuracy_summary(production={"seed": seed})["yield"]["uniform"] for seed in (5, 5, 6))
    assert first == again != other


def test_a_histogram_holds_all_pairs():
    for histogram in engine.analyze(accuracy_design()).histograms.values():
        step = histogram.sums[1] - histogram.sums[0]
        assert [histogram.lowest.sum() * step, histogram.highest.sum() * step] == approx([1, 1], abs=1e-4)
