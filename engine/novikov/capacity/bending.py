"""Root stress of Novikov teeth by broken sections."""

import numpy as np

from engine.arrays import Array, Real
from engine.novikov.capacity.geometry import Mesh
from engine.novikov.capacity.terms import structure

ROOT_ANGLES = np.radians(np.arange(30.0, 81.0))
# δ_Ya: the module over the length of root that carries one contact. From 3D elasticity, which gives 0.34 to 0.42.
_ROOT_SHARE = 0.37


def root_stress(mesh: Mesh, angle: float) -> Array:
    """Y(θ) of both gears, with the load at the head's contact.

    A section runs from the root point along its normal to the tooth's axis, and is mirrored there. A fiber's
    length grows with its depth, as in a curved beam.
    """
    rack = mesh.rack
    radius, from_axis = mesh.foot(angle)
    x, y = radius * np.sin(from_axis), radius * np.cos(from_axis)
    slope = angle - ((np.pi - mesh.thinning) / 2 - rack.foot_center / np.tan(angle)) / mesh.radii
    load_angle = rack.contact_angle - (2 * rack.head_center - mesh.thinning) / mesh.teeth
    load_height = mesh.radii * np.cos(rack.contact_angle) / np.cos(load_angle)
    curvature, length = mesh.foot_curvature_radius(angle), x / np.cos(slope)
    log = np.log1p(length / curvature)
    modulus = 2 * curvature / length * ((length + curvature) ** 2 * log - length * (curvature + 1.5 * length))
    bending = np.cos(load_angle) * (load_height - y + x * np.tan(slope)) / modulus
    stress: Array = (bending - np.sin(load_angle) / (2 * curvature * log * np.cos(slope))) / np.cos(mesh.working_angle)
    return stress


def form_factors(mesh: Mesh) -> Array:
    """Y_FS of both gears."""
    factors = root_stress(mesh, ROOT_ANGLES[0])
    for angle in ROOT_ANGLES[1:]:
        factors = np.maximum(factors, root_stress(mesh, angle))
    return factors


def bending_capacities(mesh: Mesh, factors: Array, helix: Real, allowable: float) -> Array:
    """t_F of both gears, with two contacts for each axial pitch."""
    shape = 4 * np.sin(helix) * np.cos(helix) ** 2 * (mesh.radii[0] / mesh.working_radii[0]) ** 2
    capacities: Array = allowable * shape / (np.pi * mesh.teeth[0] * _ROOT_SHARE * factors * structure(mesh.ratio))
    return capacities
