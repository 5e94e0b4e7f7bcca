"""A design's phases, solved on the cells of a contact grid (`PhaseSolver`)."""

from dataclasses import dataclass, field, replace
from itertools import count

import numpy as np

from engine.arrays import Array, Mask, pick
from engine.bevel.elastic.contact_bands import ContactBands
from engine.bevel.elastic.mesh import BevelMesh
from engine.bevel.geometry.assembly import deflections, loaded_mounting
from engine.bevel.geometry.pair import BevelPair
from engine.contact.elastic.bands import Bands
from engine.contact.elastic.fields import Grid, solve_fields, solve_windups
from engine.contact.elastic.gap_profile import find_least_gap, parabola_minimum
from engine.progress import Progress

GRIDS = {"coarse": Grid(14, 10), "normal": Grid(28, 20), "fine": Grid(56, 40)}
_SWEEP_SECTIONS = 16


@dataclass(frozen=True)
class ByCells:
    pair: BevelPair
    mesh: BevelMesh
    grid: Grid
    progress: Progress
    _solved: "count[int]" = field(default_factory=lambda: count(1))

    def contact(self, phases: Array) -> ContactBands:
        pair = self.pair
        fields = solve_fields(self.mesh, phases, pair.contact_modulus, self._torque, self.grid, self._tick)
        return ContactBands.of(self.mesh, fields, Bands.of(fields))

    def least_lag(self, phases: Array) -> tuple[Array, Mask]:
        alone = replace(self.mesh, alone=True)
        low, high = alone.ends(phases)
        for _ in range(2):
            x = np.linspace(low, high, 7, axis=-1)
            least_gap_y, lags = find_least_gap(alone, phases, x)
            best = np.clip(lags.argmin(-1), 1, 5)
            low, high = pick(x, best - 1), pick(x, best + 1)
        lag = np.minimum(parabola_minimum(*(pick(lags, best + side) for side in (-1, 0, 1)))[1], lags.min(-1))[:, 0]
        nearest = (pick(values, lags.argmin(-1))[..., None] for values in (x, least_gap_y))
        return lag, alone.clearances(alone.points(phases, *nearest)).min((0, 1))[:, 0, 0] > 1e-4 * alone.edge_radius

    def windups(self, phases: Array, shares: Array) -> tuple[Array, Mask]:
        self.progress(0.9, "Other torques")
        design = self.pair.design
        # Torques share their sections, unless each has a mounting of its own.
        groups = shares[:, None] if deflections(design) else shares[None]
        solved = [
            solve_windups(
                replace(self.mesh, mounting=loaded_mounting(design, float(own[0]))),
                phases,
                self.pair.contact_modulus,
                self._torque * own,
                _SWEEP_SECTIONS,
            )
            for own in groups
        ]
        return np.concatenate([windups for windups, _ in solved]), np.concatenate([loaded for _, loaded in solved])

    @property
    def _torque(self) -> float:
        return 1000 * self.pair.design.load.pinion_torque

    def _tick(self) -> None:
        number, phases = next(self._solved), self.pair.design.elastic.phases
        self.progress(number / (phases + 16), f"Phase {number}" if number <= phases else "Peak and first touch")
