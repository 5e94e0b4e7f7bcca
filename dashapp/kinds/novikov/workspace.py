"""How the dashboard shows a comparison of Novikov and involute gearing."""

from dashapp.files.workbooks import one_sheet
from dashapp.kinds.novikov import gallery, jobs
from dashapp.kinds.novikov.report import REPORT
from dashapp.showcases import HomeEntries, Showcase, WayIn
from dashapp.workspace import Fold, Headline, SlowAnalysis, Workspace, solid_folds, substance_fold
from engine.novikov import CapacitySurfaces, NovikovResult, RootCheck, RunningInCurves
from engine.novikov.capacity import kind
from engine.novikov.capacity.result import MODEL_NOTE
from engine.novikov.capacity.surfaces_sheet import checked_surfaces_sheet
from engine.novikov.capacity.verdict import overstated_models
from engine.results.digits import round_up


def overstated(result: NovikovResult, model: str) -> float | None:
    """A formula's t_H over the computed one, if it overstates that."""
    if not result.computed:
        return None
    return overstated_models(result.pair, result.stresses, result.computed.by_law[result.running_in.law]).get(model)


def _own_overstatement(result: NovikovResult) -> float | None:
    return overstated(result, result.design.strength.contact_model)


def _best_gain(result: NovikovResult) -> float | None:
    answer = result.comparison.answer
    return answer.gains[1] if answer and answer.gains else None


NOVIKOV = Workspace[NovikovResult](
    kind=kind.NOVIKOV,
    title="Novikov capacity",
    start="novikov-10-36-elastic",
    about_examples="The steels' stresses are worked back from the paper's table.",
    folds=(
        *solid_folds("/novikov/export"),
        Fold("gears", "Gears"),
        Fold("load", "Load"),
        substance_fold("strength", "Strength", "material", "allowable_bending", allowable_contact="allowable_pressure"),
        Fold("running_in", "Running-in"),
        Fold("sizing", "Sizing"),
        Fold("involute", "Involute pair"),
        Fold("rack", "Novikov rack"),
        substance_fold("film", "Oil film", "oil", "viscosity"),
        *(Fold(f"variants.{name}", f"Variant {name.upper()}") for name in "abcd"),
    ),
    headlines=(
        Headline("contact", "Novikov, in contact", "MPa", None, lambda r: r.capacity.contact, 1),
        Headline("bending", "Novikov, in bending", "MPa", None, lambda r: r.capacity.bending, 1),
        Headline(
            "involute",
            "Involute, limiting",
            "MPa",
            None,
            lambda r: r.involute.capacity.limiting if r.involute else None,
            1,
        ),
        Headline("gain", "Novikov / involute", "", 2, lambda r: r.ratio(), 0),
        Headline(
            "best",
            "The same, at best",
            "",
            2,
            _best_gain,
            0,
            applies=lambda r: r.design.strength.contact_model == "elastic",
        ),
        Headline(
            "overstated",
            "Formula overstates",
            "times",
            1,
            _own_overstatement,
            -1,
            applies=lambda r: bool(_own_overstatement(r)),
        ),
        Headline("distance", "Center distance", "mm", 1, lambda r: r.sizes.chosen.center_distance, -1),
        Headline("width", "Face width", "mm", 1, lambda r: round_up(r.sizes.chosen.width, 1), -1),
    ),
    caveat=MODEL_NOTE,
    report=REPORT,
    home=HomeEntries(
        (
            Showcase(
                "capacity",
                "Novikov capacity",
                "Against involute gears, for one pair and for all tooth numbers.",
                "/novikov/surfaces",
                "novikov-10-36-elastic",
            ),
        ),
        WayIn(
            "For the manager", "Novikov or involute? The answer on one sheet.", "/novikov/compare", "clipboard-check"
        ),
    ),
    figures={
        NovikovResult: gallery.of_pair,
        CapacitySurfaces: gallery.of_surfaces,
        RootCheck: gallery.of_root_check,
        RunningInCurves: gallery.of_curves,
    },
    sheets={"surfaces": one_sheet(kind.NOVIKOV, lambda result: checked_surfaces_sheet(result.design))},
    jobs=(jobs.ROOT_CHECK, jobs.CURVES, jobs.SURFACES),
    slow_analysis=SlowAnalysis(
        jobs.ANALYSIS, "computed", {"strength.contact_model": "hertz", "sizing.contact_model": "hertz"}
    ),
    topic_pages={"surfaces": "/novikov/surfaces"},
    plain_inputs=("gears.ratio", "load.pinion_torque", "strength.steel"),
)
