"""Starts the dashboard on loopback, and calls its callbacks as a browser would."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

import psutil

BIN = Path(sys.executable).parent
_OPENER = build_opener(ProxyHandler({}))


@contextmanager
def running(command=(BIN / "flankwise", "--port", "0"), **environment):
    """A server that prints its address; gives a client, whose `process` is the server."""
    with tempfile.TemporaryDirectory() as folder, (Path(folder) / "log").open("w") as log:
        settings = os.environ | {"FLANKWISE_CACHE_DIR": f"{folder}/cache"} | environment
        process = subprocess.Popen(command, stdout=log, stderr=log, env=settings, cwd=folder)
        try:
            deadline = time.monotonic() + 60
            while not (address := re.search(r"http://127\.0\.0\.1:\d+", Path(log.name).read_text())):
                assert process.poll() is None and time.monotonic() < deadline, Path(log.name).read_text()
                time.sleep(0.02)
            yield Client(address[0], process)
        finally:
            process.terminate()
            process.wait(60)


class Client:
    def __init__(self, address, process=None):
        self.address, self.process = address, process
        self.callbacks = json.loads(self.fetch("/_dash-dependencies"))

    def fetch(self, path, body=None):
        request = Request(self.address + path, body and json.dumps(body).encode(), {"Content-Type": "application/json"})
        with _OPENER.open(request, timeout=60) as response:
            return response.read()

    def request(self, output, values):
        """The request for the callback that writes `output`; `values` are by "id.property"."""
        callback = next(c for c in self.callbacks if output in c["output"] and not c["clientside_function"])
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
        return json.loads(self.fetch("/_dash-update-component", self.request(output, values)))["response"]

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
        started = json.loads(client.fetch("/_dash-update-component", self.request))
        self.handles = {key: started[key] for key in ("cacheKey", "job")}
        self.pid = int(started["job"].partition(":")[0])

    def wait(self, condition):
        deadline = time.monotonic() + 120
        while not (met := condition()):
            assert self.outcome is None and time.monotonic() < deadline, (self.outcome, self.progress)
            time.sleep(0.02)
            answer = json.loads(self.client.fetch(f"/_dash-update-component?{urlencode(self.handles)}", self.request))
            self.progress = answer.get("progress", {}).get(f"{self.name}-progress.data", self.progress)
            self.outcome = answer.get("response", {}).get(f"{self.name}-outcome", {}).get("data")
        return met

    def finish(self):
        return self.wait(lambda: self.outcome)

    def cancel(self):
        request = self.client.request(f"{self.name}-cancel.id", {f"{self.name}-cancel.n_clicks": 1})
        self.client.fetch(f"/_dash-update-component?{urlencode({'cancelJob': self.handles['job']})}", request)


def _names(callback):
    return callback["output"].strip(".").split("...")
