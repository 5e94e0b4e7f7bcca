"""The sized Novikov pair's contact: the pressure as cut and run in, the wear, and the patches on the teeth."""

import math
from typing import Any

from dash import Input, Output, State, dcc, html
from dash.exceptions import PreventUpdate

from dashapp.jobs.outcome import Outcome
from dashapp.kinds.novikov.figures.contact import (
    FIELD_GRAPHS,
    SCENE_GRAPH,
    WEAR_GRAPHS,
    Solved,
    field_figures,
    patches_scene,
    solve_fields,
    wear_figures,
)
from dashapp.kinds.novikov.jobs import CURVES
from dashapp.kinds.novikov.workspace import NOVIKOV
from dashapp.pages.novikov._shared import depth_note
from dashapp.panels.job import JobPanel
from dashapp.panels.page import View, draws, results_grid
from dashapp.panels.scene import phase_slider
from dashapp.panels.widgets import Node, attributes, graph_card, in_browser, register_page, toggle, validation_link
from engine.designs.entries import to_entries, to_link
from engine.novikov import NovikovResult
from engine.novikov.capacity.flank_field import deepest_wear, micrometers, sized_helix_design
from engine.novikov.capacity.scene import MOST_PITCHES
from engine.novikov.elastic.analysis import FlankContact
from engine.novikov.elastic.flanks import EDGE_MARGIN
from engine.novikov.elastic.wear import LAWS

register_page(__name__, "/novikov/contact", "Contact", order=11, kind="novikov")

# In transverse modules, to either side. That far out, edges and the middle carry most of the torque.
_CENTER_TRAVEL = 0.012
_SHOWN = {"pinion": "Pinion", "wheel": "Wheel", "glass": "Both, see-through"}
_SCENE_NOTE = (
    "Drag to turn, scroll to zoom. The patches travel along the face as the pair turns; gray is edge or middle. "
    f"They are the endless tooth's, cut off at the face's ends. At most {MOST_PITCHES} axial pitches are drawn."
)
_curves = JobPanel(CURVES, source="flank-links", name="flank-curves")
_DEPTH, _CENTER, _ENDED = Input("flank-depth-paced", "data"), Input("flank-center-paced", "data"), _curves.id("ended")


def _slider(name: str, words: str) -> Node:
    slider = dcc.Slider(0, 1, 1, id=name, marks=None, updatemode="drag", included=False, allow_direct_input=False)
    caption = html.Div([words, " ", html.B(id=f"{name}-value")], className="caption")
    return html.Div([caption, slider], role="group", **attributes(aria_label=words))


def _field_card(graph_id: str, title: str) -> Node:
    readings = html.Div(id=f"{graph_id}-readings", className="flank-readings")
    return graph_card(graph_id, title, frame=lambda plot, _: html.Div([readings, plot]))


layout = results_grid(
    html.Div(
        [_slider("flank-depth", "Running-in depth"), _slider("flank-center", "Center distance, after running-in")],
        className="tile wide sliders flank-sliders",
    ),
    html.Div(_curves.layout(), className="wide flank-job"),
    _field_card("flank-as-cut", "Pressure as cut"),
    _field_card("flank-run-in", "Pressure run in"),
    html.Div(id="flank-basis", className="tile wide"),
    graph_card(
        "flank-wear", "Wear along each flank", note="Each gear's middle is shaded; the arcs end at its borders."
    ),
    graph_card(
        "flank-outline", "Worn outline", note="The transverse section, to scale but for the wear. Gray: as cut."
    ),
    graph_card(
        SCENE_GRAPH,
        "The run-in patches on the teeth",
        size="tall",
        wide=True,
        tools=[phase_slider("flank", -10), toggle("flank-shown", _SHOWN)],
        note=_SCENE_NOTE,
    ),
    *(dcc.Store(id=f"flank-{part}") for part in ("links", "travel", "depth-paced", "center-paced", "rest", "scene")),
    depth_note("contact"),
)


def _curves_link(result: NovikovResult) -> str:
    return CURVES.link(to_link(to_entries(sized_helix_design(result))))


def _state(result: NovikovResult, outcome: Outcome | None, depth: float) -> FlankContact | str:
    """The wear nearest to a depth in µm, or the reason why there is none. Another design's is never used."""
    if not outcome or CURVES.link(outcome.get("link", "")) != _curves_link(result):
        return "This design's running-in is not computed yet."
    if outcome["state"] != "done":
        return str(outcome["text"])
    curves = _curves.result(outcome)
    return curves.state_at(depth / micrometers(result.sizes.chosen, 1.0)) if curves else "The running-in was lost."


@draws(NOVIKOV, [Output("flank-links", "data"), Output("flank-travel", "data"), Output("flank-basis", "children")])
def prepare(view: View[NovikovResult]) -> list[Any]:
    result, size = view.result, view.result.sizes.chosen
    travel = {
        "depth": result.depth_in_micrometers,
        "standing": "assumed" if result.running_in.is_assumed else "typed",
        "deepest": micrometers(size, deepest_wear(result)),
        "center": float(f"{micrometers(size, _CENTER_TRAVEL):.1g}"),
        "phase": math.floor(1800 / size.pair.teeth[0]) / 10,
    }
    return [{CURVES.name: _curves_link(result)}, travel, _basis(result)]


