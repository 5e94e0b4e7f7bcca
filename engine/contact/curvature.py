"""Principal relative curvatures of two touching flanks, from their second fundamental forms.

det(II_2 − II_1 − κ I) = 0
"""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, cross, dot, norm
from engine.contact.tangency import Tangency


@dataclass(frozen=True)
class Gap:
    """The gap near the contact: `flat`·u² + `steep`·v², with u along `major` and v along `minor`.

    The coefficients, A < B in the literature, are half the principal relative curvatures. They are (...) in 1/mm, and
    the directions are (3, ...) unit vectors.
    """

    flat: Array
    steep: Array
    major: Array
    minor: Array


def relative_curvature(contact: Tangency) -> Gap:
    """The gap between the flanks. `major` points the way in which the first flank's v grows."""
    along = contact.first_jet[2] / norm(contact.first_jet[2])
    across = cross(contact.normal, along)
    # Both second fundamental forms use the first flank's normal, so their difference is the gap's.
    xx, xy, yy = _second_form(contact.second_jet, contact.normal, along, across) - _second_form(
        contact.first_jet, contact.normal, along, across
    )
    mean, spread = (xx + yy) / 2, np.hypot((xx - yy) / 2, xy)
    turn = np.arctan2(-2 * xy, yy - xx) / 2
    major = along * np.cos(turn) + across * np.sin(turn)
    return Gap((mean - spread) / 2, (mean + spread) / 2, major, cross(contact.normal, major))


def _second_form(jet: Array, normal: Array, x: Array, y: Array) -> Array:
    """Second derivatives xx, xy, yy of the surface's height along `normal` over the plane (x, y)."""
    tangents = jet[1:3].swapaxes(0, 1)
    (xu, xv), (yu, yv) = dot(x[:, None], tangents), dot(y[:, None], tangents)
    uu, uv, vv = dot(normal[:, None], jet[3:].swapaxes(0, 1))
    form = np.array(
        [
            uu * yv**2 - 2 * uv * yv * yu + vv * yu**2,
            uv * (yv * xu + xv * yu) - uu * yv * xv - vv * yu * xu,
            uu * xv**2 - 2 * uv * xv * xu + vv * xu**2,
        ]
    )
    scaled: Array = form / (xu * yv - xv * yu) ** 2
    return scaled
