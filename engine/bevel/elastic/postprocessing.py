"""From the solved fields to the curves and patterns that the Hertz model also gives."""

import numpy as np

from engine.arrays import Array, Real
from engine.bevel.elastic.contact_bands import ContactBands
from engine.bevel.elastic.cycle import Cycle, UnloadedTransmission
from engine.bevel.elastic.mesh import BevelMesh
from engine.bevel.hertz.loading import Loading, Patterns, contact_zones
from engine.bevel.hertz.transmission import Baxter
from engine.contact.edges import Edges
from engine.contact.elastic.envelope import Envelope


def along_path(cycle: Cycle, values: Real, axis: int = 0) -> Real:
    """Reorders the axes (states, pairs), which start at `axis`, into one: a single pair's phases along its path."""
    return values.reshape(*values.shape[:axis], -1, *values.shape[axis + 2 :]).take(cycle.path_indices, axis)


def elastic_loading(mesh: BevelMesh, cycle: Cycle, contact: ContactBands) -> Loading:
    fields, bands = cycle.fields, contact.bands
    own, forces = mesh.pair_phases(fields.phases), fields.forces.sum(-1)
    weights = forces + 1e-100
    x, y, lever = (
        np.average(values, -1, weights)[..., None] for values in (contact.x, bands.middle, fields.driven_lever)
    )
    # The wind-up relative to each pair: without the pitch error between it and pair 0.
    windup = fields.windup[:, None] + np.round((fields.phases[:, None] - own) / mesh.pitch) * mesh.pitch_step
    phases, pressure, force = (
        along_path(cycle, own),
        along_path(cycle, contact.flank_pressure.max(-1)),
        along_path(cycle, forces.sum(-1)),
    )
    on_edge = along_path(cycle, contact.margins.min((0, 1, 4)) <= 0)
    on_flank = (pressure > 0) | ~on_edge
    return Loading(
        phases=phases,
        on_flank=on_flank,
        on_edge=on_edge,
        share=along_path(cycle, contact.shares(np.ones(1))),
        force=force,
        pressure=pressure,
        half_length=along_path(cycle, np.ptp(bands.extent, axis=0) / 2),
        half_width=along_path(cycle, (bands.equivalent_half_width * (contact.flank_pressure > 0)).max(-1)),
        approach=np.maximum(along_path(cycle, windup) - cycle.unloaded.at(phases), 0.0)
        * along_path(cycle, lever[..., 0]),
        points=along_path(cycle, mesh.world_points(fields.phases, x, y)[..., 0], 1),
        wheel_angle=phases / mesh.geometry.ratio - along_path(cycle, windup),
        sliding=None,
        film=None,
        film_valid=on_flank,
        zones=contact_zones(phases[0], phases[-1], mesh.pitch),
        peak=int(pressure.argmax()),
    )


def elastic_patterns(mesh: BevelMesh, cycle: Cycle, contact: ContactBands) -> Patterns:
    points, margins = along_path(cycle, contact.points, 2), along_path(cycle, contact.margins, 2)
    flank, widths = along_path(cycle, contact.flank_pressure), along_path(cycle, contact.half_width, 1)
    at_edge = (along_path(cycle, contact.edge_parts, 2) > 0) | (margins <= 0)
    # An edge is drawn as a line. Under it the map goes no higher than the flank's peak.
    pressure = np.minimum(along_path(cycle, contact.bands.peak), flank.max())
    pinion, wheel = (
        Envelope(
            ridge=own,
            half_width=width,
            pressure=pressure,
            edges=tooth.edges,
            peak_place=own.reshape(2, -1)[:, flank.argmax()],
            edge_lines=tuple(
                _along_edge(tooth.edges, own[:, mask], edge) for edge, mask in enumerate(masks) if mask.any()
            ),
        )
        for tooth, own, width, masks in zip(mesh.geometry.teeth, points, widths, at_edge, strict=True)
    )
    return Patterns(
        (pinion, wheel), np.maximum(margins.min((2, 3)), 0.0), float(np.ptp(points[:, 0], axis=(1, 2)).max())
    )


def elastic_baxter(mesh: BevelMesh, cycle: Cycle, unloaded: UnloadedTransmission) -> Baxter:
    """`unloaded` is on shafts that are not deflected."""
    fields = cycle.fields
    ends = unloaded.handover + np.array([0.0, mesh.pitch])
    near = (unloaded.phases > ends[0] - 0.4 * mesh.pitch) & (unloaded.phases < ends[1] + 0.4 * mesh.pitch)
    carrying = unloaded.at(np.clip(unloaded.phases, *ends))
    least, loaded = carrying.min(), np.r_[fields.windup, fields.windup[0] - mesh.pitch_step]
    return Baxter(
        phases=unloaded.phases[near],
        lag=unloaded.lag[near] - least,
        on_flank=unloaded.on_flank[near],
        handover_phases=ends,
        handover_lags=unloaded.at(ends) - least,
        amplitude=float(np.ptp(carrying)),
        loaded_phases=np.r_[fields.phases, cycle.unloaded.handover + mesh.pitch],
        loaded_lag=loaded - least,
        loaded_amplitude=float(np.ptp(loaded)),
        pitch=mesh.pitch,
        pitch_step=mesh.pitch_step,
        wheel_radius=mesh.geometry.wheel_mean_radius,
    )


def _along_edge(edges: Edges, points: Array, edge: int) -> Array:
    """The stretch of an edge that these (2, n) points lie beside. The root's is the nearer of its two lines."""
    edge += int(edges.distances(points)[edge:].min(1).argmin()) if edge == 3 else 0
    normal = edges.normals[edge]
    direction = np.array([normal[1], -normal[0]])
    places = direction @ points
    return np.asarray(normal[:, None] * edges.offsets[edge] + np.outer(direction, [places.min(), places.max()]))
