"""A study as tables."""

from dataclasses import replace
from typing import Any

from engine.inputs.fields import Number, slots
from engine.novikov.tolerances.allocation import BALANCED_ERRORS
from engine.novikov.tolerances.design import GRADES, ErrorInputs
from engine.novikov.tolerances.drawing import drawing_rows, shown_limit
from engine.novikov.tolerances.elastic_verdict import OVER_THE_SHARE, shown_limits
from engine.novikov.tolerances.grades import NO_LIMIT, PUBLISHED
from engine.novikov.tolerances.influence import ERRORS
from engine.novikov.tolerances.scatter import LAWS, METHODS, percent
from engine.novikov.tolerances.study import Study
from engine.novikov.tolerances.summary import summarize
from engine.novikov.tolerances.verdict import allocation_notes
from engine.results.tables import Row, Table
from engine.results.tabulate import Line, side_by_side, single

ERROR_NAMES = {
    name: (slot.input.label, slot.input.symbol)
    for name, slot in slots(ErrorInputs).items()
    if name in ERRORS and isinstance(slot.input, Number)
}
_GRADE_COLUMNS = tuple(f"Grade {grade}" for grade in GRADES)
_EDGE = "edge"
_INFLUENCE_NOTE = (
    "Position is the contact's angle on the arc. Wheel is the peak error of its angle; ratio and acceleration are "
    "that error's derivatives by the pinion's angle. D is its difference between head and foot."
)
_FIELD: tuple[Line, ...] = (
    ("field.low", "Lowest error sum", "Σ_lo", "µm", 1),
    ("field.high", "Highest error sum", "Σ_hi", "µm", 1),
    ("field.half_width", "Half width", "S", "µm", 1),
    ("field.center", "Center", "C", "µm", 1),
    ("field.least_backlash", "Backlash that the rack must provide", "j_n", "µm", 1),
)
_CENTERING: tuple[Line, ...] = (
    ("field.centering.shift", "To center it, change T1 + T2 by", "", "µm", 1),
    ("field.centering.backlash_change", "which changes the backlash by", "", "µm", 1),
)
_ALLOCATION: tuple[Line, ...] = (
    ("factor", "Factor on the free tolerances", "k", "", 3),
    *((f"tolerances.T_{end}.{gear}", f"{name} rack shift, {word}", f"T_{gear + 1}", "µm", 1)
      for gear, name in enumerate(("Pinion", "Wheel")) for end, word in (("up", "upper"), ("lo", "lower"))),
    ("tolerances.f_a", "Center distance, ±", "f_a", "µm", 1),
    ("tolerances.F_r.0", "Pinion runout", "F_r1", "µm", 1),
    ("tolerances.F_r.1", "Wheel runout", "F_r2", "µm", 1),
    ("tolerances.f_x", "Non-parallelism", "f_x", "µm", 1),
    ("tolerances.f_y", "Skew, rebalanced", "f_y", "µm", 1),
    ("tolerances.F_beta.0", "Helix error, rebalanced", "F_β", "µm", 1),
    ("tolerances.f_f.0", "Profile error", "f_f", "µm", 1),
    _FIELD[-1],
    *_CENTERING,
)  # fmt: skip
_CONTACT: tuple[Line, ...] = (
    ("angle", "Contact angle", "V", "°", 2),
    ("length_radius", "Relative radius along", "", "mm", 0),
    ("profile_radius", "Relative radius across", "", "mm", 1),
    ("half_length", "Half length", "a_H", "mm", 2),
    ("half_width", "Half width", "b_H", "mm", 3),
    ("half_angle", "Half height on the arc", "Δθ", "°", 2),
    ("pressure", "Peak pressure", "p_0", "MPa", 0),
    ("sliding", "Sliding over pitch-line speed", "", "", 4),
    ("sum_velocity", "Sum velocity over pitch-line speed", "", "", 2),
    ("pinion_specific_sliding", "Specific sliding, pinion", "", "", 3),
    ("wheel_specific_sliding", "Specific sliding, wheel", "", "", 3),
    ("spin", "Spin over the pinion's speed", "", "", 4),
    ("roll", "Roll over the pinion's speed", "", "", 3),
    ("wedge_angle", "Oil-wedge angle", "", "°", 2),
)
_PAIR: tuple[Line, ...] = (
    ("geometry.pitch_diameters.0", "Pitch diameter, pinion", "d_1", "mm", 3),
    ("geometry.pitch_diameters.1", "Pitch diameter, wheel", "d_2", "mm", 3),
    ("geometry.center_distance", "Center distance", "a_w", "mm", 3),
    ("geometry.axial_pitch", "Axial pitch", "p_x", "mm", 2),
    ("geometry.longest_gap", "Longest step between contacts", "", "mm", 2),
    ("rack.label", "Rack", "", "", 0),
    ("rack.provenance", "Its provenance", "", "", 0),
    ("sensitivity", "Sensitivity", "κ", "rad/mm", 4),
    ("zone.0", "Zone, lowest error sum", "L_lo", "µm", 1),
    ("zone.1", "Zone, highest error sum", "L_hi", "µm", 1),
    ("dynamic_criterion.equal_errors", "Dynamic criterion; no noise figure", "G", "", 3),
    ("dynamic_criterion.at_tolerances", "The same, errors at their tolerances", "G", "", 3),
)
_SUMS: tuple[Line, ...] = (
    ("error_sums", "Error sum", "Σ", "µm", 1),
    ("angles", "Contact angle, by the sine law", "V", "°", 2),
    ("band_distances", "Band distance", "l", "mm", 2),
)
_SOLVED: tuple[Line, ...] = (
    ("solved.margins.0", "Margin to the arc's inner end", "", "°", 2),
    ("solved.margins.1", "Margin to the tip", "", "°", 2),
    ("solved.max_pressure", "Peak pressure", "p_0", "MPa", 0),
    ("solved.stand_off", "Foot's gap as the head touches", "", "µm", 1),
    ("solved.kinematic_error.mean", "Kinematic error, mean", "", "µm", 2),
    ("solved.kinematic_error.peak_to_peak", "Kinematic error, peak to peak", "", "µm", 2),
    ("solved.kinematic_error.tooth_amplitude", "Amplitude at tooth frequency", "", "µm", 2),
)


