"""Smooth functions of the phase: interpolation between solved phases, roots and maxima."""

from collections.abc import Callable

import numpy as np

from engine.arrays import Array, Indices, Mask, pick

_WINDOW = np.arange(6)
_LAGRANGE = np.linalg.inv(np.vander(_WINDOW - 2.5, increasing=True))
_ZOOM = np.linspace(0.0, 1.0, 17)
_ZOOM_PASSES = 3


class Curves:
    """Quintic interpolation of several quantities, sampled at evenly spaced phases for each case."""

    def __init__(self, phases: Array, values: Array) -> None:
        """`phases` has the shape (cases, nodes), and `values` (quantities, cases, nodes)."""
        cases, self._nodes = phases.shape
        self._start = phases[:, :1]
        self._step = phases[:, 1:2] - self._start
        self._first_column = self._nodes * np.arange(cases)[:, None]
        self._columns = values.reshape(len(values), -1)

    def __call__(self, phase: Array) -> Array:
        """The quantities at phases of the shape (cases, ...). Past the ends they stay constant."""
        position = (phase.reshape(len(phase), -1) - self._start) / self._step
        position = np.minimum(np.maximum(position, 0.0), self._nodes - 1.0)
        first = np.minimum(np.maximum(position.astype(np.intp) - 2, 0), self._nodes - 6)
        powers = np.empty((6, position.size))
        powers[0], powers[1] = 1.0, (position - first).ravel() - 2.5
        np.multiply(powers[1], powers[1], out=powers[2])
        np.multiply(powers[:3], powers[1] * powers[2], out=powers[3:])
        windows = self._columns.take((first + self._first_column).ravel() + _WINDOW[:, None], axis=1)
        values: Array = np.einsum("qwn,wn->qn", windows, _LAGRANGE.T @ powers)
        return values.reshape(-1, *phase.shape)


def first_and_last(mask: Mask) -> tuple[Indices, Indices]:
    """Indices of the first and the last true entry on the last axis."""
    return mask.argmax(-1), mask.shape[-1] - 1 - mask[..., ::-1].argmax(-1)


def run_around(mask: Mask, seed: Indices) -> tuple[Indices, Indices]:
    """The ends of the unbroken run of true entries that holds the index `seed`, for each row."""
    breaks = np.cumsum(~mask, axis=-1)
    return first_and_last(mask & (breaks == np.take_along_axis(breaks, seed[:, None], axis=-1)))


def find_boundaries(function: Callable[[Array], Array], outside: Array, inside: Array) -> Array:
    """The zero of `function` between `outside`, where it is not positive, and `inside`. Both are (cases, ...).

    Subdividing all brackets at once takes few array operations, and survives kinks.
    """
    for _ in range(_ZOOM_PASSES):
        points = outside[..., None] + (inside - outside)[..., None] * _ZOOM
        values = function(points)
        index = np.maximum((values > 0).argmax(-1), 1)
        outside, inside = pick(points, index - 1), pick(points, index)
    below, above = pick(values, index - 1), pick(values, index)
    share = np.clip(below / np.minimum(below - above, -1e-300), 0.0, 1.0)
    boundary: Array = outside + (inside - outside) * share
    return boundary


def find_maxima(function: Callable[[Array], Array], points: Array, values: Array) -> tuple[Array, Array]:
    """Place and value (...) of the maximum of `function`, refined from its samples `points` and `values` (..., n)."""
    index = values.argmax(-1)
    place, best = pick(points, index), pick(values, index)
    # Points may repeat, so the neighbors are found by position and not by index.
    apart = 1e-9 * (points[..., -1:] - points[..., :1])
    left = np.where(points < place[..., None] - apart, points, points[..., :1]).max(-1)
    right = np.where(points > place[..., None] + apart, points, points[..., -1:]).min(-1)
    for _ in range(_ZOOM_PASSES):
        points = left[..., None] + (right - left)[..., None] * _ZOOM
        values = function(points)
        value = values.max(-1)
        place = np.where(value > best, pick(points, values.argmax(-1)), place)
        best = np.maximum(value, best)
        step = (right - left) * _ZOOM[1]
        left, right = np.maximum(place - step, left), np.minimum(place + step, right)
    return place, best
