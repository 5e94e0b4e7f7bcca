"""Jobs as processes on this machine. They come from a fork server: forking a threaded web server loses jobs."""

import faulthandler
import multiprocessing
import os
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from multiprocessing.connection import wait
from typing import Any

import psutil

from dashapp.jobs.outcome import Outcome
from dashapp.jobs.ticket import DIED, Ticket
from dashapp.settings import Settings

_FORKS = "forkserver" in multiprocessing.get_all_start_methods()
_CONTEXT: Any = multiprocessing.get_context("forkserver" if _FORKS else "spawn")
_TRIAL_SECONDS, _TRUSTED_SECONDS = 20, 60


class Processes:
    def __init__(self, settings: Settings) -> None:
        self._settings, self._starting, self._ready_until = settings, threading.Lock(), 0.0

    def warm_up(self) -> None:
        """Starts the fork server, so that the first job need not wait for its imports."""
        # A new interpreter would look in the current folder first, and run any engine.py that lies there.
        os.environ.update(PYTHONSAFEPATH="1", PYTHONPATH=os.pathsep.join(filter(None, sys.path)))
        # Jobs use one core each. This spares them the idle threads and their buffers.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        if _FORKS:
            from multiprocessing import forkserver

            forkserver.set_forkserver_preload(["dashapp.jobs.runner", __name__])
            forkserver.ensure_running()

    def is_ready(self) -> bool:
        """The health check: starts a test process, unless one has run recently."""
        if time.monotonic() > self._ready_until:
            try:
                trial = self._spawn(import_module, "dashapp.jobs.runner")
            except OSError:
                return False
            wait([trial.sentinel], _TRIAL_SECONDS)
            # Under the lock, since starting a process also collects the exit codes of the others.
            with self._starting:
                trial.join(1)
            if trial.exitcode != 0:
                trial.kill()
                return False
            self._ready_until = time.monotonic() + _TRUSTED_SECONDS
        return True

    def start(self, ticket: Ticket) -> str:
        try:
            process = self._spawn(_work, self._settings, ticket)
        except OSError:
            self._ready_until = 0.0
            raise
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

    def failure_reason(self, handle: str) -> Outcome:
        self._ready_until = 0.0
        return DIED

    def _spawn(self, target: Callable[..., object], *arguments: object) -> Any:
        process = _CONTEXT.Process(target=target, args=arguments, daemon=True)
        with self._starting:
            self.warm_up()
            try:
                process.start()
            except EOFError:
                raise OSError("The fork server has died.") from None
        return process


def _work(settings: Settings, ticket: Ticket) -> None:
    from dashapp.jobs.runner import work

    # Pages come before jobs.
    if hasattr(os, "nice"):
        os.nice(5)
    # For a job that is stuck where its own deadline cannot end it. It may wait for as long as it may run.
    faulthandler.dump_traceback_later(2 * settings.job_seconds + 15, exit=True)
    work(settings, ticket)


def _living(handle: str) -> psutil.Process | None:
    pid, started = handle.split(":")
    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(int(pid))
        if abs(process.create_time() - float(started)) < 2 and process.status() != psutil.STATUS_ZOMBIE:
            return process
    return None
