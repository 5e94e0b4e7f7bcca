"""Who may ask what, on real servers that these tests start on loopback."""

import gzip
import json
import re
import subprocess
import sys
import time

import pytest

from engine.designs.entries import to_entries
from tests.helpers.designs import EXAMPLE
from tests.helpers.job_links import link, slow
from tests.helpers.server import WEB, Client, running

PASSWORD = "three wörds long"
SECRET = to_entries(EXAMPLE) | {"name": "Secret axle"}
_ROUTES = """
import json, dash
from dashapp.app import server
print(json.dumps([[rule.rule, sorted(rule.methods)] for rule in server.url_map.iter_rules()]))
print(json.dumps([page["path"] for page in dash.page_registry.values()]))
"""


@pytest.fixture(scope="module")
def team_server():
    with running(WEB, FLANKWISE_PASSWORD=PASSWORD, FLANKWISE_PROXIES="1", FLASK_DEBUG="1", DASH_DEBUG="true") as client:
        assert client.sign_in(PASSWORD, "A")[0] == 303
        yield client


def test_no_route_gives_anything_without_the_cookie(team_server, monkeypatch):
    monkeypatch.setenv("FLANKWISE_PASSWORD", PASSWORD)
    rules, pages = map(json.loads, subprocess.check_output([sys.executable, "-c", _ROUTES]).splitlines())
    assert team_server.save(SECRET)[0]
    job, stranger = team_server.start("sensitivity", link()), Client(team_server.address)
    fillings = ["x", "10-app/shell.css", "library.zip", "../_dash-layout", "dash", "sign-in", "theme.css"]
    paths = {
        (re.sub("<[^>]+>", filling, rule), method)
        for rule, methods in rules
        for method in methods
        for filling in fillings
    }
    paths |= {(path, "GET") for path in pages} | {
        (f"/_dash-update-component?cacheKey={job.handles['cacheKey']}", "POST")
    }
    assert len(rules) > 12 and len(pages) > 20
    opened = set()
    for path, method in paths:
        for headers in ({"Accept": "text/html"}, {"Cookie": "flankwise=eyJpZCI6IjEifQ.a.b"}):
            status, _, body = stranger.send(
                path, json.dumps(job.request).encode() * (method == "POST") or None, method, **headers
            )
            assert b"Secret" not in body
            if status < 300:
                opened.add(path)
            elif not path.startswith("/sign-in"):
                assert status in (302, 401) and len(body) < 400, (path, method)
    assert opened == {"/sign-in", "/sign-in/theme.css", "/healthz"}
    assert json.loads(stranger.fetch("/healthz")) == {"status": "ok", "cache": "ok", "jobs": "ok", "library": "ok"}


def test_the_cookie_holds_on_every_worker_until_signing_out(team_server):
    user = Client(team_server.address)
    status, headers, _ = user.sign_in(PASSWORD, "B", "/sign-in?next=/bevel/contact")
    assert (status, headers["Location"]) == (303, "/bevel/contact")
    assert "HttpOnly" in headers["Set-Cookie"] and "SameSite=Lax" in headers["Set-Cookie"]
    assert all(user.send("/files/library.zip")[0] == 200 for _ in range(10))
    assert user.send("/sign-out", b"", Origin="http://elsewhere.invalid")[0] == 403
    user.send("/sign-out", b"")
    assert user.send("/files/library.zip")[0] == 401
    _, headers, _ = user.sign_in(PASSWORD, path="/sign-in?next=//elsewhere.invalid", X_Forwarded_Proto="https")
    assert headers["Location"] == "/" and "Secure" in headers["Set-Cookie"]


def test_guesses_are_limited_over_all_workers_and_by_address(team_server):
    guesser, there = Client(team_server.address), {"X_Forwarded_For": "192.0.2.7"}
    answers = [guesser.sign_in(guess, '"><script>x', **there) for guess in [*"abcde", "f", PASSWORD]]
    assert [status for status, _, _ in answers] == [401] * 5 + [429] * 2
    assert b"<script>x" not in answers[0][2] and b"Too many attempts" in answers[-1][2]
    assert guesser.sign_in(PASSWORD)[0] == 303