def summary_tables(study: Study) -> dict[str, Table]:
    """By a short name. One that the rack or the load leaves empty is absent."""
    summary = summarize(study)
    grades = dict(zip(_GRADE_COLUMNS, summary["grades"], strict=True))
    tables = {
        "tolerances": _tolerances(study),
        "pair": single("The pair", _PAIR, summary),
        "fields": side_by_side("Field of the error sum", _FIELD + _CENTERING * bool(study.zone), grades),
        "yields": study.zone and _yields(summary),
        "elastic": _elastic(study, summary),
        "allocation": study.zone and _allocation(study, summary),
        "influence": _influence(summary),
        "balance": summary["balance"] and _balance(summary),
        "racks": _racks(summary),
        "contact": summary["contact"] and _contact(summary),
        "specimen": _specimen(study, summary["specimen"]),
    }
    return {name: table for name, table in tables.items() if isinstance(table, Table)}


def _tolerances(study: Study) -> Table:
    digits = 0 if study.table.standing == PUBLISHED else 2
    rows = (
        Row(
            row.label,
            row.symbol,
            "µm",
            tuple(NO_LIMIT if value is None else shown_limit(value) for value in row.values),
            digits,
        )
        for row in drawing_rows(study.table)
        if any(row.values)
    )
    return Table(f"Tolerances: {study.table.standing}", tuple(rows), _GRADE_COLUMNS)


def _yields(summary: dict[str, Any]) -> Table:
    def row(label: str, shares: list[float]) -> Row:
        return Row(label, "P", "%", tuple(percent(share, 3) for share in shares))

    yields, rows = [grade["yield"] for grade in summary["grades"]], []
    for method, label in METHODS.items():
        rows.append(row(label, [each[method] for each in yields]))
        if method in LAWS:
            spans = (
                f"{percent(low, 3):.3f}–{100 * high:.3f}"
                for low, high in (each["intervals"][method] for each in yields)
            )
            rows.append(Row("its 95 % interval", "", "%", tuple(spans)))
    rows.append(row("As published: field centered", [each["as_published"] for each in yields]))
    return Table("Yield", tuple(rows), _GRADE_COLUMNS)


