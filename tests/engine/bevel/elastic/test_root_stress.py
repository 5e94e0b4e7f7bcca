"""What holds a gear, the findings on its rim, and where its root stress lies.

The outside solvers' figures are cases of the Validation page, and are tested with those.
"""

import re
from dataclasses import replace

import numpy as np
import pytest

import engine
from engine.bevel.elastic.teeth import elastic_teeth, teeth_are_ready, tooth_forms
from engine.bevel.geometry.bodies import gear_contour, least_root_diameter
from engine.contact.compliance.ring import CyclicGear
from engine.contact.compliance.sector import mesh_sector
from engine.contact.compliance.structure import solve_structure
from tests.helpers.designs import EXAMPLE, changed, elastic, pair, random_pair, thorough

describe = engine.bevel.describe_pair
SOLID = {"pinion.back_face": 95, "wheel.back_face": 70}


def analyzed(**sections):
    return engine.analyze(changed(elastic(**sections), elastic={"phases": 8, "grid": "coarse"}))


def rim_warnings(**sections):
    return [text for text in analyzed(**sections).summary()["warnings"] if "rim is only" in text]


def held(design):
    return ["rim" if form.is_rim_held else "bore" for form in tooth_forms(describe(design))]


def test_a_gear_with_a_bore_is_held_there_from_format_2_on():
    bored = changed(EXAMPLE, solids={"wheel.bore": 40})
    upgraded = engine.upgrade_design(bored)
    assert held(bored) == held(changed(upgraded, elastic={"held_at": "rim"})) == ["rim", "rim"]
    assert held(upgraded) == held(changed(bored, elastic={"held_at": "bore"})) == ["rim", "bore"]
    assert held(engine.upgrade_design(EXAMPLE)) == ["rim", "rim"]


def test_holding_gears_at_bores_that_they_lack_is_refused():
    design = elastic(elastic={"held_at": "bore"})
    with pytest.raises(engine.DesignError, match="Neither gear has a bore") as caught:
        engine.analyze(design)
    assert caught.value.problems[0].keys[0] == "elastic.held_at" and teeth_are_ready(describe(design))


@pytest.mark.parametrize("seed", [0, 8, 12, 14, *thorough(*range(17, 51))])
def test_the_mesh_fills_the_exported_body(seed):
    design, rng = random_pair(seed), np.random.default_rng(seed)
    module, solids = design.gears.outer_module, {}
    for tooth in describe(design).geometry.teeth:
        solids[f"{tooth.name}.bore"] = rng.uniform(0.2, 1) * (least_root_diameter(tooth) - 0.21 * module)
        if seed % 4:
            axial = tooth.outline.to_axial(*tooth.outline.corners.T)[0].max()
            solids[f"{tooth.name}.back_face"] = axial + module * rng.choice([0.11, 1, 4, 15])
    own = describe(elastic(design, solids=solids, elastic={"held_at": "bore"}))
    for tooth in elastic_teeth(own):
        form, body = tooth.form, getattr(own.design.solids, tooth.form.tooth.name)
        sector = mesh_sector(form, form.spacing(1))
        assert np.hypot(*sector.points[sector.held].T[:2]) == pytest.approx(body.bore / 2)
        # The middle of the gap is a section of the body under the root.
        x, y, z = sector.points[np.r_[sector.cut, sector.held[0]]].transpose(2, 0, 1)
        section = np.stack([np.hypot(x, y), z], -1)
        root = np.transpose(form.tooth.outline.to_axial(*form.tooth.outline.corners[:2].T)[::-1])
        exported = np.r_[root, gear_contour(form.tooth, body, module)]
        assert _area(np.r_[section[:, -1], section[::-1, 0]]) == pytest.approx(_area(exported), rel=2e-3)


def _area(points):
    x, y = points.T
    return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2


def test_a_smaller_bore_adds_the_twist_of_a_ring():
    """Between the radii a and b, a plate of thickness t turns by T (1/a² − 1/b²) / (4πGt)."""
    design = elastic(pair([25, 50], 5, 50, 100, {"shaft_angle": 10}), elastic={"held_at": "bore"})
    turns = []
    for bore in (60, 100):
        own = describe(changed(design, solids={"wheel.bore": bore}))
        form = tooth_forms(own)[1]
        sector = mesh_sector(form, form.spacing(0.5))
        x, y, _ = sector.points[sector.flank].transpose(2, 0, 1)
        unit_torque = np.stack([-y, x, 0 * x], -1)[..., None] / (x**2 + y**2).sum()
        # The mean over all teeth is the turn under a torque that they share.
        turns.append(CyclicGear(sector, 0.3).solve(sector.flank, unit_torque, [*range(50)], sector.flank)[1].mean())
    *_, (_, back), (_, front), _ = gear_contour(form.tooth, own.design.solids.wheel, 5)
    shear_modulus = 1 / 2.6
    twist = (1 / 30**2 - 1 / 50**2) / (4 * np.pi * shear_modulus * (back - front))
    assert turns[0] - turns[1] == pytest.approx(twist, rel=0.02)


