"""A solid that is too large is refused before it is built, with a tolerance that works."""

import re
import tracemalloc

import numpy as np
import pytest

import engine
from dashapp.export import export
from engine.designs.kinds import solid_part
from engine.solids.mesh import mesh_part, sample_part
from engine.solids.planning import plan_meshes
from engine.solids.precision import coordinate_resolution
from engine.solids.sampling import MAX_TRIANGLES
from tests.helpers.designs import EXAMPLE, pair
from tests.helpers.solids import read_step

EXAMPLES = engine.example_designs()
KINDS = ("bevel-15-30", "novikov-10-36", "arched-20-60", "coupling-46")


def at(design, tolerance):
    return engine.change_design(design, {"solids.tolerance": tolerance})


def refused(design, suffix, part):
    """The message, and the most bytes that were allocated on the way to it."""
    tracemalloc.start()
    try:
        with pytest.raises(engine.DesignError) as error:
            export(design, suffix, part)
        return str(error.value), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def advised(message):
    return re.search(r"A tolerance of ([\d.]+) µm works", message)[1]


@pytest.mark.parametrize(
    ("name", "part", "suffix", "typed"),
    [
        *((name, "pair", ".stl", "0.04") for name in KINDS),
        ("bevel-15-30", "pair", ".obj", "0.01234567"),
        ("arched-20-60", "wheel-tooth", ".3mf", "0.01"),
    ],
)
def test_too_many_triangles_are_refused_first_and_as_typed(name, part, suffix, typed):
    message, memory = refused(at(EXAMPLES[name], typed), suffix, part)
    assert re.match(rf"solids\.tolerance = {typed}: .*limit is 5,000,000, at which {suffix} takes .* GB", message)
    assert memory < 100e6
    samplings = plan_meshes(solid_part(EXAMPLES[name], part)[0], float(advised(message)) / 1000, suffix)
    assert MAX_TRIANGLES / 2 < sum(each.triangles for each in samplings) <= MAX_TRIANGLES


def test_the_advised_tolerance_gives_a_file():
    content = export(at(EXAMPLE, advised(refused(at(EXAMPLE, 0.04), ".stl", "pair")[0])), ".stl", "pair")
    assert MAX_TRIANGLES / 2 < (len(content) - 84) / 50 <= MAX_TRIANGLES


def test_single_precision_advises_a_tolerance_that_it_can_hold():
    huge = pair([120, 120], 50, 100, 10, {"shaft_angle": 10})
    message, _ = refused(at(huge, 1), ".glb", "pinion-tooth")
    assert message.startswith("solids.tolerance = 1: At this size, .glb rounds")
    assert export(at(huge, advised(message)), ".glb", "pinion-tooth").startswith(b"glTF")


def test_another_format_is_advised_only_if_it_works():
    assert ".obj" in refused(at(EXAMPLE, 0.04), ".stl", "pair")[0]
    assert len(plan_meshes(solid_part(EXAMPLE, "pair")[0], 0.04e-3, ".obj")) == 2
    assert ".obj" not in refused(at(EXAMPLE, 0.01), ".stl", "pair")[0]


def test_where_no_tolerance_helps_none_is_advised(monkeypatch):
    monkeypatch.setattr("engine.solids.sampling.MAX_TRIANGLES", 1000)
    monkeypatch.setattr("engine.solids.planning.MAX_TRIANGLES", 1000)
    assert "No tolerance helps. One tooth" in refused(EXAMPLE, ".stl", "pair")[0]


@pytest.mark.parametrize("name", KINDS)
@pytest.mark.parametrize("which", ["pair", "tooth"])
def test_the_rounding_that_is_foreseen_is_that_of_the_mesh(name, which):
    tooth = "hub-tooth" if name.startswith("coupling") else "wheel-tooth"
    part = solid_part(EXAMPLES[name], tooth if which == "tooth" else which)[0]
    steps = [np.spacing(np.abs(mesh.points).max(1).astype(np.float32)) for mesh in mesh_part(part, 0.02)]
    assert coordinate_resolution(part, ".stl") == pytest.approx(max(map(np.linalg.norm, steps)))


def test_probing_in_blocks_changes_no_cut(monkeypatch):
    part = solid_part(EXAMPLES["novikov-10-36"], "pinion")[0]
    (whole,) = sample_part(part, 0.002)
    monkeypatch.setattr("engine.solids.sampling._BLOCK", 100)
    (blocked,) = sample_part(part, 0.002)
    assert (blocked.triangles, blocked.flips) == (whole.triangles, whole.flips)
    assert blocked.along == pytest.approx(whole.along)


def test_step_refuses_a_large_wheel_before_it_builds_the_pinion(monkeypatch):
    monkeypatch.setattr("engine.solids.brep.solid_of", None)
    design = engine.change_design(EXAMPLES["arched-20-60"], {"gears.teeth": [20, 400], "solids.tolerance": 0.04})
    message, memory = refused(design, ".step", "pair")
    assert re.match(r"solids\.tolerance = 0\.04: The wheel .*limit is 1,000,000.* GB .* µm works", message)
    assert memory < 100e6


def test_the_tolerance_advised_for_step_gives_a_solid(monkeypatch):
    for module in ("splines", "step"):
        monkeypatch.setattr(f"engine.solids.{module}.MAX_POLES", 6000)
    message, _ = refused(at(EXAMPLE, 0.1), ".step", "pinion")
    assert len(read_step(export(at(EXAMPLE, advised(message)), ".step", "pinion"))) == 1
    monkeypatch.setattr("engine.solids.splines.MAX_POLES", 100)
    monkeypatch.setattr("engine.solids.step.MAX_POLES", 100)
    assert "No tolerance helps" in refused(EXAMPLE, ".step", "pinion")[0]
