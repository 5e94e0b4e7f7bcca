"""The elastic model of a bevel pair. A coarse tooth mesh serves wherever the mesh is not what is tested."""

import json

import numpy as np
import pytest

import engine
from engine.bevel.elastic import teeth
from engine.bevel.elastic.mesh import BevelMesh
from engine.contact.elastic import pivoting
from tests.helpers.designs import EXAMPLE, changed, elastic, near_spur, pair, random_pair, thorough

AT_THE_TIPS = {"crowning": {"profile": 0.004, "half_length": 9}}
AT_THE_HEEL = {"crowning": {"half_length": 9}, "mounting": {"axis_offset": -0.12, "pitch_error": 8}}
UNCROWNED = {"crowning": {"profile": 0, "paint": 0}}


@pytest.mark.parametrize("example", ["bevel-15-30", "bevel-11-20", *thorough("bevel-11-22", "bevel-9-16")])
@pytest.mark.parametrize("share", [1, 0.01])
def test_without_bending_it_is_hertzs(example, share):
    design = engine.example_designs()[example]
    design = changed(design, crowning={"profile": 0.03}, load={"pinion_torque": share * design.load.pinion_torque})
    ours, hertz = engine.analyze(elastic(design, elastic={"structure": False})), engine.analyze(design)

    def figures(result):
        loading, baxter = result.loading, result.baxter
        sizes = loading.max_half_length, loading.half_width[loading.on_flank].max(), result.loaded_contact_ratio
        return loading.max_pressure, *sizes, baxter.amplitude, baxter.loaded_amplitude, baxter.loaded_lag.max()

    assert not ours.edge_contact
    assert figures(ours) == pytest.approx(figures(hertz), rel=0.01)


@pytest.mark.parametrize("case", [AT_THE_TIPS, AT_THE_HEEL, UNCROWNED])
def test_the_contact_conditions_hold_all_over_the_flanks(case):
    result = engine.analyze(elastic(**case, elastic={"phases": 8}))
    fields, modulus = result.fields, result.pair.contact_modulus
    assert fields.forces.min() >= 0 and fields.gaps.min() > -1e-9
    assert abs(fields.gaps[fields.forces > 0]).max() < 1e-9

    # The moment from the pinion's own normals, which only a load on its tip does not follow.
    by_normals = (fields.forces.sum(-1) * fields.x * result.geometry.pinion.involute.sin_base).sum((1, 2))
    assert fields.moments.sum((1, 2)) == pytest.approx(120_000, rel=1e-9)
    assert np.median(by_normals) == pytest.approx(120_000, rel=1e-3)

    # Beside the cells, where the solver has not looked, by point loads.
    mesh = BevelMesh(result.geometry, result.design.mounting, result.edges.radius, teeth.elastic_teeth(result.pair))
    totals = fields.forces.sum(-1).reshape(len(fields.phases), -1, 1)
    bending = (mesh.structure(fields.phases, fields.x, fields.valley) @ totals).reshape(fields.x.shape)
    for y in (fields.low - 0.05, fields.high + 0.05, fields.low - 0.5, fields.high + 0.5):
        along, across = (
            (fields.x[..., None] - fields.x[:, :, None])[..., None],
            y[..., None, None] - fields.y[:, :, None],
        )
        half = np.diff(fields.borders)[:, :, None, :, None] / 2
        spread = (np.arcsinh((along + half) / abs(across)) - np.arcsinh((along - half) / abs(across))) / (2 * half)
        sunk = (fields.forces[:, :, None] * spread).sum((-1, -2)) / (np.pi * modulus)
        rigid = (mesh.lag(fields.phases, fields.x, y) - fields.windup[:, None, None]) * fields.driven_lever
        assert (rigid + sunk + bending).min() > 0


@pytest.mark.parametrize("case", [AT_THE_HEEL, *thorough({}, AT_THE_TIPS, UNCROWNED)])
def test_doubling_the_grid_changes_little(case):
    normal, fine = (
        engine.analyze(elastic(**case, elastic={"grid": grid, "phases": 12})) for grid in ("normal", "fine")
    )
    assert fine.loading.max_pressure == pytest.approx(normal.loading.max_pressure, rel=0.02)
    assert fine.baxter.loaded_amplitude == pytest.approx(normal.baxter.loaded_amplitude, rel=0.02)
    assert fine.edges.share == pytest.approx(normal.edges.share, abs=0.02)


@pytest.mark.thorough
@pytest.mark.parametrize("case", [{}, AT_THE_TIPS, AT_THE_HEEL, UNCROWNED])
def test_refining_the_tooth_mesh_changes_little(case):
    normal, fine = (engine.analyze(elastic(**case, elastic={"mesh": mesh})) for mesh in ("normal", "fine"))
    assert fine.loading.max_pressure == pytest.approx(normal.loading.max_pressure, rel=0.02)
    assert fine.baxter.loaded_amplitude == pytest.approx(normal.baxter.loaded_amplitude, rel=0.02)
    assert fine.max_root_stress == pytest.approx(normal.max_root_stress, rel=0.02)


