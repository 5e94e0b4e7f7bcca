"""The best crowning within the limits, beside the present one."""

from typing import Any

from dash import Input, Output, State, dcc, html, no_update

from dashapp.figures.theme import Theme, theme_named
from dashapp.kinds.bevel.figures.comparison import before_and_after, tightest_patterns
from dashapp.kinds.bevel.figures.search import model_name, steps_figure, trade_off_figure
from dashapp.kinds.bevel.jobs import METHODS, OPTIMUM, TRADE_OFF
from dashapp.kinds.bevel.workspace import BEVEL
from dashapp.panels.address import EDIT, ENTRIES
from dashapp.panels.job import JobPanel
from dashapp.panels.status import ANALYZED, FRESHNESS, THEME
from dashapp.panels.widgets import (
    Node,
    banner,
    card,
    graph_card,
    in_browser,
    on_server,
    register_page,
    symbol,
    table_cards,
    table_view,
    toggle,
)
from dashapp.results import result_or_none
from engine.bevel import Optimum
from engine.bevel.search.studies import MethodRun, RatedCrowning, methods_table
from engine.bevel.search.tolerance_box import CROWNING
from engine.bevel.search.trials import Step
from engine.inputs.fields import GEARS

register_page(__name__, "/bevel/optimize", "Optimize", order=6, kind="bevel")

_search, _curve, _methods = JobPanel(OPTIMUM), JobPanel(TRADE_OFF), JobPanel(METHODS, "Compare the five methods")
_VIEWS = {"pattern": "pattern", "pressure": "pressure", "baxter": "transmission error"}
_STEP_HEADS = ("No.", *map(symbol, ("L_c", "d", "a_0", "C")), "MPa", "Margin", "Length")


def _side_by_side(view: str) -> list[Node]:
    tools = [toggle("optimum-gear", {"0": "Pinion", "1": "Wheel"})] * (view == "pattern")
    return [
        graph_card(f"{view}-before", f"Before: {_VIEWS[view]}", tools=tools),
        graph_card(f"{view}-after", f"After: {_VIEWS[view]}"),
    ]


_actions = [
    html.Div(id="optimum-verdict", className="job-result"),
    html.Button("Apply", id="apply-crowning", className="btn btn-sm btn-primary px-3 needs-verdict", disabled=True),
    html.Button("Undo", id="undo-crowning", className="btn btn-sm btn-quiet", disabled=True),
]


_tightest = html.Div(
    [
        *(graph_card(f"tightest-{gear}", f"At the tightest corner of the box: {gear}") for gear in GEARS),
        html.P(id="tightest-words", className="note wide"),
    ],
    id="tightest-corner",
    className="contents",
    hidden=True,
)
_steps = [
    graph_card("search-steps", "The search, step by step", note="Over a box, the pressure is the worst that is met."),
    card("Steps", html.Div(id="step-table", className="scrolling", tabIndex=0)),
]
_TRADE_OFF_NOTE = "Each point is the best crowning for its amplitude, within the other limits. Click one to load it."
layout = html.Div(
    [
        _search.layout(
            html.Div(_actions, className="with-actions"),
            html.Div(
                [*_side_by_side("pattern"), _tightest, *_side_by_side("pressure"), *_side_by_side("baxter")],
                className="tiles job-result",
            ),
            html.Div(id="change-table", className="stack spaced job-result"),
            html.Div(_steps, className="tiles spaced job-live"),
        ),
        html.Div(
            [
                graph_card(
                    "trade-off-curve",
                    "Pressure against Baxter amplitude",
                    note=[html.Span(id="trade-off-model"), _TRADE_OFF_NOTE],
                    wide=True,
                    frame=_curve.around,
                ),
                card("Methods compared", _methods.around(html.Div(id="method-table")), wide=True),
            ],
            className="tiles spaced",
        ),
        dcc.Store(id="found-crowning"),
        dcc.Store(id="crowning-history", storage_type="session"),
    ],
    className="needs-geometry",
)


