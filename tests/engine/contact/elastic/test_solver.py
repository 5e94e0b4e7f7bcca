"""The half-space solver alone, against closed forms and a plain solver."""

import numpy as np
import pytest
from scipy.optimize import nnls

from engine.contact.elastic import pivoting, solver
from engine.contact.elastic.bands import Bands
from engine.contact.elastic.edge_pressure import rounded_edge_pressure
from engine.contact.hertz import hertz_ellipse
from tests.reference_models.gap_fields import MODULUS, ROLLER, ROLLER_FORCE, Gap


@pytest.mark.parametrize(("flat", "grid"), [(2e-5, ()), (1e-3, ()), (0.01, ()), (0.06, (56, 40))])
def test_an_ellipse_is_hertzs(flat, grid):
    """The normal grid is for bands. On a circle it leaves 1 % in the length, so that gets the fine one."""
    fields = Gap(lambda x, y: flat * x**2 + 0.06 * y**2, 40, 5).solve(3000, *grid)
    bands, hertz = Bands.of(fields), hertz_ellipse(flat, 0.06, 3000, MODULUS)
    found = bands.peak.max(), np.ptp(bands.extent) / 2, bands.equivalent_half_width.max(), fields.windup[0]
    assert found == pytest.approx((hertz.pressure, hertz.half_length, hertz.half_width, hertz.approach), rel=0.01)
    assert fields.stiffness[0] == pytest.approx(1.5 * 3000 / hertz.approach, rel=0.02)


def test_a_quartic_punch_is_shtaermans():
    """For the gap A r⁴: F = 64 E* A a⁵/15 and δ = 8 A a⁴/3. The peak is a ring, and the center has 5/6 of the mean."""
    radius, steep = 0.8, 0.004
    force = 64 * MODULUS * steep * radius**5 / 15
    fields = Gap(lambda x, y: steep * (x**2 + y**2) ** 2, 3, 3).solve(force, 40, 40)
    assert fields.windup[0] == pytest.approx(8 * steep * radius**4 / 3, rel=0.005)
    share = np.hypot(fields.x[..., None], fields.y) / radius
    exact = 5 / 6 * force / (np.pi * radius**2) * (1 + 2 * share**2) * np.sqrt(np.maximum(1 - share**2, 0))
    assert fields.pressure[share < 0.8] == pytest.approx(exact[share < 0.8], rel=0.02)


def test_a_tilted_roller_agrees_with_least_energy_on_an_even_grid():
    fields = ROLLER.solve(ROLLER_FORCE)
    (x, length), (y, width) = np.linspace(-11, 9, 30, retstep=True), np.linspace(-0.25, 0.4, 40, retstep=True)
    x, y = (each.ravel() for each in np.meshgrid(x, y))

    def corner(a, b):
        return a * np.log(b + np.hypot(a, b)) + b * np.log(a + np.hypot(a, b))

    signs = [(i, j) for i in (1, -1) for j in (1, -1)]
    matrix = sum(i * j * corner(x[:, None] - x + i * length / 2, y[:, None] - y + j * width / 2) for i, j in signs)
    factor = np.linalg.cholesky(matrix / (np.pi * MODULUS))
    pressure = nnls(factor.T, np.linalg.solve(factor, fields.windup[0] - ROLLER.height(x, y)))[0]
    assert pressure.sum() * length * width == pytest.approx(ROLLER_FORCE, rel=0.005)
    assert pressure.max() == pytest.approx(Bands.of(fields).peak.max(), rel=0.01)


@pytest.mark.parametrize("slope", [0.01, -0.01, -0.08])
def test_the_closed_form_for_a_rounding_agrees_with_many_cells(slope):
    gap = Gap(lambda x, y: 1e-6 * x**2 + slope * y + y**2 / 16 + np.maximum(y, 0) ** 2 / (2 * 0.5), 200, 2)
    bands = Bands.of(gap.solve(20_000, 10, 150))
    closed = rounded_edge_pressure(bands.loads.max(keepdims=True)[0, 0], slope, 1 / 8, 0.5, MODULUS)
    assert closed[0] == pytest.approx(bands.peak.max(), rel=0.01)


def test_a_solve_that_runs_out_of_steps_gives_nothing(monkeypatch):
    monkeypatch.setattr(pivoting, "MAX_STEPS", 1)
    with pytest.raises(solver.NotConvergedError):
        ROLLER.solve(ROLLER_FORCE)
