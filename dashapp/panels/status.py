"""Judges the entries, and shows the verdict and the headline figures above every page.

The pages never see bad input: they read the last design that was good.
"""

from collections.abc import Iterable
from typing import Any

from dash import Input, Output, State, ctx, dcc, html, no_update

from dashapp.jobs.catalog import AWAITED, ROUGH_STEPS
from dashapp.jobs.outcome import Outcome
from dashapp.kinds import WORKSPACES
from dashapp.panels.address import BASELINE, ENTRIES, URL, page_kinds
from dashapp.panels.headline import headline
from dashapp.panels.widgets import Node, attributes, banner, in_browser, on_server
from dashapp.results import (
    PendingError,
    UnsolvedError,
    described,
    design_of,
    links_of_jobs,
    raise_refusal,
    result_of,
    result_or_none,
    rough_link,
)
from dashapp.workspace import Workspace
from engine import DesignError
from engine.designs.entries import entry_keys, from_link, to_link
from engine.designs.kinds import KINDS
from engine.inputs.fields import Number
from engine.results.findings import Finding
from engine.results.protocol import Described

ANALYZED = "analyzed"
"""The link of the last design whose contact could be analyzed."""
DRAWN = "drawn"
"""The link of the last design that can exist."""
FRESHNESS = "freshness"
"""Whether those two are what the form holds: "fresh", "drawn" (only the second is) or "stale".

It is "drawn pending" or "drawn unsolved" for a slow analysis that has no result yet, or will have none, and
"provisional pending" while a rough result of the same design stands in for it.
"""
JOB_LINKS, BASELINE_JOB_LINKS = "job-links", "baseline-job-links"
"""What each job depends on, of the drawn design and of the baseline."""
THEME = "theme"
WORKSPACE = "workspace"
_NOTES, _JUDGED = "field-notes", "judged"
_BASELINES_ENDED = [f"{job.name}-baseline-ended" for job in AWAITED]
_PROVISIONAL = "provisional pending"


def layout(beside_verdict: Node, under_verdict: Node) -> list[Node]:
    return [
        *map(dcc.Store, (ANALYZED, DRAWN, FRESHNESS, JOB_LINKS, BASELINE_JOB_LINKS, _NOTES, _JUDGED)),
        html.Div(
            [html.Div(id="verdict", role="status", **attributes(aria_live="polite")), beside_verdict],
            className="with-actions",
        ),
        under_verdict,
        html.Div(id="headline", className="needs-contact"),
    ]


def design_inputs(store: str = ANALYZED) -> list[Input]:
    """What a page's figures depend on: the links of the design and of the baseline, and the theme."""
    return [Input(store, "data"), Input(BASELINE, "data"), Input(THEME, "data")]


