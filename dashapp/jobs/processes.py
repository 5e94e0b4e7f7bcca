"""Jobs as processes on this machine. They come from a fork server: forking a threaded web server loses jobs."""

import multiprocessing
import os
import threading
from contextlib import suppress
from typing import Any

import psutil

from dashapp.jobs.catalog import Outcome
from dashapp.jobs.ticket import DIED, Ticket
from dashapp.settings import Settings

_FORKS = "forkserver" in multiprocessing.get_all_start_methods()
_CONTEXT: Any = multiprocessing.get_context("forkserver" if _FORKS else "spawn")


class Processes:
    def __init__(self, settings: Settings) -> None:
        self._settings, self._starting = settings, threading.Lock()

    def warm_up(self) -> None:
        """Starts the fork server, so that the first job need not wait for its imports."""
        if _FORKS:
            from multiprocessing import forkserver

            # The cap counts one core a job.
            os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
            forkserver.set_forkserver_preload(["dashapp.jobs.runner", __name__])
            forkserver.ensure_running()

    def is_ready(self) -> bool:
        return True

    def start(self, ticket: Ticket) -> str:
        process = _CONTEXT.Process(target=_work, args=(self._settings, ticket), daemon=True)
        with self._starting:
            self.warm_up()
            process.start()
        # With its start time, an id cannot come to mean another process.
        with suppress(psutil.NoSuchProcess):
            return f"{process.pid}:{psutil.Process(process.pid).create_time()}"
        return f"{process.pid}:0"

    def is_alive(self, ticket: Ticket, handle: str) -> bool:
        return _living(handle) is not None

    def stop(self, ticket: Ticket, handle: str) -> None:
        if process := _living(handle):
            with suppress(psutil.NoSuchProcess):
                process.kill()

    def why_gone(self, handle: str) -> Outcome:
        return DIED


def _work(settings: Settings, ticket: Ticket) -> None:
    from dashapp.jobs.runner import work

    # Pages come before jobs.
    if hasattr(os, "nice"):
        os.nice(5)
    work(settings, ticket)


def _living(handle: str) -> psutil.Process | None:
    pid, started = handle.split(":")
    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(int(pid))
        if abs(process.create_time() - float(started)) < 2 and process.status() != psutil.STATUS_ZOMBIE:
            return process
    return None
