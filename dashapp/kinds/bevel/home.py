"""Bevel gears on the home page."""

from dashapp.kinds.bevel.figures.flank import pattern_figure
from dashapp.showcases import HomeEntries, LivePlot, Showcase, WayIn
from engine.bevel import BevelContact

_AT_THE_TIP = {"crowning.profile": "0.008", "crowning.half_length": "11"}
HOME = HomeEntries[BevelContact](
    showcases=(
        Showcase(
            "contact",
            "Bevel gears",
            "Contact pattern, transmission error and contact pressure.",
            "/bevel/overview",
            "bevel-15-30",
        ),
        Showcase(
            "optimize",
            "The best crowning",
            "The least pressure that survives your mounting errors.",
            "/bevel/optimize",
            "bevel-15-30",
        ),
        Showcase(
            "elastic",
            "Teeth that bend",
            "Edge contact, root stress and mesh stiffness, by finite elements.",
            "/bevel/contact",
            "bevel-15-30",
            _AT_THE_TIP,
        ),
        Showcase(
            "forging",
            "Preforms and solids",
            "The forging allowance, and STL, STEP and PDF files.",
            "/bevel/allowance",
            "bevel-15-30",
        ),
    ),
    way_in=WayIn("For the engineer", "Type in a bevel pair from its drawing.", "/bevel/geometry", "rulers"),
    live_plot=LivePlot(
        lambda result, theme: pattern_figure(result, 0, theme),
        "Computed just now: the loaded pattern on the pinion of a 15:30 pair, with its margins in mm.",
    ),
)
