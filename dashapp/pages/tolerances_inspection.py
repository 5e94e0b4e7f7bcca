"""Pass or fail for measured gears. The sheet stays in the browser, which sends it with each request."""

from typing import Any

from dash import ALL, Input, Output, State, ctx, dcc, html, no_update

from dashapp.export import export
from dashapp.figures.inspection import shares_figure
from dashapp.figures.theme import theme_named
from dashapp.panels.grid import grid
from dashapp.panels.inspection import MOST_PAIRS, grids, refusal_view, verdict_view
from dashapp.panels.page import link_of_kind, results_grid
from dashapp.panels.status import ANALYZED, THEME
from dashapp.panels.toolbar import sent_file
from dashapp.panels.widgets import card, download_button, graph_card, icon, in_browser, on_server, register_page
from dashapp.results import design_of, inspection_of
from dashapp.spreadsheets import csv_bytes
from dashapp.workbooks import inspection_bytes
from engine import DesignError
from engine.sheets import Sheet
from engine.uploads.grid import MAX_BYTES, MAX_ROWS

register_page(__name__, "/tolerances/inspection", "Inspection", order=23, kind="tolerances")

_LIMITS = f"CSV or XLSX, up to {MAX_BYTES // 1024**2} MB and {MAX_ROWS:,} rows"
_DROP = dcc.Upload(
    [icon("upload"), " Drop a measurement sheet here, or click to choose one. ", html.Span(_LIMITS, className="unit")],
    id="sheet-upload",
    className="drop",
    className_active="drop active",
)
_TEMPLATES = [
    html.Span("Templates:", className="unit"),
    download_button({"sheet-file": "template.xlsx"}, "A row a gear, XLSX"),
    download_button({"sheet-file": "template.csv"}, "A row a value, CSV"),
]
_RESULTS = [download_button({"sheet-file": f"result.{suffix}"}, suffix.upper()) for suffix in ("csv", "xlsx")]
layout = html.Div(
    [
        results_grid(card("Measurements", _DROP, html.Div(id="sheet-status"), tools=_TEMPLATES, wide=True)),
        html.Div(download_button({"sheet-file": "problems.csv"}, "All problems"), id="sheet-problems", hidden=True),
        html.Div(
            results_grid(
                card("Verdicts", grid("verdict-grid", "rows"), tools=_RESULTS, wide=True),
                card("Values in µm, and the share of each tolerance used", grid("share-grid", "rows"), wide=True),
                graph_card("share-figure", "Which tolerances are used up", wide=True),
            ),
            id="sheet-results",
            hidden=True,
        ),
        html.P([html.Span(className="spinner-border spinner-border-sm"), " Working…"], id="sheet-busy", hidden=True),
        dcc.Store(id="sheet"),
        dcc.Store(id="largest-sheet", data=MAX_BYTES),
        dcc.Download(id="sheet-download"),
    ],
    className="inspection own-verdict",
)
_BUSY = [(Output("sheet-busy", "hidden"), False, True)]

in_browser(
    "sheet.take",
    Output("sheet", "data"),
    Output("sheet-upload", "contents"),
    Input("sheet-upload", "contents"),
    State("sheet-upload", "filename"),
    State("largest-sheet", "data"),
)


@on_server(
    Output("sheet-status", "children"),
    Output("sheet-results", "hidden"),
    Output("sheet-problems", "hidden"),
    *(Output(name, part) for name in ("verdict-grid", "share-grid") for part in ("columnDefs", "rowData")),
    Output("share-figure", "figure"),
    Input("sheet", "data"),
    Input(ANALYZED, "data"),
    Input(THEME, "data"),
    running=_BUSY,
)
def draw(sheet: dict[str, Any] | None, link: str | None, theme: str | None) -> list[Any]:
    name = sheet["name"] if sheet else ""
    try:
        inspection = inspection_of(link_of_kind(link, "tolerances"), sheet)
    except DesignError as error:
        return [refusal_view(name, error), True, len(error.problems) == 1, *[no_update] * 5]
    figure = shares_figure(inspection, theme_named(theme))
    return [verdict_view(name, inspection), False, True, *grids(inspection, MOST_PAIRS), figure]


@on_server(
    Output("sheet-download", "data"),
    Input({"sheet-file": ALL}, "n_clicks"),
    State("sheet", "data"),
    State(ANALYZED, "data"),
    running=_BUSY,
    prevent_initial_call=True,
)
def download(_clicks: list[int], sheet: dict[str, Any] | None, link: str) -> Any:
    what, suffix = ctx.triggered_id["sheet-file"].split(".")
    name, suffix = sheet["name"].rsplit(".", 1)[0] if sheet else "example", f".{suffix}"
    if what == "template":
        return sent_file(export(design_of(link), suffix, "template"), "inspection template", suffix)
    try:
        return sent_file(inspection_bytes(inspection_of(link, sheet), suffix), f"Verdicts {name}", suffix)
    except DesignError as error:
        problems = Sheet("Problems", ("Problem",), [(str(problem),) for problem in error.problems])
        return sent_file(csv_bytes(problems), f"Problems {name}", ".csv")
