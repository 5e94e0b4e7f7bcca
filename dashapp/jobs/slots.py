"""The cap on jobs. Places are file locks, which the system frees even when a job is killed."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from filelock import BaseFileLock, FileLock, Timeout

from dashapp.cache.folder import private_folder
from dashapp.settings import Settings

_POLL_SECONDS = 0.03


class BusyError(Exception):
    """The queue is full, or did not move in time."""


@contextmanager
def slot(settings: Settings, waiting: Callable[[int], None]) -> Iterator[None]:
    """Waits for a place among the running jobs, first come first served. `waiting` gets the number ahead.

    The places form a line, whose first few may run. A job joins behind the last one, and steps forward.
    """
    folder, running = private_folder(settings.cache_folder), settings.jobs
    places = [FileLock(folder / f"place-{index}.lock") for index in range(running + settings.waiting_jobs)]
    with FileLock(folder / "line.lock"):
        last = max((index for index in range(running, len(places)) if not _is_free(places[index])), default=-1)
        own = next((index for index in range(last + 1, len(places)) if _take(places[index])), None)
    if own is None:
        raise BusyError
    try:
        give_up = time.monotonic() + settings.job_seconds
        while own >= running:
            ahead = next((i for i in (range(running) if own == running else [own - 1]) if _take(places[i])), None)
            if ahead is not None:
                places[own].release()
                own = ahead
            elif time.monotonic() > give_up:
                raise BusyError
            else:
                waiting(own - running)
                time.sleep(_POLL_SECONDS)
        yield
    finally:
        places[own].release()


def _take(place: BaseFileLock) -> bool:
    with suppress(Timeout):
        place.acquire(blocking=False)
    return place.is_locked


def _is_free(place: BaseFileLock) -> bool:
    free = _take(place)
    place.release()
    return free
