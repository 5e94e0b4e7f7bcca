import numpy as np
import pytest

from engine.contact.curves import Curves, find_boundaries, find_maxima
from engine.contact.sharing import pair_moments, solve_windup


def test_moments_sum_to_the_torque():
    rng = np.random.default_rng(1)
    lags, stiffness = rng.uniform(0, 6e-4, (3, 500)), rng.uniform(1e10, 5e10, (3, 500))
    torque = 10 ** rng.uniform(0, 6, 500)
    moments = pair_moments(solve_windup(lags, stiffness, torque), lags, stiffness)
    assert moments.sum(0) == pytest.approx(torque, rel=1e-8)
    assert set((moments > 0).sum(0)) == {1, 2, 3}


def test_equal_pairs_share_equally_and_a_far_one_rests():
    windup = solve_windup(np.array([1e-4, 1e-4, 1.0]), np.full(3, 2e10), 1e5)
    assert windup == pytest.approx(1e-4 + (0.5e5 / 2e10) ** (2 / 3))


def test_curves_reproduce_a_quintic_for_each_case():
    phases = np.linspace([0.0, -2.0], [1.0, 3.0], 12).T
    between = np.linspace(phases[:, 0], phases[:, -1], 50).T
    assert Curves(phases, np.array([phases**5 - phases]))(between)[0] == pytest.approx(between**5 - between, abs=1e-9)


def test_a_boundary_is_found_from_either_side():
    roots = find_boundaries(lambda x: 2 - x**2, np.array([1.45, -1.45]), np.array([1.4, -1.4]))
    assert roots == pytest.approx([2**0.5, -(2**0.5)], abs=1e-9)


def test_a_maximum_beside_a_repeated_point_is_found():
    points = np.array([[0.0, 0.1, 0.1, 0.2, 0.3]])

    def bump(x):
        return -((x - 0.123) ** 2)

    place, _ = find_maxima(bump, points, bump(points))
    assert place == pytest.approx(0.123, abs=3e-4)
