"""The findings on the contact: what is wrong with it, and which input to change."""

from collections.abc import Collection, Iterator

import numpy as np

from engine.arrays import Array, Mask
from engine.bevel.geometry.assembly import deflections
from engine.bevel.geometry.blank import recommended_shift
from engine.bevel.geometry.checks import interference
from engine.bevel.geometry.outline import shaping_keys
from engine.bevel.geometry.teeth import Geometry
from engine.bevel.geometry.tooth import BASE_EDGE, EDGE_NAMES
from engine.bevel.hertz.loading import Patterns
from engine.bevel.hertz.meshing import Meshing
from engine.bevel.hertz.path import Path
from engine.bevel.inputs.design import LINE_CONTACT, BevelDesign
from engine.inputs.errors import DesignError, refusal
from engine.inputs.fields import GEARS
from engine.results.findings import Finding

# A half length of this many face widths leaves next to no lengthwise crowning.
_NEARLY_STRAIGHT = 10
# A margin under this share of the face width is as good as none.
_CLOSE = 0.001
_TOWARD_WHEEL_TIP = "raise the profile crowning or the pattern offset"
_TOWARD_PINION_TIP = "raise the profile crowning, or lower the pattern offset"
_REMEDIES = {
    "pinion tip": _TOWARD_WHEEL_TIP,
    "wheel root": _TOWARD_WHEEL_TIP,
    "wheel tip": _TOWARD_PINION_TIP,
    "pinion root": _TOWARD_PINION_TIP,
    "toe": "shorten the pattern, or move its center toward the heel",
    "heel": "shorten the pattern, or move its center toward the toe",
}
JAMMING = 5e-4
"""In mm. A smaller lack of backlash rounds to none."""


def edge_places(values: Array, touched: Mask) -> dict[str, float]:
    """For each edge in contact, by name, the greatest of its `values` (gear, edge). The greatest comes first."""
    places: dict[str, float] = {}
    for gear, edge in np.argwhere(touched):
        name = EDGE_NAMES[edge]
        place = name if name in _REMEDIES else f"{GEARS[gear]} {name}"
        places[place] = max(places.get(place, 0.0), float(values[gear, edge]))
    return dict(sorted(places.items(), key=lambda item: -item[1]))


def overruns(margins: Array) -> dict[str, float]:
    """How far in mm the pattern runs past each edge, the farthest first, from margins (gear, edge)."""
    return edge_places(-margins, margins < 0)


def error_keys(design: BevelDesign) -> list[str]:
    """The inputs that misalign the pair under load."""
    mounting = [f"mounting.{name}" for name, value in design.mounting if value]
    return mounting + [f"deflection.{name}" for name in deflections(design)]


def error_words(keys: Collection[str]) -> str:
    """What a message calls these `error_keys`."""
    sections = {key.partition(".")[0] for key in keys}
    if "deflection" not in sections:
        return "mounting errors"
    return "mounting errors and deflections" if "mounting" in sections else "deflections"


def edge_remedy(design: BevelDesign, place: str, places: Collection[str]) -> str:
    both_ends = place in ("toe", "heel") and "toe" in places and "heel" in places
    remedy = "shorten the pattern" if both_ends else _REMEDIES[place]
    if place in ("toe", "heel") and not design.crowning.paint:
        remedy = "give the teeth lengthwise crowning, through the compound thickness"
    errors = error_keys(design)
    return f"reduce the {error_words(errors)}, or {remedy}" if errors else remedy


def contact_findings(
    design: BevelDesign,
    geometry: Geometry,
    meshing: Meshing,
    mounted: Meshing,
    loaded: Patterns,
    allowable: float,
    backlash: float | None,
) -> Iterator[Finding]:
    """`meshing` is at the deflected mounting, and `mounted` at the mounting alone."""
    depths = overruns(loaded.margins)
    for place, depth in depths.items():
        remedy = edge_remedy(design, place, depths)
        amount = f"{depth:.2f} mm" if depth >= 0.005 else "less than 0.01 mm"
        yield Finding("danger", f"Edge contact at the {place}, which the pattern overruns by {amount}: {remedy}.")
    if ((meshing.cycle.share > 0.99) & ~meshing.cycle.on_flank).any():
        yield Finding("danger", "For a part of the cycle an edge alone takes the whole torque.")
    if depths:
        yield Finding(
            "caution",
            "The Hertz model gives no pressure for an edge, where it is higher: read the peak as a lower bound.",
        )
    elif loaded.margins.min() < _CLOSE * design.gears.face_width:
        place = next(iter(overruns(loaded.margins - _CLOSE * design.gears.face_width)))
        yield Finding(
            "caution",
            f"The pattern just reaches the {place}. Tooth bending, which this model leaves out, or a mounting error "
            "will put it on the edge: allow a margin.",
        )
    for gear, pattern in zip(GEARS, loaded.gears, strict=True):
        if pattern.edges.distances(pattern.peak_place)[BASE_EDGE] < 1e-4:
            yield Finding(
                "danger",
                f"The peak lies at the {gear}'s base cone, where the curvature has no bound, so its value is only "
                "indicative. Keep the contact away from there with the profile shift.",
            )
    (on_start, on_end), (start, end) = mounted.engagement.on_flank[0], mounted.engagement.unloaded[0]
    if start < on_start - 1e-3 * meshing.pairs.path.pitch or end > on_end + 1e-3 * meshing.pairs.path.pitch:
        yield Finding("caution", "An edge carries even without load, for a part of the Baxter curve.")
    yield from rounding_findings(geometry, loaded.margins)
    yield from pressure_findings(float(meshing.cycle.peaks.max()), allowable, bool(depths))
    yield from backlash_findings(design, backlash)


