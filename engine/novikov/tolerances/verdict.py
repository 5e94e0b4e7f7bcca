"""The verdict and warnings of a tolerance study."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from engine.novikov.racks import BasicRack
from engine.novikov.tolerances.band_distance import angle_from_band_distance
from engine.novikov.tolerances.contact_ellipse import Zone
from engine.novikov.tolerances.design import TolerancesDesign
from engine.novikov.tolerances.elastic_verdict import (
    elastic_advice,
    elastic_agrees,
    elastic_sentence,
    middle_assumption,
    percent_span,
    specimen_beyond_limits,
)
from engine.novikov.tolerances.grades import PUBLISHED, GradeTable
from engine.novikov.tolerances.scatter import METHODS
from engine.novikov.tolerances.study import MeshAnalysis, Study
from engine.novikov.tolerances.tolerance_field import GROUPS
from engine.results.findings import Finding, Level, by_urgency

_ROUGH_HALF_ANGLE = 10.0


def findings(study: Study) -> tuple[Finding, ...]:
    meshing = study.meshing
    flags = (
        [*_specimen_findings(study, meshing), *_pair_findings(study, meshing)]
        if meshing
        else [_incomplete_rack_finding(study)]
    )
    answers = [*_yield_finding(study), *elastic_advice(study), *specimen_beyond_limits(study)]
    # A fault of the pair itself comes before a poor yield, and a specimen beyond the limits before a good one.
    return by_urgency(
        [
            *(flag for flag in flags if flag.level == "danger"),
            *sorted(answers, key=lambda answer: answer.level == "good"),
            *(flag for flag in flags if flag.level != "danger"),
        ]
    )


def assumptions(study: Study) -> list[str]:
    rack = study.pair.rack
    return [*data_caveats(study.design, rack, study.table), "Scatter assumed.", *middle_assumption(rack, study.elastic)]


def data_caveats(design: TolerancesDesign, rack: BasicRack, table: GradeTable) -> list[str]:
    texts = rack.assumptions()
    texts.append(f"Tolerances {'from' if table.standing == PUBLISHED else f'{table.standing}, from'} {table.source}.")
    return texts + ["Zone typed in."] * (design.zone.low is not None)


def allocation_notes(study: Study) -> Iterator[str]:
    statuses = {each.status for each in study.allocations.values()}
    is_widened = any((each.factor or 0) > 1 for each in study.allocations.values())
    if is_widened and not study.design.production.locked.runout:
        yield "A factor above 1 also loosens the kinematic norm: such gears no longer meet the grade."
    locked = study.design.production.locked
    if is_widened and not (locked.non_parallelism and (locked.profile or not study.limits["f_f"])):
        yield "A factor above 1 loosens the contact norm. The yield does not count how two contacts share."
    for method, each in study.allocations.items():
        if study.meshing and each.limits and _unloads_a_contact(study, study.meshing, each.limits):
            yield f"{METHODS[method]}: do not use these. Such errors lift one of two contacts off. Lock f_x and f_f."
    if not study.elastic.note and any(each.limits for each in study.allocations.values()):
        yield "These are sized on the zone alone, and do not keep pairs within the elastic limits."
    if "infeasible" in statuses:
        yield "Infeasible: the locked tolerances alone miss the wanted yield. Unlock one, or take a finer grade."
    if "all locked" in statuses:
        yield "Every tolerance that has a limit is locked."


def _unloads_a_contact(study: Study, meshing: MeshAnalysis, limits: dict[str, Any]) -> bool:
    """Whether widened tolerances open a gap at one contact that the other's Hertz approach does not close."""
    sizes = {"non_parallelism": (limits["f_x"], study.limits["f_x"])}
    if limits["f_f"]:
        sizes["profile"] = limits["f_f"][0], study.limits["f_f"][0]
    approach = 1000 * float(meshing.patches.ellipse.approach[0].max())
    return any(
        size > graded and size * (meshing.influences[name].two_point or 0) * study.pair.normal_lever > approach
        for name, (size, graded) in sizes.items()
    )


