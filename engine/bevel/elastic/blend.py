"""The tables of a crowned tooth, blended from those of a few fixed crownings of the same blank.

    T = (1 − t) Tₖ + t Tₖ₊₁ + s ∂T/∂s

The fixed crownings have the usual center and ever more profile crowning; t places the tooth between two of them by its
relief at the root. s is what is then left over in the relief's slope on the upper flank, which turns the load.
Lengthwise crowning thins a section evenly, and scales its stress as that of a notched beam.

A blend counts only if the same blend of the fixed roots has the shape of the tooth's own root.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import get_blas_funcs

from engine.arrays import Array, Real
from engine.bevel.elastic.form import BevelForm
from engine.bevel.geometry.flanks import Crowning
from engine.contact.compliance.structure import ToothCompliance, stress_points

# A stage of profile crowning takes this share of the root's thickness, or of the tip's if that comes first.
_ROOT_STAGE, _TIP_STAGE = 0.12, 0.28
# A stage is solved whole, so that the next crowning is ready too, unless it has more fixed crownings than this.
_WHOLE_STAGE = 4
# In fillet radii: how far the root may stray from a blend between two fixed crownings, and from the final one.
_STEP_STRAY, _MOST_STRAY = 0.024, 0.03
# For ∂T/∂s the center is moved down by this share of its roll from the foot or the tip, whichever is nearer.
_SHIFT = 0.2
# The blend is verified up to so many stages, which leave this share of the tip.
_MOST_STAGES, _LEAST_TIP = 3, 0.4
# And up to this move of the center, over its roll from the foot, unless the crowning is a slight share of a stage.
_MOST_MOVE, _SLIGHT = 0.3, 0.05
# And up to this share of the root's thickness for the lengthwise crowning.
_MOST_LENGTHWISE = 0.06
# Bending stress goes with the thickness to the power of −2, and the fillet's stress concentration with about 0.4.
_THINNING_POWER = -1.6
_SHARES = np.linspace(0.0, 1.0, 33)


@dataclass(frozen=True)
class Blend:
    crownings: tuple[Crowning | None, ...]
    weights: tuple[float, ...]
    thinning: Array
    """The share of the root's thickness that lengthwise crowning takes, evenly from toe to heel."""

    def of(self, parts: list[ToothCompliance]) -> ToothCompliance:
        """From the tables of the `crownings`."""
        compliance, stress = np.zeros_like(parts[0].compliance), np.zeros_like(parts[0].stress)
        for weight, part in zip(self.weights, parts, strict=True):
            for table, total in ((part.compliance, compliance), (part.stress, stress)) if weight else ():
                get_blas_funcs("axpy", (total,))(table.ravel(), total.ravel(), a=weight)
        thinning = np.interp(stress_points(parts[0].spacing)[1], _SHARES, self.thinning)
        by_section = stress.reshape(-1, len(thinning), stress[0, 0, 0].size)
        by_section *= ((1 - thinning[:, None]) ** _THINNING_POWER).astype(stress.dtype)
        return replace(parts[0], compliance=compliance, stress=stress)


def plan_blend(form: BevelForm, usual_offset: float) -> Blend | None:
    """For the form's own crowning, or None where no blend is verified. `usual_offset` is d at mid-face, in mm."""
    crowning, section = form.tooth.flank.crowning, _Section.of(form, usual_offset)
    assert crowning is not None
    foot, usual, tip = section.rolls
    profile, center = float(crowning.profile), float(form.tooth.flank.center_roll)
    if min(usual - foot, tip - usual) < 0.1 * (tip - foot) or center <= foot:
        return None
    at_root, at_tip = section.half_angles / np.array([usual - foot, tip - usual]) ** 2
    stage = float(min(_ROOT_STAGE * at_root, _TIP_STAGE * at_tip))
    amount, slope = (profile * each for each in section.like(center))
    number, thinning = max(math.ceil(amount / stage), 1), section.thinning(crowning, center)
    is_heavy = number > _MOST_STAGES or number * stage > (1 - _LEAST_TIP) * at_tip
    is_far = abs(center - usual) > _MOST_MOVE * (usual - foot) and max(amount, profile) > _SLIGHT * stage
    if is_heavy or is_far or not (np.abs(thinning) <= _MOST_LENGTHWISE).all():
        return None

    amounts = stage * (number - 1 + _SHARES)
    roots = section.roots(np.append(amounts, profile), np.append(0 * amounts + usual, center))
    steps = _steps(roots[:-1])
    weights = np.array([np.interp(amount, amounts[steps], row) for row in np.eye(len(steps))])

    middle, lower = len(amounts) // 2, usual - _SHIFT * min(usual - foot, tip - usual)
    lower_amount, lower_slope = section.like(lower)
    lower_profile = amounts[middle] / lower_amount
    moved = slope / (lower_profile * lower_slope)
    weights[steps.index(middle)] -= moved
    blended = weights @ roots[steps] + moved * section.roots(np.array([lower_profile]), np.array([lower]))[0]
    if np.ptp(blended - roots[-1]) > _MOST_STRAY:
        return None
    kept = [
        (section.crowning(amounts[step], usual), float(weight))
        for step, weight in zip(steps, weights, strict=True)
        if weight or len(steps) <= _WHOLE_STAGE
    ]
    crownings, shares = zip(*kept, (section.crowning(lower_profile, lower), float(moved)), strict=True)
    return Blend(crownings, shares, thinning)


