"""What the product does, and the ways into it."""

from dash import Input, Output, dcc, html

from dashapp.figures.theme import Figure, bare, theme_named
from dashapp.kinds import WORKSPACES
from dashapp.panels.status import THEME
from dashapp.panels.widgets import Node, graph, icon, on_server, register_page
from dashapp.results import result_of, result_or_none
from dashapp.showcases import Showcase, WayIn

register_page(__name__, "/", "Home")

_HOMES = [workspace.home for workspace in WORKSPACES.values()]
_LIVE_KIND, _LIVE = next((own, own.home.live_plot) for own in WORKSPACES.values() if own.home.live_plot)


def _way_in(way: WayIn) -> Node:
    words = html.Div([html.B(way.who), html.Div(way.words)])
    return dcc.Link([icon(way.icon), words], href=way.path, className="tile way-in")


def _card(item: Showcase) -> Node:
    pictures = [
        html.Img(src=f"/assets/pictures/{item.key}-{theme}.webp", alt="", className=theme)
        for theme in ("light", "dark")
    ]
    return dcc.Link(
        [*pictures, html.H2(item.title), html.P(item.words)], href=f"{item.path}#{item.link}", className="tile showcase"
    )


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
                html.Div([_way_in(home.way_in) for home in _HOMES if home.way_in], className="tiles"),
                html.P(_TRUST, className="note"),
            ],
            className="pitch",
        ),
        html.Div(
            [graph("home-pattern", "hero"), html.P([_LIVE.caption, " ", html.Span(id="home-model")], className="note")],
            className="tile live",
        ),
        *(_card(showcase) for home in _HOMES for showcase in home.showcases),
    ],
    className="home",
)


@on_server(Output("home-pattern", "figure"), Output("home-model", "children"), Input(THEME, "data"))
def draw(theme: str | None) -> tuple[Figure, str]:
    """The first plot waits for no job."""
    own = _LIVE_KIND
    result = result_or_none(own.example_link, own) or result_of(own.quick_example_link, own)
    return bare(_LIVE.draw(result, theme_named(theme))), own.own_caveat_of(result)
