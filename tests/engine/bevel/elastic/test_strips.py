"""Strips against the cells, closed forms and brute force. The tooth mesh is coarse, since both share it."""

import numpy as np
import pytest

import engine
from engine.bevel.elastic.mesh import BevelMesh
from engine.bevel.elastic.scores import score_elastic
from engine.bevel.elastic.teeth import elastic_teeth
from engine.bevel.elastic.valleys import ToothPairs
from engine.bevel.geometry.assembly import Cases
from engine.contact.elastic import strip_forces
from engine.contact.elastic.gap_profile import find_least_gap
from engine.contact.elastic.valleys import BandWidths
from tests.helpers.designs import EXAMPLE, changed, elastic, thorough, varied_contact

AT_THE_TIPS = {"crowning": {"profile": 0.004, "half_length": 9}}
AT_THE_HEEL = {"crowning": {"half_length": 9}, "mounting": {"axis_offset": -0.12, "pitch_error": 8}}
UNCROWNED = {"crowning": {"profile": 0, "paint": 0}}
QUICK_SEEDS = 1, 7, 8, 59


def strips(design=EXAMPLE, **sections):
    return changed(elastic(design, **sections), elastic={"grid": "strips"})


@pytest.mark.parametrize("seed", [*QUICK_SEEDS, *thorough(*(seed for seed in range(110) if seed not in QUICK_SEEDS))])
def test_strips_agree_with_the_normal_grid(seed):
    cells = engine.analyze(design := varied_contact(seed))
    ours = engine.analyze(strips(design))
    assert [ours.loading.max_pressure, *ours.max_root_stress] == pytest.approx(
        [cells.loading.max_pressure, *cells.max_root_stress], rel=0.02
    )
    assert ours.baxter.loaded_amplitude == pytest.approx(cells.baxter.loaded_amplitude, rel=0.05)
    assert ours.stiffness.mean == pytest.approx(cells.stiffness.mean, rel=0.03)
    assert ours.edge_contact == cells.edge_contact
    assert ours.edges.share == pytest.approx(cells.edges.share, abs=0.04)
    assert ours.grid == "strips" or seed not in QUICK_SEEDS


@pytest.mark.parametrize(("share", "half_length"), [(1, 6.25), (0.01, 6.25), (0.1, 1.6)])
def test_without_bending_they_give_hertzs_ellipse(share, half_length):
    design = changed(
        EXAMPLE, crowning={"profile": 0.03, "half_length": half_length}, load={"pinion_torque": 120 * share}
    )
    ours, hertz = engine.analyze(strips(design, elastic={"structure": False})), engine.analyze(design)

    def figures(result):
        loading, baxter = result.loading, result.baxter
        return loading.max_pressure, loading.max_half_length, baxter.amplitude, baxter.loaded_lag.max()

    assert ours.grid == "strips" and figures(ours) == pytest.approx(figures(hertz), rel=0.01)


@pytest.mark.parametrize("case", [AT_THE_TIPS, AT_THE_HEEL, UNCROWNED])
def test_the_forces_balance_the_torque_and_close_their_gaps(case):
    result = engine.analyze(strips(**case))
    fields = result.fields
    forces, gaps = fields.forces.sum(-1), fields.gaps[..., 0]
    assert result.grid == "strips" and forces.min() >= 0 and gaps.min() > -1e-9 and abs(gaps[forces > 0]).max() < 1e-9
    assert fields.moments.sum((1, 2)) == pytest.approx(120_000, rel=1e-9)


@pytest.mark.parametrize("seed", range(12))
def test_newtons_valleys_are_those_that_a_search_finds(seed):
    pair = engine.bevel.describe_pair(varied_contact(seed))
    mesh = BevelMesh(pair.geometry, pair.design.mounting, pair.edge_radius)
    phases = mesh.window[0] + mesh.pitch * np.array([0.1, 0.45, 0.8])
    pairs = ToothPairs.of(mesh, Cases.of(pair.design, pair.geometry), phases[None])
    x = np.linspace(*pairs.ends, 5, axis=-1)
    ours, (y, lag) = pairs.valleys(x), find_least_gap(mesh, phases, x)
    module = pair.geometry.blank.outer_module
    near = (lag - lag.min((1, 2), keepdims=True)) * ours.levers[1] < 0.02 * module
    assert abs(ours.y - y)[near].max() < 1e-3 * module
    assert abs((ours.lag - lag) * ours.levers[1])[near].max() < 1e-5 * module
    assert ours.levers[:, near] == pytest.approx(mesh.levers(phases, x, y)[:, near], rel=2e-3)
    assert abs(pairs.ends - mesh.ends(phases))[:, near.any(-1)].max() < 0.01 * module


