"""The answer to a changed input on each page, and the server's memory, beside an empty Dash application."""

import itertools
import sys
from collections.abc import Iterator
from functools import partial

import engine
from benchmarks.measure import Measurement, milliseconds
from engine.designs.entries import to_entries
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


def measure() -> Iterator[Measurement]:
    with running([sys.executable, "-c", _EMPTY_APP]) as empty:
        echo = 2 * milliseconds(lambda: empty.call("b.data", {"a.data": 1}), 30)
        empty_memory = _megabytes(empty)
    with running() as client:
        for page, output in _PAGES.items():
            time = milliseconds(partial(_change_input, client, output), 30)
            yield Measurement(f"Input change, {page}", time, "ms", 150, "two empty callbacks", echo)
        yield Measurement("Server memory after that", _megabytes(client), "MB", 300, "empty Dash", empty_memory)


def _change_input(client: Client, output: str) -> None:
    """Both requests of one change, for a design that the server has not seen."""
    entries = to_entries(engine.example_designs()["bevel-15-30"]) | {"load.pinion_torque": str(next(_TORQUES))}
    link = client.call("verdict.children", {"entries.data": entries})["analyzed"]["data"]
    choices = {"contact-state.value": "load", "baxter-unit.value": "µrad"}
    client.call(output, {"analyzed.data": link, "drawn.data": link} | choices)


def _megabytes(client: Client) -> float:
    """Resident memory of the server and its children."""
    return float(sum(process.memory_info().rss for process in client.processes())) / 1e6
