"""The summary of a Novikov design, as tables."""

from typing import Any

from engine.novikov.capacity.design import GEARINGS, MODELS
from engine.results.tables import Table
from engine.results.tabulate import AtLeast, Line, side_by_side, single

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
    *((f"contact_capacities.{model}", label, "t_H", "MPa", None) for model, label in MODELS.items()),
    ("series", "Series", "", "", 0),
    ("balanced_helix_angle", "Balanced helix angle (paper's model)", "β", "°", 2),
    ("as_cut_pressure", "As-cut pressure at the limiting load", "p_0", "MPa", 0),
    ("arc_use", "Share of the arc's room used", "", "", 2),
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
    *(
        (f"required_widths.{model}", f"Least width: {label[0].lower()}{label[1:]}", "b_req", "mm", AtLeast(2))
        for model, label in MODELS.items()
    ),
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
    model = MODELS[sizing["contact_model"]].lower().replace("hertz", "Hertz")
    standard, adjusted = (
        {f"m = {size['normal_module']:g}": size for size in sizing[key]} for key in ("standard", "adjusted")
    )
    alike = {"Involute": sets["involute"]} | dict(
        zip(("Paper's", "Run in", "As cut"), sets["novikov"].values(), strict=True)
    )
    return {
        "capacity": side_by_side("Capacity", _CAPACITY, pairs),
        "standard": side_by_side(f"Sizes by standard module: {model}", (_DISTANCE, *_WIDTHS), standard),
        "adjusted": side_by_side(
            f"Sizes at preferred center distances: {model}", (_DISTANCE, _HELIX, *_WIDTHS), adjusted
        ),
        "sized": single(f"The sized pair: {model}", _SIZED, sizing),
        "geometry": single("Novikov geometry, in transverse modules", _GEOMETRY, summary["geometry"]),
        "contact": single("Novikov contact", _CONTACT, summary["novikov"]),
        "sets": side_by_side("Involute and Novikov sets for this torque", _SETS, alike),
        "film": single("Oil film", _FILM, summary["film"]),
    }
