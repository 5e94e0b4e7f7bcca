"""STEP files, read back."""

import subprocess
import sys

import numpy as np
import pytest
from pytest import approx

import engine
from dashapp.export import export
from engine.designs.kinds import solid_part
from engine.solids.mesh import mesh_part
from tests.helpers.designs import EXAMPLE, novikov_pair, pair
from tests.helpers.solids import any_pair, depth_in_flank, read_step, spline_points, valid_volume

CASES = {
    **{part: (EXAMPLE, part) for part in ("pair", "wheel", "pinion-tooth", "pinion-preform", "pinion-die")},
    **{f"any {seed}": (any_pair(seed), "wheel") for seed in (20, 25, 27, 39, 43, 46, 57, 74)},
    "any pinion": (any_pair(33), "pinion"),
    "crown gear": (pair([20, 40], 3, 12, 10, {"shaft_angle": 120}), "wheel"),
    "novikov": (novikov_pair(solids={"pinion": {"bore": 20}}), "pair"),
}


@pytest.mark.parametrize("name", CASES)
def test_one_valid_solid_a_gear_with_the_flank_and_the_volume_of_its_mesh(name):
    design, part = CASES[name]
    solids, meshes = read_step(export(design, ".step", part)), mesh_part(solid_part(design, part)[0], 0.002)
    assert [valid_volume(solid) for solid in solids] == approx([mesh.volume for mesh in meshes], rel=1e-3)
    if design.kind == "bevel" and part in ("pinion", "wheel"):
        depth, is_flank = depth_in_flank(design, int(part == "wheel"), spline_points(solids[0]))
        assert is_flank.sum() > 300
        assert np.abs(depth[is_flank]).max() < 0.001


def test_without_the_extra_the_message_says_how_to_get_it(tmp_path):
    script = "import sys; sys.modules['OCP'] = None; from dashapp.cli import main; sys.exit(main(sys.argv[1:]))"
    arguments = ["export", "engine/examples/bevel-15-30.toml", "-o", tmp_path / "pair.step"]
    done = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, text=True, check=False)
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [])
    assert 'pip install -e ".[step]"' in done.stderr


def test_the_header_names_the_design_and_the_version():
    content = export(engine.change_design(EXAMPLE, {"name": "Я's); \\"}), ".step", "pinion-tooth")
    assert b"FILE_NAME('\\X2\\042F\\X0\\" in content
    assert f"Flankwise {engine.__version__}".encode() in content
    assert b"PRODUCT('pinion-tooth'," in content
    assert len(read_step(content)) == 1
