"""Measured pairs against the tolerances of a grade, all at once."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Indices, Mask
from engine.findings import Finding
from engine.novikov.inspection.reading import Measurements
from engine.novikov.tolerances.band import contact_places
from engine.novikov.tolerances.design import GRADES, TolerancesDesign
from engine.novikov.tolerances.field import mean_and_swing
from engine.novikov.tolerances.grades import GradeTable, grade_table
from engine.novikov.tolerances.indicators import INDICATORS, NORMS
from engine.novikov.tolerances.pair import HelicalPair
from engine.novikov.tolerances.patch import Zone, admissible_zone
from engine.novikov.tolerances.study import zone_in_effect
from engine.novikov.tolerances.verdict import zone_findings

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
    """Of the zone, if there is one."""


@dataclass(frozen=True)
class Judgment:
    design: TolerancesDesign
    pair: HelicalPair
    table: GradeTable
    zone: Zone | None
    zone_findings: tuple[Finding, ...]
    measurements: Measurements
    limits: Array
    """The least and the greatest value of each slot that passes; NaN for no limit."""
    shares: Array
    """Of each tolerance, by pair and slot: the value over the limit on its side of 0."""
    fails: Mask
    norms: dict[str, Indices]
    """Each pair's verdict on each norm, as an index into `VERDICTS`."""
    finest_grades: Indices
    """At which no measured value fails; 0 if there is none, or no value has a limit."""
    positions: Positions

    @property
    def verdicts(self) -> Indices:
        worst: Indices = np.max(list(self.norms.values()), 0)
        return worst

    @property
    def counts(self) -> dict[str, int]:
        return dict(zip(VERDICTS, np.bincount(self.verdicts, minlength=3).tolist(), strict=True))

    @property
    def verdict(self) -> Finding:
        counts, total = self.counts, len(self.verdicts)
        text = (
            f"Grade {self.design.accuracy.grade}, {total} pair{'s' * (total != 1)}: {counts['pass']} passed, "
            f"{counts['fail']} failed, {counts['incomplete']} not measured in full."
        )
        if outside := int(self.positions.is_outside.sum()):
            passed = int((self.positions.is_outside & (self.verdicts == PASS)).sum())
            text += f" At this load the patch leaves the arc in {outside}"
            text += f", of which {passed} passed: the grade alone does not rule that out." if passed else "."
        text = " ".join([text, *(finding.text for finding in self.zone_findings)])
        is_doubtful = counts["incomplete"] or outside or self.zone_findings
        return Finding("danger" if counts["fail"] else "caution" if is_doubtful else "good", text)


def judge_pairs(design: TolerancesDesign, measurements: Measurements) -> Judgment:
    pair, grade = HelicalPair.of(design), design.accuracy.grade
    table, values = grade_table(pair, design.accuracy.source), measurements.values
    computed = admissible_zone(pair) if pair.rack.arcs else None
    zone = zone_in_effect(design, computed)
    doubts = tuple(zone_findings(zone, computed)) if pair.rack.arcs else ()
    limits = dict(zip(GRADES, np.array([table.bounds(*slot) for slot in measurements.slots]).T, strict=True))

    def shares_at(each: int) -> Array:
        shares: Array = np.abs(values / np.where(values < 0, *limits[each]))
        return shares

    finest = np.zeros(len(values), np.intp)
    for each in reversed(GRADES):
        shares = shares_at(each)
        finest[~(shares > _FULL_SHARE).any(1) & ~np.isnan(shares).all(1)] = each
    shares = shares_at(grade)
    fails = shares > _FULL_SHARE
    norms = {norm: _judge_norm(measurements, fails, norm, table.complexes(norm, grade)) for norm in NORMS}
    positions = _positions(pair, zone, measurements)
    return Judgment(
        design, pair, table, zone, doubts, measurements, limits[grade], shares, fails, norms, finest, positions
    )


def _column(measurements: Measurements, key: str, member: str) -> Array:
    if (key, member) not in measurements.slots:
        return np.full(len(measurements.values), np.nan)
    return measurements.values[:, measurements.slots.index((key, member))]


def _judge_norm(measurements: Measurements, fails: Mask, norm: str, complexes: list[tuple[str, ...]]) -> Indices:
    is_complete = np.zeros(len(fails), bool)
    for keys in complexes:
        columns = [_column(measurements, key, member) for key in keys for member in INDICATORS[key].members]
        is_complete |= ~np.isnan(columns).any(0)
    own = [INDICATORS[key].norm == norm for key, _ in measurements.slots]
    return np.where(fails[:, own].any(1), FAIL, np.where(is_complete, PASS, INCOMPLETE))


def _positions(pair: HelicalPair, zone: Zone | None, measurements: Measurements) -> Positions:
    rack, terms = pair.rack, np.array([_column(measurements, *slot) for slot in SWING_TERMS.values()])
    runout1, runout2, non_parallelism, profile1, profile2 = np.abs(np.nan_to_num(terms))
    mean, swing = mean_and_swing(
        _column(measurements, "T", "pinion") + _column(measurements, "T", "wheel"),
        _column(measurements, "f_a", "pair"),
        runout1 + runout2,
        non_parallelism,
        profile1 + profile2,
        rack.contact_angle,
    )
    sums = np.array([mean - swing, mean, mean + swing]).T
    (angles, distances), (low, high) = contact_places(rack, sums), zone or (-np.inf, np.inf)
    return Positions(
        sums=sums,
        angles=angles,
        band_distances=distances,
        absent=np.isnan(terms).T,
        is_outside=(sums[:, 0] < low) | (sums[:, 2] > high),
    )
