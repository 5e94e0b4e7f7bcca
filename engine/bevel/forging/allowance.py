"""Chooses a preform's six parameters (Biryukov 2024, section 3.3).

    surplus(dh2, dh3) > k · finished metal

The search takes the first allowances dh2 and dh3, in mm, for which this holds in the required sections.
"""

import math
from dataclasses import replace

import numpy as np

from engine.arrays import Array
from engine.bevel.forging.preform import Preform, involute_end
from engine.bevel.geometry.teeth import Geometry
from engine.bevel.geometry.tooth import Tooth
from engine.bevel.inputs.allowance import AllowanceInputs, PreformInputs
from engine.inputs.errors import refusal

# The thesis's figures in mm, for modules of 5 and 10. Under module 5 they shrink with the tooth.
_STEP, _CAP, _TIP_ALLOWANCE, _FULL_SIZE = 0.1, 0.5, -0.1, 5.0
# In modules: what must be left of a tip, of the tooth's waist and of the space between two teeth.
_LEAST_WIDTH = 0.01
_MOST_TRIALS = 200_000


def search_settings(inputs: AllowanceInputs, module: float) -> tuple[float, float]:
    """The step and the cap."""
    scale = min(module / _FULL_SIZE, 1.0)
    return inputs.step or _STEP * scale, _CAP * scale if inputs.upper_cap is None else inputs.upper_cap


def choose_preform(geometry: Geometry, tooth: Tooth, inputs: AllowanceInputs) -> Preform:
    """With the values that are typed in, and the rest by rule and by search. Raises DesignError."""
    own, module, key = getattr(inputs, tooth.name), geometry.blank.outer_module, f"allowance.{tooth.name}"
    center = float(geometry.crowning.cone_distance)
    tip = _TIP_ALLOWANCE * min(module / _FULL_SIZE, 1.0) if own.tip_allowance is None else own.tip_allowance
    start = Preform(tooth, center, _depths(tooth, center, own, module), (tip, 0.0, 0.0))
    preform = replace(start, allowances=(tip, *_search(start, own, inputs, module)))
    thinnest, narrowest = (each.min() for each in _widths(preform))
    if thinnest < _LEAST_WIDTH * module:
        text = f"The {tooth.name}'s preform would be pointed, or cut through. Raise its negative allowance."
        raise refusal(text, f"{key}.tip_allowance", f"{key}.lower_allowance", f"{key}.upper_allowance")
    if narrowest < _LEAST_WIDTH * module:
        text = f"The {tooth.name}'s preform has too much metal: its teeth would run together. Lower its allowances."
        raise refusal(text, f"{key}.lower_allowance", f"{key}.upper_allowance")
    return preform


def _depths(tooth: Tooth, center: float, own: PreformInputs, module: float) -> tuple[float, float, float]:
    tip, key = tooth.tip_polar(center), f"allowance.{tooth.name}"
    active, whole = (float(center * (tip - polar)) for polar in (involute_end(tooth, center), tooth.root_polar(center)))
    lower = own.lower_depth or max(active - module / 4, active / 2)
    upper = own.upper_depth or lower / 3
    drop = min(module / 10, upper / 2) if own.tip_drop is None else own.tip_drop
    if not drop < upper < lower <= whole:
        typed = [name for name in ("tip_drop", "upper_depth", "lower_depth") if getattr(own, name) is not None]
        raise refusal(
            f"The {tooth.name}'s depths must rise from h1 to h3 within its height of {whole:.2f} mm, and are "
            f"{drop:g}, {upper:.4g} and {lower:.4g} mm.",
            *(f"{key}.{name}" for name in typed),
        )
    toe_root, heel_root, heel_tip, toe_tip = tooth.outline.corners[:, 1]
    if drop > (half := min(toe_tip - toe_root, heel_tip - heel_root) / 2):
        text = f"The tip can be lowered by at most {half:.2f} mm, half the tooth's least height."
        raise refusal(text, f"{key}.tip_drop", value=drop)
    return drop, upper, lower


def _search(start: Preform, own: PreformInputs, inputs: AllowanceInputs, module: float) -> tuple[float, float]:
    """The upper allowance rises to its cap; then the lower takes one step, and the upper starts again."""
    if own.upper_allowance is not None and own.lower_allowance is not None:
        return own.upper_allowance, own.lower_allowance
    step, cap = search_settings(inputs, module)

    def excess(upper: float, lower: float) -> Array:
        preform = replace(start, allowances=(start.allowances[0], upper, lower))
        sections = [preform.section(distance) for distance in preform.distances]
        metal = np.array([*((each.finished, each.surplus) for each in sections), preform.volumes()])
        return np.asarray((metal[:, 1] - inputs.surplus * metal[:, 0])[[1] if inputs.balance == "middle" else slice(4)])

    # The metal is linear in the allowances, so three preforms give the balance of all.
    base = excess(0, 0)
    by_upper, by_lower = excess(1, 0) - base, excess(0, 1) - base
    uppers, lowers = (
        np.round(step * np.arange(math.floor(most / step + 1e-9) + 1), 9) if typed is None else np.array([typed])
        for typed, most in ((own.upper_allowance, min(cap, module)), (own.lower_allowance, module))
    )
    if len(uppers) * len(lowers) > _MOST_TRIALS:
        text = f"The search would try over {_MOST_TRIALS:,} preforms. Take a larger step, or a lower cap."
        raise refusal(text, "allowance.step", "allowance.upper_cap", value=step)
    # So is the room between two teeth, which the search must not use up.
    room, *rooms = (
        _widths(replace(start, allowances=(start.allowances[0], *each)))[1].ravel() for each in ((0, 0), (1, 0), (0, 1))
    )
    for lower in lowers.tolist():
        is_filled = (base + lower * by_lower + uppers[:, None] * by_upper > 0).all(1)
        left = room + lower * (rooms[1] - room) + uppers[is_filled, None] * (rooms[0] - room)
        is_filled[is_filled] = left.min(1) >= _LEAST_WIDTH * module
        if is_filled.any():
            return float(uppers[is_filled.argmax()]), lower
    # Too much metal is another fault, which the caller names.
    if own.lower_allowance is not None and (room + lowers[0] * (rooms[1] - room)).min() < _LEAST_WIDTH * module:
        return float(uppers[0]), own.lower_allowance
    raise refusal(
        f"The {start.tooth.name}'s preform cannot be filled: no allowance up to {uppers[-1]:g} mm at the upper depth "
        f"and {lowers[-1]:g} mm at the lower gives a surplus of {100 * inputs.surplus:g} % and leaves room "
        "between the teeth. Raise the cap, or lower the surplus, the fillet or the drop of the tip.",
        "allowance.upper_cap",
        "allowance.surplus",
    )


def _widths(preform: Preform) -> tuple[Array, Array]:
    """Of the tooth and of the space, in mm, all over the flank."""
    tooth = preform.tooth
    distance, polar = tooth.spherical(
        preform.outline.between(*np.meshgrid(np.linspace(0.0, 1.0, 5), np.linspace(0.0, 1.0, 41)))
    )
    radius = distance * np.sin(polar)
    width = 2 * (radius * tooth.half_angle(distance, polar) + preform.allowance(distance, polar))
    return width, radius * tooth.pitch - width
