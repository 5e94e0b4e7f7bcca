"""The Celery worker: celery -A dashapp.jobs.worker worker"""

import threading
import time
from contextlib import suppress
from typing import Any

from celery.signals import task_failure, worker_process_init, worker_ready
from threadpoolctl import threadpool_limits

from dashapp.cache.board import Board
from dashapp.cache.results import engine_version
from dashapp.cache.store import StoreError
from dashapp.jobs.catalog import failed
from dashapp.jobs.celery_queue import TASK, WORKER_PULSE, celery_for
from dashapp.jobs.runner import work
from dashapp.jobs.ticket import PULSE_SECONDS, Ticket
from dashapp.settings import read_settings

_settings = read_settings()
if not _settings.redis_url:
    raise SystemExit("flankwise: a worker needs REDIS_URL. Without it, the web process runs the jobs itself.")
app = celery_for(_settings)


def _run(key: str, name: str, link: str, version: str) -> None:
    ticket, board = Ticket(key, name, link), Board(_settings)
    # Nobody waits for a job that was cancelled in the queue, or stood in it too long.
    if not board.read(ticket.pulse) or board.read(ticket.cancelled):
        return
    if version == engine_version():
        work(_settings, ticket)
    else:
        board.post(ticket.outcome, failed("The worker runs another release than the web server. Deploy both alike."))


def _report_death(args: list[str], **_details: Any) -> None:
    """Celery's main process calls this when a job's process is killed."""
    with suppress(StoreError):
        Board(_settings).drop(Ticket(args[0]).pulse)


def _show_life(**_details: Any) -> None:
    def keep_posting() -> None:
        while True:
            with suppress(StoreError):
                Board(_settings).post(WORKER_PULSE, True, PULSE_SECONDS)
            time.sleep(2)

    threading.Thread(target=keep_posting, daemon=True).start()


def _one_core(**_details: Any) -> None:
    threadpool_limits(1, "blas")


app.task(name=TASK)(_run)
worker_ready.connect(_show_life)
task_failure.connect(_report_death)
worker_process_init.connect(_one_core)
