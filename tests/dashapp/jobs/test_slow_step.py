"""Finite elements are the one job of an elastic design, and every web worker then has them."""

import json

import pytest

import engine
from dashapp.kinds.bevel import jobs
from dashapp.report.content import report_content
from engine.designs.entries import to_entries, to_link
from engine.designs.examples import upgraded_example
from tests.helpers.designs import example
from tests.helpers.server import running

START = engine.change_design(upgraded_example("bevel-15-30"), {"elastic.mesh": "coarse"})
SAME_TEETH = {
    "name": "Other",
    "load.pinion_torque": 80,
    "mounting.axis_offset": 0.02,
    "deflection.pinion_axial": 0.03,
    "elastic.edge_radius": 0.3,
    "elastic.phases": 16,
    "material.wheel.elastic_modulus": 190_000,
    "material.wheel.allowable_pressure": 1500,
    "optimize.min_margin": 0.3,
    "solids.tolerance": 5,
}


def entries(changes):
    return to_entries(engine.change_design(START, changes))


def key(job, changes):
    return job.inputs(to_link(entries(changes))).key


def judged(server, changes):
    answer = server.call("verdict.children", {"entries.data": entries(changes)})
    return answer["freshness"]["data"], answer["job-links"]["data"], json.dumps(answer["verdict"])


def test_teeth_from_one_server_serve_another_for_any_load(tmp_path):
    with running(folder=tmp_path) as first, running(folder=tmp_path) as second:
        freshness, links, _ = judged(second, {})
        assert freshness == "drawn pending" and not {"rough-teeth", "elastic"} & set(links)
        assert first.start("teeth", links["teeth"]).finish()["state"] == "done"
        assert key(jobs.TEETH, SAME_TEETH) == key(jobs.TEETH, {})
        for changes in (SAME_TEETH, {"crowning.half_length": 7}):
            freshness, links, _ = judged(second, changes)
            assert freshness == "fresh" and "teeth" not in links

        freshness, links, verdict = judged(second, {"elastic.mesh": "normal"})
        assert freshness == "provisional pending" and "Provisional" in verdict and "teeth" in links
        assert "elastic" in judged(second, {"elastic.grid": "normal"})[1]
        # A refusal that needs no finite elements does not wait for them.
        freshness, links, verdict = judged(second, {"gears.face_width": 20, "elastic.edge_radius": 4})
        assert freshness == "drawn" and "at most 1.5 mm" in verdict and "teeth" not in links

        # Under a verdict that stands, plots are drawn even if the cache has lost the teeth.
        lost = to_link(entries({"gears.face_width": 21}))
        assert second.call("overview-pinion.figure", {"analyzed.data": lost})["overview-pinion"]["figure"]["data"]


@pytest.mark.parametrize("job", [jobs.TEETH, jobs.OPTIMUM, jobs.TRADE_OFF, jobs.METHODS, jobs.SENSITIVITY])
def test_a_job_depends_on_the_model_and_the_bodies(job):
    changes = [{}, {"load.model": "hertz"}, {"elastic.mesh": "normal"}, {"solids.wheel.bore": 40}]
    changes += [{"elastic.held_at": "rim"}, {"material.wheel.poisson_ratio": 0.25}]
    if job is jobs.TEETH:
        del changes[1]
    assert len({key(job, each) for each in changes}) == len(changes)


def test_a_report_gives_rigid_teeth_no_green_verdict():
    verdict = report_content(example(load={"pinion_torque": 60}), "tables")["findings"][0]
    assert verdict["level"] == "neutral" and "rigid teeth" in verdict["text"]
