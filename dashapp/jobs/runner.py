"""What happens inside a job's process, here or in a Celery worker. It imports no Dash, which keeps them small."""

import logging
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from importlib import import_module
from typing import Any

from threadpoolctl import threadpool_limits

from dashapp.cache.messages import MessageStore
from dashapp.cache.results import KEPT_SECONDS, UPLOAD_SECONDS, Results, engine_version
from dashapp.cache.store import StoreError
from dashapp.jobs.catalog import JOBS
from dashapp.jobs.outcome import BUSY, Outcome, done, failed, refused
from dashapp.jobs.slots import BusyError, slot
from dashapp.jobs.ticket import CANCELLED, PULSE_SECONDS, Ticket
from dashapp.logs import start_logging
from dashapp.settings import Settings
from engine.inputs.errors import DesignError
from engine.store import keeping_in

_REPORT_SECONDS, _WATCH_SECONDS = 0.08, 0.25
# A cancelled job stops at its next report. One that makes none for this long is ended.
_GRACE_SECONDS = 1.5
_log = logging.getLogger(__name__)

# Every job inherits these from the process that forks it. The engine loads SciPy's parts only when it first uses them.
import_module("scipy.interpolate")
import_module("scipy.optimize")
engine_version()


class _CancelledError(Exception):
    pass


def work(settings: Settings, ticket: Ticket) -> None:
    """Runs one job, and posts its outcome."""
    start_logging()
    # The cap on jobs counts one core for each.
    with threadpool_limits(1, "blas"):
        _Run(settings, ticket).run()


class _Run:
    def __init__(self, settings: Settings, ticket: Ticket) -> None:
        self._settings, self._ticket, self._messages = settings, ticket, MessageStore(settings)
        self._began, self._reported, self._is_cancelled = time.monotonic(), 0.0, False

    def run(self) -> None:
        try:
            self._finish(self._compute())
        except DesignError as error:
            self._finish(refused(error))
        except _CancelledError:
            self._finish(CANCELLED)
        except BusyError:
            self._finish(failed(BUSY))
        except StoreError as error:
            self._finish(failed(str(error)))
        except Exception as error:
            _log.exception("Job %s failed for the design %r", self._ticket, self._ticket.link)
            self._finish(
                failed(f"The job failed with a fault of ours ({type(error).__name__}), which the server has logged.")
            )

    def _compute(self) -> Outcome:
        job, settings = JOBS[self._ticket.name], self._settings
        inputs, results = job.inputs(self._ticket.link), Results(settings)

        def waiting(ahead: int) -> None:
            self._report(0.0, f"Waiting for a free place on the server: {ahead + settings.jobs} ahead")

        # Celery has a queue of its own.
        with nullcontext() if settings.redis_url else slot(settings, waiting), self._watched():
            # Somebody ahead in the line may have asked for the same.
            if not (cached := results.has(inputs.key)):
                with keeping_in(results.step):
                    result = job.work(inputs.design, self._report, *inputs.options)
                results.put(inputs.key, result, UPLOAD_SECONDS if job.reads_upload else KEPT_SECONDS)
        return done(inputs.key, cached)

    def _report(self, share: float | None, doing: str, detail: Any = None, /) -> None:
        if self._is_cancelled:
            raise _CancelledError
        if time.monotonic() - self._reported > _REPORT_SECONDS:
            self._messages.post(self._ticket.progress, {"share": share, "doing": doing, "detail": detail})
            self._reported = time.monotonic()

    def _finish(self, outcome: Outcome) -> None:
        _log.info("Job %s %s after %.1f s", self._ticket, outcome["state"], time.monotonic() - self._began)
        with suppress(StoreError):
            self._messages.post(self._ticket.outcome, outcome | {"link": self._ticket.link})

    @contextmanager
    def _watched(self) -> Iterator[None]:
        over = threading.Event()
        watcher = threading.Thread(target=self._watch, args=(over.wait,), daemon=True)
        watcher.start()
        try:
            yield
        finally:
            over.set()
            watcher.join()

    def _watch(self, is_over_within: Callable[[float], bool]) -> None:
        """Ends the process at the deadline. Under Celery it also shows that the job lives, and looks for a Cancel."""
        seconds = self._settings.job_seconds
        deadline, outcome = time.monotonic() + seconds, failed(f"Stopped: this server allows a job {seconds} s.")
        while time.monotonic() < deadline:
            if self._settings.redis_url and not self._is_cancelled:
                with suppress(StoreError):
                    self._messages.post(self._ticket.pulse, "running", PULSE_SECONDS)
                    if self._messages.read(self._ticket.cancelled):
                        self._is_cancelled, deadline, outcome = True, time.monotonic() + _GRACE_SECONDS, CANCELLED
            if is_over_within(_WATCH_SECONDS):
                return
        self._finish(outcome)
        os._exit(1)
