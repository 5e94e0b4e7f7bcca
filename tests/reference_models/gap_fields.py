"""Plain gaps between two half-spaces, for the elastic solver."""

from dataclasses import dataclass

import numpy as np

from engine.contact.elastic.fields import Grid, solve_fields

MODULUS = 115_000.0


@dataclass(frozen=True)
class Gap:
    """With levers of 1, the torque is the force and the wind-up the approach."""

    height: object
    half_length: float
    half_width: float

    def ends(self, phases):
        return np.reshape([-self.half_length, self.half_length], (2, 1, 1))

    def span(self, phases, x):
        return np.array([0 * x - self.half_width, 0 * x + self.half_width])

    def lag(self, phases, x, y):
        return self.height(x, y)

    def levers(self, phases, x, y):
        return np.ones((2, *x.shape))

    def structure(self, phases, x, y):
        return np.zeros((1, x.size, x.size))

    def solve(self, force, sections=28, rows=20):
        return solve_fields(self, np.zeros(1), MODULUS, force, Grid(sections, rows))


def _tilted_roller(x, y):
    """Flat in the middle and relieved at its ends, tilted, tapered and bent like a banana."""
    return 0.012 * (x / 10) ** 4 + 2.5e-4 * x + (y - 0.002 * x**2) ** 2 / (16 + 0.3 * x)


ROLLER, ROLLER_FORCE = Gap(_tilted_roller, 12.5, 2.0), 4000.0
