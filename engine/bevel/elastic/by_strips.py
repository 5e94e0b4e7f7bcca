"""A design's phases, solved by strips (`PhaseSolver`)."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from engine.arrays import Array, Mask
from engine.bevel.elastic.contact_bands import ContactBands
from engine.bevel.elastic.mesh import BevelMesh
from engine.bevel.elastic.valleys import ToothPairs
from engine.bevel.geometry.assembly import Cases, deflections, under_load
from engine.bevel.geometry.pair import BevelPair
from engine.contact.elastic.strips import Strips, WholeFace, solve_strips

SECTIONS = 24
# For the pictures of the pressure alone.
_ROWS = 20
WIDEST_CONTACT = 0.35
"""A contact's width over its length, up to which strips hold."""


class BeyondStripsError(ArithmeticError):
    """Strips do not hold for this design, so it needs cells."""


def strips_hold(strips: Strips) -> Mask:
    """(states,): they converged, and the pair that carries most has a slender contact."""
    aspect = np.take_along_axis(strips.aspect, strips.solved.forces.sum(-1).argmax(-1)[:, None], 1)[:, 0]
    return np.asarray(strips.solved.converged & (aspect <= WIDEST_CONTACT))


@dataclass(frozen=True)
class ByStrips:
    """Its methods raise BeyondStripsError."""

    pair: BevelPair
    mesh: BevelMesh
    _faces: dict[bytes, WholeFace] = field(default_factory=dict)

    def contact(self, phases: Array) -> ContactBands:
        pairs = ToothPairs.of(self.mesh, self._case, phases[None])
        self._faces[phases.tobytes()] = whole = WholeFace.of(pairs)
        if np.isnan(whole.valleys.lag).any():
            raise BeyondStripsError
        torques = 1000 * pairs.cases.pinion_torque[:, 0]
        strips = solve_strips(pairs, whole, self.pair.contact_modulus, torques, SECTIONS, with_stiffness=True)
        if not strips_hold(strips).all():
            raise BeyondStripsError
        return ContactBands.of(self.mesh, strips.fields(phases, _ROWS), strips.bands, strips.valleys)

    def least_lag(self, phases: Array) -> tuple[Array, Mask]:
        lag, on_flank = ToothPairs.alone(self.mesh, self._case, phases[None]).first_touch()
        if np.isnan(lag).any():
            raise BeyondStripsError
        return lag[:, 0], on_flank[:, 0]

    def windups(self, phases: Array, shares: Array) -> tuple[Array, Mask]:
        design, shape = self.pair.design, (len(shares), len(phases))
        torques = design.load.pinion_torque * shares
        if deflections(design):
            cases = under_load(Cases.of(design, self.pair.geometry).vary(pinion_torque=torques), design)
            whole = WholeFace.of(ToothPairs.of(self.mesh, cases, np.broadcast_to(phases, shape)))
        else:
            whole = self._faces[phases.tobytes()][np.tile(np.arange(len(phases)), len(shares))]
        solved = whole.solve(self.pair.contact_modulus, np.repeat(1000 * torques, len(phases)))
        if not solved.converged.all():
            raise BeyondStripsError
        return solved.windup.reshape(shape), solved.forces.any(-1).reshape(*shape, -1)

    @cached_property
    def _case(self) -> Cases:
        return Cases.of(self.pair.design, self.pair.geometry).vary(**dict(self.mesh.mounting))
