"""Published figures beside ours, and what the results rest on."""

from functools import cache

from dash import dcc, html

from dashapp.panels.widgets import Node, card, register_page, with_subscripts
from engine.datafiles import data_table
from engine.designs.entries import to_entries, to_link
from engine.designs.published import Comparison, compare_published
from engine.findings import significant_digits

register_page(__name__, "/validation", "Validation", order=99)

_HEADINGS = ("Case", "Figure", "Published", "Flankwise", "Difference", "Standing", "Note")


def layout(**_query: str) -> Node:
    return _content()


@cache
def _content() -> Node:
    comparisons = compare_published()
    heads = [html.Th(text, className="value" * (2 <= index <= 4)) for index, text in enumerate(_HEADINGS)]
    table = html.Table(
        [html.Thead(html.Tr(heads)), html.Tbody([_row(item) for item in comparisons])],
        className="table table-sm figures",
        id="published",
    )
    sources = "; ".join(dict.fromkeys(item.source for item in comparisons))
    limits = [html.Li([html.B(item["title"]), ". ", item["text"]]) for item in data_table("limits")["limit"]]
    return html.Div(
        [
            card("What the results rest on", html.Ul(limits, className="limits"), wide=True),
            card(
                "Published figures beside ours",
                html.P(
                    f"From {sources}. Ours are computed by the running engine; a case's name opens it.",
                    className="note",
                ),
                table,
                wide=True,
            ),
        ],
        className="tiles reading",
    )


def _row(item: Comparison) -> Node:
    digits = 1 if abs(item.published) > 500 else max(3, significant_digits(abs(item.computed)) + 1)
    return html.Tr(
        [
            html.Td(dcc.Link(item.case, href=f"/#{to_link(to_entries(item.design))}")),
            html.Td(with_subscripts(", ".join(filter(None, (item.label, item.unit))))),
            html.Td(f"{item.bound} {item.published:g}", className="value"),
            html.Td(f"{item.computed:.{item.digits or digits}f}", className="value"),
            html.Td("" if item.bound else f"{item.percent_difference:+z.2f} %", className="value"),
            html.Td(html.Span(item.standing, className="standing" + " missed" * (not item.agrees))),
            html.Td(item.note, className="remark"),
        ]
    )
