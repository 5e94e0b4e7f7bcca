"""Published figures beside ours, the misprints that we correct, and what the results rest on."""

from collections import Counter
from typing import Any

from dash import Output, dcc, html

from dashapp.figures.theme import Theme
from dashapp.jobs.catalog import VALIDATION
from dashapp.kinds import WORKSPACES
from dashapp.panels.address import home_of
from dashapp.panels.job import JobPanel
from dashapp.panels.widgets import Node, attributes, card, register_page, with_subscripts
from engine.designs.entries import to_entries, to_link
from engine.designs.published import MISSED, STANDINGS, Comparison
from engine.results.digits import significant_digits

register_page(__name__, "/validation", "Validation", order=99)

_HEADINGS = ("Case", "Figure", "Published", "Flankwise", "Difference", "Allowed", "Standing", "Note")
_PAPERS = [own.kind.validation | {"kind": kind} for kind, own in WORKSPACES.items()]
_NO_FIGURES = "The paper prints no numbers. Our results are tested against geometry alone."
_ABOUT = (
    "The published figures of our sources, beside what the running engine computes from the case files that the "
    "tests read. Those that we do not reproduce come first under each source. A case's name opens it."
)
_job = JobPanel(VALIDATION)


def _badge(standing: str) -> Node:
    return html.Span(standing, className="standing" + " missed" * standing.startswith("not "))


def _misprints(paper: dict[str, Any]) -> Node:
    head = html.Thead(html.Tr([html.Th(text) for text in ("Misprint in", "As printed", "We use")]))
    rows = [html.Tr([html.Td(with_subscripts(text)) for text in row]) for row in paper["misprints"]]
    return html.Table([head, html.Tbody(rows)], className="table table-sm figures misprints")


def _claims(paper: dict[str, Any]) -> list[Node]:
    head = html.Thead(html.Tr([html.Th(text) for text in ("The paper's claim", "By our results", "Why")]))
    rows = [
        html.Tr([html.Td(claim["text"]), html.Td(_badge(claim["standing"])), html.Td(claim["why"])])
        for claim in paper["claim"]
    ]
    return [html.Table([head, html.Tbody(rows)], className="table table-sm figures mb-3")] if rows else []


def _jump(paper: dict[str, Any]) -> Node:
    # Not a link to an anchor: the address's hash holds the design.
    target = attributes(data_jump=f"about-{paper['kind']}")
    return html.Button(paper["subject"], className="btn btn-sm btn-outline-secondary", **target)


def _section(paper: dict[str, Any]) -> Node:
    limits = paper["limit"]
    return html.Div(
        card(
            f"{paper['subject']}: {paper['source']}",
            *_claims(paper),
            html.Div(id=f"published-{paper['kind']}"),
            html.H3("What the results rest on"),
            html.Ul([html.Li([html.B(each["title"]), ". ", each["text"]]) for each in limits], className="limits"),
            html.H3("Misprints that we correct"),
            _misprints(paper),
        ),
        id=f"about-{paper['kind']}",
    )


layout = html.Div(
    [
        card(
            "How far the numbers can be trusted",
            html.P(_ABOUT),
            html.Div([_jump(paper) for paper in _PAPERS], className="d-flex flex-wrap gap-2 mb-3"),
            _job.around(html.Div(id="standings", className="standings")),
        ),
        *map(_section, _PAPERS),
    ],
    id="published",
    className="stack reading",
)


@_job.draws([Output("standings", "children"), *(Output(f"published-{paper['kind']}", "children") for paper in _PAPERS)])
def draw(comparisons: list[Comparison], _theme: Theme) -> list[Any]:
    counts = Counter(item.standing for item in comparisons)
    tiles = [
        html.Div([html.B(counts[name]), " ", _badge(name), html.P(meaning, className="note")], className="tile")
        for name, meaning in STANDINGS.items()
    ]
    by_paper = ([item for item in comparisons if item.design.kind == paper["kind"]] for paper in _PAPERS)
    return [tiles, *(_table(own) if own else html.P(_NO_FIGURES) for own in by_paper)]


def _table(items: list[Comparison]) -> Node:
    heads = [html.Th(text, className="value" * (2 <= index <= 5)) for index, text in enumerate(_HEADINGS)]
    rows = [_row(item) for item in sorted(items, key=lambda item: item.standing != MISSED)]
    return html.Table([html.Thead(html.Tr(heads)), html.Tbody(rows)], className="table table-sm figures")


def _row(item: Comparison) -> Node:
    digits = 1 if abs(item.published) > 500 else max(3, significant_digits(abs(item.computed)) + 1)
    allowed = 100 * item.tolerance / abs(item.published)
    pages = WORKSPACES[item.design.kind].topic_pages
    link = f"{pages.get(item.topic) or home_of(item.design.kind)}#{to_link(to_entries(item.design))}"
    return html.Tr(
        [
            html.Td(dcc.Link(item.case, href=link, title=item.source)),
            html.Td(with_subscripts(", ".join(filter(None, (item.label, item.unit))))),
            html.Td(f"{item.bound} {item.published:g}", className="value"),
            html.Td(f"{item.computed:.{item.digits or digits}f}", className="value"),
            html.Td("" if item.bound else f"{item.percent_difference:+z.2f} %", className="value"),
            html.Td("" if item.bound else f"± {allowed:.2g} %", className="value faint"),
            html.Td(_badge(item.standing)),
            html.Td(with_subscripts(item.note), className="remark"),
        ],
        className="missed" * (item.standing == MISSED),
    )
