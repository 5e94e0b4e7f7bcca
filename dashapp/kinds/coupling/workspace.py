"""How the dashboard shows a gear coupling."""

from dashapp.files.workbooks import one_sheet
from dashapp.kinds.coupling import gallery, jobs
from dashapp.kinds.coupling.report import REPORT
from dashapp.showcases import HomeEntries, Showcase
from dashapp.workspace import Fold, Headline, Workspace
from engine.coupling import CouplingResult, FlankComparison, compare_flanks, kind
from engine.coupling.result import MODEL_NOTE
from engine.coupling.tables import shown_backlash, teeth_sheet

COUPLING = Workspace[CouplingResult](
    kind=kind.COUPLING,
    title="Gear coupling",
    start="coupling-46",
    about_examples="The paper prints no numbers: these are made up.",
    folds=(
        Fold("solids", "Solids", "/coupling/export"),
        Fold("solids.hub", "Hub body", "/coupling/export"),
        Fold("gears", "Teeth"),
        Fold("hub", "Hub"),
        Fold("mounting", "Mounting"),
        Fold("load", "Load"),
    ),
    headlines=(
        Headline("factor", "Load factor", "", 2, lambda r: r.loading.load_factor, -1),
        Headline("pressure", "Peak Winkler pressure", "MPa", 1, lambda r: r.loading.max_pressure, -1),
        Headline("loaded", "Loaded teeth", "", 0, lambda r: r.loading.loaded_teeth, 1),
        Headline("touching", "Touch without load", "", 0, lambda r: r.touching_teeth, 1),
        Headline("force", "Largest tooth force", "kN", None, lambda r: float(r.loading.forces.max()) / 1000, -1),
        Headline("backlash", "Backlash needed", "mm", 3, lambda r: shown_backlash(r.needed_backlash), -1),
    ),
    caveat=MODEL_NOTE,
    report=REPORT,
    home=HomeEntries(
        (
            Showcase(
                "coupling",
                "Gear couplings",
                "Which hub flank carries best when the shafts are out of line.",
                "/coupling/loads",
                "coupling-46",
            ),
        )
    ),
    figures={CouplingResult: gallery.of_coupling, FlankComparison: gallery.of_comparison},
    sheets={
        "teeth": one_sheet(kind.COUPLING, lambda result: teeth_sheet(result.summary())),
        "flanks": one_sheet(kind.COUPLING, lambda result: compare_flanks(result.design).sheet()),
    },
    jobs=(jobs.FLANK_COMPARISON,),
)
