"""Starts the dashboard on loopback, and calls its callbacks as a browser would."""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, HTTPRedirectHandler, ProxyHandler, Request, build_opener

import psutil

BIN = Path(sys.executable).parent
PROCFILE = dict(line.split(": ") for line in (Path(__file__).parents[2] / "Procfile").read_text().splitlines())


def from_procfile(name, *more):
    program, *arguments = shlex.split(PROCFILE[name])
    return [BIN / program, *arguments, *more]


WEB = from_procfile("web", "--bind", "127.0.0.1:0")


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (met := condition()):
        assert time.monotonic() < deadline, "Waited in vain."
        time.sleep(0.02)
    return met


@contextmanager
def started(command, ready, folder=None, **environment):
    """A process with folders of its own, once its output matches `ready`. Gives it, that match, and its log."""
    with tempfile.TemporaryDirectory() as scratch, (Path(scratch) / "log").open("w") as output:
        folder = folder or scratch
        own = {"FLANKWISE_CACHE_DIR": f"{folder}/cache", "FLANKWISE_DATA_DIR": f"{folder}/data"}
        process = subprocess.Popen(
            command, stdout=output, stderr=output, env=os.environ | own | environment, cwd=folder
        )
        log = Path(output.name)
        try:
            wait_for(lambda: re.search(ready, log.read_text()) or process.poll() is not None)
            assert process.poll() is None, log.read_text()
            yield process, re.search(ready, log.read_text())[0], log
        finally:
            family = psutil.Process(process.pid).children(recursive=True) if process.poll() is None else []
            for member in (process, *family):
                with suppress(psutil.NoSuchProcess):
                    member.kill()
            process.wait(60)


@contextmanager
def running(command=(BIN / "flankwise", "--port", "0"), **environment):
    """A server that prints its address; gives a client, whose `process` is the server."""
    with started(command, r"http://127\.0\.0\.1:\d+", **environment) as (process, address, log):
        yield Client(address, process, log)


class _NoRedirects(HTTPRedirectHandler):
    def redirect_request(self, *_):
        return None


class Client:
    """One browser, with its own cookies."""

    def __init__(self, address, process=None, log=None):
        self.address, self.process, self.log = address, process, log
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(), _NoRedirects())

    @cached_property
    def callbacks(self):
        return json.loads(self.fetch("/_dash-dependencies"))

    def send(self, path, data=None, method=None, **headers):
        """The status, the headers and the body, whatever the status."""
        request = Request(
            self.address + path, data, {key.replace("_", "-"): text for key, text in headers.items()}, method=method
        )
        try:
            response = self._opener.open(request, timeout=60)
        except HTTPError as error:
            response = error
        with response:
            return response.status, response.headers, response.read()

    def fetch(self, path, body=None):
        status, _, content = self.send(path, body and json.dumps(body).encode(), Content_Type="application/json")
        assert status < 300, (status, content[:300])
        return content

    def sign_in(self, password, name="", path="/sign-in", **headers):
        return self.send(path, urlencode({"password": password, "name": name}).encode(), **headers)

    def request(self, output, values):
        """The request for the callback that writes `output`; `values` are by "id.property"."""
        callback = next(c for c in self.callbacks if f".{output}" in f".{c['output']}" and not c["clientside_function"])
        outputs = [dict(zip(("id", "property"), name.rsplit(".", 1), strict=True)) for name in _names(callback)]

        def filled(items):
            return [[] if "ALL" in i["id"] else i | {"value": values.get(f"{i['id']}.{i['property']}")} for i in items]

        return {
            "output": callback["output"],
            "outputs": outputs if callback["output"].startswith("..") else outputs[0],
            "inputs": filled(callback["inputs"]),
            "state": filled(callback["state"]),
            "changedPropIds": list(values)[:1],
        }

    def call(self, output, values):
        """The new properties by id, with those that the callback set on the side."""
        answer = json.loads(self.fetch("/_dash-update-component", self.request(output, values)) or "{}")
        return answer.get("response", {}) | answer.get("sideUpdate", {})

    def save(self, entries, origin=""):
        """As the Save button does. Gives the new origin, or None, and the words shown."""
        answer = self.call("save-notice.children", {"save-request.data": {"entries": entries, "origin": origin}})
        return answer.get("edit", {}).get("data", {}).get("origin"), json.dumps(
            answer["save-notice"], ensure_ascii=False
        )

    def start(self, name, link):
        return Job(self, name, link)

    def processes(self):
        """The server that was started here, and its descendants."""
        server = psutil.Process(self.process.pid)
        return [server, *server.children(recursive=True)]


class Job:
    """A background callback, polled as the browser polls it."""

    def __init__(self, client, name, link):
        self.client, self.name, self.progress, self.outcome = client, name, None, None
        self.request = client.request(f"{name}-outcome.data", {f"{name}-request.data": {"link": link}})
        answer = json.loads(client.fetch("/_dash-update-component", self.request))
        self.handles = {key: answer[key] for key in ("cacheKey", "job")}

    @property
    def pid(self):
        return int(self.handles["job"].partition(":")[0])

    def wait(self, condition, pause=0.02):
        deadline = time.monotonic() + 120
        while not (met := condition()):
            assert self.outcome is None and time.monotonic() < deadline, (self.outcome, self.progress)
            time.sleep(pause)
            answer = json.loads(self.client.fetch(f"/_dash-update-component?{urlencode(self.handles)}", self.request))
            self.progress = answer.get("progress", {}).get(f"{self.name}-progress.data", self.progress)
            self.outcome = answer.get("response", {}).get(f"{self.name}-outcome", {}).get("data")
        return met

    def finish(self, pause=0.02):
        return self.wait(lambda: self.outcome, pause)

    def cancel(self):
        request = self.client.request(f"{self.name}-cancel.id", {f"{self.name}-cancel.n_clicks": 1})
        self.client.fetch(f"/_dash-update-component?{urlencode({'cancelJob': self.handles['job']})}", request)


def _names(callback):
    return callback["output"].strip(".").split("...")
