"""The inputs of a study of a Novikov pair's accuracy."""

from typing import Annotated, Literal

from engine.inputs.fields import Choice, Design, Number, Section, Switch
from engine.inputs.materials import Elasticity
from engine.novikov.racks import BasicRackInputs

GRADES = (5, 6, 7, 8)
SOURCES = {"automatic": "Published if it fits", "gost": "GOST 1643-81 base", "iso": "ISO 1328-1 base"}


class Gears(Section):
    teeth: Annotated[
        tuple[int, int],
        Number(
            "Teeth", "An external pair without profile shift.", "z", "", 10, 200, whole=True, pair=True, common=True
        ),
    ]
    normal_module: Annotated[float, Number("Normal module", "Of the basic rack.", "m", "mm", 1.5, 16, common=True)]
    helix_angle: Annotated[
        float,
        Number(
            "Helix angle",
            "On the pitch cylinder.",
            "β",
            "°",
            8,
            30,
            common=True,
            why_not_less="Novikov teeth need a helix to carry the contact along.",
        ),
    ]
    face_width: Annotated[
        float, Number("Face width", "The width that both gears share.", "b", "mm", 3, 2000, common=True)
    ]


class Load(Section):
    normal_force: Annotated[
        float,
        Number(
            "Normal force",
            "On one contact patch. A larger patch leaves less room on the arcs.",
            "P_N",
            "N",
            1,
            1e7,
            common=True,
        ),
    ]


class Accuracy(Section):
    grade: Annotated[int, Number("Grade", "5 is the finest.", "", "", GRADES[0], GRADES[-1], whole=True, common=True)]
    source: Annotated[
        str,
        Choice(
            "Tolerances",
            "The published table holds for one size class. Other sizes are extrapolated from the GOST base.",
            lambda: SOURCES,
            common=True,
        ),
    ] = "automatic"


class ZoneInputs(Section):
    low: Annotated[
        float | None,
        Number(
            "Lowest error sum",
            "Replaces the computed limit.",
            "L_lo",
            "µm",
            -20_000,
            -0.1,
            automatic="computed",
            why_not_more="The zone must contain 0.",
        ),
    ] = None
    high: Annotated[
        float | None,
        Number(
            "Highest error sum",
            "Replaces the computed limit.",
            "L_hi",
            "µm",
            0.1,
            20_000,
            automatic="computed",
            why_not_less="The zone must contain 0.",
        ),
    ] = None


def _error(label: str, text: str, symbol: str, largest: float, *, signed: bool = True) -> Number:
    return Number(label, text, symbol, "µm", -largest if signed else 0, largest)


class ErrorInputs(Section):
    """The manufacturing and assembly errors of one pair."""

    center_distance: Annotated[float, _error("Center distance", "Positive is apart.", "f_a", 5000)] = 0.0
    pinion_shift: Annotated[float, _error("Pinion rack shift", "Positive is a thicker tooth.", "T_1", 5000)] = 0.0
    wheel_shift: Annotated[float, _error("Wheel rack shift", "Positive is a thicker tooth.", "T_2", 5000)] = 0.0
    pinion_runout: Annotated[float, _error("Pinion runout", "Twice the eccentricity.", "F_r1", 5000, signed=False)] = (
        0.0
    )
    wheel_runout: Annotated[float, _error("Wheel runout", "Twice the eccentricity.", "F_r2", 5000, signed=False)] = 0.0
    non_parallelism: Annotated[
        float, _error("Non-parallelism", "Of the axes in their plane, over the face.", "f_x", 1000)
    ] = 0.0
    skew: Annotated[float, _error("Skew", "Of the axes out of their plane, over the face.", "f_y", 1000)] = 0.0
    helix: Annotated[float, _error("Helix error", "Of the pinion, over the face.", "F_β", 1000)] = 0.0
    profile: Annotated[float, _error("Profile error", "Added to the pinion's head radius.", "f_f", 1000)] = 0.0
    runout_phase: Annotated[
        float,
        Number(
            "Runout phase",
            "Of the wheel's eccentricity against the pinion's. It matters if the tooth numbers share a factor.",
            "ψ",
            "°",
            -360,
            360,
        ),
    ] = 0.0
    band_distance: Annotated[
        float | None,
        Number(
            "Measured band distance",
            "Between the two contact bands on a tooth. It gives an estimate of the error sum.",
            "l",
            "mm",
            0.01,
            200,
            automatic="none",
        ),
    ] = None


def _lock(label: str) -> Switch:
    return Switch(f"Lock {label}", "A locked tolerance keeps the grade's value, and the others are scaled.")


class Locks(Section):
    shift: Annotated[bool, _lock("rack shift")] = False
    center_distance: Annotated[bool, _lock("center distance")] = False
    runout: Annotated[bool, _lock("runout")] = False
    non_parallelism: Annotated[bool, _lock("non-parallelism")] = False
    profile: Annotated[bool, _lock("profile")] = False


class Production(Section):
    wanted_yield: Annotated[
        float,
        Number("Wanted yield", "The share of pairs whose patches stay on the arcs.", "P", "%", 50, 99.99, common=True),
    ] = 99.73
    draws: Annotated[
        int, Number("Draws", "Pairs simulated under each law of scatter.", "n", "", 1000, 1_000_000, whole=True)
    ] = 200_000
    seed: Annotated[int, Number("Seed", "The same seed gives the same draws.", "", "", 0, 999_999_999, whole=True)] = 1
    locked: Locks = Locks()


class TolerancesDesign(Design):
    """A helical Novikov pair, its grade, and the errors of one specimen."""

    kind: Literal["tolerances"] = "tolerances"
    gears: Gears
    load: Load
    accuracy: Accuracy
    rack: BasicRackInputs = BasicRackInputs()
    material: Elasticity = Elasticity()
    zone: ZoneInputs = ZoneInputs()
    errors: ErrorInputs = ErrorInputs()
    production: Production = Production()
