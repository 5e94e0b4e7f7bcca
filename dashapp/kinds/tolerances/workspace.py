"""How the dashboard shows a study of Novikov tolerances."""

from dashapp.kinds.tolerances import gallery, jobs
from dashapp.kinds.tolerances.commands import INSPECT
from dashapp.kinds.tolerances.report import REPORT
from dashapp.kinds.tolerances.sheets import SHEETS
from dashapp.showcases import HomeEntries, Showcase
from dashapp.workspace import Fold, Headline, Workspace, substance_fold
from engine.novikov import TolerancesResult
from engine.novikov.inspection import Inspection
from engine.novikov.tolerances import kind
from engine.novikov.tolerances.result import MODEL_NOTE
from engine.novikov.tolerances.scatter import percent


def _yield(method: str) -> Headline[TolerancesResult]:
    def read(result: TolerancesResult) -> float | None:
        return percent(result.yields[result.grade][method]) if result.zone else None

    return Headline(method, f"Yield, {method}", "%", 2, read, 1)


def _elastic_yield(result: TolerancesResult) -> float | None:
    """The least over the laws of scatter."""
    shares = result.elastic_yields.get(result.grade)
    return percent(min(shares.values())) if shares else None


TOLERANCES = Workspace[TolerancesResult](
    kind=kind.TOLERANCES,
    title="Novikov accuracy",
    start="tolerances-17-75",
    about_examples="Sizes assumed, and the specimens' errors made up.",
    folds=(
        Fold("production", "What to aim for", "/tolerances/yield"),
        Fold("production.locked", "Tolerances to keep", "/tolerances/yield"),
        Fold("gears", "Gears"),
        Fold("load", "Load"),
        Fold("accuracy", "Accuracy"),
        Fold("rack", "Basic rack"),
        Fold("errors", "The specimen's errors"),
        Fold("zone", "Admissible zone"),
        substance_fold("material", "Material", "material", "elastic_modulus", "poisson_ratio"),
    ),
    headlines=(
        Headline("sensitivity", "Sensitivity", "rad/mm", 3, lambda r: r.pair.rack.sensitivity, -1),
        Headline("zone-low", "Zone, from", "µm", 0, lambda r: r.zone and r.zone[0], -1),
        Headline("zone-high", "Zone, to", "µm", 0, lambda r: r.zone and r.zone[1], 1),
        *map(_yield, ("formula", "normal", "uniform")),
        Headline("elastic-yield", "Yield, elastic", "%", 2, _elastic_yield, 1),
    ),
    caveat=MODEL_NOTE,
    report=REPORT,
    home=HomeEntries(
        (
            Showcase(
                "accuracy",
                "Novikov accuracy",
                "Tolerances by grade, the yield, and verdicts on measured gears.",
                "/tolerances/tables",
                "tolerances-17-75",
            ),
        )
    ),
    figures={TolerancesResult: gallery.of_study, Inspection: gallery.of_inspection},
    sheets=SHEETS,
    jobs=(jobs.INSPECTION, *jobs.VERDICT_FILES.values()),
    commands=(INSPECT,),
    topic_pages={"yield": "/tolerances/yield"},
)
