"""The loaded mesh cycle: the wind-up θ at each phase φ, from the cell forces f of all pairs.

    Σ f(φ, θ) r_1 = T

Phases are even over one pitch, with more about the peaks and where a pair enters and leaves contact. Angles are in
radians, the torque T in N·mm and the lever r_1 in mm.
"""

from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from engine.arrays import Array, Indices, Mask, Real, pick
from engine.bevel.elastic.contact_bands import ContactBands
from engine.bevel.elastic.mesh import BevelMesh
from engine.contact.elastic.fields import Fields, Grid, solve_fields, solve_windups
from engine.contact.elastic.gap_profile import find_least_gap, parabola_minimum
from engine.progress import Progress

_BETWEEN = np.array([-2, -1, 1, 2]) / 3
# In pitches after first touch. The band grows fastest there, and reaches nearest to the tip.
_AFTER_ENTRY = np.array([0.0, 0.004, 0.014])
_SWEEP_SECTIONS = 16
_UNLOADED_STEPS = 40


class OverloadError(ArithmeticError):
    """A pair still carries at the end of the range of phases that is solved."""


@dataclass(frozen=True)
class UnloadedTransmission:
    """The transmission error of one rigid pair. Arrays are (phases,)."""

    phases: Array
    lag: Array
    on_flank: Mask
    handover: float
    """The transfer point: the phase at which it takes over from the pair ahead."""

    def at(self, phases: Array) -> Array:
        return np.interp(phases, self.phases, self.lag)


@dataclass(frozen=True)
class Cycle:
    unloaded: UnloadedTransmission
    fields: Fields
    """Over one pitch from the handover."""
    even: Mask
    """The states that are evenly spaced."""
    path_indices: Indices
    """One pair from its first touch to its last, as indices into (states × pairs)."""
    torques: Array
    windups: Array
    """(torques, even states)."""


def solve_cycle(
    mesh: BevelMesh,
    modulus: float,
    torque: float,
    count_phases: int,
    grid: Grid,
    sweep: tuple[float, ...],
    progress: Progress,
) -> Cycle:
    """Raises NotConvergedError or OverloadError. `sweep` has other torques, as rising shares of this one."""
    unloaded, step, done = _solve_unloaded(mesh), mesh.pitch / count_phases, count(1)

    def tick() -> None:
        number = next(done)
        progress(number / (count_phases + 16), f"Phase {number}" if number <= count_phases else "Peak and first touch")

    even: Real = unloaded.handover + step * np.arange(count_phases)
    first = solve_fields(mesh, even, modulus, torque, grid, tick)
    start, end = _entry_and_exit(mesh, first)
    contact = ContactBands.of(mesh, first)
    heights = contact.flank_pressure.max(-1), contact.shares(contact.edge_part), contact.tip_pressure(mesh, modulus)
    peaks = [mesh.pair_phases(even).flat[own.argmax()] + step * _BETWEEN for own in heights if own.any()]
    extra = np.concatenate([start + mesh.pitch * _AFTER_ENTRY, end - mesh.pitch * _AFTER_ENTRY, *peaks])
    extra = unloaded.handover + (extra - unloaded.handover) % mesh.pitch
    extra = np.setdiff1d(extra.round(12), even.round(12))
    fields = Fields.joined([first, solve_fields(mesh, extra, modulus, torque, grid, tick)])

    own = mesh.pair_phases(fields.phases).ravel()
    carries = fields.forces.any((2, 3)).ravel()
    inside = (own >= min(start - 1e-6 * step, own[carries].min())) & (own <= max(end + 1e-6 * step, own[carries].max()))
    progress(0.9, "Other torques")
    torques, windups = _torque_sweep(mesh, even, modulus, torque * np.array(sweep))
    torques, windups = np.r_[torques, torque], np.vstack([windups, first.windup])
    path_indices, rising = np.flatnonzero(inside), np.argsort(torques)
    return Cycle(
        unloaded,
        fields,
        np.isin(fields.phases, even),
        path_indices[np.argsort(own[path_indices])],
        torques[rising],
        windups[rising],
    )


