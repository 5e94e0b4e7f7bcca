"""What the pages that show a design's result have in common."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Concatenate, Generic, ParamSpec

import orjson
from dash import Input, Output, html
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from dashapp.figures.theme import Theme, theme_named
from dashapp.panels.status import design_inputs
from dashapp.panels.widgets import Node, on_server
from dashapp.results import PendingError, design_of, result_of, result_or_none
from dashapp.workspace import Workspace
from engine.kind import AnyResult

More = ParamSpec("More")


@dataclass(frozen=True)
class View(Generic[AnyResult]):
    result: AnyResult
    baseline: AnyResult | None
    theme: Theme


def results_grid(*cards: Node, two_models: bool = False) -> Node:
    """Cards that dim while the inputs are bad. `two_models` shows the switch of the contact model above them."""
    return html.Div(cards, className="tiles needs-contact" + " two-models" * two_models)


def link_of_kind(link: str | None, kind: str) -> str:
    """Raises PreventUpdate while a page that has just opened still sees no design, or that of another kind."""
    if not link or design_of(link).kind != kind:
        raise PreventUpdate
    return link


def draws(
    workspace: Workspace[AnyResult], outputs: list[Output], *inputs: Input
) -> Callable[[Callable[Concatenate[View[AnyResult], More], Sequence[Any]]], object]:
    """A callback that gets the current `View`, and then the values of any further inputs."""

    def register(draw: Callable[Concatenate[View[AnyResult], More], Sequence[Any]]) -> object:
        def with_view(
            link: str | None, baseline: str | None, theme: str | None, *more: More.args, **named: More.kwargs
        ) -> Sequence[Any]:
            try:
                # The verdict stands already, so the earlier plots must not stay under it.
                result = result_of(link_of_kind(link, workspace.kind.name), workspace, insist=True)
            except PendingError:
                raise PreventUpdate from None
            drawn = draw(View(result, result_or_none(baseline, workspace), theme_named(theme)), *more, **named)
            return [_as_data(value) for value in drawn]

        return on_server(outputs, [*design_inputs(), *inputs])(with_view)

    return register


def _as_data(value: Any) -> Any:
    """One component in an answer makes Plotly walk through every number of its figures, in Python."""
    if not any(isinstance(item, Component) for item in (value if isinstance(value, list) else [value])):
        return value
    return orjson.loads(orjson.dumps(value, lambda item: item.to_plotly_json(), orjson.OPT_SERIALIZE_NUMPY))
