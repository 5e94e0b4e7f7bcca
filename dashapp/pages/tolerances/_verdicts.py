"""An inspection, or the refusal of its sheet, as the page shows it."""

from typing import Any

from dash import html

from dashapp.kinds.tolerances.jobs import ShownInspection
from dashapp.panels.grid import column
from dashapp.panels.widgets import Node, banner, validation_link
from engine.novikov.inspection.problems import MOST_PROBLEMS
from engine.novikov.inspection.report import patch_words, slot_symbol
from engine.novikov.tolerances.drawing import shown_limit
from engine.novikov.tolerances.indicators import INDICATORS, NORMS
from engine.results.digits import format_value, round_up

_MOST_PROBLEMS = 200
_EXAMPLE = "Example sheet, with A to C from Munajed (1994) and the rest made up"


def refusal_view(name: str, problems: list[str]) -> list[Node]:
    count = len(problems)
    many = f"over {MOST_PROBLEMS} problems" if count > MOST_PROBLEMS else f"{count} problem{'s' * (count > 1)}"
    rest = f" The first {_MOST_PROBLEMS} are listed; the download has more." * (count > _MOST_PROBLEMS)
    lead = [html.B(f"{name or 'The example'} was not judged. "), f"It has {many}.{rest}"]
    items = [html.Li(problem) for problem in problems[:_MOST_PROBLEMS]]
    return [banner("danger", lead), html.Ul(items, className="problems", tabIndex=0)]


def verdict_view(name: str, shown: ShownInspection) -> list[Node]:
    about = shown.overview
    warnings = [text for text in about["warnings"] if text not in about["verdict"]]
    notes = warnings + (about["notes"] if name else [])
    is_cut = shown.pair_count > len(shown.worst_pairs)
    cut = f" The tables show the {len(shown.worst_pairs)} worst pairs; the download has all." * is_cut
    listing = [html.B("Notes"), html.Ul([html.Li(note) for note in notes], className="mb-0")]
    return [
        banner(shown.level, [html.B(f"{name or _EXAMPLE}. "), about["verdict"]]),
        *([banner("caution", listing)] if notes else []),
        html.P([validation_link(" ".join(about["assumptions"])), cut], className="note"),
    ]


def grids(shown: ShownInspection) -> list[Any]:
    """The columns and rows of the verdicts, and those of the values. The worst pairs come first."""
    pairs = shown.worst_pairs
    name = column("pair", "Pair", 110, pinned="left", width=120, flex=0, filter=True)
    verdicts = [
        name,
        column("verdict", "Verdict", 95, filter=True),
        *(column(norm, norm.capitalize(), 112 if len(norm) > 9 else 94) for norm in NORMS),
        column("finest", "Finest", 70, headerTooltip="The finest grade at which none of the measured values fails"),
        column("patch", "Patch", 135, headerTooltip="Point at a cell for the contact angle and the band distance"),
        column("sums", "Error sum, µm", 128, headerTooltip="* marks a sum with unmeasured terms counted as 0"),
    ]
    slots = {slot: f"s{index}" for index, slot in enumerate(shown.slots)}
    values = [
        column(field, slot_symbol(*slot), 132, headerTooltip=f"{INDICATORS[slot[0]].name}, {slot[1]}", sortable=False)
        for slot, field in slots.items()
    ]
    return [verdicts, [_verdict_row(pair) for pair in pairs], [name, *values], [_value_row(p, slots) for p in pairs]]


def _verdict_row(pair: dict[str, Any]) -> dict[str, Any]:
    row = {"pair": pair["pair_id"], "finest": pair["finest_grade"] or "none", "patch": "needs T, f_a"}
    for field, verdict in {"verdict": pair["verdict"], **pair["norms"]}.items():
        row |= {field: verdict, f"{field}_class": verdict}
    if position := pair["position"]:
        row["patch"] = patch_words(position)
        row["patch_class"] = (
            "fail" if position["in_zone"] is False else "incomplete" * (position["in_elastic_limits"] is False)
        )
        row["sums"], mean = _range_and_mean(position["error_sums"], 0)
        row["sums_tip"] = f"Mean: {mean}"
        places = (("Contact angle, °", position["angles"], 1), ("Band distance, mm", position["band_distances"], 2))
        row["patch_tip"] = " ".join(
            "{}: {}, mean {}.".format(label, *_range_and_mean(values, digits))
            for label, values, digits in places
            if values
        )
        if absent := ", ".join(position["counted_as_zero"]):
            row["sums"] += " *"
            row["sums_tip"] += f". Not measured, and counted as 0: {absent}"
    return row


def _range_and_mean(values: list[float | None], digits: int) -> tuple[str, str]:
    low, mean, high = ("edge" if value is None else format_value(value, digits) for value in values)
    return f"{low} to {high}", mean


def _value_row(pair: dict[str, Any], fields: dict[tuple[str, str], str]) -> dict[str, Any]:
    row = {"pair": pair["pair_id"]}
    for each in pair["values"]:
        field, limits = fields[each["indicator"], each["member"]], each["limits"]
        # Rounded up, so that a value which fails never reads 100 %.
        row[field] = f"{each['value']:g} · " + (f"{round_up(100 * each['share'], 0):g} %" if limits else "no limit")
        row[f"{field}_class"] = {"fail": "fail", "pass": ""}.get(each["verdict"], "faint")
        row[f"{field}_tip"] = limits and "Passes from {:.2f} to {:.2f} µm".format(*map(shown_limit, limits))
    return row