def _steps(roots: Array) -> list[int]:
    """Indices of these evenly stepped roots, so close that the others lie on straight lines between them."""

    def between(first: int, last: int) -> list[int]:
        line = np.linspace(roots[first], roots[last], last - first + 1)
        strays = np.ptp(roots[first : last + 1] - line, axis=1)
        worst = first + int(strays.argmax())
        return [*between(first, worst), *between(worst, last)] if strays.max() > _STEP_STRAY else [first]

    last = len(roots) - 1
    return [*between(0, last // 2), *between(last // 2, last), last]


@dataclass(frozen=True)
class _Section:
    """The uncrowned tooth at mid-face."""

    form: BevelForm
    distance: float
    foot_polar: float
    rolls: tuple[float, float, float]
    """At the foot of the active flank, at the usual center of the crowning, and at the tip."""
    half_angles: Array
    """At the foot and the tip."""

    @classmethod
    def of(cls, form: BevelForm, usual_offset: float) -> "_Section":
        tooth, distance = form.tooth, sum(form.tooth.outline.face) / 2
        foot = max(float(tooth.fillet(distance).top), tooth.lowest_polar)
        polars = np.array([foot, tooth.involute.pitch_angle + usual_offset / distance, tooth.tip_polar(distance)])
        low, usual, high = np.asarray(tooth.involute.roll(polars)).tolist()
        return cls(form, distance, foot, (low, usual, high), np.asarray(tooth.flank_half_angle(polars[::2])))

    def like(self, center: float) -> tuple[float, float]:
        """For a unit of profile crowning about this roll: the like amount about the usual center, and s."""
        foot, usual, tip = self.rolls
        # Between the power of the relief at the foot and that of its slope, which hollows the root.
        amount, upper = ((center - foot) / (usual - foot)) ** 1.5, (usual + tip) / 2
        return amount, upper - center - amount * (upper - usual)

    def crowning(self, profile: float, center: float) -> Crowning | None:
        return Crowning(self.distance, float(self._offset(center)), 1.0, float(profile), 0.0) if profile else None

    def roots(self, profiles: Array, centers: Array) -> Array:
        """(crownings, points): the half thickness up to the foot, in fillet radii."""
        tooth, crowning = (
            self.form.tooth,
            Crowning(self.distance, self._offset(centers[:, None]), 1.0, profiles[:, None], 0.0),
        )
        polar = np.linspace(float(tooth.root_polar(self.distance)), self.foot_polar, 17)[1:]
        half_angles = self.form.crowned(crowning).tooth.half_angle(self.distance, polar)
        return np.asarray(half_angles * math.sin(self.foot_polar) / tooth.fillet_angle)

    def thinning(self, crowning: Crowning, center: float) -> Array:
        """As in a `Blend`."""
        distances = np.interp(_SHARES, [0.0, 1.0], self.form.tooth.end_distances)
        relief = crowning.paint * ((distances - crowning.cone_distance) / crowning.half_length) ** 2
        half_angle = self.half_angles[0] - crowning.profile * (center - self.rolls[0]) ** 2
        return np.asarray(relief / (distances * math.sin(self.foot_polar) * max(half_angle, 1e-9)))

    def _offset(self, center: Real) -> Real:
        involute = self.form.tooth.involute
        return (involute.polar(center) - involute.pitch_angle) * self.distance
