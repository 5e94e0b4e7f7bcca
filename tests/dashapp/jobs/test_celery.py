"""The Procfile's web and worker, which share nothing but Redis."""

import json
import os
import time

import psutil
import pytest
import redis

import engine
from engine.designs.entries import to_entries
from tests.helpers.designs import REFERENCE
from tests.helpers.job_links import link, slow
from tests.helpers.server import WEB, from_procfile, running, started, wait_for


def under_way(job):
    return job.wait(lambda: job.progress and "designs" in job.progress["doing"])


def test_progress_cancel_a_killed_job_and_an_outage(redis_server):
    shared = {"REDIS_URL": redis_server.url, "FLANKWISE_JOBS": "1", "FLANKWISE_WAITING_JOBS": "1"}
    with (
        running(WEB, **shared) as client,
        started(from_procfile("worker", "--loglevel", "INFO"), r"ready\.", **shared) as (worker, _, log),
    ):
        wait_for(lambda: json.loads(client.fetch("/healthz"))["status"] == "ok")
        outcome = client.start("sensitivity", link()).finish()
        drawn = client.call("sensitivity-map.figure", {"sensitivity-outcome.data": outcome})
        peak = engine.analyze(REFERENCE).loading.max_pressure
        assert drawn["sensitivity-map"]["figure"]["data"][0]["z"][2][2] == pytest.approx(peak, abs=0.06)
        assert "sensitivity done after" in log.read_text()
        assert client.start("sensitivity", link()).finish()["cached"]
        assert "must rise" in client.start("sensitivity", link(x_from=1, x_to=0)).finish()["text"]
        solid = client.start("bevel-solid", link() + "&options=pinion+.stl").finish()
        assert (
            len(client.fetch("/files/bevel-solid?link=" + solid["link"].replace("&", "%26").replace("+", "%2B")))
            > 100_000
        )

        first = client.start("sensitivity", slow())
        under_way(first)
        client.start("sensitivity", slow(99)).cancel()
        second = client.start("sensitivity", slow(100))
        assert "busy" in client.start("sensitivity", slow(101)).finish()["text"]
        first.cancel()
        assert first.finish()["state"] == "cancelled"
        under_way(second)
        assert "sensitivity cancelled after" in log.read_text()

        began = time.monotonic()
        (child,) = psutil.Process(worker.pid).children()
        child.kill()
        assert "ended without a result" in second.finish()["text"] and time.monotonic() - began < 14

        last = client.start("sensitivity", slow(90))
        under_way(last)
        redis_server.stop()
        assert "cannot reach Redis" in last.finish()["text"]
        assert "cannot reach Redis" in client.start("sensitivity", link(80)).finish()["text"]
        assert "1438" in json.dumps(client.call("verdict.children", {"entries.data": to_entries(REFERENCE)}))
        assert json.loads(client.fetch("/healthz")) == {
            "status": "degraded",
            "cache": "failing",
            "jobs": "failing",
            "library": "off",
        }
        redis_server.start()
        wait_for(lambda: json.loads(client.fetch("/healthz"))["status"] == "ok")
        assert client.start("sensitivity", link(80)).finish()["state"] == "done"


def test_a_missing_worker_is_named_at_once(redis_server):
    with running(REDIS_URL=redis_server.url) as client:
        assert "No worker is running" in client.start("sensitivity", link()).finish()["text"]
        assert json.loads(client.fetch("/healthz"))["jobs"] == "failing"


@pytest.mark.skipif(os.name != "posix", reason="The job is frozen by a signal.")
def test_a_job_whose_own_threads_stand_still_is_not_taken_for_dead(redis_server):
    """As while Open CASCADE holds the interpreter."""
    shared = {"REDIS_URL": redis_server.url, "FLANKWISE_JOBS": "1"}
    with (
        running(**shared) as client,
        started(from_procfile("worker", "--loglevel", "INFO"), r"ready\.", **shared) as (worker, _, _),
        redis.Redis.from_url(redis_server.url) as store,
    ):
        wait_for(lambda: json.loads(client.fetch("/healthz"))["status"] == "ok")
        job = client.start("sensitivity", slow())
        under_way(job)
        (child,) = psutil.Process(worker.pid).children()
        child.suspend()
        wait_for(lambda: child.status() == psutil.STATUS_STOPPED)
        (pulse,) = store.keys("*:pulse")
        store.delete(pulse)
        wait_for(lambda: store.exists(pulse))
        child.resume()
        job.progress = None
        assert under_way(job) and job.outcome is None
