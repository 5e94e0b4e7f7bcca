"""Measured pairs against the tolerances of a grade, all at once."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Indices, Mask
from engine.novikov.inspection.measurements import Measurements
from engine.novikov.inspection.sizes import check_sizes, shares_of
from engine.novikov.tolerances.band_distance import angles_and_band_distances
from engine.novikov.tolerances.contact_ellipse import Zone, admissible_zone
from engine.novikov.tolerances.design import GRADES, TolerancesDesign
from engine.novikov.tolerances.elastic_limits import ElasticCheck, elastic_check
from engine.novikov.tolerances.elastic_verdict import OVER_THE_SHARE, shown_limits
from engine.novikov.tolerances.grades import GradeTable, grade_table
from engine.novikov.tolerances.indicators import INDICATORS, NORMS
from engine.novikov.tolerances.pair import HelicalPair
from engine.novikov.tolerances.study import zone_in_effect
from engine.novikov.tolerances.tolerance_field import mean_and_amplitude
from engine.novikov.tolerances.verdict import zone_findings
from engine.results.findings import Finding

# From best to worst, so that a pair's verdict is the greatest of its norms'.
VERDICTS = ("pass", "incomplete", "fail")
PASS, INCOMPLETE, FAIL = range(3)
SWING_TERMS = {
    "F_r1": ("F_r", "pinion"),
    "F_r2": ("F_r", "wheel"),
    "f_x": ("f_x", "pair"),
    "f_f1": ("f_f", "pinion"),
    "f_f2": ("f_f", "wheel"),
}
# A value that equals its limit passes, even if a spreadsheet's arithmetic left it a hair above.
_FULL_SHARE = 1 + 1e-12


@dataclass(frozen=True)
class Positions:
    """Where the contact lies. The last axis is M − H, M and M + H; NaN for a pair without T1, T2 or f_a."""

    sums: Array
    angles: Array
    """V in degrees; also NaN for edge contact."""
    band_distances: Array
    absent: Mask
    """Which of `SWING_TERMS` were counted as 0."""
    is_outside: Mask
    """Whether the error sum leaves the admissible zone, if there is one."""
    is_beyond_elastic: Mask
    """Whether it leaves the elastic limits, if they were checked."""


@dataclass(frozen=True)
class Judgment:
    design: TolerancesDesign
    pair: HelicalPair
    table: GradeTable
    zone: Zone | None
    zone_findings: tuple[Finding, ...]
    measurements: Measurements
    worst_teeth: dict[int, Array]
    """The value that uses most of its limit, for each slot in which that need not be the largest."""
    limits: Array
    """The least and the greatest value of each slot that passes; NaN for no limit."""
    shares: Array
    """The share of each tolerance used, by pair and slot: the value over the limit on its side of 0."""
    fails: Mask
    norms: dict[str, Indices]
    """Each pair's verdict on each norm, as an index into `VERDICTS`."""
    finest_grades: Indices
    """The finest grade at which no measured value fails; 0 if there is none, or no value has a limit."""
    positions: Positions
    size_warnings: tuple[str, ...]
    """Warnings about values that may be in another unit."""
    elastic: ElasticCheck

    def values_of(self, which: Indices) -> Array:
        """The values that were judged, of these pairs."""
        values = self.measurements.values[which]
        for index, worst in self.worst_teeth.items():
            values[:, index] = worst[which]
        return values

    @property
    def verdicts(self) -> Indices:
        worst: Indices = np.max(list(self.norms.values()), 0)
        return worst

    @property
    def counts(self) -> dict[str, int]:
        return dict(zip(VERDICTS, np.bincount(self.verdicts, minlength=3).tolist(), strict=True))

    @property
    def elastic_warnings(self) -> list[str]:
        """On the pairs that the zone alone would let through."""
        positions, check = self.positions, self.elastic
        is_inside = ~positions.is_outside & ~np.isnan(positions.sums[:, 1])
        if check.note:
            return [check.note] if self.zone and is_inside.any() else []
        if not (count := int((is_inside & positions.is_beyond_elastic).sum())):
            return []
        limits = f"of {shown_limits(check)}" if check.limits else "(this load leaves none)"
        return [
            f"{count} pair{'s are' if count > 1 else ' is'} inside the zone but beyond the elastic limits {limits}: "
            f"edges and the flank's middle carry {OVER_THE_SHARE}."
        ]

    @property
    def verdict(self) -> Finding:
        counts, total = self.counts, len(self.verdicts)
        text = (
            f"Grade {self.design.accuracy.grade}, {total} pair{'s' * (total != 1)}: {counts['pass']} passed, "
            f"{counts['fail']} failed, {counts['incomplete']} not measured in full."
        )
        if outside := int(self.positions.is_outside.sum()):
            passed = int((self.positions.is_outside & (self.verdicts == PASS)).sum())
            text += f" At this load the patch leaves the arc in {outside} pair{'s' * (outside != 1)}."
            if passed:
                text += f" Passing the grade does not prevent that: {passed if outside > 1 else 'that pair'}"
                text += " of them passed." if outside > 1 else " passed."
        doubts = [*self.elastic_warnings, *(finding.text for finding in self.zone_findings)]
        text = " ".join([text, *doubts])
        is_doubtful = counts["incomplete"] or outside or doubts or self.size_warnings
        return Finding("danger" if counts["fail"] else "caution" if is_doubtful else "good", text)


