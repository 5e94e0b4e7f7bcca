"""The side panel's offer to upgrade a design of an older format."""

from typing import Any

from dash import Input, Output, State, html, no_update

from dashapp.kinds import WORKSPACES
from dashapp.panels.address import BASELINE, EDIT
from dashapp.panels.status import DRAWN, FRESHNESS
from dashapp.panels.widgets import Node, in_browser, on_server
from dashapp.results import design_of
from engine import DesignError, upgrade_changes, upgrade_design
from engine.designs.upgrading import upgraded_values
from engine.inputs.fields import FORMAT, Design


def layout() -> Node:
    button = html.Button("Upgrade", id="upgrade", className="btn btn-sm btn-quiet needs-verdict")
    summary = html.Summary(f"Older design: upgrade to format {FORMAT}")
    return html.Details([summary, html.Div(id="upgrade-changes"), button], id="upgrade-offer", hidden=True)


@on_server(
    Output("upgrade-offer", "hidden"),
    Output("upgrade-changes", "children"),
    Output("upgrade", "hidden"),
    Input(DRAWN, "data"),
    prevent_initial_call=True,
)
def offer(link: str | None) -> tuple[bool, Any, Any]:
    if not link or (design := design_of(link)).format == FORMAT:
        return True, no_update, no_update
    try:
        upgrade_design(design)
    except DesignError as error:
        return False, [html.Div(_changes(design)), html.P(f"It cannot be upgraded as it is. {error}")], True
    return False, _changes(design), False


def _changes(design: Design) -> Node:
    titles = {fold.section: f"{fold.title}: " for fold in WORKSPACES[design.kind].folds}
    items = [
        html.Li([titles.get(each.key.rpartition(".")[0], ""), each.label, html.Div(f"{each.old} → {each.new}")])
        for each in upgrade_changes(design)
    ]
    if not items:
        return html.P("No input and no figure changes.")
    return [html.P("These inputs change, and the figures may too. Back undoes it."), html.Ul(items)]


@on_server(
    Output(EDIT, "data", allow_duplicate=True),
    Input("upgrade", "n_clicks"),
    State(DRAWN, "data"),
    State(BASELINE, "data"),
    prevent_initial_call=True,
)
def upgrade(_clicks: int, link: str, baseline: str | None) -> dict[str, Any]:
    """A change and no replacement, so that a design from the library keeps its origin."""
    design = design_of(link)
    change = {key: "" if value is None else str(value) for key, value in upgraded_values(design).items()}
    pins = bool(upgrade_changes(design)) and not baseline
    return {"change": change, "step": True} | ({"baseline": link} if pins else {})


in_browser("toolbar.enableUpgrade", Output("upgrade", "disabled"), Input(FRESHNESS, "data"))
