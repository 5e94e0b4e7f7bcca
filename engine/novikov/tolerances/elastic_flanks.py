"""The whole flanks of a pair, for the elastic model. Lengths are in normal modules.

A rack gives only its arcs, so the middle is assumed: their common tangent at the start of the arcs. The foot moves
along the pitch line to meet it, as it does for backlash. That delays both lines of action alike.
"""

import math

import numpy as np
import scipy

from engine.arrays import Array, Real
from engine.novikov.elastic.analysis import OutsideMethodError
from engine.novikov.elastic.flanks import FOOT, HEAD, MIDDLE, HelicalFlanks, Profile
from engine.novikov.generation import Curve, generated_point
from engine.novikov.tolerances.contact_ellipse import ellipses_at
from engine.novikov.tolerances.pair import HelicalPair

_SHORTEST_MIDDLE = 1e-3


def elastic_flanks(pair: HelicalPair) -> HelicalFlanks:
    """Without errors, and with the smaller gear as gear 1. Raises OutsideMethodError."""
    module, (small, large) = pair.rack.module, sorted(pair.teeth)
    radii, gap = sorted(radius / module for radius in pair.radii), ellipses_at(pair, 0.0).gap
    across, along = (float(np.mean(0.5 / curvature)) / module for curvature in (gap.steep, gap.flat))
    if not math.isfinite(across + along):
        raise OutsideMethodError("the flanks do not touch in a point")
    profiles = _profile(pair, radii[0]), _profile(pair, radii[1])
    twist = math.tan(pair.helix) / radii[0]
    return HelicalFlanks(profiles, (small, large), sum(radii), twist, pair.modulus, (across, along))


def pitch_torque(pair: HelicalPair) -> float:
    """On the smaller gear, in MPa·m³: an axial pitch holds two patches, each with the pair's normal force."""
    lever = min(pair.radii) * math.cos(pair.rack.contact_angle) * math.cos(pair.helix)
    return 2 * pair.force * lever / pair.rack.module**3


def _profile(pair: HelicalPair, radius: float) -> Profile:
    arcs, cos_helix = pair.arcs, math.cos(pair.helix)
    start = arcs.start_angle

    def on_rack(line: int, angle: Real) -> tuple[Real, Real]:
        along, height = arcs.point(line, angle, arcs.radius(line))
        return math.pi / 4 + along / arcs.module, height / arcs.module

    def cut(along: Real, height: Real, angle: Real) -> Array:
        # The transverse section stretches the rack along its pitch line.
        return generated_point(along / cos_helix, height, np.arctan(np.tan(angle) / cos_helix), radius)

    def arc(line: int, first: float, last: float, shift: Real = 0.0) -> Curve:
        def curve(up: Real) -> Array:
            angle = first + (last - first) * up
            along, height = on_rack(line, angle)
            return cut(along + shift, height, angle)

        return curve

    def above_tip(angle: float) -> float:
        return float(cut(*on_rack(1, angle), angle)[0]) - radius - arcs.addendum / arcs.module

    (head_along, top), (foot_along, bottom) = on_rack(1, start), on_rack(-1, start)
    if top - bottom < _SHORTEST_MIDDLE:
        raise OutsideMethodError("the head and the foot overlap, and leave no room for a middle")
    if above_tip(arcs.contact_angle) >= 0 or above_tip(start) >= 0:
        raise OutsideMethodError("the tip circle cuts off the contact")
    run = (top - bottom) * math.tan(start)
    # The blank, not the rack, ends the head.
    tip = scipy.optimize.brentq(above_tip, arcs.contact_angle, math.pi / 2)
    # The root is unknown: the foot goes on well below the reach of the mate's tip.
    foot = arc(-1, (arcs.tip_angle + math.pi / 2) / 2, start, head_along + run - foot_along)
    try:
        return Profile.of(
            {
                FOOT: foot,
                MIDDLE: lambda up: cut(head_along + run * (1 - up), bottom + (top - bottom) * up, start),
                HEAD: arc(1, start, tip),
            }
        )
    except ValueError:
        raise OutsideMethodError("the middle of a flank is undercut") from None
