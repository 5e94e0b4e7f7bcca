"""Point contact of two mounted flanks P(u1, v1) and Q(u2, v2), with n the normal of P.

    P − Q = 0,   n·Q_u = 0,   n·Q_v = 0

At a given angle of the first gear, these five equations give u1, v1, u2, v2 and the second gear's angle.
"""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Mask, cross, dot, norm
from engine.contact.surfaces import Member

MAX_ITERATIONS = 20
# Newton stops once its step is this share of a safe step.
TOLERANCE = 1e-8


@dataclass(frozen=True)
class Tangency:
    """The solved contact at each given angle of the first gear."""

    unknowns: Array
    """u1, v1, u2, v2 and the second gear's angle, shape (5, ...)."""
    rates: Array
    """Derivatives of the unknowns by the first gear's angle."""
    first_jet: Array
    """The point and its derivatives in world coordinates, (6, 3, ...) in mm: see `Flank.jet`."""
    second_jet: Array
    normal: Array
    """Unit normal out of the first flank."""
    converged: Mask

    @property
    def point(self) -> Array:
        point: Array = self.first_jet[0]
        return point

    def surface_velocities(self) -> tuple[Array, Array]:
        """How fast the contact travels over each flank, in mm per radian of the first gear."""
        return (
            self.first_jet[1] * self.rates[0] + self.first_jet[2] * self.rates[1],
            self.second_jet[1] * self.rates[2] + self.second_jet[2] * self.rates[3],
        )


def solve_tangency(first: Member, second: Member, first_angle: Array, guess: Array) -> Tangency:
    """Solve for the five unknowns by Newton's method, at every angle at once.

    `first_angle` is (...) in radians, and `guess` (5, ...) as `Tangency.unknowns`. Points that do not converge are
    marked, not raised: a caller may not need them.
    """
    unknowns = guess
    with np.errstate(all="ignore"):
        for _ in range(MAX_ITERATIONS):
            u1, v1, u2, v2, second_angle = unknowns
            first_jet = first.jet(u1, v1, first_angle)
            second_jet = second.jet(u2, v2, second_angle)
            normal, system = _linearize(first, second, first_jet, second_jet)
            step, rates = _solve(system)
            limits = (*first.flank.safe_step(u1, v1), *second.flank.safe_step(u2, v2))
            size = np.max([np.abs(change) / limit for change, limit in zip(step, limits, strict=False)], 0)
            unknowns = unknowns + step / np.maximum(size, 1.0)
            if not (size > TOLERANCE).any():
                break
    return Tangency(unknowns, rates, first_jet, second_jet, normal, size <= TOLERANCE)


def _linearize(first: Member, second: Member, p: Array, q: Array) -> tuple[Array, Array]:
    """The normal n, and the conditions P − Q = 0, n·Q_u = 0, n·Q_v = 0 as a (7, 5, ...) array.

    Its rows are the derivatives by the five unknowns, the residual, and the derivative by the
    first gear's angle.
    """
    normal = cross(p[1], p[2])
    area = norm(normal)
    normal /= area
    tangents = q[1:3].swapaxes(0, 1)

    def along_tangents(direction: Array) -> Array:
        return dot(direction[:, None], tangents)

    system = np.empty((7, 5, *area.shape))
    tilt = along_tangents(normal)
    for row, change in enumerate((cross(p[3], p[2]) + cross(p[1], p[4]), cross(p[4], p[2]) + cross(p[1], p[5]))):
        system[row, 3:] = (along_tangents(change) - tilt * dot(normal, change)) / area
    system[0:2, :3], system[2:4, :3] = p[1:3], -q[1:3]
    bending = dot(normal[:, None], q[3:].swapaxes(0, 1))
    system[2, 3:], system[3, 3:] = bending[:2], bending[1:]
    system[4, :3] = cross(q[0] - second.shaft.origin, second.shaft.axis)
    system[4, 3:] = along_tangents(cross(normal, second.shaft.axis))
    system[5, :3], system[5, 3:] = p[0] - q[0], tilt
    system[6, :3] = cross(first.shaft.axis, p[0] - first.shaft.origin)
    system[6, 3:] = along_tangents(cross(first.shaft.axis, normal))
    return normal, system


def _solve(system: Array) -> Array:
    """The Newton step and the rates, shape (2, 5, ...). NaN at singular points."""
    matrices = system.reshape(7, 5, -1).T
    try:
        solution = np.linalg.solve(matrices[..., :5], matrices[..., 5:])
    except np.linalg.LinAlgError:
        solution = np.full((len(matrices), 5, 2), np.nan)
        for index, matrix in enumerate(matrices):
            with suppress(np.linalg.LinAlgError):
                solution[index] = np.linalg.solve(matrix[:, :5], matrix[:, 5:])
    return np.asarray(-solution.T.reshape(2, *system.shape[1:]), dtype=float)
