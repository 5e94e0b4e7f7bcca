"""The involute baseline: helical gears from the standard 20° rack, rated in the style of ISO 6336.

    inv α_wt = inv α_t + 2 (x1 + x2) tan α_n/(z1 + z2)
    t_H = (σ_H/Z_E)² γ_H/ν_H,   t_F = σ_F γ_F/ν_F

Lengths are in normal modules, angles in radians, and every influence factor is 1. Teeth and shifts broadcast against
each other, and results have their shape and precision.
"""

import math
from dataclasses import dataclass, fields

import numpy as np

from engine.arrays import Array, Real
from engine.involute import involute
from engine.novikov.capacity.specific_capacity import AllowableStresses, Capacity, volume_factor
from engine.novikov.generation import generated_point

SHIFTS = np.round(np.linspace(-0.5, 1.0, 31), 2)
TIE = 1 - 1e-12
"""Capacities within this factor of the largest count as equal to it."""
_ALPHA = math.radians(20)
_DEDENDUM, _TOOL_TIP = 1.25, 0.38
_LEAST_CONTACT_RATIO, _LEAST_TIP = 1.2, 0.25
# Half the space that the tool's tooth leaves on the rolling line, plus the way to the center of its tip radius.
_TIP_CENTER = math.pi / 4 + _DEDENDUM * math.tan(_ALPHA) + _TOOL_TIP * (1 - math.sin(_ALPHA)) / math.cos(_ALPHA)


@dataclass(frozen=True)
class Helix:
    angle: float

    @property
    def transverse_angle(self) -> float:
        return math.atan(math.tan(_ALPHA) / math.cos(self.angle))

    @property
    def base_cosine(self) -> float:
        return math.sqrt(1 - (math.sin(self.angle) * math.cos(_ALPHA)) ** 2)


@dataclass(frozen=True)
class Gear:
    """What depends on one gear's teeth and shift alone."""

    shift: Array
    radius: Array
    virtual_teeth: Array
    half_angle: Array
    """Half the tooth's angular thickness at the base circle."""
    virtual_half_angle: Array
    form_roll: Array
    """f: the roll length at which the involute starts. Negative with undercut."""
    chord: Array
    arm_offset: Array
    log_notch: Array

    @classmethod
    def of(cls, teeth: Real, shift: Real, helix: Helix) -> "Gear":
        alpha = helix.transverse_angle
        radius, virtual = teeth / (2 * math.cos(helix.angle)), teeth / (helix.base_cosine**2 * math.cos(helix.angle))
        thickness, g = math.pi / 2 + 2 * shift * math.tan(_ALPHA), shift - _DEDENDUM + _TOOL_TIP
        # The root's 30° tangent, by Newton's method.
        theta = np.pi / 6 + 0 * (virtual + shift)
        for _ in range(8):
            miss = theta - 2 * g / virtual * np.tan(theta) + 2 * _TIP_CENTER / virtual - np.pi / 3
            theta = theta - miss / (1 - 2 * g / (virtual * np.cos(theta) ** 2))
        depth = g / np.cos(theta) - _TOOL_TIP
        chord = virtual * np.sin(np.pi / 3 - theta) + math.sqrt(3) * depth
        fillet = _TOOL_TIP + 2 * g**2 / (np.cos(theta) * (virtual * np.cos(theta) ** 2 - 2 * g))
        form_depth = _DEDENDUM - _TOOL_TIP * (1 - math.sin(_ALPHA)) - shift
        values = (
            shift,
            radius,
            virtual,
            thickness / teeth + involute(alpha),
            thickness / virtual + involute(_ALPHA),
            radius * math.sin(alpha) - form_depth / math.sin(alpha),
            chord,
            virtual * np.cos(np.pi / 3 - theta) + depth,
            np.log(chord / (2 * fillet)),
        )
        return cls(*np.broadcast_arrays(*values))

    def at(self, index: object, dtype: type = float) -> "Gear":
        return Gear(*(getattr(self, item.name)[index].astype(dtype) for item in fields(self)))

    def tip_slack(self, tip_radius: Array, helix: Helix) -> Array:
        """The tip's normal thickness, less the least that is allowed."""
        unwound = np.sqrt((tip_radius / (self.radius * math.cos(helix.transverse_angle))) ** 2 - 1)
        lean = tip_radius * (math.tan(helix.angle) / self.radius)
        slack: Array = 2 * tip_radius * (self.half_angle - unwound + np.arctan(unwound)) / np.sqrt(1 + lean * lean)
        return slack - _LEAST_TIP

    def form_factor(self, addendum: Array) -> Array:
        """Y_Fa·Y_Sa, with the load at the tip."""
        # In place, since the surfaces call this for ten million pairs of shifts.
        base = self.virtual_teeth * math.cos(_ALPHA)
        cosine = np.asarray(addendum * (2 / base) + 1 / math.cos(_ALPHA))
        cosine *= cosine
        cosine -= 1
        np.sqrt(cosine, out=cosine)
        cosine -= self.virtual_half_angle
        np.cos(cosine, out=cosine)
        slender = base / (2 * self.chord) / cosine
        slender -= self.arm_offset / (2 * self.chord)
        factor: Array = np.exp(self.log_notch / 2.3 / (slender + 1.21 / 2.3))
        slender += 0.13 / 1.2
        factor *= slender
        factor *= cosine
        factor *= 1.2 * 6 / math.cos(_ALPHA) / self.chord
        return factor


