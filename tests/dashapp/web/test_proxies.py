"""Signing in behind a proxy, on any port."""

from pathlib import Path

import pytest

from dashapp.settings import read_settings
from dashapp.web.setup import make_server

SITE = "gears.test"


def browser(monkeypatch, proxies):
    monkeypatch.setenv("FLANKWISE_PASSWORD", "a long phrase")
    monkeypatch.setenv("FLANKWISE_PROXIES", str(proxies))
    return make_server(read_settings(), Path("assets").absolute()).test_client()


def sign_in(client, origin, host, port=None, proto="https"):
    headers = {"Origin": origin, "Host": host, "X-Forwarded-Proto": proto} | (
        {"X-Forwarded-Port": port} if port else {}
    )
    return client.post("/sign-in?next=/library", data={"password": "a long phrase"}, headers=headers)


@pytest.mark.parametrize(
    ("origin", "host", "port", "proto"),
    [
        (f"https://{SITE}:8443", SITE, "8443", "https"),
        (f"https://{SITE}:8443", f"{SITE}:8443", None, "https"),
        (f"https://{SITE}:8443", f"{SITE}:8443", "443", "https"),
        ("https://[::1]:8443", "[::1]", "8443", "https"),
        (f"http://{SITE}:8080", SITE, "8080", "http"),
        (f"https://{SITE}", SITE, "443", "https"),
        (f"https://{SITE}", SITE, "443", "http"),
        (f"https://{SITE}", SITE, "80", "http"),
        (f"https://{SITE}", f"{SITE}:443", None, "http"),
        (f"https://{SITE}", SITE, "junk", "https"),
        (f"http://{SITE}", SITE, "80", "http"),
    ],
)
def test_the_sites_own_form_signs_in(origin, host, port, proto, monkeypatch):
    answer = sign_in(browser(monkeypatch, 1), origin, host, port, proto)
    assert (answer.status_code, answer.location) == (303, "/library")


@pytest.mark.parametrize(
    "origin", [f"https://{SITE}:9443", f"https://{SITE}", "https://elsewhere.invalid:8443", "null"]
)
def test_another_port_or_host_is_another_site(origin, monkeypatch):
    assert sign_in(browser(monkeypatch, 1), origin, SITE, "8443").status_code == 403


@pytest.mark.parametrize(("proxies", "port", "status"), [(0, "8443", 403), (2, "8443, 80", 303), (1, "8443, 80", 403)])
def test_only_the_declared_proxies_are_believed(proxies, port, status, monkeypatch):
    assert sign_in(browser(monkeypatch, proxies), f"https://{SITE}:8443", SITE, port).status_code == status


def test_redirects_keep_the_port(monkeypatch):
    client = browser(monkeypatch, 1)
    headers = {"Host": SITE, "X-Forwarded-Proto": "https", "X-Forwarded-Port": "8443", "Accept": "text/html"}
    assert client.get("/library", headers=headers).location == "/sign-in?next=/library"
    sign_in(client, f"https://{SITE}:8443", SITE, "8443")
    assert client.get("/files//library.zip", headers=headers).location == f"https://{SITE}:8443/files/library.zip"
