"""How far a surface of t_H can be trusted, in words: the fit's error, and by how much a formula overstates."""

import numpy as np

from engine.arrays import Array
from engine.novikov.capacity.elastic_fit import ElasticFit
from engine.novikov.capacity.gear_sets import FORMULAS
from engine.novikov.capacity.surfaces import CapacitySurfaces
from engine.novikov.elastic.wear import LAWS


def fit_note(fit: ElasticFit) -> str:
    own = fit.running_in
    worn = f"run in to {own.depth:g} modules{' (assumed)' * own.is_assumed}, {LAWS[own.law].lower()}"
    return (
        f"The computed t_H is a fit through {len(fit.solved)} solved pairs, {worn if own.depth else 'as cut'}. "
        f"The fit's error on those and {fit.checked} others is typically {100 * fit.median_error:.0f} %, and at worst "
        f"{100 * fit.worst_error:.0f} %; other pairs can be further off."
    )


def formula_factors(formula: CapacitySurfaces, computed: CapacitySurfaces) -> Array:
    """A formula's t_H over the computed one, [z1 − 1, z2 − 1]."""
    return np.asarray(formula.novikov.contact / computed.novikov.contact)


def overstatement(formula: CapacitySurfaces, computed: CapacitySurfaces) -> str:
    """Empty if the formula is nowhere over the computed t_H by more than the fit's worst error."""
    factors = formula_factors(formula, computed)
    known = factors[np.isfinite(factors)]
    over = known[known > 1 + (computed.fit.worst_error if computed.fit else 0)]
    if not over.size:
        return ""
    percent = min(max(round(100 * over.size / known.size), 1), 99)
    where = "all pairs" if over.size == known.size else f"about {percent} % of the pairs"
    low, usual, high = (f"{float(f'{factor:.2g}'):g}" for factor in np.percentile(over, (0, 50, 100)))
    return (
        f"{FORMULAS[formula.model]} overstates the computed t_H for {where}: {low} to {high} times, typically {usual}."
    )
