"""Contact points of arched teeth, and their Hertz ellipses. They lie on two lines of action parallel to the axes.

    s(z) ≡ −hand·(r1 φ1 + u0)  (mod p)

s is the trace's offset, φ1 the pinion's angle, u0 the line's offset and p the pitch. Units are mm, radians, N and MPa;
torque is in N·m.
"""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Indices, Mask, Real, vector
from engine.contact.hertz import hertz_ellipse
from engine.novikov.arched.pair import ArchedPair

_PATH_POINTS = 300
# As a share of the pitch: how far either side of a change in their number the contacts are sampled.
_JUMP_OFFSET = 1e-9


@dataclass(frozen=True)
class Contacts:
    """Arrays are (n,), but `point` is (3, n) and `curvatures` (2, n). The ellipse is NaN at the apex."""

    line: Indices
    phase: Array
    """The pinion's angle."""
    point: Array
    helix: Array
    curvatures: Array
    """The two principal relative ones, the lesser first."""
    count: Indices
    """The number of contact points at that moment."""
    normal_force: Array
    axial_force: Array
    """On the wheel."""
    half_length: Array
    half_width: Array
    half_height: Array
    """How far the ellipse reaches along the profile."""
    pressure: Array
    is_hertzian: Mask
    """Whether the ellipse stays clear of the apex and of the ends of the face."""


def line_offsets(pair: ArchedPair) -> Array:
    """u0 of head and foot, shape (2,): where the contact normal crosses the rack's pitch line."""
    profile = pair.profile
    centers = np.array([profile.head_center, profile.foot_center])
    offsets: Array = pair.module * (centers[:, 0] - centers[:, 1] / math.tan(profile.contact_angle))
    return offsets


def least_overlap(pair: ArchedPair) -> float:
    """The least overlap ratio for continuous contact."""
    head, foot = line_offsets(pair)
    step = float((foot - head) / pair.pitch % 1)
    return max(step, 1 - step)


def contact_count(pair: ArchedPair, phase: Real) -> Indices:
    """The number of contact points, shaped like the pinion's angles."""
    low, high = pair.trace.reach
    slide = -pair.hand * (pair.radii[0] * np.asarray(phase)[..., None] + line_offsets(pair))
    teeth = np.floor((high - slide) / pair.pitch) - np.ceil((low - slide) / pair.pitch) + 1
    counts: Indices = (1 + pair.trace.has_twins) * teeth.sum(-1).astype(np.intp)
    return counts


def count_steps(pair: ArchedPair) -> tuple[Array, Indices]:
    """The number of contacts over one pitch, as steps: pinion angles (n + 1,) from 0, and counts (n,)."""
    changes = (-pair.hand * np.array(pair.trace.reach)[:, None] - line_offsets(pair)) % pair.pitch
    borders = np.unique([0.0, *changes.ravel(), pair.pitch])
    borders = borders[np.append(True, np.diff(borders) > 4 * _JUMP_OFFSET * pair.pitch)] / pair.radii[0]
    return borders, contact_count(pair, (borders[1:] + borders[:-1]) / 2)


def contacts_at(pair: ArchedPair, torque: float, modulus: float, phase: float) -> Contacts:
    """All contact points at one angle of the pinion."""
    low, high = pair.trace.reach
    first = low + (-pair.hand * (pair.radii[0] * phase + line_offsets(pair)) - low) % pair.pitch
    slides = first[:, None] + pair.pitch * np.arange(math.ceil(pair.overlap) + 1)
    line, z = np.nonzero(slides <= high)[0], pair.trace.place(slides[slides <= high])
    if pair.trace.has_twins:
        line, z = np.repeat(line, 2), np.ravel([z, -z], "F")
    return _loaded_contacts(pair, torque, modulus, line, z, np.full(len(z), phase), np.full(len(z), len(z)))


