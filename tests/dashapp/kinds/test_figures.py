"""Every figure can be drawn for awkward results, and is one that Plotly accepts."""

import json

import numpy as np
import plotly.graph_objects as go
import pytest

import engine
from dashapp.figures import theme
from dashapp.kinds.bevel.figures import baxter, flank, outlines, phase
from dashapp.kinds.bevel.figures import elastic as elastic_figures
from dashapp.kinds.bevel.figures.scene import bevel_scene
from dashapp.kinds.novikov.figures import gear_sets, running_in, surfaces
from dashapp.kinds.novikov.figures import pair as pair_figures
from dashapp.kinds.novikov.figures.scene import novikov_scene
from tests.helpers.designs import REFERENCE, elastic, novikov_pair, pair, random_pair, reference

DESIGNS = [
    reference(load={"pinion_torque": 0}),
    reference(load={"pinion_torque": 0}, crowning={"profile": 0}),
    reference(mounting={"axis_offset": 0.3, "pitch_error": -30}),
    pair([6, 60], 3, 25, 10, {"profile_shift": 0.25}),
    pair([20, 40], 3, 15, 40, {"shaft_angle": 120}),
    random_pair(16),
    random_pair(17),
    elastic(crowning={"profile": 0.004}, elastic={"phases": 8}),
    elastic(crowning={"paint": 0}, mounting={"axis_offset": 0.1}, elastic={"structure": False, "phases": 8}),
]


@pytest.mark.parametrize("design", DESIGNS, ids=range(len(DESIGNS)))
def test_figures_are_valid(design):
    result, baseline, look = engine.analyze(design), engine.analyze(REFERENCE), theme.theme_named("dark")
    against_phase = (
        phase.pressure_figure,
        phase.share_figure,
        phase.ellipse_figure,
        phase.film_figure,
        phase.sliding_figure,
    )
    figures = [
        *(make(result, look, baseline) for make in against_phase),
        outlines.mesh_figure(result.geometry, look, baseline.geometry),
        outlines.section_figure(result.pair, look, baseline.geometry),
        flank.pattern_figure(result, 0, look, baseline=baseline, with_hertz=True),
        flank.pattern_figure(result, 1, look, unloaded=True),
        flank.ease_off_figure(result, look),
        baxter.baxter_figure(result, look, "µm", baseline),
        bevel_scene(result, look, True)["figure"],
    ]
    if design.load.model == "elastic":
        figures += [
            getattr(elastic_figures, f"{name}_figure")(result, look)
            for name in ("root", "stiffness", "harmonics", "torque")
        ]
        figures += [elastic_figures.field_figure(result, look, angle) for angle in (-90, 0)]
    for figure in figures:
        assert len(json.dumps(figure, allow_nan=False)) < 500_000
        go.Figure(figure)


@pytest.mark.parametrize(
    "design",
    [
        novikov_pair(
            (6, 6), 8, strength={"contact_model": "hertz", "allowable_contact": 10}, sizing={"normal_module": 0.1}
        ),
        novikov_pair((150, 149), 35.3, rack={"clearance": 0.385}, load={"pinion_torque": 1e7}),
    ],
)
def test_novikov_figures_are_valid(design):
    result, baseline, look = engine.analyze(design), engine.analyze(novikov_pair()), theme.theme_named("dark")
    grids = engine.novikov.capacity_surfaces(design)
    figures = [
        *(pair_figures.outlines_figure(result, gearing, look, baseline) for gearing in ("novikov", "involute")),
        *(make(result, look, baseline) for make in (pair_figures.root_figure, pair_figures.film_figure)),
        *(make(result.comparison, look) for make in (gear_sets.sets_figure, gear_sets.mass_figure)),
        novikov_scene(result, look)["figure"],
        running_in.running_in_figure(result, None, look),
    ]
    for in_space in (False, True):
        view = surfaces.MapView(look, in_space, {"This design": result.pair.teeth, "Baseline": (10, 36)})
        figures += [*surfaces.capacity_figures(grids, "form", view), surfaces.ratio_figure(grids, "bending", view)]
        figures.append(surfaces.series_figure(grids, view))
    for figure in figures:
        assert len(json.dumps(figure, allow_nan=False)) < 2_000_000
        go.Figure(figure)


def test_the_running_in_curve_runs_through_the_answer_and_stops_where_the_root_limits():
    design = novikov_pair(strength={"contact_model": "elastic", "allowable_contact": 594, "allowable_bending": 85})
    result, curves = engine.analyze(design), engine.novikov.running_in_curves(design)
    drawn = running_in.running_in_figure(result, curves, theme.theme_named("light"))
    go.Figure(drawn)
    lines = {trace["name"]: np.interp(0.004, trace["x"], trace["y"]) for trace in drawn["data"]}
    gains = [lines[name] / lines["Involute"] for name in ("Likely", "At best")]
    assert gains == pytest.approx(result.comparison.answer.gains, rel=0.01)
    assert lines["Likely"] < lines["At best"] == pytest.approx(result.capacity.bending)
    assert "The root limits" in json.dumps(drawn)
