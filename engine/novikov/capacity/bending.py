"""Root stress of Novikov teeth by the method of broken sections, and the bending capacity.

    Y(θ) = M/W − N/A,   Y_FS = max Y(θ)
    t_F = σ_F·4 sin β cos²β·(r_1/r_w1)²/(π z1 δ_Ya Y_FS ν_F)

M and N are the moment and the compression of a unit tangential force on the section at θ, whose modulus is W and
effective area A. Lengths are in transverse modules, and angles in radians. Arrays are (2, ...): pinion and wheel.
"""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from engine.arrays import Array, Real
from engine.novikov.capacity.geometry import GearMesh
from engine.novikov.capacity.specific_capacity import volume_factor

ROOT_ANGLES = np.radians(np.arange(30.0, 81.0))
# δ_Ya: the module over the length of root that carries one contact. From 3D elasticity, which gives 0.34 to 0.42.
_ROOT_SHARE = 0.37


def root_stresses(mesh: GearMesh) -> Iterator[Array]:
    """Y(θ) of both gears at each of `ROOT_ANGLES`, with the load at the head's contact.

    A section runs from the root point along its normal to the tooth's axis, and is mirrored there. A fiber's
    length grows with its depth, as in a curved beam.
    """
    rack, radii, load_angle = mesh.rack, mesh.radii, mesh.load_angles
    load_height = radii * np.cos(rack.contact_angle) / np.cos(load_angle)
    across, along = np.array([np.cos(load_angle), np.sin(load_angle)]) / np.cos(mesh.working_angle)
    for angle in ROOT_ANGLES:
        # The normal passes through the pitch point, which is `turn` from the tooth's axis.
        turn = ((np.pi - mesh.thinning) / 2 - rack.foot_center / np.tan(angle)) / radii
        cosine = np.cos(angle - turn)
        length = radii * np.sin(turn) / cosine - (rack.foot_radius - rack.foot_center / np.sin(angle))
        arm = load_height - radii * np.cos(angle) / cosine
        curvature = mesh.foot_curvature_radius(angle)
        log = np.log1p(length / curvature)
        modulus = 2 * curvature / length * ((length + curvature) ** 2 * log - length * (curvature + 1.5 * length))
        yield across * arm / modulus - along / (2 * curvature * log * cosine)


def form_factors(mesh: GearMesh) -> Array:
    """Y_FS of both gears. NaN where the sections find no tension, or no root."""
    factors = reduce(np.maximum, root_stresses(mesh))
    return np.where(factors > 0, factors, np.nan)


def bending_capacities(mesh: GearMesh, factors: Array, helix: Real, allowable: float) -> Array:
    """t_F in MPa, for an allowable stress in MPa, with two contacts for each axial pitch."""
    shape = 4 * np.sin(helix) * np.cos(helix) ** 2 * (mesh.radii[0] / mesh.working_radii[0]) ** 2
    capacities: Array = allowable * shape / (np.pi * mesh.teeth[0] * _ROOT_SHARE * factors * volume_factor(mesh.ratio))
    return capacities