def contact_paths(pair: ArchedPair, torque: float, modulus: float) -> tuple[Contacts, Contacts]:
    """Tooth 0's path on each line of action, by rising z; of an arch, the half z ≥ 0.

    Each jump in force is sampled on both sides.
    """
    trace, offsets, (low, high) = pair.trace, line_offsets(pair), pair.trace.reach
    even = trace.slide(np.linspace(0.0 if trace.has_twins else -trace.width / 2, trace.width / 2, _PATH_POINTS))
    borders, hair = count_steps(pair)[0] * pair.radii[0], _JUMP_OFFSET * pair.pitch
    paths = []
    for line, offset in enumerate(offsets):
        jumps = low + (-pair.hand * (borders[:-1] + offset) - low) % pair.pitch
        jumps = (
            jumps[:, None, None] + pair.pitch * np.arange(math.ceil(pair.overlap))[:, None] + [-hair, hair]
        ).ravel()
        slides = np.sort(np.clip([*even, *jumps[(jumps > low) & (jumps < high)]], low + hair, high - hair))
        phase = (-pair.hand * slides - offset) / pair.radii[0]
        count = np.maximum(contact_count(pair, phase), 1 + trace.has_twins)
        paths.append(
            _loaded_contacts(pair, torque, modulus, np.full(len(slides), line), trace.place(slides), phase, count)
        )
    return paths[0], paths[1]


def relative_curvatures(pair: ArchedPair, line: Indices, slope: Array) -> Array:
    """Shape (4, n): the two principal relative curvatures in 1/mm, then each direction's squared profile component.

    They are the roots of det(Q − κG) = 0 over the profile's arc length and z; the trace's own curvature cancels.
    """
    profile, module, radii = pair.profile, pair.module, np.array(pair.radii)
    sine, head, foot = math.sin(profile.contact_angle), module * profile.head_radius, module * profile.foot_radius
    reach, lean = pitch_point_distance(pair), sine * slope
    bends = reach / head - 1, reach / foot - 1
    weights = 1 / (radii[line] * sine - reach * bends[0]), 1 / (radii[1 - line] * sine + reach * bends[1])
    scale = np.sqrt(1 + (slope * math.cos(profile.contact_angle)) ** 2)
    across = 1 / head - 1 / foot + weights[0] * bends[0] ** 2 + weights[1] * bends[1] ** 2
    mixed, along = lean * (weights[0] * bends[0] + weights[1] * bends[1]), lean**2 * (weights[0] + weights[1])
    total, product = (
        (across * (1 + slope**2) + 2 * mixed * lean + along) / scale**3,
        (across * along - mixed**2) / scale**4,
    )
    greater = total / 2 + np.sqrt(np.maximum(total**2 / 4 - product, 0))
    lesser, inverse = product / greater, np.array([1 + slope**2, lean]) / scale**2
    # The directions e give Σ e eᵀ = G⁻¹ and Σ κ e eᵀ = G⁻¹ Q G⁻¹.
    bent = (across * inverse[0] ** 2 + 2 * mixed * inverse[0] * inverse[1] + along * inverse[1] ** 2) / scale
    steep_part = (bent - lesser * inverse[0]) / (greater - lesser)
    return np.array([lesser, greater, inverse[0] - steep_part, steep_part])


def pitch_point_distance(pair: ArchedPair) -> float:
    """d: from the pitch point to either line of action."""
    profile = pair.profile
    return pair.module * (profile.head_radius + profile.head_center[1] / math.sin(profile.contact_angle))


def _loaded_contacts(
    pair: ArchedPair, torque: float, modulus: float, line: Indices, z: Array, phase: Array, count: Indices
) -> Contacts:
    """The points share the tangential force equally."""
    trace, alpha, reach = pair.trace, pair.profile.contact_angle, (1 - 2 * line) * pitch_point_distance(pair)
    helix = trace.helix(z) if len(z) else z
    slope = np.tan(helix)
    tangential: Real = 1000 * torque / (pair.radii[0] * count)
    force = tangential * np.sqrt(1 + (slope * math.cos(alpha)) ** 2) / math.cos(alpha)
    curvatures, parts = np.split(relative_curvatures(pair, line, slope), 2)
    flat = np.where(curvatures[0] > 1e-12 * curvatures[1], curvatures[0], np.nan)
    ellipse = hertz_ellipse(flat / 2, curvatures[1] / 2, force, modulus)
    room = np.minimum(np.abs(z) if trace.has_twins else np.inf, trace.width / 2 - np.abs(z))
    return Contacts(
        line=line,
        phase=phase,
        point=vector(reach * math.cos(alpha), pair.radii[0] + reach * math.sin(alpha), z),
        helix=helix,
        curvatures=curvatures,
        count=count,
        normal_force=force,
        axial_force=-pair.hand * tangential * slope,
        half_length=ellipse.half_length,
        half_width=ellipse.half_width,
        half_height=np.sqrt(np.abs(ellipse.half_length**2 * parts[0] + ellipse.half_width**2 * parts[1])),
        pressure=ellipse.pressure,
        is_hertzian=ellipse.half_length * np.cos(helix) <= room,
    )
