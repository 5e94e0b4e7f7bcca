"""The share of good pairs, and the widest tolerances for a wanted share."""

from typing import Any

from dash import Input, Output, html

from dashapp.kinds.tolerances.figures.elastic import torque_shares_figure
from dashapp.kinds.tolerances.figures.yields import angle_figure, histogram_figure
from dashapp.kinds.tolerances.workspace import TOLERANCES
from dashapp.panels.page import View, draws, results_grid
from dashapp.panels.widgets import card, graph_card, register_page, table_cards, toggle, validation_link
from engine.novikov import TolerancesResult
from engine.novikov.tolerances.scatter import LAWS

register_page(__name__, "/tolerances/yield", "Yield", order=22, kind="tolerances")

layout = results_grid(
    graph_card(
        "yield-histogram",
        "Error sum against the zone",
        tools=[toggle("yield-law", {law: law.capitalize() for law in LAWS})],
        note=validation_link("The scatter is assumed. A pair is good if both its extremes lie in the zone."),
    ),
    graph_card(
        "yield-angle", "Where the patch lies on the arc", note="The zone ends where the patch meets an arc's end."
    ),
    graph_card(
        "yield-elastic",
        "Elastic check: what edges and the middle carry",
        wide=True,
        note=validation_link("Flanks as cut. The middle is assumed: the arcs' common tangent where they start."),
    ),
    html.Div(id="yield-tables", className="tiles wide"),
)


@draws(TOLERANCES, [Output("yield-histogram", "figure")], Input("yield-law", "value"))
def draw_histogram(view: View[TolerancesResult], law: str) -> list[Any]:
    return [histogram_figure(view.result, law, view.theme, view.baseline)]


@draws(
    TOLERANCES, [Output("yield-angle", "figure"), Output("yield-elastic", "figure"), Output("yield-tables", "children")]
)
def draw(view: View[TolerancesResult]) -> list[Any]:
    tables = view.result.named_tables
    cards = table_cards(*map(tables.get, ("yields", "elastic", "allocation")), wide=True)
    no_zone = card("Yield", html.P("A yield needs a zone, and there is none: see the message above."), wide=True)
    figures = (build(view.result, view.theme, view.baseline) for build in (angle_figure, torque_shares_figure))
    return [*figures, cards if view.result.zone else no_zone]
