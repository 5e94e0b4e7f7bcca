"""Why no crowning meets the limits, and how far one of them would have to be relaxed."""

import math

from engine.arrays import Array, Real
from engine.bevel.geometry.draft import wheel_draft
from engine.bevel.inputs.search import OptimizeInputs
from engine.bevel.search.gradient import descend, seed_trials
from engine.bevel.search.objective import LEAST_PRESSURE, Objective
from engine.bevel.search.robust import solve_over_box
from engine.bevel.search.trials import Search, Trial
from engine.bevel.verdict import error_keys, error_words, overruns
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
        cap = _rounded_up(limits.max_amplitude * _over(search, trial, "max_amplitude"), 1)
        remedies["max_amplitude"] = f"raise the cap on the Baxter amplitude to {cap} µrad"
    if limits.max_loaded_amplitude is not None and (trial := closest_to_limit(search, "max_loaded_amplitude")):
        cap = _rounded_up(limits.max_loaded_amplitude * _over(search, trial, "max_loaded_amplitude"), 1)
        remedies["max_loaded_amplitude"] = f"raise the cap on the loaded transmission error to {cap} µrad"
    if limits.min_draft is not None and (trial := closest_to_limit(search, "min_draft")):
        draft = wheel_draft(search.pair.geometry, search.box.cases(trial.crowning[None], search.box.nominal)).min()
        remedies["min_draft"] = f"lower the least draft to {-_rounded_up(0.1 - draft, 1):g}°"
    if limits.min_margin and (trial := closest_to_limit(search, "min_margin")) and _margin(search, trial) >= 0:
        remedies["min_margin"] = f"lower the least margin to {max(-_rounded_up(-_margin(search, trial), 2), 0):g} mm"
    if (trial := closest_to_limit(search, "max_width")) and (
        share := _rounded_up(trial.length.max() / search.face_width * (1 + 2 * search.tightened["max_width"]), 2)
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
    others = ("max_width", "max_amplitude", "max_loaded_amplitude", "min_draft", "centered")
    trial = closest_to_limit(search, "min_margin", *others)
    if trial and _margin(search, trial) >= 0:
        missed = min(seed_trials(search), key=LEAST_PRESSURE.merit).excess
        keys = [f"optimize.{key}" for key in ("min_margin", *others) if key in missed and _is_set(limits, key)]
        most = max(-_rounded_up(-_margin(search, trial), 2), 0)
        return refusal(
            f"{_WITHOUT} Several must be relaxed together. With no limit on width, place or amplitude, "
            f"the least margin can be {most:g} mm.",
            *keys,
        )
    keys = [f"optimize.robust.{'max_torque' if name == 'pinion_torque' else name}" for name in box.names]
    keys += error_keys(search.pair.design)
    remedy = f"Narrow the {error_words(keys)}, lower the torque" if keys else "Lower the torque"
    cause = "the contact leaves the teeth"
    if trial:
        spare = search.tightened["min_margin"] * search.module
        place, depth = next(iter(overruns(trial.margins.min(-1) - 2 * spare).items()))
        cause = f"the pattern overruns the {place} by {depth:.2f} mm, which is a negative margin"
    faults = [finding.text for finding in search.pair.findings if finding.level == "danger"]
    return refusal(
        f"No crowning was found that avoids edge contact: at best {cause}. "
        + (faults[0] if faults else f"{remedy}, or enlarge the teeth."),
        *keys,
        "load.pinion_torque",
    )


def _is_set(limits: OptimizeInputs, key: str) -> bool:
    return limits.min_draft is not None if key == "min_draft" else bool(getattr(limits, key))


def _over(search: Search, trial: Trial, key: str) -> float:
    """The factor on a cap with which this trial meets it, with as much again to spare as the search wants."""
    return math.exp(float(trial.excess[key].max()) + 2 * search.tightened[key])


def _margin(search: Search, trial: Trial) -> float:
    """The least margin that can be asked for with this trial, in mm."""
    return float(trial.margins.min()) - 2 * search.tightened["min_margin"] * search.module


def _rounded_up(value: Real, digits: int) -> float:
    """Rounded up with a little to spare, so that the value named can be met."""
    return math.ceil(float(value + 0.003 * abs(value)) * 10.0**digits) / 10.0**digits
