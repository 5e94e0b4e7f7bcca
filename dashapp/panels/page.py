"""What the pages that show a design's result have in common."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any, Generic, TypeVar

from dash import html
from dash.exceptions import PreventUpdate

from dashapp.figures.theme import Theme, theme_named
from dashapp.panels.shell import design_inputs
from dashapp.panels.widgets import Node, on_server
from dashapp.results import baseline_of, design_of, result_of

AnyResult = TypeVar("AnyResult")


@dataclass(frozen=True)
class View(Generic[AnyResult]):
    result: AnyResult
    baseline: AnyResult | None
    theme: Theme


def results_grid(*cards: Node) -> Node:
    """Cards that dim while the inputs are bad."""
    return html.Div(cards, className="tiles needs-contact")


def link_of_kind(link: str | None, kind: str) -> str:
    """Raises PreventUpdate while a page that has just opened still sees no design, or that of another kind."""
    if not link or design_of(link).kind != kind:
        raise PreventUpdate
    return link


def draws(kind: str, outputs: list[Any], *inputs: Any) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """A callback that gets the current `View`, and then the values of any further inputs."""

    def register(draw: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(draw)
        def with_view(link: str | None, baseline: str | None, theme: str | None, *more: Any) -> Any:
            result = result_of(link_of_kind(link, kind))
            return draw(View(result, baseline_of(baseline, kind), theme_named(theme)), *more)

        return on_server(outputs, [*design_inputs(), *inputs])(with_view)

    return register
