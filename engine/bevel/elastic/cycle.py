"""The loaded mesh cycle: the wind-up θ at each phase φ, from the forces f of all pairs.

    Σ f(φ, θ) r_1 = T

Phases are even over one pitch, with more about the peaks and where a pair enters and leaves contact. Angles are in
radians, the torque T in N·mm and the lever r_1 in mm.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from engine.arrays import Array, Indices, Mask, Real, pick
from engine.bevel.elastic.contact_bands import ContactBands
from engine.bevel.elastic.mesh import BevelMesh
from engine.contact.curves import first_and_last
from engine.contact.elastic.fields import Fields

_BETWEEN = np.array([-2, -1, 1, 2]) / 3
AFTER_ENTRY = np.array([0.0, 0.004, 0.014])
"""In pitches after first touch. The band grows fastest there, and reaches nearest to the tip."""
_UNLOADED_STEPS = 40
# In steps between phases, from the last at which a pair is free: the one before, and then on to the next.
_TOWARD_CONTACT = np.r_[-1.0, np.linspace(0.0, 1.0, 11)]


class OverloadError(ArithmeticError):
    """A pair still carries at the end of the range of phases that is solved."""


class PhaseSolver(Protocol):
    """Solves one design at any phases (states,)."""

    @property
    def mesh(self) -> BevelMesh: ...

    def contact(self, phases: Array) -> ContactBands:
        """Under the design's torque. Raises NotConvergedError."""

    def least_lag(self, phases: Array) -> tuple[Array, Mask]:
        """The lag at which one rigid pair touches, and whether that is on the flanks and not an edge."""

    def windups(self, phases: Array, shares: Array) -> tuple[Array, Mask]:
        """The wind-ups (torques, states) under rising shares of the design's torque, and which pairs carry."""


@dataclass(frozen=True)
class UnloadedTransmission:
    """The transmission error of one rigid pair. Arrays are (phases,)."""

    phases: Array
    lag: Array
    on_flank: Mask
    handover: float
    """The transfer point: the phase at which it takes over from the pair ahead."""

    @classmethod
    def of(cls, solver: PhaseSolver) -> "UnloadedTransmission":
        mesh = solver.mesh
        start, pitches = mesh.window
        phases = start + mesh.pitch * np.arange(pitches * _UNLOADED_STEPS + 1) / _UNLOADED_STEPS
        lag, on_flank = solver.least_lag(phases)
        # Positive while the pair ahead leads. Conjugate flanks tie for a stretch, and then its start counts.
        behind = lag[:-_UNLOADED_STEPS] - lag[_UNLOADED_STEPS:] - mesh.pitch_step - 1e-10
        after = int((behind <= 0).argmax())
        if not after:
            raise OverloadError
        handover = np.interp(0.0, behind[[after, after - 1]], phases[[after, after - 1]])
        return cls(phases, lag, on_flank, float(handover))

    def at(self, phases: Array) -> Array:
        return np.interp(phases, self.phases, self.lag)


@dataclass(frozen=True)
class Cycle:
    unloaded: UnloadedTransmission
    """With the shafts as the load deflects them."""
    contact: ContactBands
    """Over one pitch from the handover."""
    even: Mask
    """The states that are evenly spaced."""
    path_indices: Indices
    """One pair from its first touch to its last, as indices into (states × pairs)."""
    shares: Array
    """Rising torques, over the design's."""
    windups: Array
    """(torques, even states)."""

    @property
    def fields(self) -> Fields:
        return self.contact.fields


