"""The best crowning within the limits, beside the present one."""

from collections.abc import Sequence
from typing import Any

from dash import Input, Output, State, dcc, html

from dashapp.figures.theme import Theme, theme_named
from dashapp.kinds.bevel.figures.comparison import before_and_after
from dashapp.kinds.bevel.figures.flank import pattern_figure
from dashapp.kinds.bevel.figures.overlays import hertz_of
from dashapp.kinds.bevel.figures.search import steps_figure, trade_off_figure
from dashapp.kinds.bevel.jobs import ELASTIC_CHECK, METHODS, OPTIMUM, REFINEMENT, TRADE_OFF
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
    table_view,
    toggle,
)
from dashapp.results import result_or_none
from engine.bevel import ElasticCheck, Optimum
from engine.bevel.search.elastic_check import check_table
from engine.bevel.search.studies import MethodRun, RatedCrowning, methods_table
from engine.bevel.search.tolerance_box import CROWNING
from engine.bevel.search.trials import Step
from engine.inputs.fields import GEARS
from engine.results.findings import Finding

register_page(__name__, "/bevel/optimize", "Optimize", order=6, kind="bevel")

_search, _curve, _methods = JobPanel(OPTIMUM), JobPanel(TRADE_OFF), JobPanel(METHODS, "Compare the five methods")
_check = JobPanel(ELASTIC_CHECK, "Check with the elastic model")
_refinement = JobPanel(REFINEMENT, "Refine: remove the edge contact")
_VIEWS = {"pattern": "pattern", "pressure": "pressure", "baxter": "Baxter curve"}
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


def _elastic_step(job: JobPanel[Any], action: Node = None, next_step: Node = None) -> Node:
    name = job.name
    patterns = [graph_card(f"{name}-{gear}", f"Elastic pattern at its tightest: {gear}") for gear in GEARS]
    return job.around(
        html.Div([html.Div(id=f"{name}-verdict"), action], className="with-actions"),
        next_step,
        html.Div([*patterns, card("Figures", html.Div(id=f"{name}-table"), wide=True)], className="tiles"),
    )


_apply_refined = html.Button(
    "Apply refined", id="apply-refined", className="btn btn-sm btn-primary px-3 needs-verdict", disabled=True
)
_elastic = [
    _elastic_step(_check, next_step=_elastic_step(_refinement, _apply_refined)),
    dcc.Store(id="refined-crowning"),
]
_steps = [
    graph_card("search-steps", "The search, step by step", note="Over a box, the pressure is the worst that is met."),
    card("Steps", html.Div(id="step-table", className="scrolling", tabIndex=0)),
]
_TRADE_OFF_NOTE = "Each point is the best crowning for its amplitude, within the other limits. Click one to load it."
layout = html.Div(
    [
        _search.layout(
            html.Div(_actions, className="with-actions"),
            html.Div(_elastic, className="elastic-steps job-result"),
            html.Div([card for view in _VIEWS for card in _side_by_side(view)], className="tiles job-result"),
            html.Div(
                card("The numbers, in the Hertz model", html.Div(id="change-table")), className="spaced job-result"
            ),
            html.Div(_steps, className="tiles spaced job-live"),
        ),
        html.Div(
            [
                graph_card(
                    "trade-off-curve",
                    "Pressure against Baxter amplitude",
                    note=_TRADE_OFF_NOTE,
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
        table_view(optimum.change_table()),
        [getattr(optimum.design.crowning, name) for name in CROWNING],
    ]


def _elastic_outputs(job: JobPanel[Any]) -> list[Output]:
    parts = [(gear, "figure") for gear in GEARS] + [("verdict", "children"), ("table", "children")]
    return [Output(job.id(part), prop) for part, prop in parts]


def _checks_shown(checks: Sequence[ElasticCheck], verdict: Finding, theme: Theme) -> list[Any]:
    result = checks[-1].tightest
    more = [checks[-1].tightest_in_words(), *(finding.text for finding in result.findings), *result.assumptions()]
    patterns = [pattern_figure(result, gear, theme, with_hertz=True) for gear in (0, 1)]
    return [*patterns, banner(verdict.level, verdict.text, more), table_view(check_table(checks))]


@_check.draws(_elastic_outputs(_check))
def draw_check(check: ElasticCheck, theme: Theme) -> list[Any]:
    return _checks_shown([check], check.verdict, theme)


@_refinement.draws([*_elastic_outputs(_refinement), Output("refined-crowning", "data")])
def draw_refinement(optimum: Optimum, theme: Theme) -> list[Any]:
    crowning = [getattr(optimum.design.crowning, name) for name in CROWNING]
    return [*_checks_shown(optimum.checks, optimum.verdict, theme), crowning]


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


@_curve.draws([Output("trade-off-curve", "figure")], Input(ANALYZED, "data"))
def draw_curve(curve: tuple[RatedCrowning, ...], theme: Theme, link: str | None) -> list[Any]:
    return [trade_off_figure(curve, hertz_of(result_or_none(link, BEVEL)), theme)]


@_methods.draws([Output("method-table", "children")])
def draw_methods(runs: tuple[MethodRun, ...], _theme: Theme) -> list[Any]:
    note = (
        "All start from the design's crowning. The heuristic always centers the pattern, and keeps to its own bounds."
    )
    return [[table_view(methods_table(runs)), html.P(note, className="note")]]


def _edits(function: str, *dependencies: Any) -> None:
    outputs = Output(EDIT, "data", allow_duplicate=True), Output("crowning-history", "data", allow_duplicate=True)
    in_browser(
        f"crowning.{function}", *outputs, *dependencies, State("crowning-history", "data"), prevent_initial_call=True
    )


_edits("apply", Input("apply-crowning", "n_clicks"), Input("found-crowning", "data"), State(ENTRIES, "data"))
_edits("apply", Input("apply-refined", "n_clicks"), Input("refined-crowning", "data"), State(ENTRIES, "data"))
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
    Output("apply-refined", "disabled"),
    Output("undo-crowning", "disabled"),
    *(Input(job.id("job"), "data-state") for job in (_search, _refinement)),
    Input(FRESHNESS, "data"),
    Input(ENTRIES, "data"),
    Input("crowning-history", "data"),
)
