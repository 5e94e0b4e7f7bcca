"""Novikov against involute gears on one sheet, for readers who are not gear specialists."""

from typing import Any

from dash import Input, Output, dcc, html

from dashapp.kinds.novikov.figures.gear_sets import mass_figure, sets_figure
from dashapp.kinds.novikov.figures.surfaces import ratio_figure
from dashapp.kinds.novikov.surfaces import surfaces_of
from dashapp.kinds.novikov.workspace import NOVIKOV
from dashapp.pages.novikov._maps import VIEWS, map_view, show_maps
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
    toggle,
    validation_link,
)
from engine.novikov import NovikovResult
from engine.novikov.capacity.result import MODEL_NOTE
from engine.results.digits import three_digits
from engine.results.tables import Row, Table

register_page(__name__, "/novikov/compare", "Compare", order=12, kind="novikov", plain=True)

_print = html.Button([icon("printer"), " Print"], className="btn btn-sm btn-quiet", **attributes(data_print="yes"))
layout = html.Div(
    results_grid(
        html.Section(
            [html.Div(id="compare-answer"), html.Div(_print, className="tools")], className="tile wide answer"
        ),
        graph_card("compare-sets", "To one scale: front and top view", size="sheet"),
        graph_card(
            "compare-range",
            "It depends on running-in",
            size="sheet",
            note="Teeth run in when early wear shapes them to each other; hardened teeth do so very little.",
        ),
        card("The two sets", html.Div(id="compare-table"), html.Div(id="compare-basis")),
        graph_card(
            "compare-surface",
            "Novikov over involute",
            size="sheet",
            tools=[toggle("compare-view", VIEWS)],
            note="Torque in the same volume, for all tooth numbers. Blue where Novikov carries more.",
        ),
        dcc.Store(id="compare-figures"),
    ),
    className="sheet",
)


@draws(
    NOVIKOV,
    [
        *(Output(f"compare-{part}", "children") for part in ("answer", "table", "basis")),
        *(Output(f"compare-{part}", "figure") for part in ("sets", "range")),
        Output("compare-figures", "data"),
    ],
    Input("compare-view", "value"),
)
def draw(view: View[NovikovResult], shown: str) -> list[Any]:
    result, comparison = view.result, view.result.comparison
    surfaces = surfaces_of(result.design, comparison.model)
    doubt = remark = ""
    return [
        _answer(result, doubt),
        table_view(_sets_table(result)),
        _basis(result, remark),
        sets_figure(comparison, view.theme),
        mass_figure(comparison, view.theme),
        [ratio_figure(surfaces, "limiting", map_view(view, shown, legend_room=8), plain=True)],
    ]


def _answer(result: NovikovResult, more_doubt: str) -> list[Node]:
    design, comparison, (pinion, wheel) = result.design, result.comparison, result.pair.teeth
    question = f"{design.load.pinion_torque:.10g} N·m at a ratio of {wheel / pinion:.3g}, in {result.steel}"
    other = "run_in" if comparison.model == "hertz" else "hertz"
    doubts = " ".join([*comparison.doubts, more_doubt]).strip()
    return [
        html.Div(f"Novikov or involute gears for {question}, both with {pinion}/{wheel} teeth", className="question"),
        html.H1(comparison.sentence(), id="compare-sentence"),
        html.Div(comparison.sentence(other) if comparison.involute else None),
        banner("caution", doubts) if doubts else None,
    ]


def _sets_table(result: NovikovResult) -> Table:
    sets = result.comparison.novikov[result.comparison.model], result.comparison.involute
    lines = {"center_distance": ("Center distance", "mm"), "width": ("Width", "mm"), "mass": ("Mass", "kg")}
    rows = tuple(
        Row(label, "", unit, tuple(three_digits(getattr(gears, key)) if gears else None for gears in sets))
        for key, (label, unit) in lines.items()
    )
    return Table("", rows, ("Novikov", "Involute"))


def _basis(result: NovikovResult, best_teeth: str) -> list[Node]:
    model, teeth = result.comparison.model, result.pair.teeth
    basis = (
        f"Both sets have {teeth[0]} and {teeth[1]} teeth and the same proportions, and just carry the torque. "
        f"Helix angle {result.design.gears.helix_angle:g}°; {result.stresses.contact:g} MPa allowed on the flank, "
        f"{result.stresses.bending:g} at the root. Mass is that of solid steel discs."
    )
    return [
        *(html.P(text, className="basis") for text in (basis, best_teeth) if text),
        html.P(validation_link(" ".join([MODEL_NOTE, *result.assumptions(model)])), className="note"),
    ]


show_maps("compare-figures", ["compare-surface"])