@pytest.mark.parametrize("case", [((25, 50), 0.38), *thorough(((20, 20), 0.38), ((40, 80), 0.38), ((25, 50), 0.2))])
def test_a_near_spur_pair_is_near_iso_6336(case):
    assert near_spur(*case) == pytest.approx([1, 1, 1], abs=0.15)


def test_bending_winds_up_further_and_finds_the_tip_that_hertz_misses():
    result = engine.analyze(elastic(crowning={"profile": 0.009, "half_length": 12}))
    summary = result.summary()
    assert summary["contact"]["edge_contact"] and not summary["hertz"]["edge_contact"]
    assert result.baxter.loaded_lag.min() > result.hertz.baxter.loaded_lag.max()
    assert (
        "Edge contact at the wheel tip" in summary["verdict"]
        and "Edge radius: 0.25 mm assumed." in summary["assumptions"]
    )
    assert summary["contact"].keys() == summary["hertz"].keys()


def test_a_sharper_edge_raises_its_own_pressure_and_not_the_peak():
    sharp, blunt = (engine.analyze(elastic(**AT_THE_TIPS, elastic={"edge_radius": r})) for r in (0.005, 0.2))
    assert sharp.loading.max_pressure == pytest.approx(blunt.loading.max_pressure, rel=0.02)
    assert sharp.edges.tip_pressure > 2 * blunt.edges.tip_pressure > 2 * blunt.loading.max_pressure
    assert np.nanmax(sharp.maps.pressure) <= sharp.loading.max_pressure
    assert max(own.patch()[1].max() for own in sharp.loaded.gears) <= sharp.loading.max_pressure


def test_a_tip_so_round_that_the_cells_resolve_it_has_the_closed_forms_pressure():
    result = engine.analyze(elastic(**AT_THE_TIPS, elastic={"edge_radius": 1.5, "phases": 8}))
    assert result.edges.tip_pressure == pytest.approx(result.fields.pressure.max(), rel=0.04)
    assert result.edges.tip_pressure > 1.5 * result.loading.max_pressure


def test_an_error_that_hertz_refuses_puts_the_load_on_the_heel():
    result = engine.analyze(elastic(crowning={"half_length": 20}, mounting={"axis_offset": -0.2}))
    shares = result.summary()["elastic"]["edge_shares"]["wheel"]
    assert result.hertz is None and shares["heel"] > 0.1 and shares["toe"] == 0
    json.dumps(result.summary(), allow_nan=False)


def test_a_pair_twice_the_size_has_the_same_stresses_and_twice_the_stiffness():
    small, large = (
        engine.analyze(
            elastic(pair([17, 29], 4 * k, 18 * k, 90 * k**3, crowning={"paint": 0.01 * k}), elastic={"phases": 8})
        )
        for k in (1, 2)
    )
    assert [large.loading.max_pressure, *large.max_root_stress, large.stiffness.mean / 2] == pytest.approx(
        [small.loading.max_pressure, *small.max_root_stress, small.stiffness.mean], rel=2e-3
    )


def test_equal_gears_share_one_stress_and_mirror_each_other():
    # The wheel's root is meshed otherwise than the pinion's, so the two agree only as far as they have converged.
    result = engine.analyze(elastic(pair([20, 20], 4, 14, 80), **UNCROWNED, elastic={"mesh": "normal", "phases": 16}))
    assert result.max_root_stress[0] == pytest.approx(result.max_root_stress[1], rel=0.01)
    assert result.loading.phases[0] == pytest.approx(-result.loading.phases[-1], rel=0.01)


def test_stiffness_harmonics_and_the_sweep_agree_with_whole_solves():
    own, more, most = (engine.analyze(elastic(load={"pinion_torque": torque})) for torque in (120, 121.2, 180))
    assert own.sweep.amplitudes[-1] == pytest.approx(most.baxter.loaded_amplitude, rel=0.02)
    assert own.sweep.harmonics[-1, 0] == pytest.approx(most.sweep.harmonics[most.sweep.own, 0], rel=0.02)
    slope = 1200 / (more.fields.windup[0] - own.fields.windup[0])
    assert own.fields.stiffness[0] == pytest.approx(slope, rel=0.02)
    # Under next to no load the error is a chain of parabolas, whose harmonics are 4/(π k)² of its depth.
    light = engine.analyze(elastic(load={"pinion_torque": 0.001}))
    parabolas = 4 / (np.pi * np.arange(1, 4)) ** 2 * light.hertz.baxter.amplitude
    assert light.sweep.harmonics[light.sweep.own, :3] == pytest.approx(parabolas, rel=0.04)


