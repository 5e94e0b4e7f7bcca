"""The solver knows no gears, so it is tried on two eccentric ellipsoids, where all is known."""

from dataclasses import dataclass

import numpy as np
import pytest

from engine.contact.curvature import relative_curvature
from engine.contact.surfaces import Member, Shaft
from engine.contact.tangency import solve_tangency


@dataclass
class Ball:
    """An ellipsoid of revolution about z, with its center `arm` from the shaft."""

    arm: float
    radius: float
    height: float

    def jet(self, u, v):
        ring, ring1 = np.array([np.cos(u), np.sin(u), 0 * u]), np.array([-np.sin(u), np.cos(u), 0 * u])
        up = np.array([0 * u, 0 * u, 0 * u + self.height])
        wide, wide1 = self.radius * np.cos(v), -self.radius * np.sin(v)
        point = ring * wide + up * np.sin(v)
        center = np.array([[self.arm], [0], [0]])
        return np.array(
            [center + point, ring1 * wide, ring * wide1 + up * np.cos(v), -ring * wide, ring1 * wide1, -point]
        )

    def safe_step(self, u, v):
        return 0.3, 0.3


def shaft(x, z=0.0):
    return Shaft(*np.array([[x, 0, z], *np.eye(3)])[..., None])


ANGLES = np.linspace(-0.1, 0.1, 5)
GUESS = np.array([np.pi / 2, 0.05, np.pi / 2, -0.05, np.pi - 0.4])[:, None] + 0 * ANGLES


def centers(contact, lift=0.0):
    turn = contact.unknowns[4]
    return 20 * np.array([np.cos(ANGLES), np.sin(ANGLES), 0 * turn]), np.array(
        [40 + 20 * np.cos(turn), 20 * np.sin(turn), lift + 0 * turn]
    )


def test_spheres_touch_on_the_line_of_their_centers():
    contact = solve_tangency(Member(Ball(20, 3, 3), shaft(0)), Member(Ball(20, 5, 5), shaft(40, 1.5)), ANGLES, GUESS)
    first, second = centers(contact, 1.5)
    assert contact.converged.all()
    assert np.linalg.norm(second - first, axis=0) == pytest.approx(8, abs=1e-9)
    assert contact.point == pytest.approx(first + (second - first) * 3 / 8, abs=1e-7)
    gap = relative_curvature(contact)
    assert np.array([gap.flat, gap.steep]) == pytest.approx((1 / 3 + 1 / 5) / 2)


def test_ellipsoids_have_their_known_curvatures():
    contact = solve_tangency(Member(Ball(20, 3, 9), shaft(0)), Member(Ball(20, 5, 20), shaft(40)), ANGLES, GUESS)
    gap = relative_curvature(contact)
    assert gap.steep == pytest.approx((1 / 3 + 1 / 5) / 2)
    assert gap.flat == pytest.approx((3 / 9**2 + 5 / 20**2) / 2)
    assert gap.major[2] == pytest.approx(1)


def test_rates_are_the_derivatives_of_the_solution():
    members = Member(Ball(20, 3, 4), shaft(0)), Member(Ball(20, 5, 7), shaft(40, 1.5))
    before, here, after = (solve_tangency(*members, ANGLES + step, GUESS) for step in (-1e-4, 0, 1e-4))
    assert here.rates == pytest.approx((after.unknowns - before.unknowns) / 2e-4, abs=1e-4)


def test_bodies_that_cannot_meet_are_marked():
    contact = solve_tangency(Member(Ball(20, 3, 3), shaft(0)), Member(Ball(20, 5, 5), shaft(90)), ANGLES, GUESS)
    assert not contact.converged.any()
