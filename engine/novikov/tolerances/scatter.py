"""The yield: by the paper's formula, and by Monte Carlo with normal and with uniform scatter.

    formula:      P = Φ(3 (L_hi − C)/S) − Φ(3 (L_lo − C)/S)
    Monte Carlo:  P = the share of pairs with L_lo ≤ M − H and M + H ≤ L_hi

C and S are the center and half width of the tolerance field, and M ± H the range of one pair's error sum, in µm.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from engine.arrays import Array
from engine.novikov.tolerances.contact_ellipse import Zone
from engine.novikov.tolerances.tolerance_field import SIGNED_TERMS, TERM_GROUPS, ToleranceField

LAWS = ("normal", "uniform")
METHODS = {"formula": "Formula", "normal": "Normal scatter", "uniform": "Uniform scatter"}
# A Rayleigh variable exceeds this many scales as rarely as a normal one leaves ±3σ.
_RAYLEIGH_LIMIT = 3.44
_BINS = 120
_NORMAL_95 = 1.959964


def formula_yield(center: float, half_width: float, zone: Zone) -> float:
    """Munajed (1994), eq. 6, with the field's offset: six σ span the worst-case field."""
    if half_width == 0:
        return float(zone[0] <= center <= zone[1])
    low, high = ndtr(3 * (np.array(zone) - center) / half_width)
    return float(high - low)


def published_yield(field: ToleranceField, zone: Zone) -> float:
    """As the paper takes it, with field and zone both centered on 0. That flatters the result."""
    half = (zone[1] - zone[0]) / 2
    return formula_yield(0.0, field.half_width, (-half, half))


def wilson_interval(share: float, draws: int) -> tuple[float, float]:
    """The 95 % Wilson confidence interval of a share."""
    weight = _NORMAL_95**2 / draws
    reach = math.sqrt(weight * share * (1 - share) + weight**2 / 4)
    return max((share + weight / 2 - reach) / (1 + weight), 0.0), min((share + weight / 2 + reach) / (1 + weight), 1.0)


@dataclass(frozen=True)
class Histogram:
    """Of each pair's lowest and highest error sum, in shares of all pairs per µm. Arrays are (bins,)."""

    sums: Array
    lowest: Array
    highest: Array


@dataclass(frozen=True)
class MonteCarloSample:
    """Random pairs. `terms` is (7, pairs), in units of each term's tolerance, so one sample serves every grade."""

    terms: Array

    @classmethod
    def draw(cls, law: str, count: int, seed: int) -> "MonteCarloSample":
        generator = np.random.default_rng([seed, LAWS.index(law)])
        terms = np.empty((len(TERM_GROUPS), count))
        signed, runouts, rest = terms[:SIGNED_TERMS], terms[SIGNED_TERMS:-2], terms[-2:]
        if law == "uniform":
            generator.random(out=terms)
            signed *= 2
            signed -= 1
        else:
            for part in (signed, rest):
                generator.standard_normal(out=part)
                part /= 3
            np.abs(rest, out=rest)
            generator.standard_exponential(out=runouts)
            np.sqrt(runouts, out=runouts)
            runouts *= math.sqrt(2) / _RAYLEIGH_LIMIT
        return cls(terms)

    def extremes(self, field: ToleranceField) -> tuple[Array, Array]:
        """M − H and M + H in µm, each of shape (pairs,)."""
        mean = field.center + np.einsum("t,tn->n", field.terms[:SIGNED_TERMS], self.terms[:SIGNED_TERMS])
        amplitude = np.einsum("t,tn->n", field.terms[SIGNED_TERMS:], self.terms[SIGNED_TERMS:])
        return mean - amplitude, mean + amplitude

    def good_share(self, field: ToleranceField, zone: Zone) -> float:
        return self.good_shares(field, [zone])[0]

    def good_shares(self, field: ToleranceField, zones: list[Zone]) -> list[float]:
        lowest, highest = self.extremes(field)
        return [int(np.count_nonzero((lowest >= low) & (highest <= high))) / len(lowest) for low, high in zones]

    def histogram(self, field: ToleranceField) -> Histogram:
        """Over the field, which holds every uniform draw and all but one in millions of the normal ones."""
        edges = np.linspace(*field.ends, _BINS + 1)
        lowest, highest = (
            np.histogram(sums, _BINS, field.ends)[0] / len(sums) / (edges[1] - edges[0])
            for sums in self.extremes(field)
        )
        return Histogram((edges[1:] + edges[:-1]) / 2, lowest, highest)


def formula_density(field: ToleranceField, sums: Array) -> Array:
    """The normal density that the formula assumes, in 1/µm, shaped like the sums in µm."""
    sigma = field.half_width / 3
    density: Array = np.exp(-(((sums - field.center) / sigma) ** 2) / 2) / (sigma * math.sqrt(2 * math.pi))
    return density


def percent(share: float, digits: int = 2) -> float:
    """Rounded down, and never 100: neither the formula nor a batch can promise that."""
    scale = 10.0**digits
    return min(math.floor(round(100 * share * scale, 6)), 100 * scale - 1) / scale
