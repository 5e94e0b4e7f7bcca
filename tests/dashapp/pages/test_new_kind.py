"""A kind is three folders, an example and two registrations: `tests/tiny_kind/`, added to a copy of the product."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import parse_qsl, urlencode

import pytest
from pypdf import PdfReader

from tests.helpers.server import running

ROOT = Path(__file__).parents[3]
REGISTRATIONS = {
    "engine/designs/kinds.py": "engine.pulley.kind",
    "dashapp/kinds/__init__.py": "dashapp.kinds.pulley.workspace",
}
COMMAND = [sys.executable, "-m", "flankwise"]


@pytest.fixture(scope="module")
def product(tmp_path_factory):
    copy = tmp_path_factory.mktemp("product")
    for name in ("engine", "dashapp", "flankwise", "assets"):
        shutil.copytree(ROOT / name, copy / name)
    shutil.copytree(ROOT / "tests/tiny_kind", copy, dirs_exist_ok=True)
    for path, module in REGISTRATIONS.items():
        text = (copy / path).read_text(encoding="utf-8")
        added, count = re.subn(r"(?m)^(_REGISTERED.*)\)$", rf"from {module} import PULLEY\n\1, PULLEY)", text)
        assert count == 1
        (copy / path).write_text(added, encoding="utf-8")
    return copy


def report_words(path):
    return " ".join(" ".join(each.extract_text() for each in PdfReader(path).pages).split())


def test_it_gets_its_commands_and_its_report(product):
    def run(*words):
        done = subprocess.run([*COMMAND, *words], cwd=product, capture_output=True, text=True, env=environment)
        assert done.returncode == 0, done.stderr
        return done.stdout

    example, environment = "engine/examples/pulley-80.toml", os.environ | {"PYTHONPATH": str(product)}
    assert json.loads(run("run", example, "--json"))["pull"] == 250
    run("export", example, "-o", "report.pdf")
    words = report_words(product / "report.pdf")
    assert all(each in words for each in ("Small pulley", "250", "is in balance", "The belt is weightless"))


def test_it_gets_its_page_link_file_and_place_in_the_library(product, page):
    with running([*COMMAND, "--port", "0"], PYTHONPATH=str(product)) as server:
        page.address = server.address
        page.open("/", "Pulley", ".nav.kinds").click('.nav.kinds a[href^="/pulley/belt"]')
        page.shows("#headline-pull", "125")
        page.enter("drive.torque", "40")
        page.shows("#headline-pull", "500")
        page.open("/#" + page.driver.current_url.partition("#")[2], "500", "#headline-pull")
        assert page.trace("pull", "Pull", "y") == [0, 500]
        page.click("#download-design")
        assert "torque = 40" in page.downloaded("Small-pulley.toml").read_text()
        page.click("#pulley-report-run")
        assert "500" in report_words(page.downloaded("Small-pulley.pdf"))
        page.click("#save")
        page.shows("#save-state", "Saved")
        page.driver.get("about:blank")


def test_an_old_design_keeps_its_format_until_it_is_upgraded(product, page):
    def address():
        return dict(parse_qsl(page.driver.current_url.partition("#")[2]))

    with running([*COMMAND, "--port", "0"], PYTHONPATH=str(product)) as server:
        page.address = server.address
        page.open("/pulley/belt#format=1&kind=pulley&drive.diameter=80", "250", "#headline-pull")
        page.enter("drive.torque", "20")
        page.shows("#headline-pull", "500")
        old = {"format": "1", "kind": "pulley", "drive.diameter": "80", "drive.torque": "20"}
        assert address() == old

        page.click("#upgrade-offer summary")
        page.shows("#upgrade-changes", "Drive: Two beltsno → yes")
        page.click("#upgrade")
        page.shows("#headline-pull", "250")
        page.holds("drive.doubled", "true")
        assert address() == old | {"format": "2", "baseline": urlencode(old)}
        page.until(lambda: not page.find("#upgrade-offer").is_displayed())

        page.driver.back()
        page.holds("drive.doubled", "false")
        page.until(page.find("#upgrade-offer").is_displayed)
        assert address() == old
