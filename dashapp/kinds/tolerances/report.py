"""The report of a study of tolerances."""

from dashapp.figures.theme import Figure
from dashapp.kinds.tolerances.figures import elastic, influence, patches, yields
from dashapp.report.chapters import PAPER, Report, whole_chapter
from engine import novikov


def _plots(result: novikov.TolerancesResult) -> dict[str, Figure]:
    return {
        "Error sum against the zone, normal scatter": yields.histogram_figure(result, "normal", PAPER, None),
        "Where the patch lies on the arc": yields.angle_figure(result, PAPER, None),
        "Elastic check: what edges and the middle carry": elastic.torque_shares_figure(result, PAPER, None),
        "Errors ranked": influence.influence_figure(result, "position", PAPER),
        "The specimen's patches, normal section": patches.section_figure(result, PAPER),
        "The specimen's kinematic error": influence.kinematic_figure(result, PAPER),
        "Its spectrum": influence.spectrum_figure(result, PAPER),
    }


REPORT = Report[novikov.TolerancesResult](
    "dashapp.kinds.tolerances", lambda result, _: [whole_chapter(result, _plots(result))]
)
