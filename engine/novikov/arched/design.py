"""The inputs of a pair with arched Novikov teeth."""

from typing import Annotated, Literal

from engine.inputs.fields import Choice, Design, Number, Section
from engine.inputs.materials import Elasticity
from engine.novikov.racks import ArcInputs, rack_choice
from engine.solids.inputs import BoredPair

TRACES = {"cycloid": "Cycloid", "circular": "Circular arc", "herringbone": "Herringbone", "helical": "Single helix"}


class Gears(Section):
    teeth: Annotated[
        tuple[int, int], Number("Teeth", "The pinion drives.", "z", "", 6, 400, whole=True, pair=True, common=True)
    ]
    module: Annotated[float, Number("Module", "In the transverse plane.", "m", "mm", 0.2, 60, common=True)]
    face_width: Annotated[float, Number("Face width", "Of the whole arch.", "b", "mm", 1, 3000, common=True)]
    cycloid_parameter: Annotated[
        float,
        Number(
            "Cycloid parameter",
            "The radius of the rolling circle. Less gives a steeper arch, and more overlap.",
            "a",
            "mm",
            0.1,
            100_000,
            common=True,
        ),
    ]
    trace: Annotated[
        str,
        Choice(
            "Trace",
            "The others rise as far as the cycloid. The single helix has the herringbone's angle.",
            lambda: TRACES,
            common=True,
        ),
    ] = "cycloid"
    hand: Annotated[
        str,
        Choice(
            "Hand",
            'Which part of a tooth enters the mesh first. A single helix with "ends" has a left-handed pinion.',
            lambda: {"ends": "Ends lead", "apex": "Apex leads"},
        ),
    ] = "ends"


class Load(Section):
    pinion_torque: Annotated[
        float, Number("Pinion torque", "With any service factor included.", "T_1", "N·m", 0.001, 1e7, common=True)
    ]


class Rack(ArcInputs):
    name: Annotated[str, rack_choice()] = "fixed"
    backlash: Annotated[
        float, Number("Backlash", "Along the pitch line, in modules. The default is recalled.", "j", "", 0, 0.3)
    ] = 0.06
    dedendum: Annotated[float, Number("Dedendum", "In modules. The default is recalled.", "h_f", "", 0.3, 2)] = 1.05


class ArchedDesign(Design):
    """An external pair on parallel axes."""

    kind: Literal["arched"] = "arched"
    gears: Gears
    load: Load
    rack: Rack = Rack()
    material: Elasticity = Elasticity()
    solids: BoredPair = BoredPair()
