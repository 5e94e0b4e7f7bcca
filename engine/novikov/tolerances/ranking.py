"""Which error matters most: its influence coefficient times its tolerance."""

import math

from engine.novikov.tolerances.influence import closed_form_positions, closed_form_wheel_angles
from engine.novikov.tolerances.study import Study
from engine.novikov.tolerances.summary import error_limits


def ranked_effects(study: Study, effect: str) -> dict[str, float] | None:
    """By error, the largest first. An error without a limit is absent.

    "position" is in degrees along the arc; "wheel_angle" and "two_point" are in µm on the wheel's pitch circle.
    Where the rack cannot be meshed, the first two are the closed forms. None if there is no two-point contact.
    """
    pair = study.pair
    if study.meshing:
        coefficients = {name: getattr(each, effect) for name, each in study.meshing.influences.items()}
    elif effect == "position":
        coefficients = closed_form_positions(pair.rack)
    elif effect == "wheel_angle":
        coefficients = closed_form_wheel_angles(pair.radii[1], pair.rack.contact_angle, pair.helix)
    else:
        return None
    if None in coefficients.values():
        return None
    scale = math.degrees(0.001) if effect == "position" else pair.radii[1]
    effects = {name: abs(coefficients[name]) * limit * scale for name, limit in error_limits(study).items() if limit}
    return dict(sorted(effects.items(), key=lambda item: -round(item[1], 6)))
