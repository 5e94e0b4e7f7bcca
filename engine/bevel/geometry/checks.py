"""Checks of the geometry: what cannot exist is refused, and what is unwise is a finding."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from engine.arrays import vector
from engine.bevel.geometry.assembly import mount
from engine.bevel.geometry.blank import recommended_shift
from engine.bevel.geometry.bodies import body_findings, check_body
from engine.bevel.geometry.flanks import BevelFlank
from engine.bevel.geometry.outline import shaping_keys
from engine.bevel.geometry.teeth import Geometry
from engine.bevel.geometry.tooth import Tooth
from engine.bevel.inputs.design import BevelDesign
from engine.inputs.errors import DesignError, refusal
from engine.inputs.fields import GEARS
from engine.results.findings import Finding

# Rules of thumb, in local modules and as a share of the outer cone distance.
THIN_TIP = 0.25
LOW_CLEARANCE = 0.1
WIDE_FACE = 0.3


def refuse_impossible(design: BevelDesign, geometry: Geometry) -> None:
    toe, heel = geometry.common_face
    if heel <= toe:
        raise refusal("The two faces must overlap along the pitch cone.", *shaping_keys(design, *GEARS))
    for index, tooth in enumerate(geometry.teeth):
        if tooth.highest_polar >= math.pi - tooth.involute.base_angle:
            raise refusal(
                f"The {tooth.name}'s tip lies beyond the end of the spherical involute. "
                "Lower that tip, use more teeth, or raise the pressure angle.",
                *shaping_keys(design, tooth.name),
                "gears.teeth",
                "gears.pressure_angle",
            )
        if geometry.tip_thickness[index].min() <= 0:
            raise _pointed(design, tooth, int(geometry.tip_thickness[index].argmin()))
        if tooth.root_land() < 0:
            raise refusal(
                f"The {tooth.name}'s flanks meet above its root cone, so the space between its teeth closes. "
                "Lower the pressure angle, the clearance or the mate's addendum.",
                "gears.pressure_angle",
                "gears.clearance_factor",
                "gears.thickness_shift",
                *shaping_keys(design, *GEARS),
            )
        if (tooth.edges.distances(tooth.outline.corners[2:].T)[3:].min(0) <= 0).all():
            raise refusal(
                f"The {tooth.name}'s tooth has no flank between its fillet and its tip. Raise the tip.",
                *shaping_keys(design, tooth.name),
                "gears.fillet_factor",
            )
        if geometry.clearances[index] < -1e-9:
            raise refusal(
                f"The {tooth.name}'s tip runs {-geometry.clearances[index]:.3f} mm into the {GEARS[1 - index]}'s "
                "root; the clearance must be 0 or more. Lower that tip, or deepen that root.",
                *shaping_keys(design, *GEARS),
            )
        check_body(tooth, getattr(design.solids, tooth.name), geometry.blank.outer_module)


def geometry_findings(design: BevelDesign, geometry: Geometry) -> Iterator[Finding]:
    blank = geometry.blank
    if geometry.contact_ratio < 1:
        yield Finding(
            "danger",
            f"The contact ratio is {geometry.contact_ratio:.2f}, below 1: a pair runs out of flank before the next "
            "one meets. Raise the addenda, or lower the pressure angle.",
        )
    for index, tooth in enumerate(geometry.teeth):
        mate = geometry.teeth[1 - index]
        depth = interference(geometry, index)
        if depth > 1e-3:
            yield Finding(
                "danger",
                f"Interference: the {mate.name}'s tip digs up to {depth:.3f} mm into the {tooth.name} below its "
                f"active flank, unless that root is undercut. Lower that tip or the fillet, or change the profile "
                f"shift ({recommended_shift(blank):g} is recommended).",
            )
        excess = undercut(geometry, tooth)
        if excess > 0:
            yield Finding(
                "caution",
                f"Undercut: a generating tool would cut into the {tooth.name}'s flank, as its root is {excess:.2f} mm "
                f"too deep. A profile shift of {recommended_shift(blank):g} is recommended. "
                "Forged or form-milled teeth are not affected.",
            )
        modules = np.array([blank.module_at(x) for x in tooth.outline.corners[[3, 2], 0]])
        end = int((geometry.tip_thickness[index] / modules).argmin())
        if geometry.tip_thickness[index, end] < THIN_TIP * modules[end]:
            yield Finding(
                "caution",
                f"Thin tip: the {tooth.name}'s is {geometry.tip_thickness[index, end]:.2f} mm at the "
                f"{('toe', 'heel')[end]}, under {THIN_TIP} of the module there. It may harden through and chip.",
            )
        if geometry.clearances[index] < LOW_CLEARANCE * blank.module_at(blank.mean_cone_distance):
            yield Finding(
                "caution",
                f"Low clearance: {abs(geometry.clearances[index]):.2f} mm from the {tooth.name}'s tip to the "
                f"{mate.name}'s root, under {LOW_CLEARANCE} of the mean module.",
            )
        radius = tooth.fillet_angle * blank.outer_cone_distance
        if radius < design.gears.fillet_factor * blank.outer_module * (1 - 1e-9):
            yield Finding(
                "caution",
                f"The fillet does not fit between the {tooth.name}'s teeth, and is reduced to {radius:.2f} mm.",
            )
        yield from body_findings(tooth, getattr(design.solids, tooth.name), blank.outer_module)
    if blank.face_width > WIDE_FACE * blank.outer_cone_distance:
        yield Finding(
            "caution",
            f"Wide face: {blank.face_width / blank.outer_cone_distance:.2f} of the outer cone distance, where up to "
            f"{WIDE_FACE} is usual. The teeth are small at the toe.",
        )


def undercut(geometry: Geometry, tooth: Tooth) -> float:
    """How far the straight edge of a generating tool passes the limit of the line of action, at mid-face.

    This is the usual test on the virtual spur gear. It is negative where there is no undercut.
    """
    blank = geometry.blank
    distance, sine = blank.mean_cone_distance, math.sin(blank.pressure_angle)
    depth = -tooth.outline.root.height(distance) - tooth.fillet_angle * distance * (1 - sine)
    # A crown gear's virtual radius is infinite; the cap keeps that side of 90° out of the tangent.
    virtual_radius = distance * math.tan(min(tooth.involute.pitch_angle, math.radians(89)))
    return float(depth - virtual_radius * sine**2)


def interference(geometry: Geometry, index: int) -> float:
    """How deep the mate's tip runs into this gear below its active flank, in mm. Crowning is left out."""
    tooth, mate = geometry.teeth[index], geometry.teeth[1 - index]
    distances = np.array(geometry.common_face)
    tip, fillet_top = mate.tip_polar(distances), tooth.foot_polar(distances)
    mate_roll = mate.involute.roll(tip)
    lowest_met = tooth.involute.pitch_roll - (mate_roll - mate.involute.pitch_roll) * tooth.pitch / mate.pitch
    if (lowest_met >= tooth.involute.roll(fillet_top)).all():
        return 0.0
    # Follow the tip's corner through the mesh. The two gears' places can be swapped in this frame.
    own_shaft, mate_shaft = mount(np.full((1, 1), geometry.blank.shaft_angle))
    azimuth = mate.involute.azimuth(mate_roll)
    corner = vector(np.sin(tip) * np.cos(azimuth), np.sin(tip) * np.sin(azimuth), np.cos(tip))[..., None]
    turn = (mate.involute.pitch_roll - mate_roll)[:, None] * np.linspace(-0.2, 1.2, 141)
    x, y, z = own_shaft.to_local(mate_shaft.to_world(corner, turn))
    polar, distance = np.arccos(z), distances[:, None]
    polar_on_tooth = np.clip(polar, tooth.root_polar(distance), tooth.tip_polar(distance))
    side = tooth.pitch_half_angle - replace(tooth, flank=BevelFlank(tooth.involute)).half_angle(
        distance, polar_on_tooth
    )
    depth = (np.arctan2(y, x) + turn * tooth.pitch / mate.pitch - side) * distance * np.sin(polar)
    return max(0.0, float(np.where(polar == polar_on_tooth, depth, 0.0).max()))


def _pointed(design: BevelDesign, tooth: Tooth, end: int) -> DesignError:
    """The refusal of a tooth whose flanks meet below its tip at the toe (0) or the heel (1)."""
    points = tooth.outline.between(np.full(400, float(end)), np.linspace(0.0, 1.0, 400))
    keys = [
        *shaping_keys(design, tooth.name),
        "gears.profile_shift",
        "gears.thickness_shift",
        "gears.pressure_angle",
    ]
    if design.gears.backlash:
        keys.append("gears.backlash")
    advice = "Lower that tip, or thicken the tooth."
    if tooth.flank_half_angle(tooth.spherical(points)[1][-1]) > 0:
        keys = ["crowning.half_length", "crowning.paint", "crowning.profile"]
        advice = "The crowning removes too much: lengthen the pattern, or lower the profile crowning."
    solid = points[1, tooth.flank_thickness(points) > 0]
    limit = f"must be below {solid.max():.2f} mm" if solid.size else "cannot be made low enough"
    return refusal(
        f"The {tooth.name}'s teeth are pointed at the {('toe', 'heel')[end]}: the addendum there is "
        f"{points[1, -1]:.2f} mm and {limit}. {advice}",
        *keys,
    )
