"""The forging preform against the finished tooth."""

from typing import Any

from dash import Input, Output, dcc, html

from dashapp.figures.theme import message_figure, theme_named
from dashapp.jobs.catalog import PART_REPORTS
from dashapp.kinds.bevel.figures.allowance import preform_figure, section_figure
from dashapp.pages.bevel._shared import forging_of, pair_of
from dashapp.panels.job import file_button
from dashapp.panels.page import link_of_kind
from dashapp.panels.status import DRAWN, THEME, in_effect_text
from dashapp.panels.widgets import (
    banner,
    graph_card,
    in_browser,
    on_server,
    register_page,
    table_cards,
    toggle,
    validation_link,
)
from engine import DesignError
from engine.bevel.forging.preform import PLACES
from engine.bevel.forging.result import MODEL_NOTE, GearForging
from engine.inputs.fields import GEARS

register_page(__name__, "/bevel/allowance", "Allowance", order=8, kind="bevel")

_BAR = [
    toggle("allowance-gear", {gear: gear.capitalize() for gear in GEARS}),
    file_button(PART_REPORTS["forging-report"], "PDF report"),
    html.Span(validation_link(f"{MODEL_NOTE} The least surplus is assumed."), className="note"),
]
_SECTIONS = [
    graph_card(f"allowance-{place}", f"{place.capitalize()} section", note="Solid: finished. Dotted: preform.")
    for place in PLACES
]
_RESULTS = [
    html.Div(_SECTIONS, className="tiles thirds wide"),
    graph_card("allowance-3d", "The preform", size="tall", note="Preforms and dies download on the Export page."),
    html.Div(id="allowance-parameters", className="fills"),
    html.Div(id="allowance-tables", className="tiles wide"),
]
layout = html.Div(
    [
        html.Div(id="allowance-verdict", role="status"),
        html.Div(_BAR, className="tools mb-2"),
        html.Div(_RESULTS, className="tiles"),
        dcc.Store(id="allowance-solid"),
        dcc.Store(id="allowance-in-effect"),
    ],
    className="needs-geometry own-verdict",
)
in_browser("camera.draw", Output("allowance-3d", "figure"), Input("allowance-solid", "data"))
in_browser("form.hint", Input("allowance-in-effect", "data"))


@on_server(Output("allowance-in-effect", "data"), Input(DRAWN, "data"))
def values_in_effect(link: str | None) -> dict[str, str]:
    try:
        return {
            key: in_effect_text(value)
            for key, value in forging_of(link_of_kind(link, "bevel")).automatic_values().items()
        }
    except DesignError:
        return {}


@on_server(
    Output("allowance-verdict", "children"),
    *(Output(f"allowance-{place}", "figure") for place in PLACES),
    Output("allowance-solid", "data"),
    Output("allowance-parameters", "children"),
    Output("allowance-tables", "children"),
    Input(DRAWN, "data"),
    Input(THEME, "data"),
    Input("allowance-gear", "value"),
)
def draw(link: str | None, theme_name: str | None, name: str) -> list[Any]:
    link, theme = link_of_kind(link, "bevel"), theme_named(theme_name)
    index, forging = GEARS.index(name), None
    try:
        forging = forging_of(link)
        first, *more = forging.findings
        verdict, both = banner(first.level, first.text, (finding.text for finding in more)), forging.tables()[0]
    except DesignError as error:
        verdict, both = banner("danger", str(error)), None
    try:
        # One gear may have a preform where the other has none.
        gear = forging.gears[index] if forging else GearForging.of(pair_of(link).design, pair_of(link).geometry, index)
    except DesignError:
        return [verdict, *[message_figure(theme, "There is no preform.")] * 4, None, None]
    try:
        solid = preform_figure(gear, theme)
    except DesignError as error:
        solid = message_figure(theme, error.problems[0].text)
    return [
        verdict,
        *(section_figure(gear, place, theme) for place in PLACES),
        solid,
        table_cards(both),
        table_cards(gear.table(), wide=True),
    ]
