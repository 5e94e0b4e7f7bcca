"""The summary of a Novikov design, as tables."""

from typing import Any

from engine.novikov.capacity.design import CONTACT_MODELS, GEARINGS, MODELS
from engine.novikov.elastic.wear import LAWS
from engine.results.tables import Table
from engine.results.tabulate import AtLeast, Line, side_by_side, single

_SHORT_NAMES = {"paper": "Paper's", "run_in": "Run in", "hertz": "As cut"}
_CAPACITY: tuple[Line, ...] = (
    ("teeth", "Teeth", "z", "", 0),
    ("helix_angle", "Helix angle", "β", "°", 1),
    ("profile_shifts", "Profile shifts", "x", "", 0),
    ("allowable_contact", "Allowable contact stress", "σ_H", "MPa", 0),
    ("contact_function", "Contact: material function", "q_H", "MPa", 2),
    ("contact_shape", "Contact: shape factor", "γ_H", "", None),
    ("contact_structure", "Contact: structure factor", "ν_H", "", 2),
    ("contact_capacity", "Capacity in contact", "t_H", "MPa", None),
    ("allowable_bending", "Allowable root stress", "q_F", "MPa", 0),
    ("form_factors.0", "Form factor, pinion", "Y_FS1", "", 3),
    ("form_factors.1", "Form factor, wheel", "Y_FS2", "", 3),
    ("bending_shapes.0", "Bending: shape factor, pinion", "γ_F1", "", None),
    ("bending_structure", "Bending: structure factor", "ν_F", "", 2),
    ("bending_capacity", "Capacity in bending", "t_F", "MPa", None),
    ("limiting_capacity", "Limiting capacity", "t", "MPa", None),
)
_CONTACT: tuple[Line, ...] = (
    ("series", "Series", "", "", 0),
    ("balanced_helix_angle", "Balanced helix angle (paper's model)", "β", "°", 2),
    ("as_cut_pressure", "As-cut pressure at the limiting load", "p_0", "MPa", 0),
    ("arc_use", "Share of the arc's room used", "", "", 2),
)
_COMPUTED: tuple[Line, ...] = (
    ("depth", "Running-in depth, in modules", "w", "", 4),
    ("depth_in_micrometers", "The same on the sized pair", "w", "µm", None),
    *((f"contact_capacities.{law}", label, "t_H", "MPa", None) for law, label in LAWS.items()),
    ("edge_share", "Share of the torque near the arcs' ends", "", "", 2),
    ("middle_share", "Share on the middle of the flank", "", "", 2),
)
_SIZED_PEAK: tuple[Line, ...] = (
    ("sized_pressure", "Sized pair's peak, mid-face", "p_0", "MPa", 0),
    ("sized_pressure_on_face", "The same with the face's ends", "p_0", "MPa", 0),
)
_GEOMETRY: tuple[Line, ...] = (
    ("working_pressure_angle", "Working pressure angle", "α_w", "°", 3),
    ("center_distance", "Center distance", "a_w", "", 4),
    ("tip_radii", "Tip radius", "r_a", "", 4),
    ("root_radii", "Root radius", "r_f", "", 4),
    ("thinning", "Step between tool positions", "y", "", 4),
    ("head_starts", "Head arc starts at", "θ_d", "°", 2),
    ("head_ends", "Head arc ends at", "θ_a", "°", 2),
    ("gap", "Gap between involute parts", "g", "", 6),
    ("profile_radius", "Relative radius across", "R_x", "", 3),
    ("length_radius", "Relative radius along", "R_y", "", 2),
)
_MODULE: Line = ("normal_module", "Normal module", "m", "mm", 2)
_HELIX: Line = ("helix_angle", "Helix angle", "β", "°", 3)
_DISTANCE: Line = ("center_distance", "Center distance", "a_w", "mm", 3)
# A face that falls short of whole axial pitches, however little, loses a contact.
_WIDTH: Line = ("face_width", "Face width", "b_w", "mm", AtLeast(2))
_WIDTHS: tuple[Line, ...] = (
    ("required_overlap", "Axial pitches needed", "ε_req", "", 2),
    ("recommended_width", "Recommended width", "b_w", "mm", AtLeast(2)),
)
_SIZED: tuple[Line, ...] = (
    _MODULE,
    _HELIX,
    _DISTANCE,
    _WIDTH,
    ("overlap", "Overlap ratio", "ε_β", "", 2),
    ("contacts", "Least number of contacts", "K_ε", "", 0),
    ("utilization", "Utilization", "", "", 2),
    ("reference_diameters", "Reference diameter", "d", "mm", 3),
    ("tip_diameters", "Tip diameter", "d_a", "mm", 3),
    ("root_diameters", "Root diameter", "d_f", "mm", 3),
)
_SETS: tuple[Line, ...] = (
    _MODULE,
    (*_DISTANCE[:4], 1),
    (*_WIDTH[:4], AtLeast(1)),
    ("mass", "Mass as solid discs", "", "kg", None),
)
_FILM: tuple[Line, ...] = (
    ("inlet_angle", "Inlet angle", "ψ", "°", 3),
    ("max_pressure", "Peak, by the paper's eq. 54", "p", "MPa", None),
    ("max_pressure_integrated", "Peak, integrated", "p", "MPa", None),
)


