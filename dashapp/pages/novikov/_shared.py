"""What the Novikov pages share: the results of their jobs, and the side panel's note on the running-in depth."""

from contextlib import suppress
from typing import Any

from dash import Input, Output, dcc, html

from dashapp.cache.results import Results
from dashapp.cache.store import StoreError
from dashapp.jobs.job import Job, JobResult
from dashapp.kinds.novikov.figures.running_in import depth_words
from dashapp.kinds.novikov.workspace import NOVIKOV
from dashapp.panels.page import View, draws
from dashapp.panels.widgets import Node, in_browser
from dashapp.settings import read_settings
from engine.designs.entries import to_entries, to_link
from engine.novikov import NovikovResult


def delivered(job: Job[JobResult], result: NovikovResult) -> JobResult | None:
    """What a job found for this very design, so that a page never mixes two. None until then."""
    with suppress(StoreError):
        found: JobResult | None = Results(read_settings()).get(job.inputs(to_link(to_entries(result.design))).key)
        return found
    return None


def depth_note(page: str) -> Node:
    """While it is on the page, the side panel gives the depth in µm under its box."""
    store = f"{page}-depth"

    @draws(NOVIKOV, [Output(store, "data")])
    def draw(view: View[NovikovResult]) -> list[Any]:
        return [f"{depth_words(view.result)} on the sized pair."]

    in_browser("depth.note", Input(store, "data"))
    return html.Div(dcc.Store(store), className="has-depth-note", hidden=True)
