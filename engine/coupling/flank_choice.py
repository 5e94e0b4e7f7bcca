"""The recommendation of a hub flank."""

import math

import numpy as np

from engine.coupling.comparison import FlankComparison
from engine.coupling.design import FLANKS
from engine.coupling.tables import shown_backlash
from engine.results.digits import three_digits
from engine.results.findings import Finding
from engine.results.tables import Row, Table


def choice_table(comparison: FlankComparison) -> Table:
    pressure, factor, backlash = (_at_design(comparison, key) for key in ("max_pressure", "load_factor", "backlash"))
    rows = (
        Row("Peak Winkler pressure", "", "MPa", tuple(pressure.values()), 1),
        Row("Load factor", "K", "", tuple(factor.values()), 2),
        Row("Backlash needed", "", "mm", tuple(map(shown_backlash, backlash.values())), 3),
    )
    return Table(f"At the design angle, {comparison.design_angle:g}°", rows, tuple(FLANKS[flank] for flank in pressure))


def choice_verdict(comparison: FlankComparison) -> Finding:
    """The envelope against the crown, by pressure alone. The paper's flank is an approximation of the first."""
    if not {"envelope", "crown"} <= comparison.curves.keys():
        made = " and the ".join(FLANKS[flank].lower() for flank in comparison.curves)
        text = f"Only the {made} can be made for this angle: the teeth of any other flank are pointed."
        return Finding("caution", text)
    pressure, angle = _at_design(comparison, "max_pressure"), comparison.design_angle
    best, other = sorted(("envelope", "crown"), key=lambda flank: pressure[flank])
    if pressure[other] < 1.02 * pressure[best]:
        text = f"At a steady {angle:g}° the envelope and the crown give the same pressure."
    else:
        text = (
            f"At a steady {angle:g}° the {FLANKS[best].lower()} has the lowest pressure: "
            f"{three_digits(pressure[best])} MPa, against {three_digits(pressure[other])} for the {other}."
        )
        if crossings := _crossover_angles(comparison, best, other):
            text += f" The {other} has the lower pressure {' and '.join(crossings)}."
        if best == "envelope":
            text += f" Past {angle:g}° the envelope jams, unless it has backlash."
    if math.isclose(comparison.actual_angle, angle, abs_tol=1e-6):
        return Finding("good", text)
    actual = f"The shafts stand at {comparison.actual_angle:g}°, not at the design angle: read the curves there."
    return Finding("caution", f"{actual} {text}")


def _crossover_angles(comparison: FlankComparison, best: str, other: str) -> list[str]:
    """The nearest angles on either side of the design's at which `best` loses its lead."""
    lead, angles = comparison.curves[other]["max_pressure"] - comparison.curves[best]["max_pressure"], comparison.angles
    below, above = (np.flatnonzero((lead < 0) & (side * (angles - comparison.design_angle) > 0)) for side in (-1, 1))
    steps = [("below", below[-1] + np.array([0, 1]))] if len(below) else []
    steps += [("above", above[0] - np.array([0, 1]))] if len(above) else []
    return [f"{word} about {np.interp(0.0, lead[ends], angles[ends]):.2g}°" for word, ends in steps]


def _at_design(comparison: FlankComparison, quantity: str) -> dict[str, float]:
    angle, angles = comparison.design_angle, comparison.angles
    return {flank: float(np.interp(angle, angles, own[quantity])) for flank, own in comparison.curves.items()}
