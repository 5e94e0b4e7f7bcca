"""The tolerances of grades 5 to 8, in µm: published for one size class, and by rule for any other."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Real
from engine.inputs.datafiles import data_table
from engine.novikov.tolerances.design import GRADES
from engine.novikov.tolerances.indicators import INDICATORS, INSPECTION_SETS, MEMBERS
from engine.novikov.tolerances.pair import HelicalPair

# By indicator, with "T_lo" and "T_up" for T. The last axis is the grade, after one for the gear. NaN is no limit.
Limits = dict[str, Array]
PUBLISHED, EXTRAPOLATED, NO_LIMIT = "published", "extrapolated, not a standard", "no limit"


@dataclass(frozen=True)
class GradeTable:
    limits: Limits
    standing: str
    source: str

    def of_grade(self, grade: int) -> dict[str, Real]:
        """Plain values: one for the pair, or [pinion, wheel]. None is no limit."""
        columns = {key: values[..., GRADES.index(grade)] for key, values in self.limits.items()}
        return {key: None if np.isnan(column).any() else column.tolist() for key, column in columns.items()}

    def bounds(self, key: str, member: str) -> tuple[Array, Array]:
        """The least and the greatest value that passes, in µm, each of shape (grades,)."""

        def row(name: str) -> Array:
            values = self.limits.get(name, np.full(len(GRADES), np.nan))
            return values if values.ndim == 1 else values[MEMBERS.index(member)]

        return (row("T_lo"), row("T_up")) if key == "T" else (-row(key), row(key))

    def complexes(self, norm: str, grade: int) -> list[tuple[str, ...]]:
        """The inspection sets (GOST's "complexes") of this norm in which every indicator has a limit."""

        def is_limited(key: str) -> bool:
            return not np.isnan(self.bounds(key, INDICATORS[key].members[0])[1][GRADES.index(grade)])

        return [keys for keys in INSPECTION_SETS[norm] if all(map(is_limited, keys))]


def grade_table(pair: HelicalPair, source: str) -> GradeTable:
    tables = data_table("engine.novikov", "grades")
    if source == "automatic" and _is_in_size_class(pair):
        return GradeTable(published_limits(), PUBLISHED, tables["published"]["source"])
    base, measure = ("iso", _iso_base) if source == "iso" else ("gost", _gost_base)
    limits = measure(pair.rack.module, 2 * np.array(pair.radii)[:, None], pair.face_width)
    return GradeTable(limits | derived_limits(limits), EXTRAPOLATED, tables[base]["source"])


def published_limits() -> Limits:
    return {
        key: np.array(values, dtype=float)
        for key, values in data_table("engine.novikov", "grades")["published"]["limits"].items()
    }


def derived_limits(base: Limits) -> Limits:
    """What follows from F_r, f_x, F_p, F_i and f_i (Munajed 1994, table 6, corrected).

    The rules for the rack shift and for the pair's kinematic errors are read from the pattern of table 4.
    """
    (pinion, wheel), helix = base["F_r"], np.array([base["f_x"] / 2] * 2)
    axial_pitch = np.minimum(base["F_i"] - base["F_p"], 2 * helix)
    return {
        "f_a": (pinion + wheel) / 2,
        "T_up": np.array([pinion, wheel / 2]),
        "T_lo": np.array([-wheel, -pinion - wheel / 2]),
        "f_y": helix[0],
        "F_beta": helix,
        "f_f": np.where(np.array(GRADES) <= 6, helix / 2, np.nan),
        "F_pxn": axial_pitch,
        "f_pt": base["f_i"] - axial_pitch,
        "F_io": base["F_i"].sum(0),
        "f_io": 1.25 * base["f_i"].max(0),
    }


def _is_in_size_class(pair: HelicalPair) -> bool:
    sizes = {
        "module": pair.rack.module,
        "pinion_diameter": 2 * pair.radii[0],
        "wheel_diameter": 2 * pair.radii[1],
        "face_width": pair.face_width,
    }
    ranges = data_table("engine.novikov", "grades")["published"]
    return all(ranges[key][0] < size <= ranges[key][1] for key, size in sizes.items())


def _gost_base(module: float, diameter: Array, width: float) -> Limits:
    def linear(name: str, size: Real) -> Real:
        slope, constant = np.array(data_table("engine.novikov", "grades")["gost"][name])
        return slope * size + constant

    return _base(
        runout=linear("runout", module + 1.4 * np.sqrt(diameter)),
        cumulative=linear("cumulative_pitch", np.sqrt(np.pi * diameter / 2)),
        profile=linear("profile", module + 0.0125 * diameter),
        pitch=linear("pitch", module + 0.25 * np.sqrt(diameter)),
        non_parallelism=linear("non_parallelism", math.sqrt(width)),
    )


def _iso_base(module: float, diameter: Array, width: float) -> Limits:
    """The standard's total helix tolerance of the pinion stands in for the non-parallelism."""
    step = np.sqrt(2.0) ** (np.array(GRADES) - 5)
    cumulative = step * (0.002 * diameter + 0.55 * np.sqrt(diameter) + 0.7 * module + 12)
    root_diameter, root_width = math.sqrt(diameter[0, 0]), math.sqrt(width)
    helix = math.hypot(0.05 * root_diameter + 0.35 * root_width + 4, 0.07 * root_diameter + 0.45 * root_width + 4)
    return _base(
        runout=0.9 * cumulative,
        cumulative=cumulative,
        profile=step * np.hypot(0.4 * module + 0.001 * diameter + 4, 0.55 * module + 5),
        pitch=step * (0.001 * diameter + 0.4 * module + 5),
        non_parallelism=step * helix,
    )


def _base(runout: Array, cumulative: Array, profile: Array, pitch: Array, non_parallelism: Array) -> Limits:
    """From the tolerances of an involute gear of the same size."""
    return {
        "F_r": runout,
        "f_x": non_parallelism,
        "F_p": cumulative,
        "F_i": cumulative + profile,
        "f_i": pitch + profile,
    }
