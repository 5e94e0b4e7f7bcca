"""Novikov against involute gears on one sheet, for readers who are not gear specialists."""

from typing import Any

from dash import Input, Output, html

from dashapp.kinds.novikov.figures.gear_sets import CASES, sets_figure
from dashapp.kinds.novikov.figures.running_in import NO_CURVE, running_in_figure
from dashapp.kinds.novikov.jobs import CURVES
from dashapp.kinds.novikov.workspace import NOVIKOV
from dashapp.pages.novikov._shared import delivered
from dashapp.panels.job import JobPanel
from dashapp.panels.page import View, draws, results_grid
from dashapp.panels.widgets import (
    Node,
    attributes,
    banner,
    card,
    graph_card,
    icon,
    register_page,
    table_view,
    validation_link,
)
from dashapp.results import described
from engine.novikov import NovikovResult
from engine.novikov.capacity.computed import ALLOWABLE_DOUBT
from engine.novikov.capacity.gear_sets import set_mass
from engine.novikov.capacity.result import MODEL_NOTE
from engine.novikov.capacity.verdict import depth_findings
from engine.results.digits import three_digits
from engine.results.tables import Row, Table

register_page(__name__, "/novikov/compare", "Compare", order=13, kind="novikov", plain=True)

_QUICK = (
    "This is a quick solve, good to about 10 %, at equal teeth only. For the best teeth too, upgrade the design, or "
    "choose the computed contact model on the Pair page."
)
_ASSUMED_DEPTH = "How deep the teeth run in is assumed from the steel: we know of no measurement on Novikov teeth."
_curves = JobPanel(CURVES)
_print = html.Button([icon("printer"), " Print"], className="btn btn-sm btn-quiet", **attributes(data_print="yes"))
layout = html.Div(
    results_grid(
        html.Section(
            [html.Div(id="compare-answer"), html.Div(_print, className="tools")], className="tile wide answer"
        ),
        graph_card("compare-sets", "To one scale: front and top view", size="sheet"),
        graph_card(
            "compare-running-in",
            "It depends on running-in",
            size="sheet",
            frame=lambda plot, note: html.Div(
                [_curves.layout(html.P(NO_CURVE, className="note no-curve")), plot, note]
            ),
            note="Early wear shapes the teeth to each other. Higher is lighter. Doubt: the likely case if Novikov "
            f"teeth bear {ALLOWABLE_DOUBT[0]:g} to {ALLOWABLE_DOUBT[1]:g} times the involute's pressure.",
        ),
        card("The sets", html.Div(id="compare-table"), html.Div(id="compare-basis")),
        card("Before you decide", html.Div(id="compare-cautions")),
    ),
    className="sheet",
)


@draws(
    NOVIKOV,
    [
        *(Output(f"compare-{part}", "children") for part in ("answer", "table", "basis", "cautions")),
        Output("compare-sets", "figure"),
    ],
)
def draw(view: View[NovikovResult]) -> list[Any]:
    result = view.result
    return [
        _answer(result),
        table_view(_sets_table(result)),
        _basis(result),
        _cautions(result),
        sets_figure(result.comparison, view.theme),
    ]


@draws(NOVIKOV, [Output("compare-running-in", "figure")], Input(_curves.id("ended"), "data"))
def draw_curves(view: View[NovikovResult], _ended: object) -> list[Any]:
    return [running_in_figure(view.result, delivered(CURVES, view.result), view.theme)]


def _answer(result: NovikovResult) -> list[Node]:
    design, answer, (pinion, wheel) = result.design, result.comparison.answer, result.pair.teeth
    ratio = design.gears.ratio or wheel / pinion
    question = f"{design.load.pinion_torque:.10g} N·m at a ratio of {ratio:.3g}, in {result.steel}"
    on_teeth, example = answer and answer.on_teeth, described(NOVIKOV.quick_example_link).automatic_values()
    if on_teeth and (teeth := tuple(example["gears.teeth"])) != result.pair.teeth:
        on_teeth += f" The example has {teeth[0]}/{teeth[1]}; to set the teeth, use the Pair page."
    formulas = result.comparison.overstatements
    return [
        html.Div(f"Novikov or involute gears for {question}?", className="question"),
        html.H1(result.comparison.sentence().replace(" %", "\N{NO-BREAK SPACE}%"), id="compare-sentence"),
        html.Div(on_teeth, id="compare-teeth") if on_teeth else None,
        banner("caution", " ".join([*formulas, "This answer uses no such formula."])) if formulas else None,
    ]


def _sets_table(result: NovikovResult) -> Table:
    comparison = result.comparison
    sets = comparison.involute, *(comparison.computed.get(case) for case in CASES)
    lines = {"center_distance": ("Center distance", "mm"), "width": ("Width", "mm"), "mass": ("Mass", "kg")}
    rows = [Row("Equal teeth", "", "", tuple(_teeth(gears.teeth) if gears else None for gears in sets))]
    rows += [
        Row(label, "", unit, tuple(three_digits(getattr(gears, key)) if gears else None for gears in sets))
        for key, (label, unit) in lines.items()
    ]
    if best := comparison.answer and comparison.answer.best_teeth:
        torque = result.design.load.pinion_torque
        masses = (three_digits(set_mass(torque, own)) for own in (best.involute, best.likely, best.best))
        teeth = best.involute_teeth, best.novikov_teeth, best.best_case_teeth
        rows += [Row("Best teeth", "", "", tuple(map(_teeth, teeth))), Row("Mass with those", "", "kg", tuple(masses))]
    return Table("", tuple(rows), ("Involute", "Novikov, likely", "At best"))


def _teeth(teeth: tuple[int, int]) -> str:
    return f"{teeth[0]}/{teeth[1]}"


def _basis(result: NovikovResult) -> Node:
    return html.P(
        f"Each set just carries the torque. Helix angle {result.design.gears.helix_angle:g}°; "
        f"{result.stresses.contact:g} MPa allowed on the flank, {result.stresses.bending:g} at the root. "
        "Mass is that of solid steel discs.",
        className="note",
    )


def _cautions(result: NovikovResult) -> list[Node]:
    answer, own = result.comparison.answer, result.running_in
    texts = [*result.design.warnings(), *result.comparison.doubts]
    if answer:
        texts += [answer.on_allowable, _ASSUMED_DEPTH * own.is_assumed]
        texts += [finding.text for finding in depth_findings(result.sizes.chosen, own, result.stresses)]
        texts += [answer.on_best_teeth, _QUICK * (not result.design.is_elastic)]
    return [
        html.Ul([html.Li(text) for text in texts if text], className="cautions"),
        html.P(validation_link(" ".join([MODEL_NOTE, *result.assumptions("elastic")])), className="note"),
    ]
