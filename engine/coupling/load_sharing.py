"""How the teeth share the torque, on an elastic bed: the pressure at a point grows with its own compression."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array
from engine.coupling.design import Load
from engine.coupling.hub import Hub

# In modules: the working depth over which the pair's stiffness is spread.
_WORKING_DEPTH = 1.8


@dataclass(frozen=True)
class LoadSharing:
    """Arrays run over the teeth. In mm, N and MPa."""

    phases: Array
    gaps: Array
    """Without load."""
    forces: Array
    approach: float
    face_pressures: Array
    """By tooth and section: the largest over the height."""
    pattern: Array
    """On the grid of the tooth that presses hardest; of equals, the one with the most force."""

    @property
    def load_factor(self) -> float:
        return float(self.forces.max() / self.forces.mean())

    @property
    def max_pressure(self) -> float:
        return float(self.face_pressures.max())

    @property
    def loaded_teeth(self) -> int:
        return int(np.count_nonzero(self.forces))


def share_load(hub: Hub, load: Load, phase: float, tilt: float) -> LoadSharing:
    sleeve, bed = hub.sleeve, load.stiffness / (_WORKING_DEPTH * hub.sleeve.module)
    phases = phase + 2 * np.pi * np.arange(sleeve.teeth) / sleeve.teeth
    # Opposite teeth are mirror images about mid-face.
    mirrors = 1 if sleeve.teeth % 2 else 2
    gaps = np.array(
        [sleeve.gap(hub.radii, hub.angles, hub.places, each, tilt) for each in phases[: sleeve.teeth // mirrors]]
    )
    wind_up = _wind_up(
        gaps.ravel(), np.tile(hub.areas.ravel(), len(gaps)), 1000 * load.torque / (mirrors * bed * sleeve.base_radius)
    )
    pressure = bed * np.maximum(wind_up - gaps, 0.0)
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
    """The δ that compresses this volume. Each round drops the points that it leaves open, until there are none."""
    while True:
        wind_up = float((volume + (gaps * areas).sum()) / areas.sum())
        is_closed = gaps <= max(wind_up, gaps.min())
        if is_closed.all():
            return wind_up
        gaps, areas = gaps[is_closed], areas[is_closed]


def needed_backlash(hub: Hub, loading: LoadSharing, tilt: float) -> float:
    """The least total that lets the hub through a whole turn at this tilt."""
    return max(hub.backlash + 2 * max(float(hub.excess(tilt).max()), -float(loading.gaps.min())), 0.0)
