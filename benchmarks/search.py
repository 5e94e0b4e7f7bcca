"""The five methods on the 15:30 pair, the robust search, and the sensitivity map."""

from collections.abc import Iterator
from functools import partial

import engine
from benchmarks.measure import Measurement, milliseconds
from engine import bevel
from engine.bevel.inputs.search import METHODS

_BOX = {
    "pinion_axial": 0.1,
    "wheel_axial": 0.1,
    "axis_offset": 0.03,
    "shaft_angle_error": 0.03,
    "min_torque": 60,
    "max_torque": 150,
}


def measure() -> Iterator[Measurement]:
    design = engine.example_designs()["bevel-15-30"]
    assert isinstance(design, bevel.BevelDesign)
    by_method = {method: engine.change_design(design, {"optimize.method": method}) for method in METHODS}
    times = {method: milliseconds(partial(bevel.optimize, each), 3) for method, each in by_method.items()}
    for method, each in by_method.items():
        optimum, peer = bevel.optimize(each), "heuristic" if method == "gradient" else "gradient"
        remark = f"{optimum.result.loading.max_pressure:.1f} MPa, {optimum.evaluations} evaluations"
        yield Measurement(
            METHODS[method], times[method], "ms", 500 if method == "gradient" else None, peer, times[peer], remark
        )

    robust = engine.change_design(design, {"optimize.robust": _BOX})
    heuristic = engine.change_design(robust, {"optimize.method": "heuristic"})
    ours, theirs = (milliseconds(partial(bevel.optimize, each), 3) for each in (robust, heuristic))
    yield Measurement("Robust: four errors and the torque", ours, "ms", 5000, "heuristic", theirs)

    one_by_one = 41**2 * milliseconds(partial(bevel.analyze, design), 50)
    time = milliseconds(partial(bevel.sensitivity_map, design), 3, warm_up=False)
    yield Measurement("Sensitivity map, 41 × 41", time, "ms", 5000, "1681 times one analysis", one_by_one)
