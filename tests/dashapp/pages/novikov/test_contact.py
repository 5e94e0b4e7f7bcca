"""The Contact page of a Novikov pair, and its figures."""

import csv
from dataclasses import replace

import pytest
from selenium.webdriver.common.keys import Keys

import engine
from dashapp.figures.theme import theme_named
from dashapp.kinds.novikov.figures.contact import SCENE_GRAPH, contact_figures, field_figures, solve_fields
from dashapp.report.plots import figure_svg
from tests.helpers.designs import novikov_pair

THEME = theme_named("light")
RUN_IN = "#flank-run-in-readings"


@pytest.fixture(scope="module")
def result():
    return engine.analyze(novikov_pair())


def words(figure):
    return " ".join(note["text"].replace("<br>", " ") for note in figure["layout"]["annotations"])


def test_both_fields_share_a_scale_and_the_flat_figures_go_on_paper(result):
    figures = contact_figures(result, THEME)
    fields = [
        next(t for t in figures[graph]["data"] if t["name"] == "Pressure") for graph in ("flank-as-cut", "flank-run-in")
    ]
    highest = max(max(field["customdata"]) for field in fields)
    assert fields[0]["marker"]["cmax"] == fields[1]["marker"]["cmax"] == pytest.approx(highest, abs=0.5)
    assert {trace["meta"] for trace in figures.pop(SCENE_GRAPH)["data"]} == {"pinion"}
    for figure in figures.values():
        assert all(word in figure_svg(figure) for word in ("tip", "root"))


def test_a_dashed_limit_is_dashed_on_paper(result):
    figure = contact_figures(result, THEME)["flank-as-cut"]
    assert "dasharray" not in figure_svg(figure)
    figure["layout"]["shapes"][0]["line"]["dash"] = "dash"
    assert "dasharray" in figure_svg(figure)


def test_without_a_running_in_only_the_field_as_cut_is_drawn(result):
    figures = contact_figures(replace(result, computed=None), THEME)
    assert figures.pop("flank-as-cut")["data"]
    for figure in figures.values():
        assert not figure["data"]
        assert "cannot run this pair in" in figure_svg(figure)


def test_a_refusal_is_a_message(result):
    # So much too close that the tips stand in the roots.
    for figure in field_figures(result, solve_fields(result, result.computed.state, -1500.0), THEME).values():
        assert not figure["data"]
        assert "The elastic model cannot solve 10/36 teeth" in words(figure)


def test_the_sliders_move_the_field_and_it_downloads(page):
    page.open("/novikov/contact", "With its ends", "#flank-basis")
    peak = engine.analyze(engine.example_designs()["novikov-10-36-elastic"]).peak.endless
    page.shows(RUN_IN, f"{peak:.0f} MPa")
    page.shows("#flank-depth", "34.1 µm, assumed")
    page.click('[data-csv="flank-run-in"]')
    head, *rows = csv.reader(page.downloaded("flank-run-in.csv").read_text("utf-8-sig").splitlines())
    assert head[-1] == "Pressure, MPa"
    assert max(float(row[3]) for row in rows if row[0] == "Pressure") == round(peak)
    assert {row[3] for row in rows if row[0] != "Pressure"} == {""}
    assert max(page.trace("flank-3d", "Pinion: pressure", "intensity")) == round(peak)

    page.find("#flank-center [role=slider]").send_keys(Keys.END)
    page.shows("#flank-center-value", "+ 100 µm")
    page.shows(RUN_IN, "No peak")
    page.find("#flank-depth [role=slider]").send_keys(Keys.HOME)
    page.shows("#flank-depth-value", "0 µm (0 modules)")
    assert page.text(RUN_IN) == page.text("#flank-as-cut-readings")
    page.until(lambda: max(page.trace("flank-wear", "Pinion", "y")) == 0)


def test_a_format_1_design_follows_its_typed_depth_and_its_teeth(page):
    link = page.link({"running_in.depth": 0.002}, "novikov-10-36")
    page.open(f"/novikov/contact#{link}", "0.002 modules", "#flank-depth-value")
    page.shows("#flank-depth", "typed")
    page.enter("gears.teeth.1", "8")
    page.shows("#flank-as-cut", "Along the wheel's axis")
    # The run-in field is the new pair's, or there is none.
    assert "pinion's axis" not in page.text("#flank-run-in")
    page.shows("#flank-run-in", "Along the wheel's axis")
