"""Pass or fail for measured gears. The browser holds the sheet, and hands it to the jobs through the cache."""

import base64
import binascii
from typing import Any

from dash import ALL, Input, Output, State, ctx, dcc, html, no_update
from dash.exceptions import PreventUpdate

from dashapp.cache.results import Results
from dashapp.cache.store import StoreError
from dashapp.export import export
from dashapp.figures.theme import Theme
from dashapp.files.names import file_name
from dashapp.files.spreadsheets import csv_bytes
from dashapp.jobs.outcome import Outcome
from dashapp.kinds.tolerances.figures.inspection import shares_figure
from dashapp.kinds.tolerances.jobs import INSPECTION, VERDICT_FILES, RefusedSheet, ShownInspection
from dashapp.pages.tolerances._verdicts import grids, refusal_view, verdict_view
from dashapp.panels.grid import grid
from dashapp.panels.job import JobPanel, file_button
from dashapp.panels.page import results_grid
from dashapp.panels.status import ANALYZED
from dashapp.panels.toolbar import sent_file
from dashapp.panels.widgets import card, download_button, graph_card, icon, in_browser, on_server, register_page
from dashapp.results import design_of
from dashapp.settings import read_settings
from engine import DesignError
from engine.novikov.inspection.template import example_sheet
from engine.results.sheets import Sheet
from engine.uploads import check_size
from engine.uploads.grid import MAX_BYTES, MAX_ROWS

register_page(__name__, "/tolerances/inspection", "Inspection", order=23, kind="tolerances")

_SHEET = [Input("sheet-options", "data")]
_judging = JobPanel(INSPECTION, options=_SHEET)
_LIMITS = f"CSV, XLSX, XLS or ODS, up to {MAX_BYTES // 1024**2} MB and {MAX_ROWS:,} rows"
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
_RESULTS = [file_button(job, f"Download {suffix.upper()}", options=_SHEET) for suffix, job in VERDICT_FILES.items()]
_STATUS = _judging.around(
    html.Div(id="sheet-status"),
    html.Div(download_button("download-problems", "These problems, as CSV"), id="sheet-problems", hidden=True),
)
layout = html.Div(
    [
        results_grid(card("Measurements", _DROP, html.Div(id="sheet-refusal"), _STATUS, tools=_TEMPLATES, wide=True)),
        html.Div(
            results_grid(
                card("Verdicts", grid("verdict-grid", "rows"), tools=_RESULTS, wide=True),
                card("Values in µm, and the share of each tolerance used", grid("share-grid", "rows"), wide=True),
                graph_card("share-figure", "Which tolerances are used up", wide=True),
            ),
            id="sheet-results",
            hidden=True,
        ),
        *map(dcc.Store, ("sheet", "sheet-name", "sheet-options")),
        dcc.Store(id="largest-sheet", data=MAX_BYTES),
        dcc.Download(id="sheet-download"),
        dcc.Download(id="problems-download"),
    ],
    className="inspection own-verdict",
)

in_browser(
    "sheet.take",
    Output("sheet", "data"),
    Output("sheet-upload", "contents"),
    Input("sheet-upload", "contents"),
    State("sheet-upload", "filename"),
    State("largest-sheet", "data"),
)


@on_server(
    Output("sheet-name", "data"),
    Output("sheet-options", "data"),
    Output("sheet-refusal", "children"),
    Input("sheet", "data"),
    # Run again sends the sheet again, since the cache may have lost it.
    Input(_judging.id("run"), "n_clicks"),
)
def keep(sheet: dict[str, Any] | None, _clicks: int | None) -> list[Any]:
    """Gives the sheet's name, and the options that name it to its jobs."""
    name = sheet["name"] if sheet else ""
    try:
        check_size(sheet["size"] if sheet else 0)
        content = base64.b64decode(sheet["base64"]) if sheet else example_sheet()
        digest = Results(read_settings()).keep_upload(content)
    except binascii.Error:
        return [None, None, refusal_view(name, ["The file did not arrive whole. Try again."])]
    except (DesignError, StoreError) as error:
        return [None, None, refusal_view(name, [str(error)])]
    return [name, f"{digest} {_stem(name)}", None]


@_judging.draws(
    [
        Output("sheet-status", "children"),
        Output("sheet-results", "hidden"),
        Output("sheet-problems", "hidden"),
        *(Output(name, part) for name in ("verdict-grid", "share-grid") for part in ("columnDefs", "rowData")),
        Output("share-figure", "figure"),
    ],
    Input("sheet-name", "data"),
    *_SHEET,
)
def draw(shown: ShownInspection | RefusedSheet, theme: Theme, name: str | None, options: str | None) -> list[Any]:
    # After a job that was cut off, the last outcome is still that of the sheet before.
    if name is None or (options or "").split()[:1] != [shown.digest]:
        raise PreventUpdate
    if isinstance(shown, RefusedSheet):
        return [refusal_view(name, shown.problems), True, len(shown.problems) == 1, *[no_update] * 5]
    return [verdict_view(name, shown), False, True, *grids(shown), shares_figure(shown.indicators, theme)]


@on_server(
    Output("sheet-download", "data"),
    Input({"sheet-file": ALL}, "n_clicks"),
    State(ANALYZED, "data"),
    prevent_initial_call=True,
)
def download_template(_clicks: list[int], link: str) -> Any:
    suffix = "." + ctx.triggered_id["sheet-file"].partition(".")[2]
    return sent_file(export(design_of(link), suffix, "template"), "inspection template", suffix)


@on_server(
    Output("problems-download", "data"),
    Input("download-problems", "n_clicks"),
    State(_judging.outcome, "data"),
    State("sheet-name", "data"),
    prevent_initial_call=True,
)
def download_problems(_clicks: int, outcome: Outcome | None, name: str | None) -> Any:
    if name is None or not isinstance(refused := _judging.result(outcome), RefusedSheet):
        return no_update
    problems = Sheet("Problems", ("Problem",), [(problem,) for problem in refused.problems])
    return sent_file(csv_bytes(problems), f"Problems {_stem(name)}", ".csv")


def _stem(name: str) -> str:
    return file_name(name.rsplit(".", 1)[0] or "example", "")