def solve_cycle(solver: PhaseSolver, modulus: float, count: int, sweep: tuple[float, ...]) -> Cycle:
    """Raises NotConvergedError or OverloadError. `sweep` has other torques, as rising shares of the design's."""
    mesh, unloaded = solver.mesh, UnloadedTransmission.of(solver)
    step = mesh.pitch / count
    even: Real = unloaded.handover + step * np.arange(count)
    first = solver.contact(even)
    start, end = _ends_of_contact(solver, first.fields)
    heights = first.flank_pressure.max(-1), first.shares(first.edge_part), first.tip_pressure(mesh, modulus)
    peaks = [mesh.pair_phases(even).flat[own.argmax()] + step * _BETWEEN for own in heights if own.any()]
    extra = np.concatenate([start + mesh.pitch * AFTER_ENTRY, end - mesh.pitch * AFTER_ENTRY, *peaks])
    extra = unloaded.handover + (extra - unloaded.handover) % mesh.pitch
    contact = first.joined(solver.contact(np.setdiff1d(extra.round(12), even.round(12))))

    phases = contact.fields.phases
    own, carries = mesh.pair_phases(phases).ravel(), contact.bands.loaded.any(-1).ravel()
    inside = (own >= min(start - 1e-6 * step, own[carries].min())) & (own <= max(end + 1e-6 * step, own[carries].max()))
    shares, windups = _torque_sweep(solver, even, np.array(sweep))
    shares, windups = np.r_[shares, 1.0], np.vstack([windups, first.fields.windup])
    path, rising = np.flatnonzero(inside), np.argsort(shares)
    return Cycle(unloaded, contact, np.isin(phases, even), path[np.argsort(own[path])], shares[rising], windups[rising])


def entry_and_exit(phases: Array, spare: Array, carries: Mask, least_lag: Callable[[Array], Array]) -> Array:
    """The phases (cases, 2) at which a pair starts and stops carrying: where its rigid lag meets the one that touches.

    The arrays are (cases, one pair's rising phases), and `spare` is the wind-up that its least gap still takes.
    `least_lag` takes phases (cases, n). A case that carries at either end of its phases gets NaN.
    """
    first, last = first_and_last(carries)
    # For each end: two free phases, and the first that carries.
    ends = np.stack([first[:, None] + np.arange(-2, 1), last[:, None] - np.arange(-2, 1)], axis=1)
    cases, inside = np.arange(len(phases))[:, None, None], np.clip(ends, 0, phases.shape[1] - 1)
    own = phases[cases, inside]
    tried = own[..., 1:2] + np.diff(own[..., 1:]) * _TOWARD_CONTACT
    lags = least_lag(tried.reshape(len(phases), -1)).reshape(tried.shape)
    far, near = np.moveaxis(lags[..., :2] - spare[cases, inside[..., :2]], -1, 0)[..., None]
    closing = np.maximum.accumulate((near + (near - far) * _TOWARD_CONTACT - lags)[..., 1:], axis=-1)
    after = np.clip((closing < 0).sum(-1), 1, closing.shape[-1] - 1)
    (low, high), (before, beyond) = ([pick(each, after - 1), pick(each, after)] for each in (closing, tried[..., 1:]))
    found = before + (beyond - before) * np.clip(low / np.minimum(low - high, -1e-300), 0.0, 1.0)
    return np.where((ends == inside).all((1, 2))[:, None], found, np.nan)


def _ends_of_contact(solver: PhaseSolver, fields: Fields) -> list[float]:
    own = solver.mesh.pair_phases(fields.phases).ravel()
    order, spare = np.argsort(own)[None], (fields.gaps.min(-1) / fields.driven_lever).min(-1).ravel()
    carries = fields.forces.any((2, 3)).ravel()
    ends = entry_and_exit(own[order], spare[order], carries[order], lambda phases: solver.least_lag(phases[0])[0])[0]
    if np.isnan(ends).any():
        raise OverloadError
    return [float(end) for end in ends]


def _torque_sweep(solver: PhaseSolver, phases: Array, shares: Array) -> tuple[Array, Array]:
    """A torque at which a pair carries at the end of its window is beyond the model, and is left out."""
    if not len(shares):
        return shares, np.empty((0, len(phases)))
    windups, loaded = solver.windups(phases, shares)
    outermost = solver.mesh.pair_phases(phases).ravel().argsort()[[0, -1]]
    held = ~loaded.reshape(len(shares), -1).take(outermost, 1).any(1)
    return shares[held], windups[held]