def summary_tables(summary: dict[str, Any]) -> dict[str, Table]:
    """By a short name."""
    sizing, sets = summary["sizing"], summary["comparison"]
    pairs = {label: summary[key] for key, label in GEARINGS.items()}
    pairs |= {f"{name.upper()}: {GEARINGS[own['gearing']]}": own for name, own in summary["variants"].items()}
    computed, is_elastic = summary["computed"], sizing["contact_model"] == "elastic"
    overstated = computed["overstated"] if computed else {}
    labels = {key: label + ", overstated" * (key in overstated) for key, label in CONTACT_MODELS.items()}
    model = labels[sizing["contact_model"]].lower().replace("hertz", "Hertz")
    by_formula: list[Line] = [(f"contact_capacities.{key}", labels[key], "t_H", "MPa", None) for key in MODELS]
    least_widths: list[Line] = [
        (f"required_widths.{key}", f"Least width: {labels[key][0].lower()}{labels[key][1:]}", "b_req", "mm", AtLeast(2))
        for key in (["elastic"] if is_elastic else MODELS)
    ]
    standard, adjusted = (
        {f"m = {size['normal_module']:g}": size for size in sizing[key]} for key in ("standard", "adjusted")
    )
    names = {"likely": "Likely", "best": "Best case"} if is_elastic else {"likely": "Computed"}
    alike = {"Involute": sets["involute"]} | {name: sets["computed"][key] for key, name in names.items() if computed}
    if not is_elastic:
        alike |= {
            name + " (formula overstates)" * (key in overstated): sets["novikov"][key]
            for key, name in _SHORT_NAMES.items()
        }
    elastic = {}
    if computed:
        title = "Computed contact" + " (coarse grid, ±10 %)" * (computed["grid"] == "coarse")
        elastic["computed"] = single(title, _COMPUTED + _SIZED_PEAK * is_elastic, computed)
    return {
        "capacity": side_by_side("Capacity", _CAPACITY, pairs),
        "standard": side_by_side(f"Sizes by standard module: {model}", (_DISTANCE, *least_widths, *_WIDTHS), standard),
        "adjusted": side_by_side(
            f"Sizes at preferred center distances: {model}" + ", widths ±10 %" * is_elastic,
            (_DISTANCE, _HELIX, *least_widths, *_WIDTHS),
            adjusted,
        ),
        "sized": single(f"The sized pair: {model}", _SIZED, sizing),
        "geometry": single("Novikov geometry, in transverse modules", _GEOMETRY, summary["geometry"]),
        **elastic,
        "contact": single("Novikov contact by formulas", (*by_formula, *_CONTACT), summary["novikov"]),
        "sets": side_by_side("Involute and Novikov sets for this torque", _SETS, alike),
        "film": single("Oil film", _FILM, summary["film"]),
    }