@_search.draws(
    [
        *(Output(f"{view}-{side}", "figure") for view in _VIEWS for side in ("before", "after")),
        Output("optimum-verdict", "children"),
        Output("change-table", "children"),
        Output("found-crowning", "data"),
    ],
    Input("optimum-gear", "value"),
)
def draw_optimum(optimum: Optimum, theme: Theme, gear: str) -> list[Any]:
    cautions = [finding.text for finding in optimum.findings if finding.text not in optimum.verdict.text]
    words = f"{optimum.verdict.text} ({optimum.method_name}, {optimum.seconds:.1f} s.)"
    return [
        *before_and_after(optimum, theme, int(gear)),
        banner(optimum.verdict.level, words, cautions),
        table_cards(*optimum.tables()),
        [getattr(optimum.design.crowning, name) for name in CROWNING],
    ]


@_search.draws(
    [
        Output("tightest-corner", "hidden"),
        Output("tightest-words", "children"),
        *(Output(f"tightest-{gear}", "figure") for gear in GEARS),
    ]
)
def draw_tightest(optimum: Optimum, theme: Theme) -> list[Any]:
    patterns = tightest_patterns(optimum, theme)
    return [False, optimum.checks[-1].tightest_in_words(), *patterns] if patterns else [True, *[no_update] * 3]


@on_server(
    Output("search-steps", "figure"),
    Output("step-table", "children"),
    Input(_search.latest, "data"),
    Input(THEME, "data"),
)
def draw_steps(latest: dict[str, Any] | None, theme: str | None) -> list[Any]:
    if progress := (latest or {}).get("progress"):
        steps = [Step(**step) for step in progress["detail"] or ()]
    else:
        steps = list(getattr(_search.result((latest or {}).get("outcome")), "steps", ()))
    head = html.Thead(html.Tr([html.Th(text, className="value") for text in _STEP_HEADS]))
    table = html.Table([head, html.Tbody([_step_row(step) for step in steps])], className="table table-sm figures")
    return [steps_figure(steps, theme_named(theme)), table]


def _step_row(step: Step) -> Node:
    crowning = [f"{value:z.{digits}f}" for value, digits in zip(step.crowning, (2, 3, 2, 4), strict=True)]
    cells = [
        str(step.evaluations),
        *crowning,
        f"{step.pressure:.1f}",
        f"{step.least_margin:.2f}",
        f"{step.length_share:.2f}",
    ]
    return html.Tr([html.Td(cell, className="value" + " faint" * (not step.feasible)) for cell in cells])


@_curve.draws(
    [Output("trade-off-curve", "figure"), Output("trade-off-model", "children")],
    Input(ANALYZED, "data"),
    Input(FRESHNESS, "data"),
)
def draw_curve(curve: tuple[RatedCrowning, ...], theme: Theme, link: str | None, freshness: str | None) -> list[Any]:
    result = result_or_none(link, BEVEL) if freshness == "fresh" else None
    return [trade_off_figure(curve, result, theme), f"{model_name(curve[0])} model. "]


@_methods.draws([Output("method-table", "children")])
def draw_methods(runs: tuple[MethodRun, ...], _theme: Theme) -> list[Any]:
    note = (
        "All start from the design's crowning. The heuristic always centers the pattern, and keeps to its own bounds."
    )
    if found := next((run.found for run in runs if run.found), None):
        note = f"{model_name(found)} model. {note}"
    return [[table_view(methods_table(runs)), html.P(note, className="note")]]


def _edits(function: str, *dependencies: Any) -> None:
    outputs = Output(EDIT, "data", allow_duplicate=True), Output("crowning-history", "data", allow_duplicate=True)
    in_browser(
        f"crowning.{function}", *outputs, *dependencies, State("crowning-history", "data"), prevent_initial_call=True
    )


_edits("apply", Input("apply-crowning", "n_clicks"), Input("found-crowning", "data"), State(ENTRIES, "data"))
_edits("undo", Input("undo-crowning", "n_clicks"))
_edits(
    "pick",
    Output("trade-off-curve", "clickData"),
    Input("trade-off-curve", "clickData"),
    State(_curve.id("job"), "data-state"),
    State(ENTRIES, "data"),
)
in_browser(
    "crowning.enable",
    Output("apply-crowning", "disabled"),
    Output("undo-crowning", "disabled"),
    Input(_search.id("job"), "data-state"),
    Input(FRESHNESS, "data"),
    Input(ENTRIES, "data"),
    Input("crowning-history", "data"),
)
