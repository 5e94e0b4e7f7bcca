"""The worked examples that the home page offers, one for each kind of analysis."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from engine import example_designs
from engine.designs.entries import to_entries, to_link


@dataclass(frozen=True)
class Showcase:
    key: str
    """Its pictures are `assets/pictures/KEY-light.webp` and `KEY-dark.webp`."""
    title: str
    words: str
    path: str
    example: str
    changes: Mapping[str, str] = field(default_factory=dict)

    @property
    def link(self) -> str:
        return to_link(to_entries(example_designs()[self.example]) | dict(self.changes))


_BEVEL = "bevel-15-30"
_AT_THE_TIP = {"crowning.profile": "0.008", "crowning.half_length": "11", "load.model": "elastic"}
SHOWCASES = (
    Showcase(
        "contact",
        "Bevel gears",
        "Where the teeth touch, how smoothly they run and how hard they press.",
        "/bevel/overview",
        _BEVEL,
    ),
    Showcase(
        "optimize",
        "The best crowning",
        "The least pressure that survives your mounting errors.",
        "/bevel/optimize",
        _BEVEL,
    ),
    Showcase(
        "elastic",
        "Teeth that bend",
        "Edge contact, root stress and mesh stiffness, by finite elements.",
        "/bevel/contact",
        _BEVEL,
        _AT_THE_TIP,
    ),
    Showcase(
        "forging",
        "Preforms and solids",
        "The forging allowance, and STL, STEP and PDF files.",
        "/bevel/allowance",
        _BEVEL,
    ),
    Showcase(
        "capacity",
        "Novikov capacity",
        "Against involute gears, for one pair and for all tooth numbers.",
        "/novikov/surfaces",
        "novikov-10-36",
    ),
    Showcase(
        "accuracy",
        "Novikov accuracy",
        "Tolerances by grade, the yield, and verdicts on measured gears.",
        "/tolerances/tables",
        "tolerances-17-75",
    ),
    Showcase(
        "arched", "Arched teeth", "Novikov teeth without axial thrust, on four traces.", "/arched/teeth", "arched-20-60"
    ),
    Showcase(
        "coupling",
        "Gear couplings",
        "Which hub flank carries best when the shafts are out of line.",
        "/coupling/loads",
        "coupling-46",
    ),
)
