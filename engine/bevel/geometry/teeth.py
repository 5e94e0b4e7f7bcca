"""The pair as drawn: blank, outlines, crowning and teeth."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Array, Real
from engine.bevel.geometry.blank import Blank, make_blank
from engine.bevel.geometry.flanks import BevelFlank, Crowning
from engine.bevel.geometry.outline import Outline, make_outlines
from engine.bevel.geometry.tooth import LOWEST_ROLL_SHARE, Tooth
from engine.bevel.inputs.design import BevelDesign, CrowningInputs
from engine.inputs.errors import refusal
from engine.inputs.fields import GEARS


@dataclass(frozen=True)
class Geometry:
    blank: Blank
    crowning: Crowning
    pinion: Tooth
    wheel: Tooth

    @property
    def teeth(self) -> tuple[Tooth, Tooth]:
        return self.pinion, self.wheel

    @property
    def ratio(self) -> float:
        return self.wheel.count / self.pinion.count

    def pitch_step(self, pitch_error: Real) -> Real:
        """The angle of the wheel, in radians, that a pitch error in µm stands for."""
        return pitch_error * 1e-3 / self.wheel_mean_radius

    @property
    def wheel_mean_radius(self) -> float:
        return self.blank.mean_cone_distance * math.sin(self.wheel.involute.pitch_angle)

    @cached_property
    def common_face(self) -> tuple[float, float]:
        """The stretch of the pitch cone on which both gears have teeth."""
        (toe1, heel1), (toe2, heel2) = self.pinion.outline.face, self.wheel.outline.face
        return max(toe1, toe2), min(heel1, heel2)

    @cached_property
    def tip_thickness(self) -> Array:
        """Shape (2, 2): [pinion, wheel] by [toe, heel]."""
        return np.array([tooth.flank_thickness(tooth.outline.corners[:1:-1].T) for tooth in self.teeth])

    @cached_property
    def clearances(self) -> tuple[float, float]:
        """The least gap from the pinion's tip to the wheel's root, and the other way round."""
        ends = np.array(self.common_face)

        def gap(tooth: Tooth, mate: Tooth) -> float:
            root = mate.outline.root
            return float((-root.height(ends) - tooth.outline.tip.height(ends)).min() / math.hypot(1, root.slope))

        return gap(self.pinion, self.wheel), gap(self.wheel, self.pinion)

    @cached_property
    def contact_ratio(self) -> float:
        """At mid-face, on the sphere, for uncrowned flanks. Only the active flanks count."""
        distance = sum(self.common_face) / 2
        pitches = 0.0
        for tooth, mate in (self.teeth, self.teeth[::-1]):
            above = tooth.involute.roll(tooth.tip_polar(distance)) - tooth.involute.pitch_roll
            foot = max(mate.involute.roll(mate.foot_polar(distance)), mate.lowest_roll)
            pitches += min(above / tooth.pitch, (mate.involute.pitch_roll - foot) / mate.pitch)
        return max(float(pitches), 0.0)


def make_geometry(design: BevelDesign) -> Geometry:
    blank = make_blank(design.gears)
    outlines = make_outlines(design, blank)
    crowning = _crowning(design.crowning, blank, outlines[1])
    fillet_angle = design.gears.fillet_factor * blank.outer_module / blank.outer_cone_distance
    pinion, wheel = (
        Tooth(
            name=name,
            count=gear.teeth,
            flank=BevelFlank(gear.involute, relief),
            outline=outline,
            pitch_half_angle=gear.outer_thickness / (blank.outer_module * gear.teeth),
            fillet_angle=fillet_angle,
        ).with_fitting_fillet()
        for name, gear, outline, relief in zip(
            GEARS, (blank.pinion, blank.wheel), outlines, (None, crowning), strict=True
        )
    )
    return Geometry(blank, crowning, pinion, wheel)


def offset_limits(blank: Blank, outline: Outline, cone_distance: Real) -> tuple[Real, Real]:
    """The range of d: above the wheel's base cone, and within a tooth height of its outline."""
    involute = blank.wheel.involute
    lowest = involute.polar(2 * LOWEST_ROLL_SHARE * involute.pitch_roll) - involute.pitch_angle
    root, tip = outline.root.angle(cone_distance), outline.tip.angle(cone_distance)
    return np.maximum(lowest, 2 * root - tip) * cone_distance, (2 * tip - root) * cone_distance


def start_offset(blank: Blank, outline: Outline, cone_distance: Real) -> Real:
    """Biryukov (2024), eqs 3.2 and 3.5, kept within the range of d."""
    mid_height = cone_distance * (blank.pinion.addendum_angle - blank.pinion.dedendum_angle) / 2
    lowest, highest = offset_limits(blank, outline, cone_distance)
    return np.minimum(np.maximum(-mid_height / 2, lowest), highest) + 0.0


def _crowning(inputs: CrowningInputs, blank: Blank, outline: Outline) -> Crowning:
    """The given parameters, with the start values of Biryukov (2024), eqs 3.1-3.5, for the others."""
    toe, heel = outline.face
    distance = inputs.cone_distance or (toe + heel) / 2
    if not toe - 1e-3 <= distance <= heel + 1e-3:
        raise refusal(
            f"The pattern's center must be on the wheel's face, from {toe:.3f} to {heel:.3f} mm. "
            "Leave it out for mid-face.",
            "crowning.cone_distance",
            value=distance,
        )
    lowest, highest = offset_limits(blank, outline, distance)
    offset = float(start_offset(blank, outline, distance)) if inputs.offset is None else inputs.offset
    if not lowest <= offset <= highest:
        raise refusal(
            f"The pattern's center must be near the wheel's flank and outside its base cone: "
            f"from {lowest:.3f} to {highest:.3f} mm.",
            "crowning.offset",
            value=offset,
        )
    return Crowning(distance, offset, inputs.half_length or blank.face_width / 4, inputs.profile, inputs.paint)