def _yield_finding(study: Study) -> Iterator[Finding]:
    if not study.zone:
        return
    wanted, shares = study.design.production.wanted_yield, study.yields[study.grade].values()
    group, share = next(iter(study.field.shares().items()))
    text = f"At grade {study.grade}, {percent_span(shares)} % of pairs keep their patches on the arcs"
    enough = [grade for grade, each in study.yields.items() if 100 * min(each.values()) >= wanted]
    if study.grade in enough:
        text += f", whatever the scatter; {wanted:g} % are wanted."
    elif enough:
        # With an elastic check, the advice comes from that.
        text += ", depending on the scatter."
        text += f" For a sure {wanted:g} %, take grade {max(enough)}." * bool(study.elastic.note)
    else:
        text += f", depending on the scatter. No grade is sure of {wanted:g} %: lower the load or raise the mismatch."
    level: Level = "caution" if 100 * max(shares) >= wanted else "danger"
    if study.grade in enough and elastic_agrees(study, study.grade):
        level = "good"
    largest = f"{GROUPS[group]} matters most: {100 * share:.0f} % of the field."
    yield Finding(level, f"{text} {elastic_sentence(study)} {largest}")


def _incomplete_rack_finding(study: Study) -> Finding:
    remedy = "" if study.zone else " For a yield, type in those or a zone."
    return Finding(
        "caution",
        "Of this rack only the contact angle and the mismatch are known, so there is no patch, computed zone or "
        f"kinematic error. They need {', '.join(study.pair.rack.missing)}.{remedy}",
    )


def zone_findings(zone: Zone | None, computed: Zone | None) -> Iterator[Finding]:
    """For a rack that has all its dimensions."""
    if computed is None:
        yield Finding(
            "danger",
            "No zone at this load: even without errors the patch overruns the arc. "
            "Lower the force, or raise the module.",
        )
    elif zone and (zone[0] < computed[0] - 0.1 or zone[1] > computed[1] + 0.1):
        yield Finding(
            "caution",
            f"The typed zone reaches beyond the computed one, {computed[0]:.0f} to {computed[1]:.0f} µm, so "
            "pairs count as good whose patches overrun the arc.",
        )


def _pair_findings(study: Study, meshing: MeshAnalysis) -> Iterator[Finding]:
    pair, computed = study.pair, meshing.computed_zone
    half_angle = math.degrees(meshing.patches.half_angles[:, 0].max())
    yield from zone_findings(study.zone, computed)
    if pair.face_width < pair.longest_gap:
        yield Finding(
            "danger",
            f"Interrupted meshing: the face of {pair.face_width:g} mm is narrower than the step of "
            f"{pair.longest_gap:.1f} mm between contacts. Widen it, or raise the helix angle.",
        )
    if not pair.spacings:
        yield Finding("caution", "The pair never touches at two points, so there is no two-point balance.")
    if computed and half_angle > _ROUGH_HALF_ANGLE:
        yield Finding("caution", f"The patch spans ±{half_angle:.1f}° of the arc. Beyond ±10°, Hertz theory is rough.")
    if (length := 2 * np.max(meshing.patches.ellipse.half_length[0])) > pair.face_width:
        yield Finding("caution", f"The patch is {length:.0f} mm long, more than the face. Its cut-off is not modeled.")


def _specimen_findings(study: Study, meshing: MeshAnalysis) -> Iterator[Finding]:
    specimen, measured = meshing.specimen, study.design.errors.band_distance
    if not specimen.is_on_arc:
        yield Finding("danger", "Edge contact: with the specimen's errors, the contact point leaves the active arc.")
    elif meshing.computed_zone:
        ends = ("inner end: thicken the teeth or close the centers", "tip: thin the teeth or open the centers")
        for margin, end in zip(specimen.margins, ends, strict=True):
            if margin < 0:
                overrun = f"the patch overruns the arc by {-math.degrees(margin):.1f}° at its {end}"
                yield Finding("danger", f"With the specimen's errors, {overrun}.")
    if meshing.kinematic and meshing.kinematic.mean is None and study.pair.face_width >= study.pair.longest_gap:
        yield Finding(
            "danger",
            "Interrupted meshing: the specimen's errors move the two contacts along the face, and leave moments "
            "without one. Widen the face.",
        )
    if measured and angle_from_band_distance(study.pair.arcs, measured) is None:
        yield Finding("caution", f"A band distance of {measured:g} mm fits no single point of the arcs.")
