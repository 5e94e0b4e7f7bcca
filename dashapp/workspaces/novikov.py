"""The side panel and headline figures of a comparison of Novikov and involute gearing."""

from dashapp.results import result_of
from dashapp.workspaces.workspace import Fold, Headline, Workspace, solid_folds, substance_fold
from engine.digits import round_up
from engine.novikov.capacity.result import MODEL_NOTE

NOVIKOV = Workspace(
    title="Novikov capacity",
    start="novikov-10-36",
    about_examples="The steels' stresses are worked back from the paper's table.",
    folds=(
        *solid_folds("/novikov/export"),
        Fold("gears", "Gears"),
        Fold("load", "Load"),
        substance_fold("strength", "Strength", "material", "allowable_bending", allowable_contact="allowable_pressure"),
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
            "involute", "Involute, limiting", "MPa", None, lambda r: r.involute and r.involute.capacity.limiting, 1
        ),
        Headline("gain", "Novikov / involute", "", 2, lambda r: r.ratio(), 0),
        Headline("distance", "Center distance", "mm", 1, lambda r: r.sizes.chosen.center_distance, -1),
        Headline("width", "Face width", "mm", 1, lambda r: round_up(r.sizes.chosen.width, 1), -1),
    ),
    caveat=MODEL_NOTE,
    describe=result_of,
    plain_inputs=("gears.ratio", "load.pinion_torque", "strength.steel"),
)
