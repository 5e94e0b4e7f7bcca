"""Transmission error without load (the Baxter curve) and under load, and the backlash as mounted."""

from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Array, Mask
from engine.bevel.geometry.assembly import Cases
from engine.bevel.geometry.teeth import Geometry
from engine.bevel.hertz.meshing import Meshing
from engine.bevel.hertz.path import solve_path
from engine.contact.pairs import ToothPairs

LAG_UNITS = ("µrad", "arc s", "µm")
_SHARES = np.linspace(0.0, 1.0, 81)


@dataclass(frozen=True)
class Baxter:
    """Transmission error against the pinion's phase, as the wheel's lag behind its foremost unloaded position.

    Arrays are one-dimensional, and all angles are in radians.
    """

    phases: Array
    lag: Array
    """Of one pair without load, somewhat past the phases at which it carries."""
    on_flank: Mask
    handover_phases: Array
    handover_lags: Array
    """(2,): at the transfer points, where the pair takes over from one neighbor and hands on to the other."""
    amplitude: float
    """The unloaded transmission error, peak to peak."""
    loaded_phases: Array
    loaded_lag: Array
    """The loaded transmission error of the whole mesh, over one pitch."""
    loaded_amplitude: float
    pitch: float
    pitch_step: float
    """The pitch error, as an angle of the wheel."""
    wheel_radius: float
    """The mean pitch radius, which turns a lag into a length."""

    @property
    def units(self) -> dict[str, float]:
        """The factor from radians to each unit in which a lag is shown."""
        return dict(zip(LAG_UNITS, (1e6, 180 * 3600 / np.pi, 1000 * self.wheel_radius), strict=True))

    def with_load_of(self, deflected: "Baxter") -> "Baxter":
        """With the loaded curve of the deflected pair, which counts from that pair's own foremost position."""
        return replace(
            self,
            loaded_phases=deflected.loaded_phases,
            loaded_lag=deflected.loaded_lag,
            loaded_amplitude=deflected.loaded_amplitude,
        )

    def shifted(self, phases: Array, lag: Array, neighbor: int) -> tuple[Array, Array]:
        """A curve of this pair as it is for a neighbor: −1 is the pair ahead, and 1 the next."""
        return phases + neighbor * self.pitch, lag - neighbor * self.pitch_step


def baxter_curve(geometry: Geometry, meshing: Meshing) -> Baxter:
    cycle, path = meshing.cycle, meshing.pairs.path
    start, end = meshing.engagement.unloaded[0]
    first, last = (
        max(start - 0.4 * path.pitch, path.phases[0, 0]),
        min(end + 0.4 * path.pitch, path.phases[0, -1]),
    )
    on_start, on_end = meshing.engagement.on_flank[0]
    special = np.clip([start, end, on_start, on_end], first, last)
    phases = np.unique(np.concatenate([first + (last - first) * _SHARES, special]))
    least, greatest = cycle.lag_range[0]
    lag = meshing.pairs.alone(phases[None]).lag[0] - least
    one_pitch = (cycle.phases[0] >= start) & (cycle.phases[0] <= start + path.pitch * (1 + 1e-4))
    return Baxter(
        phases=phases,
        lag=lag,
        on_flank=(phases >= on_start) & (phases <= on_end),
        handover_phases=special[:2],
        handover_lags=np.interp(special[:2], phases, lag),
        amplitude=float(greatest - least),
        loaded_phases=cycle.phases[0, one_pitch],
        loaded_lag=cycle.windup[0, one_pitch] - least,
        loaded_amplitude=float(np.ptp(cycle.windup_range[0])),
        pitch=path.pitch,
        pitch_step=float(path.pitch_step[0, 0]),
        wheel_radius=geometry.wheel_mean_radius,
    )


def mounted_backlash(geometry: Geometry, case: Cases, drive: ToothPairs, modulus: float) -> float | None:
    """The wheel's least free play along its outer pitch circle, in mm, with crowning and mounting errors.

    It is None if the other flanks have no point contact. The pitch error is left out.
    """
    coast = drive
    if case.axis_offset.any():
        # The other flanks are the mirror image of these, with the offset reversed.
        path, _ = solve_path(geometry, case.vary(axis_offset=-case.axis_offset), modulus)
        if path is None:
            return None
        coast = ToothPairs(path.pair)
    pinion, wheel = geometry.teeth
    phases = pinion.pitch * _SHARES
    shifts = pinion.pitch * np.arange(-4, 5)[:, None]
    play = wheel.pitch - 2 * wheel.pitch_half_angle - 2 * pinion.pitch_half_angle / geometry.ratio
    for pairs, own_phases in ((drive, phases), (coast, 2 * pinion.pitch_half_angle - phases)):
        solved = pairs.path.phases[0]
        near = (own_phases + shifts).max(1) > solved[0]
        near &= (own_phases + shifts).min(1) < solved[-1]
        play = play + pairs.alone((own_phases + shifts[near])[None]).lag[0].min(0)
    return float(np.min(play)) * geometry.blank.outer_module * wheel.count / 2
