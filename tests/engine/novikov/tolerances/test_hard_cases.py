"""Refusals, warnings, and designs for which only a part of the analysis exists."""

import json
import math

import numpy as np
import pytest

import engine
from dashapp.export import export
from dashapp.figures.theme import theme_named
from dashapp.files.text import result_text
from dashapp.kinds.tolerances.figures import elastic, influence, patches, yields
from engine.novikov.racks import rack_labels
from engine.novikov.tolerances.influence import ERRORS
from tests.helpers.designs import accuracy_design, accuracy_summary

GOST_ARCS = {"head_radius": 1.15, "center_height": 0, "center_offset": 0.3927, "addendum": 0.9, "arc_start": 8.5}


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ({"rack": {"mismatch": 0}}, "rack.mismatch.*concave arc must be larger"),
        ({"gears": {"helix_angle": 0}}, "gears.helix_angle.*need a helix"),
        ({"load": {"normal_force": 0}}, "load.normal_force"),
        ({"accuracy": {"grade": 9}}, "accuracy.grade.*5 to 8"),
        ({"zone": {"low": 10, "high": 99}}, "zone.low.*contain 0"),
        ({"zone": {"low": -10}}, "zone.high.*both"),
        ({"zone": {"low": -900, "high": 99}}, "zone.low.*-545 to 655"),
        ({"rack": {"name": "custom"}}, "rack.contact_angle, rack.mismatch"),
        ({"rack": {"addendum": 1.3}}, "rack.addendum.*head arc"),
        ({"rack": {"arc_start": 28}}, "rack.arc_start"),
        ({"rack": {"center_offset": 0.8}}, "pointed"),
        ({"errors": {"pinion_runout": -1}}, "errors.pinion_runout"),
        ({"production": {"wanted_yield": 99.99}}, "production.draws.*1000000"),
    ],
)
def test_refusals_name_the_cause(sections, words):
    with pytest.raises(engine.DesignError, match=words):
        accuracy_design(**sections)


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ({"gears": {"face_width": 110}}, "Interrupted meshing: the face of 110 mm"),
        ({"gears": {"face_width": 40}}, "never touches at two points"),
        ({"gears": {"face_width": 118.5}, "errors": {"center_distance": -250}}, "Interrupted meshing: the specimen"),
        ({"load": {"normal_force": 90_000}}, "Hertz theory is rough"),
        ({"load": {"normal_force": 900_000}}, "No zone at this load"),
        ({"errors": {"center_distance": 260}}, "at its inner end"),
        ({"errors": {"center_distance": -330}}, "at its tip"),
        ({"errors": {"center_distance": 400}}, "Edge contact"),
        ({"errors": {"center_distance": -4000}}, "Edge contact"),
        ({"zone": {"low": -299, "high": 299}}, "reaches beyond the computed one"),
    ],
)
def test_warnings(sections, words):
    assert words in " ".join(accuracy_summary(**sections)["warnings"])
    assert words not in " ".join(accuracy_summary()["warnings"])


def test_edge_contact_and_overload_give_no_numbers():
    specimen = accuracy_summary(errors={"center_distance": 400})["specimen"]
    assert (specimen["solved"], specimen["angles"], specimen["band_distances"]) == (None, [None] * 3, [None] * 3)
    assert accuracy_summary(accuracy={"grade": 8})["contact"]["low"] == {"head": None, "foot": None}
    overloaded = accuracy_summary(load={"normal_force": 900_000})
    assert (overloaded["zone"], overloaded["yield"], overloaded["allocation"]) == (None, None, None)


def test_a_rack_that_was_read_back_gives_what_it_can():
    bare = accuracy_summary(rack={"name": "rgu-5a"})
    assert (round(bare["sensitivity"], 3), bare["zone"], bare["contact"]) == (0.355, None, None)
    assert "rack.head_radius" in bare["verdict"]
    assert "read back" in bare["assumptions"][0]
    assert accuracy_summary(rack={"name": "rgu-5a"}, zone={"low": -299, "high": 299})["yield"]["formula"] > 0.99
    assert accuracy_summary(rack={"name": "rgu-5a"} | GOST_ARCS)["zone"][0] < -500


def test_a_custom_rack_with_the_same_dimensions_gives_the_same_zone():
    custom = accuracy_summary(rack={"name": "custom", "contact_angle": 27, "mismatch": 0.12} | GOST_ARCS)
    assert custom["zone"] == accuracy_summary()["zone"]
    assert "unverified" not in str(custom["assumptions"])


@pytest.mark.parametrize(("module", "mismatch"), [(3.15, 0.16), (3.16, 0.14), (6.3, 0.14), (10, 0.12), (10.1, 0.1)])
def test_a_range_of_modules_includes_its_upper_end(module, mismatch):
    assert accuracy_summary(gears={"normal_module": module})["rack"]["mismatch"] == mismatch


def test_outside_the_published_size_class_tolerances_are_marked_as_extrapolated():
    assert accuracy_summary()["tolerance_source"]["standing"] == "published"
    wide = accuracy_summary(gears={"face_width": 161})
    assert "extrapolated, not a standard" in wide["assumptions"][1]
    assert wide["tolerances"]["f_x"] == pytest.approx(1.25 * math.sqrt(161) + 6.3)
    assert "F_vw" not in wide["tolerances"]


@pytest.mark.parametrize("seed", range(30))
def test_any_design_in_range_is_analyzed_drawn_and_written(seed):
    rng = np.random.default_rng(seed)

    def spread(low, high):
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    gears = {"teeth": [round(spread(10, 200)) for _ in "12"], "normal_module": spread(1.5, 16)}
    design = accuracy_design(
        gears=gears | {"helix_angle": spread(8, 30), "face_width": spread(3, 2000)},
        load={"normal_force": spread(1, 1e7)},
        accuracy={"grade": 5 + seed % 4},
        rack={"name": list(rack_labels())[seed % 2 if seed % 5 else seed % 8]},
        errors={name: spread(0.1, 1000 if seed % 3 == 0 else 20) for name in ERRORS if rng.random() < 0.6},
        production={"draws": 40_000},
    )
    result, theme = engine.analyze(design), theme_named("light")
    builders = (
        *(patches.flank_figure, patches.section_figure, yields.angle_figure, elastic.torque_shares_figure),
        *(influence.racks_figure, influence.kinematic_figure, influence.spectrum_figure),
    )
    figures = [build(result, theme, result) for build in builders]
    figures += [influence.influence_figure(result, effect, theme) for effect in influence.EFFECTS]
    figures.append(yields.histogram_figure(result, "uniform", theme, result))
    text = (
        json.dumps([result.summary(), figures], allow_nan=False) + result_text(result) + export(design, ".csv").decode()
    )
    assert "nan" not in text.replace("provenance", "").replace("Provenance", "")
    if result.zone:
        assert result.zone[0] < 0 < result.zone[1]
        assert np.all(np.diff([each["uniform"] for each in result.yields.values()]) <= 0)
