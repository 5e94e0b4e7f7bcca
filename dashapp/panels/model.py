"""The switch between a kind's contact models, and the jobs of the slow ones."""

from dash import Input, Output, State, dcc, html

from dashapp.jobs.catalog import AWAITED, ROUGH_STEPS
from dashapp.kinds import WORKSPACES
from dashapp.panels.address import EDIT, ENTRIES, SPEC, URL
from dashapp.panels.job import JobPanel
from dashapp.panels.status import BASELINE_JOB_LINKS, JOB_LINKS
from dashapp.panels.widgets import Node, attributes, in_browser, only_for, toggle
from dashapp.workspace import ModelSwitch
from engine.inputs.fields import FORMATS

_SWITCHES = {kind: own.model_switch for kind, own in WORKSPACES.items() if own.model_switch}
_SHOWN_LINKS = "shown-job-links"
_ROUGH = [JobPanel(job, source=_SHOWN_LINKS) for job in ROUGH_STEPS]
_DESIGNS = [JobPanel(job, source=_SHOWN_LINKS) for job in AWAITED]
_BASELINES = [JobPanel(job, source=BASELINE_JOB_LINKS, name=f"{job.name}-baseline") for job in AWAITED]


def switches() -> Node:
    """They show on the pages that have the class `two-models`."""
    return html.Div(
        [only_for(kind, "models", _switch(kind, own)) for kind, own in _SWITCHES.items()], className="model-switch"
    )


def _switch(kind: str, switch: ModelSwitch) -> Node:
    spec = {
        "kind": kind,
        "key": switch.key,
        "defaults": {str(format): WORKSPACES[kind].kind.inputs[switch.key].default_in(format) for format in FORMATS},
        "values": [(button, value) for button, (_, value) in switch.buttons.items()],
    }
    buttons = toggle(switch.id, {button: text for button, (text, _) in switch.buttons.items()})
    return html.Div(
        [buttons, dcc.Store(f"{switch.id}-spec", data=spec)], role="group", **attributes(aria_label=switch.label)
    )


def job_bars() -> Node:
    designs = html.Div([panel.layout() for panel in _DESIGNS], className="of-design")
    rough = html.Div([panel.layout() for panel in _ROUGH], hidden=True)
    return html.Div(
        [dcc.Store(_SHOWN_LINKS), rough, designs, *(panel.layout() for panel in _BASELINES)], className="model-jobs"
    )


in_browser(
    "model.shownLinks",
    Output(_SHOWN_LINKS, "data"),
    Input(JOB_LINKS, "data"),
    Input(URL, "pathname"),
    State(SPEC, "data"),
)
for _own in _SWITCHES.values():
    in_browser(
        "model.synchronize",
        Output(_own.id, "value"),
        Input(_own.id, "value"),
        Input(ENTRIES, "data"),
        State(f"{_own.id}-spec", "data"),
        State(EDIT, "id"),
    )
