"""The crowning for a target unloaded pattern (Biryukov 2024, section 3.1).

    length = target,   center = target,   pinion's tip margin = wheel's,   height = target (if given)

The thesis corrects one parameter at a time, in fixed steps. Here its four conditions are solved together.
"""

import numpy as np
import scipy

from engine.arrays import Array
from engine.bevel.analysis import analyze_hertz
from engine.bevel.result import BevelResult
from engine.bevel.search.tolerance_box import CROWNING
from engine.bevel.search.trials import Search, rounded
from engine.contact.pattern import Pattern
from engine.inputs.errors import DesignError, refusal

_TOLERANCE = 2e-3
_LEAST_PROFILE = 1e-3


def fit_pattern(search: Search) -> Array:
    """Length, height and place as wanted, with equal margins to both tips. Raises DesignError."""
    wanted, geometry = search.limits.pattern, search.pair.geometry
    shift, (toe, heel) = search.limits.toe_shift, geometry.common_face
    if wanted.width * search.face_width + 2 * abs(shift) > heel - toe:
        room = (heel - toe - 2 * abs(shift)) / search.face_width
        text = f"The pattern would run off the face: with this shift its length is at most {max(room, 0):.2f} of it."
        raise refusal(text, "optimize.pattern.width", "optimize.toe_shift", value=wanted.width)
    start = np.array([(toe + heel) / 2 - shift, search.start[1], wanted.width * search.face_width / 2, search.start[3]])
    free = 3 if wanted.height is None else 4
    first, low, high = search.to_free(search.inside(start)), np.zeros(4), search.to_free(search.high)
    low[3] = np.log(_LEAST_PROFILE / search.low[3])

    def crowning(point: Array) -> Array:
        return np.append(search.from_free(np.append(point, first[free:]))[:free], start[free:])

    def misses(point: Array) -> Array:
        search.record(search.evaluate(crowning(point)))
        try:
            length, height, off_center, uneven = unloaded_pattern_figures(_unloaded(search, crowning(point)))
        except DesignError:
            return np.full(free, 10.0)
        conditions = [length - wanted.width, (off_center + shift) / search.face_width, uneven / search.module]
        return np.array(conditions if wanted.height is None else [*conditions, height - wanted.height])

    bounds = low[:free], high[:free]
    found = scipy.optimize.least_squares(
        misses,
        np.clip(first[:free], *bounds),
        bounds=bounds,
        diff_step=[1e-4] * free,
        ftol=1e-4,
        xtol=1e-6,
        gtol=1e-7,
        max_nfev=30,
    )
    if np.abs(found.fun).max() > _TOLERANCE:
        raise _out_of_reach(search, crowning(found.x))
    return rounded(crowning(found.x))


def unloaded_pattern_figures(result: BevelResult) -> tuple[float, float, float, float]:
    """The unloaded pattern's length, height, offset and tip imbalance.

    The first two are shares of the face and of the working depth. The offset toward the heel, and the pinion's tip
    margin less the wheel's, are in mm.
    """
    geometry, margins = result.geometry, result.painted.margins
    depth = sum(tooth.outline.tip.height(geometry.crowning.cone_distance) for tooth in geometry.teeth)
    heights = []
    for ellipses in (pattern.ellipses for pattern in result.painted.gears if isinstance(pattern, Pattern)):
        reach = np.hypot(ellipses.major[1], ellipses.minor[1])
        heights.append((ellipses.center[1] + reach).max() - (ellipses.center[1] - reach).min())
    return (
        result.painted.length / geometry.blank.face_width,
        float(np.mean(heights) / depth),
        float(margins[:, 0].min() - margins[:, 2].min()) / 2,
        float(margins[0, 1] - margins[1, 1]),
    )


def _unloaded(search: Search, crowning: Array) -> BevelResult:
    design = search.pair.design
    changes = {
        "crowning": design.crowning.model_copy(update=dict(zip(CROWNING, crowning.tolist(), strict=True))),
        "load": design.load.model_copy(update={"pinion_torque": 0.0}),
    }
    return analyze_hertz(design.model_copy(update=changes))


def _out_of_reach(search: Search, nearest: Array) -> DesignError:
    length, height, _, uneven = unloaded_pattern_figures(_unloaded(search, nearest))
    wanted = search.limits.pattern
    found = f"The nearest is {length:.2f} long and {height:.2f} high, with tip margins {abs(uneven):.2f} mm apart."
    if wanted.height is not None:
        text = f"No crowning gives this pattern. {found} Ask for a height nearer to that, or leave it out."
        return refusal(text, "optimize.pattern.height", "optimize.pattern.width", value=wanted.height)
    text = f"No crowning gives this pattern. {found} Change the length, or raise the profile crowning."
    return refusal(text, "optimize.pattern.width", "crowning.profile", value=wanted.width)