def judge_pairs(design: TolerancesDesign, measurements: Measurements) -> Judgment:
    pair, grade = HelicalPair.of(design), design.accuracy.grade
    table = grade_table(pair, design.accuracy.source)
    computed = admissible_zone(pair) if pair.rack.arcs else None
    zone = zone_in_effect(design, computed)
    doubts = tuple(zone_findings(zone, computed)) if pair.rack.arcs else ()
    limits = dict(zip(GRADES, np.array([table.bounds(*slot) for slot in measurements.slots]).T, strict=True))
    warnings = tuple(check_sizes(measurements, limits[grade]))
    finest = _finest_grades(measurements, limits)
    worst = _worst_teeth(measurements, limits[grade])
    elastic = elastic_check(pair, computed)
    positions = _positions(pair, zone, elastic, measurements)
    shares = np.empty_like(measurements.values)
    # Slot by slot, here and below, so that no step holds several copies of a large table.
    for index, values in enumerate(measurements.values.T):
        shares[:, index] = shares_of(worst.get(index, values), limits[grade][:, index])
    fails = shares > _FULL_SHARE
    norms = {norm: _judge_norm(measurements, fails, norm, table.complexes(norm, grade)) for norm in NORMS}
    return Judgment(
        design,
        pair,
        table,
        zone,
        doubts,
        measurements,
        worst,
        limits[grade],
        shares,
        fails,
        norms,
        finest,
        positions,
        warnings,
        elastic,
    )


def _finest_grades(measurements: Measurements, limits: dict[int, Array]) -> Indices:
    """Which tooth is the worst can differ from grade to grade."""
    finest = np.zeros(len(measurements.values), np.intp)
    for grade in reversed(GRADES):
        largest = np.full(len(finest), np.nan)
        for slot, own in zip(measurements.slots, limits[grade].T, strict=True):
            largest = np.fmax(largest, shares_of(measurements.span(slot), own).max(0))
        finest[largest <= _FULL_SHARE] = grade
    return finest


def _worst_teeth(measurements: Measurements, limits: Array) -> dict[int, Array]:
    worst = {}
    for slot, span in measurements.extremes.items():
        index = measurements.slots.index(slot)
        of_least, of_greatest = shares_of(span, limits[:, index])
        worst[index] = np.select(
            [of_least > of_greatest, of_least < of_greatest], list(span), measurements.column(slot)
        )
    return worst


def _judge_norm(measurements: Measurements, fails: Mask, norm: str, complexes: list[tuple[str, ...]]) -> Indices:
    is_complete = np.zeros(len(fails), bool)
    for keys in complexes:
        columns = [measurements.column((key, member)) for key in keys for member in INDICATORS[key].members]
        is_complete |= ~np.isnan(columns).any(0)
    own = [INDICATORS[key].norm == norm for key, _ in measurements.slots]
    return np.where(fails[:, own].any(1), FAIL, np.where(is_complete, PASS, INCOMPLETE))


def _positions(pair: HelicalPair, zone: Zone | None, elastic: ElasticCheck, measurements: Measurements) -> Positions:
    rack, terms = pair.rack, np.array([measurements.column(slot) for slot in SWING_TERMS.values()])
    runout1, runout2, non_parallelism, profile1, profile2 = np.abs(np.nan_to_num(terms))
    shift1, shift2, center = (("T", "pinion"), ("T", "wheel"), ("f_a", "pair"))
    # Any tooth of the pinion may meet any of the wheel, so the sum spans the extremes of both.
    (least, greatest), swing = mean_and_amplitude(
        measurements.span(shift1) + measurements.span(shift2),
        measurements.span(center)[::-1],
        runout1 + runout2,
        non_parallelism,
        profile1 + profile2,
        rack.contact_angle,
    )
    sums = np.array([least - swing, (least + greatest) / 2, greatest + swing]).T
    (angles, distances), (low, high) = angles_and_band_distances(rack, sums), zone or (-np.inf, np.inf)
    return Positions(
        sums=sums,
        angles=angles,
        band_distances=distances,
        absent=np.isnan(terms).T,
        is_outside=(sums[:, 0] < low) | (sums[:, 2] > high),
        is_beyond_elastic=elastic.is_beyond(sums[:, 0], sums[:, 2]),
    )
