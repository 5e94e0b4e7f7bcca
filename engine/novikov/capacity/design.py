"""The inputs of a comparison of Novikov and involute gearing."""

from typing import Annotated, Literal

from engine.inputs.datafiles import data_table
from engine.inputs.fields import Choice, Design, Number, Section
from engine.inputs.materials import ALLOWABLE_BENDING
from engine.novikov.elastic.wear import LAWS
from engine.solids.inputs import BoredPair

FEWEST_TEETH, MOST_TEETH = 6, 150
HELIX_RANGE = 8.0, 35.3
MODELS = {"paper": "Paper's, calibrated", "run_in": "Fully run in", "hertz": "As cut (Hertz)"}
"""The models in closed form."""
CONTACT_MODELS = {"elastic": "Computed (elastic)", **MODELS}
GEARINGS = {"novikov": "Novikov", "involute": "Involute"}


def _steels() -> dict[str, str]:
    return {key: row["label"] for key, row in data_table("engine.novikov", "capacity")["steels"].items()}


def _teeth(automatic: str, instead_of: str = "") -> Number:
    return Number(
        "Teeth", "The pinion carries the torque.", "z", "", FEWEST_TEETH, MOST_TEETH,
        whole=True, pair=True, common=bool(instead_of), automatic=automatic, instead_of=instead_of,
    )  # fmt: skip


_OWN_HELIX = Number(
    "Helix angle", "From 8°; for an involute pair also 0.", "β", "°", 0, HELIX_RANGE[1], automatic="the pair's"
)
_SHIFTS = Number(
    "Profile shifts",
    "Of an involute pair. Left out, the best on a grid of 0.05.",
    "x",
    "",
    -0.5,
    1,
    pair=True,
    automatic="best",
)


class Gears(Section):
    teeth: Annotated[tuple[int, int] | None, _teeth("from ratio", "gears.ratio")] = None
    ratio: Annotated[
        float | None,
        Number(
            "Ratio",
            "Instead of the teeth: it takes the pinion nearest to 18 teeth that gives this ratio within 1 %.",
            "u",
            "",
            0.04,
            25,
            common=True,
            automatic="from teeth",
            instead_of="gears.teeth",
        ),
    ] = None
    helix_angle: Annotated[
        float,
        Number(
            "Helix angle",
            "A steeper helix is stronger in bending, and weaker in Novikov contact.",
            "β",
            "°",
            *HELIX_RANGE,
            common=True,
            why_not_less="Novikov teeth need a helix to carry the contact along.",
            why_not_more="Beyond that the teeth only get weaker, and the thrust grows.",
        ),
    ] = 20.0


class Load(Section):
    pinion_torque: Annotated[
        float, Number("Pinion torque", "With every load factor included.", "T_1", "N·m", 0.001, 1e7, common=True)
    ] = 500.0


class Strength(Section):
    steel: Annotated[
        str,
        Choice(
            "Steel",
            "Sets the two allowable stresses, unless they are typed in.",
            _steels,
            common=True,
            sets=("strength.allowable_contact", "strength.allowable_bending"),
        ),
    ] = "general"
    allowable_contact: Annotated[
        float | None,
        Number(
            "Allowable contact stress", "For both gears.", "σ_H", "MPa", 10, 5000, common=True, automatic="the steel's"
        ),
    ] = None
    allowable_bending: Annotated[float | None, ALLOWABLE_BENDING] = None
    contact_model: Annotated[
        str,
        Choice(
            "Contact model",
            "For the capacities and the surfaces. The first is solved on the exact flanks; the others are formulas.",
            lambda: CONTACT_MODELS,
            format_2_default="elastic",
            common=True,
        ),
    ] = "paper"


class RunningInInputs(Section):
    depth: Annotated[
        float | None,
        Number(
            "Running-in depth",
            "The wear of both flanks together where they first touch, in transverse modules. 0 is as cut. Left out, it "
            "is assumed from the steel: no measured depth of Novikov teeth is known to us.",
            "w",
            "",
            0,
            0.03,
            common=True,
            automatic="the steel's",
        ),
    ] = None
    law: Annotated[
        str,
        Choice(
            "Law of running-in",
            "Wear by pressure and sliding, after Archard; or only where the pressure is over the allowable.",
            lambda: LAWS,
            common=True,
        ),
    ] = "archard"


