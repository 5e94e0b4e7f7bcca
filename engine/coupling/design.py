"""The inputs of a gear coupling."""

from typing import Annotated, Literal

from engine.inputs.fields import Choice, Design, Number, Section
from engine.solids.inputs import Bored, SolidInputs

FLANKS = {"envelope": "Exact envelope", "paper": "Paper's method", "crown": "Circular crown"}


class Gears(Section):
    teeth: Annotated[int, Number("Teeth", "Of hub and sleeve alike.", "z", "", 10, 300, whole=True, common=True)]
    module: Annotated[float, Number("Module", "Size of the teeth.", "m", "mm", 0.2, 60, common=True)]
    face_width: Annotated[float, Number("Hub face width", "Along its axis.", "b", "mm", 0.5, 1000, common=True)]
    backlash: Annotated[
        float,
        Number("Backlash", "Normal, and in all. Each flank of the hub loses half.", "j_n", "mm", 0, 50, common=True),
    ] = 0.0
    pressure_angle: Annotated[float, Number("Pressure angle", "Of the sleeve's involute.", "α", "°", 14, 37.5)] = 20.0
    sleeve_thickness: Annotated[
        float | None,
        Number("Sleeve tooth thickness", "On the pitch circle.", "S", "mm", 0.01, 200, automatic="half a pitch"),
    ] = None
    sleeve_width: Annotated[
        float | None,
        Number(
            "Sleeve face width",
            "Left out, the least that covers the tilted hub.",
            "",
            "mm",
            0.5,
            5000,
            automatic="least",
        ),
    ] = None


class Hub(Section):
    flank: Annotated[
        str,
        Choice(
            "Flank",
            "Only the envelope has exact line contact. The paper's is close to it.",
            lambda: FLANKS,
            common=True,
        ),
    ] = "envelope"
    design_misalignment: Annotated[
        float, Number("Design misalignment", "The angle that the flank is made for.", "ω", "°", 0, 15, common=True)
    ]
    crown_radius: Annotated[
        float | None,
        Number(
            "Crown radius",
            "Of the circular crown. Left out, it puts the contact at 80 % of the half face.",
            "R_c",
            "mm",
            0.3,
            1e7,
            automatic="no crown",
        ),
    ] = None


class Mounting(Section):
    misalignment: Annotated[
        float | None,
        Number(
            "Misalignment",
            "The actual angle between the axes.",
            "ω_a",
            "°",
            0,
            15,
            common=True,
            automatic="as designed",
        ),
    ] = None
    phase: Annotated[
        float, Number("Rotation angle", "Of the first tooth, from the axis of the tilt.", "φ", "°", -360, 360)
    ] = 0.0


class Load(Section):
    torque: Annotated[float, Number("Torque", "With any service factor included.", "T", "N·m", 0.001, 1e8, common=True)]
    stiffness: Annotated[
        float,
        Number(
            "Single stiffness", "Of one pair of teeth, per mm of face. The default is assumed.", "c′", "N/mm²", 100, 1e5
        ),
    ] = 14_000.0


class CouplingSolids(SolidInputs):
    sleeve_diameter: Annotated[
        float | None,
        Number(
            "Sleeve diameter", "Outside. Left out, three modules of wall.", "D", "mm", 1, 50_000, automatic="by rule"
        ),
    ] = None
    hub: Bored = Bored()


class CouplingDesign(Design):
    """One mesh of a coupling. The axes cross at the hub's center."""

    kind: Literal["coupling"] = "coupling"
    gears: Gears
    hub: Hub
    mounting: Mounting = Mounting()
    load: Load
    solids: CouplingSolids = CouplingSolids()
