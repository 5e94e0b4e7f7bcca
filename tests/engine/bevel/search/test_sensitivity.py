from itertools import product

import numpy as np
import pytest

import engine
from engine.bevel import sensitivity_map
from engine.bevel.inputs.search import MAP_INPUTS
from tests.helpers.designs import EXAMPLE, reference

KEYS = list(MAP_INPUTS)


def one_by_one(changes):
    try:
        result = engine.analyze(engine.change_design(EXAMPLE, changes))
    except engine.DesignError:
        return np.nan, np.nan
    return result.loading.max_pressure, result.least_margin


@pytest.mark.parametrize(("x", "y"), list(zip(KEYS, KEYS[5:] + KEYS[:5], strict=True)))
def test_each_cell_is_the_analysis_of_that_design(x, y):
    found = sensitivity_map(engine.change_design(EXAMPLE, {"sensitivity": {"x": x, "y": y, "points": 5}}))
    cells = [[one_by_one({x: across, y: up}) for across in found.x.values] for up in found.y.values]
    np.testing.assert_allclose(np.dstack([found.pressure, found.least_margin]), cells, rtol=1e-6, atol=1e-6)
    assert np.nanstd(found.pressure) > 1


def test_the_tolerances_are_where_edge_contact_starts():
    found = sensitivity_map(engine.change_design(EXAMPLE, {"sensitivity.points": 5}))
    for axis in (found.x, found.y):
        for end in axis.clear:
            assert one_by_one({axis.key: end})[1] >= 0 > one_by_one({axis.key: 1.02 * end})[1]

    def least_margin(scale):
        corners = product(*([-scale * half, scale * half] for half in found.together))
        return min(one_by_one({found.x.key: x, found.y.key: y})[1] for x, y in corners)

    assert least_margin(1) >= 0 > least_margin(1.03)


def test_a_design_with_edge_contact_has_no_tolerance():
    found = sensitivity_map(reference(crowning={"profile": 0.002}, sensitivity={"points": 5}))
    assert (found.verdict.level, found.x.clear, found.together) == ("danger", None, None)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"y": "mounting.pinion_axial"}, "different"),
        ({"x_from": 1, "x_to": 0}, "must rise"),
        ({"y_to": 50}, "-10 to 10"),
    ],
)
def test_bad_axes_are_refused(inputs, words):
    with pytest.raises(engine.DesignError, match=words):
        sensitivity_map(reference(sensitivity=inputs))