@pytest.mark.parametrize("seed", [2, 8, 16, *thorough(*range(17, 41))])
def test_any_pair_gives_a_balanced_cycle(seed):
    design = random_pair(seed)
    hard = {"crowning": {"profile": 0.002}, "mounting": {"axis_offset": 0.05 * design.gears.outer_module}}
    result = engine.analyze(elastic(design, **hard if seed % 2 == 0 else {}, elastic={"edge_radius": 0.005}))
    loading, pitch = result.loading, result.baxter.pitch
    at = result.fields.phases[:, None] + pitch * np.arange(-3, 4)
    # Adding pitches can round a phase to just past the last one.
    within = np.abs(at - np.clip(at, *loading.phases[[0, -1]])) < 1e-12
    assert (np.interp(at, loading.phases, loading.share) * within).sum(1) == pytest.approx(1, abs=1e-3)
    json.dumps(result.summary(), allow_nan=False)


def test_the_compliance_is_computed_once_for_a_blank(monkeypatch):
    engine.analyze(elastic(elastic={"phases": 8}))
    monkeypatch.setattr(teeth, "solve_structure", lambda *_: pytest.fail("It was computed again."))
    softer = {"pinion.elastic_modulus": 150_000}
    engine.analyze(elastic(**AT_THE_HEEL, material=softer, load={"pinion_torque": 70}, elastic={"phases": 8}))
    with pytest.raises(pytest.fail.Exception):
        engine.analyze(elastic(gears={"thickness_shift": 0.01}))


def test_a_solve_that_does_not_converge_says_so(monkeypatch):
    monkeypatch.setattr(pivoting, "MAX_STEPS", 2)
    with pytest.raises(engine.DesignError, match="did not converge"):
        engine.analyze(elastic(elastic={"structure": False}))


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ({"load": {"pinion_torque": 0}}, "pinion_torque = 0: Without a torque"),
        ({"load": {"pinion_torque": 90_000}}, "pinion_torque = 90000: .* too far"),
        ({"elastic": {"edge_radius": 0}}, "no finite value"),
        ({"elastic": {"edge_radius": 4}}, "at most 1.5 mm"),
        ({"elastic": {"rim": [40, 12]}}, "pinion's rim must be from"),
        ({"material": {"pinion.poisson_ratio": 0.5}}, "poisson_ratio = 0.5"),
    ],
)
def test_what_is_beyond_the_model_is_refused(sections, words):
    with pytest.raises(engine.DesignError, match=words):
        engine.analyze(elastic(**sections))


def test_a_margin_hardly_depends_on_the_phases():
    margins = [
        engine.analyze(elastic(crowning={"profile": 0.018}, elastic={"phases": n})).least_margin for n in (12, 31, 64)
    ]
    assert min(margins) > 0 and np.ptp(margins) < 0.04


@pytest.mark.thorough
def test_a_peak_beside_the_heel_is_flagged_and_holds_on_a_finer_grid():
    case = {"crowning": {"paint": 0}, "mounting": {"axis_offset": -0.3}, "load": {"pinion_torque": 30}}
    normal, fine = (engine.analyze(elastic(**case, elastic={"phases": 8, "grid": grid})) for grid in ("normal", "fine"))
    assert normal.loading.max_pressure == pytest.approx(fine.loading.max_pressure, rel=0.02)
    assert "only indicative" in " ".join(normal.summary()["warnings"])


def test_a_check_is_not_good_while_the_teeth_jam():
    design = elastic(
        gears={"backlash": 0.01},
        mounting={"pinion_axial": -0.1},
        crowning={"profile": 0.04},
        load={"pinion_torque": 40},
    )
    check = engine.bevel.check_elastic(design)
    assert not check.edge_contact and check.verdict.level == "danger" and "jam" in check.verdict.text


def test_a_sharp_fillet_gets_no_root_stress():
    result = engine.analyze(elastic(gears={"fillet_factor": 0}, elastic={"phases": 8}))
    assert result.max_root_stress == [None, None] and "too sharp" in " ".join(result.summary()["warnings"])


@pytest.mark.parametrize("box", [{}, *thorough({"robust.pinion_axial": 0.1, "robust.max_torque": 140})])
def test_on_cells_the_optimum_stands_beside_the_hertz_optimum_and_its_edge_contact(box):
    optimum = engine.optimize(elastic(EXAMPLE, optimize=box, elastic={"phases": 16}))
    assert optimum.checks[0].edge_contact
    corners = [{"mounting": {"pinion_axial": error}, "load": {"pinion_torque": 140}} for error in (-0.1, 0.1)] * bool(
        box
    )
    for corner in [{}, *corners]:
        finer = engine.analyze(changed(optimum.design, elastic={"phases": 64}, **corner))
        assert not finer.edge_contact
    # Once the teeth bend, the Hertz optimum's pattern is longer than it may be.
    assert optimum.checks[-1].max_pressure < 1.04 * optimum.checks[0].max_pressure
    assert optimum.result.length_share <= 0.7
    assert optimum.summary()["contact"] == engine.analyze(optimum.design).summary()["contact"]
