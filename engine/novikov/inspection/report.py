"""An inspection as plain values, and as sheets."""

from collections.abc import Callable, Iterator, Sequence
from itertools import compress
from typing import Any, overload

import numpy as np

from engine.arrays import Indices, plain
from engine.novikov.inspection.judging import SWING_TERMS, VERDICTS, Judgment
from engine.novikov.inspection.names import slot_symbol as slot_symbol
from engine.novikov.tolerances.elastic_verdict import middle_assumption, shown_limits
from engine.novikov.tolerances.grades import NO_LIMIT
from engine.novikov.tolerances.indicators import INDICATORS, NORMS
from engine.novikov.tolerances.verdict import data_caveats
from engine.results.sheets import Cell, Sheet

PATCH_WORDS = {True: "on the arc", False: "leaves the arc", None: "no zone"}
"""Where the contact patch lies, in words, for each value of a position's `in_zone`."""
_PAIRS_AT_ONCE = 500


class _LazyRows(Sequence[Sequence[Cell]]):
    """Made when they are asked for: 200,000 rows of a hundred cells would take gigabytes."""

    def __init__(self, count: int, make: Callable[[Indices], Iterator[list[Cell]]]) -> None:
        self._positions, self._make = np.arange(count), make

    def __len__(self) -> int:
        return len(self._positions)

    def __iter__(self) -> Iterator[Sequence[Cell]]:
        return self._make(self._positions)

    @overload
    def __getitem__(self, index: int) -> Sequence[Cell]: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Sequence[Cell]]: ...
    def __getitem__(self, index: int | slice) -> Sequence[Cell] | Sequence[Sequence[Cell]]:
        rows = self._make(np.atleast_1d(self._positions[index]))
        return list(rows) if isinstance(index, slice) else next(rows)


def overview(inspection: Judgment) -> dict[str, Any]:
    """All of the summary but its pairs."""
    design, rack = inspection.design, inspection.pair.rack
    no_zone = "The contact's position is not judged: this rack, or this load, gives no zone."
    zone_warnings = [finding.text for finding in inspection.zone_findings] + [no_zone] * (not inspection.zone)
    return {
        "name": design.name,
        "grade": design.accuracy.grade,
        "verdict": inspection.verdict.text,
        "counts": inspection.counts,
        "zone": inspection.zone and list(inspection.zone),
        "elastic_limits": inspection.elastic.limits and list(inspection.elastic.limits),
        "warnings": [*design.warnings(), *inspection.size_warnings, *zone_warnings, *inspection.elastic_warnings],
        "notes": list(inspection.measurements.notes),
        "assumptions": data_caveats(design, rack, inspection.table) + middle_assumption(rack, inspection.elastic),
        "indicators": list(indicator_summaries(inspection)),
    }


def worst_first(inspection: Judgment) -> Indices:
    """The pairs that fail, then the incomplete; in each, those past the zone or the elastic limits lead."""
    positions = inspection.positions
    return np.argsort(
        -(3 * inspection.verdicts + np.maximum(2 * positions.is_outside, positions.is_beyond_elastic)), kind="stable"
    )


def patch_words(position: dict[str, Any]) -> str:
    """For a pair's `position` in the summary."""
    is_beyond = position["in_zone"] and position["in_elastic_limits"] is False
    return "past elastic limit" if is_beyond else PATCH_WORDS[position["in_zone"]]


def pair_summaries(inspection: Judgment, which: Indices | None = None) -> Iterator[dict[str, Any]]:
    """Plain values in µm for each pair, or for those with the indices `which`, shape (n,)."""
    which = np.arange(len(inspection.measurements.pair_ids)) if which is None else which
    for start in range(0, len(which), _PAIRS_AT_ONCE):
        yield from _summaries(inspection, which[start : start + _PAIRS_AT_ONCE])


def _summaries(inspection: Judgment, which: Indices) -> Iterator[dict[str, Any]]:
    measurements, positions = inspection.measurements, inspection.positions
    limits = [None if low is None else [low, high] for low, high in plain(inspection.limits.T)]
    values: list[list[dict[str, Any]]] = [[] for _ in which]
    judged = inspection.values_of(which)
    rows, slots = np.nonzero(~np.isnan(judged))
    found = (plain(part[rows, slots]) for part in (judged, inspection.shares[which], inspection.fails[which]))
    for row, slot, value, share, fails in zip(rows.tolist(), slots.tolist(), *found, strict=True):
        key, member = measurements.slots[slot]
        verdict = NO_LIMIT if share is None else "fail" if fails else "pass"
        values[row].append(
            {
                "indicator": key,
                "member": member,
                "value": value,
                "limits": limits[slot],
                "share": share,
                "verdict": verdict,
            }
        )
    norms = np.array([each[which] for each in inspection.norms.values()])
    verdicts = np.vstack([norms.max(0), norms]).T.tolist()
    sums, angles, bands = (plain(part[which]) for part in (positions.sums, positions.angles, positions.band_distances))
    outside, absent, grades = (
        part[which].tolist() for part in (positions.is_outside, positions.absent, inspection.finest_grades)
    )
    beyond = positions.is_beyond_elastic[which].tolist()
    for row, pair in enumerate(which.tolist()):
        position = sums[row][1] is not None and {
            "error_sums": sums[row],
            "in_zone": not outside[row] if inspection.zone else None,
            "in_elastic_limits": None if inspection.elastic.note else not beyond[row],
            "angles": angles[row],
            "band_distances": bands[row] if inspection.pair.rack.arcs else None,
            "counted_as_zero": [*compress(SWING_TERMS, absent[row])],
        }
        yield {
            "pair_id": measurements.pair_ids[pair],
            "verdict": VERDICTS[verdicts[row][0]],
            "norms": {norm: VERDICTS[verdict] for norm, verdict in zip(NORMS, verdicts[row][1:], strict=True)},
            "finest_grade": grades[row] or None,
            "values": values[row],
            "position": position or None,
        }


