"""The tolerance field of the error sum Σ, in µm (Munajed 1994, eq. 9, corrected).

Σ = M ± H,   M = T_1 + T_2 − f_a,   H = (F_r1 + F_r2 + |f_x|)/2 + |f_f| sin α
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.arrays import Array, Real

GROUPS = {
    "shift": "Rack shift",
    "center_distance": "Center distance",
    "runout": "Runout",
    "non_parallelism": "Non-parallelism",
    "profile": "Profile",
}
# Of the seven terms of the sum. The first three are signed, and the rest only add to the amplitude.
TERM_GROUPS = ("shift", "shift", "center_distance", "runout", "runout", "non_parallelism", "profile")
SIGNED_TERMS = 3
LIMIT_GROUPS = {
    "T_up": "shift",
    "T_lo": "shift",
    "f_a": "center_distance",
    "F_r": "runout",
    "f_x": "non_parallelism",
    "f_f": "profile",
}


def mean_and_amplitude(
    shifts: Real, center_distance: Real, runouts: Real, non_parallelism: Real, profile: Real, contact_angle: float
) -> tuple[Real, Real]:
    """Mean M and amplitude H of Σ over a revolution and along the face. The errors broadcast; α is in radians."""
    amplitude = (runouts + np.abs(non_parallelism)) / 2 + np.abs(profile) * math.sin(contact_angle)
    return shifts - center_distance, amplitude


@dataclass(frozen=True)
class ToleranceField:
    """The worst-case range of Σ at one grade, in µm. `terms` has the shape (7,), in the order of `TERM_GROUPS`."""

    center: float
    terms: Array
    """What each term adds to the half width."""

    @classmethod
    def of(cls, limits: dict[str, Any], contact_angle: float) -> "ToleranceField":
        low, high = np.array(limits["T_lo"]), np.array(limits["T_up"])
        profile = limits["f_f"][0] * math.sin(contact_angle) if limits["f_f"] else 0.0
        terms = [*(high - low) / 2, limits["f_a"], *np.array(limits["F_r"]) / 2, limits["f_x"] / 2, profile]
        return cls(float((low + high).sum() / 2), np.array(terms))

    @property
    def half_width(self) -> float:
        return float(self.terms.sum())

    @property
    def ends(self) -> tuple[float, float]:
        return self.center - self.half_width, self.center + self.half_width

    def shares(self) -> dict[str, float]:
        """Each group's share of the half width, the largest first."""
        shares = {group: self.only([group]).half_width / self.half_width for group in GROUPS}
        return dict(sorted(shares.items(), key=lambda item: -item[1]))

    def only(self, groups: list[str]) -> "ToleranceField":
        """With the other tolerances at 0."""
        return ToleranceField(self.center * ("shift" in groups), self.terms * np.isin(TERM_GROUPS, groups))
