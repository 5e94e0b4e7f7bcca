"""Jobs on real servers, which these tests start on loopback."""

import json
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psutil
import pytest

import engine
from tests.helpers.designs import reference
from tests.helpers.job_links import link, slow, words
from tests.helpers.server import WEB, running, wait_for


def zombies(client):
    found = []
    for process in client.processes():
        with suppress(psutil.NoSuchProcess):
            found += [process] * (process.status() == psutil.STATUS_ZOMBIE)
    return found


@pytest.mark.skipif(sys.platform == "win32", reason="gunicorn needs Unix.")
def test_six_clients_lose_none_of_a_hundred_jobs():
    # Some designs repeat, so that clients also race for the same result.
    torques = [60 + index % 80 for index in range(100)]
    axes = {"x": "load.pinion_torque", "y": "crowning.half_length", "y_from": 6.25, "y_to": 7, "x_to": 200}

    with running(WEB, FLANKWISE_JOBS="2") as client:

        def first_cell(torque):
            asked = link(torque, x_from=torque, **axes)
            outcome = client.start("sensitivity", asked).finish()
            assert (outcome["state"], outcome["link"]) == ("done", asked)
            drawn = client.call("sensitivity-map.figure", {"sensitivity-outcome.data": outcome})
            return drawn["sensitivity-map"]["figure"]["data"][0]["z"][0][0]

        with ThreadPoolExecutor(6) as pool:
            cells = list(pool.map(first_cell, torques))
        # The last jobs have posted their outcomes, but may still be ending. A zombie would stay.
        wait_for(lambda: not zombies(client))
    peaks = [engine.analyze(reference(load={"pinion_torque": torque})).loading.max_pressure for torque in torques]
    assert cells == pytest.approx(peaks, abs=0.06)


def test_jobs_past_the_cap_wait_in_order_and_past_the_line_are_refused():
    with running(FLANKWISE_JOBS="1", FLANKWISE_WAITING_JOBS="2") as client:
        assert client.start("sensitivity", link()).finish()["cached"] is False
        first = client.start("sensitivity", slow())
        assert "Waiting" not in words(first)
        second = client.start("sensitivity", slow(100))
        assert words(second).endswith("1 ahead")
        third = client.start("sensitivity", link(90))
        assert words(third).endswith("2 ahead")
        assert "busy" in client.start("sensitivity", link(80)).finish()["text"]
        assert client.start("sensitivity", link()).finish()["cached"], "A cached result does not wait."

        first.cancel()
        assert first.finish()["state"] == "cancelled"
        second.wait(lambda: "Waiting" not in second.progress["doing"])
        third.wait(lambda: third.progress["doing"].endswith("1 ahead"))
        # As when the system runs out of memory.
        next(child for child in client.processes() if child.pid == second.pid).kill()
        assert "ended without a result" in second.finish()["text"]
        assert third.finish()["state"] == "done"


def test_results_outlive_the_server_and_errors_are_not_kept(tmp_path):
    bad = link(x_from=1, x_to=0)
    with running(FLANKWISE_CACHE_DIR=str(tmp_path), FLANKWISE_JOB_SECONDS="3") as client:
        assert client.start("sensitivity", link()).finish()["cached"] is False
        assert "must rise" in client.start("sensitivity", bad).finish()["text"]
        assert "allows a job 3 s" in client.start("sensitivity", slow()).finish()["text"]
    with running(FLANKWISE_CACHE_DIR=str(tmp_path)) as client:
        assert client.start("sensitivity", link() + "&optimize.min_margin=1").finish()["cached"] is True
        assert client.start("sensitivity", bad).finish()["state"] == "refused"
        again = client.start("sensitivity", slow())
        assert words(again)
        again.cancel()


@pytest.mark.parametrize("start_method", ["forkserver", "spawn"])
def test_files_in_the_current_folder_are_not_run(tmp_path, start_method):
    """Windows has only spawn."""
    for name in ("engine", "dashapp", "numpy", "signal"):
        (tmp_path / f"{name}.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w').close()")
    script = (
        f"import multiprocessing; multiprocessing.get_all_start_methods = lambda: [{start_method!r}]\n"
        "from dashapp.cli import main; main(['--port', '0'])"
    )
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/serve.py").write_text(f"if __name__ == '__main__': exec({script!r})")
    with running([sys.executable, tmp_path / "bin/serve.py"], folder=tmp_path) as client:
        assert client.start("sensitivity", link()).finish()["state"] == "done"
        assert json.loads(client.fetch("/healthz"))["jobs"] == "ok"
    assert not (tmp_path / "ran").exists()


def test_health_tells_when_no_job_can_start(tmp_path):
    (tmp_path / "sitecustomize.py").write_text("import os, sys\nif '-c' in sys.orig_argv: os._exit(1)")
    with running(PYTHONPATH=str(tmp_path)) as client:
        assert json.loads(client.fetch("/healthz"))["jobs"] == "failing"
        assert client.start("sensitivity", link()).finish()["state"] == "failed"


@pytest.mark.skipif(sys.platform == "win32", reason="gunicorn needs Unix.")
def test_the_file_of_a_design_with_a_very_long_link_downloads():
    asked = link().replace("kind=bevel", "kind=bevel" + "+" * 6000)
    with running(WEB) as client:
        outcome = client.start("bevel-solid", f"{asked}&options=pinion+.stl").finish()
        status, headers, content = client.send(f"/files/kept/{outcome['key']}")
        assert status == 200 and len(content) > 100_000 and "pinion.stl" in headers["Content-Disposition"]
        other = client.start("sensitivity", link()).finish()
        assert client.send(f"/files/kept/{other['key']}")[0] == 404