class Sizing(Section):
    contact_model: Annotated[
        str,
        Choice(
            "Model for sizes",
            "The contact model for the sized pair and its solids.",
            lambda: CONTACT_MODELS,
            format_2_default="elastic",
        ),
    ] = "run_in"
    width_ratio: Annotated[
        float, Number("Width ratio", "Face width over center distance, to aim for.", "ψ", "", 0.05, 2)
    ] = 0.4
    normal_module: Annotated[
        float | None,
        Number(
            "Normal module",
            "Left out, the smallest standard one within the width ratio.",
            "m",
            "mm",
            0.1,
            100,
            automatic="smallest",
        ),
    ] = None
    center_distance: Annotated[
        float | None,
        Number(
            "Center distance",
            "Needs a module. The sized pair's helix angle follows from it.",
            "a_w",
            "mm",
            1,
            30_000,
            automatic="from helix",
        ),
    ] = None
    face_width: Annotated[
        float | None,
        Number(
            "Face width",
            "Left out, the next whole number of axial pitches.",
            "b_w",
            "mm",
            0.1,
            10_000,
            automatic="recommended",
        ),
    ] = None


class InvoluteInputs(Section):
    helix_angle: Annotated[float | None, _OWN_HELIX] = None
    profile_shifts: Annotated[tuple[float, float] | None, _SHIFTS] = None


class RackInputs(Section):
    """In the transverse plane, in transverse modules."""

    contact_angle: Annotated[float, Number("Contact angle", "Where head and foot touch.", "α_k", "°", 10, 45)] = 27.5
    foot_angle: Annotated[
        float, Number("Start of the foot arc", "Also the slope of the involute part.", "α_l", "°", 1, 30)
    ] = 7.5
    head_angle: Annotated[
        float, Number("Start of the head arc", "At least the start of the foot arc.", "α_d", "°", 1, 30)
    ] = 10.0
    foot_radius: Annotated[float, Number("Foot radius", "Of the concave arc, in modules.", "ρ_f", "", 0.2, 1.2)] = 0.75
    head_radius: Annotated[
        float, Number("Head radius", "Of the convex arc; less than the foot's.", "ρ_a", "", 0.2, 1.2)
    ] = 0.7
    clearance: Annotated[
        float,
        Number(
            "Tip clearance",
            "In modules. The default is assumed; ±0.05 moves the run-in capacity by ∓20 %.",
            "c",
            "",
            0,
            0.5,
        ),
    ] = 0.15


class FilmInputs(Section):
    viscosity: Annotated[
        float, Number("Viscosity", "Dynamic. The film does not enter the capacity.", "η", "mPa·s", 0.5, 20_000)
    ] = 500.0
    speed: Annotated[float, Number("Angular speed", "Of the pinion.", "ω", "1/s", 0.01, 10_000)] = 100.0
    inlet_ratio: Annotated[
        float, Number("Gap ratio", "The least gap over the gap at the inlet.", "k", "", 0.01, 0.99)
    ] = 0.25


class Variant(Section):
    """Another column for the table of capacities. What is left out is as in the design."""

    gearing: Annotated[
        str | None, Choice("Gearing", "Choose one to add this column.", lambda: GEARINGS, automatic="none")
    ] = None
    teeth: Annotated[tuple[int, int] | None, _teeth("same")] = None
    helix_angle: Annotated[float | None, _OWN_HELIX] = None
    steel: Annotated[str | None, Choice("Steel", "Sets both allowable stresses.", _steels, automatic="the pair's")] = (
        None
    )
    profile_shifts: Annotated[tuple[float, float] | None, _SHIFTS] = None


class Variants(Section):
    a: Variant = Variant()
    b: Variant = Variant()
    c: Variant = Variant()
    d: Variant = Variant()


class NovikovSolids(BoredPair):
    backlash: Annotated[
        float,
        Number(
            "Backlash", "Along the reference circles, in the solids only. Each gear loses half.", "j_t", "mm", 0, 20
        ),
    ] = 0.0


class NovikovDesign(Design):
    """A helical Novikov pair, and the involute pair with the same teeth."""

    kind: Literal["novikov"] = "novikov"
    gears: Gears
    load: Load = Load()
    strength: Strength = Strength()
    running_in: RunningInInputs = RunningInInputs()
    sizing: Sizing = Sizing()
    involute: InvoluteInputs = InvoluteInputs()
    rack: RackInputs = RackInputs()
    film: FilmInputs = FilmInputs()
    variants: Variants = Variants()
    solids: NovikovSolids = NovikovSolids()

    @property
    def is_elastic(self) -> bool:
        return "elastic" in (self.strength.contact_model, self.sizing.contact_model)
