"""What happens inside a job's process. It imports no Dash, which keeps those processes small."""

import logging
import os
import threading
import time
from collections.abc import Callable
from dataclasses import astuple
from typing import Any

from dashapp.jobs.cache import Results, engine_version, messages
from dashapp.jobs.catalog import Outcome, job_design, job_options, result_name
from dashapp.jobs.slots import BusyError, slot
from dashapp.jobs.work import WORK
from dashapp.settings import Settings
from engine.contact.compliance.store import keeping_in
from engine.errors import DesignError

MESSAGE_SECONDS = 3600
_REPORT_SECONDS = 0.08

# Every job inherits this from the fork server.
engine_version()


def work(settings: Settings, key: str, progress_key: str, name: str, link: str) -> None:
    """Runs one job, and leaves its outcome under `key`."""
    board, last_report = messages(settings), 0.0

    def report(share: float | None, doing: str, detail: Any = None, /) -> None:
        nonlocal last_report
        if time.monotonic() - last_report > _REPORT_SECONDS:
            board.set(progress_key, [{"share": share, "doing": doing, "detail": detail}], MESSAGE_SECONDS, retry=True)
            last_report = time.monotonic()

    def finish(outcome: Outcome) -> None:
        board.set(key, outcome | {"link": link}, MESSAGE_SECONDS, retry=True)

    def expire() -> None:
        finish({"state": "failed", "text": f"Stopped: this server allows a job {settings.job_seconds} s."})
        os._exit(1)

    try:
        finish({"state": "done", "cached": _compute(settings, name, link, report, expire)})
    except DesignError as error:
        finish({"state": "refused", "text": str(error), "problems": [astuple(each) for each in error.problems]})
    except BusyError:
        finish({"state": "failed", "text": "The server is busy with other jobs. Try again in a moment."})
    except Exception as error:
        logging.getLogger(__name__).exception("The job %r failed for the design %r", name, link)
        finish(
            {
                "state": "failed",
                "text": f"The job failed with a fault of ours ({type(error).__name__}), which the server has logged.",
            }
        )


def _compute(settings: Settings, name: str, link: str, report: Any, expire: Callable[[], None]) -> bool:
    """Whether the result was in the cache already."""
    design, results, kept_as = job_design(name, link), Results(settings), result_name(name, link)
    if results.get(kept_as, design) is not None:
        return True

    def waiting(ahead: int) -> None:
        report(0.0, f"Waiting for a free place on the server: {ahead + settings.jobs} ahead")

    with slot(settings, waiting):
        # Somebody ahead in the line may have asked for the same.
        if results.get(kept_as, design) is not None:
            return True
        deadline = threading.Timer(settings.job_seconds, expire)
        deadline.daemon = True
        deadline.start()
        try:
            with keeping_in(results.compliance):
                results.put(kept_as, design, WORK[name](design, report, *job_options(link)))
        finally:
            deadline.cancel()
    return False
