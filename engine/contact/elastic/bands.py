"""Half width, center and peak pressure of the contact band in each section, from the cell forces."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Mask, middles, pick
from engine.contact.curves import first_and_last
from engine.contact.elastic.fields import Fields
from engine.contact.elastic.gap_profile import parabola_minimum


@dataclass(frozen=True)
class Bands:
    """Arrays are (states, pairs, sections), and 0 where a section has no load."""

    loads: Array
    """Force per length, in N/mm."""
    peak: Array
    middle: Array
    """The y of the resultant; without load, that of the least gap."""
    half_width: Array
    """Twice the pressure's standard deviation about the middle, which for a Hertz band is its half width."""
    extent: Array
    """(2, states, pairs): the x at which the load starts and ends. Without load both are the nearest point's."""

    @classmethod
    def of(cls, fields: Fields) -> "Bands":
        forces, pressure, totals = fields.forces, fields.pressure, fields.forces.sum(-1)
        shares = forces / np.where(totals > 0, totals, 1.0)[..., None]
        middle = np.where(totals > 0, (shares * fields.y).sum(-1), fields.valley)
        spread = (shares * (fields.y - middle[..., None]) ** 2).sum(-1)
        top = np.clip(pressure.argmax(-1), 1, forces.shape[-1] - 2)
        peak = -parabola_minimum(*(-pick(pressure, top + side) for side in (-1, 0, 1)))[1]
        loads = totals / np.diff(fields.borders)
        return cls(loads, peak, middle, 2 * np.sqrt(spread), loaded_extent(fields.borders, loads, fields.gaps.min(-1)))

    @property
    def equivalent_half_width(self) -> Array:
        """Of the Hertz band with this load and peak. Away from edges it is the more exact of the two."""
        return 2 / np.pi * self.loads / np.where(self.loaded, self.peak, 1.0)

    @property
    def loaded(self) -> Mask:
        return self.loads > 0


def loaded_extent(borders: Array, loads: Array, gaps: Array) -> Array:
    """Each end is where the parabola through three sections' loads comes to 0. The outermost one is cut by the
    border at some unknown place, so it only bounds the end."""
    x, count, ends = middles(borders), loads.shape[-1], []
    for outer, inward in zip(first_and_last(loads > 0), (1, -1), strict=True):
        indices = [np.clip(outer + inward * step, 0, count - 1) for step in range(1, 4)]
        (q0, q1, q2), (x0, x1, x2) = ([pick(values, index) for index in indices] for values in (loads, x))
        near, far = np.abs(x1 - x0) + 1e-12, np.abs(x2 - x1) + 1e-12
        bend = np.maximum((q1 - q0) / near - (q2 - q1) / far, 0.0) / (near + far)
        slope = (q1 - q0) / near + bend * near
        step = np.abs(x0 - pick(x, outer))
        beyond = np.clip(2 * q0 / np.maximum(slope + np.sqrt(slope**2 + 4 * bend * q0), 1e-100), step, 2.5 * step)
        ends.append(np.clip(x0 - inward * beyond, borders[..., 0], borders[..., -1]))
    return np.where(loads.any(-1), ends, pick(x, gaps.argmin(-1)))
