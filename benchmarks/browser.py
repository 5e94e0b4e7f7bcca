"""In Chromium: the time from the start to the first plot, and the largest answer that any page gets."""

import sys
import time
from collections.abc import Iterator, Sequence
from statistics import median
from typing import Any

import engine
from benchmarks.measure import Measurement
from engine.designs.entries import to_entries, to_link
from tests.helpers.browser import Page, chromium
from tests.helpers.server import BIN, running

_ONE_PLOT = """
import dash, waitress
app = dash.Dash("plot")
app.layout = dash.dcc.Graph(id="home-pattern", figure={"data": [{"y": [1, 2]}]})
server = waitress.create_server(app.server, host="127.0.0.1", port=0)
print(f"http://127.0.0.1:{server.effective_port}", flush=True)
server.run()
"""
# Besides one example of each kind: inputs that make figures large.
_LARGEST: tuple[tuple[str, dict[str, object]], ...] = (
    ("bevel-15-30", {"sensitivity.points": 101}),
    ("bevel-15-30", {"load.model": "elastic", "elastic.grid": "fine"}),
    ("coupling-46", {"gears.teeth": 120}),
)
_ANSWERS = """return performance.getEntriesByType("resource").filter((each) => each.name.includes("_dash-update"))
    .map((each) => [each.encodedBodySize, each.decodedBodySize])"""
_BUSY = "return !!document.querySelector('.job.running, [data-dash-is-loading]') || !document.querySelector('.fresh')"


def measure() -> Iterator[Measurement]:
    with chromium() as driver:
        ours, plain = (
            median(_first_plot(driver, command) for _ in range(3))
            for command in ([BIN / "flankwise", "--port", "0"], [sys.executable, "-c", _ONE_PLOT])
        )
        yield Measurement("From start to the first drawn plot", ours, "s", 5, "Dash with one fixed plot", plain)
        sent, whole, where = max(_largest_answers(driver))
        yield Measurement("Largest answer to any page", sent / 1000, "kB", 1000, "uncompressed", whole / 1000, where)


def _first_plot(driver: Any, command: Sequence[object]) -> float:
    """With nothing in the browser's cache, or in the server's."""
    driver.get("about:blank")
    driver.execute_cdp_cmd("Network.clearBrowserCache", {})
    start = time.perf_counter()
    with running(command) as server:
        page = Page(driver, server.address, None)
        driver.get(server.address)
        page.until(lambda: page.plot("home-pattern", "p._fullData.length && !!p.querySelector('.trace, .contour')"))
        return time.perf_counter() - start


def _largest_answers(driver: Any) -> Iterator[tuple[int, int, str]]:
    """An answer holds all figures of one callback, so no figure is larger."""
    room = {"source": "performance.setResourceTimingBufferSize(100000)"}
    driver.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", room)
    examples = engine.example_designs()
    designs = [*{design.kind: design for design in reversed(examples.values())}.values()]
    designs += [engine.change_design(examples[name], changes) for name, changes in _LARGEST]
    with running() as server:
        page = Page(driver, server.address, None)
        page.open()
        paths = driver.execute_script("return [...document.querySelectorAll('.nav.pages a')].map((a) => a.pathname)")
        for design in designs:
            for path in (path for path in paths if path.startswith(f"/{design.kind}/")):
                page.open(f"{path}#{to_link(to_entries(design))}", "Flankwise", "header")
                _settle(driver)
                sent, whole = max(map(tuple[int, int], driver.execute_script(_ANSWERS)))
                yield sent, whole, path


def _settle(driver: Any) -> None:
    """Until nothing has been busy for a second."""
    calm, deadline = time.monotonic(), time.monotonic() + 120
    while time.monotonic() < calm + 1:
        if time.monotonic() > deadline:
            raise TimeoutError(driver.current_url)
        if driver.execute_script(_BUSY):
            calm = time.monotonic()
        time.sleep(0.1)
