"""t_H and t_F of both gearings over every pair of tooth numbers: computed, and by the formulas."""

from typing import Any

from dash import Input, Output, dcc, html

from dashapp.figures.theme import Figure, message_figure
from dashapp.kinds.novikov.figures.surfaces import (
    QUANTITIES,
    MapView,
    capacity_figures,
    factor_figure,
    ratio_figure,
    series_figure,
)
from dashapp.kinds.novikov.jobs import SURFACES
from dashapp.kinds.novikov.surfaces import surfaces_of
from dashapp.kinds.novikov.workspace import NOVIKOV, overstated
from dashapp.pages.novikov._maps import VIEWS, map_view, show_maps
from dashapp.pages.novikov._shared import delivered, depth_note
from dashapp.panels.job import JobPanel
from dashapp.panels.page import View, draws, results_grid
from dashapp.panels.widgets import Node, banner, graph_card, register_page, toggle, with_subscripts
from engine.novikov import CapacitySurfaces, NovikovResult
from engine.novikov.capacity.gear_sets import FORMULAS
from engine.novikov.capacity.surface_notes import fit_note, overstatement

register_page(__name__, "/novikov/surfaces", "Surfaces", order=12, kind="novikov")

_QUANTITIES = {"contact": "Contact t_H", "bending": "Bending t_F", "limiting": "Limiting", "form": "Form factor"}
_MODELS = {"elastic": "Computed", "paper": "Paper's", "run_in": "Run-in formula", "hertz": "Hertz, as cut"}
_SOURCES = {"elastic": "computed", "paper": "the paper's formula", "run_in": "formula, fully run in", "hertz": "as cut"}
_GRAPHS = {
    "surface-novikov": "Novikov",
    "surface-computed": "Novikov, computed",
    "surface-factor": "Formula over computed",
    "surface-involute": "Involute",
    "surface-ratio": "Novikov over involute",
    "surface-series": "Novikov series",
}
_NOTES = {
    "surface-factor": "Orange where the formula overstates.",
    "surface-ratio": "Blue where Novikov is stronger. Gray cells have no value: hover for the reason. Hover also "
    "gives a cell's flags, and a click in the legend marks them.",
    "surface-series": "Light: bending limits. Medium: contact limits. Heavy: bending could take over twice as much.",
}
_job = JobPanel(SURFACES)


def _card(key: str, title: str) -> Node:
    made = graph_card(key, title, size="map", note=_NOTES.get(key))
    made.children[0].children[0].id = f"{key}-title"
    return made


_quantity = toggle("surface-quantity", _QUANTITIES)
_quantity.options = [{"label": html.Span(with_subscripts(text)), "value": key} for key, text in _QUANTITIES.items()]
_bar = [
    _quantity,
    toggle("surface-view", VIEWS),
    toggle("surface-model", _MODELS),
    toggle("surface-beside", {"beside": "Beside computed", "alone": "Alone"}),
]
layout = html.Div(
    results_grid(
        html.Div(_bar, className="tools wide"),
        html.Div([_job.layout(), html.Div(id="surface-notes")], className="wide"),
        *(_card(key, title) for key, title in _GRAPHS.items()),
        dcc.Store(id="surface-figures"),
        depth_note("surfaces"),
    ),
    id="surface-page",
    className="surfaces",
)


@draws(
    NOVIKOV,
    [
        Output("surface-figures", "data"),
        Output("surface-notes", "children"),
        Output("surface-page", "className"),
        *(Output(f"{key}-title", "children") for key in _GRAPHS),
    ],
    *(Input(f"surface-{choice}", "value") for choice in ("quantity", "view", "model", "beside")),
    Input(_job.id("ended"), "data"),
)
def draw(view: View[NovikovResult], quantity: str, shown: str, model: str, beside: str, _ended: object) -> list[Any]:
    computed, is_formula = delivered(SURFACES, view.result), model != "elastic"
    # Until the job ends, any formula supplies what does not depend on the Novikov contact.
    own = computed if computed and not is_formula else surfaces_of(view.result.design, model if is_formula else "hertz")
    has_contact = quantity in ("contact", "limiting")
    is_beside = is_formula and has_contact and beside == "beside"
    look = map_view(view, shown, legend_room=48 if is_formula else 30)
    figures = _figures(own, computed if is_beside else None, quantity, look, own.model == model)
    classes = "surfaces" + " formula" * (is_formula and has_contact) + " beside" * is_beside
    notes = _notes(view.result, own if is_formula else None, computed)
    return [figures, notes, classes, *map(with_subscripts, _titles(quantity, model))]


def _figures(
    own: CapacitySurfaces, beside: CapacitySurfaces | None, quantity: str, look: MapView, is_wanted_model: bool
) -> list[Figure]:
    """In the order of `_GRAPHS`."""
    waiting = message_figure(look.theme, "The computed t<sub>H</sub> is not ready: see above.")
    novikov, involute, *computed = capacity_figures(own, quantity, look, beside)
    is_known = is_wanted_model or quantity in ("bending", "form")
    return [
        novikov if is_known else waiting,
        *([*computed, factor_figure(own, beside, look)] if beside else [waiting, waiting]),
        involute,
        ratio_figure(own, "bending" if quantity == "form" else quantity, look) if is_known else waiting,
        series_figure(own, look) if is_wanted_model else waiting,
    ]


def _titles(quantity: str, model: str) -> list[str]:
    name, source = QUANTITIES[quantity], f", {_SOURCES[model]}"
    own_source = source * (quantity in ("contact", "limiting"))
    return [
        f"Novikov {name}{own_source}",
        f"Novikov {name}, computed",
        "t_H by the formula over the computed t_H",
        f"Involute {name}, with the best profile shifts",
        f"Novikov over involute in {'t_F' if quantity == 'form' else name}{own_source}",
        f"Novikov series{source}",
    ]


def _notes(result: NovikovResult, formula: CapacitySurfaces | None, computed: CapacitySurfaces | None) -> list[Node]:
    warnings = []
    if formula:
        everywhere = overstatement(formula, computed) if computed else ""
        warnings = [everywhere] if everywhere else []
        if factor := overstated(result, formula.model):
            subject = "" if everywhere else f"{FORMULAS[formula.model]} overstates the computed t_H. "
            warnings.append(f"{subject}For this design: {factor:.2g} times.")
        if not computed:
            warnings.append("Its surface has not been checked against the computed one.")
    fit = f"{fit_note(computed.fit)} " if computed and computed.fit else ""
    return [
        banner("caution", with_subscripts(" ".join(warnings))) if warnings else None,
        html.P(with_subscripts(f"{fit}Click a cell to solve that pair in full."), className="note"),
    ]


show_maps("surface-figures", list(_GRAPHS))
