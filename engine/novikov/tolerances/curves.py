"""A study's curves, as sheets."""

import numpy as np

from engine.arrays import Array, plain
from engine.inputs.errors import refusal
from engine.novikov.tolerances.band_distance import angles_and_band_distances
from engine.novikov.tolerances.contact_ellipse import half_angle
from engine.novikov.tolerances.elastic_verdict import middle_shape
from engine.novikov.tolerances.scatter import LAWS, formula_density
from engine.novikov.tolerances.study import Study
from engine.novikov.tolerances.transmission_error import KinematicError
from engine.results.sheets import Sheet

_POINTS = 61


def angle_curves(study: Study) -> dict[str, Array]:
    """Contact angle and ellipse half height in degrees, and band distance in mm, against the error sum in µm.

    Each has the shape (n,). They span the active arc or, where that is unknown, the tolerance field.
    """
    rack, arcs = study.pair.rack, study.pair.rack.arcs
    ends = rack.sum_at(np.array([arcs.start_angle + 1e-9, arcs.tip_angle - 1e-9])) if arcs else study.field.ends
    sums = np.linspace(ends[0], ends[1], _POINTS)
    angles, distances = angles_and_band_distances(rack, sums)
    return {
        "sums": sums,
        "angles": angles,
        "tangent": np.degrees(rack.contact_angle + rack.sensitivity * sums / 1000),
        "half_angles": np.degrees(half_angle(study.pair, sums)) if arcs else np.full(_POINTS, np.nan),
        "band_distances": distances,
    }


def angle_sheet(study: Study) -> Sheet:
    head = ("Error sum, µm", "V by the sine law, °", "V by the paper's line, °", "Patch half height, °", "l, mm")
    return Sheet("Contact angle", head, plain(np.transpose(list(angle_curves(study).values()))))


def torque_shares_sheet(study: Study) -> Sheet:
    if study.elastic.note:
        raise refusal(study.elastic.note, *(study.pair.rack.missing or ("rack.name", "load.normal_force")))
    middle = f"Middle (assumed: {middle_shape(study.pair.rack)}), % of torque"
    head = ("Error sum, µm", "Edges, % of torque", middle, "Peak on the arcs, MPa")
    return Sheet("Torque shares", head, plain(study.elastic.curve.T * [1, 100, 100, 1]))


def histogram_sheet(study: Study) -> Sheet:
    sums = study.histograms[LAWS[0]].sums
    columns = {"Error sum, µm": sums, "Formula, 1/µm": formula_density(study.field, sums)}
    for law, histogram in study.histograms.items():
        columns |= {f"Lowest sum, {law}, 1/µm": histogram.lowest, f"Highest sum, {law}, 1/µm": histogram.highest}
    return Sheet("Histogram", list(columns), plain(np.transpose(list(columns.values()))))


def kinematic_sheet(study: Study) -> Sheet:
    error = _kinematic(study)
    return Sheet("Kinematic error", ("Pinion turns", "Error, µm"), plain(np.transpose([error.turns, error.curve])))


def spectrum_sheet(study: Study) -> Sheet:
    error = _kinematic(study)
    if error.mean is None:
        raise refusal("There is no spectrum: the meshing is interrupted.", "gears.face_width")
    return Sheet("Spectrum", ("Pinion order", "Amplitude, µm"), plain(np.transpose([error.orders, error.amplitudes])))


def _kinematic(study: Study) -> KinematicError:
    if study.meshing is None:
        raise refusal("Missing. The kinematic error needs every dimension of the rack.", *study.pair.rack.missing)
    if study.meshing.kinematic is None:
        raise refusal("There is no kinematic error: with these errors the teeth touch on an edge.", "errors")
    return study.meshing.kinematic
