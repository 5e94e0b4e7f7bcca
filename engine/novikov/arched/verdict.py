"""The verdict and warnings of an arched pair."""

import math
from collections.abc import Iterator

from engine.novikov.arched.contact import least_overlap
from engine.novikov.arched.mesh_cycle import MeshCycle
from engine.novikov.arched.traces import STEEPEST
from engine.results.findings import Finding, by_urgency


def findings(running: MeshCycle, limits: dict[str, float | None]) -> tuple[Finding, ...]:
    """The most urgent first. `limits` are those of the cycloid parameter."""
    if flags := by_urgency(_flags(running, limits)):
        return flags
    points = " to ".join(map(str, dict.fromkeys((running.counts.min(), running.counts.max()))))
    thrust = f"a net thrust of {running.thrust:.0f} N" if running.thrust > 1e-6 else "no net thrust"
    return (Finding("good", f"The teeth always touch, at {points} points, with {thrust}."),)


def _flags(running: MeshCycle, limits: dict[str, float | None]) -> Iterator[Finding]:
    pair = running.pair

    def remedy(key: str) -> str:
        if (most := limits[key]) is None or most < (limits["steep"] or 0):
            return "Widen the face, or lower the module."
        return f"Lower the cycloid parameter to {math.floor(100 * most) / 100:g} mm, or widen the face."

    if running.is_interrupted:
        text = f"the overlap is {pair.overlap:.3f}, and under {least_overlap(pair):.3f} no tooth carries at times"
        yield Finding("danger", f"Interrupted contact: {text}. {remedy('continuous')}")
    elif pair.overlap < 1:
        text = f"The overlap is {min(pair.overlap, 0.999):.3f}, under 1: at times only one line of action carries."
        yield Finding("caution", f"{text} {remedy('full_overlap')}")
    if running.max_helix_angle > math.degrees(STEEPEST) + 1e-9:
        least = math.ceil(100 * (limits["steep"] or 0)) / 100
        text = f"Steep ends: the helix angle reaches {running.max_helix_angle:.1f}°, over 45°."
        yield Finding("caution", f"{text} Raise the cycloid parameter to {least:g} mm.")
    if running.arc_use > 1:
        text = f"The ellipse runs off the head's arc, and needs {running.arc_use:.2f} times the room there is."
        yield Finding("caution", f"{text} The pressure is higher than shown. Lower the torque, or raise the module.")
    if running.hides_a_peak:
        text = (
            f"The pressure at the ends of the face is over {running.end_pressure:.0f} MPa, which the peak leaves out."
        )
        yield Finding("caution", f"{text} Lower the torque, or raise the overlap.")
    if running.max_pressure is None:
        text = "Hertz theory holds nowhere: every ellipse reaches the apex or an end of the face, so there is no"
        yield Finding("caution", f"{text} pressure. Lower the torque, or widen the face.")
