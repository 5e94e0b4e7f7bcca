"""The loaded mesh cycle for many cases at once: the core of every analysis and search.

    Σ F_i r_i = T,   F_i ∝ (wind-up − lag_i)^1.5

F_i is the normal force on each pair in N, and r_i its lever about the pinion's axis in mm.
"""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Mask
from engine.bevel.geometry.assembly import Cases
from engine.bevel.geometry.teeth import Geometry
from engine.bevel.geometry.tooth import four_margins
from engine.bevel.hertz.path import Path
from engine.contact.curves import Curves
from engine.contact.cycle import Cycle, Engagement, find_engagement, solve_cycle
from engine.contact.edges import Footprint
from engine.contact.pairs import ToothPairs

SAMPLES = 81


@dataclass(frozen=True)
class Meshing:
    """Arrays end in (cases, phases) unless noted."""

    pairs: ToothPairs
    engagement: Engagement
    cycle: Cycle
    force: Array
    unit_ellipses: tuple[Footprint, Footprint]
    """On the pinion and on the wheel, under 1 N."""
    ellipses: tuple[Footprint, Footprint]
    margins: Array
    """(gear, edge, cases): from the loaded pattern to toe, tip, heel and root."""
    length: Array
    """(cases,): the loaded pattern's extent along the face, on the gear where it is longer."""

    @property
    def sound(self) -> Mask:
        """The cases for which the model holds.

        At every phase some pair must have its tangency point on the flanks, and must carry there for
        some of them. A pair that carries up to an end of the solved path must have met an edge by then.
        """
        path, (start, end) = self.pairs.path, self.engagement.loaded.T
        cut_short = (start < path.phases[:, 0]) | (end > path.phases[:, -1])
        sound: Mask = np.ptp(self.engagement.on_flank, axis=1) >= path.pitch
        sound &= (self.cycle.on_flank & (self.cycle.share > 0)).any(-1)
        sound &= ~cut_short | (self.margins.min((0, 1)) < 0)
        return sound


def solve_meshing(geometry: Geometry, cases: Cases, path: Path, samples: int = SAMPLES) -> Meshing:
    pairs = ToothPairs(path.pair)
    torque = 1000 * cases.pinion_torque
    engagement = find_engagement(pairs, torque)
    cycle = solve_cycle(pairs, engagement, torque, samples)
    unit = path.pair.unit_ellipse
    unit_ellipses = [footprint.scaled(unit.half_length, unit.half_width) for footprint in path.footprints]
    parts = [part for ellipse in unit_ellipses for part in (ellipse.center, ellipse.major, ellipse.minor)]
    columns = Curves(path.pair.phases, np.concatenate([*parts, path.pair.driver_lever[None]]))(cycle.phases)
    force = cycle.share * torque / columns[-1]
    size = np.cbrt(force)
    units = [Footprint(*gear) for gear in columns[:-1].reshape(2, 3, 2, *force.shape)]
    pinion, wheel = (ellipse.scaled(size, size) for ellipse in units)
    margins, length = measure_patterns(geometry, (pinion, wheel))
    return Meshing(pairs, engagement, cycle, force, (units[0], units[1]), (pinion, wheel), margins, length)


def measure_patterns(geometry: Geometry, ellipses: tuple[Footprint, Footprint]) -> tuple[Array, Array]:
    """The margins (gear, edge, ...) and the longer pattern's length (...), in mm, from ellipses (2, ..., phases)."""
    margins, lengths = [], []
    for tooth, swept in zip(geometry.teeth, ellipses, strict=True):
        margins.append(four_margins(tooth.edges.margins(swept).min(-1)))
        reach = np.hypot(swept.major[0], swept.minor[0])
        lengths.append((swept.center[0] + reach).max(-1) - (swept.center[0] - reach).min(-1))
    return np.array(margins), np.max(lengths, axis=0)