def _torque_sweep(mesh: BevelMesh, phases: Array, modulus: float, torques: Array) -> tuple[Array, Array]:
    """A torque at which a pair carries at the end of its window is beyond the model, and is left out."""
    if not len(torques):
        return torques, np.empty((0, len(phases)))
    windups, loaded = solve_windups(mesh, phases, modulus, torques, _SWEEP_SECTIONS)
    outermost = mesh.pair_phases(phases).ravel().argsort()[[0, -1]]
    held = ~loaded.reshape(len(torques), -1).take(outermost, 1).any(1)
    return torques[held], windups[held]


def _entry_and_exit(mesh: BevelMesh, fields: Fields) -> list[float]:
    """The phases at which a pair starts and stops carrying: where its rigid lag meets the lag that would touch."""
    own = mesh.pair_phases(fields.phases).ravel()
    order, spare = np.argsort(own), (fields.gaps.min(-1) / fields.driven_lever).min(-1).ravel()
    carrying = np.flatnonzero(fields.forces.any((2, 3)).ravel()[order])
    if carrying[0] < 2 or carrying[-1] > len(own) - 3:
        raise OverloadError
    # For each end: two free phases, and the first that carries.
    ends = order[[carrying[0] + np.arange(-2, 1), carrying[-1] - np.arange(-2, 1)]]
    steps = np.r_[-1.0, np.linspace(0.0, 1.0, 11)]
    phases = own[ends[:, 1:2]] + np.diff(own[ends[:, 1:]]) * steps
    lags = _least_lag(mesh, phases.ravel())[0].reshape(phases.shape)
    far, near = (lags[:, :2] - spare[ends[:, :2]]).T[..., None]
    closing = np.maximum.accumulate((near + (near - far) * steps - lags)[:, 1:], axis=1)
    return [float(np.interp(0.0, *row)) for row in zip(closing, phases[:, 1:], strict=True)]


def _least_lag(mesh: BevelMesh, phases: Array) -> tuple[Array, Mask]:
    """The lag (phases,) at which one rigid pair touches, and whether that is on the flanks and not an edge."""
    alone = replace(mesh, alone=True)
    low, high = alone.ends(phases)
    for _ in range(2):
        x = np.linspace(low, high, 7, axis=-1)
        least_gap_y, lags = find_least_gap(alone, phases, x)
        best = np.clip(lags.argmin(-1), 1, 5)
        low, high = pick(x, best - 1), pick(x, best + 1)
    lag = np.minimum(parabola_minimum(*(pick(lags, best + side) for side in (-1, 0, 1)))[1], lags.min(-1))[:, 0]
    nearest = (pick(values, lags.argmin(-1))[..., None] for values in (x, least_gap_y))
    return lag, alone.clearances(alone.points(phases, *nearest)).min((0, 1))[:, 0, 0] > 1e-4 * mesh.edge_radius


def _solve_unloaded(mesh: BevelMesh) -> UnloadedTransmission:
    start, pitches = mesh.window
    phases = start + mesh.pitch * np.arange(pitches * _UNLOADED_STEPS + 1) / _UNLOADED_STEPS
    lag, on_flank = _least_lag(mesh, phases)
    # Positive while the pair ahead leads. Conjugate flanks tie for a stretch, and then its start counts.
    behind = lag[:-_UNLOADED_STEPS] - lag[_UNLOADED_STEPS:] - mesh.pitch_step - 1e-10
    after = int((behind <= 0).argmax())
    if not after:
        raise OverloadError
    handover = np.interp(0.0, behind[[after, after - 1]], phases[[after, after - 1]])
    return UnloadedTransmission(phases, lag, on_flank, float(handover))
