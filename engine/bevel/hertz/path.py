"""The path of contact of one tooth pair, for many cases at once.

    P_pinion = P_wheel,   n_pinion ∥ n_wheel,   lag = phase / ratio − wheel angle

Newton's method starts from the path without mounting errors, which has a closed form.
"""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Mask, cross, dot, norm, pick
from engine.bevel.geometry.assembly import Cases, assemble, mount
from engine.bevel.geometry.flanks import BevelFlank
from engine.bevel.geometry.teeth import Geometry
from engine.bevel.geometry.tooth import Tooth
from engine.contact.curvature import Gap, relative_curvature
from engine.contact.curves import run_around
from engine.contact.edges import Footprint, edge_lag_divisor
from engine.contact.hertz import hertz_ellipse
from engine.contact.pairs import PairPath
from engine.contact.surfaces import Member, Shaft, conjugate_turn, unit_normal
from engine.contact.tangency import Tangency, solve_tangency

NODES = 40
# The flanks are continued this many pitches of roll past their tips, to find out by how much a pattern overruns.
_PAST_TIP = 0.5
_LONGEST_PATH = 4.0
_RETRIES = 3
_SEED_SHARES = np.linspace(0.0, 1.0, 80)


@dataclass(frozen=True)
class Path:
    """Arrays end in (cases, nodes)."""

    pair: PairPath
    contact: Tangency
    gap: Gap
    footprints: tuple[Footprint, Footprint]
    """In the outline's plane of the pinion and of the wheel."""
    shafts: tuple[Shaft, Shaft]


@dataclass(frozen=True)
class _Seed:
    """The exact path without mounting errors, at uneven phases. Entries outside the span are filler."""

    phases: Array
    unknowns: Array
    start: Array
    end: Array

    def at(self, phases: Array) -> Array:
        # Rows are laid end to end, so that one interpolation serves all cases.
        rows = 100.0 * np.arange(len(phases))[:, None]
        known = (self.phases + rows).ravel()
        return np.array([np.interp(phases + rows, known, column.ravel()) for column in self.unknowns])


