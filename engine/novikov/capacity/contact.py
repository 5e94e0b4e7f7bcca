"""Contact capacity t_H of Novikov teeth by three formulas, and the flags for their limits.

    t_H = F·2 cos α_w sin β/(π r_w1 ν_F)

F is the normal force on one contact at the allowable stress σ_H:

    paper:   F = (2π/3) C_H σ_H³ R_y²/Z_E⁴
    run_in:  F = (σ_H/Z_E)² R_y l, with l the length of the head arc
    hertz:   the F whose Hertz ellipse has the peak pressure σ_H

Lengths are in transverse modules, and capacities in MPa. Arrays are shaped like the mesh's tooth numbers.
"""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Mask, Real
from engine.contact.hertz import hertz_ellipse
from engine.novikov.capacity.geometry import GearMesh
from engine.novikov.capacity.specific_capacity import (
    CONTACT_MODULUS,
    ELASTICITY_FACTOR,
    AllowableStresses,
    volume_factor,
)

# C_H, calibrated on variant 4 of the paper's table 1. It is therefore no evidence for the paper.
_CALIBRATION = 0.305
THIN_GAP = 12e-5
FLAGS = {
    "leaves_arc": "Patch leaves the arc",
    "too_long": "Patch too long",
    "needs_running_in": "Needs running-in",
    "above_run_in": "Above the run-in case",
    "thin_gap": "Thin gap",
}


@dataclass(frozen=True)
class ContactEllipse:
    """The Hertz ellipse of teeth as cut. Lengths are in transverse modules, and the pressure in MPa."""

    along: Real
    across: Real
    pressure: Real
    arc_use: Real
    """Its half height over the room on the head arc."""


@dataclass(frozen=True)
class ContactModels:
    mesh: GearMesh
    helix: float
    profile_radius: Real
    """R_x: the relative radius of curvature across the tooth."""
    length_radius: Real
    """R_y: along it."""
    unit_patch: ContactEllipse
    """Under a force of 1 MPa·m_t²."""

    @classmethod
    def of(cls, mesh: GearMesh, helix: float) -> "ContactModels":
        rack, u = mesh.rack, mesh.ratio
        foot = mesh.foot_curvature_radius(rack.contact_angle).max(0)
        across = rack.head_radius * foot / (foot - rack.head_radius)
        along = mesh.working_radii[0] * u / ((1 + u) * np.sin(mesh.working_angle) * np.sin(helix) ** 2)
        ellipse = hertz_ellipse(0.5 / np.maximum(across, along), 0.5 / np.minimum(across, along), 1.0, CONTACT_MODULUS)
        axes = np.array([ellipse.half_length, ellipse.half_width])
        length, height = np.where(along >= across, axes, axes[::-1])
        room = np.minimum(rack.contact_angle - mesh.head_start, mesh.head_end - rack.contact_angle).min(0)
        return cls(
            mesh,
            helix,
            across,
            along,
            ContactEllipse(length, height, ellipse.pressure, height / (rack.head_radius * room)),
        )

    @property
    def _capacity_per_force(self) -> Real:
        mesh = self.mesh
        return (
            2
            * np.cos(mesh.working_angle)
            * np.sin(self.helix)
            / (np.pi * mesh.working_radii[0] * volume_factor(mesh.ratio))
        )

    def capacity(self, model: str, stresses: AllowableStresses) -> Real:
        """t_H, in MPa, by one of `MODELS`."""
        if model == "paper":
            force = 2 * np.pi / 3 * _CALIBRATION * stresses.contact**3 * self.length_radius**2 / ELASTICITY_FACTOR**4
        elif model == "run_in":
            arc = self.mesh.rack.head_radius * (self.mesh.head_end - self.mesh.head_start).min(0)
            force = stresses.contact_function * self.length_radius * arc
        else:
            force = (stresses.contact / self.unit_patch.pressure) ** 3
        return force * self._capacity_per_force

    def patch(self, capacity: Real) -> ContactEllipse:
        """The Hertz ellipse at this torque per volume, in MPa."""
        scale = np.cbrt(capacity / self._capacity_per_force)
        return ContactEllipse(*(scale * value for value in vars(self.unit_patch).values()))

    def flags(self, limiting: Real, stresses: AllowableStresses, model: str = "") -> dict[str, Mask]:
        """By the keys of `FLAGS`. The small allowances keep a model from being flagged against itself."""
        patch = self.patch(limiting)
        flags = {
            "leaves_arc": patch.arc_use > 1,
            "too_long": 2 * patch.along * np.sin(self.helix) > np.pi,
            "needs_running_in": patch.pressure > stresses.contact * (1 + 1e-9),
            "above_run_in": limiting > self.capacity("run_in", stresses) * (1 + 1e-9),
            "thin_gap": self.mesh.relative_gap < THIN_GAP,
        }
        # The elastic model solves what the others can only flag.
        return {key: raised & (model != "elastic" or key == "thin_gap") for key, raised in flags.items()}
