"""How the dashboard shows a comparison of Novikov and involute gearing."""

from dashapp.files.workbooks import one_sheet
from dashapp.kinds.novikov import gallery, jobs
from dashapp.kinds.novikov.report import REPORT
from dashapp.showcases import HomeEntries, Showcase, WayIn
from dashapp.workspace import Fold, Headline, SlowAnalysis, Workspace, solid_folds, substance_fold
from engine.novikov import CapacitySurfaces, NovikovResult, RootCheck, capacity_surfaces
from engine.novikov.capacity import kind
from engine.novikov.capacity.result import MODEL_NOTE
from engine.novikov.capacity.surfaces_sheet import surfaces_sheet
from engine.results.digits import round_up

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
    figures={NovikovResult: gallery.of_pair, CapacitySurfaces: gallery.of_surfaces, RootCheck: gallery.of_root_check},
    sheets={"surfaces": one_sheet(kind.NOVIKOV, lambda result: surfaces_sheet(capacity_surfaces(result.design)))},
    jobs=(jobs.ROOT_CHECK, jobs.CURVES, jobs.SURFACES),
    slow_analysis=SlowAnalysis(
        jobs.ANALYSIS, "computed", {"strength.contact_model": "hertz", "sizing.contact_model": "hertz"}
    ),
    topic_pages={"surfaces": "/novikov/surfaces"},
    plain_inputs=("gears.ratio", "load.pinion_torque", "strength.steel"),
)
