"""The three flanks over the actual misalignment."""

import math
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Array
from engine.coupling.design import FLANKS, CouplingDesign
from engine.coupling.hub import build_coupling
from engine.coupling.load_sharing import needed_backlash, share_load
from engine.progress import Progress, silent
from engine.results.sheets import Sheet

ANGLES = 21
QUANTITIES = {
    "max_pressure": "Peak Winkler pressure, MPa",
    "load_factor": "Load factor K",
    "backlash": "Backlash needed, mm",
}
_DESIGN_STEP = 14


@dataclass(frozen=True)
class FlankComparison:
    """Angles are in degrees. `angles` and each curve have the shape (n,), in the units of `QUANTITIES`."""

    design_angle: float
    actual_angle: float
    angles: Array
    """In degrees."""
    curves: dict[str, dict[str, Array]]
    """By flank and quantity. A flank that would be pointed is absent."""

    def sheet(self) -> Sheet:
        head = [f"{FLANKS[flank]}: {name}" for flank in self.curves for name in QUANTITIES.values()]
        columns = [self.angles, *(values for own in self.curves.values() for values in own.values())]
        return Sheet("Flanks compared", ("Misalignment, °", *head), np.transpose(columns).tolist())


def compare_flanks(design: CouplingDesign, progress: Progress = silent) -> FlankComparison:
    """From no misalignment to beyond both the design's and the actual one. The design's is among the angles."""
    own = build_coupling(design)
    designed, actual = math.degrees(own.design_tilt), math.degrees(own.tilt)
    step = min(_DESIGN_STEP, math.floor((ANGLES - 1) * designed / max(actual, 1e-9)))
    angles: Array = np.arange(ANGLES, dtype=float) * (designed / step if step else max(actual, 1.0) / (ANGLES - 1))
    if designed and not step:
        angles[1] = designed
    hubs = [hub for flank in FLANKS if (hub := replace(own, flank=flank)).tip_thickness.min() > 0]
    rows = []
    for index, tilt in enumerate(np.radians(angles).tolist()):
        progress(index / ANGLES, f"Misalignment {angles[index]:.2f}°")
        loadings = [share_load(hub, design.load, math.radians(design.mounting.phase), tilt) for hub in hubs]
        rows.append(
            [
                (e.max_pressure, e.load_factor, needed_backlash(hub, e, tilt))
                for hub, e in zip(hubs, loadings, strict=True)
            ]
        )
    values = np.transpose(rows, (1, 2, 0))
    return FlankComparison(
        designed,
        actual,
        angles,
        {h.flank: dict(zip(QUANTITIES, v, strict=True)) for h, v in zip(hubs, values, strict=True)},
    )
