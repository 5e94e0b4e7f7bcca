"""The blank of a straight bevel pair after GOST 19624-74. Angles are in radians."""

import math
from dataclasses import dataclass

from engine.bevel.geometry.involute import Involute, base_cone_angle
from engine.bevel.inputs.design import Gears
from engine.inputs.errors import refusal
from engine.inputs.fields import GEARS

MM_PER_INCH = 25.4
# A cone this close to 90° is a crown gear whose shaft angle was rounded on the drawing.
_CROWN_TOLERANCE = math.radians(0.005)
# In modules: what the recommended shift leaves of a tip.
_SAFE_TIP = 0.3


@dataclass(frozen=True)
class GearBlank:
    teeth: int
    involute: Involute
    outer_addendum: float
    outer_dedendum: float
    addendum_angle: float
    dedendum_angle: float
    outer_thickness: float
    """Along the outer pitch circle, after backlash."""

    @property
    def pitch_angle(self) -> float:
        return self.involute.pitch_angle


@dataclass(frozen=True)
class Blank:
    pinion: GearBlank
    wheel: GearBlank
    outer_module: float
    face_width: float
    shaft_angle: float
    pressure_angle: float
    profile_shift: float
    outer_cone_distance: float

    @property
    def mean_cone_distance(self) -> float:
        return self.outer_cone_distance - self.face_width / 2

    @property
    def inner_cone_distance(self) -> float:
        return self.outer_cone_distance - self.face_width

    def module_at(self, cone_distance: float) -> float:
        return self.outer_module * cone_distance / self.outer_cone_distance


def make_blank(gears: Gears) -> Blank:
    module = _outer_module(gears)
    shaft_angle, pressure_angle = math.radians(gears.shaft_angle), math.radians(gears.pressure_angle)
    pitch_angles = _pitch_angles(gears)
    cone_distance = module * gears.teeth[0] / (2 * math.sin(pitch_angles[0]))
    if gears.face_width >= cone_distance:
        raise refusal(
            f"The face would reach the apex of the cone. It must be less than the outer cone distance, "
            f"{cone_distance:.2f} mm; up to {0.3 * cone_distance:.2f} mm is usual.",
            "gears.face_width",
            value=gears.face_width,
        )
    shift = _profile_shift(gears, module * (1 - gears.face_width / (2 * cone_distance)))
    addenda = [(gears.addendum_factor + sign * shift) * module for sign in (1, -1)]
    dedenda = [addendum + gears.clearance_factor * module for addendum in reversed(addenda)]
    dedendum_angles = [math.atan(dedendum / cone_distance) for dedendum in dedenda]
    surplus = 2 * shift * math.tan(pressure_angle) + gears.thickness_shift
    pinion, wheel = (
        GearBlank(
            teeth=gears.teeth[index],
            involute=Involute(pitch_angles[index], base_cone_angle(pitch_angles[index], pressure_angle)),
            outer_addendum=addenda[index],
            outer_dedendum=dedenda[index],
            # A tip cone is parallel to the mate's root cone, which keeps the clearance constant.
            addendum_angle=dedendum_angles[1 - index],
            dedendum_angle=dedendum_angles[index],
            outer_thickness=(math.pi / 2 + sign * surplus) * module - gears.backlash / 2,
        )
        for index, sign in enumerate((1, -1))
    )
    return Blank(pinion, wheel, module, gears.face_width, shaft_angle, pressure_angle, shift, cone_distance)


def recommended_shift(blank: Blank) -> float:
    """The shift that gives both roots the same specific sliding at the heel, between −0.7 and 0.7.

    It is found for the blank's working depth, and stops short where a tip would get too thin.
    """
    involutes = blank.pinion.involute, blank.wheel.involute
    addendum = (blank.pinion.outer_addendum + blank.wheel.outer_addendum) / 2
    line_of_action = sum(involute.pitch_roll * involute.sin_base for involute in involutes)
    ratio = blank.pinion.teeth / blank.wheel.teeth

    def speed_ratio_at_root(index: int, height: float) -> float:
        """Surface speed of a gear's root over that of the mate's tip, which stands `height` high."""
        own, mate = involutes[index], involutes[1 - index]
        tip = mate.pitch_angle + math.atan(height / blank.outer_cone_distance)
        arc = math.acos(max(-1.0, min(1.0, math.cos(tip) / mate.cos_base)))
        speeds = math.sin(line_of_action - arc) * own.cos_base / max(math.sin(arc) * mate.cos_base, 1e-12)
        return speeds / ratio if index == 0 else speeds * ratio

    def tip_is_thin(index: int, shift: float) -> bool:
        gear, sign, module = (blank.pinion, blank.wheel)[index], 1 - 2 * index, blank.outer_module
        gain = 2 * sign * (shift - blank.profile_shift) * math.tan(blank.pressure_angle)
        tip = gear.pitch_angle + math.atan((addendum + sign * shift * module) / blank.outer_cone_distance)
        half_angle = (gear.outer_thickness / module + gain) / gear.teeth - gear.involute.azimuth(
            gear.involute.roll(tip)
        )
        return sign * shift > 0 and bool(
            2 * blank.outer_cone_distance * math.sin(tip) * half_angle < _SAFE_TIP * module
        )

    low, high = -0.7, 0.7
    while high - low > 1e-3:
        shift = (low + high) / 2
        step = shift * blank.outer_module
        more = speed_ratio_at_root(0, addendum - step) < speed_ratio_at_root(1, addendum + step)
        if shift < 0 if tip_is_thin(int(shift < 0), shift) else more:
            low = shift
        else:
            high = shift
    return round((low + high) / 2, 2) + 0.0


def _outer_module(gears: Gears) -> float:
    if gears.outer_module is not None and gears.diametral_pitch is None:
        return gears.outer_module
    if gears.diametral_pitch is not None and gears.outer_module is None:
        return MM_PER_INCH / gears.diametral_pitch
    raise refusal(
        "Give exactly one of the outer module (0.2 to 60 mm) and the diametral pitch (0.43 to 127 per inch).",
        "gears.outer_module",
        "gears.diametral_pitch",
    )


def _pitch_angles(gears: Gears) -> tuple[float, float]:
    shaft_angle = math.radians(gears.shaft_angle)
    pinion = math.atan2(math.sin(shaft_angle), gears.teeth[1] / gears.teeth[0] + math.cos(shaft_angle))
    angles = pinion, shaft_angle - pinion
    for name, angle in zip(GEARS, angles, strict=True):
        if angle > math.pi / 2 + _CROWN_TOLERANCE:
            largest = math.degrees(math.acos(-min(gears.teeth) / max(gears.teeth)))
            raise refusal(
                f"The {name} would be an internal bevel gear, with a pitch angle of {math.degrees(angle):.2f}°. "
                f"For these teeth the shaft angle must be from 10° to {largest:.3f}°, which gives a crown gear.",
                "gears.shaft_angle",
                "gears.teeth",
                value=gears.shaft_angle,
            )
    return angles


def _profile_shift(gears: Gears, mean_module: float) -> float:
    if gears.profile_shift is not None:
        return gears.profile_shift
    if gears.mean_addenda is None:
        return 0.0
    # Unequal addenda without the thickness that goes with them would point the taller tooth.
    return max(-1.0, min(1.0, (gears.mean_addenda[0] - gears.mean_addenda[1]) / (2 * mean_module)))