@draws(
    NOVIKOV,
    [
        *(Output(graph, "figure") for graph in FIELD_GRAPHS),
        *(Output(f"flank-{part}", "children") for part in ("as-cut-readings", "run-in-readings")),
        *(Output(f"flank-{part}-value", "children") for part in ("depth", "center")),
    ],
    Input(_ENDED, "data"),
    _DEPTH,
    _CENTER,
)
def draw(view: View[NovikovResult], outcome: Outcome | None, depth: float | None, center: float | None) -> list[Any]:
    if depth is None or center is None:
        raise PreventUpdate
    result, size = view.result, view.result.sizes.chosen
    state = _state(result, outcome, depth)
    fields = solve_fields(result, state, center)
    return [
        *field_figures(result, fields, view.theme).values(),
        *(_readings(field, result.stresses.contact) for field in fields),
        "" if isinstance(state, str) else f"{micrometers(size, state.depth):.3g} µm ({state.depth:.2g} modules)",
        f"{size.center_distance:.2f} mm {'−' if center < 0 else '+'} {abs(center):g} µm",
    ]


@draws(NOVIKOV, [Output(graph, "figure") for graph in WEAR_GRAPHS], Input(_ENDED, "data"), _DEPTH)
def draw_wear(view: View[NovikovResult], outcome: Outcome | None, depth: float | None) -> list[Any]:
    if depth is None:
        raise PreventUpdate
    return [*wear_figures(view.result, _state(view.result, outcome, depth), view.theme).values()]


@draws(NOVIKOV, [Output("flank-scene", "data")], Input(_ENDED, "data"), Input("flank-rest", "data"))
def draw_scene(view: View[NovikovResult], outcome: Outcome | None, rest: list[float] | None) -> list[Any]:
    """`rest` is where the three sliders have come to rest: redrawing in 3D would slow a drag."""
    if not rest:
        raise PreventUpdate
    depth, center, phase = rest
    fields = solve_fields(view.result, _state(view.result, outcome, depth), center)
    return [patches_scene(view.result, fields, view.theme, phase)]


def _readings(field: Solved, allowable: float) -> list[Node]:
    if isinstance(field, str):
        return []
    peak: list[Node] = [html.B("No peak", className="over"), ": the arcs carry only at their ends, or not at all"]
    if field.peak:
        share = round(100 * field.peak / allowable)
        number = html.B(f"{field.peak:.0f} MPa", className="over" if share > 100 else "")
        peak = ["Peak on the arcs ", number, f", {share} % of the allowable {allowable:g} MPa"]
    edges, middle = (html.B(f"{100 * part:.0f} %") for part in (field.contact.edge_share, field.contact.middle_share))
    return [html.Div(peak), html.Div(["Not in the peak: edges carry ", edges, " of the torque, the middle ", middle])]


def _basis(result: NovikovResult) -> list[Node]:
    size = result.sizes.chosen
    face = (
        f"One endless tooth is drawn, with the sized pair's {size.torque:.10g} N·m spread evenly over the face. "
        f"An axial pitch is {size.axial_pitch:.1f} mm; the real face is {size.width:.1f} mm, or {size.overlap:.3g} "
        f"{'pitch' if round(size.overlap, 2) == 1 else 'pitches'}. "
    )
    if result.peak:
        face += f"With its ends, the peak reaches {result.peak.on_face:.0f} MPa at the design's depth and distance. "
    else:
        face += "Its ends raise the peak. "
    if not math.isclose(size.overlap, round(size.overlap), abs_tol=0.01):
        face += "As that is no whole number of pitches, fewer contacts carry at times, and more than is drawn. "
    if result.computed and size.specific_load > 1.05 * result.computed.by_law[result.running_in.law]:
        face += "This torque is more than the teeth run in under, so the patches overrun the worn band. "
    gray = "The red cross is the peak. Gray cells carry, but their pressure depends on the grid, and can be higher."
    assumed = (
        f"Assumed: an edge is {EDGE_MARGIN * size.transverse_module:.2g} mm at each end of a head arc, and the teeth "
        f"run in at the allowable pressure and the nominal distance. Law: {LAWS[result.running_in.law].lower()}. "
        "No friction, oil film or tooth errors."
    )
    return [html.P(face + gray, className="mb-0"), html.P(validation_link(assumed), className="note")]


in_browser(
    "flank.travel",
    *(Output("flank-depth", prop) for prop in ("max", "step", "marks", "value")),
    *(Output("flank-center", prop) for prop in ("min", "max", "step", "marks", "value")),
    *(Output("flank-phase", prop) for prop in ("min", "max", "value")),
    Input("flank-travel", "data"),
    State("flank-depth", "marks"),
    *(State(f"flank-{name}", "value") for name in ("depth", "center", "phase")),
)
for _name in ("flank-depth", "flank-center"):
    in_browser("flank.paced", Output(f"{_name}-paced", "data"), Input(_name, "value"))
in_browser("flank.rest", Output("flank-rest", "data"), _DEPTH, _CENTER, Input("flank-phase", "value"))
in_browser(
    "flank.draw",
    Output(SCENE_GRAPH, "figure"),
    Output("flank-angle", "children"),
    Input("flank-scene", "data"),
    Input("flank-shown", "value"),
)
