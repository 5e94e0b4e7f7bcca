"""Draws the pictures of the home page and the README from the running product: python -m tests.tools.pictures"""

import base64
from pathlib import Path

from dashapp.kinds import WORKSPACES
from tests.helpers.browser import Page, chromium
from tests.helpers.server import running

ROOT = Path(__file__).parents[2]
# For each showcase: the page and the graph of its picture, and how near the camera of a 3D view comes.
_SOURCES = {
    "contact": ("/bevel/3d", "pair-3d", 0.82),
    "optimize": ("/bevel/sensitivity", "sensitivity-map", 1),
    "elastic": ("/bevel/contact", "contact-pinion", 1),
    "forging": ("/bevel/allowance", "allowance-3d", 0.9),
    "capacity": ("/novikov/surfaces", "surface-novikov", 1),
    "accuracy": ("/tolerances/yield", "yield-histogram", 1),
    "arched": ("/arched/teeth", "arched-3d", 0.75),
    "coupling": ("/coupling/loads", "coupling-3d", 0.8),
}
_WITHOUT_WORDS = """
const [id, nearness, done] = arguments;
const plot = document.querySelector(`#${id} .js-plotly-plot`);
const [data, layout] = [structuredClone(plot.data), structuredClone(plot.layout)];
for (const own of [...data, ...data.map((trace) => trace.marker), layout.coloraxis]) {
  if (own) Object.assign(own, { showscale: false, colorbar: undefined });
}
for (const key of ["xaxis", "yaxis", "zaxis"]) {
  for (const own of [layout, layout.scene]) if (own?.[key]) own[key].visible = false;
}
for (const key of layout.scene ? "xyz" : "") layout.scene.camera.eye[key] *= nearness;
Object.assign(layout, { annotations: [], showlegend: false, margin: { l: 0, r: 0, t: 0, b: 0 } });
Plotly.toImage({ data, layout }, { format: "webp", width: 440, height: 220, scale: 1.6 }).then(done);
"""


def main():
    with running() as server, chromium() as driver:
        page, showcases = (
            Page(driver, server.address, None),
            {each.key: each for own in WORKSPACES.values() for each in own.home.showcases},
        )
        size = {"width": 1366, "height": 768, "deviceScaleFactor": 1, "mobile": False}
        driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)

        def drawn(address, graph):
            page.open(address, "Flankwise", "header")
            page.until(
                lambda: page.plot(graph, "p.data.length") and driver.find_elements("css selector", ".fresh"),
                lambda: graph,
            )
            page.until(lambda: not driver.find_elements("css selector", ".job.running"))

        for theme in ("dark", "light"):
            page.open("/", "Flankwise", "header").driver.execute_script(f"localStorage['flankwise-theme'] = '{theme}'")
            for key, (path, graph, nearness) in _SOURCES.items():
                drawn(f"{path}#{showcases[key].link}", graph)
                if key == "elastic":
                    page.trace(graph, "Edge contact", "x")
                image = driver.execute_async_script(_WITHOUT_WORDS, graph, nearness)
                (ROOT / f"assets/pictures/{key}-{theme}.webp").write_bytes(base64.b64decode(image.partition(",")[2]))
        for name, address, graph in (
            ("contact", f"/bevel/contact#{showcases['elastic'].link}", "contact-ease-off"),
            ("compare", "/novikov/compare", "compare-running-in"),
            ("home", "/", "home-pattern"),
        ):
            drawn(address, graph)
            driver.save_screenshot(ROOT / f"docs/{name}.png")


if __name__ == "__main__":
    main()
