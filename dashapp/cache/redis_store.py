"""A store in Redis, for web workers and jobs on different machines."""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import redis
from redis.backoff import NoBackoff
from redis.retry import Retry

from dashapp.cache.store import StoreError

UNREACHABLE = "The server cannot reach Redis, which holds its jobs. Everything else still works; try again shortly."
_log = logging.getLogger(__name__)


class RedisStore:
    """With a size in bytes, the least recently used go first."""

    def __init__(self, url: str, name: str, size: int | None = None) -> None:
        # One retry replaces a connection that a restart has broken. More would keep the user waiting.
        options = {"socket_timeout": 3, "socket_connect_timeout": 1, "retry": Retry(NoBackoff(), 1)}
        self._redis: Any = redis.Redis.from_url(url, **options)
        self._prefix, self._used, self._size = f"flankwise:{name}:", f"flankwise:{name}-used", size

    def get(self, key: str) -> bytes | None:
        with self.connection() as server:
            if self._size:
                server.zadd(self._used, {self._prefix + key: time.time()}, xx=True)
            value: bytes | None = server.get(self._prefix + key)
            return value

    def put(self, key: str, value: bytes, seconds: float) -> None:
        with self.connection() as server:
            server.set(self._prefix + key, value, px=int(1000 * seconds))
            if self._size:
                server.zadd(self._used, {self._prefix + key: time.time()})
                self._trim(server, self._size)

    def has(self, key: str) -> bool:
        with self.connection() as server:
            return bool(server.exists(self._prefix + key))

    def drop(self, key: str) -> None:
        with self.connection() as server:
            server.delete(self._prefix + key)

    @contextmanager
    def locked(self, key: str) -> Iterator[None]:
        with self.connection() as server, server.lock(f"{self._prefix}lock:{key}", 5, 0.01, blocking_timeout=5):
            yield

    @contextmanager
    def connection(self) -> Iterator[Any]:
        try:
            yield self._redis
        except redis.RedisError as error:
            _log.error("Redis cannot be used: %s", error)
            is_full = isinstance(error, redis.exceptions.OutOfMemoryError)
            raise StoreError(
                "The server's Redis is full, so no result can be kept." if is_full else UNREACHABLE
            ) from None

    def _trim(self, server: Any, room: int) -> None:
        keys, asked, gone = server.zrevrange(self._used, 0, -1), server.pipeline(transaction=False), []
        for key in keys:
            asked.strlen(key)
        for index, (key, size) in enumerate(zip(keys, asked.execute(), strict=True)):
            room -= size
            gone += [key] * bool(index and (room < 0 or not size))
        if gone:
            server.pipeline().delete(*gone).zrem(self._used, *gone).execute()
