"""One pair's contact against phase: force, ellipse, pressure, oil film, and the patterns that it leaves."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from engine.arrays import Array, Mask, dot, norm
from engine.bevel.geometry.teeth import Geometry
from engine.bevel.hertz.meshing import Meshing, measure_patterns
from engine.bevel.hertz.path import Path
from engine.contact.curves import Curves
from engine.contact.edges import Footprint
from engine.contact.elastic.envelope import Envelope
from engine.contact.film import minimum_film
from engine.contact.pattern import Pattern
from engine.inputs.oils import Oil

# The film formula grows without bound as the force goes to zero at first and last touch.
_FILM_LEAST_SHARE = 0.01


@dataclass(frozen=True)
class Zone:
    """A stretch of phases with a constant number of pairs in contact."""

    start: float
    end: float
    pairs: int


@dataclass(frozen=True)
class Loading:
    """One pair's contact. Arrays are (phases,), over the phases at which it carries, in mm, radians, N and MPa."""

    phases: Array
    on_flank: Mask
    """The flank carries. Elsewhere only an edge does, and ellipse, pressure and film are not valid."""
    on_edge: Mask
    """An edge carries, alone or beside the flank."""
    share: Array
    """This pair's share of the torque."""
    force: Array
    pressure: Array
    half_length: Array
    half_width: Array
    approach: Array
    points: Array
    """(3, phases): the tangency point in world coordinates."""
    wheel_angle: Array
    """The wheel's turn at each phase, with its lag."""
    sliding: Array | None
    """In m/s; None without a speed."""
    film: Array | None
    """In µm; None without an oil, a speed or a load."""
    film_valid: Mask
    zones: tuple[Zone, ...]
    peak: int
    """Index of the highest pressure on the flank."""

    @property
    def max_pressure(self) -> float:
        return float(self.pressure[self.peak])

    @property
    def max_half_length(self) -> float:
        return float(self.half_length[self.on_flank].max())

    @property
    def min_film(self) -> float | None:
        return None if self.film is None else float(self.film[self.film_valid].min())

    @property
    def max_sliding(self) -> float | None:
        return None if self.sliding is None else float(self.sliding[self.on_flank].max())

    @property
    def single_contact(self) -> Zone | None:
        return next((zone for zone in self.zones if zone.pairs == 1), None)


@dataclass(frozen=True)
class Patterns:
    """The pattern on both gears."""

    gears: tuple[Pattern | Envelope, ...]
    margins: Array
    """(gear, edge) in mm, in the order of `EDGE_NAMES`. Negative where the pattern overruns."""
    length: float


def describe_loading(
    geometry: Geometry, path: Path, meshing: Meshing, modulus: float, speed: float | None, oil: Oil | None
) -> tuple[Loading, Patterns, Patterns]:
    """For one case: the contact against phase, the loaded pattern, and the unloaded pattern."""
    cycle, unit, gap = meshing.cycle, path.pair.unit_ellipse, path.gap
    pinion_velocity, wheel_velocity = path.contact.surface_velocities()
    # The compound's thickness is measured along the wheel's rotation, so that the pattern's half length is a0.
    paint = geometry.crowning.paint * path.pair.driven_lever / np.hypot(*path.contact.point[:2])
    columns = [
        unit.half_length,
        unit.half_width,
        unit.approach,
        np.sqrt(paint / gap.flat) / unit.half_length,
        np.sqrt(paint / gap.steep) / unit.half_width,
        np.log(0.5 / gap.steep),
        dot(pinion_velocity + wheel_velocity, gap.minor) / 2,
        *(pinion_velocity - wheel_velocity),
        *path.contact.point,
    ]
    values = Curves(path.pair.phases, np.array(columns))(cycle.phases)[:, 0]
    length, width, approach, paint_length, paint_width, log_radius, rolling = values[:7]
    phases, on_flank, force, share = cycle.phases[0], cycle.on_flank[0], meshing.force[0], cycle.share[0]
    size = np.cbrt(force)
    pressure = np.where(on_flank, cycle.pressure[0], 0.0)

    turning = None if speed is None else speed * np.pi / 30
    film, film_valid = None, on_flank & (share >= _FILM_LEAST_SHARE)
    if turning is not None and oil is not None and force.any() and film_valid.any():
        film = 1000 * minimum_film(
            force=np.where(film_valid, force, force.max()),
            speed=np.abs(rolling) * turning,
            radius=np.exp(log_radius),
            ellipticity=length / width,
            modulus=modulus,
            viscosity=oil.viscosity,
            pressure_viscosity=oil.pressure_viscosity,
        )
    loading = Loading(
        phases=phases,
        on_flank=on_flank,
        on_edge=~on_flank,
        share=share,
        force=force,
        pressure=pressure,
        half_length=length * size,
        half_width=width * size,
        approach=approach * size**2,
        points=values[10:],
        wheel_angle=phases / geometry.ratio - cycle.windup[0],
        sliding=None if turning is None else norm(values[7:10]) * turning / 1000,
        film=film,
        film_valid=film_valid,
        zones=contact_zones(phases[0], phases[-1], path.pair.pitch),
        peak=int(np.where(on_flank, pressure + 1e-12 * share, -1.0).argmax()),
    )

    # An edge that carries is drawn with the Hertz pressure of the continued flank, up to the real peak.
    drawn = np.minimum(cycle.pressure[0], loading.max_pressure)
    loaded = _patterns(geometry, [_select(ellipse, slice(None)) for ellipse in meshing.ellipses], drawn, loading.peak)
    start, end = meshing.engagement.unloaded[0]
    touching = (phases >= start) & (phases <= end)
    marks = [_select(ellipse.scaled(paint_length, paint_width), touching) for ellipse in meshing.unit_ellipses]
    return loading, loaded, _patterns(geometry, marks, np.ones(touching.sum()))


def _select(ellipses: Footprint, phases: Mask | slice) -> Footprint:
    """These phases of the only case."""
    return Footprint(*(part[:, 0][:, phases] for part in (ellipses.center, ellipses.major, ellipses.minor)))


def _patterns(geometry: Geometry, ellipses: list[Footprint], intensity: Array, peak: int = 0) -> Patterns:
    pinion, wheel = (
        Pattern(e, intensity, tooth.edges, peak) for e, tooth in zip(ellipses, geometry.teeth, strict=True)
    )
    margins, length = measure_patterns(geometry, (pinion.ellipses, wheel.ellipses))
    return Patterns((pinion, wheel), margins, float(length))


def contact_zones(start: float, end: float, pitch: float) -> tuple[Zone, ...]:
    """Neighbors enter and leave whole pitches away from where this pair does."""
    steps = [pitch * count for count in range(int((end - start) / pitch) + 1)]
    borders = sorted({float(border) for step in steps for border in (start + step, end - step)})
    zones = []
    for low, high in pairwise(borders):
        middle = (low + high) / 2
        if high - low > 1e-4 * pitch:
            zones.append(Zone(low, high, 1 + int((middle - start) / pitch) + int((end - middle) / pitch)))
    return tuple(zones)
