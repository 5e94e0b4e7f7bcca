"""Checks an installed `flankwise` command: python -m tests.tools.smoke PATH"""

import json
import re
import sys
from pathlib import Path

import engine
from engine.designs.entries import to_entries
from tests.helpers.server import running

ASSETS = Path(__file__).parents[2] / "assets"


def check(command):
    with running([command, "--port", "0"]) as client:
        links = re.findall(r'(?:src|href)="([^"]+)"', client.fetch("/").decode())
        assert all(link.startswith("/") and client.fetch(link) for link in links), links
        for asset in (path for path in ASSETS.rglob("*") if path.is_file()):
            assert client.fetch(f"/assets/{asset.relative_to(ASSETS).as_posix()}") == asset.read_bytes(), asset
        entries = to_entries(engine.example_designs()["bevel-15-30"])
        answer = client.call("verdict.children", {"entries.data": entries})
        assert "1438" in json.dumps(answer["headline"])
        figures = client.call("overview-pinion.figure", {"analyzed.data": answer["analyzed"]["data"]})
        assert figures["overview-pinion"]["figure"]["data"]
        assert client.start("optimum", answer["analyzed"]["data"]).finish()["state"] == "done"
        assert client.start("bevel-report", answer["analyzed"]["data"]).finish()["state"] == "done"
    print(f"{command} serves the dashboard.")


if __name__ == "__main__":
    check(sys.argv[1])
