"""The sizes that go on a drawing, in mm and degrees. Tip and root sizes follow the edited outline."""

import math
from typing import Any

import numpy as np

from engine.bevel.geometry.blank import MM_PER_INCH, recommended_shift
from engine.bevel.geometry.checks import undercut
from engine.bevel.geometry.draft import least_drafts
from engine.bevel.geometry.teeth import Geometry
from engine.bevel.geometry.tooth import Tooth
from engine.bevel.inputs.design import BevelDesign
from engine.results.tables import Row, Table
from engine.results.tabulate import single

# Key in `drawing_data`, label, symbol, unit and decimals.
_LAYOUT = {
    "Pair": (
        ("teeth", "Teeth", "z", "", 0),
        ("ratio", "Ratio", "u", "", 4),
        ("outer_module", "Outer module", "m_e", "mm", 4),
        ("diametral_pitch", "Diametral pitch", "P_d", "1/in", 4),
        ("mean_module", "Mean module", "m_m", "mm", 4),
        ("inner_module", "Inner module", "m_i", "mm", 4),
        ("shaft_angle", "Shaft angle", "Σ", "°", 4),
        ("pressure_angle", "Pressure angle", "α", "°", 4),
        ("face_width", "Face width", "b", "mm", 3),
        ("outer_cone_distance", "Outer cone distance", "R_e", "mm", 4),
        ("mean_cone_distance", "Mean cone distance", "R_m", "mm", 4),
        ("inner_cone_distance", "Inner cone distance", "R_i", "mm", 4),
        ("profile_shift", "Profile shift", "x", "", 3),
        ("recommended_profile_shift", "Recommended shift", "", "", 2),
        ("virtual_teeth", "Virtual teeth", "z_v", "", 2),
        ("contact_ratio", "Contact ratio", "ε", "", 3),
    ),
    "Cones and diameters": (
        ("pitch_angles", "Pitch angle", "δ", "°", 4),
        ("tip_angles", "Tip cone angle", "δ_a", "°", 4),
        ("root_angles", "Root cone angle", "δ_f", "°", 4),
        ("base_angles", "Base cone angle", "δ_b", "°", 4),
        ("outer_pitch_diameters", "Outer pitch diameter", "d_e", "mm", 4),
        ("mean_pitch_diameters", "Mean pitch diameter", "d_m", "mm", 4),
        ("inner_pitch_diameters", "Inner pitch diameter", "d_i", "mm", 4),
        ("outer_tip_diameters", "Outer tip diameter", "d_ae", "mm", 4),
        ("inner_tip_diameters", "Inner tip diameter", "d_ai", "mm", 4),
        ("outer_root_diameters", "Outer root diameter", "d_fe", "mm", 4),
        ("apex_to_crown", "Apex to crown", "B", "mm", 4),
    ),
    "Teeth": (
        ("outer_addenda", "Outer addendum", "h_ae", "mm", 3),
        ("mean_addenda", "Mean addendum", "h_am", "mm", 3),
        ("inner_addenda", "Inner addendum", "h_ai", "mm", 3),
        ("outer_dedenda", "Outer dedendum", "h_fe", "mm", 3),
        ("mean_dedenda", "Mean dedendum", "h_fm", "mm", 3),
        ("outer_thickness", "Outer thickness, uncrowned", "s_e", "mm", 4),
        ("outer_chordal_thickness", "Outer chord, uncrowned", "s_ce", "mm", 4),
        ("outer_chordal_height", "Height to the outer chord", "h_ce", "mm", 4),
        ("mean_chordal_thickness", "Mean chord, uncrowned", "s_cm", "mm", 4),
        ("mean_chordal_height", "Height to the mean chord", "h_cm", "mm", 4),
        ("outer_crowning_loss", "Crowning relief on the outer chord", "", "mm", 4),
        ("mean_crowning_loss", "Crowning relief on the mean chord", "", "mm", 4),
        ("toe_tip_thickness", "Tip thickness at the toe", "s_ai", "mm", 3),
        ("heel_tip_thickness", "Tip thickness at the heel", "s_ae", "mm", 3),
        ("fillet_radii", "Outer fillet radius", "ρ_f", "mm", 3),
        ("clearances", "Clearance at the tip", "c", "mm", 3),
        ("draft", "Least draft of the side", "", "°", 2),
        ("undercut", "Undercut if generated", "", "", 0),
        ("backlash", "Backlash as drawn", "j_t", "mm", 3),
    ),
}


