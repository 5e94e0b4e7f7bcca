"""What the library's pages share."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from dash import dcc, html, no_update, set_props

from dashapp.cache.store import StoreError
from dashapp.library import LibraryError
from dashapp.panels.widgets import Node, banner, card
from dashapp.web.mode import DEMO_NOTE, Mode, current_mode
from engine import DesignError

NOTICE = "library-notice"
_TABS = {"/library": "Designs", "/library/materials": "Materials and oils"}


def library_page(path: str, *content: Node) -> Node:
    if current_mode() is Mode.DEMO:
        words = "Keep a design with Download or Copy link. Whoever runs this server can set a password to switch it on."
        return html.Div(
            card("Library", banner("caution", DEMO_NOTE), html.P(words), wide=True), className="tiles reading"
        )
    tabs = [
        dcc.Link(name, href=own, className="btn btn-sm btn-quiet" + " active" * (own == path))
        for own, name in _TABS.items()
    ]
    return html.Div(
        [html.Nav(tabs, className="tools"), html.Div(id=NOTICE, role="status"), *content], className="library"
    )


def shows_library_errors(outputs: int) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """Decorates a callback with this many outputs: a library error is shown, and leaves them unchanged."""

    def wrap(callback: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(callback)
        def guarded(*arguments: Any) -> Any:
            try:
                return callback(*arguments)
            except (LibraryError, DesignError, StoreError) as error:
                show_message("danger", str(error))
                return [no_update] * outputs

        return guarded

    return wrap


def show_message(level: str, text: Node) -> None:
    set_props(NOTICE, {"children": banner(level, text)})


def button(button_id: Any, text: str, primary: bool = False, **more: Any) -> Node:
    return html.Button(text, id=button_id, className=f"btn btn-sm btn-{'primary' if primary else 'quiet'}", **more)
