"""Which hub flank to take, in words."""

import numpy as np

from engine.coupling.comparison import FlankComparison
from engine.coupling.design import FLANKS
from engine.digits import round_up, three_digits
from engine.findings import Finding
from engine.tables import Row, Table


def choice_table(comparison: FlankComparison) -> Table:
    pressure, factor, backlash = (_at_design(comparison, key) for key in ("max_pressure", "load_factor", "backlash"))
    rows = (
        Row("Peak bed pressure", "", "MPa", tuple(pressure.values()), 1),
        Row("Load factor", "K", "", tuple(factor.values()), 2),
        Row("Backlash needed", "", "mm", tuple(round_up(max(value - 1e-4, 0), 3) for value in backlash.values()), 3),
    )
    return Table(f"At the design angle, {comparison.design_angle:g}°", rows, tuple(FLANKS[flank] for flank in pressure))


def choice_verdict(comparison: FlankComparison) -> Finding:
    """The envelope against the crown. The paper's flank is an approximation of the first."""
    if not {"envelope", "crown"} <= comparison.curves.keys():
        made = " and the ".join(FLANKS[flank].lower() for flank in comparison.curves)
        return Finding(
            "caution", f"Only the {made} can be made for this angle: the teeth of any other flank are pointed."
        )
    pressure, angles = _at_design(comparison, "max_pressure"), comparison.angles
    best, other = sorted(("envelope", "crown"), key=lambda flank: pressure[flank])
    if pressure[other] < 1.02 * pressure[best]:
        return Finding("good", f"At {comparison.design_angle:g}° the envelope and the crown press alike.")
    loses = comparison.curves[best]["max_pressure"] > comparison.curves[other]["max_pressure"]
    below, above = (
        angles[loses & (angles < comparison.design_angle)],
        angles[loses & (angles > comparison.design_angle)],
    )
    ranges = [f"at {below.max():.2g}°"] if len(below) else []
    ranges += [f"at {above.min():.2g}°"] if len(above) else []
    text = (
        f"For a steady {comparison.design_angle:g}°, take the {FLANKS[best].lower()}: it presses with "
        f"{three_digits(pressure[best])} MPa, against {three_digits(pressure[other])} for the {FLANKS[other].lower()}."
    )
    if ranges:
        text += f" If the angle varies, see the curves: already {' and '.join(ranges)} the {other} presses less."
    return Finding("good", text)


def _at_design(comparison: FlankComparison, quantity: str) -> dict[str, float]:
    angle, angles = comparison.design_angle, comparison.angles
    return {flank: float(np.interp(angle, angles, own[quantity])) for flank, own in comparison.curves.items()}
