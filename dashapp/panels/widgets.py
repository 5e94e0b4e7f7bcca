"""Small pieces that every page uses."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import dash
import dash_bootstrap_components as dbc
from dash import ClientsideFunction, callback, clientside_callback, dcc, html

from engine.results.tables import Table

# Dash's components and their children have no useful static type.
Node = Any

_ICONS = {
    "good": "check-circle-fill",
    "caution": "exclamation-circle-fill",
    "danger": "exclamation-triangle-fill",
    "neutral": "info-circle-fill",
}
_GRAPH_CONFIG: Any = {
    "showSendToCloud": False,
    "displaylogo": False,
    "modeBarButtonsToRemove": ["select2d", "lasso2d", "autoScale2d", "zoomIn2d", "zoomOut2d"],
}
_BLANK = {
    "layout": {
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "xaxis": {"visible": False},
        "yaxis": {"visible": False},
    }
}


def register_page(module: str, path: str, name: str, **options: Any) -> None:
    """`order` puts a page in the navigation, and `kind` gives it the side panel of that kind of gear.
    With `plain`, it shows only the few inputs for non-specialists, and no headline figures.

    Dash only runs the page files in which it finds this function's name.
    """
    register: Any = dash.register_page
    register(module, path=path, name=name, title=f"{name} · Flankwise", **options)


def on_server(*dependencies: Any, **options: Any) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """Dash's `callback`, with a type."""
    return callback(*dependencies, **options)


def in_browser(name: str, *dependencies: Any, **options: Any) -> None:
    """A callback that runs `namespace.function` from the scripts in `assets/10-app/`."""
    register: Any = clientside_callback
    register(ClientsideFunction(*name.split(".")), *dependencies, **options)


def attributes(**values: str) -> dict[str, Any]:
    """HTML attributes such as `aria-label`, from keywords such as `aria_label`."""
    return {name.replace("_", "-"): value for name, value in values.items()}


def icon(name: str) -> Node:
    return html.I(className=f"bi bi-{name}", **attributes(aria_hidden="true"))


def only_for(kind: str, part: str, children: Node) -> Node:
    """A part of the frame that shows while a design of this kind is open."""
    return html.Div(children, id={"only": kind, "part": part}, hidden=True)


def symbol(text: str) -> Node:
    """A symbol such as `m_e`, with its subscript."""
    letter, _, subscript = text.partition("_")
    return html.Span([letter, html.Sub(subscript)], className="symbol")


def with_subscripts(text: str) -> list[Node]:
    """Prose with symbols such as `t_H` in it."""
    return [html.Sub(part) if index % 2 else part for index, part in enumerate(re.split(r"_(\w+)", text))]


def card(title: str, *body: Node, tools: Node = None, wide: bool = False) -> Node:
    head = html.Div([html.H2(title), html.Div(tools, className="tools")], className="tile-head")
    return html.Section([head, *body], className="tile wide" if wide else "tile")


def banner(level: str, text: Node, more: Iterable[str] = ()) -> Node:
    items = [html.Li(sentence) for sentence in more]
    rest = html.Details([html.Summary(f"{len(items)} more"), html.Ul(items)]) if items else None
    return html.Div([icon(_ICONS[level]), html.Div([html.Span(text), rest])], className=f"banner {level}")


def table_cards(*tables: Table | None, wide: bool = False) -> list[Node]:
    return [card(table.title, table_view(table), wide=wide) for table in tables if table]


def download_button(button_id: Any, text: str) -> Node:
    return html.Button([icon("download"), f" {text}"], id=button_id, className="btn btn-sm btn-quiet sends-file")


def graph(graph_id: str, size: str) -> Node:
    """Every graph is built here, so that none offers to send its data elsewhere."""
    return html.Div(
        dcc.Graph(id=graph_id, figure=_BLANK, config=_GRAPH_CONFIG, responsive=True), className=f"plot {size}"
    )


def graph_card(
    graph_id: str,
    title: str,
    *,
    size: str = "medium",
    tools: Sequence[Node] = (),
    note: Node = None,
    wide: bool = False,
    frame: Callable[..., Node] | None = None,
) -> Node:
    """A graph under a title, with a button that downloads its data as CSV."""
    download = html.Button(
        [icon("download"), " CSV"],
        className="btn btn-sm btn-quiet",
        **attributes(data_csv=graph_id, aria_label=f"Download as CSV: {title}"),
    )
    body = [graph(graph_id, size), html.P(note, className="note") if note else None]
    return card(title, *([frame(*body)] if frame else body), tools=[*tools, download], wide=wide)


def toggle(toggle_id: str, options: dict[str, str]) -> Node:
    """A row of buttons of which one is on. The choice lasts while the tab is open."""
    return dbc.RadioItems(
        id=toggle_id,
        options=[{"label": text, "value": value} for value, text in options.items()],
        value=next(iter(options)),
        className="toggle btn-group",
        inputClassName="btn-check",
        labelClassName="btn btn-sm btn-quiet",
        labelCheckedClassName="active",
        persistence=True,
        persistence_type="session",
    )


def table_view(table: Table) -> Node:
    columns = table.width
    head = html.Thead(html.Tr([html.Td(colSpan=3), *(html.Th(name, className="value") for name in table.columns)]))
    rows = [
        html.Tr(
            [
                html.Th(row.label, scope="row"),
                html.Td(symbol(row.symbol) if row.symbol else None),
                html.Td(row.unit, className="unit"),
                *(
                    html.Td(
                        cell,
                        colSpan=columns // len(row.values),
                        className=_cell_class(value, len(row.values) < columns),
                    )
                    for cell, value in zip(row.cells(), row.values, strict=True)
                ),
            ]
        )
        for row in table.rows
    ]
    return html.Table([head if columns > 1 else None, html.Tbody(rows)], className="table table-sm figures")


def _cell_class(value: object, shared: bool) -> str:
    return "value" + " shared" * shared + " prose" * isinstance(value, str)


def validation_link(text: str) -> Node:
    """Words that say what a figure rests on."""
    return dcc.Link(text, href="/validation", className="caveat")
