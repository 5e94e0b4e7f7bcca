"""The inputs of a straight bevel pair. Lengths are in mm and angles in degrees."""

from dataclasses import replace
from typing import Annotated, Literal

from engine.bevel.inputs.allowance import AllowanceInputs
from engine.bevel.inputs.elastic import ElasticInputs
from engine.bevel.inputs.search import OptimizeInputs, SensitivityInputs
from engine.bevel.inputs.solids import BevelSolids
from engine.inputs.fields import Choice, Design, Number, Section, slots
from engine.inputs.materials import MaterialPair
from engine.inputs.oils import Lubrication

MODELS = {"hertz": "Hertz", "elastic": "Elastic"}
LINE_CONTACT = "Without lengthwise crowning the teeth touch along a line, where the Hertz ellipse does not apply."


class Gears(Section):
    teeth: Annotated[
        tuple[int, int],
        Number("Teeth", "The pinion drives.", "z", "", 5, 300, whole=True, pair=True, common=True),
    ]
    outer_module: Annotated[
        float | None,
        Number(
            "Outer module",
            "Size of the teeth at the heel. Give this or the diametral pitch.",
            "m_e",
            "mm",
            0.2,
            60,
            common=True,
            automatic="from pitch",
            instead_of="gears.diametral_pitch",
        ),
    ] = None
    diametral_pitch: Annotated[
        float | None,
        Number(
            "Diametral pitch",
            "Teeth per inch of outer pitch diameter: 25.4 over the module.",
            "P_d",
            "1/in",
            0.43,
            127,
            common=True,
            automatic="from module",
            instead_of="gears.outer_module",
        ),
    ] = None
    face_width: Annotated[
        float,
        Number("Face width", "Length of the teeth along the pitch cone.", "b", "mm", 0.5, 1000, common=True),
    ]
    shaft_angle: Annotated[
        float, Number("Shaft angle", "Angle between the two axes.", "Σ", "°", 10, 170, common=True)
    ] = 90.0
    pressure_angle: Annotated[
        float,
        Number("Pressure angle", "Slope of the flank on the pitch cone.", "α", "°", 10, 35, common=True),
    ] = 20.0
    profile_shift: Annotated[
        float | None,
        Number(
            "Profile shift",
            "Adds to the pinion's addendum and takes from the wheel's, in modules. "
            "Left out, it follows from the mean addenda, or is 0 without them.",
            "x",
            "",
            -1,
            1,
            common=True,
            automatic="from addenda",
        ),
    ] = None
    mean_addenda: Annotated[
        tuple[float, float] | None,
        Number(
            "Mean addenda",
            "Tooth height above the pitch cone at mid-face. Moves each tip line, and the mate's root line with it.",
            "h_am",
            "mm",
            0,
            150,
            pair=True,
            common=True,
            automatic="blank",
        ),
    ] = None
    backlash: Annotated[
        float,
        Number(
            "Backlash",
            "Along the outer pitch circle. Each gear's teeth lose half of it.",
            "j_t",
            "mm",
            0,
            20,
            common=True,
        ),
    ] = 0.0
    thickness_shift: Annotated[
        float,
        Number(
            "Thickness shift",
            "Thickens the pinion's teeth and thins the wheel's, in modules.",
            "x_t",
            "",
            -0.8,
            0.8,
        ),
    ] = 0.0
    addendum_factor: Annotated[
        float, Number("Addendum factor", "Outer addendum before the shift, in modules.", "h_a*", "", 0.3, 1.6)
    ] = 1.0
    clearance_factor: Annotated[
        float, Number("Clearance factor", "Gap from a tip to the mate's root, in modules.", "c*", "", 0, 0.8)
    ] = 0.2
    fillet_factor: Annotated[
        float, Number("Fillet factor", "Root fillet radius at the heel, in modules.", "ρ_f*", "", 0, 0.6)
    ] = 0.2


def _axial(corner: str) -> Number:
    return Number(
        f"{corner}: from apex",
        "Along the gear's own axis, from the pitch apex.",
        "",
        "mm",
        -5000,
        50_000,
        automatic="blank",
    )


def _diameter(corner: str) -> Number:
    return Number(f"{corner}: diameter", "Diameter through this corner.", "", "mm", 0.1, 20_000, automatic="blank")


class Corners(Section):
    """Corners of the tooth in the axial plane, as a drawing gives them. Those left out stay the blank's."""

    toe_tip_axial: Annotated[float | None, _axial("Toe tip")] = None
    toe_tip_diameter: Annotated[float | None, _diameter("Toe tip")] = None
    heel_tip_axial: Annotated[float | None, _axial("Heel tip")] = None
    heel_tip_diameter: Annotated[float | None, _diameter("Heel tip")] = None
    toe_root_axial: Annotated[float | None, _axial("Toe root")] = None
    toe_root_diameter: Annotated[float | None, _diameter("Toe root")] = None
    heel_root_axial: Annotated[float | None, _axial("Heel root")] = None
    heel_root_diameter: Annotated[float | None, _diameter("Heel root")] = None