def solve_path(geometry: Geometry, cases: Cases, modulus: float, nodes: int = NODES) -> tuple[Path | None, Mask]:
    """The paths of the cases whose flanks have a point contact, and a mask (cases,) of those. `modulus` is in MPa."""
    seed = _nominal_path(geometry, cases)
    members = assemble(geometry, cases)
    start, end = seed.start, seed.end
    solved = (end - start > 0.1 * geometry.pinion.pitch)[:, 0]
    for retries_left in reversed(range(_RETRIES)):
        phases = start + (end - start) * np.linspace(0.0, 1.0, nodes)
        contact = solve_tangency(*members, -phases, seed.at(phases))
        with np.errstate(all="ignore"):
            gap = relative_curvature(contact)
        sound = contact.converged & (gap.flat > 0)
        for tooth, roll in zip(geometry.teeth, contact.unknowns[[0, 2]], strict=True):
            sound &= roll > 0.2 * tooth.lowest_roll
        solved &= sound.sum(-1) >= (nodes // 8 if retries_left else nodes)
        if sound[solved].all():
            break
        # Mounting errors can push one end of the path onto a base cone. Keep the part that holds.
        first, last = run_around(sound, np.where(sound, np.abs(np.arange(nodes) - nodes / 2), np.inf).argmin(-1))
        start, end = pick(phases, first)[:, None], pick(phases, last)[:, None]
        solved &= last - first >= nodes // 8
    if solved.all():
        return _describe(geometry, cases, members, phases, contact, gap, modulus), solved
    if not solved.any():
        return None, solved
    path, again = solve_path(geometry, cases[solved], modulus, nodes)
    solved[solved] = again
    return path, solved


def _nominal_path(geometry: Geometry, cases: Cases) -> _Seed:
    """Without errors the contact stays on the sphere L = L_c, and each wheel point gives its phase directly."""
    pinion, wheel = geometry.teeth
    flank = BevelFlank(wheel.involute, cases.crowning)
    highest = [_highest_roll(tooth) for tooth in geometry.teeth]
    met_by_pinion = wheel.involute.pitch_roll - (highest[0] - pinion.involute.pitch_roll) / geometry.ratio
    lowest = np.maximum(np.minimum(met_by_pinion, flank.center_roll - 0.1 * wheel.pitch), wheel.lowest_roll / 2)
    roll = highest[1] + (lowest - highest[1]) * _SEED_SHARES
    distance = np.broadcast_to(cases.cone_distance, roll.shape)
    pinion_shaft, wheel_shaft = mount(np.full((1, 1), geometry.blank.shaft_angle))

    jet = flank.jet(roll, distance)
    normal = unit_normal(jet)
    turn = conjugate_turn(jet[0], normal, wheel_shaft, pinion_shaft, distance * pinion.involute.sin_base)
    turn = (turn + np.pi) % (2 * np.pi) - np.pi
    point, normal = wheel_shaft.directions_to_world(np.array([jet[0], normal]), turn)
    x, y, z = pinion_shaft.to_local(point)
    pinion_roll = np.arctan2(dot(normal, pinion_shaft.axis), z / distance) / pinion.involute.sin_base
    phases = pinion.involute.azimuth(pinion_roll) - np.arctan2(y, x)

    slack = np.minimum(pinion_roll - pinion.lowest_roll / 2, highest[0] - pinion_roll)
    usable = slack > 0
    usable[:, 1:] &= ~(np.diff(phases) <= 0)
    center = np.where(usable, np.abs(roll - flank.center_roll), np.inf).argmin(-1)
    first, last = run_around(usable, center)
    # One more sample at each end lets the span end where the slack does, between two samples.
    finite = np.isfinite(slack)
    outer = np.array([np.maximum(first - 1, 0), np.minimum(last + 1, roll.shape[1] - 1)])
    ends = []
    for side, inner in enumerate((first, last)):
        outer[side] = np.where(pick(finite & (slack <= 0), outer[side]), outer[side], inner)
        here, there = pick(slack, inner), pick(slack, outer[side])
        share = np.where(outer[side] == inner, 0.0, here / np.maximum(here - there, 1e-300))
        ends.append(pick(phases, inner) + share * (pick(phases, outer[side]) - pick(phases, inner)))
    start, end = np.where(usable.any(-1), ends, 0.0)
    # Heavy crowning slows the contact down; the pair then carries only near the center of the pattern.
    half = _LONGEST_PATH * pinion.pitch / 2
    middle = np.minimum(np.maximum(np.nan_to_num(pick(phases, center)), start + half), end - half)
    start, end = np.maximum(start, middle - half), np.minimum(end, middle + half)

    index = np.clip(np.arange(roll.shape[1]), outer[0][:, None], outer[1][:, None])
    table = np.take_along_axis(np.array([phases, pinion_roll, distance, roll, distance, turn]), index[None], axis=-1)
    table = np.nan_to_num(table)
    return _Seed(np.maximum.accumulate(table[0], axis=-1), table[1:], start[:, None], end[:, None])


def _highest_roll(tooth: Tooth) -> float:
    tip, involute_end = float(tooth.involute.roll(tooth.highest_polar)), np.pi / tooth.involute.sin_base
    return min(tip + _PAST_TIP * tooth.pitch, (tip + involute_end) / 2)


def _describe(
    geometry: Geometry,
    cases: Cases,
    members: tuple[Member, Member],
    phases: Array,
    contact: Tangency,
    gap: Gap,
    modulus: float,
) -> Path:
    shafts = members[0].shaft, members[1].shaft
    pinion_lever, wheel_lever = (np.abs(shaft.lever(contact.point, contact.normal)) for shaft in shafts)
    pinion, wheel = (_footprint(t, shaft, contact.point, gap) for t, shaft in zip(geometry.teeth, shafts, strict=True))
    sides = (geometry.pinion.edges, pinion), (geometry.wheel.edges, wheel)
    pair = PairPath(
        phases=phases,
        lag=phases / geometry.ratio - contact.unknowns[4],
        driver_lever=pinion_lever,
        driven_lever=wheel_lever,
        unit_ellipse=hertz_ellipse(gap.flat, gap.steep, 1.0, modulus),
        edge_distance=np.concatenate([edges.distances(footprint.center) for edges, footprint in sides]),
        edge_lag_divisor=np.concatenate([edge_lag_divisor(*side, gap.flat, gap.steep, wheel_lever) for side in sides]),
        pitch=geometry.pinion.pitch,
        pitch_step=geometry.pitch_step(cases.pitch_error),
    )
    return Path(pair, contact, gap, (pinion, wheel), shafts)


def _footprint(tooth: Tooth, shaft: Shaft, point: Array, gap: Gap) -> Footprint:
    """The contact, turned about the gear's axis into the plane of its outline."""
    arm = point - shaft.origin
    radial = cross(cross(shaft.axis, arm), shaft.axis)
    vectors = np.stack([arm, gap.major, gap.minor], axis=1)
    x, y = tooth.outline.from_axial(dot(vectors, shaft.axis[:, None]), dot(vectors, radial[:, None]) / norm(radial))
    return Footprint(*np.stack([x, y], axis=1))
