"""The summary of a coupling, as tables."""

from typing import Any

from engine.results.digits import round_up
from engine.results.sheets import Sheet
from engine.results.tables import Table
from engine.results.tabulate import AtLeast, Line, side_by_side, single

_SIZES: tuple[Line, ...] = (
    ("pitch_diameter", "Pitch diameter", "d", "mm", 3),
    ("base_diameter", "Base diameter", "d_b", "mm", 3),
    ("tip_diameters", "Tip diameter at mid-face", "d_a", "mm", 3),
    ("root_diameters", "Root diameter at mid-face", "d_f", "mm", 3),
    ("pitch_thickness", "Pitch thickness at mid-face", "s", "mm", 4),
    ("face_widths", "Face width", "b", "mm", 2),
    ("least_sleeve_width", "Least width of the sleeve", "", "mm", AtLeast(2)),
    ("crown_radius", "Crown radius", "R_c", "mm", 1),
)
_LOAD: tuple[Line, ...] = (
    ("min_gap", "Least gap; negative interferes", "g", "µm", 1),
    ("gap_spread", "Spread of the gaps", "", "µm", 1),
    ("needed_backlash", "Backlash needed", "j_n", "mm", 3),
    ("touching_teeth", "Teeth that touch without load", "", "", 0),
    ("loaded_teeth", "Loaded teeth", "", "", 0),
    ("approach", "Approach", "δ", "µm", 1),
    ("max_force", "Largest tooth force", "F", "N", 0),
    ("load_factor", "Load factor", "K", "", 3),
    ("worst_load_factor", "Load factor, worst over a pitch", "K", "", 3),
    ("max_pressure", "Peak Winkler pressure", "p", "MPa", 1),
)
_SECTIONS: tuple[Line, ...] = (
    ("hub_thickness", "This hub: pitch thickness", "s", "mm", 4),
    ("tip_diameter", "This hub: tip diameter", "d_a", "mm", 3),
    ("tip_thickness", "This hub: tip thickness", "s_a", "mm", 3),
    ("envelope_thickness", "Envelope without backlash", "s", "mm", 4),
    ("envelope_phase", "Envelope: touched at", "φ_c", "°", 3),
    ("paper_thickness", "Paper's without backlash", "2s_z", "mm", 4),
    ("paper_phase", "Paper's: deepest cut at", "φ*", "°", 3),
    ("drop", "Paper's: radial shift", "ML", "mm", 4),
    ("thinning", "Paper's: lateral shift", "LK", "mm", 4),
    ("pressure_angle", "Paper's: pressure angle", "α_z", "°", 4),
)


def shown_backlash(needed: float) -> float:
    """Rounded up, since a little less would jam; but round-off alone adds no digit."""
    return round_up(max(needed - 1e-6, 0), 3)


def summary_tables(summary: dict[str, Any]) -> dict[str, Table]:
    sizes = [line for line in _SIZES if summary["geometry"][line[0]] is not None]
    sections = {f"{own['z']:.4g} mm": own for own in summary["sections"]}
    return {
        "sizes": single("Sizes", sizes, summary["geometry"], ("Hub", "Sleeve")),
        "load": single(
            "Gaps and load", _LOAD, summary | {"needed_backlash": shown_backlash(summary["needed_backlash"])}
        ),
        "sections": side_by_side("Sections: from mid-face", _SECTIONS, sections),
    }


def teeth_sheet(summary: dict[str, Any]) -> Sheet:
    rows = [(number, *values) for number, values in enumerate(zip(*summary["teeth"].values(), strict=True))]
    return Sheet("Teeth", ("Tooth", "Angle from the tilt's axis, °", "Gap, µm", "Force, N"), rows)
