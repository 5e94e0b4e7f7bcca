"""A study as plain values. Deviations are in µm, lengths in mm, angles in degrees, and yields are shares of 1."""

import math
from dataclasses import asdict
from typing import Any

import numpy as np

from engine.arrays import plain
from engine.novikov.generation import LINE_NAMES
from engine.novikov.racks import BasicRack, known_racks
from engine.novikov.tolerances.allocation import Allocation, balanced_limits
from engine.novikov.tolerances.band_distance import angle_from_band_distance, angles_and_band_distances
from engine.novikov.tolerances.elastic_limits import LIMIT_SHARE
from engine.novikov.tolerances.elastic_verdict import middle_shape
from engine.novikov.tolerances.influence import (
    ERRORS,
    closed_form_positions,
    closed_form_wheel_angles,
    dynamic_criterion,
)
from engine.novikov.tolerances.scatter import LAWS, formula_yield, published_yield, wilson_interval
from engine.novikov.tolerances.sliding import local_kinematics
from engine.novikov.tolerances.study import MeshAnalysis, Study
from engine.novikov.tolerances.tolerance_field import ToleranceField

STATIONS = ("nominal", "low", "high")


def summarize(study: Study) -> dict[str, Any]:
    pair, meshing, rack = study.pair, study.meshing, study.pair.rack
    effects = meshing.influences if meshing else None
    return _grade(study, study.grade) | {
        "sensitivity": rack.sensitivity,
        "zone": study.zone and list(study.zone),
        "zone_source": "typed in" if study.is_zone_typed else study.zone and "computed",
        "elastic": _elastic(study),
        "tolerance_source": {"standing": study.table.standing, "source": study.table.source},
        "grades": [_grade(study, grade) for grade in study.fields],
        "rack": _rack(rack),
        "racks": [_rack(other) for other in known_racks(rack.module)],
        "geometry": {
            "pitch_diameters": [2 * radius for radius in pair.radii],
            "center_distance": sum(pair.radii),
            "axial_pitch": pair.axial_pitch,
            "longest_gap": rack.arcs and pair.longest_gap,
        },
        "influence": _influence(study),
        "balance": balanced_limits(study.limits["f_x"], effects),
        "dynamic_criterion": {
            "equal_errors": dynamic_criterion(pair),
            "at_tolerances": dynamic_criterion(pair, error_limits(study)),
        },
        "contact": meshing and _contacts(study, meshing),
        "allocation": {method: _allocation(study, each) for method, each in study.allocations.items()} or None,
        "specimen": _specimen(study),
    }


def error_limits(study: Study) -> dict[str, float]:
    """Each error's tolerance; for a rack shift, half its field. One without a limit counts as 0."""
    limits = study.limits
    sizes = [limits["f_a"], *study.field.terms[:2].tolist(), *limits["F_r"], limits["f_x"], limits["f_y"]]
    return dict(zip(ERRORS, [*sizes, limits["F_beta"][0], (limits["f_f"] or [0.0])[0]], strict=True))


def _rack(rack: BasicRack) -> dict[str, Any]:
    return rack.values | {
        "label": rack.label,
        "provenance": rack.provenance,
        "caveat": rack.caveat,
        "sensitivity": rack.sensitivity,
        "profile_sensitivity": closed_form_positions(rack)["profile"],
    }


def _grade(study: Study, grade: int) -> dict[str, Any]:
    field, yields = study.fields[grade], None
    if study.zone:
        shares, draws = study.yields[grade], study.design.production.draws
        yields = shares | {
            "as_published": published_yield(field, study.zone),
            "intervals": {law: list(wilson_interval(shares[law], draws)) for law in LAWS},
        }
    elastic = study.elastic.limits and study.elastic_yields[grade] | {
        "centering": {"shift": study.centering_shift(grade), **study.centered_yields[grade]}
    }
    return {
        "grade": grade,
        "tolerances": study.table.of_grade(grade),
        "field": _field(study, field),
        "yield": yields,
        "elastic_yield": elastic,
    }


def _elastic(study: Study) -> dict[str, Any]:
    check = study.elastic
    curve = dict(zip(("error_sums", "edge_shares", "middle_shares", "peaks"), plain(check.curve), strict=True))
    return {
        "note": check.note,
        "limit_share": LIMIT_SHARE,
        "limits": check.limits and list(check.limits),
        "carriers": list(check.carriers) or None,
        "assumed_middle": None if check.note else middle_shape(study.pair.rack),
        "curve": None if check.note else curve,
    }


