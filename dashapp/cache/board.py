"""Short messages as JSON: a job's progress and outcome, and what each client has asked for."""

import json
from contextlib import AbstractContextManager
from functools import cache
from typing import Any

from dashapp.cache.folder import FolderStore
from dashapp.cache.store import Store
from dashapp.settings import Settings

_SECONDS = 3600.0
_FOLDER_BYTES = 16 * 2**20


class Board:
    """Every method raises StoreError."""

    def __init__(self, settings: Settings) -> None:
        self._store = _messages(settings)

    def read(self, key: str) -> Any:
        """None if there is no such message, or none that can be read."""
        try:
            return json.loads(self._store.get(key) or b"null")
        except ValueError:
            return None

    def post(self, key: str, message: Any, seconds: float = _SECONDS) -> None:
        self._store.put(key, json.dumps(message).encode(), seconds)

    def drop(self, key: str) -> None:
        self._store.drop(key)

    def locked(self, key: str) -> AbstractContextManager[None]:
        return self._store.locked(key)


@cache
def _messages(settings: Settings) -> Store:
    if not settings.redis_url:
        return FolderStore(settings.cache_folder, "messages", _FOLDER_BYTES)
    from dashapp.cache.redis_store import RedisStore

    return RedisStore(settings.redis_url, "messages")
