"""The report of a Novikov pair."""

from dashapp.figures.theme import Figure
from dashapp.kinds.novikov.figures import gear_sets
from dashapp.kinds.novikov.figures import pair as novikov_pair
from dashapp.report.chapters import PAPER, Report, whole_chapter
from engine import novikov


def _plots(result: novikov.NovikovResult) -> dict[str, Figure]:
    return {
        "Novikov teeth in mesh": novikov_pair.outlines_figure(result, "novikov", PAPER, None),
        "Stress along the Novikov root": novikov_pair.root_figure(result, PAPER, None),
        "Both sets for this torque": gear_sets.sets_figure(result.comparison, PAPER),
        "Mass, by contact model": gear_sets.mass_figure(result.comparison, PAPER),
    }


REPORT = Report[novikov.NovikovResult](
    "dashapp.kinds.novikov", lambda result, _: [whole_chapter(result, _plots(result), [result.named_tables["sized"]])]
)
