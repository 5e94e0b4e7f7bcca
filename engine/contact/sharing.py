"""Load sharing among tooth pairs that act as Hertz springs.

    Σ k_i max(θ − lag_i, 0)^1.5 = T

The wind-up θ and the lags are in radians, the torque T in N·mm, and the stiffnesses k in N·mm/rad^1.5.
"""

import numpy as np

from engine.arrays import Array, Real


def pair_moments(windup: Real, lags: Array, stiffness: Array) -> Array:
    """Each pair's moment on the driver, (pairs, ...), at a wind-up of the shape (...)."""
    approach = np.maximum(windup - lags, 0.0)
    moments: Array = stiffness * approach * np.sqrt(approach)
    return moments


def solve_windup(lags: Array, stiffness: Array, torque: Real) -> Array:
    """The common wind-up angle at which the moments add up to a positive `torque`.

    `lags` and `stiffness` are (pairs, ...); the torque and the result are (...).
    """
    # Measuring from the leading pair keeps the digits of a very small wind-up.
    lead = lags.min(0)
    lags = lags - lead
    # No pair winds up more than it would alone. From there Newton's method on moment^(2/3), which is
    # convex and nearly straight, falls monotonically to the root.
    windup = (lags + np.cbrt(torque / stiffness) ** 2).min(0)
    for _ in range(30):
        approach = np.maximum(windup - lags, 0.0)
        slopes = stiffness * np.sqrt(approach)
        moment = (slopes * approach).sum(0)
        step = moment * (1 - np.cbrt(torque / moment) ** 2) / slopes.sum(0)
        windup = windup - step
        # Convergence is quadratic, so the error left after such a step is below 1e-10.
        if not (step > 1e-5 * windup).any():
            break
    total: Array = lead + windup
    return total
