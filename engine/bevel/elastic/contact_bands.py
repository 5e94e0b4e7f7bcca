"""The contact bands on both teeth, and which of their sections are edge contact."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from engine.arrays import Array
from engine.bevel.elastic.mesh import BevelMesh
from engine.bevel.geometry.tooth import four_margins
from engine.contact.elastic.bands import Bands
from engine.contact.elastic.edge_pressure import rounded_edge_pressure
from engine.contact.elastic.fields import Fields
from engine.contact.elastic.valleys import Valleys

END_ZONE = 0.25
"""In modules. This length of a band that reaches the toe or the heel counts as edge contact."""
WIDEST_BAND = 0.6
"""In modules. Under a wider band a tooth is no half-space, and its strain is not small."""
# In modules: the step of the differences that give the gap's slope and curvature at a tip.
_PROBE = 0.002
_TOE, _TIP, _HEEL, _ROOT = range(4)


@dataclass(frozen=True)
class ContactBands:
    """Arrays end in (states, pairs, sections) unless noted. Lengths are in mm and pressures in MPa."""

    fields: Fields
    bands: Bands
    x: Array
    """The sections' centers, clipped to the band's ends."""
    points: Array
    """(gear, 2, ...): the band's middle in each outline's plane."""
    half_width: Array
    """(gear, ...): across the face, in that plane."""
    margins: Array
    """(gear, edge, ...): from the band to the start of each edge's rounding. At most 0 where the edge carries."""
    edge_parts: Array
    """(gear, edge, ...): the part of each section that counts as that edge's."""
    zone_borders: Array
    """(states, pairs, 2): the x at which the toe's and the heel's zone end; 0 where that edge does not carry."""

    @classmethod
    def of(cls, mesh: BevelMesh, fields: Fields, bands: Bands, valleys: Valleys | None = None) -> "ContactBands":
        """The `valleys` of strips save finding the points again, and tell how far past an edge a band would lie."""
        centers = fields.x
        x = np.clip(centers, *bands.extent[..., None])
        x[..., [0, -1]] = np.moveaxis(bands.extent, 0, -1)
        if valleys is None:
            y = _along_bands(bands.middle, centers, np.clip(x, centers[..., :1], centers[..., -1:]))
            below, middle, above = (mesh.points(fields.phases, x, y + side * bands.half_width) for side in (-1, 0, 1))
            clearances = np.minimum(mesh.clearances(below), mesh.clearances(above))
            half_width = np.abs(above - below)[:, 1] / 2
        else:
            middle = _along_bands(valleys.points + valleys.across * (bands.middle - valleys.y), centers, x)
            rates = mesh.toward_edges(valleys.across)
            overrun = rates * _along_bands(valleys.overrun, centers, x)
            clearances = mesh.clearances(middle) + overrun - np.abs(rates) * bands.half_width
            half_width = np.abs(valleys.across[:, 1]) * bands.half_width
        margins = np.array([four_margins(gear) for gear in clearances])
        parts = np.where(margins <= 0, 1.0, 0.0) * bands.loaded

        zone, borders = END_ZONE * mesh.geometry.blank.outer_module, fields.borders
        zone_borders = np.zeros(fields.at_ends.shape)
        for edge, end, sign in ((_TOE, 0, 1), (_HEEL, -1, -1)):
            reaches = fields.at_ends[..., end] & (bands.extent[end] == borders[..., end]) & bands.loaded.any(-1)
            zone_borders[..., end] = reaches * (borders[..., end] + sign * zone)
            own = margins[:, edge, ..., end]
            is_own = reaches & (own <= own.min(0) + 1e-3 * zone)
            within = np.minimum(sign * (borders - borders[..., [end]]), zone)
            parts[:, edge] = is_own[..., None] * np.abs(np.diff(within)) / np.diff(borders)
            # The ends of the face are found to about a thousandth of the zone, so only `reaches` decides.
            margins[:, edge] = np.maximum(margins[:, edge], 1e-3 * zone)
            margins[:, edge, ..., end] *= ~is_own
        return cls(fields, bands, x, middle, half_width, margins, parts, zone_borders)

    def joined(self, other: "ContactBands") -> "ContactBands":
        """With the states of both, in the order of their phases."""
        order = np.argsort(np.r_[self.fields.phases, other.fields.phases], kind="stable")

        def both(first: object, second: object, **axes: int) -> dict[str, Array]:
            return {
                name: np.concatenate([getattr(first, name), getattr(second, name)], axis).take(order, axis)
                for name, axis in axes.items()
            }

        return ContactBands(
            Fields.joined([self.fields, other.fields]),
            Bands(**both(self.bands, other.bands, loads=0, peak=0, middle=0, half_width=0, extent=1)),
            **both(self, other, x=0, points=2, half_width=1, margins=2, edge_parts=2, zone_borders=0),
        )

    @cached_property
    def edge_part(self) -> Array:
        """The part of each section that counts as any edge's."""
        return np.asarray(self.edge_parts.max((0, 1)))

    @cached_property
    def flank_pressure(self) -> Array:
        """Each section's peak, and 0 where that is at an edge, where the cells do not resolve it."""
        peaks, counts = self.bands.peak, self.edge_part < 0.5
        at_border = np.zeros_like(peaks)
        # Toward a toe or heel that carries the pressure climbs, so it is read right where that edge's zone ends.
        for state, pair, end in np.argwhere(self.zone_borders > 0):
            x, border = self.fields.x[state, pair], self.zone_borders[state, pair, end]
            nearest = np.flatnonzero(x >= border)[:1] if end == 0 else np.flatnonzero(x <= border)[-1:]
            at_border[state, pair, nearest] = np.interp(border, x, peaks[state, pair])
        is_tip_free = ~self.edge_parts[:, [_TIP, _ROOT]].any((0, 1))
        return np.where(counts, np.maximum(peaks, at_border * scipy.ndimage.minimum_filter1d(is_tip_free, 3)), 0.0)

    def shares(self, parts: Array) -> Array:
        """(..., states, pairs): the share of the torque on these parts of the sections."""
        moments = self.fields.moments
        return np.asarray((parts * moments).sum(-1) / moments.sum((1, 2))[:, None])

    def tip_pressure(self, mesh: BevelMesh, modulus: float) -> Array:
        """(states, pairs): the peak on either gear's tip, away from toe and heel. 0 where no tip carries."""
        fields, peaks = self.fields, np.zeros(self.x.shape)
        step = _PROBE * mesh.geometry.blank.outer_module
        for gear, side in enumerate((1, -1)):
            counts = (self.edge_parts[gear, _TIP] > 0) & ~self.edge_parts[:, [_TOE, _HEEL]].any((0, 1))
            if not counts.any():
                continue
            y = fields.valley[..., None] + side * step * np.arange(2)
            here, there = np.moveaxis(
                mesh.clearances(mesh.points(fields.phases, fields.x[..., None], y))[gear, _TIP], -1, 0
            )
            start = fields.valley + side * step * np.divide(here, here - there, where=counts, out=np.zeros_like(here))
            lags = mesh.lag(fields.phases, fields.x[..., None], start[..., None] - side * step * np.arange(1, 4))
            near, middle, far = (lags * fields.driven_lever[..., None])[counts].T
            curvature = np.maximum(near - 2 * middle + far, 0.0) / step**2
            slope = (near - far) / (2 * step) + 2 * step * curvature
            found = rounded_edge_pressure(self.bands.loads[counts], slope, curvature, mesh.edge_radius, modulus)
            peaks[counts] = np.maximum(peaks[counts], found)
        return np.asarray(peaks.max(-1))


def _along_bands(values: Array, centers: Array, x: Array) -> Array:
    """`values` (..., states, pairs, sections) at the sections' centers, taken linearly to x."""
    count, bands = x.shape[-1], np.arange(x[..., 0].size).reshape(*x.shape[:-1], 1)
    # Moved apart, all bands make one rising sequence, which takes one search.
    apart = 2 * np.nanmax(centers) * bands
    after = np.clip(np.searchsorted((centers + apart).ravel(), x + apart), bands * count + 1, (bands + 1) * count - 1)
    near, far = centers.take(after - 1), centers.take(after)
    low, high = (values.reshape(*values.shape[:-3], -1).take(index, -1) for index in (after - 1, after))
    return np.asarray(low + (high - low) * ((x - near) / (far - near)))
