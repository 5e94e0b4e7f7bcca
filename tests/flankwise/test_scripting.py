"""`import flankwise`, as scripts and notebooks use it."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import plotly.graph_objects as go
import pytest
import trimesh

import engine
import flankwise
from dashapp.kinds import WORKSPACES
from tests.helpers.designs import elastic
from tests.helpers.server import running

EXAMPLES = flankwise.example_designs()
BEVEL = EXAMPLES["bevel-15-30"]
SHEET = Path(engine.__file__).parent / "novikov/data/inspection.csv"
RESULTS = {
    **{kind: lambda own=own: flankwise.analyze(own.example) for kind, own in WORKSPACES.items()},
    "elastic": lambda: flankwise.analyze(elastic(elastic={"phases": 8})),
    "check": lambda: flankwise.bevel.check_elastic(elastic(elastic={"phases": 8})),
    "optimum": lambda: flankwise.optimize(BEVEL),
    "map": lambda: flankwise.bevel.sensitivity_map(flankwise.change_design(BEVEL, {"sensitivity.points": 5})),
    "trade-off": lambda: flankwise.bevel.trade_off(BEVEL, points=3),
    "forging": lambda: flankwise.bevel.forge(BEVEL),
    "surfaces": lambda: flankwise.novikov.capacity_surfaces(EXAMPLES["novikov-10-36"]),
    "running-in": lambda: flankwise.novikov.running_in_curves(EXAMPLES["novikov-10-36-elastic"]),
    "root": lambda: flankwise.novikov.check_root(EXAMPLES["novikov-10-36"]),
    "flanks": lambda: flankwise.coupling.compare_flanks(EXAMPLES["coupling-46"]),
    "inspection": lambda: flankwise.inspect(EXAMPLES["tolerances-17-75"], SHEET),
}


@pytest.fixture(scope="module")
def callback_outputs():
    with running() as client:
        return " ".join(each["output"] for each in client.callbacks)


def test_it_has_every_public_name_of_the_engine():
    assert set(flankwise.__all__) == {*engine.__all__, "export", "figures"}
    assert all(getattr(flankwise, name) is getattr(engine, name) for name in engine.__all__)


@pytest.mark.parametrize("name", RESULTS)
def test_figures_are_plotly_figures_named_as_on_the_pages(name, callback_outputs):
    figures = flankwise.figures(RESULTS[name]())
    assert figures and all(isinstance(figure, go.Figure) and figure.data for figure in figures.values())
    for graph in figures:
        assert f"{graph.rpartition('-')[0] if name == 'forging' else graph}.figure" in callback_outputs


def test_the_figures_show_the_result():
    result = flankwise.analyze(BEVEL)
    figures = flankwise.figures(result, "dark")
    (peak,) = (trace.y[0] for trace in figures["pressure-curve"].data if trace.name == "Peak")
    assert peak == pytest.approx(result.loading.max_pressure, abs=0.01)
    wheel = next(trace for trace in figures["pair-3d"].data if trace.name == "Wheel")
    sides = np.sort(np.ptp([wheel.x, wheel.y, wheel.z], axis=1))
    assert sides[1:] == pytest.approx(result.summary()["geometry"]["outer_tip_diameters"][1], rel=0.01)
    with pytest.raises(TypeError, match="BevelDesign has no figures"):
        flankwise.figures(BEVEL)


def test_export_writes_a_part_and_passes_on_its_warnings(tmp_path):
    assert trimesh.load(flankwise.export(BEVEL, str(tmp_path / "wheel.stl"), part="wheel")).is_watertight
    with pytest.warns(UserWarning, match="decimal mark"):
        flankwise.export(flankwise.change_design(BEVEL, {"load.pinion_torque": "1,200"}), tmp_path / "tables.csv")
    with pytest.raises(flankwise.DesignError, match="pinion"):
        flankwise.export(BEVEL, tmp_path / "axle.stl", part="axle")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["tables.csv", "wheel.stl"]


def test_it_runs_as_a_module_and_imports_no_plotly():
    script = "import sys, flankwise; sys.exit(bool({'plotly', 'dash', 'dashapp'} & sys.modules.keys()))"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
    version = subprocess.run([sys.executable, "-m", "flankwise", "--version"], capture_output=True, text=True)
    assert version.stdout == f"flankwise {engine.__version__}\n"
