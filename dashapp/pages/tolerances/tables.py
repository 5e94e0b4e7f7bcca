"""The tolerances of every grade, for the drawing."""

from typing import Any

from dash import ALL, Input, Output, State, ctx, dcc, html

from dashapp.export import export
from dashapp.files.workbooks import SHEET_SUFFIXES
from dashapp.jobs.catalog import REPORTS
from dashapp.kinds.tolerances.workspace import TOLERANCES
from dashapp.panels.grid import column, grid
from dashapp.panels.job import file_button
from dashapp.panels.page import View, draws, results_grid
from dashapp.panels.status import ANALYZED
from dashapp.panels.toolbar import sent_file
from dashapp.panels.widgets import (
    card,
    download_button,
    on_server,
    register_page,
    table_cards,
    validation_link,
    with_subscripts,
)
from dashapp.results import design_of
from engine.novikov import TolerancesResult
from engine.novikov.tolerances.design import GRADES
from engine.novikov.tolerances.drawing import DrawingRow, drawing_rows, inspection_rule, shown_limit
from engine.novikov.tolerances.grades import NO_LIMIT, PUBLISHED
from engine.novikov.tolerances.indicators import NORMS
from engine.results.digits import format_value

register_page(__name__, "/tolerances/tables", "Tolerance tables", order=20, kind="tolerances")

_BUTTONS = [download_button({"table-as": suffix[1:]}, suffix[1:].upper()) for suffix in SHEET_SUFFIXES]
layout = results_grid(
    card(
        "Tolerances of all grades, µm",
        html.P(id="tolerance-source", className="note mb-1"),
        grid("tolerance-grid", enableCellSpan=True, enableCellTextSelection=False),
        tools=[
            *_BUTTONS,
            download_button({"table-as": "all"}, "All tables"),
            file_button(REPORTS["tolerances"], "PDF report"),
        ],
        wide=True,
    ),
    html.Div(id="tolerance-tables", className="tiles wide"),
    dcc.Download(id="tolerance-file"),
)


@draws(
    TOLERANCES,
    [
        Output("tolerance-grid", "columnDefs"),
        Output("tolerance-grid", "rowData"),
        Output("tolerance-source", "children"),
        Output("tolerance-tables", "children"),
    ],
)
def draw(view: View[TolerancesResult]) -> list[Any]:
    result, table = view.result, view.result.table
    columns = [
        column("norm", "Norm", 110, spanRows=True, wrapText=True, cellClass="norm"),
        column("name", "Indicator", 270),
        column("symbol", "Symbol", 70, cellRenderer="Symbol"),
        column("member", "Of the", 65),
        *(column(f"g{grade}", f"Grade {grade}", 75, headerClass="ag-right-aligned-header") for grade in GRADES),
        column("source", "Source", 105, cellClass="ps-3", headerClass="ps-3"),
    ]
    rules = [
        html.Tr([html.Th(name, scope="row"), html.Td(with_subscripts(inspection_rule(table, norm, result.grade)))])
        for norm, name in NORMS.items()
    ]
    to_measure = card(
        f"What to measure for grade {result.grade}", html.Table(html.Tbody(rules), className="table table-sm figures")
    )
    tables = result.named_tables
    source = f"{table.standing.capitalize()}: {'' if table.standing == PUBLISHED else 'from '}{table.source}."
    return [
        [each | {"sortable": False} for each in columns],
        [_row(row, result.grade) for row in drawing_rows(table)],
        validation_link(source),
        [to_measure, *table_cards(tables.get("balance")), *table_cards(tables["fields"], tables["pair"], wide=True)],
    ]


def _row(row: DrawingRow, own_grade: int) -> dict[str, str]:
    cells = {"norm": row.norm, "name": row.name, "symbol": row.symbol, "member": row.member}
    cells["source"] = row.sources[0].partition(",")[0]
    for grade, value, source in zip(GRADES, row.values, row.sources, strict=True):
        cells[f"g{grade}"] = NO_LIMIT if value is None else format_value(shown_limit(value), 2 * (source != PUBLISHED))
        cells[f"g{grade}_tip"] = source
        look = "faint" if value is None else "" if source == PUBLISHED else "extrapolated"
        cells[f"g{grade}_class"] = f"number {look}" + " chosen" * (grade == own_grade)
    return cells


@on_server(
    Output("tolerance-file", "data"),
    Input({"table-as": ALL}, "n_clicks"),
    State(ANALYZED, "data"),
    prevent_initial_call=True,
)
def download(_clicks: list[int], link: str) -> Any:
    design, choice = design_of(link), ctx.triggered_id["table-as"]
    if choice == "all":
        return sent_file(export(design, ".xlsx"), design.name, ".xlsx")
    return sent_file(export(design, f".{choice}", "tolerances"), f"Tolerances {design.name}", f".{choice}")
