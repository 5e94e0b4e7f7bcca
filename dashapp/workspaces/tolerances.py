"""The side panel and headline figures of a study of Novikov tolerances."""

from dashapp.results import result_of
from dashapp.workspaces.workspace import Fold, Headline, Workspace, substance_fold
from engine.novikov import TolerancesResult
from engine.novikov.tolerances.result import MODEL_NOTE
from engine.novikov.tolerances.scatter import percent


def _yield(method: str) -> Headline:
    def read(result: TolerancesResult) -> float | None:
        return percent(result.yields[result.grade][method]) if result.zone else None

    return Headline(method, f"Yield, {method}", "%", 2, read, 1)


TOLERANCES = Workspace(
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
    ),
    caveat=MODEL_NOTE,
    describe=result_of,
)
