"""The switch between a bevel pair's contact models, and the jobs that solve the elastic one."""

from dash import Input, Output, State, html

from dashapp.panels.address import BASELINE, EDIT, ENTRIES
from dashapp.panels.job import JobPanel
from dashapp.panels.widgets import Node, attributes, in_browser, toggle
from dashapp.results import ELASTIC_JOBS

_SWITCH = "contact-model"
MODEL = Input(_SWITCH, "value")
"""It is "both" where the Hertz result is to be drawn over the elastic one."""
_design, _baseline = JobPanel(ELASTIC_JOBS[0]), JobPanel(ELASTIC_JOBS[1], source=BASELINE)


def switch() -> Node:
    """It shows on the pages that have the class `two-models`."""
    choices = toggle(_SWITCH, {"hertz": "Hertz", "elastic": "Elastic", "both": "Both"})
    return html.Div(choices, className="model-switch", role="group", **attributes(aria_label="Contact model"))


def job_bars() -> Node:
    return html.Div([_design.layout(), _baseline.layout()], className="model-jobs")


def elastic_cards(cards_id: str, *cards: Node) -> Node:
    """For a page's grid. Its callback writes `hidden`."""
    return html.Div(cards, id=cards_id, className="contents", hidden=True)


in_browser("model.synchronize", Output(_SWITCH, "value"), MODEL, Input(ENTRIES, "data"), State(EDIT, "id"))
