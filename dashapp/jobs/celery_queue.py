"""Jobs on Celery workers. Only a ticket goes through the queue, as JSON; all else goes through the cache."""

import time
from dataclasses import astuple
from urllib.parse import parse_qsl, urlencode, urlsplit

from celery import Celery
from kombu.exceptions import OperationalError

from dashapp.cache.messages import MessageStore
from dashapp.cache.redis_store import UNREACHABLE
from dashapp.cache.results import engine_version
from dashapp.cache.store import StoreError
from dashapp.jobs.outcome import BUSY, Outcome, failed
from dashapp.jobs.slots import BusyError
from dashapp.jobs.ticket import DIED, Ticket
from dashapp.settings import Settings

QUEUE, TASK = "flankwise", "flankwise.job"
WORKER_PULSE, _LINE = "some worker", "waiting jobs"


def celery_for(settings: Settings) -> Celery:
    app = Celery("flankwise", broker=_verifying(settings.redis_url))
    app.conf.update(
        accept_content=["json"],
        task_default_queue=QUEUE,
        task_ignore_result=True,
        task_publish_retry_policy={"max_retries": 1, "interval_start": 0},
        # For a job that is stuck where its own deadline cannot end it.
        task_time_limit=settings.job_seconds + 15,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        broker_transport_options={"socket_connect_timeout": 2},
        worker_cancel_long_running_tasks_on_connection_loss=False,
        worker_concurrency=settings.jobs,
        worker_enable_remote_control=False,
        worker_max_memory_per_child=500_000,
        worker_prefetch_multiplier=1,
    )
    return app


def _verifying(url: str) -> str:
    """Left to itself, Kombu takes any certificate. The address's own options still hold, as they do for the cache."""
    parts = urlsplit(url)
    if parts.scheme != "rediss":
        return url
    options = {"ssl_cert_reqs": "required"} | dict(parse_qsl(parts.query))
    options.setdefault("ssl_check_hostname", str(options["ssl_cert_reqs"] != "none"))
    return parts._replace(query=urlencode(options)).geturl()


class CeleryQueue:
    """Raises StoreError."""

    def __init__(self, settings: Settings) -> None:
        self._settings, self._celery, self._messages = settings, celery_for(settings), MessageStore(settings)
        self._celery.conf.broker_transport_options |= {"socket_timeout": 3, "max_retries": 0}

    def warm_up(self) -> None:
        """The workers are warm already."""

    def is_ready(self) -> bool:
        return bool(self._messages.read(WORKER_PULSE))

    def start(self, ticket: Ticket) -> str:
        if not self.is_ready():
            raise StoreError("No worker is running to take this job. Whoever runs the server must start one.")
        with self._messages.locked(_LINE):
            waiting = [key for key in self._messages.read(_LINE) or [] if self._is_waiting(Ticket(key))]
            if len(waiting) >= max(self._settings.waiting_jobs, 1):
                raise BusyError
            self._messages.post(ticket.pulse, "waiting", self._settings.job_seconds)
            self._messages.post(_LINE, [*waiting, ticket.key])
        self._messages.post(ticket.progress, {"share": 0.0, "doing": "Waiting for a worker", "detail": None})
        try:
            self._celery.send_task(TASK, [*astuple(ticket), engine_version()], ignore_result=True)
        except OperationalError:
            raise StoreError(UNREACHABLE) from None
        return f"celery-{time.time():.0f}"

    def is_alive(self, ticket: Ticket, handle: str) -> bool:
        return bool(self._messages.read(ticket.pulse))

    def stop(self, ticket: Ticket, handle: str) -> None:
        """The job sees for itself that it is cancelled. Celery's own signal could hit the worker's next job."""

    def failure_reason(self, handle: str) -> Outcome:
        """A job that had run for so long would have posted an outcome of its own."""
        has_waited = time.time() - float(handle.partition("-")[2]) > self._settings.job_seconds - 1
        return failed(BUSY) if has_waited else DIED

    def _is_waiting(self, ticket: Ticket) -> bool:
        return self._messages.read(ticket.pulse) == "waiting" and not self._messages.read(ticket.cancelled)
