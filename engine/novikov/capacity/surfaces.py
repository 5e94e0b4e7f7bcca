"""Both gearings over every pair of tooth numbers."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from engine.arrays import Array, Indices, Mask
from engine.novikov.capacity.bending import form_factors
from engine.novikov.capacity.contact import ContactModels
from engine.novikov.capacity.design import FEWEST_TEETH, MOST_TEETH, NovikovDesign
from engine.novikov.capacity.elastic_fit import ElasticFit, fitted_capacities
from engine.novikov.capacity.geometry import GearMesh
from engine.novikov.capacity.involute import Helix, rate_pairs
from engine.novikov.capacity.pair import NovikovPairs, design_stresses, involute_helix
from engine.novikov.capacity.profile_shifts import ShiftCandidates, shift_candidates
from engine.novikov.capacity.rack import ElementaryRack
from engine.novikov.capacity.specific_capacity import Capacity
from engine.progress import Progress, silent

TEETH = np.arange(1, MOST_TEETH + 1)
SERIES = ("light", "medium", "heavy")
TOO_FEW = f"fewer than {FEWEST_TEETH} teeth"
NO_INVOLUTE = "no profile shifts give an admissible involute pair"


@dataclass(frozen=True)
class CapacitySurfaces:
    """Grids are [z1 − 1, z2 − 1], with capacities in MPa. The `gaps` are masked cells, which hold NaN."""

    teeth: Indices
    model: str
    novikov: Capacity
    involute: Capacity
    shifts: Array
    """(2, z1, z2): of the involute pairs."""
    flags: dict[str, Mask]
    """Of the Novikov pairs, by the keys of `FLAGS`. They alter no value."""
    novikov_gaps: dict[str, Mask]
    involute_gaps: dict[str, Mask]
    """The masked cells, by their reason."""
    fit: ElasticFit | None = None
    """How the elastic model's t_H was found."""

    def ratio(self, quantity: str) -> Array:
        """Novikov over involute, in "contact", "bending" or "limiting"."""
        ratio: Array = getattr(self.novikov, quantity) / getattr(self.involute, quantity)
        return ratio

    @property
    def series(self) -> Array:
        return series_index(self.novikov)

    def summary(self) -> dict[str, Any]:
        """The range of each ratio, and the number of cells in each series, with each flag, and masked."""
        ratios = {quantity: self.ratio(quantity) for quantity in ("contact", "bending", "limiting")}
        known = {quantity: grid[np.isfinite(grid)] for quantity, grid in ratios.items()}
        return {
            "contact_model": self.model,
            "fit_error": self.fit and {"median": self.fit.median_error, "worst": self.fit.worst_error},
            "ratios": {key: [float(v.min()), float(v.max())] if v.size else None for key, v in known.items()},
            "series": {name: int((self.series == index).sum()) for index, name in enumerate(SERIES)},
            "flags": {key: int(where.sum()) for key, where in self.flags.items()},
            "gaps": {reason: int(where.sum()) for reason, where in (self.novikov_gaps | self.involute_gaps).items()},
        }


def series_index(capacity: Capacity) -> Array:
    """Into `SERIES`, by t_F/t_H of the Novikov pair: under 1, up to 2, and over 2."""
    reserve = capacity.bending / capacity.contact
    return np.where(np.isnan(reserve), np.nan, (reserve >= 1) * 1.0 + (reserve > 2))


def novikov_grid(rack: ElementaryRack, helix_angle: float) -> NovikovPairs:
    """Cells with too few teeth are filled from the fewest."""
    teeth, (rows, columns) = np.maximum(TEETH, FEWEST_TEETH), np.triu_indices(MOST_TEETH)
    factors = np.empty((2, MOST_TEETH, MOST_TEETH))
    with np.errstate(all="ignore"):
        # Form factors take most of the time, and are the same with the gears swapped.
        factors[:, rows, columns] = half = form_factors(GearMesh.of(rack, teeth[rows], teeth[columns]))
        factors[:, columns, rows] = half[::-1]
        return NovikovPairs(
            ContactModels.of(GearMesh.of(rack, teeth[:, None], teeth), math.radians(helix_angle)), factors
        )


def involute_grid(helix_angle: float) -> ShiftCandidates:
    return shift_candidates(Helix(math.radians(helix_angle)))


def capacity_surfaces(
    design: NovikovDesign,
    model: str | None = None,
    grids: tuple[NovikovPairs, ShiftCandidates] | None = None,
    progress: Progress = silent,
) -> CapacitySurfaces:
    """The surfaces for a design's rack, helix angles, stresses and, unless another is named, contact model.

    For a model in closed form, nearly all the time goes into the two grids, which do not depend on stresses or model.
    A caller may keep them.
    """
    NovikovDesign.require(design)
    model, stresses, helix = model or design.strength.contact_model, design_stresses(design), involute_helix(design)
    pairs, fronts = grids or (
        novikov_grid(ElementaryRack.of(design.rack), design.gears.helix_angle),
        involute_grid(helix),
    )
    masked = np.minimum.outer(TEETH, TEETH) < FEWEST_TEETH
    novikov_gaps, shifts = {TOO_FEW: masked}, fronts.best(stresses)
    involute_gaps = {TOO_FEW: masked, NO_INVOLUTE: np.isnan(shifts[0]) & ~masked}
    fit, unsolved = None, {}
    if model == "elastic":
        capacities, fit = fitted_capacities(design, pairs, stresses, progress)
        pairs, unsolved = (
            replace(pairs, elastic=capacities),
            {"the elastic model cannot solve such teeth": np.isnan(capacities)},
        )
    with np.errstate(all="ignore"):
        for fault, where in (pairs.faults() | unsolved).items():
            if (where & ~masked).any():
                novikov_gaps[fault], masked = where & ~masked, masked | where
        novikov = Capacity(*(np.where(masked, np.nan, part) for part in vars(pairs.capacity(model, stresses)).values()))
        flags = {key: where & ~masked for key, where in pairs.contact.flags(novikov.limiting, stresses, model).items()}
    rating, _ = rate_pairs((TEETH[:, None], TEETH), (shifts[0], shifts[1]), Helix(math.radians(helix)))
    involute = rating.capacity(TEETH[:, None], TEETH, stresses)
    return CapacitySurfaces(TEETH, model, novikov, involute, shifts, flags, novikov_gaps, involute_gaps, fit)
