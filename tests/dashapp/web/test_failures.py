"""The server under a kill, a lost cache and a full disk."""

import json
import shutil
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http.client import HTTPException
from itertools import count

import psutil
import pytest

from dashapp.library import designs
from engine.designs.entries import to_entries
from tests.helpers.designs import EXAMPLE
from tests.helpers.job_links import link
from tests.helpers.server import Client, running, wait_for

ENTRIES = to_entries(EXAMPLE)


def test_a_kill_in_the_middle_of_saves_loses_none_that_was_acknowledged(database, library):
    acknowledged, torques, lock = {}, count(1), threading.Lock()

    def keep_saving(address):
        user, origin = Client(address), ""
        with suppress(OSError, HTTPException, json.JSONDecodeError):
            while True:
                with lock:
                    torque = next(torques)
                origin = user.save(ENTRIES | {"load.pinion_torque": str(torque)}, origin)[0]
                acknowledged[origin] = torque

    with running(**database) as client, ThreadPoolExecutor(4) as pool:
        savers = [pool.submit(keep_saving, client.address) for _ in range(4)]
        try:
            wait_for(lambda: len(acknowledged) > 40)
        finally:
            client.process.kill()
        assert [saver.result() for saver in savers] == [None] * 4
    for origin, torque in acknowledged.items():
        design_id, number = origin.split(".")
        assert designs.revision(library, design_id, int(number)).design().load.pinion_torque == torque
    for entry in designs.search(library)[0]:
        assert [each.number for each in designs.history(library, entry.id)] == list(range(entry.latest.number, 0, -1))
    assert designs.save(library, EXAMPLE, "").entry


@pytest.mark.skipif(not hasattr(psutil, "RLIMIT_FSIZE"), reason="The full disk is simulated by a limit of Linux.")
def test_a_deleted_or_corrupt_cache_and_a_full_disk_each_give_a_message(tmp_path):
    def corrupt():
        for path in tmp_path.glob("private/*/*"):
            path.write_bytes(path.read_bytes()[:-9] + b"scribbled")

    with running(FLANKWISE_CACHE_DIR=str(tmp_path)) as client:
        for damage in (corrupt, lambda: shutil.rmtree(tmp_path)):
            outcome = client.start("sensitivity", link()).finish()
            assert (outcome["state"], outcome["cached"]) == ("done", False)
            damage()
            drawn = client.call("sensitivity-map.figure", {"sensitivity-outcome.data": outcome})
            assert "no longer in the cache" in drawn["sensitivity-outcome"]["data"]["text"]

        def limit_files_to(size):
            """Writing past it fails, as on a disk that is full."""
            for process in client.processes():
                process.rlimit(psutil.RLIMIT_FSIZE, (size, psutil.RLIM_INFINITY))

        origin = client.save(ENTRIES)[0]
        limit_files_to(2000)
        assert "disk is full" in client.start("bevel-report", link()).finish()["text"]
        limit_files_to(0)
        assert "disk is full" in client.start("sensitivity", link()).finish()["text"]
        lost, words = client.save(ENTRIES | {"name": "Later"}, origin)
        assert lost is None and "Not saved" in words and "disk is full" in words
        assert "1438" in json.dumps(client.call("verdict.children", {"entries.data": ENTRIES}))
        assert json.loads(client.fetch("/healthz"))["cache"] == "failing"
        limit_files_to(psutil.RLIM_INFINITY)
        assert client.save(ENTRIES, origin)[0].endswith(".2")
        assert client.start("sensitivity", link()).finish()["state"] == "done"
