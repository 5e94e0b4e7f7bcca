"""The elastic t_H for every pair of tooth numbers, from a fit through a few that are solved.

    ln(F/σ_H) = c₀ + c₁ ln Λ + c₂ ln²Λ + c₃·10/z₁ + c₄·10/z₂,   Λ = σ_H R_y/E*,   z₁ ≤ z₂

F is the normal force on one contact. The terms are collinear, so a fit holds for its own helix angle only.
"""

import itertools
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array
from engine.inputs.errors import DesignError, refusal
from engine.novikov.capacity.design import NovikovDesign
from engine.novikov.capacity.elastic import RunningIn, contact_capacity
from engine.novikov.capacity.pair import NovikovPairs, checked_pair
from engine.novikov.capacity.specific_capacity import CONTACT_MODULUS, AllowableStresses, volume_factor
from engine.novikov.elastic.grid import COARSE, NORMAL
from engine.progress import Progress

_FITTED = tuple(itertools.combinations_with_replacement((6, 10, 18, 40, 150), 2))
# Solved on the normal grid, as a single pair is. They are no part of the fit.
_CHECKED = (8, 28), (25, 27), (14, 90)
_FEWEST_SOLVED = 9


@dataclass(frozen=True)
class ElasticFit:
    running_in: RunningIn
    solved: tuple[tuple[int, int], ...]
    median_error: float
    worst_error: float
    """As a share of t_H, over the fitted pairs and the checked ones. Other pairs can be somewhat worse."""
    checked: int


def fitted_capacities(
    design: NovikovDesign, pairs: NovikovPairs, stresses: AllowableStresses, progress: Progress
) -> tuple[Array, ElasticFit]:
    """t_H in MPa for a grid of `pairs`, [z1 − 1, z2 − 1]. Raises DesignError if too few pairs can be solved."""
    running_in, found, cause = RunningIn.of(design, stresses), dict[tuple[int, int], float](), ""
    for index, teeth in enumerate((*_FITTED, *_CHECKED)):
        progress(index / (len(_FITTED) + len(_CHECKED)), f"Solving {teeth[0]}/{teeth[1]} teeth")
        try:
            pair = checked_pair(design, teeth, design.gears.helix_angle)
            found[teeth] = contact_capacity(pair, stresses.contact, running_in, COARSE if teeth in _FITTED else NORMAL)
        except DesignError as error:
            cause = error.problems[0].text
    solved = tuple(teeth for teeth in _FITTED if teeth in found)
    if len(solved) < _FEWEST_SOLVED:
        raise refusal(f"Too few pairs can be solved for a surface. {cause}", "strength.contact_model")

    mesh, fewer, more = pairs.mesh, pairs.mesh.teeth.min(0), pairs.mesh.teeth.max(0)
    with np.errstate(all="ignore"):
        load = np.log(stresses.contact * pairs.contact.length_radius / CONTACT_MODULUS)
        terms = np.stack([np.ones_like(load), load, load**2, 10 / fewer, 10 / more], axis=-1)
        # t_H over F/σ_H, with two contacts to an axial pitch.
        scale = 2 * np.cos(mesh.rack.contact_angle) * np.sin(pairs.helix) * stresses.contact
        scale /= np.pi * mesh.working_radii[0] * volume_factor(mesh.ratio)
        cells = tuple(np.array(solved).T - 1)
        factors = np.linalg.lstsq(terms[cells], np.log([found[teeth] for teeth in solved] / scale[cells]))[0]
        capacities: Array = scale * np.exp(terms @ factors)
    # Nothing is extrapolated past the tooth numbers that could be solved.
    (least_small, least_large), (most_small, most_large) = np.min(solved, 0), np.max(solved, 0)
    capacities[(fewer < least_small) | (fewer > most_small) | (more < least_large) | (more > most_large)] = np.nan
    errors = [abs(capacities[z1 - 1, z2 - 1] / value - 1) for (z1, z2), value in found.items()]
    return capacities, ElasticFit(
        running_in, solved, float(np.nanmedian(errors)), float(np.nanmax(errors)), len(found) - len(solved)
    )
