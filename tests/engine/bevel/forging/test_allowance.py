"""The forging allowance against the thesis, the meshes' volumes, and a search without shortcuts."""

import itertools
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import engine
from dashapp.export import export, make_file
from engine.bevel import forge
from engine.inputs.fields import slots
from tests.helpers.designs import EXAMPLE, example, pair, random_pair
from tests.helpers.solids import depth_in_flank, read_meshes


def thesis(**own):
    allowance = {"balance": "middle", "pinion.lower_depth": 7.05} | {f"pinion.{k}": v for k, v in own.items()}
    return forge(example(gears={"backlash": 0, "fillet_factor": 0}, allowance=allowance)).summary()["pinion"]


def test_the_example_of_the_thesis():
    found = thesis()
    names = "tip_drop", "upper_depth", "lower_depth", "tip_allowance", "upper_allowance", "lower_allowance"
    assert [found[name] for name in names] == approx([0.5, 2.35, 7.05, -0.1, 0.4, 0])
    middle = found["sections"]["middle"]
    assert middle["finished_area"] == approx(30.06, abs=0.005)
    # With the thesis's arc tangents for the depths it is 0.61, and with plain arcs 0.64.
    assert middle["surplus"] == approx(0.62, abs=0.02)
    assert np.sign(middle["signed_areas"]).tolist() == [-1, 1, -1]
    assert 0.009 < thesis(upper_allowance=0.3, lower_allowance=0)["surplus_shares"]["middle"] < 0.01


def test_the_parabola_passes_through_the_three_allowances():
    preform = forge(EXAMPLE).gears[0].preform
    depths = np.array(preform.depths)
    polar = preform.tip_polar(preform.center) - np.arctan((depths - depths[0]) / preform.center)
    assert preform.allowance(preform.center, polar) == approx(preform.allowances)
    assert preform.tooth.tip_polar(preform.center) - polar[0] == approx(0.5 / preform.center, rel=0.01)


@pytest.mark.parametrize("index", [0, 1])
def test_the_exported_preform_has_the_surplus_that_was_computed(index):
    gear = forge(EXAMPLE).gears[index]
    finished, forged = (read_meshes(export(EXAMPLE, ".stl", gear.name + form), ".stl")[0] for form in ("", "-preform"))
    assert forged.volume - finished.volume == approx(gear.preform.tooth.count * gear.volumes[1], rel=0.02)
    depth, is_flank = depth_in_flank(EXAMPLE, index, forged.vertices)
    is_flank &= depth < 0.2
    assert -depth[is_flank].min() == approx(
        gear.preform.allowance_at(forged.vertices[is_flank].T).max() * 0.94, rel=0.06
    )


@pytest.mark.parametrize("seed", range(6))
def test_the_search_stops_where_trying_each_step_would(seed):
    design = random_pair(seed)
    gear = forge(design).gears[seed % 2]
    step = 0.1 * min(design.gears.outer_module / 5, 1)
    for lower, upper in itertools.product(range(50), range(6)):
        trial = replace(gear, preform=replace(gear.preform, allowances=(-step, upper * step, lower * step)))
        if min(trial.shares.values()) > 0.01:
            break
    assert gear.preform.allowances == approx(trial.preform.allowances)


def test_a_preform_that_cannot_be_filled_says_so():
    thin = example(allowance={"pinion.upper_allowance": 0, "pinion.lower_allowance": 0})
    assert "pinion's preform cannot fill the die" in forge(thin).verdict.text
    with pytest.raises(engine.DesignError, match="cannot fill the die"):
        export(thin, ".stl", "pinion-preform")
    for allowance in ({"surplus": 0.45}, {"upper_cap": 0, "pinion.lower_allowance": 0}):
        with pytest.raises(engine.DesignError, match="cannot be filled"):
            forge(example(allowance=allowance))


@pytest.mark.parametrize(
    ("own", "words"),
    [
        ({"upper_depth": 8}, "depths must rise"),
        ({"lower_depth": 20}, "within its height"),
        ({"tip_allowance": -3}, "pointed"),
        ({"lower_allowance": 1.5}, "too much metal"),
    ],
)
def test_refusals(own, words):
    with pytest.raises(engine.DesignError, match=words):
        forge(example(allowance={f"pinion.{key}": value for key, value in own.items()}))


def test_draft_agrees_with_the_normals_of_the_mesh_and_is_flagged():
    assert make_file(EXAMPLE, ".csv", "pinion-die").warnings == ()
    assert "Negative draft" in make_file(EXAMPLE, ".csv", "pinion-preform").warnings[0]
    (mesh,) = read_meshes(export(EXAMPLE, ".stl", "wheel-preform"), ".stl")
    gear = forge(EXAMPLE).gears[1]
    x, _ = gear.preform.outline.from_axial(mesh.triangles_center[:, 2], np.hypot(*mesh.triangles_center[:, :2].T))
    is_tooth = (x < 83.8) & (mesh.face_normals[:, 2] < 0.99)
    assert -np.degrees(np.arcsin(mesh.face_normals[is_tooth, 2].max())) == approx(gear.drafts[1].angle, abs=1)
    # A root that is narrower at the heel than at the toe.
    locked = pair([20, 20], 2, 20, 10, {"shaft_angle": 10}, outline={"pinion": {"heel_root_diameter": 31}})
    assert "Negative draft: the finished pinion" in make_file(locked, ".csv", "pinion-die").warnings[0]


def test_the_search_passes_over_preforms_whose_teeth_would_run_together():
    design = pair([11, 22], 6.35, 23, 90, {"pressure_angle": 22.5, "profile_shift": 0.3, "fillet_factor": 0.38})
    assert all(gear.is_filled for gear in forge(design).gears)


@pytest.mark.parametrize("key", [key for key in slots(type(EXAMPLE)) if key.startswith("allowance.")])
def test_every_input_changes_a_preform(key):
    # Under this surplus the pinion's middle section is filled a step before its toe is.
    start = example(allowance={"surplus": 0.012})
    special = {"allowance.surplus": 0.03, "allowance.balance": "middle", "allowance.upper_cap": 0.2}
    before = forge(start)
    value = special.get(key) or before.automatic_values()[key] + 0.03
    after = forge(engine.change_design(start, {key: value}))
    assert [gear.volumes for gear in after.gears] != [gear.volumes for gear in before.gears]