def test_a_body_at_its_bore_winds_up_further_and_says_so():
    solids = {"wheel.bore": 40}
    on_rim, at_bore = analyzed(solids=solids), analyzed(solids=solids, elastic={"held_at": "bore"})
    assert at_bore.stiffness.mean < 0.9 * on_rim.stiffness.mean
    assert "wheel at its bore" in at_bore.summary()["model_note"] and "bore" not in on_rim.summary()["model_note"]


def test_the_default_body_is_warned_of_and_both_remedies_work():
    pinion, wheel = rim_warnings()
    assert "pinion's rim is only 0.91" in pinion and "wheel's rim is only 0.91" in wheel
    backs = [float(re.search(r"back face to ([\d.]+) mm", text)[1]) for text in (pinion, wheel)]
    assert not rim_warnings(solids={"pinion.back_face": backs[0], "wheel.back_face": backs[1]})
    assert len(rim_warnings(solids={"pinion.back_face": backs[0] - 0.3, "wheel.back_face": backs[1] - 0.3})) == 2
    assert not rim_warnings(solids={"pinion.bore": 20, "wheel.bore": 40}, elastic={"held_at": "bore"})


def test_no_back_face_is_offered_for_a_rim_that_the_bore_cuts():
    (warning,) = rim_warnings(solids=SOLID | {"pinion.bore": 38})
    assert "pinion's" in warning and "hold it at its bore" in warning and "back face" not in warning


@pytest.mark.parametrize(("rim", "words"), [([3, 14], "pinion's rim is only 0.27"), ([14, 40], "wheel's")])
def test_a_typed_rim_that_is_thin_or_deeper_than_the_body_is_warned_of(rim, words):
    (warning,) = rim_warnings(solids=SOLID, elastic={"rim": rim})
    assert words in warning


@pytest.mark.parametrize("offset", [-0.1, 0.1])
def test_the_fillet_stress_peaks_at_the_root_stress_under_the_pattern(offset):
    result = analyzed(mounting={"axis_offset": offset})
    places = result.summary()["elastic"]["root_stress_place"]
    for own, peak, place, pattern, tooth in zip(
        result.fillet_stress, result.max_root_stress, places, result.loaded.gears, result.geometry.teeth, strict=True
    ):
        assert [own.along_face.max(), own.round_fillet.max()] == pytest.approx([peak, peak], rel=1e-5)
        assert place["cone_distance"] == pytest.approx(np.hypot(*pattern.peak_place), abs=4)
        # The tangent of 30° to the tooth's middle touches at half the fillet's radius.
        assert place["height"] / (tooth.fillet_angle * place["cone_distance"]) == pytest.approx(0.5, abs=0.35)


def test_points_are_located_on_a_skewed_outline():
    design = changed(EXAMPLE, outline={"pinion.heel_tip_diameter": 84, "pinion.toe_tip_axial": 52})
    form = tooth_forms(describe(design))[0]
    along, run = np.random.default_rng(0).uniform(size=(2, 50))
    radius, axial = form.place(along, form.side(along, run)[0])
    assert np.array(form.locate(np.array(form.tooth.outline.from_axial(axial, radius)))) == pytest.approx(
        np.array([along, run]), abs=1e-4
    )


@pytest.mark.parametrize("case", [(1, 0.05), *thorough((0, 0.05), (0, 0.15), (1, 0.15), (1, 0.38))])
@pytest.mark.thorough
def test_a_much_finer_section_gives_the_same_stress(case):
    gear, fillet = case
    form = tooth_forms(describe(pair([20, 20], 4, 10, 20, {"fillet_factor": fillet})))[gear]
    stresses = []
    for spacing in form.spacing(1), form.spacing(2).with_finer_skin():
        structure = solve_structure(form, 0.3, replace(spacing, along=np.linspace(0, 1, 3)))
        load = structure.weights(np.linspace(0.2, 0.8, 9), np.full(9, 0.6)).mean(0)
        stresses.append(structure.root_stress([0], load[None, None]).max())
    assert stresses[0] == pytest.approx(stresses[1], rel=0.02)
