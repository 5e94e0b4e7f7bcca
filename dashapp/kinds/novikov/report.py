"""The report of a Novikov pair."""

from dataclasses import replace

from dashapp.figures.theme import Figure
from dashapp.kinds.novikov.figures import gear_sets
from dashapp.kinds.novikov.figures import pair as novikov_pair
from dashapp.kinds.novikov.figures.contact import contact_figures
from dashapp.kinds.novikov.figures.running_in import NO_CURVE, running_in_figure
from dashapp.report.chapters import PAPER, Chapter, Report, whole_chapter
from engine import DesignError, novikov
from engine.results.findings import Finding, by_urgency

_CONTACT_PLOTS = {
    "flank-as-cut": "Pressure on the sized pair's flank, as cut",
    "flank-run-in": "Pressure on the sized pair's flank, run in",
    "flank-wear": "Wear along each flank",
    "flank-outline": "Worn outline",
}


def _plots(result: novikov.NovikovResult, curves: novikov.RunningInCurves | None) -> dict[str, Figure]:
    contact = contact_figures(result, PAPER)
    return {
        "The sets for this torque, to one scale": gear_sets.sets_figure(result.comparison, PAPER),
        "Capacity against running-in": running_in_figure(result, curves, PAPER),
        **{title: contact[graph] for graph, title in _CONTACT_PLOTS.items()},
        "Novikov teeth in mesh": novikov_pair.outlines_figure(result, "novikov", PAPER, None),
        "Stress along the Novikov root": novikov_pair.root_figure(result, PAPER, None),
    }


def _chapters(result: novikov.NovikovResult, _part: str) -> list[Chapter]:
    answer = result.comparison.answer
    lead = Finding("caution" if result.flags else "good", result.comparison.sentence())
    notes = [Finding("caution", text) for text in (answer.summary()["notes"] if answer else ())]
    try:
        curves = novikov.running_in_curves(result.design)
    except DesignError:
        curves = None
        notes.append(Finding("caution", NO_CURVE))
    chapter = whole_chapter(result, _plots(result, curves), [result.named_tables["sized"]])
    return [replace(chapter, findings=[*by_urgency([lead, *result.findings]), *notes])]


REPORT = Report[novikov.NovikovResult]("dashapp.kinds.novikov", _chapters)
