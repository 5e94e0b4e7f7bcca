"""The answer to a changed input on each page in the elastic model, and the server's memory."""

import itertools
import sys
from collections.abc import Iterator
from functools import partial
from time import perf_counter

import numpy as np

from benchmarks.measure import Measurement, milliseconds
from engine.designs.entries import to_entries, to_link
from engine.designs.examples import upgraded_example
from tests.helpers.server import Client, running

_PAGES = {
    "Overview": "overview-pinion.figure",
    "Geometry": "geometry-mesh.figure",
    "Contact patch": "contact-pinion.figure",
    "Baxter curve": "baxter-curve.figure",
    "Pressure": "pressure-curve.figure",
    "3D": "scene-data.data",
}
_EMPTY_APP = """
import dash, waitress
app = dash.Dash("empty")
app.layout = [dash.dcc.Store(id="a"), dash.dcc.Store(id="b")]
app.callback(dash.Output("b", "data"), dash.Input("a", "data"))(lambda value: value)
server = waitress.create_server(app.server, host="127.0.0.1", port=0)
print(f"http://127.0.0.1:{server.effective_port}", flush=True)
server.run()
"""
_TORQUES = itertools.count(60.0, 0.25)
START = to_entries(upgraded_example("bevel-15-30"))
# Each with its key, its first value and its step.
_CHANGES = (("crowning", "crowning.profile", 0.015, 0.0005), ("mounting error", "mounting.axis_offset", 0.0, 0.002))
# As the browser polls.
_POLL_SECONDS = 0.12


def measure() -> Iterator[Measurement]:
    with running([sys.executable, "-c", _EMPTY_APP]) as empty:
        echo = 2 * milliseconds(lambda: empty.call("b.data", {"a.data": 1}), 30)
        empty_memory = _megabytes(empty)
    with running() as client:
        solve_teeth(client, START)
        for page, output in _PAGES.items():
            time = milliseconds(partial(_change_input, client, output), 30)
            yield Measurement(f"Input change, {page}", time, "ms", 150, "two empty callbacks", echo)
        overview = partial(_change_input, client, _PAGES["Overview"])
        yield Measurement("Server memory after that", _megabytes(client), "MB", 300, "empty Dash", empty_memory)
        by_job = milliseconds(partial(_change_on_cells, client), 5)
        for name, key, start, step in _CHANGES:
            values = itertools.count(start, step)
            time = milliseconds(lambda key=key, values=values: overview({key: str(next(values))}), 15)  # type: ignore[misc]
            yield Measurement(f"New {name}, Overview", time, "ms", 150, "as a job on the normal grid", by_job)
        hertz = milliseconds(lambda: overview({"load.model": "hertz"}), 15) / 1000
        first, final = np.median([_new_blank(client, width) for width in ("22", "23", "24")], axis=0)
        yield Measurement("New blank, first plots", first, "s", 1, "a change in the Hertz model", hertz)
        yield Measurement("New blank, final stresses", final, "s", 3, "its first plots", first)


def solve_teeth(client: Client, entries: dict[str, str]) -> None:
    assert client.start("teeth", to_link(entries)).finish()["state"] == "done"


def _shown(client: Client, entries: dict[str, str], output: str) -> str:
    """Both requests of one change. Gives the freshness."""
    answer = client.call("verdict.children", {"entries.data": entries})
    link, choices = answer["analyzed"]["data"], {"contact-state.value": "load", "baxter-unit.value": "µrad"}
    client.call(output, {"analyzed.data": link, "drawn.data": link} | choices)
    return str(answer["freshness"]["data"])


def _unseen() -> dict[str, str]:
    return START | {"load.pinion_torque": str(next(_TORQUES))}


def _change_input(client: Client, output: str, changes: dict[str, str] | None = None) -> None:
    assert _shown(client, _unseen() | (changes or {}), output) == "fresh"


def _change_on_cells(client: Client) -> None:
    entries = _unseen() | {"elastic.grid": "normal"}
    links = client.call("verdict.children", {"entries.data": entries})["job-links"]["data"]
    client.start("elastic", links["elastic"]).finish(_POLL_SECONDS)
    assert _shown(client, entries, _PAGES["Overview"]) == "fresh"


def _new_blank(client: Client, face_width: str) -> list[float]:
    """The seconds to the provisional plots and to the final ones."""
    start, entries, seconds = perf_counter(), START | {"gears.face_width": face_width}, []
    links = client.call("verdict.children", {"entries.data": entries})["job-links"]["data"]
    for job in [client.start(name, links[name]) for name in ("rough-teeth", "teeth")]:
        job.finish(_POLL_SECONDS)
        freshness = _shown(client, entries, _PAGES["Overview"])
        seconds.append(perf_counter() - start)
    assert freshness == "fresh"
    return seconds


def _megabytes(client: Client) -> float:
    """Resident memory of the server and its children."""
    return float(sum(process.memory_info().rss for process in client.processes())) / 1e6
