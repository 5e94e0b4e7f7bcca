"""What the pages of a bevel pair have in common."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any

from dash import html
from dash.exceptions import PreventUpdate

from dashapp.figures.theme import Theme, theme_named
from dashapp.panels.shell import design_inputs
from dashapp.panels.widgets import Node, on_server
from dashapp.results import baseline_of, result_of
from engine.bevel import BevelResult


@dataclass(frozen=True)
class View:
    result: BevelResult
    baseline: BevelResult | None
    theme: Theme


def results_grid(*cards: Node) -> Node:
    """Cards that dim while the inputs are bad."""
    return html.Div(cards, className="tiles needs-contact")


def draws(outputs: list[Any], *inputs: Any) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """A callback that gets the current `View`, and then the values of any further inputs."""

    def register(draw: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(draw)
        def with_view(link: str | None, baseline: str | None, theme: str | None, *more: Any) -> Any:
            if not link:
                raise PreventUpdate
            return draw(View(result_of(link), baseline_of(baseline), theme_named(theme)), *more)

        return on_server(outputs, [*design_inputs(), *inputs])(with_view)

    return register
