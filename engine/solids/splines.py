"""The faces of one pitch as cubic B-spline surfaces. Neighbors interpolate the same points, so their borders agree."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import scipy

from engine.arrays import Array, norm, with_middles
from engine.inputs.errors import refusal
from engine.solids.body import Face, ToothedBody
from engine.solids.sampling import first_cuts, split

DEGREE = 3
MAX_POLES = 1_000_000
_ROUNDS = 30


class TooManyPolesError(Exception):
    def __init__(self, name: str, count: int) -> None:
        super().__init__(name, count)
        self.name, self.count = name, count


@dataclass(frozen=True)
class SplineFace:
    poles: Array
    """(3, along, up)."""
    along_knots: Array
    up_knots: Array

    def grid(self, along: Array, up: Array) -> Array:
        rows = scipy.interpolate.BSpline(self.along_knots, self.poles, DEGREE, axis=1)(along)
        return np.asarray(scipy.interpolate.BSpline(self.up_knots, rows, DEGREE, axis=2)(up))


Pitch = list[list[SplineFace]]
"""For each stretch between two ridges, the faces in the body's order."""


def fit_pitch(body: ToothedBody, error: float) -> Pitch:
    """Raises TooManyPolesError as soon as it is clear that the body would pass the limit."""
    faces, (along, courses) = body.faces(), first_cuts(body)
    for _ in range(_ROUNDS):
        poles = body.copies * len(along) * sum(len(courses[face.course]) for face in faces)
        if poles > MAX_POLES:
            raise TooManyPolesError(body.name, poles)
        stretches = [along[(along >= a) & (along <= b)] for a, b in pairwise([0.0, *body.ridges, 1.0])]
        fitted = [[_fit(face, stretch, courses[face.course]) for face in faces] for stretch in stretches]
        lengthwise, upward = [], [np.zeros(len(course) - 1) for course in courses]
        for stretch, splines in zip(stretches, fitted, strict=True):
            own = np.zeros(len(stretch) - 1)
            for face, spline in zip(faces, splines, strict=True):
                places = with_middles(stretch), with_middles(courses[face.course])
                off = norm(spline.grid(*places) - face.grid(*places)) / error
                own = np.maximum(own, off[1::2, ::2].max(1))
                upward[face.course] = np.maximum(upward[face.course], off[::2, 1::2].max(0))
            lengthwise.append(own)
        if max(off.max() for off in (*lengthwise, *upward)) <= 1:
            return fitted
        # The error falls with the fourth power of the spacing.
        along = split(along, np.concatenate(lengthwise) ** 0.25)
        courses = [split(course, off**0.25) for course, off in zip(courses, upward, strict=True)]
    raise refusal(f"The {body.name}'s flank has a step, which no smooth surface can follow.")


def _fit(face: Face, along: Array, up: Array) -> SplineFace:
    rows = scipy.interpolate.make_interp_spline(up, face.grid(along, up), DEGREE, axis=2)
    # SciPy keeps the interpolated axis first: the rows' poles are (up, 3, along), and these (along, up, 3).
    both = scipy.interpolate.make_interp_spline(along, rows.c, DEGREE, axis=2)
    return SplineFace(np.moveaxis(both.c, 2, 0), both.t, rows.t)
