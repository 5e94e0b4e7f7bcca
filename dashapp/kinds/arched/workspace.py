"""How the dashboard shows arched Novikov teeth."""

from dashapp.kinds.arched import gallery
from dashapp.kinds.arched.report import REPORT
from dashapp.showcases import HomeEntries, Showcase
from dashapp.workspace import Fold, Headline, Workspace, solid_folds, substance_fold
from engine.novikov.arched import ArchedResult, kind

ARCHED = Workspace[ArchedResult](
    kind=kind.ARCHED,
    title="Arched teeth",
    start="arched-20-60",
    about_examples="The paper prints no numbers: this pair is made up.",
    folds=(
        *solid_folds("/arched/export"),
        Fold("gears", "Gears"),
        Fold("load", "Load"),
        Fold("rack", "Basic rack"),
        substance_fold("material", "Material", "material", "elastic_modulus", "poisson_ratio"),
    ),
    headlines=(
        Headline("overlap", "Overlap ratio", "", 3, lambda r: r.pair.overlap, 1),
        Headline("points", "Least contact points", "", 0, lambda r: int(r.running.counts.min()), 1),
        Headline("helix", "Largest helix angle", "°", 1, lambda r: r.running.max_helix_angle, 0),
        Headline(
            "pressure",
            "Peak pressure",
            "MPa",
            0,
            lambda r: r.running.max_pressure,
            -1,
            lambda r: "≥ " * (r.running.hides_a_peak or r.running.arc_use > 1),
        ),
        Headline("hertzian", "Hertz holds on", "% of path", 0, lambda r: 100 * r.running.hertzian_share, 1),
        Headline("thrust", "Net thrust", "N", 0, lambda r: r.running.thrust, -1),
    ),
    caveat="Equal sharing assumed: the pressure is no rating.",
    report=REPORT,
    home=HomeEntries(
        (
            Showcase(
                "arched",
                "Arched teeth",
                "Novikov teeth without axial thrust, on four traces.",
                "/arched/teeth",
                "arched-20-60",
            ),
        )
    ),
    figures={ArchedResult: gallery.of_pair},
)
