"""The closed forms against a direct search of the gap, and against the paper's equations as they stand."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize_scalar

import engine
from engine.coupling.design import FLANKS
from engine.coupling.envelope import contact_line
from engine.coupling.paper_flank import paper_sections
from tests.helpers.designs import coupling
from tests.reference_models.coupling import gap, least_gap

DESIGNS = [
    coupling(),
    coupling(gears={"teeth": 119, "module": 2, "face_width": 24}, hub={"design_misalignment": 0.2}),
    coupling(gears={"teeth": 35, "pressure_angle": 25, "face_width": 35}, hub={"design_misalignment": 8}),
    coupling(gears={"teeth": 60, "pressure_angle": 28, "face_width": 60}, hub={"design_misalignment": 1.5}),
]


@pytest.fixture(params=DESIGNS, ids=lambda design: str(design.gears.teeth))
def result(request):
    return engine.analyze(request.param)


def flat_grid(hub):
    return [each.ravel() for each in np.broadcast_arrays(hub.radii, hub.angles, hub.places)]


def test_every_point_of_the_envelope_just_touches(result):
    assert np.abs(least_gap(result.design, *flat_grid(result.hub), result.hub.tilt)).max() < 1e-8


def test_contact_lines_lie_on_the_envelope_and_have_no_gap(result):
    hub, lines = result.hub, result.contact_lines()
    assert 0 < len(lines) < hub.sleeve.teeth / 2
    for tooth, (z, radius) in lines.items():
        assert gap(
            result.design, radius, hub.half_angle(radius, z), z, result.loading.phases[tooth], hub.tilt
        ) == approx(0, abs=1e-8)
    radius, angle, z = contact_line(
        hub.sleeve,
        hub.tilt,
        result.loading.phases[max(lines, key=lambda tooth: lines[tooth][0].mean())],
        0.6 * hub.sleeve.radius,
    )
    on = (radius > hub.sleeve.tip_radius) & (z < hub.width / 2)
    assert on.any()
    assert hub.half_angle(radius[on], z[on]) == approx(angle[on], abs=1e-10)


@pytest.mark.parametrize(("flank", "angle"), [("crown", 3), ("paper", 3), ("envelope", 3.4), ("crown", 1)])
def test_each_tooths_gap_and_the_backlash_needed(flank, angle):
    design = coupling(
        hub={"flank": flank},
        gears={"backlash": 0.1, "teeth": 45 + (angle == 3)},
        mounting={"misalignment": angle, "phase": 2},
    )
    result = engine.analyze(design)
    points, tilt = flat_grid(result.hub), math.radians(angle)
    assert result.loading.gaps == approx(
        [gap(design, *points, phase, tilt).min() for phase in result.loading.phases], abs=1e-9
    )
    assert result.needed_backlash == approx(0.1 - 2 * least_gap(design, *points, tilt).min(), abs=1e-7)


def test_the_papers_sections_follow_its_equations(result):
    hub, sleeve = result.hub, result.hub.sleeve
    r, e, alpha, tilt = sleeve.radius, sleeve.half_space, sleeve.pressure_angle, hub.tilt

    def point(phi, z):
        x, y = r * math.cos(phi) - e * math.sin(phi), r * math.sin(phi) + e * math.cos(phi)
        y += (z + y * math.tan(tilt / 2)) * math.tan(tilt)
        gamma = math.atan2(y, x) - phi
        return math.hypot(x, y) * math.sin(gamma), math.hypot(x, y) * math.cos(gamma)

    for z in hub.width * np.array([0.002, 0.1, 0.5]):

        def depth(phi, z=z):
            return np.dot(point(phi, z), [1 / math.tan(alpha), 1])

        start = min(np.radians(np.arange(360)), key=depth)
        x, y = point(minimize_scalar(depth, bounds=(start - 0.02, start + 0.02), options={"xatol": 1e-9}).x, z)
        own = paper_sections(sleeve, tilt, z)
        assert [own.drop, own.thinning] == approx([r - y, e - x], abs=1e-5)
        # Point C of eq. 11 lies on the fitted involute.
        x, y = e * math.cos(alpha) ** 2 - own.thinning, r - own.drop + e * math.sin(alpha) * math.cos(alpha)
        assert own.half_angle(sleeve, math.hypot(x, y)) == approx(math.atan2(x, y), abs=1e-10)


def test_the_papers_flank_is_off_by_a_quarter_of_m_omega_squared(result):
    deviation = np.abs(result.deviation("paper")).max()
    assert 0.22 <= deviation / (result.hub.sleeve.module * result.hub.tilt**2) <= 0.29


@pytest.mark.parametrize("flank", FLANKS)
def test_aligned_shafts(flank):
    assert engine.analyze(coupling(hub={"flank": flank}, mounting={"misalignment": 0})).loading.load_factor == approx(1)
    straight = engine.analyze(coupling(hub={"flank": flank, "design_misalignment": 0})).summary()
    for own in straight["sections"]:
        found = [own[key] for key in ("drop", "thinning", "paper_thickness", "hub_thickness")]
        assert found == approx([0, 0, 5 * math.pi, 5 * math.pi], abs=1e-9)
    assert straight["warnings"] == []
