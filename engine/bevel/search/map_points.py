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
# In modules: about as much as a score's margin can be too wide.
_CLOSE = 0.012


def pressure_and_margin(
    pair: BevelPair, keys: tuple[str, ...], points: Array, progress: Progress = silent, settle: bool = True
) -> tuple[Array, Array]:
    """Peak pressure and least margin at each row of values. Rows with the same blank are solved together.

    With `settle`, an elastic score that only just clears an edge gives way to the analysis.
    """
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
            own = describe_pair(_coarsely_meshed(pair.design).model_copy(update={"gears": gears})) if sizes else pair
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
                is_close = (margin >= 0) & (margin < settle * _CLOSE * own.geometry.blank.outer_module)
                # A case without torque is scored under a slight one, whose pressure is not its own.
                is_idle = cases[possible].pinion_torque[:, 0] == 0
                figures[0, np.array(group)[possible][is_idle & scores.sound]] = 0.0
                for row in np.flatnonzero(possible)[scores.sound & ~is_idle & (is_close | ~scores.slender)]:
                    figures[:, group[row]] = _analyzed(pair.design, keys, points[group[row]])
    return figures[0], figures[1]


def _coarsely_meshed(design: BevelDesign) -> BevelDesign:
    """Each blank takes finite elements of its own, and the coarse ones give the peak within about 1 %."""
    return design.model_copy(update={"elastic": design.elastic.model_copy(update={"mesh": "coarse"})})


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


def is_clear_in_full(pair: BevelPair, keys: tuple[str, ...], values: Array) -> bool:
    """Whether the elastic analysis finds no edge contact with these inputs changed."""
    return _analyzed(pair.design, keys, values)[1] > 0


def _analyzed(design: BevelDesign, keys: tuple[str, ...], values: Array) -> tuple[float, float]:
    """The peak and the least margin from the elastic analysis, which takes cells where strips do not hold."""
    changes = dict(zip(keys, values.tolist(), strict=True))
    design = at_torque(design, changes.pop("load.pinion_torque", design.load.pinion_torque))
    if any(key.startswith("gears.") for key in keys):
        design = _coarsely_meshed(design)
    for key, value in (changes | {"elastic.grid": "strips"}).items():
        section, _, name = key.partition(".")
        design = design.model_copy(update={section: getattr(design, section).model_copy(update={name: value})})
    try:
        result = analyze_elastic(describe_pair(design), None, with_sweep=False)
    except DesignError:
        return np.nan, np.nan
    return result.loading.max_pressure, -_AT_AN_EDGE if result.edge_contact else result.least_margin
