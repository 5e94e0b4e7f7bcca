"""A pair in space, for display: one pitch of each gear, its motion, and where the teeth touch."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from engine.arrays import Array
from engine.contact.surfaces import Shaft
from engine.solids.patches import Surface


@dataclass(frozen=True)
class GearScene:
    """Surfaces are in the gear's own frame."""

    name: str
    count: int
    shaft: Shaft
    sector: Surface
    turns: Array
    """The gear's angle about its axis at each of the scene's phases."""
    pattern: Surface | None = None
    pressure: Array | None = None
    """At the pattern's vertices."""
    marks: Mapping[str, Surface] = field(default_factory=dict)
    """Lines on the flank: the "outline" of another pattern, and an "edge" that carries."""


@dataclass(frozen=True)
class Track:
    """The path of one contact point, in mm, at pinion angles in radians. The next tooth pair follows a pitch later."""

    phases: Array
    points: Array
    """(3, phases)."""


@dataclass(frozen=True)
class PairScene:
    gears: tuple[GearScene, ...]
    phases: Array
    """Rising angles of the pinion."""
    tracks: tuple[Track, ...]
