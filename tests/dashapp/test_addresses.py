"""A bad DATABASE_URL or REDIS_URL gives one message, without the password."""

import os
import subprocess

import pytest

from dashapp.cli import main
from dashapp.web.startup import checked_settings
from tests.helpers.server import WEB

BAD = {
    "DATABASE_URL": [
        "postgresql://me:hunter2@127.0.0.1:port/db",
        "postgresql://me:hunter2@127.0.0.1:70000/db",
        "postgresql://me:hunter2@127.0.0.1:0/db",
        "postgresql://me:hunter2/db",
        "postgresql://me:x@hunter2@127.0.0.1/db",
        "postgresql://me:x@hunter2/y@127.0.0.1/db",
        "postgresql://me:hunter2@a..b/db",
        "postgresql://me:hunter2\udcff@127.0.0.1/db",
        "postgresql://me:hunter2@127.0.0.1/db?pgbouncer=true",
        "postgresql://me:hunter2@127.0.0.1/db?plugin=none",
        "postgresql://me:hunter2@127.0.0.1/db?sslmode=yes",
        "postgresql://me:hunter2@127.0.0.1/db?port=x",
        "mysql://me:hunter2@127.0.0.1/db",
        "postgresql",
        "sqlite:///",
        "sqlite:///library.sqlite?timeout=hunter2",
    ],
    "REDIS_URL": [
        "redis://:hunter2@127.0.0.1:port/0",
        "redis://:hunter2@127.0.0.1:70000/0",
        "redis://:hunter2/x@127.0.0.1/0",
        "redis://:12#hunter2@127.0.0.1/0",
        "redis://:hunter2@[::1/0",
        "redis://:hunter2@127.0.0.1/jobs",
        "redis://:hunter2@127.0.0.1/0?socket_timeout=soon",
        "redis://:hunter2@127.0.0.1/0?color=red",
        "rediss://:hunter2@127.0.0.1/0?ssl_cert_reqs=maybe",
        "redis",
    ],
}


@pytest.mark.parametrize(("name", "url"), [(name, url) for name, urls in BAD.items() for url in urls], ids=ascii)
def test_commands_exit_with_2_and_one_line(name, url, monkeypatch, tmp_path, capsys):
    monkeypatch.setenv(name, url)
    monkeypatch.setattr("dashapp.web.serving.serve", None)
    monkeypatch.setattr("dashapp.library.database._connect", None)
    for command in (["library", "export", str(tmp_path / "all.zip")], ["--port", "0"]):
        assert main(command) == 2
        (line,) = capsys.readouterr().err.splitlines()
        assert name in line and "hunter2" not in line


@pytest.mark.parametrize(
    ("name", "url"),
    [
        ("DATABASE_URL", "postgres://me:p%40ss@127.0.0.1:5432/db?sslmode=require&application_name=gears"),
        ("DATABASE_URL", "postgresql://me@team:a/b@[::1]/db"),
        ("DATABASE_URL", "postgresql:///db?host=/var/run/postgresql"),
        ("DATABASE_URL", "postgresql://me@/db?host=127.0.0.1:5432&host=127.0.0.1:5433"),
        ("DATABASE_URL", "postgresql://me@127.0.0.1/db?options=-csearch_path%3Dflankwise"),
        ("DATABASE_URL", "sqlite:///library.sqlite?timeout=3"),
        ("REDIS_URL", "redis://127.0.0.1"),
        ("REDIS_URL", "rediss://me:p%2Fss@[::1]:6380/2?ssl_cert_reqs=required&socket_timeout=5"),
    ],
)
def test_good_addresses_pass(name, url, monkeypatch):
    monkeypatch.setenv(name, url)
    assert getattr(checked_settings(), name.lower()).endswith(url.partition("://")[2])


def test_a_value_that_only_the_driver_can_judge_is_blamed_on_the_address(postgres, monkeypatch, tmp_path, capsys):
    monkeypatch.setenv("DATABASE_URL", f"{postgres}/postgres?target_session_attrs=best")
    assert main(["library", "export", str(tmp_path / "all.zip")]) == 2
    assert "An option of DATABASE_URL" in capsys.readouterr().err


@pytest.mark.parametrize("name", BAD)
def test_gunicorn_stops_and_says_why(name):
    done = subprocess.run(WEB, env=os.environ | {name: BAD[name][0]}, capture_output=True, text=True, timeout=120)
    assert done.returncode and f"flankwise: {name} must have the form" in done.stderr
    assert "hunter2" not in done.stderr and "dashapp/app.py" not in done.stderr
