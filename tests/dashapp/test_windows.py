"""What Windows does differently, simulated."""

import io
import re
import sys

import pytest

from dashapp.cli import main
from tests.helpers.server import running

EXAMPLE = "engine/examples/bevel-15-30.toml"
WITH_A_BAD_REGISTRY = """
import mimetypes
from dashapp.cli import main
for suffix in (".js", ".css", ".woff2", ".webp"):
    mimetypes.add_type("text/plain", suffix)
main(["--port", "0"])
"""


class Terminal(io.BytesIO):
    def isatty(self):
        return True


def printed(monkeypatch, name, arguments, raw):
    monkeypatch.setattr(sys, name, stream := io.TextIOWrapper(raw, "cp1252"))
    main(arguments)
    stream.flush()
    return raw.getvalue()


def test_redirected_output_is_utf_8(monkeypatch):
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    assert re.search("Peak pressure +σ_H", printed(monkeypatch, "stdout", ["run", EXAMPLE], io.BytesIO()).decode())
    assert "Колесо.toml" in printed(monkeypatch, "stderr", ["run", "Колесо.toml"], io.BytesIO()).decode()


@pytest.mark.parametrize(("chosen", "raw"), [("cp1252", io.BytesIO), ("", Terminal)])
def test_a_chosen_encoding_and_a_terminals_own_are_kept(chosen, raw, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", chosen)
    assert "µrad".encode("cp1252") + b" " in printed(monkeypatch, "stdout", ["run", EXAMPLE], raw())
    assert sys.stdout.encoding == "cp1252"


def test_the_registry_does_not_decide_the_type_of_a_script():
    wanted = {"js": "text/javascript", "css": "text/css", "woff2": "font/woff2", "webp": "image/webp"}
    with running((sys.executable, "-c", WITH_A_BAD_REGISTRY), FLANKWISE_PASSWORD="a long phrase") as client:
        client.sign_in("a long phrase")
        files = re.findall(r'(?:src|href)="(/[^"?]+\.(?:js|css))[?"]', client.fetch("/").decode())
        assert {file.split("/")[1] for file in files} == {"assets", "_dash-component-suites"}
        files += [
            "/sign-in/theme.css",
            "/assets/pictures/contact-dark.webp",
            "/assets/00-vendor/fonts/bootstrap-icons.woff2",
        ]
        for file in files:
            status, headers, _ = client.send(file)
            assert (status, headers.get_content_type()) == (200, wanted[file.rpartition(".")[2]]), file
        assert client.send("/assets/missing.js")[1].get_content_type() == "text/plain"
