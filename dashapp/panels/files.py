"""Files that take a while to make. A job makes one, and the browser then fetches it from the cache."""

from collections.abc import Sequence

from dash import Input, State, html

from dashapp.panels.job import JobPanel
from dashapp.panels.widgets import Node, in_browser


def file_button(job: str, words: str, options: Sequence[State] = ()) -> Node:
    """The values of the options are the job's part and suffix. Call it once for each job."""
    panel = JobPanel(job, words, options)
    in_browser("files.fetch", Input(panel.outcome, "data"), State(panel.id("spec"), "data"), prevent_initial_call=True)
    return html.Div(panel.layout(), className="file-button")
