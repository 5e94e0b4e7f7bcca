"""The few figures that searches and maps need, in the elastic model, for any number of cases."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace

import numpy as np

from engine.arrays import Array, Mask, Real, pick
from engine.bevel.elastic.by_strips import strips_hold
from engine.bevel.elastic.contact_bands import WIDEST_BAND, ContactBands
from engine.bevel.elastic.cycle import entry_and_exit
from engine.bevel.elastic.mesh import BevelMesh
from engine.bevel.elastic.teeth import ElasticTooth
from engine.bevel.elastic.valleys import ToothPairs
from engine.bevel.geometry.assembly import Cases, under_load
from engine.bevel.geometry.pair import BevelPair
from engine.bevel.hertz.scores import Scores
from engine.contact.elastic.strips import WholeFace, solve_strips
from engine.threads import one_thread

_PHASES, _SECTIONS, _UNLOADED_STEPS = 12, 16, 16
# In pitches after first touch, about where the band reaches nearest to the tip.
_AFTER_ENTRY = np.array([0.0, 0.006, 0.025])
# In steps between phases, about the highest pressure among them.
_ABOUT_PEAK = np.array([-1, 1]) / 3
# Larger batches outgrow the processor's cache, and cost more a case.
_BATCH = 8
# Without a torque the problem has no solution, so such a case gets this share of the design's.
_LEAST_TORQUE = 1e-4


@dataclass(frozen=True)
class ElasticScores(Scores):
    """The peaks leave out the edges. Past an edge the margins are negative: how far the contact would reach without it.

    They come from fewer phases and sections than an analysis has, so they are smooth only to about a thousandth.
    The length reads about 1 % short.
    """

    loaded_amplitude: Array
    """The loaded transmission error, peak to peak."""
    slender: Mask
    """False where a contact is too short for strips to be within 2 % of the cells."""


def score_elastic(
    pair: BevelPair, teeth: tuple[ElasticTooth, ...], cases: Cases, tick: Callable[[int], None] = lambda _: None
) -> ElasticScores:
    """By strips, with the compliance of these `teeth` for all crownings. `tick` is told each finished batch's size."""
    mesh, parts = BevelMesh(pair.geometry, pair.design.mounting, pair.edge_radius, teeth), []
    # A search tries crownings that nobody would type; those come out as NaN and unsound.
    with one_thread(), np.errstate(all="ignore"):
        for batch in np.array_split(np.arange(len(cases)), -(-len(cases) // _BATCH)):
            parts.append(_score_batch(pair, mesh, cases[batch]))
            tick(len(batch))
    return ElasticScores(
        *(np.concatenate([getattr(part, item.name) for part in parts]) for item in fields(ElasticScores))
    )


@dataclass(frozen=True)
class _Phases:
    """Figures at some phases of each case. Arrays are (cases, states), then (pairs,) where that applies."""

    own: Array
    lag: Array
    """Of each rigid pair, without the pitch error."""
    windup: Array
    pressure: Array
    spare: Array
    """The wind-up that a pair's least gap still takes."""
    carries: Mask
    margins: Array
    """(cases, states, pairs, gear, edge)."""
    reach: Array
    """(cases, states, gear, 2): minus the least x of the contact in each gear's plane, and the greatest."""
    sound: Mask
    slender: Mask


def _score_batch(pair: BevelPair, mesh: BevelMesh, cases: Cases) -> ElasticScores:
    count, loaded, pitch = len(cases), under_load(cases, pair.design), mesh.pitch
    step = pair.geometry.pitch_step(cases.pitch_error[:, 0])
    handover, amplitude = _unloaded(mesh, cases, step)
    even = _solve(pair, mesh, loaded, handover[:, None] + pitch * np.arange(_PHASES) / _PHASES)

    order = even.own.reshape(count, -1).argsort(1)
    own, lag, spare, pressure = (
        np.take_along_axis(values.reshape(count, -1), order, 1)
        for values in (even.own, even.lag, even.spare, even.pressure)
    )
    carries = np.take_along_axis(even.carries.reshape(count, -1), order, 1)
    ends = entry_and_exit(own, spare, carries, lambda phases: _least_lag(mesh, loaded, phases), (lag, _PHASES))
    is_within = np.isfinite(ends).all(1)
    start, end = np.nan_to_num(ends).T[..., None]
    peak = pick(own, pressure.argmax(1))[:, None] + pitch / _PHASES * _ABOUT_PEAK
    extra = np.hstack([start + pitch * _AFTER_ENTRY, end - pitch * _AFTER_ENTRY, peak])
    more = _solve(pair, mesh, loaded, handover[:, None] + (extra - handover[:, None]) % pitch)

    both = _Phases(*(np.hstack([getattr(even, item.name), getattr(more, item.name)]) for item in fields(_Phases)))
    touches = both.carries | (np.abs(both.own - (start + end)[..., None] / 2) < (end - start)[..., None] / 2 + 1e-9)
    is_early = both.own < (start + end)[..., None] / 2
    peaks = np.column_stack([(both.pressure * half).max((1, 2)) for half in (is_early, ~is_early)])
    sound = both.sound.all(1) & is_within & np.isfinite(amplitude) & peaks.any(1)
    figures = [
        peaks,
        both.margins.min((1, 2), where=touches[..., None, None], initial=np.inf),
        both.reach.max(1).sum(-1).max(-1),
        amplitude,
        np.ptp(np.column_stack([both.windup, both.windup[:, 0] - step]), axis=1),
    ]
    for values in figures:
        values[~sound] = np.nan
    peaks, margins, length, amplitude, loaded_amplitude = figures
    return ElasticScores(peaks, margins, length, amplitude, sound, loaded_amplitude, np.asarray(both.slender.all(1)))


def _solve(pair: BevelPair, mesh: BevelMesh, cases: Cases, phases: Array) -> _Phases:
    pairs = ToothPairs.of(mesh, cases, phases)
    torques = 1000 * np.maximum(pairs.cases.pinion_torque[:, 0], _LEAST_TORQUE * pair.design.load.pinion_torque)
    strips = solve_strips(pairs, WholeFace.of(pairs), pair.contact_modulus, torques, _SECTIONS)
    bands, solved = replace(strips.bands, extent=strips.smooth_extent()), strips.solved
    contact = ContactBands.of(mesh, strips.fields(phases.ravel(), 1), bands, strips.valleys)
    carries, margins = bands.loaded.any(-1), contact.margins.min(-1)
    # A parabola that ends this far past the toe or the heel has about that load there.
    beyond = (
        bands.loads[..., [0, -1]] / bands.loads.max(-1, keepdims=True) * np.ptp(bands.extent, axis=0)[..., None] / 4
    )
    margins[:, ::2] -= np.moveaxis(np.where(contact.zone_borders > 0, beyond, 0.0), -1, 0)
    along = np.stack([-contact.points[:, 0, ..., 0], contact.points[:, 0, ..., -1]], axis=1)
    figures: list[Real] = [
        pairs.phases,
        strips.valleys.lag.min(-1) + pairs.lead,
        solved.windup,
        contact.flank_pressure.max(-1),
        (solved.gaps / strips.valleys.levers[1]).min(-1),
        carries,
        np.moveaxis(margins, (0, 1), (2, 3)),
        np.moveaxis(along.max(-1, where=carries, initial=-np.inf), -1, 0),
        solved.converged & (2 * bands.half_width.max((1, 2)) <= WIDEST_BAND * pair.geometry.blank.outer_module),
        strips_hold(strips),
    ]
    return _Phases(*(values.reshape(*phases.shape, *values.shape[1:]) for values in figures))


def _least_lag(mesh: BevelMesh, cases: Cases, phases: Array) -> Array:
    return ToothPairs.alone(mesh, cases, phases).first_touch()[0].reshape(phases.shape)


def _unloaded(mesh: BevelMesh, cases: Cases, pitch_step: Array) -> tuple[Array, Array]:
    """Each case's handover, and its transmission error without load, peak to peak. That is NaN if it has none."""
    (start, pitches), steps = mesh.window, _UNLOADED_STEPS
    places = np.arange(pitches * steps + 1)
    lag = _least_lag(mesh, cases, start + mesh.pitch * places / steps + np.zeros((len(cases), 1)))
    behind = lag[:, :-steps] - lag[:, steps:] - pitch_step[:, None] - 1e-10
    after = np.maximum((behind <= 0).argmax(1), 1)
    share = pick(behind, after - 1) / (pick(behind, after - 1) - pick(behind, after))
    low, high, next_one = (pick(lag, after + side) for side in (-1, 0, 1))
    at_handover = low + share * (high - low) - share * (1 - share) / 2 * (low - 2 * high + next_one)
    is_between = (places >= after[:, None]) & (places < after[:, None] + steps)
    ends = np.column_stack([at_handover, at_handover - pitch_step])
    lowest = np.minimum(lag.min(1, where=is_between, initial=np.inf), ends.min(1))
    amplitude = np.maximum(lag.max(1, where=is_between, initial=-np.inf), ends.max(1)) - lowest
    has_one = (share >= 0) & (share <= 1)
    return start + mesh.pitch * (after - 1 + np.where(has_one, share, 0.0)) / steps, np.where(
        has_one, amplitude, np.nan
    )
