"""The peak pressure and the least margin of a design with some inputs changed, for many values at once."""

from collections import defaultdict

import numpy as np

from engine.arrays import Array, Mask
from engine.bevel.elastic.analysis import analyze_elastic
from engine.bevel.elastic.scores import ElasticScores
from engine.bevel.geometry.assembly import Cases, at_torque
from engine.bevel.geometry.pair import BevelPair, describe_pair
from engine.bevel.geometry.teeth import offset_limits, start_offset
from engine.bevel.hertz.scores import wheel_tip_thickness
from engine.bevel.inputs.design import BevelDesign
from engine.bevel.search.model import ContactModel
from engine.inputs.errors import DesignError
from engine.progress import Progress, silent

# In mm. Cells do not tell how far a contact would reach past an edge, but its margin must be negative.
_AT_AN_EDGE = 1e-6


def pressure_and_margin(
    pair: BevelPair, keys: tuple[str, ...], points: Array, progress: Progress = silent
) -> tuple[Array, Array]:
    """Peak pressure and least margin at each row of values. Rows with the same blank are solved together."""
    of_blank = [index for index, key in enumerate(keys) if key.startswith("gears.")]
    names, groups = [key.partition(".")[2] for key in keys], defaultdict[tuple[float, ...], list[int]](list)
    for row, values in enumerate(points[:, of_blank].tolist()):
        groups[tuple(values)].append(row)
    figures, done = np.full((2, len(points)), np.nan), 0

    def tick(count: int) -> None:
        nonlocal done
        done += count
        progress(done / len(points), f"{done} of {len(points)} designs")

    for sizes, group in groups.items():
        gears = pair.design.gears.model_copy(update={names[i]: size for i, size in zip(of_blank, sizes, strict=True)})
        try:
            own = describe_pair(pair.design.model_copy(update={"gears": gears})) if sizes else pair
            model = ContactModel.of(own)
        except DesignError:
            tick(len(group))
            continue
        changes = {name: points[group, index] for index, name in enumerate(names) if index not in of_blank}
        if "cone_distance" in changes and "offset" not in changes and own.design.crowning.offset is None:
            changes["offset"] = start_offset(own.geometry.blank, own.geometry.wheel.outline, changes["cone_distance"])
        cases = Cases.of(own.design, own.geometry).vary(**changes)[slice(None) if changes else [0] * len(group)]
        possible = _can_exist(own, cases)
        if possible.any():
            scores = model.score(cases[possible], tick)
            margin = np.where(scores.sound, scores.least_margin, np.nan)
            figures[:, np.array(group)[possible]] = scores.pressure, margin
            if isinstance(scores, ElasticScores):
                for row in np.flatnonzero(possible)[scores.sound & ~scores.slender]:
                    figures[:, group[row]] = _on_cells(own.design, cases[[row]])
    return figures[0], figures[1]


def _can_exist(pair: BevelPair, cases: Cases) -> Mask:
    """The checks of a typed crowning, for many at once."""
    geometry = pair.geometry
    toe, heel = geometry.wheel.outline.face
    lowest, highest = offset_limits(geometry.blank, geometry.wheel.outline, cases.cone_distance)
    placed = (
        (toe <= cases.cone_distance)
        & (cases.cone_distance <= heel)
        & (lowest <= cases.offset)
        & (cases.offset <= highest)
    )
    possible: Mask = placed[:, 0] & (wheel_tip_thickness(geometry, cases).min(1) > 0)
    return possible


def _on_cells(design: BevelDesign, case: Cases) -> tuple[float, float]:
    """For a case in which strips do not hold."""
    values = {name: value.item() for name, value in vars(case).items()}
    sections = {
        name: section.model_copy(update={key: values[key] for key in values.keys() & dict(section).keys()})
        for name, section in (("crowning", design.crowning), ("mounting", design.mounting))
    }
    try:
        pair = describe_pair(at_torque(design, values["pinion_torque"]).model_copy(update=sections))
        result = analyze_elastic(pair, None, with_sweep=False)
    except DesignError:
        return np.nan, np.nan
    return result.loading.max_pressure, -_AT_AN_EDGE if result.edge_contact else result.least_margin
