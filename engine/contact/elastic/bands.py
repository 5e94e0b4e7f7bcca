"""What the cells say of each section's band, more finely than their own size."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Mask, pick
from engine.contact.curves import first_and_last
from engine.contact.elastic.fields import Fields
from engine.contact.elastic.survey import parabola_minimum


@dataclass(frozen=True)
class Bands:
    """Arrays are (states, pairs, sections), and 0 where a section has no load."""

    loads: Array
    """Per length."""
    peak: Array
    middle: Array
    """The y of the resultant; without load, that of the least gap."""
    half_width: Array
    """Twice the spread of the pressure about the middle, which for a Hertz band is its half width."""
    stretch: Array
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
        return cls(loads, peak, middle, 2 * np.sqrt(spread), _stretch(fields, loads))

    @property
    def loaded(self) -> Mask:
        return self.loads > 0


def _stretch(fields: Fields, loads: Array) -> Array:
    """Near its end a band's load falls about linearly. A single cell across does not show that, so the outermost
    section counts only where nothing better is known."""
    x, count, ends = fields.x, loads.shape[-1], []
    for outer, inward in zip(first_and_last(loads > 0), (1, -1), strict=True):
        inner = np.clip(outer + inward, 0, count - 1)
        here, there = pick(loads, outer), pick(loads, inner)
        step = pick(x, outer) - pick(x, inner)
        beyond = np.clip(here / np.maximum(there - here, 1e-100), 0.0, 1.5)
        ends.append(np.clip(pick(x, outer) + step * beyond, fields.borders[..., 0], fields.borders[..., -1]))
    return np.where(loads.any(-1), ends, pick(x, fields.gaps.min(-1).argmin(-1)))