class Outlines(Section):
    pinion: Corners = Corners()
    wheel: Corners = Corners()


class CrowningInputs(Section):
    cone_distance: Annotated[
        float | None,
        Number(
            "Pattern center",
            "Distance from the apex to the center of the pattern. Starts at mid-face.",
            "L_c",
            "mm",
            0.1,
            200_000,
            common=True,
            automatic="start value",
        ),
    ] = None
    offset: Annotated[
        float | None,
        Number(
            "Pattern offset",
            "From the pitch cone to the pattern's center: positive toward the wheel's tip and the pinion's root.",
            "d",
            "mm",
            -150,
            150,
            common=True,
            automatic="start value",
        ),
    ] = None
    half_length: Annotated[
        float | None,
        Number(
            "Pattern half length",
            "Of the unloaded pattern. Shorter means more lengthwise crowning. Starts at a quarter of the face.",
            "a_0",
            "mm",
            0.05,
            5000,
            common=True,
            why_not_more=LINE_CONTACT,
            automatic="start value",
        ),
    ] = None
    profile: Annotated[
        float,
        Number(
            "Profile crowning",
            "More keeps the pattern off the tips, but deepens the Baxter curve.",
            "C",
            "",
            0,
            1,
            common=True,
        ),
    ] = 0.02
    paint: Annotated[
        float,
        Number(
            "Compound thickness",
            "Of the marking compound: the relief at the ends of the half length. "
            "It sets the lengthwise crowning, so it changes the teeth. The Hertz model needs at least 0.0001.",
            "ξ",
            "mm",
            0,
            0.2,
            common=True,
        ),
    ] = 0.01


class Load(Section):
    pinion_torque: Annotated[
        float,
        Number(
            "Pinion torque",
            "Through this one mesh, with any service factor included.",
            "T_1",
            "N·m",
            0,
            1e7,
            common=True,
        ),
    ]
    pinion_speed: Annotated[
        float | None,
        Number(
            "Pinion speed",
            "For sliding speed and, with an oil, film thickness.",
            "n_1",
            "rpm",
            0.01,
            100_000,
            common=True,
            automatic="none",
        ),
    ] = None
    model: Annotated[
        str,
        Choice(
            "Contact model",
            "Hertz: rigid teeth, apart from the contact ellipse. Elastic: teeth that bend, with real edges.",
            lambda: MODELS,
            format_2_default="elastic",
        ),
    ] = "hertz"


class Mounting(Section):
    pinion_axial: Annotated[
        float,
        Number(
            "Pinion axial",
            "Along its axis; positive is away from the apex.",
            "ΔA_1",
            "mm",
            -10,
            10,
            common=True,
        ),
    ] = 0.0
    wheel_axial: Annotated[
        float,
        Number(
            "Wheel axial",
            "Along its axis; positive is away from the apex.",
            "ΔA_2",
            "mm",
            -10,
            10,
            common=True,
        ),
    ] = 0.0
    axis_offset: Annotated[
        float,
        Number(
            "Axis offset",
            "Distance between the axes; positive moves the pinion the way in which it pushes the wheel.",
            "ΔE",
            "mm",
            -10,
            10,
            common=True,
        ),
    ] = 0.0
    shaft_angle_error: Annotated[
        float, Number("Shaft angle error", "Positive opens the shaft angle.", "ΔΣ", "°", -3, 3, common=True)
    ] = 0.0
    pitch_error: Annotated[
        float,
        Number(
            "Pitch error",
            "From one pair to the next, along the mean pitch circle; positive makes the entering pair touch early.",
            "f_pt",
            "µm",
            -500,
            500,
        ),
    ] = 0.0


def _deflection(error: str) -> Number:
    """The mounting error of this name, as the design's torque causes it."""
    own = slots(Mounting)[error].input
    assert isinstance(own, Number)
    return replace(own, help=f"{own.help} At the design's torque, and in proportion to the torque.", symbol="")


class Deflection(Section):
    """What shafts and bearings give under load. It adds to the mounting errors."""

    pinion_axial: Annotated[float, _deflection("pinion_axial")] = 0.0
    wheel_axial: Annotated[float, _deflection("wheel_axial")] = 0.0
    axis_offset: Annotated[float, _deflection("axis_offset")] = 0.0
    shaft_angle_error: Annotated[float, _deflection("shaft_angle_error")] = 0.0


class BevelDesign(Design):
    """A straight bevel pair with a crowned wheel, its load and its mounting."""

    kind: Literal["bevel"] = "bevel"
    gears: Gears
    outline: Outlines = Outlines()
    crowning: CrowningInputs = CrowningInputs()
    load: Load
    mounting: Mounting = Mounting()
    deflection: Deflection = Deflection()
    elastic: ElasticInputs = ElasticInputs()
    material: MaterialPair = MaterialPair()
    lubrication: Lubrication = Lubrication()
    optimize: OptimizeInputs = OptimizeInputs()
    sensitivity: SensitivityInputs = SensitivityInputs()
    solids: BevelSolids = BevelSolids()
    allowance: AllowanceInputs = AllowanceInputs()
