"""What the elastic check adds to the verdicts of a study and of an inspection."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from engine.novikov.racks import BasicRack
from engine.novikov.tolerances.elastic_limits import LIMIT_SHARE, ElasticCheck
from engine.novikov.tolerances.scatter import percent
from engine.novikov.tolerances.study import Study
from engine.results.findings import Finding

OVER_THE_SHARE = f"over {100 * LIMIT_SHARE:g} % of the torque"
_CARRIERS = {"middle": "the flank's middle", "edges": "an edge"}


def middle_shape(rack: BasicRack) -> str:
    return f"the arcs' common tangent at {rack.values['arc_start']:g}°"


def middle_assumption(rack: BasicRack, check: ElasticCheck) -> list[str]:
    return [] if check.note else [f"Flank's middle assumed: {middle_shape(rack)}."]


def shown_limits(check: ElasticCheck) -> str:
    """Rounded inward, so that a sum beyond them never reads as within."""
    assert check.limits
    return f"{math.ceil(check.limits[0]):+d} to {math.floor(check.limits[1]):+d} µm".replace("-", "−")


def percent_span(shares: Iterable[float]) -> str:
    values = sorted(percent(share) for share in shares)
    return f"at least {values[0]:g}" if values[0] == values[-1] else f"{values[0]:g} to {values[-1]:g}"


def elastic_agrees(study: Study, grade: int) -> bool:
    """Whether the wanted share of pairs stays within the elastic limits, whatever the scatter."""
    shares = study.elastic_yields.get(grade)
    return shares is not None and 100 * min(shares.values()) >= study.design.production.wanted_yield


def elastic_sentence(study: Study) -> str:
    """Follows the sentence on the yield in the Hertz zone."""
    check = study.elastic
    if check.note:
        return check.note
    if not check.limits:
        return f"But at every error sum tried, edges and the flank's middle carry {OVER_THE_SHARE}: lower the load."
    span = percent_span(study.elastic_yields[study.grade].values())
    if elastic_agrees(study, study.grade):
        return f"The elastic check agrees: {span} % stay within its limits, {shown_limits(check)}."
    carriers = " or ".join(_CARRIERS[name] for name in dict.fromkeys(check.carriers))
    return (
        f"But only {span.removeprefix('at least ')} % stay within the elastic limits, {shown_limits(check)}; "
        f"beyond them {carriers} carries {OVER_THE_SHARE}."
    )


def elastic_advice(study: Study) -> Iterator[Finding]:
    """Centering the field, at the coarsest grade up to the design's own at which that reaches the wanted yield."""
    if not study.elastic.limits or elastic_agrees(study, study.grade):
        return
    wanted = study.design.production.wanted_yield
    sure = [grade for grade, shares in study.centered_yields.items() if 100 * min(shares.values()) >= wanted]
    grade = min(max(sure), study.grade) if sure else study.grade
    shift = f"{study.centering_shift(grade):+.0f}".replace("-", "−")
    step = f"change T1 + T2 by {shift} µm, if the backlash allows"
    span = percent_span(study.centered_yields[grade].values())
    if sure:
        text = (
            f"To keep {span} % within the elastic limits, {f'take grade {grade} and ' * (grade != study.grade)}{step}."
        )
    else:
        text = (
            f"No grade is sure of {wanted:g} % within the elastic limits. "
            f"Centering the field gives {span} % at grade {grade}: {step}."
        )
    yield Finding("caution", text)


def specimen_beyond_limits(study: Study) -> Iterator[Finding]:
    sums, check = study.specimen_sums, study.elastic
    if check.limits and check.is_beyond(sums[:1], sums[-1:]).any():
        side = int(np.argmax([check.limits[0] - sums[0], sums[-1] - check.limits[1]]))
        reached = f"{math.ceil(sums[-1]) if side else math.floor(sums[0]):+d}".replace("-", "−")
        yield Finding(
            "caution",
            f"The specimen's error sum reaches {reached} µm, beyond the elastic limits of {shown_limits(check)}: "
            f"{_CARRIERS[check.carriers[side]]} carries load.",
        )
