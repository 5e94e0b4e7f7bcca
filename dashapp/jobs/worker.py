"""The Celery worker: celery -A dashapp.jobs.worker worker"""

import threading
import time
from contextlib import suppress
from typing import Any

from celery.signals import task_failure, worker_ready
from celery.worker.state import active_requests

from dashapp.cache.messages import MessageStore
from dashapp.cache.results import engine_version
from dashapp.cache.store import StoreError
from dashapp.jobs.celery_queue import TASK, WORKER_PULSE, celery_for
from dashapp.jobs.outcome import failed
from dashapp.jobs.runner import work
from dashapp.jobs.ticket import PULSE_SECONDS, Ticket
from dashapp.settings import read_settings
from engine import DesignError

try:
    _settings = read_settings()
except DesignError as error:
    raise SystemExit(f"flankwise: {error}") from None
if not _settings.redis_url:
    raise SystemExit("flankwise: a worker needs REDIS_URL. Without it, the web process runs the jobs itself.")
app = celery_for(_settings)
# So that no heartbeat follows the news of a death.
_posting = threading.Lock()


def _run(key: str, name: str, link: str, version: str) -> None:
    ticket, messages = Ticket(key, name, link), MessageStore(_settings)
    # Nobody waits for a job that was cancelled in the queue, or stood in it too long.
    if not messages.read(ticket.pulse) or messages.read(ticket.cancelled):
        return
    if version == engine_version():
        work(_settings, ticket)
    else:
        messages.post(ticket.outcome, failed("The worker runs another release than the web server. Deploy both alike."))


def _report_death(args: list[str], **_details: Any) -> None:
    """Celery's main process calls this when a job's process is killed."""
    with suppress(StoreError), _posting:
        MessageStore(_settings).drop(Ticket(args[0]).pulse)


def _post_heartbeats() -> None:
    """From Celery's main process: a job's own threads stand still while Open CASCADE holds the interpreter."""
    messages = MessageStore(_settings)
    while True:
        # The set of requests can change while it is listed.
        with suppress(StoreError, RuntimeError), _posting:
            messages.post(WORKER_PULSE, True, PULSE_SECONDS)
            for request in list(active_requests):
                messages.post(Ticket(request.args[0]).pulse, "running", PULSE_SECONDS)
        time.sleep(2)


def _start_heartbeats(**_details: Any) -> None:
    threading.Thread(target=_post_heartbeats, daemon=True).start()


app.task(name=TASK)(_run)
worker_ready.connect(_start_heartbeats)
task_failure.connect(_report_death)
