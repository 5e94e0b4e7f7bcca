"""Long measurement sheets on the Procfile's server: what they cost other users, and their memory."""

import base64
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import numpy as np
import psutil

import engine
from benchmarks.load import PASSWORD, change_torque, signed_in
from benchmarks.measure import Measurement
from engine.designs.entries import to_entries, to_link
from tests.helpers import sheets
from tests.helpers.server import WEB, Client, running

_DOWNLOADS, _PAIRS = 8, 20_000
_DESIGN = to_entries(engine.example_designs()["tolerances-17-75"])


def measure() -> Iterator[Measurement]:
    with running(WEB, FLANKWISE_PASSWORD=PASSWORD) as server, ThreadPoolExecutor(_DOWNLOADS) as pool:
        editor, *users = (signed_in(server) for _ in range(_DOWNLOADS + 1))
        rows = [row for pair in range(_PAIRS) for row in sheets.rows_of(str(pair))[:9]]
        raw = sheets.as_csv([sheets.HEAD, *rows])
        list(pool.map(lambda user: _run(user, "inspection", sheets.as_csv([sheets.HEAD, *rows[:9]])), users))
        alone = [change_torque(editor, 40 + n / 10)[1] for n in range(30)]
        # Each has a name of its own, so that none finds its file in the cache.
        downloads = [pool.submit(_run, user, "verdicts-xlsx", raw, f"{n}.csv") for n, user in enumerate(users)]
        beside: list[float] = []
        while not all(each.done() for each in downloads):
            beside.append(change_torque(editor, 60 + len(beside) / 10)[1])
            time.sleep(0.25)
        assert [each.result() for each in downloads] == ["done"] * _DOWNLOADS
        name = f"Slowest edit beside {_DOWNLOADS} XLSX downloads"
        yield Measurement(
            name, 1000 * max(beside), "ms", 500, "alone", 1000 * float(np.median(alone)), f"{len(beside)} edits"
        )

        _, small = _peak_memory(server, editor, sheets.as_csv([sheets.HEAD, *rows[:9]]))
        for name, make in sheets.LARGE_SHEETS.items():
            states, peak = _peak_memory(server, editor, make())
            yield Measurement(f"Memory: {name}"[:43], peak, "MB", 500, "a sheet of one pair", small, states)


def _run(user: Client, job: str, raw: bytes, name: str = "sheet") -> str:
    """As the Inspection page does it."""
    sheet = {"name": name, "size": len(raw), "base64": base64.b64encode(raw).decode()}
    options = user.call("sheet-options.data", {"sheet.data": sheet})["sheet-options"]["data"]
    outcome = user.start(job, to_link(_DESIGN | {"options": options})).finish(pause=0.12)
    if job == "inspection":
        user.call("sheet-status.children", {"inspection-outcome.data": outcome, "sheet-name.data": name})
    elif outcome["state"] == "done":
        user.fetch(f"/files/kept/{outcome['key']}")
    return str(outcome["state"])


def _peak_memory(server: Client, user: Client, raw: bytes) -> tuple[str, float]:
    """Of the largest of the server's processes, while the sheet is judged and its verdicts are written as CSV."""
    over = threading.Event()

    def watch() -> float:
        peak = 0
        while not over.wait(0.02):
            for process in server.processes():
                with suppress(psutil.NoSuchProcess):
                    peak = max(peak, process.memory_info().rss)
        return peak / 1e6

    with ThreadPoolExecutor(1) as pool:
        peak = pool.submit(watch)
        try:
            states = [_run(user, job, raw) for job in ("inspection", "verdicts-csv")]
        finally:
            over.set()
        return ", ".join(states), peak.result()
