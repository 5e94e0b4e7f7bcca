"""The report of an arched pair."""

from dashapp.figures.theme import Figure
from dashapp.kinds.arched import figures
from dashapp.report.chapters import PAPER, Report, whole_chapter
from engine.novikov.arched import ArchedResult


def _plots(result: ArchedResult) -> dict[str, Figure]:
    return {
        "Section at mid-face": figures.section_figure(result, PAPER),
        "Traces": figures.traces_figure(result, "shape", PAPER),
        "Pressure along the path": figures.path_figure(result, "pressure", PAPER),
        "Number of contact points": figures.count_figure(result, PAPER),
    }


REPORT = Report[ArchedResult]("dashapp.kinds.arched", lambda result, _: [whole_chapter(result, _plots(result))])