@dataclass(frozen=True)
class WorkingGeometry:
    """What depends on the sums of the teeth and of the shifts alone."""

    working_angle: Array
    center_distance: Array
    line_of_action: Array
    shortening: Array
    """The tip shortening of both gears, which keeps the clearance."""
    contact_shape: Array
    bending_shape: Array

    @classmethod
    def of(cls, teeth: Real, shifts: Real, helix: Helix) -> "WorkingGeometry":
        """NaN where the teeth are too thin to mesh without backlash at any distance."""
        alpha, reference = helix.transverse_angle, teeth / (2 * math.cos(helix.angle))
        wanted = involute(alpha) + 2 * shifts * math.tan(_ALPHA) / teeth
        wanted = np.where(wanted > 0, wanted, np.nan)
        angle = np.arctan(np.cbrt(3 * wanted) + wanted)
        for _ in range(6):
            angle = angle - (involute(angle) - wanted) / np.tan(angle) ** 2
        distance = reference * math.cos(alpha) / np.cos(angle)
        helix_factor = 1 - min(math.degrees(helix.angle), 30) / 120
        return cls(
            working_angle=angle,
            center_distance=distance,
            line_of_action=distance * np.sin(angle),
            shortening=shifts - (distance - reference),
            contact_shape=np.sin(angle) * np.cos(angle) / helix.base_cosine,
            bending_shape=2 * math.cos(helix.angle) * (reference / distance) ** 2 / helix_factor,
        )


@dataclass(frozen=True)
class Rating:
    """Tuples hold the pinion's value and the wheel's. `overlap` is the transverse contact ratio ε_α."""

    contact: Array
    """γ_H."""
    bending: Array
    """γ_F·z1·Y_FS, which is the same for both gears."""
    form_factors: tuple[Array, Array]
    overlap: Array
    tip_radii: tuple[Array, Array]
    slack: dict[str, Array]
    """The margin of each constraint, by the fault that a negative one means."""

    @property
    def least_slack(self) -> Array:
        least, *others = self.slack.values()
        for slack in others:
            least = np.minimum(least, slack)
        return least

    def capacity(self, pinion_teeth: Real, wheel_teeth: Real, stresses: AllowableStresses) -> Capacity:
        u, factors = wheel_teeth / pinion_teeth, np.array(self.form_factors)
        contact = stresses.contact_function * self.contact / contact_volume_factor(u)
        return Capacity(contact, stresses.bending * self.bending / (pinion_teeth * factors * volume_factor(u)), factors)


