"""The verdict and warnings of a coupling."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from engine.coupling.design import CouplingDesign
from engine.coupling.hub import Hub, thin_tip_remedy
from engine.coupling.load_sharing import LoadSharing
from engine.results.digits import round_up
from engine.results.findings import Finding

CONTACT_TOLERANCE = 1e-4
"""In mm: a gap or an interference of less counts as none."""
_THIN_TIP = 0.25
# Edge or ridge loading: the pressure there exceeds, by this ratio, that a twentieth of the face away.
_PEAK_RATIO, _NEAR = 1.002, 0.05


def flags(design: CouplingDesign, hub: Hub, loading: LoadSharing, needed: float) -> Iterator[Finding]:
    sleeve, module = hub.sleeve, hub.sleeve.module
    if (depth := (needed - hub.backlash) / 2) > CONTACT_TOLERANCE:
        text = f"Jamming: the hub runs {1000 * depth:.1f} µm into the sleeve as it turns."
        yield Finding("danger", f"{text} {_jamming_remedy(design, hub, needed)}")
    if (width := design.gears.sleeve_width) and width < hub.least_sleeve_width:
        remedy = f"Raise the sleeve's face width to {round_up(hub.least_sleeve_width, 1):g} mm."
        yield Finding("danger", f"Short sleeve: the tilted hub runs out of it. {remedy}")
    yield from _edge_loading_findings(hub, loading)
    if (tip := float(hub.tip_thickness.min())) < _THIN_TIP * module:
        text = f"Thin tip: the hub's is {tip:.2f} mm, under {_THIN_TIP} modules."
        yield Finding("caution", f"{text} {thin_tip_remedy(design)}")
    roll, tilt = math.sqrt(sleeve.tip_radius**2 - sleeve.base_radius**2), max(hub.design_tilt, hub.tilt)
    if roll <= hub.width / 2 * math.sin(tilt) or sleeve.tip_radius <= sleeve.base_radius / math.cos(tilt):
        text = "Undercut risk: the tilted sleeve reaches its base circle, so the flank's foot is uncertain."
        yield Finding("caution", f"{text} Use more teeth, a larger pressure angle or a narrower face.")
    gears = design.gears
    ranges = {
        "a misalignment up to 8°": math.degrees(tilt) <= 8 + 1e-9,
        "24 to 120 teeth": 24 <= gears.teeth <= 120,
        "a pressure angle of 20° to 30°": 20 <= gears.pressure_angle <= 30,
        "a face width of 3 to 14 modules": 3 - 1e-9 <= gears.face_width / module <= 14 + 1e-9,
    }
    if outside := [text for text, holds in ranges.items() if not holds]:
        yield Finding("caution", f"Outside the range that the method was checked for: {', and '.join(outside)}.")


def _jamming_remedy(design: CouplingDesign, hub: Hub, needed: float) -> str:
    backlash = round_up(needed, 3)
    if replace(hub, backlash=backlash).tip_thickness.min() <= 0:
        return (
            f"The {backlash:g} mm of backlash that it needs would point the teeth: narrow the face, or misalign less."
        )
    follows_design = hub.flank != "crown" or design.hub.crown_radius is None
    other = ", or raise the design misalignment" * (hub.tilt > hub.design_tilt and follows_design)
    return f"Raise the backlash to {backlash:g} mm{other}."


def _edge_loading_findings(hub: Hub, loading: LoadSharing) -> Iterator[Finding]:
    pressure, place = loading.face_pressures.max(0), np.abs(hub.places[:, 0]) / hub.width
    peak = place[pressure.argmax()]
    if peak == place.max() and pressure.max() > _PEAK_RATIO * pressure[place <= 0.5 - _NEAR].max():
        remedy = "Lower the crown radius." if hub.flank == "crown" else "Raise the design misalignment."
        yield Finding(
            "caution", f"Edge loading: the pressure peaks at the ends of the face, above that shown. {remedy}"
        )
    if hub.has_ridge and peak == place.min() and pressure.max() > _PEAK_RATIO * pressure[place >= _NEAR].max():
        remedy = (
            "Lower the design misalignment to the actual one" if hub.tilt < hub.design_tilt else "Take the envelope"
        )
        yield Finding(
            "caution", f"Ridge loading: the pressure peaks on the edge at mid-face, above that shown. {remedy}."
        )