def pairs_sheet(inspection: Judgment, which: Indices | None = None) -> Sheet:
    """One row a pair. After the `VERDICT_COLUMNS` come each slot's value and its share in per cent."""
    slots = inspection.measurements.slots
    head = [*VERDICT_COLUMNS, *(f"{slot_symbol(*slot)}, {unit}" for slot in slots for unit in ("µm", "% used"))]
    pairs = np.arange(len(inspection.measurements.pair_ids)) if which is None else which
    return Sheet("Pairs", head, _LazyRows(len(pairs), lambda positions: _pair_rows(inspection, pairs[positions])))


def _pair_rows(inspection: Judgment, which: Indices) -> Iterator[list[Cell]]:
    slots = inspection.measurements.slots
    columns = {slot: 2 * index for index, slot in enumerate(slots)}
    for pair in pair_summaries(inspection, which):
        measured: list[Cell] = [None] * (2 * len(slots))
        for each in pair["values"]:
            column, share = columns[each["indicator"], each["member"]], each["share"]
            measured[column : column + 2] = each["value"], NO_LIMIT if share is None else round(100 * share, 9)
        failed = [
            slot_symbol(each["indicator"], each["member"]) for each in pair["values"] if each["verdict"] == "fail"
        ]
        verdicts = pair["verdict"], ", ".join(failed), pair["finest_grade"] or "none", *pair["norms"].values()
        yield [pair["pair_id"], *verdicts, *_position_cells(pair["position"]), *measured]


_POSITION_COLUMNS = (
    "Patch",
    *(name.format(end) for name in ("Σ {}, µm", "V {}, °", "l {}, mm") for end in ("lowest", "mean", "highest")),
    "Counted as 0",
)
VERDICT_COLUMNS = ("Pair", "Verdict", "Fails on", "Finest grade", *NORMS.values(), *_POSITION_COLUMNS)


def _position_cells(position: dict[str, Any] | None) -> list[Cell]:
    if position is None:
        return ["needs T1, T2, f_a", *[None] * (len(_POSITION_COLUMNS) - 1)]
    angles, bands = (
        ["edge" if value is None else value for value in position[key] or ()] for key in ("angles", "band_distances")
    )
    patch = patch_words(position)
    return [patch, *position["error_sums"], *angles, *(bands or [None] * 3), ", ".join(position["counted_as_zero"])]


def indicator_summaries(inspection: Judgment) -> Iterator[dict[str, Any]]:
    """For each slot: its limits, and how the pairs fare."""
    for index, (key, member) in enumerate(inspection.measurements.slots):
        low, high = plain(inspection.limits[:, index])
        used = 100 * inspection.shares[~np.isnan(inspection.measurements.values[:, index]), index]
        yield {
            "symbol": slot_symbol(key, member),
            "name": INDICATORS[key].name,
            "member": member,
            "least": low,
            "greatest": high,
            "source": NO_LIMIT if high is None else inspection.table.standing,
            "measured": len(used),
            "failed": int(inspection.fails[:, index].sum()),
            "median_percent": plain(np.median(used)),
            "largest_percent": plain(used.max()),
        }


def indicators_sheet(inspection: Judgment) -> Sheet:
    head = ("Symbol", "Name", "Member", "Least, µm", "Greatest, µm", "Source", "Measured", "Failed")
    rows = [list(each.values()) for each in indicator_summaries(inspection)]
    return Sheet("Indicators", (*head, "Median, % used", "Largest, % used"), rows)


def standalone_sheet(inspection: Judgment) -> Sheet:
    """The pairs, with the limits and notes in a last column, for a format that has room for one table only."""
    pairs, limits = pairs_sheet(inspection), indicator_summaries(inspection)
    notes = [f"{label}: {text}" for label, text in notes_sheet(inspection).rows if text]
    notes += [f"{e['symbol']} passes from {e['least']:.4f} to {e['greatest']:.4f} µm." for e in limits if e["greatest"]]
    basis = f"grade {inspection.design.accuracy.grade}, {inspection.table.standing}"

    def rows(which: Indices) -> Iterator[list[Cell]]:
        for pair, row in zip(which, _pair_rows(inspection, which), strict=True):
            yield [*row, basis, None if pair else " | ".join(notes)]

    return Sheet(pairs.title, [*pairs.head, "Judged by", "Notes on the whole sheet"], _LazyRows(len(pairs.rows), rows))


def notes_sheet(inspection: Judgment) -> Sheet:
    about = overview(inspection)
    rows = [("Design", about["name"]), ("Verdict", about["verdict"])]
    if inspection.zone:
        rows.append(("Zone of Σ", "{:.1f} to {:.1f} µm".format(*inspection.zone)))
    if inspection.elastic.limits:
        rows.append(("Elastic limits of Σ", shown_limits(inspection.elastic)))
    for label, key in (("Warning", "warnings"), ("Reading", "notes"), ("Rests on", "assumptions")):
        rows += [(label, text) for text in about[key]]
    return Sheet("Notes", ("About", "Note"), rows)
