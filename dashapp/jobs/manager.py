"""Runs Dash's background callbacks as jobs.

The stock manager forks a threaded server and races on process ids, and so loses jobs. This one starts them from
a fork server, and reports a job that is gone. It overrides Dash's internals, hence the narrow pin on Dash.
"""

import multiprocessing
import os
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import psutil
from dash import DiskcacheManager

from dashapp.jobs.cache import messages
from dashapp.jobs.catalog import Outcome
from dashapp.jobs.runner import MESSAGE_SECONDS, work
from dashapp.settings import Settings

_FORKS = "forkserver" in multiprocessing.get_all_start_methods()
_CONTEXT: Any = multiprocessing.get_context("forkserver" if _FORKS else "spawn")
_DIED: Outcome = {
    "state": "failed",
    "text": "The job ended without a result. The server may be short of memory, or was restarted.",
}
_CANCELLED: Outcome = {"state": "cancelled", "text": "Cancelled."}


class JobManager(DiskcacheManager):
    def __init__(self, settings: Settings) -> None:
        self.settings, self._starting, self._poll = settings, threading.Lock(), threading.local()
        super().__init__(messages(settings))  # type: ignore[no-untyped-call]

    def warm_up(self) -> None:
        """Starts the fork server, so that the first job need not wait for its imports."""
        if _FORKS:
            from multiprocessing import forkserver

            # The cap counts one core a job.
            os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
            forkserver.set_forkserver_preload(["dashapp.jobs.runner"])
            forkserver.ensure_running()

    def make_job_fn(self, fn: Callable[..., Any], progress: bool, key: str | None = None) -> Any:
        return fn

    def call_job_fn(self, key: str, job_fn: Any, args: list[Any], context: Any) -> str:
        arguments = self.settings, key, f"{key}-progress", job_fn.job, str(args[0]["link"])
        process = _CONTEXT.Process(target=work, args=arguments, daemon=True)
        with self._starting:
            self.warm_up()
            process.start()
        # With its start time, an id cannot come to mean another process.
        with suppress(psutil.NoSuchProcess):
            return f"{process.pid}:{psutil.Process(process.pid).create_time()}"
        return f"{process.pid}:0"

    def terminate_job(self, job: str | None) -> None:
        if process := _living(job):
            self.handle.set(f"cancelled-{job}", True, MESSAGE_SECONDS, retry=True)
            with suppress(psutil.NoSuchProcess):
                process.kill()

    def get_result(self, key: str, job: str | None) -> Any:
        # Asked first: a job that has ended by now has also left its outcome.
        alive = _living(job) is not None
        outcome = self.handle.pop(key, retry=True)
        if outcome is None and not alive:
            outcome = _CANCELLED if self.handle.pop(f"cancelled-{job}", retry=True) else _DIED
        self._poll.running = outcome is None
        return self.UNDEFINED if outcome is None else outcome

    def job_running(self, job: str) -> bool:
        """As `get_result` found it in this request."""
        return bool(getattr(self._poll, "running", False))


def _living(job: str | None) -> psutil.Process | None:
    with suppress(psutil.NoSuchProcess):
        if job:
            pid, started = job.split(":")
            process = psutil.Process(int(pid))
            if abs(process.create_time() - float(started)) < 2 and process.status() != psutil.STATUS_ZOMBIE:
                return process
    return None
