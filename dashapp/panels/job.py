"""A part of a page that is computed in the background: its progress bar, its buttons and its state."""

from collections.abc import Callable, Sequence
from typing import Any, Concatenate, Generic, ParamSpec

from dash import Input, Output, State, dcc, html, no_update, set_props
from dash.exceptions import PreventUpdate

from dashapp.cache.results import Results
from dashapp.cache.store import StoreError
from dashapp.figures.theme import Theme, theme_named
from dashapp.files.file import File
from dashapp.jobs.job import Job, JobResult
from dashapp.jobs.outcome import Outcome, failed
from dashapp.panels.status import JOB_LINKS, THEME
from dashapp.panels.widgets import Node, attributes, in_browser, on_server
from dashapp.settings import read_settings

More = ParamSpec("More")
_POLL_MS = 120


class JobPanel(Generic[JobResult]):
    """Runs its job whenever the design changes or, given the words for a `button`, when that is pressed.

    The values of `options` are words that the job gets; while one is None, it does not run. `source` is the store with
    the `job_links`. The store `NAME-ended` gets each outcome without holding back its readers while the job runs.
    """

    def __init__(
        self,
        job: Job[JobResult],
        button: str = "",
        options: Sequence[Input] = (),
        source: str = JOB_LINKS,
        name: str = "",
    ) -> None:
        self.job, self.name, self.button = job, name or job.name, button
        self.outcome, progress, request = (self.id(part) for part in ("outcome", "progress", "request"))
        self.latest = self.id("latest")
        """A store with the job's latest progress or outcome: {"progress": report} or {"outcome": outcome}."""
        spec, asked = (
            State(self.id("spec"), "data"),
            (Input(self.id("run"), "n_clicks"), Input(source if job.kind else self.id("links"), "data")),
        )
        in_browser("jobs.request", Output(request, "data"), *asked, *options, spec, State(request, "data"))

        def callback(*_arguments: Any) -> None:
            """Only names the job: the manager runs it in a process that knows nothing of the pages."""

        callback.job = job.name  # type: ignore[attr-defined]
        on_server(
            Output(self.outcome, "data"),
            Input(request, "data"),
            background=True,
            interval=_POLL_MS,
            progress=Output(progress, "data"),
            progress_default=[None],
            cancel=Input(self.id("cancel"), "n_clicks"),
            prevent_initial_call=True,
        )(callback)
        in_browser(
            "jobs.progress", Output(self.latest, "data"), Input(progress, "data"), spec, prevent_initial_call=True
        )
        in_browser("jobs.finish", Input(self.outcome, "data"), spec, prevent_initial_call=True)
        in_browser("jobs.cancel", Input(self.id("cancel"), "n_clicks"), spec, prevent_initial_call=True)

    def id(self, part: str) -> str:
        return f"{self.name}-{part}"

    def layout(self, *content: Node, is_file: bool = False) -> Node:
        """Content with the class `job-result` is dimmed while it is out of date, and hidden if there is none."""
        spec = {"name": self.name, "job": self.job.name, "manual": bool(self.button), "file": is_file}
        bar = html.Div(
            [
                html.Span(id=self.id("words"), className="words", role="status"),
                html.Div(html.Div(id=self.id("bar")), className="meter", **attributes(aria_hidden="true")),
                html.Button("Cancel", id=self.id("cancel"), className="btn btn-sm btn-quiet cancel"),
                html.Button(self.button or "Run again", id=self.id("run"), className="btn btn-sm btn-quiet run"),
            ],
            className="job-bar",
        )
        stores = [dcc.Store(self.id(part)) for part in ("request", "outcome", "progress", "latest", "ended")]
        if not self.job.kind:
            stores.append(dcc.Store(self.id("links"), data={self.job.name: self.job.link("")}))
        return html.Div(
            [*stores, dcc.Store(self.id("spec"), data=spec), bar, *content],
            id=self.id("job"),
            className="job idle empty",
        )

    def around(self, *content: Node) -> Node:
        """The layout for content that is all the job's result."""
        return self.layout(html.Div(content, className="job-result"))

    def result(self, outcome: Outcome | None) -> JobResult | None:
        """What a finished job found. Raises PreventUpdate if there is nothing to draw."""
        if not outcome or outcome["state"] != "done":
            raise PreventUpdate
        try:
            result: JobResult | None = Results(read_settings()).get(self.job.inputs(outcome["link"]).key)
            lacking = "The result is no longer in the cache."
        except StoreError as error:
            result, lacking = None, str(error)
        if result is None:
            set_props(self.outcome, {"data": failed(lacking)})
        return result

    def draws(
        self, outputs: list[Output], *inputs: Input
    ) -> Callable[[Callable[Concatenate[JobResult, Theme, More], Sequence[Any]]], object]:
        """A callback that gets the job's result and the theme, and then the values of any further inputs."""

        def register(draw: Callable[Concatenate[JobResult, Theme, More], Sequence[Any]]) -> object:
            def with_result(outcome: Outcome | None, theme: str | None, *more: More.args, **named: More.kwargs) -> Any:
                result = self.result(outcome)
                return (
                    [no_update] * len(outputs) if result is None else draw(result, theme_named(theme), *more, **named)
                )

            return on_server(outputs, [Input(self.outcome, "data"), Input(THEME, "data"), *inputs])(with_result)

        return register


def file_button(job: Job[File], words: str, options: Sequence[Input] = ()) -> Node:
    """For a job that makes a file, which the browser then fetches from the cache. Call it once for each job."""
    return html.Div(JobPanel(job, words, options).layout(is_file=True), className="file-button")
