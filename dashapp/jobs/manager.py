"""Runs Dash's background callbacks as jobs, here or on Celery workers.

Dash's own managers cache errors, limit nothing and fall silent when a job dies. This one always ends in an outcome.
It implements an interface that Dash does not publish, hence the narrow pin on Dash.
"""

import logging
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, Protocol, cast

from dash.background_callback.managers import BaseBackgroundCallbackManager

from dashapp.cache.messages import MessageStore
from dashapp.cache.results import Results
from dashapp.cache.store import StoreError
from dashapp.jobs.catalog import JOBS
from dashapp.jobs.outcome import BUSY, Outcome, done, failed, refused
from dashapp.jobs.processes import Processes
from dashapp.jobs.slots import BusyError
from dashapp.jobs.ticket import CANCELLED, DIED, Ticket
from dashapp.settings import Settings
from engine.inputs.errors import DesignError

# A job's id is "HANDLE/KEY". One that ended at once has no handle; one that could not start is this and the reason.
_NOT_STARTED = "!"
_log = logging.getLogger(__name__)


class JobBackend(Protocol):
    """Where jobs run."""

    def warm_up(self) -> None: ...

    def is_ready(self) -> bool: ...

    def start(self, ticket: Ticket) -> str:
        """Starts the job, and gives the id of its process or task."""

    def is_alive(self, ticket: Ticket, handle: str) -> bool: ...

    def stop(self, ticket: Ticket, handle: str) -> None: ...

    def failure_reason(self, handle: str) -> Outcome:
        """For a job that has left no outcome."""


class JobManager(BaseBackgroundCallbackManager):
    def __init__(self, settings: Settings, client: Callable[[], str]) -> None:
        """`client` names the sender of the current request."""
        self._settings, self._client, self._messages, self._poll = (
            settings,
            client,
            MessageStore(settings),
            threading.local(),
        )
        self.backend: JobBackend = Processes(settings)
        if settings.redis_url:
            from dashapp.jobs.celery_queue import CeleryQueue

            self.backend = CeleryQueue(settings)
        super().__init__(None)  # type: ignore[no-untyped-call]

    def make_job_fn(self, fn: Callable[..., Any], progress: bool, key: str | None = None) -> Any:
        return fn

    def call_job_fn(self, key: str, job_fn: Any, args: list[Any], context: Any) -> str:
        ticket = Ticket(key, job_fn.job, str(args[0]["link"]))
        try:
            if outcome := self._known_outcome(ticket):
                self._messages.post(ticket.outcome, outcome | {"link": ticket.link})
                return f"/{key}"
            return self._start(ticket)
        except (StoreError, BusyError, OSError) as error:
            reason = str(error) if isinstance(error, StoreError) else BUSY
            _log.warning("Job %s was not started: %s", ticket, error or reason)
            return _NOT_STARTED + reason

    def terminate_job(self, job: str | None) -> None:
        with suppress(StoreError):
            if job and self._is_alive(job):
                handle, _, key = job.partition("/")
                _log.info("Job %s is cancelled", Ticket(key))
                try:
                    self._messages.post(Ticket(key).cancelled, True)
                finally:
                    self.backend.stop(Ticket(key), handle)

    def get_progress(self, key: str) -> Any:
        with suppress(StoreError):
            if report := self._messages.read(Ticket(key).progress):
                self._messages.drop(Ticket(key).progress)
                return [report]
        return None

    def get_result(self, key: str, job: str | None) -> Any:
        try:
            outcome = self._outcome(Ticket(key), job or "")
        except StoreError as error:
            outcome = failed(str(error))
        self._poll.running = outcome is None
        return self.UNDEFINED if outcome is None else outcome

    def job_running(self, job: str) -> bool:
        """As `get_result` found it in this request."""
        return bool(getattr(self._poll, "running", False))

    def get_updated_props(self, key: str | None) -> dict[str, Any]:
        return {}

    def _known_outcome(self, ticket: Ticket) -> Outcome | None:
        try:
            key = JOBS[ticket.name].inputs(ticket.link).key
        except DesignError as error:
            return refused(error)
        return done(key, cached=True) if Results(self._settings).has(key) else None

    def _start(self, ticket: Ticket) -> str:
        client, most = self._client(), self._settings.client_jobs
        key = f"jobs of {client}"
        with self._messages.locked(key):
            running = [job for job in self._messages.read(key) or [] if self._is_alive(job)]
            if len(running) >= most:
                _log.warning("Job %s was not started: %s has %d already", ticket, client, most)
                return (
                    f"{_NOT_STARTED}You have {most} jobs under way, which is this server's limit. Wait, or cancel one."
                )
            job = f"{self.backend.start(ticket)}/{ticket.key}"
            self._messages.post(key, [*running, job])
        _log.info("Job %s is started for %s", ticket, client)
        return job

    def _is_alive(self, job: str) -> bool:
        handle, _, key = job.partition("/")
        if job.startswith(_NOT_STARTED) or not handle:
            return False
        ticket = Ticket(key)
        return self.backend.is_alive(ticket, handle) and not any(
            map(self._messages.read, (ticket.outcome, ticket.cancelled))
        )

    def _outcome(self, ticket: Ticket, job: str) -> Outcome | None:
        if job.startswith(_NOT_STARTED):
            return failed(job[1:])
        # Asked first: a job that has ended by now has also left its outcome.
        if self._is_alive(job):
            return None
        if outcome := self._messages.read(ticket.outcome):
            return cast(Outcome, outcome)
        if self._messages.read(ticket.cancelled):
            return CANCELLED
        _log.error("Job %s ended without a result", ticket)
        handle = job.partition("/")[0]
        return self.backend.failure_reason(handle) if handle else DIED
