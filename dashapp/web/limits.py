"""How much one client may ask of the server."""

import threading
import time
from collections import Counter

from flask import abort, request

from dashapp.web.clients import client_id
from engine.uploads.grid import MAX_BYTES

# The largest upload in base64, and room for the rest of its request.
MAX_REQUEST_BYTES = MAX_BYTES * 4 // 3 + 1024 * 1024


class WindowCounter:
    """Counters in this process, which are all reset after a fixed number of seconds."""

    def __init__(self, seconds: float) -> None:
        self._seconds, self._since, self._counts, self._lock = (
            seconds,
            time.monotonic(),
            Counter[str](),
            threading.Lock(),
        )

    def count(self, key: str) -> int:
        with self._lock:
            if time.monotonic() > self._since + self._seconds:
                self._since, self._counts = time.monotonic(), Counter()
            self._counts[key] += 1
            return self._counts[key]

    def forget(self, key: str) -> None:
        with self._lock:
            self._counts.pop(key, None)


def enforce(requests: WindowCounter, most: int) -> None:
    if (request.content_length or 0) > MAX_REQUEST_BYTES:
        abort(413, f"The request is too large: this server takes at most {MAX_REQUEST_BYTES // 10**6} MB.")
    if request.endpoint != "health.check" and requests.count(client_id()) > most:
        abort(429, f"Too many requests: this server takes {most} a minute from one client. Wait a minute.")