@on_server(
    Output("verdict", "children"),
    Output("headline", "children"),
    Output(ANALYZED, "data"),
    Output(DRAWN, "data"),
    Output(FRESHNESS, "data"),
    Output(_NOTES, "data"),
    Output(_JUDGED, "data"),
    Output(JOB_LINKS, "data"),
    Output(BASELINE_JOB_LINKS, "data"),
    inputs={
        "entries": Input(ENTRIES, "data"),
        "baseline": Input(BASELINE, "data"),
        "solved": [Input(f"{job.name}-ended", "data") for job in AWAITED],
        "_roughly_solved": [Input(f"{job.name}-ended", "data") for job in ROUGH_STEPS],
        "_baselines_solved": [Input(store, "data") for store in _BASELINES_ENDED],
        "analyzed": State(ANALYZED, "data"),
        "drawn": State(DRAWN, "data"),
        "path": State(URL, "pathname"),
    },
    prevent_initial_call=True,
)
def judge(
    entries: dict[str, str],
    baseline: str,
    solved: list[Outcome | None],
    _roughly_solved: list[Outcome | None],
    _baselines_solved: list[Outcome | None],
    analyzed: str | None,
    drawn: str | None,
    path: str | None,
) -> tuple[Any, ...]:
    kind = entries.get("kind", "").strip().lower()
    if kind not in WORKSPACES:
        kind = page_kinds().get(path or "", next(iter(WORKSPACES)))
    workspace = WORKSPACES[kind]
    link = to_link(entries)
    last_analyzed, last_drawn = (old if old and design_of(old).kind == kind else None for old in (analyzed, drawn))
    description, notes = None, dict[str, Any](kind=kind, problems={})
    try:
        description = described(link)
        notes["automatic"] = _automatic_texts(description)
        raise_refusal(link, solved)
        findings = (result := result_of(link, workspace)).findings or (result.verdict,)
        notes["automatic"] = _automatic_texts(result)
    except PendingError:
        verdict, shown, freshness = _while_pending(link, last_analyzed, workspace)
    except DesignError as error:
        notes["problems"] = {key: problem.text for problem in reversed(error.problems) for key in problem.keys[:1]}
        notes["suspects"] = [key for problem in error.problems for key in problem.keys[1:]]
        shown = _first_ready(workspace, last_analyzed, workspace.example_link)
        verdict = _refusal(
            error,
            "the last good design" if shown == last_analyzed else "the example",
            description.findings if description else (),
        )
        freshness = "drawn" if description else "stale"
        if isinstance(error, UnsolvedError):
            verdict, freshness = banner("danger", str(error)), "drawn unsolved"
    else:
        verdict = banner(*workspace.as_shown(findings[0], result), (finding.text for finding in findings[1:]))
        shown, freshness = link, "fresh"
    shown_geometry = link if description else last_drawn or workspace.example_link
    doubts = design_of(link).doubts if description else ()
    notes["doubts"] = {doubt.key: doubt.warning for doubt in doubts}
    pinned = result_or_none(baseline, workspace)
    has_new_baseline = any(store in _BASELINES_ENDED for store in ctx.triggered_prop_ids.values())
    return (
        [*(banner("caution", doubt.warning) for doubt in doubts), verdict] if doubts else verdict,
        headline(
            workspace, result_of(shown, workspace, insist=True), pinned, bool(baseline), freshness == _PROVISIONAL
        ),
        no_update if shown == analyzed and not has_new_baseline else shown,
        no_update if shown_geometry == drawn else shown_geometry,
        freshness,
        notes,
        {"entries": entries, "freshness": freshness},
        no_update if shown_geometry == drawn and "pending" not in freshness else links_of_jobs(shown_geometry),
        links_of_jobs(baseline),
    )


def _while_pending(link: str, last_analyzed: str | None, workspace: Workspace[Any]) -> tuple[Node, str, str]:
    """The verdict, the link to show, and its freshness."""
    slow, rough = workspace.slow_analysis, rough_link(link)
    assert slow
    if slow.step and rough and result_or_none(rough, workspace):
        return banner("neutral", [html.B("Provisional. "), slow.step.rough_words]), rough, _PROVISIONAL
    shown = _first_ready(workspace, last_analyzed, to_link(from_link(link) | dict(slow.preview_entries)))
    words = f"The {slow.model} result is not ready yet. The dimmed results are earlier ones."
    return banner("caution", words), shown, "drawn pending"


def _first_ready(workspace: Workspace[Any], *links: str | None) -> str:
    return next((link for link in links if link and result_or_none(link, workspace)), workspace.quick_example_link)


def _refusal(error: DesignError, shown: str, findings: Iterable[Finding]) -> Node:
    stale = html.B(f"Stale: the dimmed results are those of {shown}. ")
    more = [*map(str, error.problems[1:]), *(finding.text for finding in findings)]
    return banner("danger", [stale, str(error.problems[0])], more)


def in_effect_text(value: float) -> str:
    """To three decimals, or four for a small value such as a depth of 0.0008 modules."""
    return f"{round(value, 3 if abs(value) >= 0.01 else 4):zg}"


def _automatic_texts(description: Described) -> dict[str, str]:
    """The values in effect for boxes that are left empty, to show in them."""
    values, texts = description.automatic_values(), {}
    for slot in KINDS[description.design.kind].inputs.values():
        if (words := slot.automatic_in(description.design.format)) and isinstance(slot.input, Number):
            value = values.get(slot.key)
            for key, item in zip(entry_keys(slot), value if isinstance(value, list) else [value] * 2, strict=False):
                texts[key] = words if item is None else in_effect_text(item)
    return texts


in_browser("form.annotate", Input(_NOTES, "data"))
in_browser("freshness.note", Input(_JUDGED, "data"))
