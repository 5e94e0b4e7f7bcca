"""Two designs side by side: their headline results, and their inputs."""

from collections.abc import Sequence

from dash import html

from dashapp.jobs.outcome import Outcome
from dashapp.kinds import WORKSPACES
from dashapp.listing import input_rows
from dashapp.panels.widgets import Node, banner, validation_link
from dashapp.results import PendingError, described, design_of, raise_refusal, result_of
from engine import DesignError

_Cells = dict[tuple[str, str], str]
"""Texts by label and unit."""


def comparison_view(
    links: list[str], titles: list[str], outcomes: Sequence[Outcome | None], only_differences: bool
) -> list[Node]:
    """`links` are those of two designs, and `outcomes` those of their slow analyses."""
    results, inputs, notes = zip(*(_side(*side, outcomes) for side in zip(links, titles, strict=True)), strict=True)
    head = html.Thead(html.Tr([html.Td(colSpan=2), *(html.Th(title, className="value prose") for title in titles)]))
    rows = [_heading("Results"), *_rows(results, False), _heading("Inputs")]
    rows += _rows(inputs, only_differences) or [html.Tr(html.Td("They are the same.", colSpan=4))]
    return [html.Table([head, html.Tbody(rows)], className="table table-sm figures"), *notes]


def _side(link: str, title: str, outcomes: Sequence[Outcome | None]) -> tuple[_Cells, _Cells, Node]:
    design = design_of(link)
    workspace, results, in_effect = WORKSPACES[design.kind], {}, {}
    try:
        in_effect = described(link).automatic_values()
        raise_refusal(link, outcomes)
        result = result_of(link, workspace)
        shown = (item.shown(result) for item in workspace.headlines_of(result))
        results = {(each["label"], each["unit"]): each["value"] for each in shown}
        caveat = validation_link(workspace.caveat_of(result))
        level, verdict = workspace.as_shown(result.verdict, result)
        note = banner(level, [html.B(f"{title}. "), verdict, " ", caveat])
    except DesignError as error:
        note = banner("caution" if isinstance(error, PendingError) else "danger", [html.B(f"{title}. "), str(error)])
    rows = input_rows(design, in_effect)
    inputs = {(f"{row.section}: {row.label}", row.unit): f"({row.value})" if row.derived else row.value for row in rows}
    header = {("Kind", ""): workspace.title, ("Format", ""): str(design.format), ("Name", ""): design.name}
    return results, header | inputs, note


def _heading(text: str) -> Node:
    return html.Tr(html.Th(text, colSpan=4, className="heading"))


def _rows(sides: Sequence[_Cells], only_differences: bool) -> list[Node]:
    rows = []
    for label, unit in sides[0] | sides[1]:
        texts = [side.get((label, unit), "–") for side in sides]
        if texts[0] != texts[1] or not only_differences:
            cells = [html.Th(label, scope="row"), html.Td(unit, className="unit")]
            cells += [html.Td(text, className="value prose") for text in texts]
            rows.append(html.Tr(cells, className="differs" * (texts[0] != texts[1])))
    return rows