def drawing_data(design: BevelDesign, geometry: Geometry) -> dict[str, Any]:
    blank = geometry.blank
    pinion, wheel = (_gear_data(geometry, index, tooth) for index, tooth in enumerate(geometry.teeth))
    return {
        "ratio": geometry.ratio,
        "outer_module": blank.outer_module,
        "diametral_pitch": MM_PER_INCH / blank.outer_module,
        "mean_module": blank.module_at(blank.mean_cone_distance),
        "inner_module": blank.module_at(blank.inner_cone_distance),
        "shaft_angle": design.gears.shaft_angle,
        "pressure_angle": design.gears.pressure_angle,
        "face_width": blank.face_width,
        "outer_cone_distance": blank.outer_cone_distance,
        "mean_cone_distance": blank.mean_cone_distance,
        "inner_cone_distance": blank.inner_cone_distance,
        "profile_shift": blank.profile_shift,
        "recommended_profile_shift": recommended_shift(blank),
        "contact_ratio": geometry.contact_ratio,
        "backlash": design.gears.backlash,
        "draft": list(least_drafts(geometry)),
    } | {key: [pinion[key], wheel[key]] for key in pinion}


def drawing_tables(data: dict[str, Any], geometry: Geometry) -> tuple[Table, ...]:
    shown = data | {
        "undercut": ["yes" if flag else "no" for flag in data["undercut"]],
        "virtual_teeth": [count or "∞" for count in data["virtual_teeth"]],
    }
    tables = [single(title, lines, shown) for title, lines in _LAYOUT.items()]
    blank, slack = geometry.blank, 0.01 * geometry.blank.outer_module
    for tooth in geometry.teeth:
        toe, heel = tooth.outline.face
        if toe > blank.inner_cone_distance + slack or heel < blank.outer_cone_distance - slack:
            text = f"The {tooth.name}'s teeth run from {toe:.2f} to {heel:.2f} mm only: no size exists beyond that."
            tables[-1] = Table(tables[-1].title, (*tables[-1].rows, Row("Note", "", "", (text,))))
    crowning = geometry.crowning
    crowning_rows = (
        Row("Pattern center", "L_c", "mm", (crowning.cone_distance,), 3),
        Row("Pattern offset", "d", "mm", (crowning.offset,), 3),
        Row("Pattern half length", "a_0", "mm", (crowning.half_length,), 3),
        Row("Profile crowning", "C", "", (crowning.profile,), 5),
        Row("Marking compound thickness", "ξ", "mm", (crowning.paint,), 4),
    )
    return (*tables, Table("Crowning of the wheel", crowning_rows))


def _gear_data(geometry: Geometry, index: int, tooth: Tooth) -> dict[str, Any]:
    blank, outline, involute = geometry.blank, tooth.outline, tooth.involute
    pitch_angle, corners = involute.pitch_angle, outline.dimensions()
    sin, cos = math.sin(pitch_angle), math.cos(pitch_angle)
    data: dict[str, Any] = {
        "teeth": tooth.count,
        "virtual_teeth": tooth.count / cos if cos > 1e-4 else None,
        "pitch_angles": math.degrees(pitch_angle),
        "tip_angles": math.degrees(pitch_angle + math.atan(outline.tip.slope)),
        "root_angles": math.degrees(pitch_angle + math.atan(outline.root.slope)),
        "base_angles": math.degrees(involute.base_angle),
        "outer_tip_diameters": corners["heel_tip_diameter"],
        "inner_tip_diameters": corners["toe_tip_diameter"],
        "outer_root_diameters": corners["heel_root_diameter"],
        "apex_to_crown": corners["heel_tip_axial"],
        "toe_tip_thickness": float(geometry.tip_thickness[index, 0]),
        "heel_tip_thickness": float(geometry.tip_thickness[index, 1]),
        "fillet_radii": tooth.fillet_angle * blank.outer_cone_distance,
        "clearances": geometry.clearances[index],
        "undercut": undercut(geometry, tooth) > 0,
    }
    places = {
        "outer": blank.outer_cone_distance,
        "mean": blank.mean_cone_distance,
        "inner": blank.inner_cone_distance,
    }
    for place, distance in places.items():
        addendum, thickness = outline.tip.height(distance), 2 * distance * sin * tooth.pitch_half_angle
        # The chord is taken on the virtual spur gear, where the tooth spans twice this angle.
        half_angle = tooth.pitch_half_angle * cos
        data |= {
            f"{place}_pitch_diameters": 2 * distance * sin,
            f"{place}_addenda": addendum,
            f"{place}_dedenda": -outline.root.height(distance),
            f"{place}_thickness": thickness,
            f"{place}_chordal_thickness": thickness * float(np.sinc(half_angle / math.pi)),
            f"{place}_chordal_height": addendum + thickness * half_angle / 4,
            f"{place}_crowning_loss": 2 * distance * sin * float(tooth.flank.relief(involute.pitch_roll, distance)),
        }
    return data