def _elastic(study: Study, summary: dict[str, Any]) -> Table:
    check, title = study.elastic, "Yield within the elastic limits"

    def text(label: str, words: str) -> Row:
        return Row(label, "", "", (words,))

    if check.note:
        return Table(title, (text("Note", check.note),), _GRADE_COLUMNS)
    middle = text("The flank's middle", f"Assumed: {summary['elastic']['assumed_middle']}")
    if not check.limits:
        none = text("Elastic limits", f"None: edges and middle always carry {OVER_THE_SHARE}")
        return Table(title, (none, middle), _GRADE_COLUMNS)
    yields = [grade["elastic_yield"] for grade in summary["grades"]]
    centered = [each["centering"] for each in yields]
    rows = (
        text("Elastic limits", f"{shown_limits(check)}. Beyond, edges and middle carry {OVER_THE_SHARE}"),
        *(Row(label, "P", "%", tuple(percent(each[key], 3) for each in yields)) for key, label in METHODS.items()),
        Row("To center the field in them, change T1 + T2 by", "", "µm", tuple(each["shift"] for each in centered), 0),
        Row("Least yield after that", "P", "%", tuple(percent(min(map(each.get, METHODS)), 3) for each in centered)),
        middle,
    )
    return Table(title, rows, _GRADE_COLUMNS)


def _allocation(study: Study, summary: dict[str, Any]) -> Table:
    columns = {f"Grade {study.grade}": summary | {"factor": 1.0}}
    for method, label in METHODS.items():
        own = summary["allocation"][method]
        columns[label] = own | {"factor": own["status"] if own["factor"] is None else own["factor"]}
    lines = [line for line in _ALLOCATION if summary["tolerances"]["f_f"] or line[2] != "f_f"]
    title = f"Widest tolerances: for a yield of {study.design.production.wanted_yield:g} %"
    table = side_by_side(title, lines, columns)
    return replace(table, rows=(*table.rows, *(Row("Note", "", "", (text,)) for text in allocation_notes(study))))


def _influence(summary: dict[str, Any]) -> Table:
    columns = {
        "Position": ("solved", "position", 1),
        "closed form": ("closed_form", "position", 1),
        "Wheel ×10³": ("solved", "wheel_angle", 1000),
        "closed ×10³": ("closed_form", "wheel_angle", 1000),
        "Ratio ×10³": ("solved", "ratio", 1000),
        "Accel. ×10³": ("solved", "acceleration", 1000),
        "D ×10³": ("solved", "two_point", 1000),
    }
    columns = {title: place for title, place in columns.items() if summary["contact"] or place[0] != "solved"}

    def cells(own: dict[str, Any]) -> tuple[float | None, ...]:
        return tuple(own[part][key] and scale * own[part][key] for part, key, scale in columns.values())

    rows = (Row(*ERROR_NAMES[name], "rad/mm", cells(own), 4) for name, own in summary["influence"].items())
    return Table("Influence coefficients", (*rows, Row("Note", "", "", (_INFLUENCE_NOTE,))), tuple(columns))


def _balance(summary: dict[str, Any]) -> Table:
    limits, balance = summary["tolerances"], summary["balance"]
    graded = {"f_x": limits["f_x"], "f_y": limits["f_y"], "F_beta": limits["F_beta"][0]}
    graded["f_f"] = limits["f_f"][0] if limits["f_f"] else NO_LIMIT
    rows = (Row(*ERROR_NAMES[name], "µm", (graded[key], balance[key]), 1) for key, name in BALANCED_ERRORS.items())
    return Table("Two-point balance: advice", tuple(rows), (f"Grade {summary['grade']}", "Balanced"))


def _racks(summary: dict[str, Any]) -> Table:
    keys = ("contact_angle", "mismatch", "sensitivity", "profile_sensitivity", "provenance")
    rows = (Row(rack["label"], "", "", tuple(rack[key] for key in keys)) for rack in summary["racks"])
    return Table("Racks at this module", tuple(rows), ("α, °", "Δρ/m", "κ, rad/mm", "κ sin α", "Provenance"))


def _contact(summary: dict[str, Any]) -> Table:
    edge = {line[0]: _EDGE for line in _CONTACT}
    sums = {"nominal": "0", "low": "Σlo", "high": "Σhi"}
    columns = {
        f"{line.capitalize()}, {sums[station]}": own or edge
        for station, lines in summary["contact"].items()
        for line, own in lines.items()
    }
    return side_by_side("Patch and sliding: without errors, and at the field's ends", _CONTACT, columns)


def _specimen(study: Study, specimen: dict[str, Any]) -> Table:
    shown = specimen | {key: [_EDGE if v is None else v for v in specimen[key] or ()] for key, *_ in _SUMS}
    lines = [line for line in _SUMS if shown[line[0]]] + list(_SOLVED) * bool(specimen["solved"])
    if study.design.errors.band_distance:
        lines.append(("sum_from_band", "Error sum from the measured band", "Σ", "µm", 1))
    return single("The specimen", lines, shown, ("Lowest", "Mean", "Highest"))