def rounding_findings(geometry: Geometry, margins: Array) -> Iterator[Finding]:
    """From the loaded margins (gear, edge). The contact models take the flank as if its foot were not rounded."""
    wheel, distance = geometry.wheel, sum(geometry.wheel.outline.face) / 2
    foot = max(float(wheel.fillet(distance).top), wheel.lowest_polar)
    if 0 < margins[1, EDGE_NAMES.index("root")] < distance * wheel.rounding_reach(distance, foot):
        yield Finding(
            "caution",
            "The contact reaches the rounding at the foot of the wheel's flank, which the model leaves out. "
            "Pressure and transmission error can be off by a quarter.",
        )


def pressure_findings(peak: float, allowable: float, is_at_limit: bool) -> Iterator[Finding]:
    """`is_at_limit` says that less crowning is no remedy."""
    if peak > allowable:
        yield Finding(
            "danger",
            f"The peak pressure, {peak:.0f} MPa, is above the allowable {allowable:.0f} MPa: "
            + (
                "lower the torque, enlarge the pair, or take a stronger material."
                if is_at_limit
                else "optimize the crowning, or enlarge the pair."
            ),
        )


def backlash_findings(design: BevelDesign, backlash: float | None) -> Iterator[Finding]:
    if backlash is None:
        yield Finding(
            "caution",
            "With this axis offset the other flanks have no point contact, so the backlash is unknown.",
        )
    elif backlash < -JAMMING:
        yield Finding(
            "danger" if design.gears.backlash else "caution",
            f"As mounted, the teeth would jam: they need {-backlash:.3f} mm more backlash.",
        )


def lost_contact(design: BevelDesign, geometry: Geometry, path: Path | None, meshing: Meshing | None) -> DesignError:
    """The refusal of a pair in which, at some phase, no pair of teeth has its tangency point on the flanks."""
    errors = [key for key in error_keys(design) if key != "mounting.pitch_error"]
    named = error_words(errors)
    short = "deflections" if named == "deflections" else "errors"
    consequence = "An edge would carry the whole load, and the Hertz model gives no pressure for that."
    if geometry.contact_ratio < 1:
        remedy = "Raise the addenda, or lower the pressure angle."
        if max(interference(geometry, 0), interference(geometry, 1)) > 0:
            shift = recommended_shift(geometry.blank)
            remedy = f"Interference shortens the active flank: move the profile shift toward {shift:g}."
        return refusal(
            f"The contact ratio is {geometry.contact_ratio:.2f} and must be at least 1. {consequence} {remedy}",
            *shaping_keys(design, *GEARS),
            "gears.pressure_angle",
            "gears.profile_shift",
        )
    if geometry.crowning.half_length > _NEARLY_STRAIGHT * geometry.blank.face_width:
        return refusal(
            f"The lengthwise crowning is too slight. {LINE_CONTACT} Shorten the pattern.",
            "crowning.half_length",
            *errors,
            value=geometry.crowning.half_length,
        )
    cause = f"The {named} drive the contact" if errors else "The crowning puts the contact"
    remedy = f"Reduce the {short}, or shorten the pattern." if errors else "Move the pattern's center."
    if path is None or meshing is None:
        if errors:
            return refusal(f"{cause} off the tooth. {consequence} {remedy}", *errors, "crowning.half_length")
        return refusal(
            "With this much crowning the flanks lose their point contact. Lower the profile crowning, or bring "
            "the pattern offset nearer to 0.",
            "crowning.profile",
            "crowning.offset",
        )
    distances = np.min(
        [t.edges.distances(f.center)[:, 0] for t, f in zip(geometry.teeth, path.footprints, strict=True)], 0
    )
    within_profile = (distances[[1, 3, 4]] >= 0).all(0)
    past = -distances[[0, 2]].min(1, where=within_profile, initial=np.inf)
    if past.max() > 0:
        return refusal(
            f"{cause} off the tooth, up to {past.max():.1f} mm beyond the {('toe', 'heel')[past.argmax()]}. "
            f"{consequence} {remedy}",
            *errors,
            "crowning.half_length" if errors else "crowning.cone_distance",
        )
    share = float(np.ptp(meshing.engagement.on_flank)) / geometry.pinion.pitch
    if share >= 1:
        return refusal(
            "The pair still carries where the flanks' tangency can no longer be followed: the load is too high "
            f"for these teeth, or the crowning or the {named} are too large.",
            "load.pinion_torque",
            "crowning.profile",
            *errors,
        )
    return refusal(
        f"{cause} off the tooth at tip or root: a pair stays on its flanks for {share:.2f} of a pitch, and needs "
        f"at least 1. {consequence} Raise the addenda" + (f", or reduce the {short}." if errors else "."),
        *errors,
        *shaping_keys(design, *GEARS),
        "crowning.offset",
    )