@pytest.mark.parametrize("room", [(1.0, 2.0), (0.01, 2.0), (-0.004, 2.0), (3.0, -0.2)])
def test_a_band_ends_where_the_gap_has_opened_by_as_much(room):
    curvature, radius, border_gap = 0.1, 0.25, 1e-3
    sides = BandWidths(np.full((1, 1), curvature), np.reshape(room, (2, 1, 1)), radius).sides(border_gap).ravel()
    y = np.linspace(-0.5, 0.5, 200_001)
    gap = curvature * y**2 / 2 + (np.maximum(-y - room[0], 0) ** 2 + np.maximum(y - room[1], 0) ** 2) / (2 * radius)
    # On a rounding, the flank slopes just so that the valley is at 0.
    gap -= gap[100_000] + y * np.gradient(gap, y)[100_000]
    assert sides == pytest.approx(abs(y[gap < border_gap][[0, -1]]), abs=1e-5)


def test_a_round_contact_takes_the_cells():
    design = elastic(crowning={"half_length": 0.35, "paint": 0.0002}, load={"pinion_torque": 2}, elastic={"phases": 8})
    design = changed(design, gears={"face_width": 4}, crowning={"cone_distance": None, "offset": None, "paint": 0.003})
    ours, cells = engine.analyze(strips(design)), engine.analyze(design)
    assert ours.summary()["elastic"]["grid"] == "normal" and ours.loading.max_pressure == cells.loading.max_pressure


def test_strips_that_do_not_converge_give_way_to_the_cells(monkeypatch):
    monkeypatch.setattr(strip_forces, "_MOST_STEPS", 1)
    assert engine.analyze(strips(elastic={"phases": 8})).grid == "normal"


def test_the_mesh_stiffness_is_the_slope_of_the_torque():
    less, own, more = (engine.analyze(strips(load={"pinion_torque": torque})).fields for torque in (118, 120, 122))
    slopes = 4000 / (more.windup[0] - less.windup[0])
    assert own.stiffness[0] == pytest.approx(slopes, rel=0.02)


@pytest.mark.parametrize("grid", ["strips", "coarse"])
def test_a_deflection_is_a_mounting_error_that_grows_with_the_torque(grid):
    def analyzed(torque, **sections):
        return engine.analyze(elastic(load={"pinion_torque": torque}, elastic={"grid": grid, "phases": 16}, **sections))

    deflected = analyzed(120, deflection={"axis_offset": -0.1, "pinion_axial": 0.06})
    typed = analyzed(120, mounting={"axis_offset": -0.1, "pinion_axial": 0.06})
    assert deflected.loading.max_pressure == pytest.approx(typed.loading.max_pressure, rel=1e-9)
    assert deflected.loaded.margins == pytest.approx(typed.loaded.margins, abs=1e-9)
    assert deflected.baxter.amplitude == pytest.approx(analyzed(120).baxter.amplitude, rel=1e-9)
    half = analyzed(60, mounting={"axis_offset": -0.05, "pinion_axial": 0.03})
    assert deflected.sweep.torques[2] == 60
    assert deflected.sweep.harmonics[2, 0] == pytest.approx(half.sweep.harmonics[half.sweep.own, 0], rel=0.02)


def test_scores_are_the_analysis_of_each_case_whatever_its_neighbors():
    design = strips()
    pair = engine.bevel.describe_pair(design)
    changes = {
        "profile": [0.02, 0.05, 0.004, 0.02],
        "axis_offset": [0, 0.1, 0, -9],
        "pinion_torque": [120, 5, 120, 120],
    }
    scores = score_elastic(pair, elastic_teeth(pair), Cases.of(design, pair.geometry).vary(**changes))
    assert scores.sound.tolist()[:3] == [True] * 3 and not scores.least_margin[3] > 0
    for row, (profile, offset, torque) in enumerate(list(zip(*changes.values(), strict=True))[:3]):
        own = changed(
            design, crowning={"profile": profile}, mounting={"axis_offset": offset}, load={"pinion_torque": torque}
        )
        result = engine.analyze(own)
        assert np.maximum(scores.margins[row], 0) == pytest.approx(result.loaded.margins, abs=0.1)
        assert [scores.pressure[row], scores.length[row], scores.amplitude[row]] == pytest.approx(
            [result.loading.max_pressure, result.loaded.length, result.baxter.amplitude], rel=0.015
        )
        assert scores.loaded_amplitude[row] == pytest.approx(result.baxter.loaded_amplitude, rel=0.05)
    assert scores.least_margin[2] < 0


def test_format_2_starts_from_strips_and_format_1_keeps_hertz():
    inputs = {"kind": "bevel", "gears": {"teeth": [15, 30], "outer_module": 5, "face_width": 25}}
    inputs |= {"load": {"pinion_torque": 120}, "elastic": {"structure": False}}
    old, new = (engine.analyze(engine.make_design(inputs | {"format": number})).summary() for number in (1, 2))
    assert (old["model"], new["model"], new["elastic"]["grid"]) == ("hertz", "elastic", "strips")
