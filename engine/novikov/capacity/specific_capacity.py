"""Specific load capacity t = T_1/V, in MPa, with V the volume of both pitch cylinders; and allowable stresses."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Real
from engine.inputs.datafiles import data_table

ELASTICITY_FACTOR = 189.8
"""Z_E of steel on steel, in √MPa."""
CONTACT_MODULUS = math.pi * ELASTICITY_FACTOR**2


@dataclass(frozen=True)
class AllowableStresses:
    """Allowable, in MPa."""

    contact: float
    bending: float

    @classmethod
    def of(cls, steel: str, contact: float | None = None, bending: float | None = None) -> "AllowableStresses":
        row = data_table("engine.novikov", "capacity")["steels"][steel]
        return cls(float(contact or row["allowable_contact"]), float(bending or row["allowable_bending"]))

    @property
    def is_hardened(self) -> bool:
        return bool(self.contact > data_table("engine.novikov", "capacity")["running_in"]["hardened_from"])

    @property
    def running_in_depth(self) -> float:
        """Assumed, in transverse modules."""
        return float(data_table("engine.novikov", "capacity")["running_in"]["hardened" if self.is_hardened else "soft"])

    @property
    def running_in_cap(self) -> float:
        """In µm: the most that ISO 6336-1 lets involute teeth run in, from secondary sources."""
        caps = data_table("engine.novikov", "capacity")["running_in"]
        return float(caps["hardened_cap" if self.is_hardened else "soft_cap"])

    @property
    def contact_function(self) -> float:
        """q_H = (σ_H/Z_E)², in MPa: the paper's material function."""
        return (self.contact / ELASTICITY_FACTOR) ** 2


def volume_factor(ratio: Real) -> Real:
    """ν_F = π (1 + u²): the pair's volume over b_w·r_w1². The paper calls it the structure factor."""
    return np.pi * (1 + ratio**2)


def pair_volume(center_distance: float, width: float, ratio: float) -> float:
    """The volume of the two working pitch cylinders, in the cube of the lengths' unit."""
    return float(volume_factor(ratio) * width * (center_distance / (1 + ratio)) ** 2)


@dataclass(frozen=True)
class Capacity:
    """Torque over volume, in MPa, for one pair or for arrays of them."""

    contact: Real
    root: Array
    """(2, ...): in bending, of the pinion and of the wheel."""
    form_factors: Array
    """(2, ...): Y_FS."""

    @property
    def bending(self) -> Real:
        return self.root.min(0)

    @property
    def limiting(self) -> Real:
        return np.minimum(self.contact, self.bending)
