"""The summary of an arched pair, as tables."""

from typing import Any

from engine.novikov.arched.design import TRACES
from engine.results.tables import Table
from engine.results.tabulate import AtLeast, AtMost, Line, side_by_side, single

_GEOMETRY: tuple[Line, ...] = (
    ("center_distance", "Center distance", "a_w", "mm", 3),
    ("pitch_diameters", "Pitch diameter", "d", "mm", 3),
    ("tip_diameters", "Tip diameter", "d_a", "mm", 3),
    ("root_diameters", "Root diameter", "d_f", "mm", 3),
    ("pitch_thickness", "Thickness on the pitch circle", "s", "mm", 3),
    ("tip_thickness", "Thickness at the tip", "s_a", "mm", 3),
    ("backlash", "Backlash", "j_t", "mm", 3),
    ("rise", "Rise of the trace", "s_max", "mm", 3),
)
_LIMITS: tuple[Line, ...] = (
    ("parameter_limits.cusp", "No cusp: above", "a", "mm", AtLeast(3)),
    ("parameter_limits.steep", "Cycloid under 45°: above", "a", "mm", AtLeast(3)),
    ("parameter_limits.full_overlap", "Overlap of 1: below", "a", "mm", AtMost(3)),
    ("parameter_limits.continuous", "Continuous contact: below", "a", "mm", AtMost(3)),
    ("least_overlap", "Least overlap for that", "ε", "", 3),
)
_RUNNING: tuple[Line, ...] = (
    ("max_helix_angle", "Largest helix angle", "β", "°", 2),
    ("overlap", "Overlap ratio", "ε", "", 3),
    ("contact_points.least", "Contact points, least", "", "", 0),
    ("contact_points.most", "Contact points, most", "", "", 0),
    ("contact_points.mean", "Contact points, mean", "", "", 2),
    ("max_normal_force", "Largest normal force", "F_n", "N", 0),
    ("max_axial_force", "Largest axial force of a point", "F_z", "N", 0),
    ("net_thrust", "Net thrust", "", "N", 0),
    ("max_pressure", "Peak pressure, where Hertz holds", "p_0", "MPa", 0),
    ("hertzian_percent", "Share of the path where it does", "", "%", 0),
)
_CONTACT: tuple[Line, ...] = (
    ("point.2", "Along the face", "z", "mm", 3),
    ("helix_angle", "Helix angle", "β", "°", 2),
    ("curvatures.0", "Lesser relative curvature", "κ_1", "1/mm", 6),
    ("curvatures.1", "Greater relative curvature", "κ_2", "1/mm", 6),
    ("normal_force", "Normal force", "F_n", "N", 0),
    ("axial_force", "Axial force", "F_z", "N", 0),
    ("half_length", "Half length", "A", "mm", 3),
    ("half_width", "Half width", "B", "mm", 3),
    ("pressure", "Pressure; n/a if not Hertzian", "p_0", "MPa", 0),
)
_RACK: tuple[Line, ...] = (
    ("foot_radius", "Foot radius", "ρ_f", "", 4),
    ("foot_center_height", "Height of its center", "x_f", "", 4),
    ("foot_center_offset", "Offset of its center", "l_f", "", 4),
    ("fillet_radius", "Root fillet radius", "ρ_r", "", 4),
    ("straight_angle", "Angle of the straight part", "α_p", "°", 3),
    ("provenance", "Provenance", "", "", 0),
)
_PAPER: tuple[Line, ...] = (
    ("tip_deviation", "Off at the pinion's tip corner", "", "mm", 3),
    ("contact_gap", "One line opens, the other digs in", "", "mm", 2),
)
_MOST_COLUMNS = 6


def summary_tables(summary: dict[str, Any]) -> dict[str, Table]:
    listed = [each for each in summary["contacts"] if each["point"][2] >= 0 or summary["trace"] == "helical"]
    spread = listed[:: -(-len(listed) // _MOST_COLUMNS) or 1]
    contacts = {f"{number}: {each['line']}": each for number, each in enumerate(spread, 1)}
    which = "some" if len(spread) < len(listed) else "all" if summary["trace"] == "helical" else "one of each twin"
    traces = {TRACES[key]: own for key, own in summary["traces"].items()}
    return {
        "sizes": single("Sizes", _GEOMETRY, summary["geometry"]),
        "limits": single("Range of the cycloid parameter", _LIMITS, summary),
        "rack": single("Rack, in modules", _RACK, summary["geometry"]["rack"]),
        "paper": single("The paper's surface: not conjugate", _PAPER, summary["paper_form"]),
        "traces": side_by_side("Traces of the same rise", _RUNNING, traces),
    } | ({"contacts": side_by_side(f"Contacts at pinion angle 0: {which}", _CONTACT, contacts)} if contacts else {})
