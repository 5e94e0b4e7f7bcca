"""The error sums Σ, in µm, within which the arcs alone carry the load, by half-space contact on the whole flanks.

The flanks are as cut and the face is endless. Σ is applied as a change of center distance.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from engine.arrays import Array, Mask
from engine.contact.elastic.pressure import Load
from engine.novikov.elastic.analysis import FlankContact, OutsideMethodError, solve_endless
from engine.novikov.elastic.flanks import HelicalFlanks
from engine.novikov.elastic.grid import Resolution
from engine.novikov.tolerances.contact_ellipse import Zone, half_angle
from engine.novikov.tolerances.elastic_flanks import elastic_flanks, pitch_torque
from engine.novikov.tolerances.pair import HelicalPair
from engine.store import stored

LIMIT_SHARE = 0.01
"""Assumed: at an elastic limit, edges and middle together carry this share of the torque."""
# Shares need fine rows, but hardly depend on the length of a cell.
RESOLUTION = Resolution(24, 0.2)
_STEPS, _HALVINGS = 5, 4
_PAST_THE_ZONE = 1.15
# A smaller patch needs so many cells that the check takes seconds.
_LEAST_HALF_ANGLE = np.radians(1.0)


@dataclass(frozen=True)
class ElasticCheck:
    """Either a `note` and nothing else, or the curve. It has no `limits` if no error sum spares edges and middle."""

    note: str | None = None
    """Why there is no check, as a sentence."""
    limits: Zone | None = None
    carriers: tuple[str, ...] = ()
    """What carries more at each limit: "middle" or "edges"."""
    curve: Array = field(default_factory=lambda: np.empty((4, 0)))
    """(4, n): rising Σ, the edges' and the middle's shares of the torque, and the peak on the arcs in MPa or NaN."""

    def is_beyond(self, lowest: Array, highest: Array) -> Mask:
        """For ranges of Σ. False for NaN, and without a check."""
        if self.note:
            return np.zeros(np.shape(lowest), bool)
        low, high = self.limits or (np.inf, -np.inf)
        return np.asarray((lowest < low) | (highest > high))


def elastic_check(pair: HelicalPair, zone: Zone | None) -> ElasticCheck:
    """Over the computed Hertz `zone` and a little past it."""
    if not pair.rack.arcs:
        return ElasticCheck("No elastic check: it needs every dimension of the rack.")
    if not zone:
        return ElasticCheck("No elastic check: the patch overruns the arc even without errors.")

    def check() -> ElasticCheck:
        try:
            return _check(pair, zone)
        except OutsideMethodError as cause:
            return ElasticCheck(f"No elastic check: {cause}.")

    return stored(f"elastic limits {pair.teeth, pair.helix, pair.arcs, pair.force, pair.modulus, zone}", check)


def contact_at(
    pair: HelicalPair, flanks: HelicalFlanks, error_sum: float, resolution: Resolution = RESOLUTION
) -> FlankContact:
    """With the pair's `elastic_flanks`, at an error sum in µm. Raises OutsideMethodError."""
    mounted = replace(flanks, center_distance=flanks.center_distance - error_sum / 1000 / pair.rack.module)
    return solve_endless(mounted, Load("torque", pitch_torque(pair)), resolution=resolution)


def _check(pair: HelicalPair, zone: Zone) -> ElasticCheck:
    if half_angle(pair, 0.0) < _LEAST_HALF_ANGLE:
        raise OutsideMethodError("the load is so light that the patch spans under ±1° of the arc")
    flanks, solved = elastic_flanks(pair), dict[float, FlankContact]()

    def excess(error_sum: float) -> float:
        if error_sum not in solved:
            solved[error_sum] = contact_at(pair, flanks, error_sum)
        return solved[error_sum].edge_share + solved[error_sum].middle_share - LIMIT_SHARE

    excess(0.0)
    for end in zone:
        for error_sum in np.linspace(0, _PAST_THE_ZONE * end, _STEPS + 1)[1:].tolist():
            try:
                excess(error_sum)
            except OutsideMethodError:
                # Past a limit, a refusal only ends the curve.
                if excess(max(solved) if end > 0 else min(solved)) <= 0:
                    raise
                break
    # Under a heavy load the middle carries at Σ = 0, and the limits both lie above it.
    best = min(solved, key=lambda error_sum: (excess(error_sum), abs(error_sum)))
    limits, carriers = None, []
    if excess(best) <= 0:
        sides = sorted((s for s in solved if s <= best), reverse=True), sorted(s for s in solved if s >= best)
        (low, below), (high, above) = (_crossing(excess, sums) for sums in sides)
        limits = low, high
        carriers = ["middle" if solved[s].middle_share > solved[s].edge_share else "edges" for s in (below, above)]
    rows = [(s, each.edge_share, each.middle_share, each.peak or np.nan) for s, each in sorted(solved.items())]
    return ElasticCheck(None, limits, tuple(carriers), np.array(rows).T)


def _crossing(excess: Callable[[float], float], outward: list[float]) -> tuple[float, float]:
    """The first Σ at which the excess turns positive, and the nearest solved one beyond it."""
    first = next((index for index, error_sum in enumerate(outward) if excess(error_sum) > 0), None)
    if first is None:
        raise OutsideMethodError("the elastic contact and the Hertz patch disagree on where the arc ends")
    inner, outer = outward[first - 1], outward[first]
    for _ in range(_HALVINGS):
        halfway = (inner + outer) / 2
        inner, outer = (inner, halfway) if excess(halfway) > 0 else (halfway, outer)
    return inner + (outer - inner) * excess(inner) / (excess(inner) - excess(outer)), outer
