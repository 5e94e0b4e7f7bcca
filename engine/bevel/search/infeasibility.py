"""Why no crowning meets the limits, and how far one of them would have to be relaxed."""

import math

from engine.arrays import Array, Real
from engine.bevel.search.gradient import LEAST_PRESSURE, Objective, descend, seed_trials
from engine.bevel.search.robust import solve_over_box
from engine.bevel.search.trials import Search, Trial
from engine.bevel.verdict import overruns
from engine.inputs.errors import DesignError, refusal

_WITHOUT = "No crowning was found that meets all the limits."


def closest_to_limit(search: Search, key: str, *also_waived: str) -> Trial | None:
    """The crowning that comes nearest to one limit while it meets the others; None if they cannot be met."""
    # An overrun of the tip levels off, so with a larger weight the search would accept edge contact.
    objective = Objective(lambda trial: 0.05 * trial.excess[key], (key, *also_waived))

    def method(search: Search, start: Array) -> Trial:
        return descend(search, min([search.evaluate(start), *seed_trials(search)], key=objective.merit), objective)

    trial = solve_over_box(search, method, search.inside(search.start), objective, local=True)
    return None if trial.violation(*objective.waived) else trial


def infeasibility_error(search: Search) -> DesignError:
    """Names each limit whose relaxation alone would allow a solution, with a value that can be met."""
    limits, remedies = search.limits, dict[str, str]()
    if limits.max_amplitude is not None and (trial := closest_to_limit(search, "max_amplitude")):
        cap = _rounded_up(1e6 * trial.amplitude.max(), 1)
        remedies["max_amplitude"] = f"raise the cap on the Baxter amplitude to {cap} µrad"
    if limits.min_margin and (trial := closest_to_limit(search, "min_margin")) and trial.margins.min() >= 0:
        remedies["min_margin"] = f"lower the least margin to {max(-_rounded_up(-trial.margins.min(), 2), 0):g} mm"
    if (trial := closest_to_limit(search, "max_width")) and (
        share := _rounded_up(trial.length.max() / search.face_width, 2)
    ) <= 1:
        remedies["max_width"] = f"allow a pattern width of {share:g} of the face"
    if limits.centered and (trial := closest_to_limit(search, "centered")):
        key = "toe_shift" if limits.toe_shift else "centered"
        remedies[key] = f"let the pattern's center move {abs(trial.off_center):.2f} mm from where it is wanted"
    if remedies:
        first = next(iter(remedies))
        value = None if first == "centered" else getattr(limits, first)
        return refusal(
            f"{_WITHOUT} To get one, {'; or '.join(remedies.values())}.",
            *(f"optimize.{k}" for k in remedies),
            value=value,
        )
    return _beyond_one_limit(search)


def _beyond_one_limit(search: Search) -> DesignError:
    limits, box = search.limits, search.box
    others = ("max_width", "max_amplitude", "centered")
    trial = closest_to_limit(search, "min_margin", *others)
    if trial and trial.margins.min() >= 0:
        missed = min(seed_trials(search), key=LEAST_PRESSURE.merit).excess
        keys = [f"optimize.{key}" for key in ("min_margin", *others) if key in missed and getattr(limits, key)]
        most = max(-_rounded_up(-trial.margins.min(), 2), 0)
        return refusal(
            f"{_WITHOUT} Several must be relaxed together. With no limit on width, place or amplitude, "
            f"the least margin can be {most:g} mm.",
            *keys,
        )
    keys = [f"optimize.robust.{'max_torque' if name == 'pinion_torque' else name}" for name in box.names]
    keys += [f"mounting.{name}" for name, value in search.pair.design.mounting if value]
    remedy = "Narrow the mounting errors, lower the torque" if keys else "Lower the torque"
    cause = "the contact leaves the teeth"
    if trial:
        place, depth = next(iter(overruns(trial.margins.min(-1)).items()))
        cause = f"the pattern overruns the {place} by {depth:.2f} mm, which is a negative margin"
    faults = [finding.text for finding in search.pair.findings if finding.level == "danger"]
    return refusal(
        f"No crowning was found that avoids edge contact: at best {cause}. "
        + (faults[0] if faults else f"{remedy}, or enlarge the teeth."),
        *keys,
        "load.pinion_torque",
    )


def _rounded_up(value: Real, digits: int) -> float:
    """Rounded up with a little to spare, so that the value named can be met."""
    return math.ceil(float(value + 0.003 * abs(value)) * 10.0**digits) / 10.0**digits
