"""Redis and PostgreSQL, started on loopback for these tests alone."""

import os
import shutil
import socket
import subprocess
import tempfile
import uuid
from pathlib import Path

import pytest

from tests.helpers.server import wait_for


def program(name, package):
    found = [*sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}")), shutil.which(name)]
    if not found[0]:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"This test needs {package}.")
    return found[0]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Redis:
    """It keeps nothing on disk, so a restart empties it."""

    def __init__(self, certificate=None):
        """With a file that holds a certificate and its key, it speaks only TLS."""
        self.port = free_port()
        self.url = f"redis{'s' * bool(certificate)}://127.0.0.1:{self.port}/0"
        tls = ["--tls-cert-file", certificate, "--tls-key-file", certificate, "--tls-auth-clients", "no"]
        self.ports = ["--port", *["0", *tls, "--tls-port"] * bool(certificate), str(self.port)]

    def start(self):
        command = [program("redis-server", "Redis"), "--bind", "127.0.0.1", *self.ports, "--save", ""]
        self.process = subprocess.Popen(command, stdout=subprocess.DEVNULL, cwd=tempfile.gettempdir())
        wait_for(lambda: listens(self.port))

    def stop(self):
        self.process.kill()
        self.process.wait()


@pytest.fixture
def redis_server():
    server = Redis()
    server.start()
    yield server
    server.stop()


@pytest.fixture(scope="session")
def postgres():
    """The address of the server, without a database's name."""
    # PostgreSQL refuses to run as root.
    user, port = "nobody" if hasattr(os, "geteuid") and os.geteuid() == 0 else None, free_port()
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)

        def run(name, *arguments):
            command = [program(name, "PostgreSQL"), "-D", f"{folder}/data", *arguments]
            subprocess.run(command, check=True, user=user, cwd=folder, stdout=subprocess.DEVNULL)

        run("initdb", "-U", "flankwise", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync")
        run("pg_ctl", "start", "-w", "-l", f"{folder}/log", "-o", f"-h 127.0.0.1 -p {port} -k {folder}")
        yield f"postgresql://flankwise@127.0.0.1:{port}"
        run("pg_ctl", "stop", "-m", "immediate")


@pytest.fixture(params=["sqlite", "postgresql"])
def database(request, tmp_path):
    """The settings for a new, empty library."""
    if request.param == "sqlite":
        return {"FLANKWISE_DATA_DIR": str(tmp_path / "data 100%?")}
    import psycopg

    server, name = request.getfixturevalue("postgres"), f"test_{uuid.uuid4().hex}"
    with psycopg.connect(f"{server}/postgres", autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
    return {"DATABASE_URL": f"{server}/{name}"}


@pytest.fixture
def library(database, monkeypatch):
    from dashapp.library.database import open_library
    from dashapp.settings import read_settings

    for name, value in database.items():
        monkeypatch.setenv(name, value)
    opened = open_library(read_settings())
    yield opened
    opened.close()
