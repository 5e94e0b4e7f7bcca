"""The report of a coupling."""

from dashapp.figures.theme import Figure
from dashapp.kinds.coupling import figures
from dashapp.report.chapters import PAPER, Report, whole_chapter
from engine.coupling import CouplingResult, compare_flanks


def _plots(result: CouplingResult) -> dict[str, Figure]:
    comparison = compare_flanks(result.design)
    return {
        "Force on each tooth": figures.circumference_figure(result, "force", PAPER),
        "Pressure on the most loaded tooth": figures.pattern_figure(result, "tooth", PAPER),
        "Contact lines of the envelope": figures.contact_lines_figure(result, PAPER),
        "Flanks compared: pressure": figures.comparison_figure(comparison, "max_pressure", PAPER),
        "Flanks compared: load sharing": figures.comparison_figure(comparison, "load_factor", PAPER),
        "Flanks compared: backlash": figures.comparison_figure(comparison, "backlash", PAPER),
    }


REPORT = Report[CouplingResult]("dashapp.kinds.coupling", lambda result, _: [whole_chapter(result, _plots(result))])
