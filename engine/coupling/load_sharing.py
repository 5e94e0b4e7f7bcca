"""Load sharing between the teeth, on an elastic (Winkler) foundation.

    p = k·max(δ − g, 0),   r_b·Σ p·A = T,   k = c′/(1.8 m)

g is the unloaded gap at a grid point of area A, and δ the wind-up along the normal.
"""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array
from engine.coupling.design import Load
from engine.coupling.hub import Hub

# In modules: the working depth over which the pair's stiffness is spread.
_WORKING_DEPTH = 1.8


@dataclass(frozen=True)
class LoadSharing:
    """In mm, radians, N and MPa. Arrays are (teeth,), but `face_pressures` is (teeth, sections), and `pattern` is
    (sections, radii).
    """

    phases: Array
    gaps: Array
    """Each tooth's least unloaded gap."""
    forces: Array
    approach: float
    face_pressures: Array
    """By tooth and section: the largest over the height."""
    pattern: Array
    """On the grid of the tooth with the highest pressure; of equals, the one with the most force."""

    @property
    def load_factor(self) -> float:
        """The load-sharing factor K: the largest tooth force over the mean of all teeth."""
        return float(self.forces.max() / self.forces.mean())

    @property
    def max_pressure(self) -> float:
        return float(self.face_pressures.max())

    @property
    def loaded_teeth(self) -> int:
        return int(np.count_nonzero(self.forces))


def share_load(hub: Hub, load: Load, phase: float, tilt: float) -> LoadSharing:
    """At the rotation `phase` and the misalignment `tilt`, in radians."""
    sleeve, foundation = hub.sleeve, load.stiffness / (_WORKING_DEPTH * hub.sleeve.module)
    phases = phase + 2 * np.pi * np.arange(sleeve.teeth) / sleeve.teeth
    # Opposite teeth are mirror images about mid-face.
    mirrors = 1 if sleeve.teeth % 2 else 2
    gaps = np.array(
        [sleeve.gap(hub.radii, hub.angles, hub.places, each, tilt) for each in phases[: sleeve.teeth // mirrors]]
    )
    wind_up = _wind_up(
        gaps.ravel(),
        np.tile(hub.areas.ravel(), len(gaps)),
        1000 * load.torque / (mirrors * foundation * sleeve.base_radius),
    )
    pressure = foundation * np.maximum(wind_up - gaps, 0.0)
    least, along_face = gaps.min((1, 2)), pressure.max(2)
    forces = (pressure * hub.areas).sum((1, 2))
    return LoadSharing(
        phases=phases,
        gaps=np.tile(least, mirrors),
        forces=np.tile(forces, mirrors),
        approach=wind_up - float(least.min()),
        face_pressures=np.concatenate([along_face, along_face[:, ::-1]][:mirrors]),
        pattern=pressure[(forces * (along_face.max(1) > 0.999 * along_face.max())).argmax()].copy(),
    )


def _wind_up(gaps: Array, areas: Array, volume: float) -> float:
    """The δ for which Σ max(δ − g, 0)·A is `volume`. Each iteration drops the points that are out of contact."""
    while True:
        wind_up = float((volume + (gaps * areas).sum()) / areas.sum())
        is_closed = gaps <= max(wind_up, gaps.min())
        if is_closed.all():
            return wind_up
        gaps, areas = gaps[is_closed], areas[is_closed]


def needed_backlash(hub: Hub, loading: LoadSharing, tilt: float) -> float:
    """The least total normal backlash, in mm, for a whole revolution at this misalignment."""
    return max(hub.backlash + 2 * max(float(hub.excess(tilt).max()), -float(loading.gaps.min())), 0.0)