def contact_volume_factor(ratio: Real) -> Real:
    """ν_H of an involute pair: the paper's structure factor in contact."""
    return volume_factor(ratio) * (1 + ratio) / ratio


def rate(pinion: Gear, wheel: Gear, mounting: WorkingGeometry, helix: Helix, check_tips: bool = True) -> Rating:
    """Rates the pairs. The check of tip thickness takes a quarter of the time, and can be left out."""
    alpha, rolls, radii, factors = helix.transverse_angle, [], [], []
    for gear in (pinion, wheel):
        addendum = (1 + gear.shift) - mounting.shortening
        radii.append(gear.radius + addendum)
        rolls.append(np.sqrt(radii[-1] ** 2 - (gear.radius * math.cos(alpha)) ** 2))
        factors.append(gear.form_factor(addendum))
    overlap = (rolls[0] + rolls[1] - mounting.line_of_action) * (math.cos(helix.angle) / (math.pi * math.cos(alpha)))
    slack = {
        "a tooth is undercut": np.minimum(pinion.form_roll, wheel.form_roll),
        "a tip interferes with the mate's root": mounting.line_of_action
        - np.maximum(rolls[1] + pinion.form_roll, rolls[0] + wheel.form_roll),
        f"the contact ratio is under {_LEAST_CONTACT_RATIO}": overlap - _LEAST_CONTACT_RATIO,
    }
    if check_tips:
        tips = pinion.tip_slack(radii[0], helix), wheel.tip_slack(radii[1], helix)
        slack[f"a tip is thinner than {_LEAST_TIP} modules"] = np.minimum(*tips)
    return Rating(
        contact=mounting.contact_shape * (overlap if helix.angle else 3 / (4 - overlap)),
        bending=mounting.bending_shape / (0.25 + 0.75 * helix.base_cosine**2 / overlap),
        form_factors=(factors[0], factors[1]),
        overlap=overlap,
        tip_radii=(radii[0], radii[1]),
        slack=slack,
    )


def rate_pairs(teeth: tuple[Real, Real], shifts: tuple[Real, Real], helix: Helix) -> tuple[Rating, WorkingGeometry]:
    with np.errstate(invalid="ignore", divide="ignore"):
        mounting = WorkingGeometry.of(teeth[0] + teeth[1], shifts[0] + shifts[1], helix)
        return rate(Gear.of(teeth[0], shifts[0], helix), Gear.of(teeth[1], shifts[1], helix), mounting, helix), mounting


def best_shifts(teeth: tuple[int, int], helix: Helix, stresses: AllowableStresses) -> tuple[float, float] | None:
    """The admissible shifts with the largest limiting capacity; of equals, the smallest. None if there are none."""
    rating, _ = rate_pairs(teeth, (SHIFTS[:, None], SHIFTS), helix)
    limiting = np.where(rating.least_slack >= 0, rating.capacity(*teeth, stresses).limiting, 0.0)
    first, second = np.unravel_index((limiting >= limiting.max() * TIE).argmax(), limiting.shape)
    return (float(SHIFTS[first]), float(SHIFTS[second])) if limiting.any() else None


def flank(teeth: int, shift: float, tip_radius: float, helix: Helix, points: int = 40) -> Array:
    """(2, n): radius and angle from the tooth's axis in the transverse plane, from the root circle to the tip."""
    gear, stretch = Gear.of(teeth, shift, helix), 1 / math.cos(helix.angle)
    angle = np.linspace(np.pi / 2, _ALPHA, points // 2)
    along, height = _TIP_CENTER - _TOOL_TIP * np.cos(angle), shift - _DEDENDUM + _TOOL_TIP * (1 - np.sin(angle))
    fillet = generated_point(along * stretch, height, np.arctan2(np.sin(angle) * stretch, np.cos(angle)), gear.radius)
    radius = np.linspace(fillet[0, -1], tip_radius, points)[1:]
    pressure_angle = np.arccos(np.minimum(gear.radius * math.cos(helix.transverse_angle) / radius, 1))
    return np.concatenate([fillet, [radius, gear.half_angle - involute(pressure_angle)]], axis=1)
