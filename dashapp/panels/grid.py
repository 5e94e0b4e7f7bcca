"""Tables that are long enough to sort, filter and scroll."""

from typing import Any

import dash_ag_grid as dag
from dash import Input, Output, State, html

from dashapp.panels.widgets import Node, in_browser

Column = dict[str, Any]


def grid(grid_id: str, size: str = "", columns: list[Column] | None = None, **options: Any) -> Node:
    """Cells are text, never markup. Without a `size`, it is as tall as its rows.

    With its `columns` given here, each row needs an `id`, by which it stays chosen when the rows are sent again.
    """
    settings = {
        "rowHeight": 26,
        "headerHeight": 30,
        "animateRows": False,
        "enableCellTextSelection": True,
        "ensureDomOrder": True,
        "tooltipShowDelay": 300,
        "domLayout": "normal" if size else "autoHeight",
    }
    table = dag.AgGrid(
        id=grid_id,
        rowData=[],
        columnDefs=columns,
        getRowId="params.data.id" if columns else None,
        defaultColDef={"cellDataType": False, "suppressMovable": True},
        dashGridOptions=settings | options,
        style={"height": "100%" if size else None},
    )
    return html.Div(table, className=f"grid {size}")


def column(field: str, title: str, least_width: int, **more: Any) -> Column:
    """Its cells take their class from the row's `<field>_class`, and their tooltip from `<field>_tip`."""
    looks = {"cellClass": {"function": f"params.data.{field}_class"}, "tooltipField": f"{field}_tip"}
    return {"field": field, "headerName": title, "minWidth": least_width, "flex": least_width} | looks | more


def keep_chosen(grid_id: str) -> None:
    """The grid itself goes on naming a chosen row after that row has left it, or has changed."""
    rows, chosen = Input(grid_id, "rowData"), State(grid_id, "selectedRows")
    in_browser("library.keep", Output(grid_id, "selectedRows"), rows, chosen, prevent_initial_call=True)
