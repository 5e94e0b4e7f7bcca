"""Mesh stiffness, and the loaded transmission error by harmonic and by torque."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array
from engine.bevel.elastic.cycle import Cycle
from engine.bevel.elastic.mesh import BevelMesh

_MOST_HARMONICS = 6


@dataclass(frozen=True)
class Stiffness:
    """Mesh stiffness along the line of action, in N/µm. Arrays are (phases,), over one pitch."""

    phases: Array
    tangent: Array
    """For a small change of the load: the one for vibration."""
    secant: Array
    """The whole force over the whole deflection."""
    mean: float
    """Of the tangent stiffness."""
    single_pair: float | None
    """The highest secant stiffness while one pair carries alone."""

    @classmethod
    def of(cls, cycle: Cycle) -> "Stiffness":
        fields = cycle.fields
        forces = fields.forces.sum(-1)
        driver, driven = (np.average(lever, (1, 2), forces) for lever in (fields.driver_lever, fields.driven_lever))
        tangent = fields.stiffness / (1000 * driver * driven)
        deflection = np.maximum(fields.windup - cycle.unloaded.at(fields.phases), 1e-15) * driven
        # Under a very light load the deflection is lost in the interpolation.
        secant = np.clip(forces.sum((1, 2)) / (1000 * deflection), 0.0, tangent)
        alone = forces.any(-1).sum(-1) == 1
        single = float(secant[alone].max()) if alone.any() else None
        return cls(fields.phases, tangent, secant, float(tangent[cycle.even].mean()), single)


@dataclass(frozen=True)
class TorqueSweep:
    """The loaded transmission error in radians of the wheel, at torques about the design's."""

    torques: Array
    """In N·m, rising."""
    amplitudes: Array
    """Peak to peak."""
    harmonics: Array
    """(torques, orders): of the tooth frequency, from the first, as half of peak to peak, less the pitch error."""
    own: int
    """The index of the design's torque."""

    @classmethod
    def of(cls, mesh: BevelMesh, cycle: Cycle, torque: float, amplitude: float) -> "TorqueSweep":
        windups, count = cycle.windups, cycle.windups.shape[1]
        amplitudes = np.ptp(np.column_stack([windups, windups[:, 0] - mesh.pitch_step]), axis=1)
        own = int(np.abs(cycle.shares - 1).argmin())
        amplitudes[own] = amplitude
        spectrum = np.abs(np.fft.rfft(windups + mesh.pitch_step * np.arange(count) / count)) * 2 / count
        return cls(cycle.shares * torque, amplitudes, spectrum[:, 1 : 1 + min(_MOST_HARMONICS, count // 4)], own)
