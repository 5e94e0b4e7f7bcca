"""An arched pair through one mesh cycle. In mm, radians, N and MPa."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.arrays import Array, Indices
from engine.novikov.arched.contact import Contacts, contact_paths, contacts_at, count_steps, least_overlap
from engine.novikov.arched.pair import ArchedPair

_MUCH_HIGHER = 1.05


@dataclass(frozen=True)
class MeshCycle:
    """`paths` are of head and foot. `counts` (n,) are the contact points between the angles `borders` (n + 1,)."""

    pair: ArchedPair
    paths: tuple[Contacts, Contacts]
    borders: Array
    counts: Indices
    thrust: float
    """The net axial force, while there is contact."""

    @classmethod
    def of(cls, pair: ArchedPair, torque: float, modulus: float) -> "MeshCycle":
        borders, counts = count_steps(pair)
        fullest = int(counts.argmax())
        touching = contacts_at(pair, torque, modulus, float(borders[fullest : fullest + 2].mean()))
        return cls(pair, contact_paths(pair, torque, modulus), borders, counts, abs(math.fsum(touching.axial_force)))

    @property
    def max_helix_angle(self) -> float:
        """In degrees, at the end of the face."""
        return math.degrees(self.pair.trace.helix(np.array(self.pair.trace.width / 2)))

    @property
    def is_interrupted(self) -> bool:
        return self.pair.overlap < least_overlap(self.pair)

    @property
    def max_pressure(self) -> float | None:
        """Where Hertz's theory holds; None if that is nowhere."""
        return max(float(path.pressure.max(where=path.is_hertzian, initial=0)) for path in self.paths) or None

    @property
    def end_pressure(self) -> float:
        """What Hertz's formula gives where the end of the face cuts the ellipse. The real pressure is higher."""
        outer = (~p.is_hertzian & (np.abs(p.point[2]) > self.pair.trace.width / 4) for p in self.paths)
        return max(float(np.nanmax(p.pressure[each], initial=0)) for p, each in zip(self.paths, outer, strict=True))

    @property
    def hides_a_peak(self) -> bool:
        """Whether the pressure at the face's ends, which `max_pressure` leaves out, is over 5 % higher."""
        return self.max_pressure is not None and self.end_pressure > _MUCH_HIGHER * self.max_pressure

    @property
    def arc_use(self) -> float:
        """The ellipse's reach along the profile, over the room between the contact and the head's nearer end."""
        pair, profile, uses = self.pair, self.pair.profile, []
        for path, teeth in zip(self.paths, pair.teeth, strict=True):
            room = min(profile.contact_angle - profile.straight_angle, profile.tip_angle(teeth) - profile.contact_angle)
            reach = float(path.half_height.max(where=path.is_hertzian, initial=0))
            uses.append(reach / (room * profile.head_radius * pair.module))
        return max(uses)

    @property
    def hertzian_share(self) -> float:
        """The share of a point's time in contact for which Hertz theory holds."""
        shares = [
            np.trapezoid(path.is_hertzian * 1.0, path.phase) / (path.phase[-1] - path.phase[0]) for path in self.paths
        ]
        return abs(float(np.mean(shares)))

    def summary(self) -> dict[str, Any]:
        return {
            "overlap": self.pair.overlap,
            "max_helix_angle": self.max_helix_angle,
            "contact_points": {
                "least": int(self.counts.min()),
                "most": int(self.counts.max()),
                "mean": float(np.average(self.counts, weights=np.diff(self.borders))),
            },
            "interrupted": self.is_interrupted,
            "max_pressure": self.max_pressure,
            "arc_use": self.arc_use,
            "hertzian_percent": 100 * self.hertzian_share,
            "max_normal_force": max(float(path.normal_force.max()) for path in self.paths),
            "max_axial_force": max(float(np.abs(path.axial_force).max()) for path in self.paths),
            "net_thrust": self.thrust,
        }