def _field(study: Study, field: ToleranceField) -> dict[str, Any]:
    # Thicker teeth close the backlash on both flanks.
    closing, centering = 2 * math.sin(study.pair.rack.contact_angle), None
    if study.zone:
        middle = sum(study.zone) / 2
        centering = {
            "shift": middle - field.center,
            "backlash_change": -closing * (middle - field.center),
            "yield": formula_yield(middle, field.half_width, study.zone),
        }
    return {
        "low": field.ends[0],
        "high": field.ends[1],
        "center": field.center,
        "half_width": field.half_width,
        "shares": field.shares(),
        "least_backlash": closing * field.ends[1],
        "centering": centering,
    }


def _allocation(study: Study, allocation: Allocation) -> dict[str, Any]:
    limits = allocation.limits
    return {
        "status": allocation.status,
        "factor": allocation.factor,
        "tolerances": limits,
        "field": limits and _field(study, ToleranceField.of(limits, study.pair.rack.contact_angle)),
    }


def _influence(study: Study) -> dict[str, dict[str, Any]]:
    pair, meshing, limits = study.pair, study.meshing, error_limits(study)
    positions = closed_form_positions(pair.rack)
    angles = closed_form_wheel_angles(pair.radii[1], pair.rack.contact_angle, pair.helix)
    return {
        name: {
            "tolerance": limits[name],
            "closed_form": {"position": positions[name], "wheel_angle": angles[name]},
            "solved": meshing and asdict(meshing.influences[name]),
        }
        for name in ERRORS
    }


def _contacts(study: Study, meshing: MeshAnalysis) -> dict[str, dict[str, Any]]:
    """By error sum and line; None where that is edge contact."""
    patches = meshing.patches
    values = {
        "error_sum": np.array([[0.0] * 2, *([end] * 2 for end in study.field.ends)]),
        "angle": np.degrees(patches.contacts.angles[0]),
        "length_radius": 0.5 / patches.gap.flat,
        "profile_radius": 0.5 / patches.gap.steep,
        "half_length": patches.ellipse.half_length,
        "half_width": patches.ellipse.half_width,
        "pressure": patches.ellipse.pressure,
        "half_angle": np.degrees(patches.half_angles.max(0)),
    }
    with np.errstate(all="ignore"):
        values |= local_kinematics(study.pair, patches)
    holds = study.pair.arcs.holds(study.pair.rack.angle_at(values["error_sum"])) & np.isfinite(values["pressure"])
    return {
        station: {
            name: {key: plain(value[row, line]) for key, value in values.items()} if holds[row, line] else None
            for line, name in enumerate(LINE_NAMES)
        }
        for row, station in enumerate(STATIONS)
    }


def _specimen(study: Study) -> dict[str, Any]:
    errors, rack, meshing = study.design.errors, study.pair.rack, study.meshing
    sums = study.specimen_sums
    (angles, distances), arcs = angles_and_band_distances(rack, sums), rack.arcs
    measured = angle_from_band_distance(arcs, errors.band_distance) if arcs and errors.band_distance else None
    return {
        "error_sums": sums.tolist(),
        "angles": plain(angles),
        "band_distances": arcs and plain(distances),
        "sum_from_band": measured and float(rack.sum_at(measured)),
        "edge_contact": meshing and not meshing.specimen.is_on_arc,
        "solved": _solved(study, meshing) if meshing and meshing.specimen.is_on_arc else None,
    }


def _solved(study: Study, meshing: MeshAnalysis) -> dict[str, Any]:
    specimen, kinematic, (z1, z2) = meshing.specimen, meshing.kinematic, study.pair.teeth
    assert kinematic is not None
    return {
        "angle_range": np.degrees(specimen.angle_range).tolist(),
        "margins": np.degrees(specimen.margins).tolist(),
        "max_pressure": float(specimen.tracks.ellipse.pressure.max()),
        "stand_off": specimen.stand_off,
        "kinematic_error": {
            "mean": kinematic.mean,
            "peak_to_peak": kinematic.peak_to_peak,
            "pinion_amplitude": kinematic.amplitude(1),
            "wheel_amplitude": kinematic.amplitude(z1 / z2),
            "tooth_amplitude": kinematic.amplitude(z1),
        },
    }