def test_answers_are_compressed_logged_and_never_in_debug(team_server):
    _, headers, body = team_server.send("/_dash-layout?design=Secret", Accept_Encoding="gzip")
    assert headers["Content-Encoding"] == "gzip" and len(body) < len(gzip.decompress(body)) / 5
    status, _, body = team_server.send(
        "/_dash-update-component", b'{"output": "none"}', Content_Type="application/json"
    )
    assert status >= 400 and b"Traceback" not in body
    assert b'"ui":false' in team_server.fetch("/").replace(b" ", b"")
    log = team_server.log.read_text()
    assert re.search(r"user-\w+ GET '/_dash-layout' 200 \d+ ms", log) and "Secret" not in log and PASSWORD not in log


def test_without_a_password_the_procfile_is_a_demo_with_limits(tmp_path):
    with running(WEB, FLANKWISE_DATA_DIR=str(tmp_path), FLANKWISE_CLIENT_JOBS="2", FLANKWISE_JOBS="1") as client:
        assert b"Public demo" in client.fetch("/_dash-layout") and "Public demo" in client.log.read_text()
        assert client.start("bevel-report", link()).finish()["state"] == "done"
        assert client.send("/files/library.zip")[0] == 403
        assert client.save(SECRET)[0] is None
        # The page has no such buttons, but their callbacks can be called all the same.
        for output, values in (
            ("library-designs.rowData", {"library-shelf.value": "kept"}),
            ("library-history.rowData", {"library-designs.selectedRows": [{"design": "a" * 32}]}),
            ("library-deleted.data", {"library-delete.n_clicks": 1}),
            ("library-changed.data@", {"library-zip.data": {"base64": ""}}),
            ("library-comparison.children", {"compared.data": [{"design": "a" * 32}] * 2}),
            ("material-grid.rowData", {"material-add.n_clicks": 1}),
        ):
            assert list(answer := client.call(output, values)) == ["library-notice"] and "Public demo" in str(answer)
        assert not (tmp_path / "library.sqlite").exists()

        jobs = [client.start("sensitivity", slow(torque)) for torque in (10, 20, 30)]
        assert "You have 2 jobs" in jobs[2].finish()["text"]
        jobs[1].cancel()
        assert "Waiting" in (job := client.start("sensitivity", slow(40))).wait(lambda: job.progress)["doing"]
        began = time.monotonic()
        assert "at most 8000" in client.start("sensitivity", link() + "&name=" + "x" * 9000).finish()["text"]
        assert "from 5 to 101" in client.start("sensitivity", link() + "&sensitivity.points=5000").finish()["text"]
        status, _, body = client.send("/_dash-update-component", b"{}", Content_Length="99000000")
        assert (status, b"at most 15 MB" in body) == (413, True) and time.monotonic() - began < 10


def test_on_loopback_only_this_machines_own_pages_are_served():
    with running(FLANKWISE_CLIENT_REQUESTS="30") as client:
        port = client.address.rpartition(":")[2]
        assert client.save(SECRET)[0] and "demo" not in client.log.read_text()
        assert client.send("/", Host=f"localhost:{port}", Origin=f"http://localhost:{port}")[0] == 200
        for headers in (
            {"Host": "elsewhere.invalid"},
            {"Host": f"127.0.0.1.elsewhere.invalid:{port}"},
            {"Origin": "http://elsewhere.invalid"},
            {"Origin": "http://127.0.0.1:1"},
            {"Origin": "null"},
            {"X_Forwarded_For": "192.0.2.7"},
        ):
            assert client.send("/files/library.zip", **headers)[0] == 403, headers
        answers = [client.send("/_favicon.ico") for _ in range(30)]
        assert answers[0][0] == 200 and answers[-1][0] == 429 and b"30 a minute" in answers[-1][2]


@pytest.mark.parametrize(
    ("host", "is_local"), [("127.0.0.1", True), ("::1", True), ("0.0.0.0", False), ("192.0.2.7", False)]
)
def test_only_a_listener_on_loopback_is_trusted(host, is_local, monkeypatch):
    from dashapp.web import serving

    class Listener:
        def getsockname(self):
            return host, 8050

    monkeypatch.setattr("dashapp.web.mode._is_on_loopback", False)
    assert (serving.mode_for(Listener()).value == "local") == is_local
