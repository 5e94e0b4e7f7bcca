"""What the product does, and the ways into it."""

from dash import Input, Output, dcc, html

from dashapp.figures.flank import pattern_figure
from dashapp.figures.theme import Figure, bare, theme_named
from dashapp.panels.status import THEME
from dashapp.panels.widgets import Node, graph, icon, on_server, register_page
from dashapp.results import result_of
from dashapp.workspaces.showcases import SHOWCASES, Showcase

register_page(__name__, "/", "Home")

_FIRST = SHOWCASES[0]
_LIVE = "Computed just now: the loaded pattern on the pinion of a 15:30 pair, with its margins in mm."


def _way_in(who: str, words: str, path: str, symbol: str) -> Node:
    return dcc.Link([icon(symbol), html.Div([html.B(who), html.Div(words)])], href=path, className="tile way-in")


def _card(item: Showcase) -> Node:
    pictures = [
        html.Img(src=f"/assets/pictures/{item.key}-{theme}.webp", alt="", className=theme)
        for theme in ("light", "dark")
    ]
    return dcc.Link(
        [*pictures, html.H2(item.title), html.P(item.words)], href=f"{item.path}#{item.link}", className="tile showcase"
    )


_WAYS = [
    _way_in("For the engineer", "Type in a bevel pair from its drawing.", "/bevel/geometry", "rulers"),
    _way_in("For the manager", "Novikov or involute? The answer on one sheet.", "/novikov/compare", "clipboard-check"),
]
_TRUST: list[Node] = [
    "Every published figure stands beside ours on the ",
    dcc.Link("Validation page", href="/validation"),
    ", with those we miss.",
]
layout = html.Div(
    [
        html.Div(
            [
                html.H1("Design how gear teeth touch, before you cut steel."),
                html.Div(_WAYS, className="tiles"),
                html.P(_TRUST, className="note"),
            ],
            className="pitch",
        ),
        html.Div([graph("home-pattern", "hero"), html.P(_LIVE, className="note")], className="tile live"),
        *map(_card, SHOWCASES),
    ],
    className="home",
)


@on_server(Output("home-pattern", "figure"), Input(THEME, "data"))
def draw(theme: str | None) -> Figure:
    return bare(pattern_figure(result_of(_FIRST.link), 0, theme_named(theme)))
